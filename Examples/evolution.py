"""Finds the contour that lasts over the widest range of isovalues, and draws it at four steps.

    pvpython evolution.py SERIES.pvd PICTURE.png

Utilities/make_data.py --spirals makes a series to try.
"""
import sys

from paraview import simple

import isotopology

isotopology.load()
series = simple.OpenDataFile(sys.argv[1])
times = series.TimestepValues
array = series.PointData[0].GetName()
first = len(times) // 3
evolution = simple.ContourEvolution(Input=series, Scalars=array, FirstStep=first)

view = simple.CreateView("RenderView", ViewSize=[1000, 260], OrientationAxesVisibility=0)
bounds = series.GetDataInformation().GetBounds()
for place in range(4):
    time = times[first + place * (len(times) - 1 - first) // 3]
    for source in (evolution, simple.Outline(Input=series)):
        moved = simple.Transform(Input=simple.ForceTime(Input=source, ForcedTime=time))
        moved.Transform.Translate = [1.1 * place * (bounds[1] - bounds[0]), 0, 0]
        display = simple.Show(moved, view, LineWidth=2)
        if source is evolution:
            simple.ColorBy(display, ("CELLS", "PieceId"))
simple.Render(view)
view.ResetCamera(True)
simple.SaveScreenshot(sys.argv[2], view)
