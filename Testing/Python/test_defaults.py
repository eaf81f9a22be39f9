"""With no settings, the answer is the one that was built into the input."""
import subprocess
import sys

import gudhi
import kinds
import numpy
import pytest
import vtk
from helpers import (
    DATA,
    ROOT,
    add,
    cells,
    messages,
    needs_data,
    output,
    piped,
    points,
    rows,
    series,
    simple,
    source,
    vtk_to_numpy,
)
from numpy.testing import assert_allclose, assert_equal
from scipy.spatial import Delaunay

import isotopology
from isotopology.datasets import describe, image_of, shared_array
from isotopology.vtk_data import arrays_of

RAMP = numpy.linspace(0, 10, 200) + numpy.random.RandomState(0).uniform(-0.2, 0.2, (4, 200))


def mesh_of(values, cells, points=None):
    mesh = vtk.vtkPolyData()
    mesh.SetPoints(vtk.vtkPoints())
    points = numpy.zeros((len(values), 3)) if points is None else numpy.ascontiguousarray(points)
    mesh.GetPoints().SetData(shared_array(points))
    mesh.GetPointData().SetScalars(image_of(values).GetPointData().GetScalars())
    describe(mesh, "Simplices", numpy.asarray(cells, "i8"))
    return mesh


def persistences(tree):
    return tree.arcs["Persistence"][numpy.unique(tree.arcs["BranchId"], return_index=True)[1]]


def test_a_dip_on_a_slope():
    found = persistences(isotopology.contour_tree([0, 5.001, 5, 10]))
    assert_allclose(found, [10, 0.001])


def test_a_noisy_ramp_has_one_branch():
    assert (persistences(isotopology.contour_tree(RAMP)) > 0.4).sum() == 1
    kept = isotopology.contour_tree(RAMP, SimplifyThreshold=1)
    assert kept.arcs["Persistence"].tolist() == [RAMP.max() - RAMP.min()]
    assert (kept.segmentation["ArcId"] == 0).all()


@pytest.mark.parametrize("has_seeds", [True, False])
def test_the_straightened_trunk_has_a_contour_at_each_level(has_seeds):
    data = source(image_of(RAMP))
    arcs = output(simple.ContourTree(Input=data, SimplifyThreshold=1), 1)
    if not has_seeds:
        arcs.GetFieldData().Initialize()
    contours = simple.FlexibleIsosurface(data, Arcs=source(arcs), Mode="Arcs", Scalars="Field")
    for position in numpy.linspace(0.1, 0.9, 41):
        contours.Position = position
        assert output(contours).GetBounds()[2:4] == (0, 3), "It crosses the ramp."
        assert_allclose(points(contours)["Field"], RAMP.min() + position * numpy.ptp(RAMP))


def strip(random, hole_share):
    ids = numpy.arange(4 * 40).reshape(4, 40)
    a, b, c, d = ids[:-1, :-1], ids[:-1, 1:], ids[1:, :-1], ids[1:, 1:]
    triangles = numpy.stack([a, b, c, b, c, d], axis=-1).reshape(-1, 3)
    return triangles[random.rand(len(triangles)) >= hole_share]


def pairs_by_gudhi(values, triangles):
    """The pairs of extended persistence that a Reeb graph has, each as (lower, higher)."""
    tree = gudhi.SimplexTree()
    for vertex in numpy.unique(triangles):
        tree.insert([vertex], values[vertex])
    for triangle in triangles:
        tree.insert(triangle, values[triangle].max())
    tree.extend_filtration()
    ordinary, relative, rising, falling = tree.extended_persistence(min_persistence=1e-9)

    def of(pairs, dimension):
        return [tuple(sorted(numpy.rint(ends))) for own, ends in pairs if own == dimension]

    return sorted([*{*of(ordinary, 0), *of(relative, 1)}, *of(rising, 0), *of(falling, 1)])


@pytest.mark.parametrize("seed", range(12))
def test_the_diagram_is_that_of_gudhi_under_any_threshold(seed):
    random = numpy.random.RandomState(seed)
    triangles, values = strip(random, 0.1 * (seed % 3)), random.permutation(160).astype(float)
    graph = simple.ReebGraph(Input=source(mesh_of(values, triangles)))
    diagram = simple.PersistenceDiagram(Input=simple.OutputPort(graph, 1))
    expected = pairs_by_gudhi(values, triangles)
    for threshold in (0, 20, 60):
        graph.SimplifyThreshold = threshold
        found = rows(diagram)
        trunks = output(graph, 1).GetFieldData().GetArray("NumberOfComponents").GetValue(0)
        pairs = list(zip(found["Birth"], found["Death"]))
        kept = [(a, b) for a, b in expected if b - a >= threshold or (a, b) in pairs[:trunks]]
        assert sorted(pairs) == kept
        assert_equal(values[found["BirthVertex"]], found["Birth"])
        assert_equal(values[found["DeathVertex"]], found["Death"])
        arcs = cells(graph, 1)
        assert_equal(arcs["Persistence"], found["Persistence"][arcs["BranchId"]])


def test_a_cascade_of_shallow_extrema_is_simplified():
    y, x = numpy.indices((60_000, 7))
    values = (127 + (-1) ** (x + y) * 127 * (1 - y / len(y))).astype("u1")
    flat = isotopology.simplify(values, 78, periodic=[True, False])
    assert abs(flat - values).max() <= 78
    for kind in ("Join", "Split"):
        tree = isotopology.contour_tree(flat, periodic=[True, False], TreeType=kind)
        assert persistences(tree).min() >= 78


def ring(twist=0.0, shape=(3, 4, 13)):
    """An O-grid whose last layer lies on its first. `twist` opens a jump of the field there."""
    z, r, t = numpy.indices(shape)
    angle = 2 * numpy.pi * t / (shape[2] - 1)
    grid = kinds.curvilinear((2 + r) * numpy.sin(angle + 0.3) + 0.01 * z + twist * t * (r + z == 0))
    places = numpy.stack([(2 + r) * numpy.cos(angle), (2 + r) * numpy.sin(angle), z], axis=-1)
    grid.GetPoints().SetDataTypeToDouble()
    grid.GetPoints().SetNumberOfPoints(z.size)
    vtk_to_numpy(grid.GetPoints().GetData())[:] = places.reshape(-1, 3)
    return grid


def loops_of(data, **properties):
    graph = simple.ReebGraph(Input=source(data), Scalars="Field", **properties)
    with messages(graph) as said:
        numbers = arrays_of(output(graph, 1).GetFieldData())
    assert not said
    return numbers["NumberOfLoops"][0]


@pytest.mark.parametrize("convert", [None, vtk.vtkAppendFilter, vtk.vtkDataSetTriangleFilter])
def test_a_seam_is_closed_and_a_crack_is_not(convert):
    closed, cracked = (piped(convert(), ring(t)) if convert else ring(t) for t in (0, 1e-4))
    assert (loops_of(closed), loops_of(closed, JoinSeams=0)) == (1, 0)
    assert (loops_of(cracked), loops_of(cracked, MergePoints=1)) == (0, 1)


@pytest.mark.parametrize("convert", [None, vtk.vtkAppendFilter])
def test_cell_values_wrap_around_a_seam(convert):
    grid = piped(vtk.vtkPointDataToCellData(), ring())
    grid = piped(convert(), grid) if convert else grid
    assert (loops_of(grid), loops_of(grid, JoinSeams=0)) == (1, 0)


def appended(*images):
    append = vtk.vtkAppendFilter()
    for image in images:
        append.AddInputData(image)
    append.Update()
    return append.GetOutput()


def test_pieces_are_joined_beside_a_baffle():
    """Four squares, with a jump between the two rows. Each row has a seam, which meets the jump."""
    squares = []
    for row, column in numpy.ndindex(2, 2):
        squares.append(image_of(numpy.indices((3, 3))[1] + 2.0 * column + 100 * row))
        squares[-1].SetOrigin(2 * column, 2 * row, 0)
    arcs = cells(simple.ContourTree(Input=source(appended(*squares)), Scalars="Field"), 1)
    assert sorted(zip(arcs["DownScalar"], arcs["UpScalar"])) == [(0, 4), (100, 104)]


def test_a_file_in_pieces_gives_the_tree_of_the_whole(tmp_path):
    mesh = simple.Tetrahedralize(Input=simple.Wavelet())
    writer = vtk.vtkXMLPUnstructuredGridWriter()
    writer.SetInputConnection(mesh.GetClientSideObject().GetOutputPort())
    writer.SetFileName(str(tmp_path / "mesh.pvtu"))
    writer.SetDataModeToBinary()
    writer.SetNumberOfPieces(4)
    writer.SetEndPiece(3)
    mesh.UpdatePipeline()
    writer.Write()
    pieces = simple.OpenDataFile(str(tmp_path / "mesh.pvtu"))
    joined, merged = (simple.ContourTree(Input=pieces, MergePoints=flag) for flag in (0, 1))
    assert output(joined, 1).GetFieldData().GetArray("NumberOfComponents").GetValue(0) == 1
    assert pieces.GetDataInformation().GetNumberOfPoints() > 21**3
    assert_equal(cells(joined, 1), cells(merged, 1))


def test_a_series_keeps_its_crack_open(tmp_path):
    steps = [piped(vtk.vtkAppendFilter(), ring(twist)) for twist in (1, 2)]
    vtk_to_numpy(steps[1].GetPointData().GetArray("Field"))[20] = numpy.nan
    evolution = simple.ContourEvolution(Input=series(steps, tmp_path), Follow="RegionsAbove")
    found = rows(evolution, 1)
    evolution.JoinSeams = 0
    assert_equal(found, rows(evolution, 1))


def peaks_of(values, **properties):
    return isotopology.find_features(values, NumberOfFeatures=0, **properties).catalog["PeakValue"]


@pytest.mark.parametrize("kind", ["f4", "f8"])
@pytest.mark.parametrize("fill", [1e20, -1e30, 1e35, 9.969209968386869e36, 3.4028234e38, 9.999e20])
def test_a_standard_fill_value_is_a_gap(fill, kind):
    values = numpy.array([[1, 5, 2, fill, 3, 9, 4]] * 2, kind)
    finder = simple.FindFeatures(Input=source(image_of(values)), NumberOfFeatures=0)
    assert rows(finder, 1)["PeakValue"].tolist() == [9, 5]
    assert (points(finder, 2)["FeatureId"].reshape(2, 7)[:, 3] == -1).all()
    assert arrays_of(output(finder, 1).GetFieldData())["DetectedFillValue"] == values[0, 3]
    assert abs(isotopology.contour_tree(values, DetectFillValue=False).nodes["Scalar"]).max() > 1e19


def test_huge_values_that_are_data_stay():
    assert peaks_of(numpy.array([1e18, 1e20, 1e15, 3e19])).tolist() == [1e20, 3e19]
    assert peaks_of(numpy.array([1, 2.5e30, 1, 3])).tolist() == [2.5e30, 3]
    assert peaks_of(numpy.array([1, 2, 1e35, 3, 1, -1e35, 1e20])).tolist() == [3, 2]


def test_fill_values_leave_vectors_and_statistics():
    image = image_of(numpy.array([[1.0, 5, 2, 3]] * 2))
    add(image.GetPointData(), "V", numpy.array([[3, 4], [1e20, 1e20], [6, 8], [0, 1]] * 2))
    finder = simple.FindFeatures(Input=source(image), Scalars="V")
    assert rows(finder, 1)["PeakValue"][0] == 10
    finder = simple.FindFeatures(Input=source(image), Statistics=["V"], Region="Basin")
    assert rows(finder, 1)["V_Max"].max() == 10


def test_cell_values_are_not_averaged_away():
    values = numpy.zeros((5, 5, 5))
    values[2, 2, 2] = 8
    image = image_of(numpy.zeros((6, 6, 6)), "Other")
    add(image.GetCellData(), "Field", values.ravel())
    for data, top in ((image, 8), (piped(vtk.vtkAppendFilter(), image), 1)):
        finder = simple.FindFeatures(Input=source(data), Scalars="Field")
        tree = simple.ContourTree(Input=source(data), Scalars="Field")
        assert (rows(finder, 1)["PeakValue"][0], points(tree)["Scalar"].max()) == (8, top)
        tree.TreeType = "Split"
        assert points(tree)["Scalar"].max() == 8


def test_contours_take_cell_values_as_their_arcs_did():
    data = simple.PointDatatoCellData(Input=simple.Wavelet())
    tree = simple.ContourTree(Input=data, CellValues="Averaged", MaximumBranches=1)
    contours = simple.FlexibleIsosurface(Input=data, Arcs=simple.OutputPort(tree, 1), Mode="Arcs")
    assert_allclose(cells(contours)["Isovalue"], points(tree)["Scalar"].mean())


def test_all_levels_are_read():
    reader = simple.OpenDataFile(str(ROOT / "Data" / "levels.vthb"))
    reader.UpdatePipeline()
    highest = rows(simple.FindFeatures(Input=reader), 1)["PeakValue"][0]
    assert highest == pytest.approx(0.92, abs=0.005)


@pytest.mark.parametrize("periodic", [[0, 0, 0], [1, 1, 0]])
def test_a_sheared_image_has_the_volume_of_its_cells(periodic):
    image = image_of(kinds.VALUES)
    image.SetDirectionMatrix(1, 0.5, 0.2, 0, 2, 0.3, 0, 0, 0.8)
    count = (5 + periodic[0]) * (4 + periodic[1]) * 3
    tree = simple.ContourTree(Input=source(image), TreeType="Split", Periodic=periodic)
    finder = simple.FindFeatures(Input=source(image), Region="Basin", Periodic=periodic)
    assert_allclose([cells(tree, 1)["Volume"].sum(), rows(finder, 1)["Volume"].sum()], 1.6 * count)


@pytest.mark.parametrize("metric", ["FieldError", "EdgeLength"])
def test_decimation_stays_within_a_hundredth_of_the_range(metric):
    y, x = numpy.indices((60, 60))
    values = numpy.sin(x / 9) * numpy.cos(y / 13)
    mesh = isotopology.decimate(values, ErrorMetric=metric)
    assert mesh.numbers["LargestFieldError"] <= numpy.ptp(values) / 100
    assert mesh.numbers["Reduction"] > 0.7


@pytest.mark.parametrize("reduction", [0.5, 0.9, 1])
@pytest.mark.parametrize("metric", ["FieldError", "EdgeLength"])
def test_no_triangle_of_a_terrain_faces_down(metric, reduction):
    x, y = numpy.random.RandomState(0).uniform(0, 100, (2, 3000))
    z = 5 * numpy.sin(x / 9) * numpy.cos(y / 13)
    mesh = mesh_of(z, Delaunay(numpy.c_[x, y]).simplices, numpy.c_[x, y, z])
    small = simple.TopologyPreservingDecimation(Input=source(mesh), ErrorMetric=metric)
    small.TargetReduction = reduction
    corners = vtk_to_numpy(output(small).GetCells().GetConnectivityArray()).reshape(-1, 3)
    a, b, c = vtk_to_numpy(output(small).GetPoints().GetData())[corners.T]
    assert (numpy.cross(b - a, c - a)[:, 2] > 0).all() and len(corners) < 6000 * (1.15 - reduction)


def test_decimated_centers_carry_their_own_cells_values():
    image = piped(vtk.vtkPointDataToCellData(), image_of(numpy.indices((9, 9, 9)).sum(axis=0)))
    add(image.GetCellData(), "Serial", numpy.arange(512))
    add(image.GetCellData(), "Half", numpy.arange(512) // 256)
    small = simple.TopologyPreservingDecimation(source(image), Scalars="Field", Materials="Half")
    assert not cells(small) and len(points(small)["Serial"]) < 512
    assert_equal(points(small)["Serial"], points(small)["OriginalPointId"])
    assert set(range(192, 320)) <= set(points(small)["Serial"]), "The interface stays."


def test_a_lack_of_memory_is_a_memory_error():
    script = """if True:
        import resource, numpy, isotopology
        values = numpy.zeros((256, 1024, 1024), "f4")
        isotopology.find_features(numpy.eye(400))
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**29,) * 2)
        try:
            isotopology.find_features(values)
        except MemoryError:
            print(isotopology.find_features([0, 1, 0]).catalog["PeakValue"])"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "[1.]\n", result


@needs_data
def test_the_combustor_is_decimated_within_a_hundredth():
    data = simple.OpenDataFile(str(DATA / "comb.vtu"))
    small = simple.TopologyPreservingDecimation(Input=data, Scalars="Density")
    numbers = arrays_of(output(small).GetFieldData())
    assert numbers["LargestFieldError"] <= numpy.ptp(points(small)["Density"]) / 100
    assert numbers["Reduction"] > 0.5


@needs_data
def test_the_peaks_of_the_impact_are_cells():
    data = simple.OpenDataFile(str(DATA / "impact_cells.vtr"))
    catalog = rows(simple.FindFeatures(Input=data, Scalars="Pressure", NumberOfFeatures=6), 1)
    given = data.GetClientSideObject().GetOutputDataObject(0)
    pressure = vtk_to_numpy(given.GetCellData().GetArray("Pressure"))
    assert catalog["PeakValue"][0] == pressure.max() == pytest.approx(1.12e11, rel=0.005)
    assert_equal(pressure[catalog["PeakVertex"]], catalog["PeakValue"])


@needs_data
def test_the_sea_has_no_land_and_no_cut():
    data = simple.NetCDFReader(FileName=str(DATA / "sea_temperature.nc"))
    found = rows(simple.FindFeatures(Input=data, Scalars="tos"), 1)
    stated = dict(JoinSeams=0, DetectFillValue=0, FillValue=[1e20], Periodic=[1, 0, 0])
    assert found["PeakValue"].max() < 310
    assert_equal(found, rows(simple.FindFeatures(Input=data, Scalars="tos", **stated), 1))


@needs_data
@pytest.mark.parametrize(
    "name, array", [("post.vtu", "StagnationEnergy"), ("annulus.vtu", "Pressure")]
)
def test_real_seams_are_closed(name, array):
    data = simple.OpenDataFile(str(DATA / name))
    merged = simple.ReebGraph(Input=data, Scalars=array, JoinSeams=0, MergePoints=1)
    assert_equal(cells(simple.ReebGraph(Input=data, Scalars=array), 1), cells(merged, 1))
