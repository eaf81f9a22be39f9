"""Every example runs, and says and draws what it should."""
import subprocess
import sys

import pytest
from helpers import DATA, ROOT, assert_like_baseline, cells, needs_data, simple

from isotopology import scenes

BLOBS, TORUS = ROOT / "Data" / "blobs.vti", ROOT / "Data" / "torus.vtu"


def run(name, *arguments, program="pvpython"):
    result = subprocess.run(
        [program, ROOT / "Examples" / name, *map(str, arguments)], capture_output=True, text=True
    )
    assert (
        result.returncode == 0 and "ERR" not in result.stderr and "WARN" not in result.stderr
    ), result
    return result.stdout


@pytest.mark.parametrize(
    "name, arguments, words",
    [
        ("contour_tree", [BLOBS, "Density"], "branch 7: from"),
        ("reeb_graph", [TORUS, "Height"], "3 loops"),
    ],
)
def test_graphs(name, arguments, words, tmp_path):
    assert words in run(f"{name}.py", *arguments, tmp_path / "picture.png")
    assert_like_baseline(tmp_path / "picture.png", f"example_{name}")


def test_mass_and_size(tmp_path):
    text = run("mass_and_size.py", BLOBS, "Density", tmp_path / "picture.png")
    assert len(text.splitlines()) == 9 and "Density_Integral" in text
    assert_like_baseline(tmp_path / "picture.png", "example_mass_and_size")


def test_decimation(tmp_path):
    assert run("decimation.py", BLOBS, "Density", tmp_path / "mesh.vtu").count("46 nodes") == 2
    mesh = simple.OpenDataFile(str(tmp_path / "mesh.vtu"))
    mesh.UpdatePipeline()
    assert 0 < mesh.GetDataInformation().GetNumberOfCells() <= 3 * 39**3


def test_evolution_of_spirals(tmp_path):
    subprocess.run(
        [sys.executable, ROOT / "Utilities" / "make_data.py", "--spirals", tmp_path], check=True
    )
    run("evolution.py", tmp_path / "spirals.pvd", tmp_path / "spirals.png")
    assert_like_baseline(tmp_path / "spirals.png", "spirals")


@needs_data
def test_splitting_fingers(tmp_path):
    text = run("splitting.py", DATA / "fingers.pvd", "Density", 8, 16, tmp_path / "fingers.png")
    assert "pieces at each step: 1 " in text and text.rstrip().endswith(" 2")
    assert_like_baseline(tmp_path / "fingers.png", "example_splitting")


def test_without_paraview():
    assert run("without_paraview.py", program=sys.executable).splitlines() == [
        "9 arcs in the wavelet's five largest branches",
        "5 peaks in the array",
    ]


def test_the_state(tmp_path):
    simple.LoadState(str(ROOT / "Examples" / "features.pvsm"))
    assert set(cells(simple.FindSource("ContourTree1"), 1)["BranchId"]) == set(range(8))
    scenes.save(simple.GetLayoutByName("IsoTopology"), tmp_path / "state.png")
    assert_like_baseline(tmp_path / "state.png", "example_state")


def test_the_examples_of_persistent_homology(tmp_path):
    assert "largest is at step 4" in run("compare_steps.py", program=sys.executable)
    text = run("porous_sample.py", tmp_path / "picture.png", program=sys.executable)
    assert "loops of channels" in text and (tmp_path / "picture.png").exists()


@pytest.mark.parametrize("first", ["isotopology", "paraview.simple"])
def test_a_vtk_class_is_itself_after_paraview_has_made_one(first):
    script = (
        f"import {first}, isotopology, paraview.simple as s; isotopology.load();"
        "s.ContourTree(s.Wavelet()).GetClientSideObject();"
        "print(isotopology.vtkContourTreeFilter().GetClassName())"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == "vtkContourTreeFilter\n"
