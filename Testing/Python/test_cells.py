"""Cells that are hard to split, components by name, and meshes whose points were never merged."""
import numpy
import pytest
import vtk

import kinds
from helpers import add, cells, messages, output, piped, points, simple, source, vtk_to_numpy
from kinds import VALUES

from isotopology.datasets import image_of


def one_cell(kind, places):
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(vtk.vtkPoints())
    for place in places:
        mesh.GetPoints().InsertNextPoint(*place, *[0] * (3 - len(place)))
    mesh.InsertNextCell(kind, len(places), list(range(len(places))))
    return kinds.with_random_field(mesh, 0)


def arcs_of(data):
    return cells(simple.ContourTree(Input=source(data), Scalars="Field"), 1)


@pytest.mark.parametrize("kind", [vtk.VTK_QUAD, vtk.VTK_POLYGON])
@pytest.mark.parametrize("turn", range(4))
def test_a_concave_quadrilateral_is_split_inside(kind, turn):
    corners = numpy.roll([(0, 0), (2, 1), (4, 0), (2, 3)], turn, axis=0)
    mesh = one_cell(kind, corners)
    for data in (mesh, piped(vtk.vtkGeometryFilter(), mesh)):
        assert arcs_of(data)["Volume"].sum() == pytest.approx(4)


def lagrange_places(kind, count, degrees):
    cell = vtk.vtkGenericCell.InstantiateCell(kind)
    cell.GetPointIds().SetNumberOfIds(count)
    cell.GetPoints().SetNumberOfPoints(count)
    if kind in (70, 72, 73):
        cell.SetOrder(*(degrees[:2] if kind == 70 else degrees), *([count] if kind == 73 else []))
    cell.Initialize()
    return numpy.reshape(cell.GetParametricCoords(), (-1, 3))


@pytest.mark.parametrize(
    "kind, count, degrees, volume",
    [
        (vtk.VTK_LAGRANGE_QUADRILATERAL, 9, (2, 2, 1), 1),
        (vtk.VTK_LAGRANGE_QUADRILATERAL, 16, (1, 7, 0), 1),
        (vtk.VTK_LAGRANGE_HEXAHEDRON, 24, (1, 2, 3), 1),
        (vtk.VTK_LAGRANGE_WEDGE, 30, (3, 3, 2), 1 / 2),
        (vtk.VTK_LAGRANGE_TRIANGLE, 7, (2, 2, 2), 1 / 2),
        (vtk.VTK_LAGRANGE_TETRAHEDRON, 15, (2, 2, 2), 1 / 6),
        (vtk.VTK_LAGRANGE_WEDGE, 21, (2, 2, 2), 1 / 2),
    ],
)
def test_lagrange_cells_are_split_through_all_their_points(kind, count, degrees, volume):
    mesh = one_cell(kind, lagrange_places(kind, count, degrees))
    add(mesh.GetCellData(), "Degrees", [degrees])
    mesh.GetCellData().SetActiveHigherOrderDegrees("Degrees")
    arcs = arcs_of(mesh)
    assert arcs["Volume"].sum() == pytest.approx(volume, rel=1e-5)
    assert arcs["VertexCount"].sum() == count

    # A crack inside the cell would put an inner point on the boundary.
    places = vtk_to_numpy(mesh.GetPoints().GetData())
    add(mesh.GetPointData(), "Field", numpy.linalg.norm(places - places.mean(axis=0), axis=1))
    lowest = points(simple.CriticalPoints(Input=source(mesh), Scalars="Field"))["OnBoundary"][0]
    assert lowest == (1 in degrees[: 2 if kind == vtk.VTK_LAGRANGE_QUADRILATERAL else 3])


@pytest.mark.parametrize(
    "count, name, component",
    [(3, "V_X", 0), (3, "V_z", 2), (3, "V_Magnitude", -1), (6, "V_XZ", 5), (4, "V_3", 3),
     (2, "V_wet_mass", 1)],
)
def test_a_component_goes_by_the_name_that_paraview_shows(count, name, component):
    image = image_of(VALUES, "Other")
    add(image.GetPointData(), "V", numpy.random.RandomState(0).rand(120, count))
    image.GetPointData().GetArray("V").SetComponentName(1, "wet_mass")
    named = {"Input": source(image), "Scalars": name}
    numbered = {"Input": source(image), "Scalars": "V", "Component": component}
    numpy.testing.assert_equal(*(points(simple.ContourTree(**own)) for own in (named, numbered)))
    flat = [
        points(simple.SimplifyScalars(**own, SimplifyThreshold=0.3)) for own in (named, numbered)
    ]
    numpy.testing.assert_equal(flat[0][name], flat[1]["V"])
    assert flat[0]["V"].shape == (120, count)
    contours = points(simple.FlexibleIsosurface(**named, Isovalue=0.8))
    numpy.testing.assert_allclose(contours[name], 0.8)


@pytest.mark.parametrize("name", ["ContourTree", "CriticalPoints", "TopologyPreservingDecimation"])
def test_cells_with_points_of_their_own_are_joined(name):
    def result(**properties):
        proxy = getattr(simple, name)(Input=source(kinds.apart()), Scalars="Field", **properties)
        with messages(proxy) as found:
            output(proxy)
        assert not found
        return {name: list(values) for name, values in points(proxy).items()}

    assert result() == result(JoinSeams=0, MergePoints=1) != result(JoinSeams=0)
