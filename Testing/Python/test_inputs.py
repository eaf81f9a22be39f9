"""On every kind of input, every filter gives the result of the clean form."""
import numpy
import pytest
import vtk
import kinds
from helpers import (
    add,
    cells,
    count_arcs_at,
    count_pieces,
    output,
    piped,
    points,
    rows,
    series,
    simple,
    source,
    vtk_to_numpy,
)
from kinds import HOLE, VALUES

from isotopology import contour_tree, files
from isotopology.datasets import image_of


@pytest.fixture(autouse=True)
def delete_filters():
    """ParaView takes longer to make a filter, the more there are."""
    yield
    for _, proxy in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(proxy)


def ends_of(graph):
    arcs = cells(graph, 1)
    return sorted(zip(arcs["DownScalar"], arcs["UpScalar"]))


def summary(data, level=0.5, **properties):
    """What each filter makes of the data, in terms that do not depend on the numbering."""
    properties.setdefault("Scalars", "Field")
    given = source(data)

    def run(name, **own):
        return getattr(simple, name)(Input=given, **own, **properties)

    def graph_of(proxy, **own):
        return simple.ContourTree(Input=proxy, **own, **properties)

    tree = run("ContourTree")
    arcs = simple.OutputPort(tree, 1)
    contours = output(run("FlexibleIsosurface", Isovalue=level))
    flattened = graph_of(run("SimplifyScalars", SimplifyThreshold=0.3), TreeType="Split")
    result = {
        "tree": ends_of(tree),
        "reeb": ends_of(run("ReebGraph", Method="Sweep")),
        "critical": list(points(run("CriticalPoints"))["Scalar"]),
        "contours": (contours.GetNumberOfCells(), count_pieces(contours)),
        "flattened": sorted(set(cells(flattened, 1)["Persistence"].round(4))),
        "unfolded": count_arcs_at(cells(graph_of(run("UnfoldSaddles")), 1), level),
        "layout": output(simple.TopologyLayout(Input=arcs)).GetNumberOfCells(),
        "diagram": sorted(rows(simple.PersistenceDiagram(Input=arcs))["Persistence"]),
        "spectrum": list(rows(simple.ContourSpectrum(Input=arcs))["NumberOfContours"]),
    }
    assert result["tree"] == result["reeb"] and result["layout"] == len(result["tree"])
    assert result["contours"][1] == result["unfolded"] == count_arcs_at(cells(tree, 1), level) > 0
    if contours.GetNumberOfVerts() == 0:
        assert ends_of(graph_of(run("TopologyPreservingDecimation"))) == result["tree"]
    return result


SAME_AS_THE_IMAGE = {
    "messy mesh": (kinds.messy_mesh, {}),
    "points apart": (kinds.apart, {"MergePoints": 1}),
    "turned image": (kinds.turned_image, {}),
    "rectilinear": (kinds.rectilinear, {}),
    "curvilinear": (kinds.curvilinear, {}),
    "blocks": (kinds.blocks, {}),
    "partitions": (kinds.partitions, {}),
    "collection": (kinds.collection, {}),
    "separate buffer": (lambda: kinds.with_components(1), {}),
    "vector": (lambda: kinds.with_components(3), {"Component": 2}),
    "tensor": (lambda: kinds.with_components(9), {"Component": 8}),
    "accents": (lambda: kinds.with_components(1, name="à l'été"), {"Scalars": "à l'été"}),
}


@pytest.mark.parametrize("kind", SAME_AS_THE_IMAGE)
def test_same_as_the_image(kind):
    make, properties = SAME_AS_THE_IMAGE[kind]
    assert summary(make(), **properties) == summary(image_of(VALUES))


@pytest.mark.parametrize("code", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4"])
def test_every_numeric_type(code):
    assert summary(image_of((VALUES + 60).astype(code)), 60.5) == summary(
        image_of(VALUES + 60), 60.5
    )


def test_the_magnitude_is_the_default():
    assert summary(kinds.with_components(3, VALUES + 0.25), 30) == summary(
        image_of(abs(VALUES + 0.25)), 30
    )


@pytest.mark.parametrize("shape", [(12, 1, 10), (12, 10, 1)])
def test_flat_along_any_axis(shape):
    assert summary(image_of(VALUES.reshape(shape))) == summary(image_of(VALUES.reshape(12, 10)))


@pytest.mark.parametrize("shape", [VALUES.shape, (1, 12, 10), (12, 1, 10), (12, 10, 1), (2, 2, 30)])
def test_cell_data_is_averaged(shape):
    image = image_of(VALUES.reshape(shape), "Other")
    add(image.GetCellData(), "Field", 24 * VALUES.ravel()[: image.GetNumberOfCells()])
    averaged = piped(vtk.vtkCellDataToPointData(), image)
    assert summary(image, CellValues="Averaged") == summary(averaged)


@pytest.mark.parametrize(
    "make, properties",
    [
        (kinds.hidden_points, {}),
        (lambda: kinds.hidden_cells(32), {}),
        (lambda: kinds.hidden_cells(1), {}),
        (lambda: image_of(numpy.where(HOLE, 1e20, VALUES).astype("f4")), {"FillValue": 1e20}),
    ],
)
def test_gaps_of_every_kind_agree(make, properties):
    expected = summary(image_of(numpy.where(HOLE, numpy.nan, VALUES)))
    assert summary(make(), **properties) == expected != summary(image_of(VALUES))
    tree = simple.ReebGraph(Input=source(make()), Scalars="Field", **properties)
    assert (points(tree, 2)["ArcId"] == -1).tolist() == HOLE.ravel().tolist()


def test_a_thresholded_volume_in_thousands_of_pieces():
    image = image_of(numpy.random.RandomState(0).rand(48, 48, 48))
    add(image.GetCellData(), "Keep", numpy.random.RandomState(1).rand(47**3))
    threshold = vtk.vtkThreshold()
    threshold.SetInputArrayToProcess(0, 0, 0, 1, "Keep")
    threshold.SetUpperThreshold(0.05)
    mesh = piped(threshold, image)
    summary(mesh)
    graph = output(simple.ReebGraph(Input=source(mesh), Scalars="Field"), 1)
    pieces = graph.GetFieldData().GetArray("NumberOfComponents").GetTuple1(0)
    assert pieces == count_pieces(mesh) > 2000


EXTREME = {
    "past 2^62": VALUES.astype("i8") + 2**62,
    "past 2^63": (VALUES + 60).astype("u8") + numpy.uint64(2**63),
    "infinite": numpy.where(
        VALUES == 59, numpy.inf, numpy.where(VALUES == -60, -numpy.inf, VALUES)
    ),
    "zeros": numpy.copysign(0, VALUES),
    "constant": numpy.full(VALUES.shape, 7),
}


@pytest.mark.parametrize("kind", EXTREME)
def test_extreme_values_keep_their_order(kind):
    order = numpy.argsort(numpy.argsort(EXTREME[kind].ravel(), kind="stable")).reshape(VALUES.shape)
    by_length = {"ErrorMetric": "EdgeLength", "TargetReduction": 1}
    results = []
    for values in (EXTREME[kind], order):
        given = {"Input": source(image_of(values)), "Scalars": "Field"}
        tree = simple.ContourTree(**given)
        arcs = simple.OutputPort(tree, 1)
        results.append(
            [
                *(
                    points(make(**given))["VertexId"]
                    for make in (simple.ContourTree, simple.ReebGraph, simple.CriticalPoints)
                ),
                points(simple.TopologyPreservingDecimation(**given, **by_length))[
                    "OriginalPointId"
                ],
                output(simple.UnfoldSaddles(**given)).GetNumberOfCells(),
                set(cells(simple.FlexibleIsosurface(**given, Arcs=arcs, Mode="Arcs"))["ContourId"]),
                points(simple.ContourTree(Input=simple.SimplifyScalars(**given), Scalars="Field"))[
                    "VertexId"
                ],
                len(rows(simple.PersistenceDiagram(Input=arcs))["Birth"]),
                numpy.isfinite(output(simple.TopologyLayout(Input=arcs)).GetBounds()).all(),
                numpy.isfinite(rows(simple.ContourSpectrum(Input=arcs))["NumberOfContours"]).all(),
            ]
        )
    numpy.testing.assert_equal(*results)


CELLS = {
    **{
        kind: (kinds.box_of_cells, kind)
        for kind in (3, 5, 9, 10, 12, 13, 14, 15, 16, 21, 22, 23, 24, 25, 26, 27, 29, 35, 37, 42)
    },
    **{
        (kind, order): (kinds.box_of_cells, kind, order)
        for kind in range(68, 74)
        for order in (1, 2, 4)
    },
    **{
        kind: (kinds.raised, linear, kind)
        for linear, kind in ((9, 28), (9, 30), (13, 31), (13, 32), (12, 33), (5, 34), (9, 36))
    },
    "mixture": (kinds.mixture,),
}


@pytest.mark.parametrize("kind", CELLS, ids=str)
def test_cells_are_split_so_that_neighbours_agree(kind):
    mesh = CELLS[kind][0](*CELLS[kind][1:])
    places = vtk_to_numpy(mesh.GetPoints().GetData())
    low, high = places.min(axis=0), places.max(axis=0)
    summary(mesh, float(numpy.median(vtk_to_numpy(mesh.GetPointData().GetArray("Field"))[:2])))
    arcs = cells(simple.ContourTree(Input=source(mesh), Scalars="Field"), 1)
    assert arcs["Volume"].sum() == pytest.approx((high - low)[high > low].prod(), rel=1e-5)
    assert arcs["VertexCount"].sum() == len(places)
    # A crack between two cells would be a boundary inside the box.
    found = points(simple.CriticalPoints(Input=source(mesh), Scalars="Field"))
    outside = (numpy.isclose(places, low) | numpy.isclose(places, high))[:, high > low].any(axis=1)
    assert kind in (15, 16) or list(found["OnBoundary"]) == list(outside[found["VertexId"]])


@pytest.mark.parametrize("make", [kinds.sphere, kinds.book])
def test_strips_polygons_and_edges_of_many_cells(make):
    surface = piped(vtk.vtkGeometryFilter(), make())
    triangles = simple.TopologyPreservingDecimation(
        Input=source(surface), Scalars="Field", TargetReduction=0
    )
    strips = piped(vtk.vtkStripper(), piped(vtk.vtkGeometryFilter(), output(triangles)))
    assert summary(surface) == summary(strips) == summary(make())


def test_a_polygon_that_is_not_convex_is_split_inside():
    surface = vtk.vtkPolyData()
    surface.SetPoints(vtk.vtkPoints())
    for x, y in ((9, 9), (0, 3), (0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3)):
        surface.GetPoints().InsertNextPoint(x, y, 0)
    surface.Allocate(1)
    surface.InsertNextCell(vtk.VTK_POLYGON, 8, list(range(1, 9)))
    tree = simple.ContourTree(Input=source(kinds.with_random_field(surface, 0)), Scalars="Field")
    assert cells(tree, 1)["Volume"].sum() == pytest.approx(7)


def test_large_integers_in_separate_buffers():
    array, image = vtk.vtkSOADataArrayTemplate["int64"](), image_of(VALUES, "Other")
    array.SetName("Field")
    array.SetNumberOfTuples(120)
    for place, value in enumerate(VALUES.ravel()):
        array.SetValue(place, int(value) + 2**62)
    image.GetPointData().AddArray(array)
    tree = simple.ContourTree(Input=source(image), Scalars="Field")
    assert list(points(tree)["VertexId"]) == list(contour_tree(VALUES).nodes["VertexId"])


def test_a_periodic_axis_is_a_closed_seam():
    values = VALUES.reshape(10, 12)
    tube = kinds.curvilinear(numpy.hstack([values, values[:, :1]]))
    places = vtk_to_numpy(tube.GetPoints().GetData())
    angles = places[:, 0] % 12 * numpy.pi / 6
    places[:, 0], places[:, 2] = numpy.cos(angles), numpy.sin(angles)
    periodic = {"Input": source(image_of(values)), "Scalars": "Field", "Periodic": [1, 0, 0]}
    closed = {"Input": source(tube), "Scalars": "Field", "MergePoints": 1}
    for make in (simple.ContourTree, simple.ReebGraph, simple.CriticalPoints):
        assert list(points(make(**periodic))["Scalar"]) == list(points(make(**closed))["Scalar"])
    flat = [
        points(simple.SimplifyScalars(**own, SimplifyThreshold=30))["Field"]
        for own in (periodic, closed)
    ]
    numpy.testing.assert_allclose(
        flat[0].reshape(10, 12), flat[1].reshape(10, 13)[:, :12], atol=1e-6
    )
    sizes = [
        output(simple.FlexibleIsosurface(**own, Isovalue=0.5)).GetNumberOfCells()
        for own in (periodic, closed)
    ]
    assert sizes[0] == sizes[1]
    assert cells(simple.ReebGraph(**periodic), 1)["Volume"].sum() == pytest.approx(9 * 12)


def test_a_mesh_that_changes_in_time(tmp_path):
    steps = [kinds.box_of_cells(12), kinds.messy_mesh(), kinds.box_of_cells(5)]
    data = series(steps, tmp_path)
    for name in (
        "ContourTree",
        "ReebGraph",
        "CriticalPoints",
        "FlexibleIsosurface",
        "SimplifyScalars",
        "UnfoldSaddles",
        "TopologyPreservingDecimation",
    ):
        own = {"Scalars": "Field", **({"Isovalue": 0.5} if "Flex" in name else {})}
        moving = getattr(simple, name)(Input=data, **own)
        for step in (0, 1, 2, 0):
            fresh = getattr(simple, name)(Input=source(steps[step]), **own)
            numpy.testing.assert_equal(points(moving, time=step), points(fresh))


@pytest.mark.parametrize(
    "make, properties",
    [
        (kinds.turned_image, {}),
        (kinds.rectilinear, {}),
        (kinds.curvilinear, {}),
        (lambda values: image_of(values.astype("i2")), {}),
        (lambda values: kinds.with_components(3, values), {"Component": 2}),
    ],
)
def test_evolution_on_every_kind_of_grid(make, properties, tmp_path):
    steps = [numpy.roll(VALUES, step) for step in range(3)]
    found, expected = (
        rows(
            simple.ContourEvolution(
                Input=series(map(form, steps), tmp_path / name), Scalars="Field", **own
            ),
            1,
        )
        for name, form, own in (("given", make, properties), ("clean", image_of, {}))
    )
    numpy.testing.assert_equal(found, expected)
    assert len(found["MatchId"]) > 0


def test_a_name_alone_never_makes_paraview_convert_the_array():
    tree = simple.ContourTree(Input=source(image_of(VALUES)), Scalars=["CELLS", "Field"])
    numpy.testing.assert_equal(points(tree), contour_tree(VALUES).nodes)


@pytest.mark.parametrize("shape", [(6, 5, 7), (1, 8, 9), (8, 1, 9), (8, 9, 1)])
@pytest.mark.parametrize("curvilinear", [False, True])
def test_marching_cubes_arcs_are_the_contour_filters_pieces(shape, curvilinear):
    for seed in range(5):
        image = image_of(numpy.random.RandomState(seed).rand(*shape))
        data = source(piped(vtk.vtkImageDataToPointSet(), image) if curvilinear else image)
        arcs = cells(
            simple.ContourTree(Input=data, Scalars="Field", Connectivity="MarchingCubes"), 1
        )
        for level in (0.2, 0.5, 0.8):
            assert count_arcs_at(arcs, level) == count_pieces(
                output(simple.Contour(Input=data, ContourBy="Field", Isosurfaces=[level]))
            )


@pytest.mark.parametrize("encode", [0, 1])
@pytest.mark.parametrize("compress", [0, 1])
def test_files_with_appended_data_open(encode, compress, tmp_path):
    (tmp_path / "scratch").mkdir()
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(kinds.tetrahedra(image_of(VALUES)))
    writer.SetFileName(str(tmp_path / "été 1.vtu"))
    writer.SetEncodeAppendedData(encode)
    writer.SetCompressorType(compress)
    writer.Write()
    assert list(
        points(files.open_data([tmp_path / "été 1.vtu"], tmp_path / "scratch"))["Field"]
    ) == list(VALUES.ravel())
