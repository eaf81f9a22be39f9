"""Beyond their MemoryLimit, the filters ask for one extent after another, and give the same."""
import numpy
import pytest
import vtk
from helpers import add, cells, messages, output, points, rows, series, simple
from test_beyond_memory import SHAPE, SMALL, assert_same_tables, field
from vtk.util.numpy_support import numpy_to_vtk
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase

import isotopology
from isotopology.vtk_data import arrays_of
from isotopology.writing import write_data

Pipeline = vtk.vtkStreamingDemandDrivenPipeline
START = (-3, 0, 5)


def grid_of(values, is_rectilinear=False):
    grid = vtk.vtkRectilinearGrid() if is_rectilinear else vtk.vtkImageData()
    sizes = values.shape[::-1]
    grid.SetExtent([n for first, size in zip(START, sizes) for n in (first, first + size - 1)])
    if is_rectilinear:
        for axis, size in zip("XYZ", sizes):
            getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(numpy.arange(size) ** 1.1, True))
    else:
        grid.SetSpacing(0.5, 1, 2)
        grid.SetOrigin(3, 2, 1)
    add(grid.GetPointData(), "Field", values.ravel())
    add(grid.GetPointData(), "Other", field(9, values.shape).ravel())
    return grid


class ExtentSource(VTKPythonAlgorithmBase):
    """Gives just what it is asked for, and notes how many points that is."""

    def __init__(self, values, patience=10**9):
        super().__init__(nInputPorts=0, outputType="vtkImageData")
        self.values, self.patience, self.sizes = values, patience, []

    def RequestInformation(self, _request, _inputs, outputs):
        extent = [n for size in self.values.shape[::-1] for n in (0, size - 1)]
        outputs.GetInformationObject(0).Set(Pipeline.WHOLE_EXTENT(), extent, 6)
        outputs.GetInformationObject(0).Set(vtk.vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestData(self, _request, _inputs, outputs):
        extent = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_EXTENT())
        part = self.values[tuple(slice(extent[i], extent[i + 1] + 1) for i in (4, 2, 0))]
        self.sizes.append(part.size)
        if len(self.sizes) <= self.patience:
            self.GetOutputData(outputs, 0).SetExtent(extent)
            add(self.GetOutputData(outputs, 0).GetPointData(), "Field", part.ravel())
        return 1


def filter_on(source, name="FindFeatures", **properties):
    algorithm = getattr(isotopology, f"vtk{name}Filter")()
    algorithm.SetInputConnection(source.GetOutputPort())
    for key, value in {"Scalars": "Field", **properties}.items():
        getattr(algorithm, "Set" + key)(value)
    return algorithm


def test_no_more_is_read_or_labelled_than_is_asked_for():
    values = field(shape=(96, 100, 110))
    source, truth = ExtentSource(values), isotopology.find_features(values, MinimumPersistence=6)
    finder, part = filter_on(source, MinimumPersistence=6, MemoryLimit=8), vtk.vtkExtractVOI()
    finder.Update()
    assert max(source.sizes) < values.size / 2 and 0 <= sum(source.sizes) - values.size < 100
    assert finder.GetSummary() == truth.summary and not finder.GetLabels().GetNumberOfPoints()

    source.sizes.clear()
    part.SetInputConnection(finder.GetOutputPort(2))
    part.SetVOI(5, 60, 40, 49, 90, 90)
    part.Update()
    assert finder.GetLabels().GetNumberOfPoints() == 560 and sum(source.sizes) < 600
    found, cuts = arrays_of(part.GetOutput().GetPointData()), numpy.s_[90, 40:50, 5:61]
    assert found["FeatureId"].tolist() == truth.labels[cuts].ravel().tolist()
    assert found["Field"].tolist() == values[cuts].ravel().tolist()

    finder.SetMinimumPersistence(9)
    finder.Update()
    assert sum(source.sizes) < 700
    assert finder.GetSummary() == isotopology.find_features(values, MinimumPersistence=9).summary


def test_a_failed_read_is_one_error_and_an_abort_is_none():
    source = ExtentSource(field(shape=(96, 100, 110)), patience=2)
    finder, errors = filter_on(source, MemoryLimit=8), []
    finder.AddObserver("ErrorEvent", lambda *_: errors.append(1))
    finder.Update()
    assert errors == [1] and not finder.GetCatalog().GetNumberOfRows()

    def abort(*_):
        finder.SetAbortExecute(finder.GetProgress() > 0.3)

    source.patience = 10**9
    source.Modified()
    observer = finder.AddObserver("ProgressEvent", abort)
    finder.Update()
    assert errors == [1] and not finder.GetCatalog().GetNumberOfRows()
    finder.RemoveObserver(observer)
    finder.Update()
    assert errors == [1] and finder.GetCatalog().GetNumberOfRows() > 100


def assert_same_ports(found, truth, tables, time=None):
    for port in tables:
        assert_same_tables(rows(found, port), rows(truth, port))
    labels = [output(own, 2, time) for own in (found, truth)]
    assert labels[0].GetBounds() == labels[1].GetBounds()
    assert_same_tables(*(arrays_of(own.GetPointData()) for own in labels))
    first, second = (output(own, 0, time) for own in (found, truth))
    assert first.GetNumberOfPoints() == second.GetNumberOfPoints() > 3
    assert first.GetNumberOfCells() == second.GetNumberOfCells()
    numpy.testing.assert_allclose(first.GetBounds(), second.GetBounds())


@pytest.mark.parametrize("is_rectilinear", [False, True])
def test_a_reader_gives_what_memory_does(is_rectilinear, tmp_path):
    grid = grid_of(field(), is_rectilinear)
    reader = simple.OpenDataFile(str(write_data(grid, tmp_path / "grid")))
    settings = {"Statistics": ["Other"], "Periodic": [0, 1, 0], "Features": [0, 2]}
    settings.update(Scalars="Field", Mask="Other", FillValue=[1], Region="Basin")
    found, truth = (simple.FindFeatures(reader, MemoryLimit=n, **settings) for n in (SMALL, 0))
    with messages(found) as told:
        assert_same_ports(found, truth, [1])
        found.MemoryLimit = 0
        assert_same_ports(found, truth, [1])
    assert not told


def test_tracks(tmp_path):
    steps = [grid_of(numpy.roll(field(seed), seed, axis=2)) for seed in range(3)]
    reader = series(steps, tmp_path)
    found, truth = (
        simple.TrackFeatures(reader, Scalars="Field", MemoryLimit=limit) for limit in (SMALL, 0)
    )
    for time in (1, 2):
        assert_same_ports(found, truth, [1, 4], time)


def test_a_split_tree(tmp_path):
    reader = simple.OpenDataFile(str(write_data(grid_of(field(), True), tmp_path / "grid")))
    settings = {"Scalars": "Field", "TreeType": "Split", "SimplifyThreshold": 5}
    found, truth = (simple.ContourTree(reader, MemoryLimit=n, **settings) for n in (SMALL, 0))
    for read, port in ((points, 0), (cells, 1), (points, 2)):
        assert_same_tables(read(found, port), read(truth, port))
    assert len(cells(truth, 1)["ArcId"]) > 9
    numpy.testing.assert_allclose(*(output(own, 1).GetBounds() for own in (found, truth)))


def test_a_field_on_the_cells_is_read_whole_with_a_warning(tmp_path):
    grid = grid_of(field())
    add(grid.GetCellData(), "OnCells", field(3, tuple(size - 1 for size in SHAPE)).ravel())
    reader = simple.OpenDataFile(str(write_data(grid, tmp_path / "grid")))
    found, truth = (simple.FindFeatures(reader, Scalars="OnCells", MemoryLimit=n) for n in (1, 0))
    with messages(found) as told:
        assert_same_ports(found, truth, [1])
    assert len(told) == 1 and "read whole" in told[0]
