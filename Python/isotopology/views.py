"""What the pictures are made of: views side by side, cameras, captions, and the field itself."""
import itertools
import math
from typing import Any, List, Optional, Sequence, Tuple

import numpy
from paraview import simple

from .fields import Field
from .legends import axis_titles

SIZE = (1400, 700)
BACKGROUND = [0.11, 0.12, 0.15]
PLAIN = ["POINTS", ""]
# From the middle of a volume toward the camera.
OBLIQUE = (0.55, -1.0, 0.6)

Bounds = Sequence[float]


def new_view(kind: str = "RenderView") -> Any:
    view = simple.CreateView(kind)
    view.UseColorPaletteForBackground = 0
    view.Background = BACKGROUND
    view.OrientationAxesVisibility = 0
    return view


def side_by_side(*kinds: str) -> Tuple[Any, List[Any]]:
    """A layout, and its views from left to right, all equally wide."""
    layout, cell = simple.CreateLayout("IsoTopology"), 0
    views = [new_view(kind) for kind in kinds]
    for place, view in enumerate(views[:-1]):
        left = layout.SplitHorizontal(cell, 1 / (len(views) - place))
        simple.AssignViewToLayout(view, layout, left)
        cell = left + 1
    simple.AssignViewToLayout(views[-1], layout, cell)
    layout.SetSize(*SIZE)
    return layout, views


def caption(view: Any, text: str) -> None:
    # VTK would take what stands between dollar signs for a formula.
    source = simple.Text(Text=text.replace("$", ""))
    simple.Show(source, view, WindowLocation="Upper Center", FontSize=17, Color=[0.9] * 3)


def label(view: Any, text: str, position: Sequence[float]) -> None:
    """Flat text beside a point of the scene. Aim the camera first."""
    width, height = view.ViewSize
    projection = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(width / height, 0, 1)
    x, y, _, scale = projection.MultiplyDoublePoint([*position, 1])
    shown = simple.Show(simple.Text(Text=text), view, WindowLocation="Any Location")
    shown.Position = [0.502 + x / scale / 2, 0.502 + y / scale / 2]
    shown.FontSize, shown.Bold, shown.Shadow, shown.Color = 14, 1, 1, [1, 1, 1]


def bounds_of(source: Any) -> Bounds:
    return list(source.GetDataInformation().GetBounds())


def sizes_of(bounds: Bounds) -> List[float]:
    return [bounds[2 * axis + 1] - bounds[2 * axis] for axis in range(3)]


def flat_axis(bounds: Bounds) -> Optional[int]:
    """An axis along which the bounds have no extent, z first."""
    sizes = sizes_of(bounds)
    return next((axis for axis in (2, 1, 0) if sizes[axis] <= 1e-9 * max(sizes)), None)


def broad_side(bounds: Bounds) -> Sequence[float]:
    """An oblique direction that leans toward the largest face of a box."""
    x, y, z = sizes_of(bounds)
    return [part * math.sqrt(area) for part, area in zip(OBLIQUE, (y * z, x * z, x * y))]


def aim(view: Any, bounds: Bounds, toward_camera: Sequence[float] = OBLIQUE) -> None:
    """Shows all of a box: straight on if it is flat, and from an angle if not."""
    flat = flat_axis(bounds)
    back = numpy.array(toward_camera) if flat is None else numpy.eye(3)[flat] * (1, -1, 1)[flat]
    back = back / numpy.linalg.norm(back)
    right = numpy.cross([0, 1, 0] if abs(back[2]) > 0.99 else [0, 0, 1], back)
    right /= numpy.linalg.norm(right)
    up = numpy.cross(back, right)
    corners = numpy.array(list(itertools.product(bounds[0:2], bounds[2:4], bounds[4:6])))
    middle = corners.mean(axis=0)
    across, high, near = ((corners - middle) @ axis for axis in (right, up, back))
    # The margins leave room for the caption.
    width, height = view.ViewSize
    reach = numpy.maximum(1.06 * abs(across) * height / width, 1.16 * abs(high))
    distance = (near + reach / math.tan(math.radians(view.CameraViewAngle / 2))).max() or 1
    view.CameraFocalPoint = view.CenterOfRotation = list(middle)
    view.CameraPosition, view.CameraViewUp = list(middle + distance * back), list(up)
    view.CameraParallelScale = reach.max() or 1


def ticks(low: float, high: float, least_step: float = 0) -> List[float]:
    """Up to thirteen round numbers in a range."""
    rough = max((high - low) / 12, least_step)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    return [step * i for i in range(math.ceil(low / step), math.floor(high / step) + 1)]


def aim_at_chart(view: Any, bounds: Bounds, least_step: float = 0) -> None:
    """Shows a flat drawing in a Topology View, with room on its left for the axis."""
    left, right, low, high = bounds[:4]
    if low == high:
        low, high = low - 0.5, high + 0.5
    margin = 0.06 * max(right - left, high - low)
    axes = view.AxesGrid
    # The grid lines lie behind the drawing.
    axes.CustomBounds = [left - margin, right + margin, low, high, -margin / 10, -margin / 10]
    axes.UseCustomBounds, axes.ShowTicks, axes.ShowGrid = 1, 0, 1
    axes.XAxisUseCustomLabels, axes.GridColor = 1, [0.24, 0.25, 0.29]
    axes.YAxisUseCustomLabels, axes.YAxisLabels = 1, ticks(low, high, least_step)
    axes.YTitle, axes.YLabelFontSize = "", 14
    aim(view, [left - 2.8 * margin, right + margin, low, high, 0, 0])


def stretch_of(field: Field) -> List[float]:
    """Levels are not in a map's degrees. They get a third of its size."""
    x, y, z = sizes_of(bounds_of(field.data))
    if not (field.is_geographic and x and y and z):
        return [1, 1, 1]
    return [1, 1, max(x, y) / (3 * z)]


def aim_at_field(
    view: Any, field: Field, bounds: Bounds, toward_camera: Optional[Sequence[float]] = None
) -> None:
    """Shows a part of a field, by default from its broad side.

    A flat one gets axes and a colour bar.
    """
    if flat_axis(bounds_of(field.data)) is None:
        side = OBLIQUE if field.is_geographic else broad_side(bounds_of(field.data))
        side = side if toward_camera is None else toward_camera
        stretch = stretch_of(field)
        for shown in view.Representations:
            if "Scale" in shown.ListProperties():
                shown.Scale = stretch
        aim(view, list(numpy.repeat(stretch, 2) * bounds), side)
        return
    axes = view.AxesGrid
    axes.Visibility = 1
    # Only its own width keeps a title clear of the numbers.
    width = 13 if max(abs(end) for end in bounds) < 1e4 else 23
    titles = axis_titles(field.stack.field) if field.stack else {}
    for axis in "XYZ":
        title = titles.get(axis.lower(), axis.lower()).replace("$", "")
        setattr(axes, f"{axis}Title", title.center(width + len(title) - 1))
        for part in ("Title", "Label"):
            setattr(axes, f"{axis}{part}FontSize", 14)
            setattr(axes, f"{axis}{part}Color", [0.9] * 3)
    if width > 13 and bounds[0] < bounds[1]:  # Long numbers would run into each other.
        axes.XAxisUseCustomLabels = 1
        axes.XAxisLabels = ticks(bounds[0], bounds[1], (bounds[1] - bounds[0]) / 6)
    bar = simple.GetScalarBar(simple.GetColorTransferFunction(field.array[1]), view)
    bar.Visibility, bar.Title, bar.ComponentTitle = 1, field.title.replace("$", ""), ""
    bar.AutoOrient, bar.Orientation, bar.WindowLocation = 0, "Horizontal", "Lower Center"
    bar.TitleFontSize = bar.LabelFontSize = 14
    bar.TitleColor = bar.LabelColor = [0.9] * 3
    bar.ScalarBarLength, bar.ScalarBarThickness, bar.AddRangeLabels = 0.5, 10, 0
    margins = numpy.outer(sizes_of(bounds), [-0.16, 0.06]).ravel()
    aim(view, list(numpy.add(bounds, margins)))


def show_outline(data: Any, view: Any) -> None:
    if flat_axis(bounds_of(data)) is None:
        simple.Show(data, view, Representation="Outline", ColorArrayName=PLAIN)


def color_by_field(display: Any, field: Field, values: Bounds, colors: Sequence[Bounds]) -> None:
    """Spreads colours evenly over a range of values. Values outside it, as fills, do not show."""
    low, high = values
    slack = 1e-6 * (high - low) or max(1e-6 * abs(low), 1e-30)
    table = simple.GetColorTransferFunction(field.array[1])
    places = numpy.linspace(low - slack, high + slack, len(colors))
    table.AutomaticRescaleRangeMode, table.ColorSpace = "Never", "RGB"
    table.RGBPoints = [number for place, color in zip(places, colors) for number in (place, *color)]
    table.ScalarRangeInitialized = table.UseBelowRangeColor = table.UseAboveRangeColor = 1
    table.NanColor = table.BelowRangeColor = table.AboveRangeColor = BACKGROUND
    component = field.properties.get("Component", -1)
    table.VectorMode = "Magnitude" if component < 0 else "Component"
    table.VectorComponent = max(component, 0)
    display.ColorArrayName, display.LookupTable = field.array, table
    display.InterpolateScalarsBeforeMapping = 0


def show_field(field: Field, view: Any, values: Bounds) -> None:
    """A field on a surface or a line, in greys, so that coloured contours stand out on it."""
    is_flat = flat_axis(bounds_of(field.data)) is not None
    display = simple.Show(field.data, view, Representation="Surface", ColorArrayName=PLAIN)
    color_by_field(display, field, values, [(0.2, 0.21, 0.24), (0.8, 0.8, 0.8)])
    display.Ambient, display.Diffuse, display.Opacity = (1, 0, 1) if is_flat else (0.3, 0.7, 0.45)
    display.LineWidth = 4
