"""The picture of --job features."""
import itertools
import math
from typing import Any, Dict

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkGenericCell, vtkStaticCellLocator

from . import scenes, views
from .features import main_columns
from .fields import Field
from .plugin import output
from .tables import Table
from .vtk_data import arrays_of

# The picture names no more features than this.
MOST_NAMED = 20
# Of the square on the domain's diagonal: an outline with less area is hard to see.
SMALLEST_AREA = 3e-4


def veil_of(catalog: Table, whole: views.Bounds) -> int:
    """The id of a feature so large that it may enclose the others, or -1."""
    sizes = numpy.diff(catalog["Bounds"].reshape(-1, 3, 2))[..., 0]
    is_large = (sizes > 0.6 * numpy.array(views.sizes_of(whole))).all(axis=1)
    if views.flat_axis(whole) is not None or is_large.all() or not is_large.any():
        return -1
    return int(catalog["FeatureId"][numpy.where(is_large, catalog["Volume"], -1).argmax()])


def show_features(field: Field, finder: Any, catalog: Table, view: Any) -> None:
    """The outlines in or on the domain. One that may enclose the others is drawn as a veil."""
    whole = views.bounds_of(field.data)
    diagonal = math.hypot(*views.sizes_of(whole))
    is_empty, is_flat = not output(finder).GetNumberOfCells(), views.flat_axis(whole) is not None
    is_volume = not is_flat and (is_empty or output(finder).GetNumberOfPolys() > 0)
    scenes.show_domain(field, view, scenes.range_of(field), is_volume)
    if is_volume and (veil := veil_of(catalog, whole)) >= 0:
        for is_rest, opacity in ((1, 1), (0, 0.25)):
            part = simple.Threshold(Input=finder, Scalars=["CELLS", "FeatureId"], Invert=is_rest)
            part.LowerThreshold = part.UpperThreshold = veil
            scenes.show_contours(part, view, "ColorId", opacity)
    else:
        scenes.show_contours(finder, view, "ColorId")
    if is_volume and not is_empty and catalog["Area"].max() < SMALLEST_AREA * diagonal**2:
        # Slivers and specks would fall between the pixels, but their edges have a width.
        simple.GetDisplayProperties(finder, view).Representation = "Wireframe"
    box = scenes.close_up(whole, views.bounds_of(finder)) if is_volume else whole
    views.aim_at_field(view, field, box)


def visible_places(surfaces: Any, catalog: Table, veil: int, camera: Any) -> Dict[int, Any]:
    """For each of the first features that is not hidden, a point at which it is in front."""
    names = catalog["FeatureId"][:MOST_NAMED].tolist()
    if not surfaces.GetNumberOfPolys():
        return dict(zip(names, catalog["PeakPosition"]))
    ids = vtk_to_numpy(surfaces.GetCellData().GetArray("FeatureId"))
    locator, hits, cells = vtkStaticCellLocator(), vtkPoints(), vtkIdList()
    locator.SetDataSet(surfaces)
    locator.BuildLocator()

    def is_in_front(name: int, place: Any) -> bool:
        locator.IntersectWithLine(camera, place, 0.0, hits, cells, vtkGenericCell())
        before = (ids[cells.GetId(i)] for i in range(cells.GetNumberOfIds()))
        return bool(next((own for own in before if own != veil or own == name), name) == name)

    places = {}
    for name, peak in zip(names, catalog["PeakPosition"]):
        own = numpy.flatnonzero(ids == name)
        others = (surfaces.GetCell(c).GetPoints().GetPoint(0) for c in own[:: 1 + len(own) // 40])
        shown = (place for place in itertools.chain([peak], others) if is_in_front(name, place))
        if (first := next(shown, None)) is not None:
            places[name] = first
    return places


def features_picture(field: Field, finder: Any) -> Any:
    """The numbered outlines, beside the first rows of the catalog."""
    layout, (scene, sheet) = views.side_by_side("RenderView", "RenderView")
    layout.SetSplitFraction(0, 0.6)
    layout.SetSize(*views.SIZE)
    catalog = arrays_of(output(finder, 1).GetRowData())
    show_features(field, finder, catalog, scene)
    veil = veil_of(catalog, views.bounds_of(field.data))
    stretch = numpy.array(views.stretch_of(field))
    places = visible_places(output(finder), catalog, veil, list(scene.CameraPosition / stretch))
    for name, place in places.items():
        views.label(scene, str(name), stretch * place)
    views.caption(scene, f"{field.title}: {finder.GetClientSideObject().GetSummary()}")
    names = [name for name in main_columns(catalog) if name != "Centroid"]
    rows = simple.Text(Text=catalog.head(names, MOST_NAMED, width=68).replace("$", ""))
    text = simple.Show(rows, sheet, WindowLocation="Any Location", Position=[0, 0.3])
    text.FontFamily, text.FontSize, text.Color = "Courier", 13, [0.9] * 3
    return layout
