"""The picture of --job track."""
from dataclasses import replace
from typing import Any

import numpy
from paraview import simple

from . import feature_scenes, scenes, views
from .fields import Field
from .messages import count
from .plugin import output
from .tables import Table
from .vtk_data import arrays_of


def show_lines(tracks: Any, view: Any, width: float) -> None:
    display = simple.Show(tracks, view)
    simple.ColorBy(display, ("POINTS", "ColorId"))
    display.PointSize, display.LineWidth = 2.5 * width, width
    display.RenderPointsAsSpheres, display.InterpolateScalarsBeforeMapping = 1, 0
    display.Ambient, display.Diffuse = 1, 0


def show_chart(tracks: Any, catalog: Table, view: Any) -> None:
    """Each feature as a point at the height of its step, in the column of its TrackId."""
    first, last = int(catalog["Step"][0]), int(catalog["Step"][-1])
    most = max(int(catalog["TrackId"].max()), 1)
    column = max(last - first, 1) * min(0.12, 0.7 / most)
    chart = simple.Calculator(Input=tracks, CoordinateResults=1)
    chart.Function = f"{column:.12f}*TrackId*iHat + Step*jHat"
    show_lines(chart, view, 3 if max(most, last - first) < 40 else 1.5)
    views.aim_at_chart(view, [0, column * most, first, last], least_step=1)
    view.AxesGrid.YTitle, view.AxesGrid.YTitleFontSize = "Step  ", 14
    margin = 0.04 * max(last - first, 1)
    for name in views.ticks(0, int(catalog["TrackId"].max()) + 0.5, 1 + most // 8):
        views.label(view, f"{name:.0f}", [column * name - margin / 4, first - margin * 1.5, 0])


def tracks_picture(field: Field, tracker: Any, shown: int) -> Any:
    """The features of one step among all tracks, beside a chart of the tracks by step."""
    layout, (scene, chart) = views.side_by_side("RenderView", "TopologyView")
    layout.SetSplitFraction(0, 0.6)
    layout.SetSize(*views.SIZE)
    time, animation = field.times[shown], simple.GetAnimationScene()
    catalog = arrays_of(output(tracker, 1).GetRowData())
    now = Table({name: values[catalog["Step"] == shown] for name, values in catalog.items()})
    step = replace(field, data=scenes.frozen(field.data, time))
    if catalog.row_count:
        show_lines(simple.OutputPort(tracker, 3), scene, 2)
    feature_scenes.show_features(step, scenes.frozen(tracker, time), now, scene)
    views.caption(scene, f"{field.title} at step {shown}: {count(now.row_count, 'feature')}")
    tracks = numpy.count_nonzero(numpy.bincount(catalog["TrackId"]))
    views.caption(chart, f"{count(tracks, 'track')}, by TrackId and step")
    if tracks:
        show_chart(simple.OutputPort(tracker, 3), catalog, chart)
    animation.UpdateAnimationUsingDataTimeSteps()
    animation.AnimationTime = time
    return layout
