"""Under MPI, in a VTK program, in pvbatch, and behind pvserver."""
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import finish, run_on_ranks

JOB = """
from paraview import servermanager
from paraview.simple import *
import isotopology
{start}
isotopology.load(globals())
image = Wavelet()
for data in (image, GhostCellsGenerator(Input=Tetrahedralize(Input=image))):
    tree = ContourTree(Input=data, Scalars="RTData", MaximumBranches=12)
    arcs = OutputPort(tree, 1)
    contours = FlexibleIsosurface(Input=data, Arcs=arcs, Scalars="RTData", Mode="Arcs")
    critical = CriticalPoints(Input=data, Scalars="RTData")
    results = [tree, contours, critical, TopologyLayout(Input=arcs)]
    for result in results:
        result.UpdatePipeline()
    counts = [result.GetDataInformation().GetNumberOfCells() for result in results]
    rows = servermanager.Fetch(PersistenceDiagram(Input=arcs)).GetNumberOfRows()
    print("result", counts, rows, OutputPort(tree, 2).PointData["BranchId"].GetRange())
SimplifyScalars(Input=image, Scalars="RTData", SimplifyThreshold=9).UpdatePipeline()
ContourTree(Input=image, Scalars="Nope").UpdatePipeline()
"""
EXPLORING = """
made = isotopology.explore(image, MaximumBranches=4)
made.contours.Branches = [0, 2]
RenderAllViews()
from isotopology.IsoTopologyExplore import vtkSMExploration
clicks = vtkSMExploration()
clicks.Find(made.tree.SMProxy)
found = [
    [clicks.GetBranchAt(view.SMProxy, x, view.ViewSize[1] / 2) for x in range(0, 600, 15)]
    for view in (made.view, made.drawing_view)
]
assert min(map(max, found)) >= 0
print("result", found)
"""


def write_job(folder, start="", end=EXPLORING):
    (folder / "job.py").write_text(JOB.format(start=start) + end)
    return folder / "job.py"


def results_in(text):
    results = [line for line in text.splitlines() if line.startswith("result")]
    assert len(results) >= 2, text
    return results


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    return results_in(finish(run_on_ranks(1, "pvbatch", write_job(tmp_path_factory.mktemp("job")))))


@pytest.mark.parametrize("count", [1, 2, 3, 4, 8])
def test_ranks_give_the_serial_results(count):
    script = Path(__file__).with_name("cases.py")
    text = finish(run_on_ranks(count, sys.executable, "-B", script, options=["--bind-to", "none"]))
    assert text.count("passed") == count


def test_pvbatch(serial, tmp_path):
    text = finish(run_on_ranks(3, "pvbatch", write_job(tmp_path, end="")))
    assert results_in(text) == serial[:2]
    assert text.count("gathered on rank 0") == text.count("ERR|") == 1, text


def test_a_client_of_two_server_ranks(serial, tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = run_on_ranks(2, "pvserver", f"--server-port={port}", "--hostname=127.0.0.1")
    try:
        assert any("Accepting connection" in line for line in server.stdout)
        job = write_job(tmp_path, f'Connect("127.0.0.1", {port})')
        client = subprocess.run(["pvpython", job], capture_output=True, text=True, timeout=120)
        assert client.returncode == 0 and results_in(client.stdout) == serial, client
        finish(server, 60)
    finally:
        server.terminate()
