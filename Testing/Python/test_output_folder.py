"""The command's folder holds one run's results, and nothing of the user's is lost."""
import csv
import os
import shutil

import numpy
import pytest
from helpers import ROOT, series
from test_commands import command

from isotopology.datasets import image_of
from isotopology.output_folder import OutputFolder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name[0] != ".")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def publish(folder, files, inputs=()):
    results = OutputFolder(folder, inputs)
    try:
        for name, content in files.items():
            (results.staging / name).parent.mkdir(exist_ok=True)
            (results.staging / name).write_bytes(content)
        results.replace_results(reserved=["picture.png"])
    finally:
        shutil.rmtree(results.staging)


def test_a_run_replaces_the_one_before_and_nothing_else(tmp_path):
    publish(tmp_path, {"a.csv": b"1", "b.csv": b"2", "blocks/0.vti": b"3", "edited.csv": b"4"})
    (tmp_path / "edited.csv").write_bytes(b"5")
    (tmp_path / "notes.txt").write_bytes(b"6")
    publish(tmp_path, {"a.csv": b"7"})
    assert contents(tmp_path) == {"a.csv": b"7", "edited.csv": b"5", "notes.txt": b"6"}
    assert not (tmp_path / "blocks").exists()


@pytest.mark.parametrize("name", ["a.csv", "b.csv", "picture.png", "blocks"])
def test_a_file_of_the_user_stops_the_run_before_any_change(name, tmp_path):
    publish(tmp_path, {"a.csv": b"1", "old.csv": b"2"})
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(OSError, match=f"would replace .*{name}"):
        publish(tmp_path, {"a.csv": b"3", "b.csv": b"4", "blocks/0.vti": b"5"})
    assert contents(tmp_path) == before


def test_a_result_that_is_the_input_stays(tmp_path):
    publish(tmp_path, {"mesh.vtu": b"1"})
    with pytest.raises(OSError, match="is an input"):
        publish(tmp_path, {"mesh.vtu": b"2"}, [tmp_path / "mesh.vtu"])
    publish(tmp_path, {"arcs.vtp": b"3"}, [tmp_path / "mesh.vtu"])
    assert contents(tmp_path) == {"mesh.vtu": b"1", "arcs.vtp": b"3"}


def test_the_command_does_not_replace_its_input(tmp_path):
    mesh = shutil.copy(ROOT / "Data" / "torus.vtu", tmp_path / "mesh.vtu")
    result = command(mesh, "--job", "decimate", "--output", tmp_path)
    assert result.returncode == 1 and "which is an input" in result.stderr
    assert os.listdir(tmp_path) == ["mesh.vtu"]
    assert mesh.read_bytes() == (ROOT / "Data" / "torus.vtu").read_bytes()


def test_jobs_follow_each_other_with_all_their_digits(tmp_path):
    y, x = numpy.indices((12, 12))
    steps = [101325 + 0.01 * numpy.exp(-((x - t) ** 2 + (y - 6) ** 2) / 9) for t in (5, 6)]
    series(map(image_of, steps), tmp_path / "in")
    folder = tmp_path / "out"
    for job in ("track", "features"):
        done = command(tmp_path / "in" / "series.pvd", "--job", job, "--output", folder)
        assert done.returncode == 0
    assert sorted(contents(folder)) == ["catalog.csv", "labels.vti", "picture.png", "surfaces.vtp"]
    result = command(tmp_path / "in" / "series.pvd", "--job", "evolution", "--output", folder)
    assert "to 101325.0" in result.stdout
    with open(folder / "matches.csv") as file:
        assert float(next(csv.DictReader(file))["HighScalar"]) in numpy.ravel(steps)
