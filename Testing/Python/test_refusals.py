"""Bad input gets one error with the cause, leaves nothing stale, and the next run works."""
import kinds
import numpy
import pytest
import vtk
from helpers import add, assert_refused, messages, output, series, simple, source
from kinds import VALUES

from isotopology.datasets import image_of

FILTERS = [
    "ContourTree",
    "ReebGraph",
    "CriticalPoints",
    "UnfoldSaddles",
    "FlexibleIsosurface",
    "SimplifyScalars",
    "TopologyPreservingDecimation",
]


def cloud():
    data = vtk.vtkUnstructuredGrid()
    data.SetPoints(kinds.curvilinear().GetPoints())
    add(data.GetPointData(), "Field", VALUES.ravel())
    return data


def broken():
    mesh = kinds.tetrahedra(image_of(VALUES))
    mesh.InsertNextCell(vtk.VTK_TETRA, 4, [0, 1, 2, 120])
    return mesh


def strings():
    image, words = image_of(VALUES, "Other"), vtk.vtkStringArray()
    words.SetName("Field")
    words.SetNumberOfValues(120)
    image.GetPointData().AddArray(words)
    return image


BAD = {
    "point cloud": cloud,
    "only 120 points": broken,
    "does not hold numbers": strings,
    "'Other'": lambda: image_of(VALUES, "Other"),
    "empty": vtk.vtkUnstructuredGrid,
    "Every cell has a gap": lambda: image_of(VALUES * numpy.nan),
    "vtkBezierHexahedron": lambda: kinds.box_of_cells(vtk.VTK_BEZIER_HEXAHEDRON),
}


@pytest.mark.parametrize("words", BAD)
@pytest.mark.parametrize("name", FILTERS)
def test_bad_input_gets_one_error(name, words):
    good = source(image_of(VALUES))
    proxy = getattr(simple, name)(Input=good, Scalars="Field")
    count = output(proxy).GetNumberOfPoints()
    proxy.Input = source(BAD[words]())
    assert_refused(proxy, words)
    proxy.Input = good
    assert output(proxy).GetNumberOfPoints() == count > 0


@pytest.mark.parametrize("name", ["TopologyLayout", "PersistenceDiagram", "ContourSpectrum"])
def test_what_has_no_arcs_is_refused(name):
    for make in (broken, strings):
        assert_refused(getattr(simple, name)(Input=source(make())), "Arcs port")


@pytest.mark.parametrize("name", [*FILTERS, "ContourEvolution"])
def test_a_failed_input_gives_its_own_error_and_nothing_stale(name, tmp_path):
    steps = [image_of(VALUES), image_of(-VALUES), image_of(VALUES * numpy.nan)]
    before = simple.SimplifyScalars(Input=series(steps[:2], tmp_path / "good"), Scalars="Field")
    proxy = getattr(simple, name)(Input=before, Scalars="Field")
    count = output(proxy).GetNumberOfPoints()
    good, before.Input = before.Input, series(steps, tmp_path / "bad")
    with messages(before) as first, messages(proxy) as second:
        proxy.UpdatePipeline(0 if name == "ContourEvolution" else 2)
    assert len(first) == 1 and second == []
    assert proxy.GetClientSideObject().GetOutputDataObject(0).GetNumberOfPoints() == 0
    before.Input = good
    assert output(proxy, time=0).GetNumberOfPoints() == count > 0
