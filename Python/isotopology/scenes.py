"""The picture of each job."""
import math
from dataclasses import replace
from pathlib import Path
from typing import Any, List, Optional, Tuple

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from . import views
from .coarse import coarse_copy, is_too_fine
from .fields import Field
from .messages import count
from .plugin import output
from .sources import dataset_of, source_of
from .views import PLAIN, SIZE, Bounds, bounds_of, new_view
from .vtk_data import arrays_of, values_of

__all__ = [
    "SIZE",
    "decimation_picture",
    "evolution_picture",
    "graph_picture",
    "graph_scene",
    "new_view",
    "save",
]

BOXES = ("vtkImageData", "vtkRectilinearGrid", "vtkUniformGridAMR", "vtkHyperTreeGrid")
HEAT = [(0.2, 0.4, 0.85), (0.3, 0.75, 0.7), (0.95, 0.85, 0.35), (0.95, 0.35, 0.25)]


def finite_range(values: Any) -> Bounds:
    finite = values[numpy.isfinite(values)]
    return (float(finite.min()), float(finite.max())) if finite.size else (0, 0)


def range_of(field: Field) -> Bounds:
    """The lowest and the highest finite value of a field."""
    place, name = field.array
    arrays = field.data.PointData if place == "POINTS" else field.data.CellData
    is_scalar = arrays[name].GetNumberOfComponents() == 1
    component = 0 if is_scalar else field.properties.get("Component", -1)
    ends = list(arrays[name].GetComponentFiniteRange(component))
    if is_scalar and (fills := field.properties.get("FillValue")):
        blocks = values_of(dataset_of(field.data), name, place == "CELLS")
        values = numpy.concatenate(blocks, axis=None)
        return finite_range(values[~numpy.isin(values, numpy.array(fills).astype(values.dtype))])
    return ends


def frozen(source: Any, time: float) -> Any:
    """A source as it is at one time, whatever the animation's time."""
    result = simple.ForceTime(Input=source, ForcedTime=time)
    result.UpdatePipeline()
    return result


def show_domain(field: Field, view: Any, values: Bounds, is_volume: bool) -> None:
    """What contours are drawn in or on: a volume's outline or faint skin, or a surface's field."""
    if not is_volume:
        views.show_field(field, view, values)
    elif any(map(dataset_of(field.data).IsA, BOXES)):
        views.show_outline(field.data, view)
    else:
        simple.Show(field.data, view, Representation="Surface", ColorArrayName=PLAIN, Opacity=0.08)


def show_contours(contours: Any, view: Any, array: str, opacity: float = 1) -> None:
    data = output(contours)
    if data.GetNumberOfCells():
        display = simple.Show(contours, view)
        simple.ColorBy(display, ("CELLS", array))
        display.LineWidth, display.PointSize, display.Opacity = 2.5, 12, opacity
        if not has_surfaces(contours):
            display.Ambient, display.Diffuse = 1, 0


def has_surfaces(contours: Any) -> bool:
    """Whether all cells are polygons. Those of fewer dimensions come first."""
    data = output(contours)
    return bool(data.GetNumberOfCells() and data.GetCell(0).GetCellDimension() == 2)


def close_up(whole: Bounds, *parts: Bounds) -> Bounds:
    """The box around some parts if they would be too small in the whole, or else the whole."""
    found = numpy.array([part for part in parts if part[0] <= part[1]] or [whole])
    box = numpy.stack([found[:, 0::2].min(axis=0), found[:, 1::2].max(axis=0)], axis=1).ravel()
    share = math.hypot(*views.sizes_of(list(box))) / (math.hypot(*views.sizes_of(whole)) or 1)
    is_as_deep = views.flat_axis(list(box)) is None
    return list(box) if 0 < share < 0.6 and is_as_deep else whole


def contours_of(field: Field, arcs: Any, branches: range, for_state: bool) -> Any:
    """A source of one contour for each of some branches."""
    contours = field.apply(simple.FlexibleIsosurface, Arcs=arcs, Position=0.3)
    contours.Mode, contours.Branches = "Branches", list(branches)
    if for_state or not is_too_fine(output(contours)):
        return contours
    return source_of(coarse_copy(output(contours), "BranchId"))


def graph_picture(
    field: Field, graph: Any, branch_count: Optional[int] = None, for_state: bool = True
) -> Any:
    """The drawing of a simplified graph, beside one contour for each branch in the same colour.

    Unless it is `for_state`, very fine contours are drawn from copies that a state cannot hold.
    """
    layout, (left, right) = views.side_by_side("TopologyView", "RenderView")
    arcs = arrays_of(output(graph, 1).GetCellData())
    drawn, has_loops = int(arcs["BranchId"].max()) + 1, bool(arcs["OnLoop"].any())
    is_reeb_graph = has_loops or graph.GetXMLName() == "ReebGraph"
    drawing = simple.TopologyLayout(Input=simple.OutputPort(graph, 1))
    simple.Show(drawing, left)
    views.aim_at_chart(left, bounds_of(drawing))
    branches = count(branch_count or drawn, "branch")
    views.caption(
        left,
        f"{'Reeb graph' if is_reeb_graph else 'Contour tree'} of {field.title}: "
        + (f"{drawn} of {branches}" if drawn < (branch_count or 0) else branches),
    )

    # Contours that hang directly on the graph would count as picked, and be highlighted.
    passed = simple.PassArrays(Input=simple.OutputPort(graph, 1))
    # The trunk's contour usually encloses the others, so in a volume it is drawn as a veil.
    parts = [contours_of(field, passed, i, for_state) for i in (range(1, drawn), range(1)) if i]
    is_empty = not any(output(part).GetNumberOfCells() for part in parts)
    is_volume = is_empty or any(map(has_surfaces, parts))
    is_volume = is_volume and views.flat_axis(bounds_of(field.data)) is None
    values = finite_range(arrays_of(output(graph).GetPointData())["Scalar"])
    show_domain(field, right, values, is_volume)
    for part, opacity in zip(parts, (1, 0.3 if is_volume else 1)):
        show_contours(part, right, "BranchId", opacity)
    if not for_state and any(part.GetXMLName() == "PVTrivialProducer" for part in parts):
        # Blending in one pass looks much the same on so fine a surface.
        right.DepthPeeling = 0
    whole = bounds_of(field.data)
    box = close_up(whole, *map(bounds_of, parts)) if is_volume else whole
    views.aim_at_field(right, field, box)
    views.caption(right, "One contour of each branch")
    return layout


def graph_scene(data: Any, array: List[str], graph: Any) -> Any:
    """graph_picture for an array that needs no input properties."""
    return graph_picture(Field(data, array), graph)


def show_mesh(mesh: Any, field: Field, view: Any, values: Bounds) -> None:
    """Bright edges on dim faces, so that even a mesh finer than the pixels shows its field."""
    for representation, brightness in (("Surface", 0.4), ("Wireframe", 1)):
        display = simple.Show(simple.ExtractSurface(Input=mesh), view, ColorArrayName=PLAIN)
        display.Representation = representation
        views.color_by_field(display, field, values, HEAT)
        display.Ambient, display.Diffuse = 0.7 * brightness, 0.3 * brightness


def decimated_field(field: Field, decimated: Any) -> Field:
    component = {name: value for name, value in field.properties.items() if name == "Component"}
    return Field(decimated, ["POINTS", field.array[1]], component)


def cell_counts(field: Field, mesh: Any) -> Tuple[str, str]:
    """The cells before and after, in words. Decimation first splits any cells into simplices."""
    left = mesh.GetNumberOfCells()
    kind = "tetrahedra" if mesh.GetCell(0).GetCellDimension() == 3 else "triangles"
    cells = field.data.GetDataInformation().GetNumberOfCells()
    simplices = round(left / (1 - mesh.GetFieldData().GetArray("Reduction").GetTuple1(0)))
    before = f"{cells:,} cells, as " * (cells != simplices) + f"{simplices:,} {kind}"
    return before, f"{left:,} {kind}"


def decimation_picture(field: Field, decimated: Any) -> Any:
    """The mesh before and after. A volume is cut open, and has one isosurface in the cut."""
    layout, sides = views.side_by_side("RenderView", "RenderView")
    whole, after = bounds_of(field.data), decimated_field(field, decimated)
    values = range_of(after)
    is_volume = output(decimated).GetCell(0).GetCellDimension() == 3
    before, left = cell_counts(field, output(decimated))
    titles = (f"{field.name} before: {before}", f"After: {left}")
    for shown, view, title in zip((field, after), sides, titles):
        if is_volume:
            show_mesh(cut_of(shown.data, whole), shown, view, values)
            contours = shown.apply(simple.FlexibleIsosurface, Isovalue=sum(values) / 2)
            simple.Show(contours, view, ColorArrayName=PLAIN, Opacity=0.35)
            views.show_outline(shown.data, view)
            views.aim(view, whole, (0.3, -1, 0.3))
        else:
            show_mesh(shown.data, shown, view, values)
            views.aim_at_field(view, field, whole)
        views.caption(view, title)
    return layout


def cut_of(volume: Any, bounds: Bounds) -> Any:
    """A plane through a volume that faces the camera. It is just off the middle, where a grid often
    has a plane of points."""
    cut = simple.Slice(Input=volume, Triangulatetheslice=0)
    cut.SliceType.Origin = [0.503 * bounds[2 * i] + 0.497 * bounds[2 * i + 1] for i in range(3)]
    cut.SliceType.Normal = [0, 1, 0]
    return cut


def show_tracks(evolution: Any, view: Any, first: int, last: int) -> None:
    """Each component as a point at the height of its step, in the column of its PieceId."""
    width = 0.0
    if output(evolution, 2).GetNumberOfPoints():
        ids = arrays_of(output(evolution, 2).GetPointData())["PieceId"]
        column = (last - first) * min(0.12, 0.5 / max(ids.max(), 1))
        width = column * ids.max()
        tracks = simple.Calculator(Input=simple.OutputPort(evolution, 2), CoordinateResults=1)
        tracks.Function = f"{column:.12f}*PieceId*iHat + Step*jHat"
        display = simple.Show(tracks, view)
        simple.ColorBy(display, ("POINTS", "PieceId"))
        is_sparse = max(ids.max(), last - first) < 40
        display.PointSize, display.LineWidth = (11, 3) if is_sparse else (5, 1)
        display.RenderPointsAsSpheres, display.InterpolateScalarsBeforeMapping = 1, 0
        display.Ambient, display.Diffuse = 1, 0
    views.aim_at_chart(view, [0, width, first, last], least_step=1)


def open_side(tracks: Any, whole: Bounds) -> List[float]:
    """A direction to look from, so that the largest component does not hide the others.

    A single component is seen from the side on which it has the most room.
    """
    if not tracks.GetNumberOfPoints():
        return list(views.OBLIQUE)
    arrays, places = arrays_of(tracks.GetPointData()), vtk_to_numpy(tracks.GetPoints().GetData())
    is_main = arrays["PieceId"] == arrays["PieceId"][arrays["Size"].argmax()]
    others = numpy.reshape(whole, (3, 2)).T if is_main.all() else places[~is_main]
    away = others.mean(axis=0) - places[is_main].mean(axis=0)
    return list(numpy.copysign((0.55, 1, 0.4), away))


def evolution_picture(field: Field, evolution: Any, first: int, last: int, shown: int) -> Any:
    """The tracks of the first match, beside its contour at the first step and at a later one."""
    layout, (chart, *sides) = views.side_by_side("TopologyView", "RenderView", "RenderView")
    times, scene = field.times, simple.GetAnimationScene()
    show_tracks(evolution, chart, first, last)
    matches = arrays_of(output(evolution, 1).GetRowData())
    if len(matches["MatchId"]):
        isovalue = (matches["LowScalar"][0] + matches["HighScalar"][0]) / 2
        views.caption(chart, f"{field.name} = {isovalue:.4g}: components by step")
    else:
        views.caption(chart, "No contour matches")
    tracks = output(evolution, 2)
    steps = arrays_of(tracks.GetPointData()).get("Step", numpy.empty(0))
    steps_of_field = [frozen(field.data, times[step]) for step in (first, shown)]
    contours = [frozen(evolution, times[step]) for step in (first, shown)]
    # The views share one colour map.
    ranges = [range_of(replace(field, data=data)) for data in steps_of_field]
    values = finite_range(numpy.array(ranges))
    whole = bounds_of(field.data)
    box = close_up(whole, *map(bounds_of, contours))
    for view, step, data, contour in zip(sides, (first, shown), steps_of_field, contours):
        show_domain(replace(field, data=data), view, values, views.flat_axis(whole) is None)
        show_contours(contour, view, "PieceId")
        views.caption(view, f"Step {step}: {count((steps == step).sum(), 'component')}")
        views.aim_at_field(view, field, box, open_side(tracks, whole))
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = times[shown]
    return layout


def save(layout: Any, path: Path) -> Path:
    # Without this, the first render would reset the cameras.
    simple._DisableFirstRenderCameraReset()
    layout.SetSize(*SIZE)
    simple.SaveScreenshot(str(path), layout)
    return path
