"""The cases that test_ranks.py runs on each number of ranks."""
import os
import sys
import tempfile
import traceback

import adaptive
import numpy
import vtk
from comparing import (
    assert_same_on_root,
    assert_same_pieces,
    check_all,
    check_contours,
    check_graph,
    check_loops,
    check_merge_tree,
    run,
    run_both,
)
from drawn_cases import check_drawn_inputs, check_seams
from feature_cases import check_catalog, check_features_on_every_input
from numpy.testing import assert_equal
from series import Series
from splitting import (
    RANK,
    SIZE,
    WORLD,
    add,
    as_blocks,
    box_of,
    cells_of,
    from_all_ranks,
    numbered,
    piped,
    vtk_to_numpy,
)
from track_cases import check_tracks_on_every_input

from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of, blocks_of

RANDOM = numpy.random.RandomState(0)
NOISE = RANDOM.rand(9, 10, 11)
PLATEAUS = RANDOM.randint(0, 3, (4, 4, 4)).repeat(3, 0).repeat(3, 1).repeat(3, 2).astype("u1")


def mesh_of(values, tetrahedra=True):
    mesh = piped(
        vtk.vtkDataSetTriangleFilter() if tetrahedra else vtk.vtkAppendFilter(), image_of(values)
    )
    return numbered(mesh)


def test_images():
    for values in (NOISE, PLATEAUS, NOISE[0].astype("f4")):
        image = numbered(image_of(values))
        image.SetExtent([end - 3 for end in image.GetExtent()])
        image.SetSpacing(0.3, -1, 2)
        for ghosts in (0, 2):
            check_all(image, box_of(image, ghosts))


def test_other_grids_and_settings():
    image = numbered(image_of(NOISE))
    curvilinear = piped(vtk.vtkImageDataToPointSet(), image)
    check_all(curvilinear, box_of(curvilinear, 1))
    trees = check_graph(
        "ContourTree", image, box_of(image), Connectivity="MarchingCubes", MaximumBranches=9
    )
    check_contours(image, box_of(image), arcs=[tree.GetArcs() for tree in trees], Mode="Arcs")
    check_graph(
        "ContourTree", image, box_of(image), Method="Sweep", SimplifyBy="Volume", MaximumBranches=9
    )
    whole = numbered(image_of((1000 * NOISE).astype("i4")))
    check_graph("ContourTree", whole, box_of(whole), SimplifyBy="Hypervolume", MaximumBranches=9)
    check_graph("ReebGraph", image, box_of(image), Method="Sweep")


def test_contours_of_simplified_merge_trees():
    """On a flat strip, many contours bound the part that one such arc stands for."""
    for seed in range(3):
        image = numbered(image_of(numpy.random.RandomState(seed).rand(3, 120)))
        for kind in ("Join", "Split"):
            check_merge_tree(
                image, box_of(image), positions=(0.3, 0.7), TreeType=kind, MaximumBranches=6
            )


def test_cell_data_and_gaps():
    image = numbered(image_of(NOISE, "Other"))
    add(image.GetCellData(), "Field", RANDOM.rand(image.GetNumberOfCells()).astype("f4"))
    mesh = piped(vtk.vtkAppendFilter(), image)
    for ghosts in (0, 1):
        check_all(image, box_of(image, ghosts), CellValues="Averaged")
        check_all(mesh, cells_of(mesh, ghosts), CellValues="Averaged")
    dented = NOISE.copy()
    dented[3:6, 3:7, 4:7] = numpy.nan
    image = numbered(image_of(dented))
    for ghosts in (0, 1):
        check_all(image, box_of(image, ghosts))


def check_without_contours(whole, own, **properties):
    serial, shared = check_graph("ContourTree", whole, own, **properties)
    said = [[text.split("): ")[1] for text in done.said] for done in (serial, shared)]
    assert said[1] == (said[0] if RANK == 0 else []), said
    check_graph("ContourTree", whole, own, TreeType="Join", **properties)
    trees = check_graph(
        "ContourTree", whole, own, TreeType="Split", MaximumBranches=7, **properties
    )
    assert trees[1].said == [] if RANK > 0 else len(trees[1].said) == len(trees[0].said)
    assert_same_on_root(*run_both("CriticalPoints", whole, own, **properties), 0)
    return trees


def with_numbered_cells(data, first=0):
    return adaptive.with_cell_array(data, "Serial", first + numpy.arange(data.GetNumberOfCells()))


def test_domains_with_masks_and_periodic_axes():
    random = numpy.random.RandomState(1)
    image = numbered(image_of(PLATEAUS))
    add(image.GetPointData(), "Mask", (random.rand(PLATEAUS.size) > 0.25).astype("u1"))
    add(image.GetCellData(), "Cells", random.rand(image.GetNumberOfCells()).astype("f4"))
    for ghosts in (0, 2):
        own = box_of(image, ghosts)
        for domain in (
            {"Mask": "Mask"}, {"Periodic": [1, 1, 1]}, {"Periodic": [0, 1, 1], "Mask": "Mask"}
        ):
            check_without_contours(image, own, **domain)
            check_loops(image, own, **domain)
        averaged = {"Scalars": "Cells", "CellValues": "Averaged"}
        check_without_contours(image, own, Periodic=[1, 0, 1], **averaged)


def test_domains_of_cell_centers():
    image = with_numbered_cells(image_of(numpy.zeros((10, 11, 12)), "Other"))
    adaptive.with_cell_array(image, "Field", (5 * NOISE).astype("i2"))
    for whole, ghosts in ((image, 0), (image, 2), (piped(vtk.vtkImageDataToPointSet(), image), 1)):
        own = box_of(whole, ghosts)
        check_without_contours(whole, own, CellValues="AtCenters")
    for ghosts in (0, 1):
        domain = {"CellValues": "AtCenters", "Periodic": [1, 1, 0], "FillValue": 0}
        check_without_contours(image, box_of(image, ghosts), **domain)
        check_loops(image, box_of(image, ghosts), **domain)
    flat = run_both(
        "SimplifyScalars", image, box_of(image), "no distributed form",
        CellValues="AtCenters", SimplifyThreshold=2,
    )
    assert_same_pieces(*flat, 0, ["Field"])


def test_domains_of_amr():
    for seed, dimension, kind in (
        (0, 2, vtk.vtkOverlappingAMR),
        (1, 3, vtk.vtkOverlappingAMR),
        (2, 2, vtk.vtkNonOverlappingAMR),
    ):
        nodes = adaptive.random_tree(numpy.random.RandomState(seed), dimension, 4 - dimension)
        levels = adaptive.levels_of(nodes, kind is vtk.vtkNonOverlappingAMR)
        levels = [[(first, (4 * values).round()) for first, values in level] for level in levels]
        whole = adaptive.amr_of(levels, kind)
        for number, block in enumerate(blocks_of(whole)):
            with_numbered_cells(block, number)
        own = kind()
        own.CopyStructure(whole)
        for level, blocks in enumerate(levels):
            for place in range((RANK + level) % SIZE, len(blocks), SIZE):
                own.SetDataSet(level, place, whole.GetDataSet(level, place))
        check_without_contours(whole, own)
        check_without_contours(whole, own, Periodic=[1, 0, 0])
        check_catalog(whole, own, Region="Basin", Periodic=[1, 0, 0])
        serial, shared = run_both("FlexibleIsosurface", whole, own, "AMR", Isovalue=1.5)
        assert_same_on_root(serial, shared, 0)


def test_meshes_by_global_ids():
    for mesh in (mesh_of(NOISE), mesh_of(PLATEAUS, False), mesh_of(NOISE[0])):
        for ghosts in (False, True):
            check_all(mesh, cells_of(mesh, ghosts))


def test_meshes_and_blocks_by_coincident_points():
    for mesh in (mesh_of(NOISE), mesh_of(PLATEAUS, False)):
        for ghosts in (False, True):
            pieces = [cells_of(mesh, ghosts, False, piece) for piece in range(SIZE)]
            check_all(as_blocks(pieces) if SIZE > 1 else pieces[0], pieces[RANK])
    image = numbered(image_of(PLATEAUS))
    boxes = [box_of(image, 0, piece, 2 * SIZE) for piece in range(2 * SIZE)]
    check_all(as_blocks(boxes), as_blocks(boxes[2 * RANK : 2 * RANK + 2]))
    # Each rank's image has indices of its own, and one is mirrored.
    boxes = [box_of(image, 0, piece) for piece in range(SIZE)]
    for box in boxes:
        box.SetOrigin(box.GetBounds()[::2])
        box.SetDimensions(box.GetDimensions())
    for array in map(boxes[-1].GetPointData().GetArray, ("Field", "Serial")):
        values = vtk_to_numpy(array).reshape(boxes[-1].GetDimensions()[::-1])
        add(boxes[-1].GetPointData(), array.GetName(), values[:, ::-1].ravel())
    boxes[-1].SetOrigin(numpy.take(boxes[-1].GetBounds(), [0, 3, 4]))
    boxes[-1].SetSpacing(1, -1, 1)
    check_all(as_blocks(boxes) if SIZE > 1 else boxes[0], boxes[RANK])


def test_real_data():
    folder = os.environ.get("ISOTOPOLOGY_DATA", "")
    for name in ("iron_protein.vti", "comb.vtu") if os.path.isdir(folder) and SIZE == 4 else ():
        reader = vtk.vtkXMLGenericDataObjectReader()
        reader.SetFileName(os.path.join(folder, name))
        reader.Update()
        data = numbered(reader.GetOutput())
        own = box_of(data) if data.IsA("vtkImageData") else cells_of(data)
        for limit in (0, 20):
            check_graph("ContourTree", data, own, Scalars="Density", MaximumBranches=limit)
        assert_same_on_root(*run_both("CriticalPoints", data, own, Scalars="Density"), 0)


def test_features():
    if SIZE in (2, 3):
        check_features_on_every_input()


def test_empty_ranks():
    image, mesh = numbered(image_of(NOISE)), mesh_of(NOISE)
    if SIZE > 1:
        check_graph("ContourTree", image, box_of(image, 1, RANK - 1, SIZE - 1), MaximumBranches=5)
        own = cells_of(mesh, False, True, RANK - 1, SIZE - 1)
        check_graph("ContourTree", mesh, own)
        check_contours(mesh, own, Isovalue=0.5)
        assert_same_on_root(*run_both("CriticalPoints", mesh, own), 0)
    check_graph("ContourTree", image, image if RANK == SIZE - 1 else image.NewInstance())


def test_loops_across_ranks_give_the_reeb_graph():
    ring = numpy.indices((4, 12, 12))[2] / 11 + 0.01 * RANDOM.rand(4, 12, 12)
    ring[:, 4:8, 4:8] = numpy.nan
    image = numbered(image_of(ring))
    keep = vtk.vtkThreshold()
    keep.SetInputArrayToProcess(0, 0, 0, 0, "Field")
    keep.SetLowerThreshold(-1)
    mesh = numbered(piped(keep, image))
    for whole, own in ((image, box_of(image)), (mesh, cells_of(mesh, True))):
        check_loops(whole, own, 0.5)
        check_merge_tree(whole, own, "form loops", TreeType="Split", MaximumBranches=9)
        graph = check_graph("ReebGraph", whole, own)[1].GetArcs()
        assert RANK > 0 or graph.GetFieldData().GetArray("NumberOfLoops").GetValue(0) == 1


def test_what_has_no_distributed_form_is_gathered():
    image, mesh = numbered(image_of(NOISE)), mesh_of(PLATEAUS, False)
    image.SetOrigin(0.1234567891, 0, 0)
    for whole, own in ((image, box_of(image, 1)), (mesh, cells_of(mesh, True))):
        shared = check_graph("ContourTree", whole, own, "TrackGenus", TrackGenus=True)[1]
        shared.SetMaximumBranches(3)
        shared.Update()
        assert len(shared.said) <= 1
        assert_same_pieces(
            *run_both("SimplifyScalars", whole, own, "no distributed form", SimplifyThreshold=1.5),
            0,
            ["Field"],
        )
        by_length = {"ErrorMetric": "EdgeLength", "TargetReduction": 1}
        for name, settings in (("UnfoldSaddles", {}), ("TopologyPreservingDecimation", by_length)):
            both = run_both(name, whole, own, "no distributed form", **settings)
            fields = [points_used_by(f.GetOutputDataObject(0)) for f in both]
            assert_equal(fields[1], fields[0] if RANK == 0 else [])
        trees = run_both("ContourTree", whole, own)
        for name in ("TopologyLayout", "PersistenceDiagram", "ContourSpectrum"):
            assert_same_on_root(
                run(name, trees[0].GetArcs(), alone=True), run(name, trees[1].GetArcs()), 0
            )
    check_graph("ContourTree", image, image, "overlap")
    check_graph("ContourTree", mesh, cells_of(mesh, False, True, 0, 1), "several ranks")


def test_gathering_keeps_extents_and_arrays_of_every_kind():
    image = numbered(image_of(NOISE))
    image.SetExtent([end + 5 for end in image.GetExtent()])
    for array in (vtk.vtkBitArray(), vtk.vtkFloatArray(), vtk.vtkIdTypeArray()):
        array.SetName(array.GetClassName())
        array.SetNumberOfComponents(3)
        array.SetNumberOfTuples(NOISE.size)
        array.Fill(2**40 if array.IsA("vtkIdTypeArray") else 1)
        image.GetPointData().AddArray(array)
    image.GetPointData().SetActiveVectors("vtkFloatArray")
    boxes = [box_of(image, 0, piece, 2 * SIZE) for piece in range(2 * SIZE)]
    blocks = as_blocks(boxes), as_blocks(boxes[2 * RANK : 2 * RANK + 2])
    for whole, own in (blocks, (image, box_of(image))):
        check_graph("ContourTree", whole, own, "TrackGenus", TrackGenus=True)
        mesh = run("TopologyPreservingDecimation", own, TargetReduction=0).GetOutputDataObject(0)
        if RANK == 0:
            assert mesh.GetBounds() == image.GetBounds()
            assert mesh.GetPointData().GetVectors().GetName() == "vtkFloatArray"
            assert mesh.GetPointData().GetArray("vtkBitArray").IsA("vtkBitArray")
            assert mesh.GetPointData().GetArray("vtkIdTypeArray").GetRange() == (2**40, 2**40)


def points_used_by(mesh):
    if mesh.GetNumberOfCells() == 0:
        return []
    used = numpy.unique(vtk_to_numpy(mesh.GetCells().GetConnectivityArray()))
    return sorted(arrays_of(mesh.GetPointData())["Field"][used])


def test_tracks():
    if SIZE in (2, 3):
        check_tracks_on_every_input()


def test_all_ranks_build_the_index():
    steps = [image_of(RANDOM.rand(12, 12)) for _ in range(11)]
    with tempfile.TemporaryDirectory() as alone, tempfile.TemporaryDirectory() as together:
        query = {"AvoidBox": True, "Box": [0, 1, 0, 1, 0, 0], "PiecesAtLast": [0, -1]}
        serial = run("ContourEvolution", Series(steps), alone=True, IndexDirectory=alone, **query)
        shared = run(
            "ContourEvolution",
            Series([box_of(step) for step in steps]),
            IndexDirectory=together,
            **query,
        )
        assert shared.said == [] and serial.GetOutputDataObject(1).GetNumberOfRows() > 0
        for port in range(3):
            assert_same_on_root(serial, shared, port)
        shared.Update(3)  # Only rank 0 has the overview, and no other may wait for it.
        assert (shared.GetOutputDataObject(3).GetNumberOfPoints() > 0) == (RANK == 0)
        assert sorted(os.listdir(together)) == (sorted(os.listdir(alone)) if RANK == 0 else [])


def test_an_error_on_one_rank_reaches_all():
    mesh = mesh_of(NOISE)
    good, broken = cells_of(mesh), cells_of(mesh_of(NOISE))
    if RANK == SIZE - 1:
        broken.InsertNextCell(vtk.VTK_TETRA, 4, [0, 1, 2, 99999])
    names = [
        "ContourTree",
        "CriticalPoints",
        "FlexibleIsosurface",
        "UnfoldSaddles",
        "SimplifyScalars",
    ]
    for name in names:
        for data, own, words in (
            (broken, {}, "point 99999"),
            (good, {"Scalars": "Nope"}, "'Nope'"),
        ):
            failed = run(name, data, **own)
            errors = [text for text in failed.said if "ERROR" in text]
            assert (
                failed.GetErrorCode() != 0
                and failed.GetOutputDataObject(0).GetNumberOfPoints() == 0
            )
            assert len(errors) == (RANK == 0) and all(words in text for text in errors), errors
            failed.SetScalars("Field")
            failed.SetInputDataObject(good)
            failed.Update()
            assert failed.GetErrorCode() == 0


def test_an_input_that_fails_on_one_rank_stops_all():
    steps = [box_of(image_of(NOISE))] * 3
    series = Series([*steps[:2], None if RANK == SIZE - 1 else steps[2]])
    series.GetExecutive().AddObserver("ErrorEvent", lambda *_: None)
    for name in ("ContourTree", "ContourEvolution"):
        failed = run(name, series)
        failed.UpdateTimeStep(2)
        assert failed.GetErrorCode() != 0 and failed.GetOutputDataObject(0).GetNumberOfPoints() == 0
        assert RANK > 0 or SIZE == 1 or f"On rank {SIZE - 1}: The input" in failed.said[0]


def test_an_abort_on_one_rank_stops_all():
    tree = run("ContourTree", box_of(image_of(NOISE)))
    stop = tree.AddObserver(
        "ProgressEvent",
        lambda *_: tree.SetAbortExecute(RANK == SIZE - 1 and tree.GetProgress() > 0.2),
    )
    tree.SetInputDataObject(box_of(image_of(-NOISE)))
    tree.Update()
    assert tree.GetSegmentation().GetNumberOfPoints() == 0 and tree.said == []
    tree.RemoveObserver(stop)
    tree.Update()
    assert tree.GetSegmentation().GetNumberOfPoints() > 0


def test_drawn_inputs():
    check_drawn_inputs()


def test_seams_and_cracks():
    check_seams()


def test_the_field_and_doomed_branches_stay_where_they_are():
    z, y, x = numpy.indices((64, 64, 64)) / 7
    smooth = numpy.sin(x) + numpy.sin(1.1 * y) + numpy.sin(1.2 * z)
    speckled = smooth + 0.3 * RANDOM.rand(*smooth.shape)
    sent = [
        sum(
            from_all_ranks(
                run("ContourTree", box_of(image_of(values)), **own).GetNumberOfBytesSent()
            )
        )
        for values, own in ((smooth, {}), (speckled, {}), (speckled, {"SimplifyThreshold": 0.5}))
    ]
    assert sent[0] < smooth.nbytes / 2 and (SIZE == 1 or sent[2] < 0.7 * sent[1]), sent


def test_ranks_share_the_cores():
    before = len(os.listdir("/proc/self/task"))
    run("ContourTree", box_of(image_of(RANDOM.rand(60, 60, 60))))
    assert SIZE * (len(os.listdir("/proc/self/task")) - before + 1) <= max(SIZE, os.cpu_count())


def main():
    # The threads of earlier tests would hide those that the last one counts.
    prefix = "test_" + "".join(sys.argv[1:])
    tests = [test for name, test in globals().items() if name.startswith(prefix)][::-1]
    for test in tests:
        try:
            test()
        except Exception:
            print(f"Rank {RANK}:", traceback.format_exc(), flush=True)
            os._exit(1)
    print(f"Rank {RANK} passed {len(tests)} tests", flush=True)
    WORLD.Finalize(1)


if __name__ == "__main__":
    main()
