"""isotopology.explore, and what the toolbar does with clicks, without the GUI."""
from pathlib import Path

import numpy
import pytest
from helpers import ROOT, cells, output, pixels, rows, series, simple, source
from paraview import smstate

import isotopology
from isotopology.datasets import image_of
from isotopology.IsoTopologyExplore import vtkSMExploration, vtkSMResultPicker
from isotopology.vtk_data import arrays_of


@pytest.fixture(autouse=True)
def fresh_session():
    yield
    simple.ResetSession()


def blobs():
    return simple.OpenDataFile(str(ROOT / "Data" / "blobs.vti"))


def branches_of(contours):
    return set(cells(contours)["BranchId"])


def marked_branches(drawing):
    marked = drawing.SMProxy.GetSelectionOutput(0)
    marked.UpdatePipeline()
    data = marked.GetClientSideObject().GetOutputDataObject(0)
    return set(arrays_of(data.GetCellData()).get("BranchId", []))


def picture_of(view, folder):
    simple.SaveScreenshot(str(folder / "view.png"), view)
    return pixels(folder / "view.png").reshape(view.ViewSize[1], view.ViewSize[0], 3)


def spots_of(branch, picture):
    """The pixels, as (y, x), that have a branch's colour, as their four neighbours do."""
    color = [0, 0, 0]
    simple.GetColorTransferFunction("BranchId").GetClientSideObject().GetColor(branch, color)
    fits = (abs(picture - 255 * numpy.array(color)) < 2).all(axis=2)
    around = [numpy.roll(fits, step, axis) for step in (-1, 1) for axis in (0, 1)]
    return numpy.argwhere(fits & numpy.all(around, axis=0))


def test_a_click_means_the_branch_whose_colour_is_there(tmp_path):
    made = isotopology.explore(blobs(), MaximumBranches=8)
    assert branches_of(made.contours) == set(range(1, 8))
    assert branches_of(made.other_contours) == {0}
    simple.Hide(made.other_contours, made.view)
    simple.Show(made.contours, made.view, Ambient=1, Diffuse=0, Specular=0, Scale=[1, 1.2, 0.9])
    clicks = vtkSMExploration()
    for view in (made.view, made.drawing_view, made.diagram_view):
        assert clicks.Find(view.SMProxy)
        picture, seen = picture_of(view, tmp_path), 0
        for branch in range(8):
            if len(spots := spots_of(branch, picture)):
                y, x = spots[len(spots) // 2] + 0.5
                assert clicks.GetBranchAt(view.SMProxy, x, y) == branch
                seen += 1
        assert seen >= 6 and clicks.GetBranchAt(view.SMProxy, 1, 1) == -1
    # Qt itself is no sign: with conda's VTK, the tests' own `import vtk` loads it.
    loaded = Path("/proc/self/maps").read_text()
    assert "IsoTopologyClient" not in loaded and "pqCore" not in loaded


@pytest.mark.parametrize("kind", ["pvsm", "py"])
def test_a_state_has_the_pick(kind, tmp_path):
    made = isotopology.explore(blobs(), TreeType="Split")
    made.contours.Branches, made.contours.Position = [4, 2], 0.25
    before = output(made.contours).GetBounds()
    simple.SaveState(str(tmp_path / "state.pvsm"))
    script = smstate.get_state()
    simple.ResetSession()
    exec(script, {}) if kind == "py" else simple.LoadState(str(tmp_path / "state.pvsm"))
    simple.RenderAllViews()
    contours, others, drawing = map(simple.FindSource, ("Contours1", "OtherContours1", "Drawing1"))
    assert output(contours).GetBounds() == before and branches_of(contours) == {2, 4}
    assert marked_branches(drawing) == {2, 4}
    contours.Branches = [1]
    simple.RenderAllViews()
    assert marked_branches(drawing) == {1} and {1, 2, 4} & branches_of(others) == {2, 4}


def test_the_contours_follow_the_tree():
    data = simple.Calculator(Input=blobs(), Function="-Density")
    made = isotopology.explore(data, Scalars="Density")
    assert made.tree.MaximumBranches == 11, "The branches after these are flat."
    made.contours.Branches = [3]
    made.tree.MaximumBranches, made.tree.NumberOfThreads = 5, 1
    assert branches_of(made.contours) == {3} and branches_of(made.other_contours) == {0, 1, 2, 4}
    made.tree.Scalars = ["POINTS", "Result"]
    assert not made.contours.Branches and (cells(made.contours)["Isovalue"] < 0).all()
    again = isotopology.explore(made.tree)
    assert again.contours == made.contours and again.view != made.view


def test_a_surface_shows_its_field_and_its_gaps_and_nothing_covers_the_contours():
    values = numpy.indices((9, 9)).prod(axis=0) + 0.0
    values[:2, :2] = 1e20
    data, view = source(image_of(values)), simple.CreateView("RenderView")
    cover = simple.Show(simple.Calculator(Input=data, Function="1"), view, Representation="Surface")
    made = isotopology.explore(data, Scalars="Field")
    shown = simple.GetDisplayProperties(data, made.view)
    assert not cover.Visibility and list(shown.ColorArrayName) == ["POINTS", "Field"]
    assert shown.LookupTable.RGBPoints[-4] == pytest.approx(64, rel=1e-5)
    assert shown.LookupTable.UseAboveRangeColor


def test_a_branch_is_described_and_takes_an_isovalue():
    made = isotopology.explore(source(image_of([[0, 9, 2, 6, 1.0]] * 2)), TreeType="Split")
    clicks = vtkSMExploration()
    clicks.Find(made.tree.SMProxy)
    clicks.SetPick([1])
    clicks.SetIsovalue(5)
    assert set(cells(made.contours)["Isovalue"]) == {5}
    assert "isovalue 5, maximum 6, saddle 2; persistence 4, volume" in clicks.Describe(1)


def test_what_cannot_be_explored_is_refused():
    with pytest.raises(TypeError, match="needs a source"):
        isotopology.explore(numpy.eye(3))
    with pytest.raises(isotopology.FilterError, match="no tree"):
        isotopology.explore(simple.Cone())
    assert not simple.GetViews()


def drops(folder):
    """One drop divides at step 2, and a lower one is gone at step 3."""
    steps = numpy.zeros((5, 5, 14))
    steps[:, 2, 1:6], steps[2:, 2, 3], steps[:3, 2, 10] = 9, 0, 4
    data = series([image_of(step) for step in steps], folder)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    return data


def sheet_of(proxy, port, **properties):
    sheet = simple.CreateView("SpreadSheetView", **properties)
    simple.Show(simple.OutputPort(proxy, port), sheet)
    simple.Render(sheet)
    return sheet


def shown(proxy, name):
    time = simple.GetAnimationScene().AnimationTime
    return time, set(arrays_of(output(proxy, 0, time).GetCellData()).get(name, []))


def test_a_row_of_a_sorted_catalog_shows_its_feature():
    data = source(image_of([[0, 5, 0, 9, 0, 7, 0]] * 2))
    found = simple.FindFeatures(Input=data, Scalars="Field")
    # In a script, ParaView 6 keeps the rows that it has shown when the order changes.
    sheet = sheet_of(found, 1, ColumnToSort="PeakVertex")
    if not sheet.GetClientSideObject().GetValue(0, 0).IsValid():
        pytest.skip("ParaView 5.13 sorts a table in its window, but leaves it empty in a script")
    for chosen, expected in (([0], {2}), ([1, 2], {0, 1}), ([], {0, 1, 2})):
        assert vtkSMResultPicker.ShowRows(sheet.SMProxy, chosen)
        assert set(cells(found)["FeatureId"]) == expected
        assert set(cells(found, 3)["FeatureId"]) == {0, 1, 2} - expected


def test_rows_of_tracks_and_events_show_them_at_their_time(tmp_path):
    tracks = simple.TrackFeatures(Input=drops(tmp_path), Scalars="Field", UseFloor=1, Floor=1)
    catalog, events = sheet_of(tracks, 1), sheet_of(tracks, 4)
    assert list(rows(tracks, 4)["Kind"]) == [2, 1]
    table = rows(tracks, 1)
    row = int(numpy.flatnonzero((table["Step"] == 4) & (table["TrackId"] == 2))[0])
    for sheet, chosen, expected in (
        (events, 0, (2, {0, 2})),
        (catalog, row, (4, {2})),
        (events, 1, (2, {1})),
    ):
        simple.Render(sheet)
        vtkSMResultPicker.ShowRows(sheet.SMProxy, [chosen])
        assert shown(tracks, "TrackId") == expected


def test_matches_and_the_overview(tmp_path):
    evolution = simple.ContourEvolution(Input=drops(tmp_path), Scalars="Field")
    evolution.Follow, evolution.PiecesAtLast = "RegionsAbove", [0, -1]
    sheet, table = sheet_of(evolution, 1), rows(evolution, 1)
    row = int(numpy.flatnonzero(table["LifeSpan"] == 3)[0])
    simple.GetAnimationScene().AnimationTime = 4
    simple.Render(sheet)
    assert vtkSMResultPicker.ShowRows(sheet.SMProxy, [row]) == f"Match {row} at step 2"
    assert evolution.Match == row and shown(evolution, "PieceId") == (2, {0})

    view = simple.CreateView("RenderView")
    simple.Show(simple.OutputPort(evolution, 3), view, Representation="Surface", Scale=[2, 1, 1])
    simple.ResetCamera(view)
    renderer = view.SMProxy.GetRenderer()
    renderer.SetWorldPoint(6.4, 6.5, 0, 1)
    renderer.WorldToDisplay()
    x, y, _ = renderer.GetDisplayPoint()
    assert "Step 3" in vtkSMResultPicker.ShowOverviewAt(view.SMProxy, x, y)
    assert shown(evolution, "PieceId") == (3, {0, 1})
    assert output(evolution, 0, 3).GetPointData().GetArray("Field").GetRange() == pytest.approx(
        (6.5, 6.5), abs=0.01
    )
    assert vtkSMResultPicker.ShowOverviewAt(view.SMProxy, -500, 0) == ""
