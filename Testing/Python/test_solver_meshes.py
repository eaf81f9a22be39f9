"""Meshes in the order in which solvers write them, and values on their cells."""
import numpy
import pytest
import vtk

import kinds
from helpers import add, cells, output, piped, points, rows, simple, source, vtk_to_numpy

SIZE = 7
POLYHEDRA = 42
KINDS = {
    "hexahedra": [12],
    "tetrahedra": [10],
    "wedges": [13],
    "mixed": [12, 14],
    "polyhedra": [POLYHEDRA],
    "quadrilaterals": [9],
    "triangles": [5],
}


def cubes_of(kind):
    maker = vtk.vtkCellTypeSource()
    maker.SetCellType(12 if kind == POLYHEDRA else kind)
    maker.SetBlocksDimensions(SIZE, SIZE, SIZE)
    maker.Update()
    return maker.GetOutput()


def box_of(name, seed=None):
    """One box of unit cubes for each type of cell, side by side. A seed shuffles it all."""
    merge = vtk.vtkAppendFilter()
    merge.MergePointsOn()
    for place, kind in enumerate(KINDS[name]):
        part = cubes_of(kind)
        vtk_to_numpy(part.GetPoints().GetData())[:, 0] += SIZE * place
        merge.AddInputData(part)
    merge.Update()
    given, mesh = merge.GetOutput(), vtk.vtkUnstructuredGrid()
    order = numpy.arange if seed is None else numpy.random.RandomState(seed).permutation
    ids = order(given.GetNumberOfPoints())
    mesh.SetPoints(vtk.vtkPoints())
    for point in numpy.argsort(ids):
        mesh.GetPoints().InsertNextPoint(given.GetPoint(point))
    for cell in map(given.GetCell, order(given.GetNumberOfCells())):
        if name == "polyhedra":
            stream = [6] + [n for f in range(6) for n in [4, *ids[corners_of(cell.GetFace(f))]]]
            mesh.InsertNextCell(POLYHEDRA, id_list(stream))
        else:
            mesh.InsertNextCell(cell.GetCellType(), id_list(ids[corners_of(cell)]))
    return mesh


def corners_of(cell):
    return [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]


def id_list(numbers):
    ids = vtk.vtkIdList()
    for number in numbers:
        ids.InsertNextId(number)
    return ids


def places_of(data):
    return vtk_to_numpy(data.GetPoints().GetData()).astype(float)


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("name", KINDS)
def test_blocks_of_cells_have_their_own_volume_and_area(name, seed):
    mesh = box_of(name, seed)
    is_flat = name in ("quadrilaterals", "triangles")
    centers = places_of(piped(vtk.vtkCellCenters(), mesh))[:, : 2 if is_flat else 3]
    inner = ((centers > 3) & (centers < 6)).all(axis=1)
    # It meets the inner block along an edge or at a corner, which does not join them.
    corner = (centers < 3).all(axis=1) & (centers[:, 0] > 1)
    add(mesh.GetCellData(), "Field", 2.0 * inner + corner)
    found = simple.FindFeatures(Input=source(mesh), Scalars="Field")
    catalog = rows(found, 1)
    assert list(catalog["Volume"]) == pytest.approx([9, 6] if is_flat else [27, 18])
    assert list(catalog["Area"]) == pytest.approx([12, 10] if is_flat else [54, 42])
    assert list(catalog["TouchesBoundary"]) == [0, 1]
    assert numpy.array_equal(cells(found, 2)["FeatureId"], 2 * corner + inner - 1)


def test_a_region_of_cells_goes_on_from_one_type_to_another():
    mesh = box_of("mixed", 2)
    centers = places_of(piped(vtk.vtkCellCenters(), mesh))
    add(mesh.GetCellData(), "Field", 1.0 * (abs(centers - [SIZE, 3, 3]) < 2).all(axis=1))
    catalog = rows(simple.FindFeatures(Input=source(mesh), Scalars="Field"), 1)
    assert [*catalog["Volume"], *catalog["Area"]] == pytest.approx([64, 96])


@pytest.mark.parametrize("name", KINDS)
def test_the_features_of_points_do_not_depend_on_their_order(name):
    def catalog_of(mesh):
        phases = places_of(mesh) @ numpy.random.RandomState(0).randn(3, 6)
        add(mesh.GetPointData(), "Field", numpy.sin(phases).sum(axis=1))
        return rows(simple.FindFeatures(Input=source(mesh), NumberOfFeatures=5, Scalars="Field"), 1)

    ordered, shuffled = catalog_of(box_of(name)), catalog_of(box_of(name, 3))
    assert len(ordered["Volume"]) > 2
    for column in ("PeakPosition", "Persistence", "PointCount", "TouchesBoundary"):
        assert numpy.array_equal(ordered[column], shuffled[column]), column


def test_shuffled_hexahedra_have_the_tree_of_their_simplices():
    mesh = kinds.with_random_field(box_of("hexahedra", 4), 0)
    simplices = simple.TopologyPreservingDecimation(
        Input=source(mesh), Scalars="Field", TargetReduction=0
    )
    assert output(simplices).GetNumberOfCells() == 6 * SIZE**3
    trees = [simple.ContourTree(Input=data, Scalars="Field") for data in (source(mesh), simplices)]
    assert numpy.array_equal(*(points(tree)["Scalar"] for tree in trees))
    assert numpy.array_equal(*(points(tree, 2)["ArcId"] for tree in trees))
    assert numpy.allclose(*(cells(tree, 1)["Volume"] for tree in trees))
