"""The walk of docs/gui.md in the real ParaView window."""
import xml.etree.ElementTree as ElementTree

import numpy
from helpers import ROOT, cells, series, simple
from recording import SHIFT, TOOLBAR, Recording

from isotopology.datasets import image_of

SPACE, DRAWING, DIAGRAM = 1, 5, 6
SHEET, OVERVIEW = 5, 6


def exploring(folder):
    user = Recording(folder)
    user.open(ROOT / "Data" / "blobs.vti")
    user.do(TOOLBAR + "ExploreTopology")
    return user


def check_pick(user, ids):
    user.check(TOOLBAR + "Pick", "text", f"Picked: {ids}")


def test_explore_pick_and_undo(tmp_path):
    user = exploring(tmp_path)
    user.compare(SPACE, "gui_explored")
    user.menu("menu_Edit", "actionEditUndo")
    user.check(TOOLBAR + "Branches", "enabled", "false")
    user.menu("menu_Edit", "actionEditRedo")

    user.click(DRAWING, 0.323, 0.39)
    check_pick(user, "2")
    user.click(SPACE, 0.463, 0.48, SHIFT)
    check_pick(user, "2, 1")
    user.click(DIAGRAM, 0.323, 0.53, SHIFT)
    check_pick(user, "2, 1, 5")
    user.compare(DRAWING, "gui_picked_drawing")
    user.do(TOOLBAR + "Position", "set_int", 20)
    user.do(TOOLBAR + "Branches", "set_int", 7)
    user.check(TOOLBAR + "BranchesValue", "text", 8)
    user.compare(SPACE, "gui_picked_contours")
    user.compare(DIAGRAM, "gui_picked_diagram")

    user.menu("menuTopology", "ClearPick")
    user.menu("menu_Edit", "actionEditUndo")
    check_pick(user, "2, 1, 5")
    user.play()


def test_a_trace_has_the_pick(tmp_path):
    user = exploring(tmp_path)
    user.click(DRAWING, 0.323, 0.39)
    user.do(TOOLBAR + "Branches", "set_int", 3)
    user.save_state("state.pvsm")
    user.play(traces=True)
    exec((tmp_path / "trace.py").read_text(), {})
    kinds = sorted(view.GetXMLName() for view in simple.GetViews())
    assert kinds == ["DiagramView", "RenderView", "TopologyView"]
    assert set(cells(simple.FindSource("Contours1"))["BranchId"]) == {2}
    assert set(cells(simple.FindSource("OtherContours1"))["BranchId"]) == {0, 1, 3}


def test_a_match_and_the_overview(tmp_path):
    steps = numpy.zeros((5, 5, 14))
    steps[:, 2, 1:6], steps[2:, 2, 3], steps[:, 2, 10] = 9, 0, 4
    series([image_of(step) for step in steps], tmp_path)
    user = Recording(tmp_path)
    user.open(tmp_path / "series.pvd")
    user.apply()
    user.menu("menuFilters/IsoTopology", "ContourEvolution")
    user.apply()
    user.click_row(SHEET, 1)
    user.check_row(SHEET, 1)
    user.save_state("row.pvsm")
    user.click(OVERVIEW, 0.45, 0.25)
    user.check("currentTimeToolbar/AnimationTimeWidget/timestepValue", "value", 2)
    user.check_row(SHEET, 0)
    user.play()
    state = ElementTree.parse(tmp_path / "row.pvsm").find(".//Proxy[@type='ContourEvolution']")
    assert state.find("Property[@name='Match']/Element").get("value") == "1"
