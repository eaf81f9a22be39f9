"""In the real window, a pick stays with its feature, and every view tells the same story."""
import xml.etree.ElementTree as ElementTree

import numpy
from helpers import add, series
from recording import PANEL, TOOLBAR, Recording, table

from isotopology.datasets import image_of
from isotopology.writing import write_data

SPACE, CATALOG = 1, 2
DRAWING = 5
EVENTS, CHART = 13, 14
DOWN = 0x01000015


def opened(data, folder, command):
    """`data` is an image, or a list of arrays for a series."""
    if isinstance(data, list):
        series([image_of(step) for step in data], folder)
    user = Recording(folder)
    user.open(folder / "series.pvd" if isinstance(data, list) else write_data(data, folder / "a"))
    user.do(TOOLBAR + command)
    return user


def set_number(user, name, value):
    user.do(f"{PANEL}{name}/Number0/DoubleLineEdit", "set_string", value)
    user.apply()


def saved(folder, proxy, name, which=-1):
    proxies = ElementTree.parse(folder / "state.pvsm").findall(f".//Proxy[@type='{proxy}']")
    return [own.get("value") for own in proxies[which].findall(f"Property[@name='{name}']/Element")]


def test_the_mark_follows_the_feature(tmp_path):
    values = numpy.zeros((7, 20))
    values[1:6, 1:6], values[3, 8], values[2:5, 11:14], values[2:5, 16:19] = 9, 8, 7, 6
    user = opened(image_of(values), tmp_path, "FindFeatures")
    summary = PANEL + "Summary/1QLabel0"
    user.check(summary, "text", "4 of 4 peaks, with a persistence of at least 0.45 (automatic)")
    user.click_row(CATALOG, 1)
    user.do(table(CATALOG), "keyEvent", f"6,{DOWN},0,,0,1")
    user.check_row(CATALOG, 2)
    set_number(user, "MinimumVolume", 2)
    user.check_row(CATALOG, 1)
    user.check(summary, "text", "3 of 4 peaks, with a persistence of at least 0.45 (automatic)")
    set_number(user, "MinimumVolume", 10)
    user.check_status("What was picked is no longer listed, so all features show.")
    user.check_row(CATALOG, -1)
    set_number(user, "MinimumVolume", 0)
    user.click(SPACE, 0.37, 0.5)
    user.check_row(CATALOG, 0)
    user.save_state("state.pvsm")
    user.do(TOOLBAR + "ClearPick")
    user.check_row(CATALOG, -1)
    user.play()
    assert saved(tmp_path, "FindFeatures", "Features") == ["0"]
    assert saved(tmp_path, "FindFeatures", "DrawOthers") == ["1"]


def test_a_click_below_the_rows_shows_all_features(tmp_path):
    user = opened(image_of(numpy.pad([[1.0]], 2)), tmp_path, "FindFeatures")
    user.click_row(CATALOG, 0)
    user.click_row(CATALOG, 2)
    user.check_status("All features")
    user.play()


def drops():
    steps = numpy.zeros((5, 5, 14))
    steps[:, 2, 1:6], steps[2:, 2, 3], steps[:3, 2, 10] = 9, 0, 4
    return list(steps)


def test_an_event_is_told_and_the_chart_can_be_clicked(tmp_path):
    user = opened(drops(), tmp_path, "TrackFeatures")
    user.click_row(EVENTS, 0)
    user.check_status("At step 2, track 2 splits off track 0")
    user.compare(CHART, "gui_track_chart")
    user.click(CHART, 0.39, 0.44)
    user.check_row(EVENTS, -1)
    user.save_state("state.pvsm")
    user.play()
    assert saved(tmp_path, "TrackFeatures", "TrackIds") == ["1"]


def test_a_picked_branch_has_numbers_and_does_not_jump_in_time(tmp_path):
    y, x = numpy.indices((9, 30))
    peaks = [9 - numpy.hypot(y - 4, x - 5) / 2, *(6 - numpy.hypot(y - 4, x - c) for c in (20, 24))]
    steps = [numpy.maximum(peaks[0], other).clip(2).round(1) for other in peaks[1:]]
    user = opened(steps, tmp_path, "ExploreTopology")
    user.click(DRAWING, 0.38, 0.6)
    user.check_status("Branch 1: isovalue 4.5, maximum 6, saddle 3; persistence 3, volume 26")
    user.do(TOOLBAR + "Isovalue", "set_string", 5)
    user.do(TOOLBAR + "Isovalue", "key", 0x01000004)
    user.check_status("Branch 1: isovalue 5, maximum 6, saddle 3; persistence 3, volume 26")
    user.check(TOOLBAR + "PositionValue", "text", "0.67")
    user.compare(DRAWING, "gui_picked_level")
    user.next_step()
    user.check_status("The pick is cleared: its extremum is not there at this time.")
    user.play()


def test_a_constant_field_gets_a_note_and_the_next_field_its_whole_tree(tmp_path):
    image = image_of(numpy.ones((4, 5, 6)))
    add(image.GetPointData(), "Large", 1000 * numpy.arange(120.0))
    user = opened(image, tmp_path, "ExploreTopology")
    user.check_status("The field is constant, so it has no contours. Choose other Scalars.")
    user.do(PANEL + "Scalars/ComboBox", "activated", "Large")
    user.apply()
    user.save_state("state.pvsm")
    user.play()
    assert float(saved(tmp_path, "TopologyView", "CameraParallelScale")[0]) == 119000 / 2


def test_decimation_shows_its_figures_and_a_cut(tmp_path):
    user = Recording(tmp_path)
    user.open(write_data(image_of(numpy.indices((5, 5, 5)).sum(axis=0) ** 2.0), tmp_path / "a"))
    user.apply()
    user.menu("menuFilters/IsoTopology", "TopologyPreservingDecimation")
    user.apply()
    user.save_state("state.pvsm")
    user.play()
    assert saved(tmp_path, "Clip", "PreserveInputCells") == ["1"]
    assert saved(tmp_path, "TopologyPreservingDecimation", "Summary")[0].startswith("384 to ")
