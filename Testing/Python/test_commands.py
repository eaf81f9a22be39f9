"""The command line, its pictures, and the stored index."""
import os
import shutil
import subprocess
import sys

import numpy
import pytest
from helpers import ROOT, assert_like_baseline, assert_refused, output, simple

from isotopology.trees import arrays_of

STORED = ROOT / "Testing" / "Baseline" / "IndexVersion1"


def command(*arguments):
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    return subprocess.run(
        [sys.executable, "-m", "isotopology", *map(str, arguments)],
        env=environment,
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize(
    "name, arguments, words",
    [
        ("blobs", ["blobs.vti"], "0 loops"),
        ("torus_height", ["torus.vtu", "Height", "--job", "reeb"], "3 loops"),
        ("torus_distance", ["torus.vtu", "Distance", "--job", "reeb"], "3 loops"),
        ("blobs_decimated", ["blobs.vti", "--job", "decimate"], "cells left"),
    ],
)
def test_jobs(name, arguments, words, tmp_path):
    result = command(ROOT / "Data" / arguments[0], *arguments[1:], "--output", tmp_path)
    assert result.returncode == 0 and words in result.stdout and "WARN" not in result.stderr, result
    assert_like_baseline(tmp_path / "picture.png", name)


def test_a_failure_is_named(tmp_path):
    result = command(ROOT / "Data" / "blobs.vti", "Nope", "--output", tmp_path)
    assert result.returncode == 1 and "Its arrays: Density" in result.stderr


def test_evolution_and_help(tmp_path):
    result = command(STORED / "spirals.pvd", "--job", "evolution", "--output", tmp_path)
    assert result.returncode == 0 and "matches" in result.stdout and "%" in result.stderr, result
    assert (tmp_path / "matches.csv").read_text().startswith('"MatchId"')
    assert "--job" in command("--help").stdout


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
