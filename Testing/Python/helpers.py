import contextlib
import os
import shutil
import subprocess
from pathlib import Path

import numpy
import pytest
import vtk
from paraview import simple
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

import isotopology
from isotopology.plugin import output
from isotopology.vtk_data import arrays_of
from isotopology.writing import write_data

isotopology.load()
ROOT = Path(__file__).parents[2]
DATA = Path(os.environ.get("ISOTOPOLOGY_DATA", "missing"))
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="ISOTOPOLOGY_DATA names no folder")


def source(data):
    producer = simple.PVTrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    return producer


def add(attributes, name, values):
    array = numpy_to_vtk(numpy.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def piped(algorithm, data):
    algorithm.SetInputDataObject(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def series(steps, folder):
    """A reader of datasets as time steps."""
    folder.mkdir(exist_ok=True)
    entries = ""
    for step, data in enumerate(steps):
        entries += (
            f'<DataSet timestep="{step}" file="{write_data(data, folder / str(step)).name}"/>'
        )
    text = f'<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>'
    (folder / "series.pvd").write_text(text)
    return simple.OpenDataFile(str(folder / "series.pvd"))


def points(proxy, port=0, time=None):
    return arrays_of(output(proxy, port, time).GetPointData())


def rows(proxy, port=0):
    return arrays_of(output(proxy, port).GetRowData())


def cells(proxy, port=0):
    return arrays_of(output(proxy, port).GetCellData())


def count_pieces(data):
    pieces = vtk.vtkConnectivityFilter()
    pieces.SetExtractionModeToAllRegions()
    piped(pieces, data)
    return pieces.GetNumberOfExtractedRegions()


def count_arcs_at(arcs, level):
    return int(((arcs["DownScalar"] < level) & (level < arcs["UpScalar"])).sum())


@contextlib.contextmanager
def messages(proxy):
    """Collects a filter's errors and warnings."""
    found = []

    @vtk.calldata_type(vtk.VTK_STRING)
    def collect(_caller, _event, text):
        found.append(text)

    for event in ("ErrorEvent", "WarningEvent"):
        proxy.GetClientSideObject().AddObserver(event, collect)
    yield found


def assert_refused(proxy, words):
    with messages(proxy) as found:
        proxy.UpdatePipeline()
    assert len(found) == 1 and words in found[0], found
    assert proxy.GetDataInformation().GetNumberOfPoints() == 0


def run_on_ranks(count, *command, options=()):
    """Runs a program under MPI, on this machine and over shared memory."""
    launcher = "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader"
    # Open MPI 5 does not start if its launcher is limited to the loopback interface.
    if ") 4." in subprocess.check_output(["mpirun", "--version"], text=True):
        launcher += " --mca oob_tcp_if_include lo"
    arguments = [*launcher.split(), *options, "-np", str(count), *map(str, command)]
    return subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def finish(process, seconds=600):
    """Returns all that a process printed. It must succeed in time."""
    try:
        text = process.communicate(timeout=seconds)[0]
    except subprocess.TimeoutExpired:
        process.terminate()
        pytest.fail("It hangs: " + process.communicate()[0][-4000:])
    assert process.returncode == 0, text[-4000:]
    return text


def pixels(path):
    reader = vtk.vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())[:, :3].astype(int)


def assert_like_baseline(path, name):
    baseline = ROOT / "Testing" / "Baseline" / f"{name}.png"
    if os.environ.get("ISOTOPOLOGY_RENEW"):
        shutil.copy(path, baseline)
    changed = (abs(pixels(path) - pixels(baseline)).max(axis=1) > 40).mean()
    assert changed < 0.002, f"{path} differs from {baseline} in {changed:.2%} of its pixels"
