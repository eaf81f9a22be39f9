        **Surfaces** has the outline of each region, with its FeatureId, which is the peak's place by
        persistence, and a ColorId to colour it by. In 3D it has Normals.

        **Catalog** has a row for each feature: its FeatureId; the ParentId of the feature that it
        merges into; PeakVertex, PeakValue and PeakPosition; SaddleVertex, SaddleValue and
        Persistence. Its region has a PointCount, Volume, Area, Centroid, Bounds, the lengths of its
        principal Axes, and TouchesBoundary. Each measured array has columns that end in _Min, _Max,
        _Mean and _Integral. The table first shows only the main columns; its Toggle Column
        Visibility button has the others.

        **Labels** is the input with the FeatureId of each point, which is -1 outside every region.

        **OtherSurfaces** has, with Draw Others, the outlines that Surfaces leaves out.
