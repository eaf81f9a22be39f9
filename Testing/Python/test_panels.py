"""What the user of the GUI gets from each filter's first Apply, without ParaView's window."""
import contextlib
import re

import numpy
import pytest
from helpers import ROOT, cells, output, pixels, series, simple, source
from paraview import servermanager

from isotopology.datasets import image_of

CONTROLLER = servermanager.vtkSMParaViewPipelineControllerWithRendering()
RANDOM = numpy.random.RandomState(0)


@contextlib.contextmanager
def user():
    """The plugin knows the user's actions by the record that the GUI keeps for Undo."""
    record = servermanager.vtkSMUndoStackBuilder()
    record.SetUndoStack(servermanager.vtkSMUndoStack())
    manager = servermanager.vtkSMProxyManager.GetProxyManager()
    manager.SetUndoStackBuilder(record)
    record.Begin("Test")
    try:
        yield
    finally:
        record.End()
        record.Clear()
        manager.SetUndoStackBuilder(None)


def apply(proxy):
    """Shows each port as the first Apply does, and returns the views."""
    active, views = simple.GetActiveView(), []
    layout = simple.GetLayout(active)
    for port in range(proxy.SMProxy.GetNumberOfOutputPorts()):
        view = CONTROLLER.ShowInPreferredView(proxy.SMProxy, port, active.SMProxy)
        views.append(servermanager._getPyProxy(view))
        if view:
            CONTROLLER.AssignViewToLayout(view, layout.SMProxy, 0)
            simple.SetActiveView(views[-1] if views[-1] != active else simple.GetActiveView())
            display = view.FindRepresentation(proxy.SMProxy, port)
            if display.IsA("vtkSMPVRepresentationProxy") and display.GetUsingScalarColoring():
                display.SetScalarBarVisibility(view, True)
            view.Update()
    return views


@pytest.fixture(name="space")
def space_fixture():
    view = simple.CreateView("RenderView")
    simple.AssignViewToLayout(view, simple.CreateLayout())
    yield view
    for each in simple.GetViews():
        simple.Delete(each)
    for array in ("BranchId", "CriticalType"):
        simple.Delete(simple.GetColorTransferFunction(array))


def noise(*shape):
    data = source(image_of(RANDOM.rand(*shape)))
    data.UpdatePipeline()
    return data


def blobs():
    return simple.OpenDataFile(str(ROOT / "Data" / "blobs.vti"))


def steps(folder):
    data = series(map(image_of, 100 * RANDOM.rand(4, 5, 6, 7)), folder)
    data.UpdatePipeline()
    return data


def domain_of(proxy, name):
    return proxy.SMProxy.GetProperty(name).GetDomain("range")


def legends_in(view):
    bars = [each for each in view.Representations if each.GetXMLName().startswith("ScalarBar")]
    return [bar.Title for bar in bars if bar.Visibility]


@pytest.mark.parametrize("name", ["ContourTree", "ReebGraph"])
def test_only_the_gui_starts_with_20_branches(name):
    data = noise(12, 12)
    with user():
        chosen = getattr(simple, name)(Input=data, Scalars="Field")
    assert set(cells(chosen, 1)["BranchId"]) == set(range(20))
    assert getattr(simple, name)(Input=data, Scalars="Field").MaximumBranches == 0


@pytest.mark.parametrize("highest, is_fill", [(1e20, True), (3e20, False)])
def test_only_the_gui_takes_a_customary_mark_for_a_fill_value(highest, is_fill):
    data = source(image_of(numpy.array([[1, 2, highest], [3, 4, 5]], "float32")))
    data.UpdatePipeline()
    with user():
        finder = simple.FindFeatures(Input=data, Scalars="Field")
    assert (output(finder, 1).GetColumnByName("PeakValue").GetValue(0) == 5) == is_fill
    assert not len(simple.FindFeatures(Input=data, Scalars="Field").FillValue)


def test_legends_list_the_present_types_and_no_ids(space):
    with user():
        tree = simple.ContourTree(Input=blobs(), Scalars="Density")
        apply(tree)
    assert legends_in(space) == ["CriticalType"]
    table = simple.GetColorTransferFunction("CriticalType")
    assert set(table.ActiveAnnotatedValues) == {"0", "1", "2", "3"}
    tree.MaximumBranches = 1
    space.Update()
    assert set(table.ActiveAnnotatedValues) == {"0", "3"}
    simple.Show(simple.OutputPort(tree, 1), space).SetScalarBarVisibility(space, True)
    assert "BranchId" in legends_in(space), "A script still gets the legend that it asks for."


def test_rescaling_leaves_the_colours_of_ids(space):
    tree = simple.ContourTree(Input=blobs(), Scalars="Density", MaximumBranches=5)
    display = simple.Show(simple.OutputPort(tree, 1), space)
    before = list(display.LookupTable.RGBPoints)
    display.RescaleTransferFunctionToDataRange(False, True)
    assert list(display.LookupTable.RGBPoints) == before and before[4::4][:3] == [1, 2, 3]
    assert display.LookupTable.GetClientSideObject().GetRange() == (0, 255)
    display.LookupTable.ApplyPreset("Cool to Warm", True)
    display.RescaleTransferFunctionToDataRange(False, True)
    assert display.LookupTable.RGBPoints[-4] == 4


@pytest.mark.parametrize("name", ["TopologyLayout", "PersistenceDiagram", "ContourSpectrum"])
def test_charts_take_any_port_of_a_tree_and_no_other_data(name):
    data = noise(6, 6)
    tree = simple.ContourTree(Input=data, Scalars="Field")
    contours = simple.FlexibleIsosurface(Input=data, Scalars="Field", Mode="Features")
    menu = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty("Input")

    def is_enabled(proxy, port=0):
        proxy.UpdatePipeline()
        menu.RemoveAllUncheckedProxies()
        menu.AddUncheckedInputConnection(proxy.SMProxy, port)
        is_in = menu.IsInDomains()
        menu.RemoveAllUncheckedProxies()
        return is_in

    for port in range(3):
        assert is_enabled(tree, port)
        assert getattr(simple, name)(Input=simple.OutputPort(tree, port)).Input.Port == 1
    assert is_enabled(simple.TopologyLayout(Input=tree))
    assert not is_enabled(data) and not is_enabled(contours)


def test_each_chart_has_its_own_view_with_the_fields_name(space):
    data = simple.OpenDataFile(str(ROOT / "Data" / "torus.vtu"))
    with user():
        graph = simple.ReebGraph(Input=data, Scalars="Height")
        (drawing,), (diagram,), (spectrum,) = (
            apply(kind(Input=graph))
            for kind in (simple.TopologyLayout, simple.PersistenceDiagram, simple.ContourSpectrum)
        )
    assert len({view.GetXMLName() for view in (space, drawing, diagram, spectrum)}) == 4
    assert (drawing.LeftAxisTitle, spectrum.BottomAxisTitle) == ("Height", "Height")
    assert (diagram.BottomAxisTitle, diagram.LeftAxisTitle) == ("Birth (Height)", "Death (Height)")
    spectrum.BottomAxisTitle, graph.Scalars = "Mine", "Distance"
    for view in (drawing, spectrum):
        view.Update()
    assert (drawing.LeftAxisTitle, spectrum.BottomAxisTitle) == ("Distance", "Mine")


def test_surfaces_never_land_in_a_drawing(space):
    data = blobs()
    with user():
        layout = simple.TopologyLayout(Input=simple.ContourTree(Input=data, Scalars="Density"))
        (drawing,) = apply(layout)
        assert apply(simple.Threshold(Input=layout, Scalars=["CELLS", "BranchId"])) == [drawing]
        assert apply(simple.Contour(Input=data)) == [space]
        late = simple.FlexibleIsosurface(Input=data, Scalars="Density")
        simple.SetActiveView(drawing)
        apply(late)
    assert space.SMProxy.FindRepresentation(late.SMProxy, 0)
    assert not drawing.SMProxy.FindRepresentation(late.SMProxy, 0)


@pytest.mark.usefixtures("space")
def test_a_drawing_fills_its_view_clear_of_the_axis(tmp_path):
    size = (700, 200)
    data = source(image_of(1e-7 * numpy.array([0, 9, 1, 7, 2, 8, 3, 6, 4.0])))
    view = simple.CreateView("TopologyView", ViewSize=list(size))
    tree = simple.ContourTree(Input=data, Scalars="Field", TreeType="Split")
    simple.Show(simple.TopologyLayout(Input=tree), view)

    def ink(zoom=1):
        width, height = zoom * size[0], zoom * size[1]
        simple.SaveScreenshot(str(tmp_path / "drawing.png"), view, ImageResolution=[width, height])
        picture = pixels(tmp_path / "drawing.png").reshape(height, width, 3)
        return numpy.ptp(picture, axis=2) > 80, picture.min(axis=2) > 170

    lines, white = ink()
    heights, places = lines.nonzero()
    axis = white.sum(axis=0).argmax()
    assert white[:, axis].mean() > 0.9 and white[:, : axis - 8].any()
    assert axis + 12 < places.min() and places.max() > 0.7 * size[0]
    assert heights.min() < 35 and size[1] - 35 < heights.max() < size[1] - 15
    assert white[heights.max() + 8 :, axis + 8 :].any(), "The trunk has a label."
    large = ink(zoom=2)[1]
    assert large[:, 2 * axis - 2 : 2 * axis + 3].any(axis=1).mean() > 0.9
    view.AnnotateDrawing = 0
    tree.MaximumBranches = 1
    lines, white = ink()
    assert not white[:, axis + 8 :].any()
    assert abs(lines.nonzero()[1].mean() - (axis + size[0]) / 2) < 5, "It is fitted again."


@pytest.mark.parametrize(
    "name, shape, opacity", [("CriticalPoints", (5, 5, 5), 0.2), ("FindFeatures", (5, 5), 1)]
)
def test_a_volume_is_veiled_and_a_sheet_shows_its_field(name, shape, opacity, space):
    data = source(image_of(RANDOM.rand(*shape)))
    display = simple.Show(data, space, Representation="Surface", ColorArrayName=["POINTS", ""])
    with user():
        proxy = getattr(simple, name)(Input=data, Scalars="Field")
        simple.Show(proxy, space)
    assert display.Opacity == opacity and bool(display.ColorArrayName[1]) == (opacity == 1)
    hint = proxy.SMProxy.GetHints().FindNestedElementByName("Visibility")
    assert hint.GetAttribute("replace_input") == "0"


def test_a_new_measure_resets_the_threshold_in_the_panel():
    tree = simple.ContourTree(Input=noise(6, 6), Scalars="Field", SimplifyThreshold=0.5)
    measure, threshold = map(tree.SMProxy.GetProperty, ("SimplifyBy", "SimplifyThreshold"))
    measure.SetUncheckedElement(0, 1)
    assert threshold.GetUncheckedElement(0) == 0
    assert domain_of(tree, "SimplifyThreshold").GetMaximum(0) == 25
    measure.SetUncheckedElement(0, 0)
    assert threshold.GetUncheckedElement(0) == 0.5
    tree.SimplifyBy = "Volume"
    assert tree.SimplifyThreshold == threshold.GetUncheckedElement(0) == 0.5


def test_connecting_arcs_sets_the_mode():
    data = noise(6, 6)
    arcs = simple.OutputPort(simple.ContourTree(Input=data, Scalars="Field"), 1)
    scripted, plain, picked = (
        simple.FlexibleIsosurface(Input=data, Scalars="Field", Mode=mode)
        for mode in ("Isovalue", "Isovalue", "Branches")
    )
    scripted.Arcs = arcs
    with user():
        plain.Arcs = picked.Arcs = arcs
    assert [scripted.Mode, plain.Mode, picked.Mode] == ["Isovalue", "Arcs", "Branches"]


def test_evolution_shows_its_tracks_and_its_overview(space, tmp_path):
    data = steps(tmp_path)
    with user():
        evolution = simple.ContourEvolution(Input=data, Scalars="Field")
        contour, table, tracks, overview = apply(evolution)
    assert (evolution.RankBy, evolution.MinimumPersistence) == ("LifeSpan", 5)
    assert contour == tracks == space and simple.GetRepresentation(evolution, space).Opacity < 1
    assert space.CameraViewUp[2] == 1
    left, right, low, high = output(evolution, 3).GetBounds()[:4]
    middle = overview.GetActiveCamera().GetFocalPoint()[:2]
    assert middle == pytest.approx(((left + right) / 2, (low + high) / 2))
    assert (overview.BottomAxisTitle, overview.LeftAxisTitle) == ("Step", "Field")
    places = map(simple.GetLayout(space).GetViewLocation, (space, table, overview))
    assert list(places) == [1, 5, 6], "The table and the overview share the right half."
    assert domain_of(evolution, "LastStep").GetMaximum(0) == 3
    assert domain_of(evolution, "Match").GetMaximum(0) == output(evolution, 1).GetNumberOfRows() - 1
    scripted = simple.ContourEvolution(Input=data, Scalars="Field")
    assert (scripted.RankBy, scripted.MinimumPersistence, scripted.LastStep) == ("Width", 0, -1)


@pytest.mark.usefixtures("space")
def test_a_catalog_starts_with_its_main_columns():
    with user():
        finder = simple.FindFeatures(Input=noise(5, 5, 5), Scalars="Field")
        hidden = set(apply(finder)[1].HiddenColumnLabels)
    table = output(finder, 1)
    shown = set(map(table.GetColumnName, range(table.GetNumberOfColumns()))) - hidden
    assert shown == set("FeatureId PeakValue Persistence Volume Centroid Field_Integral".split())


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "Plugin").glob("*.xml")))
def test_the_help_names_each_port_and_array(name, tmp_path):
    data = steps(tmp_path)
    kind = getattr(simple, name)
    if name in ("TopologyLayout", "PersistenceDiagram", "ContourSpectrum"):
        proxy = kind(Input=simple.ContourTree(Input=data, Scalars="Field", TrackGenus=1))
    else:
        proxy = kind(Input=data, Scalars="Field")
    text = proxy.SMProxy.GetDocumentation().GetDescription()
    if name == "TopologyLayout":
        text += proxy.Input.SMProxy.GetDocumentation().GetDescription()
    ports = range(proxy.SMProxy.GetNumberOfOutputPorts())
    for port in ports:
        title = proxy.SMProxy.GetOutputPortName(port) if len(ports) > 1 else "The output"
        assert f"**{title}**" in text
        result = output(proxy, port)
        for arrays in filter(None, map(result.GetAttributes, (0, 1, 6))):
            for array in map(arrays.GetArrayName, range(arrays.GetNumberOfArrays())):
                word = array.replace("Field", "", 1) if array.startswith("Field") else array
                assert re.search(rf"\b{word}\b", text), (port, array)
