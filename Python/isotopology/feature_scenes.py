"""The picture of --job features."""
import math
from typing import Any

import numpy
from paraview import simple

from . import scenes, views
from .features import main_columns
from .fields import Field
from .messages import count
from .plugin import output
from .tables import Table, arrays_of

# The picture names no more features than this.
MOST_NAMED = 20
# Of the square on the domain's diagonal: an outline with less area is hard to see.
SMALLEST_AREA = 3e-4


def show_features(field: Field, finder: Any, catalog: Table, view: Any) -> None:
    """The outlines in or on the domain. One that may enclose the others is drawn as a veil."""
    whole = views.bounds_of(field.data)
    diagonal = math.hypot(*views.sizes_of(whole))
    is_empty = not output(finder).GetNumberOfCells()
    is_volume = views.flat_axis(whole) is None and (
        is_empty or output(finder).GetNumberOfPolys() > 0
    )
    scenes.show_domain(field, view, scenes.range_of(field), is_volume)
    sizes = numpy.diff(catalog["Bounds"].reshape(-1, 3, 2))[..., 0]
    is_veil = (sizes > 0.6 * numpy.array(views.sizes_of(whole))).all(axis=1) & is_volume
    if is_veil.any() and not is_veil.all():
        veil = int(catalog["FeatureId"][numpy.where(is_veil, catalog["Volume"], -1).argmax()])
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
    views.aim(view, box, views.broad_side(whole))


def show_ids(catalog: Table, view: Any) -> None:
    """Each feature's id beside its peak, as flat text that no surface can hide."""
    width, height = view.ViewSize
    projection = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(width / height, 0, 1)
    for name, peak in zip(catalog["FeatureId"][:MOST_NAMED], catalog["PeakPosition"]):
        x, y, _, scale = projection.MultiplyDoublePoint([*peak, 1])
        text = simple.Show(simple.Text(Text=str(name)), view, WindowLocation="Any Location")
        text.Position = [0.502 + x / scale / 2, 0.502 + y / scale / 2]
        text.FontSize, text.Bold, text.Shadow, text.Color = 14, 1, 1, [1, 1, 1]


def features_picture(field: Field, finder: Any) -> Any:
    """The numbered outlines, beside the first rows of the catalog."""
    layout, (scene, sheet) = views.side_by_side("RenderView", "RenderView")
    layout.SetSplitFraction(0, 0.6)
    layout.SetSize(*views.SIZE)
    catalog = arrays_of(output(finder, 1).GetRowData())
    show_features(field, finder, catalog, scene)
    show_ids(catalog, scene)
    kind = str(finder.Kind).strip("'").lower()[:-1]
    views.caption(scene, f"{field.name}: {count(catalog.row_count, kind)}")
    names = [name for name in main_columns(catalog) if name != "Centroid"]
    rows = simple.Text(Text=catalog.head(names, MOST_NAMED, width=68).replace("$", ""))
    text = simple.Show(rows, sheet, WindowLocation="Any Location", Position=[0, 0.3])
    text.FontFamily, text.FontSize, text.Color = "Courier", 13, [0.9] * 3
    return layout
