"""The installed wheel, in a Python that has no VTK. Utilities/wheel.sh runs it."""
import csv
import subprocess
import sys
from pathlib import Path

import numpy
import pytest

import isotopology

PACKAGE = Path(isotopology.__file__).parent
Y, X = numpy.indices((30, 50))
# Two cones, which move to the right.
STEPS = numpy.array(
    [
        numpy.maximum(6 - numpy.hypot(Y - 9, X - 10 - t), 5 - numpy.hypot(Y - 20, X - 30 - t))
        for t in range(3)
    ]
).clip(0)


def command(*arguments):
    program = Path(sys.executable).with_name("isotopology")
    return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True)


def test_every_function_runs():
    image = STEPS[0]
    peaks = isotopology.find_features(image, surfaces=True).catalog["PeakPosition"]
    assert peaks.tolist() == [[9, 10], [20, 30]]
    assert len(isotopology.track_features(STEPS)) == 2
    for graph_of in (isotopology.contour_tree, isotopology.reeb_graph):
        assert graph_of(image, SimplifyThreshold=2).nodes["Scalar"][-2:].tolist() == [5, 6]
    assert isotopology.critical_points(image)["Scalar"][-1] == 6
    assert isotopology.simplify(image, 5.5)[20, 30] < 1
    assert set(isotopology.contours(image, 2.5).cell_arrays["ContourId"]) == {0, 1}
    assert isotopology.decimate(image).numbers["Reduction"] > 0.5
    assert isotopology.persistence(image).betti(2).tolist() == [1, 2, 0]
    assert len(isotopology.contour_evolution(STEPS, MinimumPersistence=2)) > 0


def test_it_carries_its_libraries_and_its_types():
    loaded = Path("/proc/self/maps").read_text()
    assert f"{PACKAGE}/libtbb" in loaded and list(PACKAGE.glob("libzstd*"))
    assert (PACKAGE / "py.typed").exists() and (PACKAGE / "_core.pyi").exists()


@pytest.mark.parametrize(
    "use", [lambda: isotopology.vtkContourTreeFilter, isotopology.load, isotopology.explore]
)
def test_what_needs_vtk_says_so(use):
    with pytest.raises(ImportError, match="needs .* conda package"):
        use()


def test_the_command_writes_tables_and_labels(tmp_path):
    numpy.save(tmp_path / "image.npy", STEPS[0])
    result = command(tmp_path / "image.npy", "--job", "features", "--output", tmp_path / "out")
    assert "2 of 2 peaks" in result.stdout, result.stderr
    rows = list(csv.DictReader((tmp_path / "out" / "catalog.csv").read_text().splitlines()))
    assert [float(rows[0][f"PeakPosition:{axis}"]) for axis in range(3)] == [10, 9, 0]
    labels = numpy.load(tmp_path / "out" / "labels.npy")
    assert labels[[9, 20, 0], [10, 30, 0]].tolist() == [0, 1, -1]


@pytest.mark.parametrize("job", ["tree", "reeb", "track", "decimate", "evolution", "persistence"])
def test_the_other_jobs_of_the_command(job, tmp_path):
    numpy.save(tmp_path / "steps.npy", STEPS)
    result = command(tmp_path / "steps.npy", "--job", job, "--output", tmp_path / "out")
    assert result.returncode == 0 and "Wrote" in result.stdout, result.stderr


def test_the_command_runs_without_a_fork_and_refuses_a_mesh(tmp_path):
    (tmp_path / "mesh.vtu").write_text("<VTKFile/>")
    script = "from isotopology.command import *; background.CAN_FORK = False; exit(main())"
    result = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "mesh.vtu"], capture_output=True, text=True
    )
    assert result.returncode == 1 and "mesh.vtu needs ParaView" in result.stderr
