"""Masks, cell centers, periodic axes, tiles, AMR and many axes, through the filters."""
import itertools

import numpy
import pytest
import vtk
from numpy.testing import assert_allclose, assert_equal
from scipy.spatial import Delaunay

import adaptive
import kinds
from helpers import ROOT, add, count_pieces, output, piped, simple, source, vtk_to_numpy
from kinds import HOLE, VALUES

import isotopology
from isotopology import contour_tree, reeb_graph
from isotopology.datasets import image_of
from isotopology.running import configure
from isotopology.trees import Tree
from isotopology.vtk_data import arrays_of, labels_of

RANDOM = numpy.random.RandomState(0)
TIES = RANDOM.randint(0, 4, (5, 6, 9)).astype("f4")


def run(name, data, **properties):
    """A filter that has run, with its errors and warnings in `said`."""
    algorithm = getattr(isotopology, f"vtk{name}Filter")()
    configure(algorithm, {"Scalars": "Field", **properties})
    said = algorithm.said = []
    collect = vtk.calldata_type(vtk.VTK_STRING)(lambda _caller, _event, text: said.append(text))
    for event in ("ErrorEvent", "WarningEvent"):
        algorithm.AddObserver(event, collect)
    piped(algorithm, data)
    return algorithm


def tree_of(data, name="ReebGraph", **properties):
    algorithm = run(name, data, **properties)
    assert algorithm.GetErrorCode() == 0, algorithm.said
    return Tree.of(algorithm)


def assert_same(found, expected, volumes=True):
    assert_equal(found.nodes, expected.nodes)
    assert_equal(
        {name: labels.ravel() for name, labels in found.segmentation.items()},
        {name: labels.ravel() for name, labels in expected.segmentation.items()},
    )
    assert not volumes or found.arcs["Volume"] == pytest.approx(expected.arcs["Volume"])


def assert_said_once(algorithm, words, fails=True):
    assert len(algorithm.said) == 1 and words in algorithm.said[0], algorithm.said
    assert (algorithm.GetErrorCode() != 0) == fails


def of_cells(values):
    image = image_of(numpy.zeros(numpy.add(values.shape, 1)), "Other")
    return adaptive.with_cell_array(image, "Field", values)


def as_blocks(parts):
    blocks = vtk.vtkMultiBlockDataSet()
    for place, part in enumerate(parts):
        blocks.SetBlock(place, part)
    return blocks


def tiles_of(image, count, ghosts=0):
    """Boxes in reverse order, so that ids do not ascend along any axis."""
    parts = []
    for piece in reversed(range(count)):
        extents = [[0] * 6, [0] * 6]
        for extent, layers in zip(extents, (0, ghosts)):
            vtk.vtkExtentTranslator().PieceToExtentThreadSafe(
                piece, count, layers, image.GetExtent(), extent, 3, 0
            )
        parts.append(image.NewInstance())
        parts[-1].ShallowCopy(image)
        parts[-1].Crop(extents[1])
        if ghosts:
            parts[-1].GenerateGhostArray(extents[0])
    return parts


def test_a_mask_makes_gaps():
    image = image_of(VALUES)
    add(image.GetPointData(), "Points", ~HOLE.ravel() * 7)
    add(image.GetCellData(), "Cells", (numpy.arange(60) % 20 != 7).astype("u1"))
    assert_same(tree_of(image, Mask="Points"), reeb_graph(numpy.where(HOLE, numpy.nan, VALUES)))
    hidden = kinds.with_ghosts(image_of(VALUES), 1, 32 * (numpy.arange(60) % 20 == 7))
    assert_same(tree_of(image, Mask="Cells"), tree_of(hidden))
    assert tree_of(hidden).arcs["Volume"].sum() == pytest.approx(57)

    proxy = simple.ReebGraph(Input=source(image), Scalars="Field", Mask="Points")
    assert_equal(arrays_of(output(proxy, 2).GetPointData())["ArcId"] < 0, HOLE.ravel())
    add(image.GetPointData(), "Short", numpy.ones(7))
    assert_said_once(run("ContourTree", image, Mask="Short"), "7 values for 120 points")
    assert_said_once(run("ContourTree", image, Mask="Nope"), "'Nope' to use as the Mask")


@pytest.mark.parametrize("form", [lambda image: image, lambda a: piped(vtk.vtkAppendFilter(), a)])
def test_points_that_gaps_leave_alone_get_a_warning(form):
    line = form(image_of(numpy.array([numpy.nan, 4, 5, 4, numpy.nan, 9, numpy.nan])))
    assert_said_once(run("ContourTree", line), "1 point is left out", fails=False)


def test_cell_centers_are_a_grid_with_the_cells_own_values_and_volumes():
    peaks = numpy.where(HOLE, numpy.nan, VALUES)
    image = of_cells(peaks)
    image.SetSpacing(1, 2, 3)
    for data in (image, piped(vtk.vtkImageDataToPointSet(), image)):
        tree = tree_of(data, CellValues="AtCenters")
        assert_same(tree, reeb_graph(peaks), volumes=False)
        assert_allclose(tree.arcs["Volume"], 6 * tree.arcs["VertexCount"])
    nodes = run("CriticalPoints", image, CellValues="AtCenters").GetOutputDataObject(0)
    top = numpy.unravel_index(numpy.nanargmax(peaks), peaks.shape)[::-1]
    assert_allclose(nodes.GetPoint(nodes.GetNumberOfPoints() - 1), numpy.add(top, 0.5) * (1, 2, 3))

    centers = {"CellValues": "AtCenters"}
    contours = run("FlexibleIsosurface", image, Isovalue=0.5, **centers).GetOutputDataObject(0)
    assert_allclose(arrays_of(contours.GetPointData())["Field"], 0.5)
    flat, expected = (
        run("SimplifyScalars", data, SimplifyThreshold=20, **centers).GetOutputDataObject(0)
        for data in (image, image_of(peaks))
    )
    assert_equal(*(arrays_of(a)["Field"] for a in (flat.GetCellData(), expected.GetPointData())))
    mesh = run("TopologyPreservingDecimation", image, **centers).GetOutputDataObject(0)
    assert_equal(tree_of(mesh).nodes["Scalar"], tree.nodes["Scalar"])


def test_the_cells_of_a_mesh_are_neighbours_across_faces():
    mesh, centers = piped(vtk.vtkAppendFilter(), of_cells(VALUES)), {"CellValues": "AtCenters"}
    ids = numpy.arange(120).reshape(VALUES.shape)
    sides = (numpy.moveaxis(ids, axis, 0) for axis in range(3))
    edges = numpy.vstack([numpy.column_stack([a[1:].ravel(), a[:-1].ravel()]) for a in sides])
    tree = tree_of(mesh, "ContourTree", TreeType="Split", **centers)
    assert_same(tree, contour_tree(VALUES.ravel(), cells=edges, TreeType="Split"), volumes=False)
    assert_allclose(tree.arcs["Volume"], tree.arcs["VertexCount"])
    for name in ("ContourTree", "CriticalPoints", "FlexibleIsosurface", "UnfoldSaddles"):
        assert_said_once(run(name, mesh, **centers), "Averaged")


@pytest.mark.parametrize("dimension", [2, 3])
def test_simplices_have_the_neighbours_that_qhull_gives(dimension):
    random = numpy.random.RandomState(dimension)
    places = random.rand(200, 3) * (numpy.arange(3) < dimension)
    delaunay = Delaunay(places[:, :dimension])
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(vtk.vtkPoints())
    for place in places:
        mesh.GetPoints().InsertNextPoint(place)
    for corners in delaunay.simplices.tolist():
        mesh.InsertNextCell(vtk.VTK_TETRA if dimension == 3 else vtk.VTK_TRIANGLE, dimension + 1,
                            corners)
    values = random.rand(mesh.GetNumberOfCells())
    add(mesh.GetCellData(), "Field", values)
    cell, face = numpy.nonzero(delaunay.neighbors >= 0)
    edges = numpy.column_stack([cell, delaunay.neighbors[cell, face]])
    for kind in ("Join", "Split"):
        tree = tree_of(mesh, "ContourTree", TreeType=kind, CellValues="AtCenters")
        assert_same(tree, contour_tree(values, cells=edges, TreeType=kind), volumes=False)


@pytest.mark.parametrize("rule, peak", [("Averaged", 0.25), ("AtCenters", 1)])
def test_no_shift_changes_a_periodic_field_of_cells(rule, peak):
    for shift in itertools.product(range(6), repeat=2):
        values = numpy.roll(numpy.arange(36).reshape(6, 6) == 0, shift, (0, 1)).astype(float)
        arcs = tree_of(of_cells(values), Periodic=[1, 1, 0], CellValues=rule).arcs
        assert arcs["UpScalar"].max() == peak and arcs["Volume"].sum() == pytest.approx(36)
        assert set(arcs["BranchId"][arcs["Persistence"] > 0]) == {0}


@pytest.mark.parametrize("make", [image_of, of_cells])
def test_a_curvilinear_grid_is_periodic_with_merged_points_too(make):
    grid = piped(vtk.vtkImageDataToPointSet(), make(VALUES))
    assert_same(*(tree_of(grid, Periodic=[1, 0, 1], MergePoints=merges) for merges in (1, 0)))


def test_a_peak_on_the_corner_of_a_periodic_grid_is_drawn_there():
    def bump(center, height):
        offsets = (numpy.indices((24, 24, 24)) - center + 12) % 24 - 12
        return height * numpy.exp(-(offsets**2).sum(axis=0) / 20)

    image, wraps = image_of(bump(0, 1) + bump(12, 2)), {"Periodic": [1, 1, 1]}
    arcs = run("ContourTree", image, TreeType="Split", MaximumBranches=2, **wraps).GetArcs()
    line = arcs.GetCell(list(arrays_of(arcs.GetCellData())["UpVertex"]).index(0))
    places = vtk_to_numpy(line.GetPoints().GetData())
    assert len(places) > 5 and abs(places[1:]).max() < 0.5 and abs(places[0]).max() <= 12

    def areas(data, **properties):
        surface = run("FlexibleIsosurface", data, Isovalue=0.5, **properties).GetOutputDataObject(0)
        sizes = arrays_of(piped(vtk.vtkCellSizeFilter(), surface).GetCellData())
        assert sizes["Area"].max() < 2
        return numpy.bincount(sizes["ContourId"], sizes["Area"])

    assert_allclose(areas(image, **wraps), areas(image_of(bump(6, 1) + bump(18, 2)), **wraps))


@pytest.mark.parametrize("ghosts", [0, 1])
@pytest.mark.parametrize("kind", ["points", "gaps", "cells"])
def test_tiles_give_what_their_mesh_gives(kind, ghosts):
    values = numpy.where((kind == "gaps") & (RANDOM.rand(*TIES.shape) < 0.03), numpy.nan, TIES)
    parts = tiles_of(of_cells(values) if kind == "cells" else image_of(values), 4, ghosts)
    # Curvilinear blocks lie on no lattice, and so become a mesh.
    meshes = as_blocks(piped(vtk.vtkImageDataToPointSet(), part) for part in parts)
    assert_same(tree_of(as_blocks(parts), CellValues="Averaged"), tree_of(meshes))
    found, expected = (
        arrays_of(run("CriticalPoints", data, CellValues=0).GetOutputDataObject(0).GetPointData())
        for data in (as_blocks(parts), meshes)
    )
    assert_equal(found, expected)


@pytest.mark.parametrize("make", [image_of, of_cells])
@pytest.mark.parametrize(
    "properties", [{"Periodic": [1, 0, 1]}, {"Connectivity": "MarchingCubes"}, {}]
)
def test_tiles_give_what_their_grid_gives(make, properties):
    image = make(numpy.random.RandomState(3).rand(5, 6, 9))
    found, expected = (
        run("ContourTree", data, CellValues="AtCenters", **properties).GetNodes()
        for data in (as_blocks(tiles_of(image, 4)), image)
    )
    assert_equal(*(arrays_of(nodes.GetPointData())["Scalar"] for nodes in (found, expected)))
    assert_allclose(*(vtk_to_numpy(nodes.GetPoints().GetData()) for nodes in (found, expected)))


def test_blocks_that_disagree():
    first, second = image_of(VALUES), image_of(-VALUES)
    second.SetOrigin(5, 0, 0)
    assert_said_once(run("ContourTree", as_blocks([first, second])), "at 20 points", fails=False)
    second.SetOrigin(3, 0, 0)
    assert_said_once(run("ContourTree", as_blocks([first, second])), "overlap")


def test_marching_cubes_on_a_masked_grid_are_the_contour_filters():
    values = RANDOM.rand(7, 7, 7)
    mask = RANDOM.rand(6, 6, 6) > 0.2
    image = adaptive.with_cell_array(image_of(values), "Mask", mask.astype("u1"))
    arcs = tree_of(image, "ContourTree", Connectivity="MarchingCubes", Mask="Mask").arcs
    image.GetPointData().SetActiveScalars("Field")
    for level in (0.3, 0.5, 0.7):
        contour, keep = vtk.vtkContourFilter(), vtk.vtkThreshold()
        contour.SetValue(0, level)
        keep.SetInputArrayToProcess(0, 0, 0, 1, "Mask")
        keep.SetLowerThreshold(1)
        count = count_pieces(piped(keep, piped(contour, image)))
        assert ((arcs["DownScalar"] < level) & (level < arcs["UpScalar"])).sum() == count


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_amr_and_hyper_trees_have_the_simplices_of_their_leaves(dimension, seed):
    nodes = adaptive.random_tree(numpy.random.RandomState(seed), dimension)
    values = numpy.array([node[2] for node in nodes])
    expected = contour_tree(values, cells=adaptive.simplices_of(nodes))
    for data in (
        adaptive.hyper_trees_of(nodes),
        adaptive.amr_of(adaptive.levels_of(nodes)),
        adaptive.amr_of(adaptive.levels_of(nodes, True), vtk.vtkNonOverlappingAMR),
    ):
        algorithm = run("ContourTree", data)
        assert algorithm.said == [] and algorithm.GetSegmentation().IsA(data.GetClassName())
        tree = Tree.of(algorithm)
        assert_equal(tree.nodes["Scalar"], expected.nodes["Scalar"])
        assert tree.arcs["Volume"].sum() == pytest.approx(3**dimension)
        field = labels_of(algorithm.GetSegmentation(), ["Field"])["Field"]
        labels = dict(zip(values, expected.segmentation["ArcId"]))
        assert list(tree.segmentation["ArcId"]) == [labels[value] for value in field]
        contours = run("FlexibleIsosurface", data, Isovalue=0.5).GetOutputDataObject(0)
        spanning = (expected.arcs["DownScalar"] < 0.5) & (0.5 < expected.arcs["UpScalar"])
        assert count_pieces(contours) == spanning.sum()


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_features_of_hyper_trees_are_the_peaks_of_their_leaves(dimension):
    nodes = adaptive.random_tree(numpy.random.RandomState(dimension), dimension)
    corners = numpy.array([node[2] for node in nodes])[numpy.array(adaptive.simplices_of(nodes))]
    peaks = set(corners.ravel()) - set(corners[corners < corners.max(axis=1, keepdims=True)])
    settings = {"NumberOfFeatures": 0, "Region": "Basin", "Connectivity": "Simplicial"}
    finder = run("FindFeatures", adaptive.hyper_trees_of(nodes), **settings)
    catalog = isotopology.Table.of(finder.GetCatalog())
    assert finder.said == [] and finder.GetLabels().IsA("vtkHyperTreeGrid")
    assert sorted(catalog["PeakValue"]) == sorted(peaks)
    assert catalog["Volume"].sum() == pytest.approx(3**dimension)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("connectivity", ["Corners", "Faces"])
def test_leaves_are_neighbors_where_their_finest_cells_are(dimension, connectivity):
    nodes = adaptive.random_tree(numpy.random.RandomState(dimension), dimension)
    fine = numpy.zeros((12,) * dimension)
    for level, index, value, _ in sorted(nodes):
        fine[tuple(slice(i * 4 >> level, (i + 1) * 4 >> level) for i in index)] = value
    settings = {"NumberOfFeatures": 0, "Connectivity": connectivity}
    finder = run("FindFeatures", adaptive.hyper_trees_of(nodes), **settings)
    found = isotopology.Table.of(finder.GetCatalog())
    expected = isotopology.find_features(fine, **settings).catalog
    assert expected.row_count > 1
    for name in ("PeakValue", "SaddleValue"):
        assert list(found[name]) == list(expected[name])


def test_amr_that_is_refined_everywhere_is_the_uniform_grid():
    fine = RANDOM.rand(8, 8, 8)
    halves = [((0, 0, 4), fine[:, :, 4:]), ((0, 0, 0), fine[:, :, :4])]
    amr = adaptive.amr_of([[((0, 0, 0), numpy.full((4, 4, 4), 9.0))], halves])
    for periodic in ([0, 0, 0], [1, 1, 0]):
        found, expected = tree_of(amr, Periodic=periodic), reeb_graph(fine, periodic=periodic[::-1])
        assert_equal(found.nodes["Scalar"], expected.nodes["Scalar"])
        assert_equal(found.arcs["VertexCount"], expected.arcs["VertexCount"])


def test_a_contour_across_levels_has_no_crack():
    def distances(first, count, size):
        return numpy.linalg.norm((numpy.indices((count,) * 3) + first + 0.5) * size - 4, axis=0)

    amr = adaptive.amr_of([[((0, 0, 0), distances(0, 8, 1))], [((2, 2, 2), distances(2, 6, 0.5))]])
    sphere = run("FlexibleIsosurface", amr, Isovalue=2.2).GetOutputDataObject(0)
    edges = vtk.vtkFeatureEdges()
    edges.FeatureEdgesOff()
    assert piped(edges, sphere).GetNumberOfCells() == 0
    assert sphere.GetNumberOfPoints() - sphere.GetNumberOfCells() / 2 == 2
    places = vtk_to_numpy(sphere.GetPoints().GetData())
    assert_allclose(numpy.linalg.norm(places - 4, axis=1), 2.2, rtol=0.1)


def test_the_sample_of_amr_has_its_three_peaks():
    reader = vtk.vtkXMLUniformGridAMRReader()
    reader.SetFileName(str(ROOT / "Data" / "levels.vthb"))
    reader.SetMaximumLevelsToReadByDefault(0)
    reader.Update()
    tree = tree_of(reader.GetOutput(), "ContourTree", Scalars="Density", TreeType="Split")
    assert len(set(tree.arcs["BranchId"][tree.arcs["Persistence"] > 0.1])) == 3
    assert tree.arcs["Volume"].sum() == pytest.approx(1)
    assert tree.arcs["VertexCount"].sum() == 3 * 16**3 - 2 * 8**3


def test_bad_amr_gets_one_error():
    coarse = [((0, 0), numpy.zeros((4, 4)))]
    bare = vtk.vtkOverlappingAMR()
    bare.Initialize(1, [1])
    bare.SetDataSet(0, 0, adaptive.amr_of([coarse]).GetDataSet(0, 0))
    shifted = adaptive.amr_of([coarse, [((2, 2), numpy.ones((2, 2)))]])
    shifted.GetDataSet(1, 0).SetOrigin(1.2, 1, 0)
    twice = [((2, 2), numpy.full((2, 2), value)) for value in (1.0, 2.0)]
    for words, data in {
        "refinement data": bare,
        "corner of a cell": shifted,
        "partly covered": adaptive.amr_of([coarse, [((2, 2), numpy.ones((2, 3)))]]),
        "overlap": adaptive.amr_of([coarse, twice]),
        "empty": vtk.vtkHyperTreeGrid(),
    }.items():
        assert_said_once(run("ContourTree", data), words)


@pytest.mark.parametrize("shape", [(3, 4, 2, 5), (2, 3, 2, 3, 2), (2,) * 6])
def test_arrays_of_many_axes_give_what_their_simplices_give(shape):
    values = RANDOM.randint(0, 30, shape).astype(float)
    values.flat[5] = numpy.nan
    ids = numpy.arange(values.size).reshape(shape)
    steps = numpy.array(ids.strides) // ids.itemsize * ([1] * (len(shape) - 1) + [-1])
    starts = ids[(slice(-1),) * (len(shape) - 1) + (slice(1, None),)].ravel()
    cells = [numpy.cumsum([s, *order]) for s in starts for order in itertools.permutations(steps)]
    for make in (contour_tree, reeb_graph):
        assert_same(make(values), make(values.ravel(), cells=cells), volumes=False)
    whole = contour_tree(numpy.nan_to_num(values))
    assert whole.segmentation["ArcId"].shape == shape
    assert whole.arcs["Volume"].sum() == pytest.approx(numpy.prod(numpy.subtract(shape, 1)))


def test_a_mesh_of_cells_is_checked():
    triangle = contour_tree([0, 1, 2], cells=[[0, 1, 2]], points=[[0, 0], [2, 0], [0, 3]])
    assert triangle.arcs["Volume"].sum() == pytest.approx(3)
    with pytest.raises(isotopology.FilterError, match="uses point 3, but the field has 3 values"):
        contour_tree([0, 1, 2], cells=[[0, 1, 3]])
    with pytest.raises(ValueError, match="point ids"):
        contour_tree([0, 1, 2], cells=[0.5, 1])
