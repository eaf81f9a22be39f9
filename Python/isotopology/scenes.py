"""The pictures of the four jobs, as views side by side."""
from pathlib import Path
from typing import Any, Tuple

from paraview import simple

SIZE = (1400, 700)


def new_view(kind: str = "RenderView") -> Any:
    view = simple.CreateView(kind)
    view.UseColorPaletteForBackground = 0
    view.Background = [0.11, 0.12, 0.15]
    view.OrientationAxesVisibility = 0
    return view


def two_views(left: str = "RenderView") -> Tuple[Any, Any, Any]:
    """A layout, and its left and right view."""
    layout = simple.CreateLayout("IsoTopology")
    layout.SplitHorizontal(0, 0.5)
    views = new_view(left), new_view()
    for place, view in enumerate(views, 1):
        simple.AssignViewToLayout(view, layout, place)
    return layout, views[0], views[1]


def aim(view: Any, data: Any) -> None:
    """Looks straight at flat data, and from an angle at a volume."""
    bounds = data.GetDataInformation().GetBounds()
    flat = [float(bounds[2 * axis] == bounds[2 * axis + 1]) for axis in range(3)]
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = flat if sum(flat) == 1 else [0.55, -1, 0.6]
    view.CameraViewUp = [0, 1, 0] if flat == [0, 0, 1] else [0, 0, 1]
    view.ResetCamera(True)
    view.GetActiveCamera().Dolly(0.95)


def show_outline(data: Any, view: Any) -> None:
    display = simple.Show(data, view)
    display.SetRepresentationType("Outline")
    display.ColorArrayName = ["POINTS", ""]


def graph_scene(data: Any, array: Any, graph: Any) -> Any:
    """The drawing of a simplified graph, beside one contour for each branch in the same colour."""
    layout, left, right = two_views("TopologyView")
    drawing = simple.TopologyLayout(Input=simple.OutputPort(graph, 1))
    simple.Show(drawing, left)
    left.AxesGrid.YTitle = array[1] + "      "
    aim(left, drawing)
    left.CameraParallelScale *= 1.32
    show_outline(data, right)
    if graph.GetXMLName() == "ReebGraph":
        simple.Show(
            simple.ExtractSurface(Input=data), right, ColorArrayName=["POINTS", ""], Opacity=0.12
        )
    features = simple.FlexibleIsosurface(Input=data, Scalars=array, Mode="Features", Position=0.3)
    features.NumberOfContours = graph.MaximumBranches
    features.SimplifyBy = str(graph.SimplifyBy).strip("'")
    # The trunk's contour usually encloses the others, so it is drawn as a veil.
    for low, high, opacity in ((1, 2**31, 1), (0, 0, 0.3)):
        part = simple.Threshold(
            Input=features, Scalars=["CELLS", "BranchId"], LowerThreshold=low, UpperThreshold=high
        )
        display = simple.Show(part, right)
        simple.ColorBy(display, ("CELLS", "BranchId"))
        display.Opacity = opacity
        display.LineWidth = 2
    aim(right, data)
    right.ResetCamera(*features.GetDataInformation().GetBounds(), True)
    return layout


def decimation_scene(data: Any, array: Any, decimated: Any) -> Any:
    """The same isosurface with its edges, before and after."""
    layout, left, right = two_views()
    decimated.UpdatePipeline()
    low, high = decimated.PointData[array[1]].GetRange(-1)
    for source, view in ((data, left), (decimated, right)):
        contours = simple.FlexibleIsosurface(
            Input=source,
            Scalars=array if source is data else ["POINTS", array[1]],
            Isovalue=(low + high) / 2,
        )
        display = simple.Show(contours, view)
        display.SetRepresentationType("Surface With Edges")
        display.ColorArrayName = ["POINTS", ""]
        display.DiffuseColor, display.EdgeColor = [1, 0.8, 0.45], [0.45, 0.3, 0.15]
        show_outline(source, view)
        aim(view, source)
    return layout


def evolution_scene(data: Any, evolution: Any) -> Any:
    """The chosen match's pieces against time, beside its contour at the last step."""
    layout, left, right = two_views("TopologyView")
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = data.TimestepValues[evolution.LastStep]
    tracks = simple.Calculator(Input=simple.OutputPort(evolution, 2), CoordinateResults=1)
    tracks.Function = "PieceId*iHat + Step*jHat"
    display = simple.Show(tracks, left)
    if tracks.PointData:
        simple.ColorBy(display, ("POINTS", "PieceId"))
    display.PointSize, display.LineWidth, display.RenderPointsAsSpheres = 12, 3, 1
    display.InterpolateScalarsBeforeMapping = 0
    left.AxesGrid.YTitle = "Step      "
    left.ResetCamera()
    left.CameraParallelScale *= 1.15
    simple.Show(evolution, right)
    show_outline(data, right)
    aim(right, data)
    return layout


def save(layout: Any, path: Path) -> Path:
    # Without this, the first render would reset the cameras.
    simple._DisableFirstRenderCameraReset()
    layout.SetSize(*SIZE)
    simple.SaveScreenshot(str(path), layout)
    return path
