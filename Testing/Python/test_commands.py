"""The command line, its pictures, and the stored index."""
import os
import re
import shutil
import subprocess
import sys

import numpy
import pytest
from helpers import ROOT, assert_like_baseline, assert_refused, output, series, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from isotopology import background, coarse, flags, ranges, vtkFlexibleIsosurfaceFilter, writing
from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of

STORED = ROOT / "Testing" / "Baseline" / "IndexVersion1"


def command(*arguments, display=None):
    """Without a display, the command starts one of its own."""
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    return subprocess.run(
        [sys.executable, "-m", "isotopology", *map(str, arguments)],
        env={**environment, **({"DISPLAY": display} if display else {})},
        capture_output=True,
        text=True,
        timeout=200,
    )


def assert_plain(result, warnings=0):
    """The job has succeeded, and has told only its progress and its own warnings."""
    others = [line for line in result.stderr.splitlines() if not re.search(r"\d(%| s)$", line)]
    assert result.returncode == 0 and len(others) == warnings, result
    assert all(line.startswith("Warning: ") for line in others), result


@pytest.mark.parametrize(
    "name, arguments, words, written",
    [
        ("blobs", ["blobs.vti"], "0 loops, 1 piece\n", "segmentation.vti"),
        ("torus_height", ["torus.vtu", "Height", "--job", "reeb"], "3 loops", "branches.csv"),
        (
            "blobs_decimated",
            ["blobs.vti", "--job", "decimate", "--reduction", "0.8"],
            "59,319 cells, as 355,914 tetrahedra before; 71,177 tetrahedra after",
            "mesh.vtu",
        ),
    ],
)
def test_jobs(name, arguments, words, written, tmp_path):
    result = command(ROOT / "Data" / arguments[0], *arguments[1:], "--output", tmp_path)
    assert_plain(result)
    assert words in result.stdout and (tmp_path / written).is_file()
    assert_like_baseline(tmp_path / "picture.png", name)


def test_a_warning_is_one_line_that_names_a_flag(tmp_path):
    result = command(ROOT / "Data" / "torus.vtu", "Distance", "--output", tmp_path)
    assert_plain(result, warnings=1)
    assert "3 loops" in result.stdout and "--job reeb" in result.stderr
    assert {"nodes.vtp", "arcs.vtp"} < {path.name for path in tmp_path.iterdir()}
    assert_like_baseline(tmp_path / "picture.png", "torus_distance")


def test_one_branch_on_a_flat_field_with_a_hole(tmp_path):
    y, x = numpy.indices((30, 40))
    numpy.save(tmp_path / "ramp.npy", numpy.where(x + y > 8, x + 0.3 * y, -1e35))
    assert_plain(command(tmp_path / "ramp.npy", "--fill-value", "-1e35", "--output", tmp_path))
    assert_like_baseline(tmp_path / "picture.png", "one_branch")


def test_a_stack_of_arrays_is_tracked(tmp_path):
    y, x = numpy.indices((24, 40))
    steps = [numpy.exp(-numpy.hypot(y - 9, x - 9 - t) / 4) for t in range(4)]
    numpy.save(tmp_path / "a.npy", steps)
    result = command(tmp_path / "a.npy", "--job", "track", "--output", tmp_path / "out")
    assert_plain(result)
    assert "is taken for time" in result.stdout and "1 track, with 0 births" in result.stdout


def test_evolution(tmp_path):
    """A drop that divides."""
    y, x = numpy.indices((24, 40))
    drops = [
        sum(numpy.exp(-((x - 20 - side * 2 * step) ** 2 + (y - 12) ** 2) / 30) for side in (-1, 1))
        for step in range(5)
    ]
    series(map(image_of, drops), tmp_path)
    arguments = "--job evolution --first 1 1 --last 2 2 --avoid-boundary".split()
    result = command(tmp_path / "series.pvd", *arguments, "--output", tmp_path)
    assert_plain(result)
    assert "1 piece at first, 2 at last" in result.stdout and "%" in result.stderr
    assert (tmp_path / "matches.csv").read_text().startswith('"MatchId"')
    assert_like_baseline(tmp_path / "picture.png", "evolution")


@pytest.mark.parametrize(
    "arguments, status, words",
    [
        (["Nope"], 1, "Its arrays: Density"),
        (["--job", "decimate", "--reduction", 2], 1, "--reduction is 2"),
        (["--periodic", "w"], 2, "--periodic takes"),
    ],
)
def test_a_failure_is_one_line(arguments, status, words, tmp_path):
    blobs = ROOT / "Data" / "blobs.vti"
    result = command(blobs, *arguments, "--output", tmp_path, display=os.environ["DISPLAY"])
    assert result.returncode == status and re.fullmatch(f"Error: .*{words}.*\n", result.stderr)


def test_what_a_reader_prints_stays_in_the_log(tmp_path):
    (tmp_path / "bad.ex2").write_text("garbage\n" * 20)
    result = command(tmp_path / "bad.ex2", "--output", tmp_path)
    assert result.returncode == 1 and re.fullmatch("Error: Cannot read .*\n", result.stderr)


def test_a_crash_is_one_line():
    script = """
import os, sys
from isotopology import command
command.run_job = lambda *arguments: os.abort()
sys.exit(command.main())
"""
    result = subprocess.run([sys.executable, "-c", script, "a.vti"], capture_output=True, text=True)
    assert result.returncode == 1 and re.fullmatch("Error: .*SIGABRT.*\n", result.stderr)


def test_help(capsys):
    with pytest.raises(SystemExit):
        flags.parse(["--help"])
    assert {"--job", "--fill-value", "--time"} < set(capsys.readouterr().out.split())


def evolution(folder, **properties):
    series = simple.OpenDataFile(str(STORED / "spirals.pvd"))
    return simple.ContourEvolution(
        Input=series, Scalars="Excitation", IndexDirectory=str(folder), **properties
    )


def test_an_index_of_version_1_opens(tmp_path):
    shutil.copytree(STORED / "index", tmp_path / "index")
    before = {path: path.stat().st_ino for path in (tmp_path / "index").iterdir()}
    stored, fresh = (
        arrays_of(output(evolution(folder), 1).GetRowData()) for folder in (tmp_path / "index", "")
    )
    numpy.testing.assert_equal(stored, fresh)
    assert len(stored["MatchId"]) > 0
    assert before == {path: path.stat().st_ino for path in (tmp_path / "index").iterdir()}


def test_an_index_of_version_1_gains_summaries_and_keeps_its_files(tmp_path):
    shutil.copytree(STORED / "index", tmp_path / "index")
    before = {path: path.stat().st_ino for path in (tmp_path / "index").iterdir()}
    settings = {"MinimumPersistence": 0.01, "SimplifySteps": 1}
    stored, fresh = (
        arrays_of(output(evolution(folder, **settings), 1).GetRowData())
        for folder in (tmp_path / "index", "")
    )
    numpy.testing.assert_equal(stored, fresh)
    after = {path: path.stat().st_ino for path in (tmp_path / "index").iterdir()}
    assert len(stored["MatchId"]) > 0 and before.items() < after.items()


def test_bad_queries_and_folders_are_refused(tmp_path):
    (tmp_path / "file").write_text("not a folder")
    assert_refused(evolution(tmp_path / "file" / "index"), "Cannot make the index folder")
    assert_refused(evolution("", FirstStep=2, LastStep=1), "LastStep")
    assert_refused(evolution("", AvoidBox=1, Box=[99, 100, 0, 1, 0, 1]), "holds no point")


def test_a_full_disk_is_named(tmp_path):
    script = f"""
import resource, signal
from test_commands import *
proxy = evolution({str(tmp_path)!r})
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))
assert_refused(proxy, "Cannot write to the index folder")
"""
    subprocess.run([sys.executable, "-B", "-c", script], check=True, capture_output=True)
    assert not list(tmp_path.iterdir())


def test_a_task_beside_the_picture_is_awaited_and_its_error_raised(tmp_path):
    def task():
        (tmp_path / "done").write_text("whole")
        raise OSError("no space")

    with pytest.raises(OSError, match="no space"):
        with background.meanwhile(task, tmp_path / "mark"):
            pass
    assert (tmp_path / "done").read_text() == "whole" and not (tmp_path / "mark").exists()


def test_remembered_ranges_change_no_file_and_go_with_the_values(tmp_path, monkeypatch):
    values = numpy.random.default_rng(1).normal(size=(50, 50, 50))
    quick = writing.write_data(image := image_of(values), tmp_path / "quick")
    array = image.GetPointData().GetArray(0)
    assert array.GetRange() == array.GetFiniteRange() == (values.min(), values.max())
    array.SetValue(0, 99)
    array.Modified()
    assert array.GetRange()[1] == array.GetFiniteRange()[1] == 99
    monkeypatch.setattr(ranges, "LARGE", values.size + 1)
    again = image_of(numpy.random.default_rng(1).normal(size=(50, 50, 50)))
    assert quick.read_bytes() == writing.write_data(again, tmp_path / "plain").read_bytes()


def test_a_coarse_copy_keeps_the_shape_of_a_contour(monkeypatch):
    monkeypatch.setattr(coarse, "CUBES", 12)
    contours = vtkFlexibleIsosurfaceFilter()
    contours.SetInputDataObject(image_of(numpy.linalg.norm(numpy.indices((41,) * 3) - 20, axis=0)))
    contours.SetIsovalue(17.01)
    contours.Update()
    fine = contours.GetOutputDataObject(0)
    copy = coarse.coarse_copy(fine, "BranchId")
    assert 0 < copy.GetNumberOfPolys() < fine.GetNumberOfPolys() / 10
    assert copy.GetCellData().GetArray("BranchId").GetNumberOfTuples() == copy.GetNumberOfPolys()
    places = vtk_to_numpy(copy.GetPoints().GetData()) - 20
    a, b, c = places[vtk_to_numpy(copy.GetPolys().GetConnectivityArray()).reshape(-1, 3).T]
    assert abs((numpy.cross(a, b) * c).sum() / 6) == pytest.approx(4 / 3 * numpy.pi * 17**3, 0.05)
    assert (vtk_to_numpy(copy.GetPointData().GetNormals()) * places).sum(axis=1).max() < -16
