        **Nodes** has a point for each node, with its VertexId in the input, its value Scalar, and its
        CriticalType: 0 minimum, 1 join, 2 split, 3 maximum, 4 multiple saddle, 5 regular, 6 genus
        change.

        **Arcs** has a line for each arc, with its ArcId and its two ends: DownNode and UpNode in
        Nodes, DownVertex and UpVertex in the input, and their values DownScalar and UpScalar.
        BranchId is its branch, counted from the most important, which has that Persistence, and that
        Importance by Simplify By. VertexCount and Volume measure the arc's points. OnLoop is 1 on a
        loop. Track Genus adds EulerCharacteristic, BoundaryLoops and Genus in 3D.

        **Segmentation** is the input with the ArcId and the BranchId of each point.
