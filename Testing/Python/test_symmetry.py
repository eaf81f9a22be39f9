"""A feature's measures do not depend on how its cells are split, turned or numbered."""
import math

import numpy
import pytest
import vtk
from helpers import add, piped
from numpy.testing import assert_allclose
from scipy import ndimage
from skimage import measure
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

import isotopology
from isotopology.datasets import image_of
from isotopology.running import configure
from isotopology.vtk_data import arrays_of

COLUMNS = ("PointCount", "Volume", "Area", "Axes", "TouchesBoundary")


def porous(shape, with_gaps):
    random = numpy.random.RandomState(1)
    field = ndimage.gaussian_filter(random.randn(*shape), 1.2)
    return numpy.where(random.rand(*shape) < 0.03 * with_gaps, numpy.nan, field)


def catalog_of(data, **properties):
    finder = isotopology.vtkFindFeaturesFilter()
    piped(configure(finder, {"Scalars": "Field", "NumberOfFeatures": 6, **properties}), data)
    return arrays_of(finder.GetCatalog().GetRowData())


def assert_same(found, expected):
    assert expected.row_count == 6
    for column in COLUMNS:
        assert_allclose(found[column], expected[column], atol=1e-9, err_msg=column)


def renumbered(mesh, seed):
    order = numpy.random.RandomState(seed).permutation(mesh.GetNumberOfPoints())
    copy = vtk.vtkUnstructuredGrid()
    copy.DeepCopy(mesh)
    copy.GetPoints().SetData(numpy_to_vtk(vtk_to_numpy(mesh.GetPoints().GetData())[order], True))
    add(copy.GetPointData(), "Field", arrays_of(mesh.GetPointData())["Field"][order])
    corners = vtk_to_numpy(copy.GetCells().GetConnectivityArray())
    corners[:] = order.argsort()[corners]
    return copy


@pytest.mark.parametrize("shape", [(30, 34), (12, 13, 14)])
@pytest.mark.parametrize("with_gaps", [False, True])
@pytest.mark.parametrize("connectivity", ["Corners", "Faces"])
def test_an_image_its_mirror_its_grid_and_its_mesh_agree(shape, with_gaps, connectivity):
    field = porous(shape, with_gaps)
    image = image_of(field)
    expected = catalog_of(image, Connectivity=connectivity)
    mesh = piped(vtk.vtkAppendFilter(), image)
    grid = piped(vtk.vtkImageDataToPointSet(), image_of(field[::-1]))
    for data in (image_of(field[..., ::-1]), image_of(field.T), grid, renumbered(mesh, 0)):
        assert_same(catalog_of(data, Connectivity=connectivity), expected)


@pytest.mark.parametrize("cell", [vtk.VTK_WEDGE, vtk.VTK_PYRAMID, vtk.VTK_HEXAHEDRON])
def test_renumbering_a_mesh_changes_no_measure(cell):
    source = vtk.vtkCellTypeSource()
    source.SetCellType(cell)
    source.SetBlocksDimensions(7, 8, 9)
    source.Update()
    mesh = source.GetOutput()
    add(mesh.GetPointData(), "Field", numpy.random.RandomState(0).rand(mesh.GetNumberOfPoints()))
    assert_same(catalog_of(renumbered(mesh, 1), Region="Basin"), catalog_of(mesh, Region="Basin"))
    whole = catalog_of(mesh, Region="Basin", NumberOfFeatures=1)
    assert_allclose([whole["Volume"][0], whole["Area"][0]], [7 * 8 * 9, 2 * (56 + 72 + 63)])


def test_a_binary_ball_has_the_area_that_marching_cubes_gives_it():
    ball = (numpy.mgrid[-20:21, -20:21, -20:21] ** 2).sum(axis=0) < 15**2
    area = isotopology.find_features(ball).catalog["Area"][0]
    points, triangles, _, _ = measure.marching_cubes(ball, 0.5)
    assert area == pytest.approx(measure.mesh_surface_area(points, triangles), rel=0.02)
    assert area == pytest.approx(4 * math.pi * 15**2, rel=0.06)
