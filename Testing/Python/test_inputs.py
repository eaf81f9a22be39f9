"""Every kind of input gives the result of its clean form, or one clear error."""
import numpy
import pytest
import vtk
from helpers import (
    add,
    assert_refused,
    cells,
    count_arcs_at,
    count_pieces,
    output,
    piped,
    points,
    simple,
    source,
    vtk_to_numpy,
)

from isotopology import contour_tree, files
from isotopology.trees import image_of

VALUES = numpy.random.RandomState(1).permutation(120).reshape(4, 5, 6) - 60.0
FILTERS = {
    "ContourTree": {},
    "ReebGraph": {},
    "CriticalPoints": {},
    "UnfoldSaddles": {},
    "FlexibleIsosurface": {"Isovalue": 0.5},
    "SimplifyScalars": {"SimplifyThreshold": 9},
    "TopologyPreservingDecimation": {},
}


def tetrahedra(image):
    """The grid's own simplices as a mesh, with no help from the product."""
    ids = numpy.arange(image.GetNumberOfPoints()).reshape(image.GetDimensions()[::-1])
    steps, mesh = [-1, ids.shape[2], ids[0].size], piped(vtk.vtkAppendFilter(), image)
    mesh.Allocate(1)
    for start in ids[:-1, :-1, 1:].ravel():
        for order in ((0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)):
            mesh.InsertNextCell(
                vtk.VTK_TETRA, 4, numpy.cumsum([start] + [steps[i] for i in order]).tolist()
            )
    return mesh


def summary(data, **properties):
    """What each filter makes of the data, in terms that do not depend on the numbering."""
    properties.setdefault("Scalars", "Field")
    run = {
        name: getattr(simple, name)(Input=source(data), **own, **properties)
        for name, own in FILTERS.items()
    }
    result = [
        sorted(zip(a["DownScalar"], a["UpScalar"]))
        for a in (cells(run[name], 1) for name in ("ContourTree", "ReebGraph"))
    ]
    result.append(list(points(run["CriticalPoints"])["Scalar"]))
    result.append(output(run["FlexibleIsosurface"]).GetNumberOfCells())
    result.append(
        list(
            points(
                simple.ReebGraph(
                    Input=run["TopologyPreservingDecimation"], Scalars=properties["Scalars"]
                )
            )["Scalar"]
        )
    )
    simplified = simple.ContourTree(
        Input=run["SimplifyScalars"],
        Scalars=properties["Scalars"],
        TreeType="Split",
        MergePoints=properties.get("MergePoints", 0),
    )
    result.append(sorted(set(cells(simplified, 1)["Persistence"].round(6))))
    assert output(run["UnfoldSaddles"]).GetNumberOfCells() > 0
    return result


def messy_mesh():
    mesh = tetrahedra(image_of(VALUES))
    mesh.InsertNextCell(vtk.VTK_TETRA, 4, [mesh.GetCell(3).GetPointId(i) for i in (2, 0, 1, 3)])
    mesh.InsertNextCell(vtk.VTK_TETRA, 4, [0, 1, 1, 6])
    mesh.InsertNextCell(vtk.VTK_LINE, 2, [0, 1])
    mesh.GetCells().ConvertTo32BitStorage()
    return mesh


def turned_image():
    image = image_of(VALUES)
    image.SetExtent(-2, 3, 10, 14, 5, 8)
    image.SetSpacing(-1, 2, 0.5)
    image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    add(image.GetPointData(), "ArcId", numpy.zeros(120))
    return image


def blocks():
    result = vtk.vtkMultiBlockDataSet()
    for place, (first, last) in enumerate(((0, 2), (1, 4))):
        block = image_of(VALUES[first:last])
        block.SetSpacing(0.1, 0.1, 0.1)
        block.SetOrigin(0, 0, 0.2 + 0.1 * first)
        result.SetBlock(2 * place, block)
    result.SetBlock(3, vtk.vtkUnstructuredGrid())
    result.SetBlock(4, piped(vtk.vtkImageDataToPointSet(), image_of(VALUES, "Other")))
    return result


def partitions():
    result = vtk.vtkPartitionedDataSet()
    for place in range(2):
        result.SetPartition(
            place, piped(vtk.vtkImageDataToPointSet(), image_of(VALUES[place : 2 + 2 * place]))
        )
        vtk_to_numpy(result.GetPartition(place).GetPoints().GetData())[:, 2] += place
    return result


def separate_components():
    array, image = vtk.vtkSOADataArrayTemplate["float64"](), image_of(VALUES)
    array.DeepCopy(image.GetPointData().GetScalars())
    array.SetName("Field")
    image.GetPointData().SetScalars(array)
    return image


@pytest.mark.parametrize(
    "make",
    [
        messy_mesh,
        turned_image,
        blocks,
        partitions,
        separate_components,
        lambda: image_of(VALUES.astype("i1")),
        lambda: image_of(VALUES.astype("f4")),
    ],
)
def test_same_as_the_clean_form(make):
    assert summary(make()) == summary(image_of(VALUES))


def test_components_and_odd_names():
    image = image_of(VALUES)
    add(
        image.GetPointData(),
        "Vitesse à l'été",
        numpy.stack([VALUES.ravel() * 0, VALUES.ravel()], 1),
    )
    arcs = [
        cells(simple.ContourTree(Input=source(image), Scalars="Vitesse à l'été", Component=c), 1)
        for c in (1, -1)
    ]
    numpy.testing.assert_equal(arcs, [contour_tree(VALUES).arcs, contour_tree(abs(VALUES)).arcs])


def test_gaps_of_every_kind_agree():
    hole = numpy.zeros(VALUES.shape, bool)
    hole[:, 2, 2] = True
    hidden, cut = image_of(VALUES), tetrahedra(image_of(VALUES))
    add(hidden.GetPointData(), "vtkGhostType", hole.ravel().astype("u1") * 2)
    corners = vtk_to_numpy(cut.GetCells().GetConnectivityArray()).reshape(-1, 4)
    add(cut.GetCellData(), "vtkGhostType", hole.ravel()[corners].any(axis=1).astype("u1"))
    expected = summary(image_of(numpy.where(hole, numpy.nan, VALUES)))
    assert expected != summary(image_of(VALUES))
    assert summary(hidden) == summary(cut) == expected
    filled = source(image_of(numpy.where(hole, 1e20, VALUES).astype("f4")))
    tree = simple.ReebGraph(Input=filled, Scalars="Field", FillValue=1e20)
    assert sorted(zip(cells(tree, 1)["DownScalar"], cells(tree, 1)["UpScalar"])) == expected[1]
    assert (points(tree, 2)["ArcId"] == -1).tolist() == hole.ravel().tolist()


@pytest.mark.parametrize(
    "values",
    [
        VALUES.astype("i8") + 2**62,
        (VALUES + 60).astype("u8") + numpy.uint64(2**63),
        numpy.where(VALUES == 59, numpy.inf, numpy.where(VALUES == -60, -numpy.inf, VALUES)),
    ],
)
def test_extreme_values_keep_their_order(values):
    assert list(contour_tree(values).nodes["VertexId"]) == list(
        contour_tree(VALUES).nodes["VertexId"]
    )


def test_zeros_of_both_signs_are_one_plateau():
    assert list(contour_tree(numpy.copysign(0, VALUES)).nodes["VertexId"]) == [0, 119]


@pytest.mark.parametrize(
    "kind", [3, 5, 9, 10, 12, 13, 14, 15, 16, 21, 22, 23, 24, 25, 26, 27, 29, 42]
)
def test_cells_are_split_so_that_neighbours_agree(kind):
    maker = vtk.vtkCellTypeSource()
    maker.SetCellType(12 if kind == 42 else kind)
    maker.SetBlocksDimensions(3, 3, 3)
    maker.Update()
    mesh = maker.GetOutput()
    if kind == 42:
        mesh = vtk.vtkUnstructuredGrid()
        mesh.SetPoints(maker.GetOutput().GetPoints())
        for cell in map(maker.GetOutput().GetCell, range(27)):
            stream = [6] + [
                n
                for f in map(cell.GetFace, range(6))
                for n in [4] + [f.GetPointId(i) for i in range(4)]
            ]
            faces = vtk.vtkIdList()
            for number in stream:
                faces.InsertNextId(number)
            mesh.InsertNextCell(42, faces)
    places = vtk_to_numpy(mesh.GetPoints().GetData())
    add(mesh.GetPointData(), "Field", numpy.random.RandomState(kind).rand(len(places)))
    arcs = cells(simple.ContourTree(Input=source(mesh), Scalars="Field"), 1)
    extent = places.max(axis=0) - places.min(axis=0)
    assert arcs["Volume"].sum() == pytest.approx(extent[extent > 0].prod(), rel=1e-5)
    assert arcs["VertexCount"].sum() == len(places)
    # A crack between two cells would be a boundary inside the box.
    found = simple.CriticalPoints(Input=source(mesh), Scalars="Field")
    at = places[points(found)["VertexId"]][:, extent > 0]
    assert kind in (15, 16) or list(points(found)["OnBoundary"]) == list(
        ((at == 0) | (at == 3)).any(axis=1)
    )


def test_strips_and_polygons():
    sphere = vtk.vtkSphereSource()
    sphere.Update()
    surface = sphere.GetOutput()
    add(surface.GetPointData(), "Field", numpy.random.RandomState(0).rand(50))
    trees = [
        simple.ContourTree(Input=source(data), Scalars="Field")
        for data in (surface, piped(vtk.vtkStripper(), surface))
    ]
    assert list(points(trees[0])["VertexId"]) == list(points(trees[1])["VertexId"])


def test_cell_data_is_averaged():
    image = image_of(VALUES)
    add(image.GetCellData(), "Cells", numpy.random.RandomState(0).rand(60))
    trees = [
        simple.ContourTree(Input=source(image), Scalars=["CELLS", "Cells"]),
        simple.ContourTree(
            Input=source(piped(vtk.vtkCellDataToPointData(), image)), Scalars="Cells"
        ),
    ]
    numpy.testing.assert_allclose(points(trees[0])["Scalar"], points(trees[1])["Scalar"])


def test_a_name_alone_never_makes_paraview_convert_the_array():
    tree = simple.ContourTree(Input=source(image_of(VALUES)), Scalars=["CELLS", "Field"])
    numpy.testing.assert_equal(points(tree), contour_tree(VALUES).nodes)


def test_periodic_axes_and_merged_points_close_a_seam():
    ring = numpy.cos(numpy.arange(8) * numpy.pi / 4 + 0.1) * numpy.ones((3, 1))
    graph = simple.ReebGraph(Input=source(image_of(ring)), Scalars="Field", Periodic=[1, 0, 0])
    assert cells(graph, 1)["OnLoop"].sum() == 2 and cells(graph, 1)[
        "Volume"
    ].sum() == pytest.approx(16)
    apart = piped(shrink_by(1), tetrahedra(image_of(VALUES)))
    assert summary(apart, MergePoints=1)[:4] == summary(image_of(VALUES))[:4]


def shrink_by(factor):
    shrink = vtk.vtkShrinkFilter()
    shrink.SetShrinkFactor(factor)
    return shrink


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


def bad_inputs():
    cloud, broken, strings = (
        vtk.vtkPolyData(),
        tetrahedra(image_of(VALUES)),
        image_of(VALUES, "Other"),
    )
    cloud.SetPoints(broken.GetPoints())
    add(cloud.GetPointData(), "Field", VALUES.ravel())
    broken.InsertNextCell(vtk.VTK_TETRA, 4, [0, 1, 2, 120])
    words = vtk.vtkStringArray()
    words.SetName("Field")
    words.SetNumberOfValues(120)
    strings.GetPointData().AddArray(words)
    return [
        (cloud, "point cloud"),
        (broken, "only 120 points"),
        (strings, "does not hold numbers"),
        (image_of(VALUES, "Other"), "'Other'"),
        (vtk.vtkUnstructuredGrid(), "empty"),
        (image_of(VALUES * numpy.nan), "Every cell has a gap"),
        (vtk.vtkHyperTreeGrid(), "Resample"),
    ]


@pytest.mark.parametrize("name", FILTERS)
def test_bad_input_gets_one_error(name):
    for data, words in bad_inputs():
        assert_refused(
            getattr(simple, name)(Input=source(data), Scalars="Field", **FILTERS[name]), words
        )


@pytest.mark.parametrize("encode", [0, 1])
@pytest.mark.parametrize("compress", [0, 1])
def test_files_with_appended_data_open(encode, compress, tmp_path):
    (tmp_path / "scratch").mkdir()
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(tetrahedra(image_of(VALUES)))
    writer.SetFileName(str(tmp_path / "été 1.vtu"))
    writer.SetEncodeAppendedData(encode)
    writer.SetCompressorType(compress)
    writer.Write()
    assert list(
        points(files.open_data(tmp_path / "été 1.vtu", tmp_path / "scratch"))["Field"]
    ) == list(VALUES.ravel())
