"""Finds a contour that is one piece at one step and two at a later one, and draws it at both.

    pvpython splitting.py fingers.pvd Density 8 16 PICTURE.png
"""
import sys

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import isotopology

isotopology.load()
path, array, picture = sys.argv[1], sys.argv[2], sys.argv[5]
first, last = int(sys.argv[3]), int(sys.argv[4])
series = simple.OpenDataFile(path)
evolution = simple.ContourEvolution(
    Input=series,
    Scalars=array,
    FirstStep=first,
    LastStep=last,
    PiecesAtFirst=[1, 1],
    PiecesAtLast=[2, 2],
)

matches, tracks = (servermanager.Fetch(evolution, idx=port) for port in (1, 2))
if matches.GetNumberOfRows() == 0:
    sys.exit("No contour splits in two between these steps.")
low, high = (matches.GetValueByName(0, name).ToDouble() for name in ("LowScalar", "HighScalar"))
print(f"{matches.GetNumberOfRows()} matches; the widest is from {low:g} to {high:g}")
steps = vtk_to_numpy(tracks.GetPointData().GetArray("Step"))
print("pieces at each step:", *((steps == step).sum() for step in range(first, last + 1)))

view = simple.CreateView("RenderView", ViewSize=[800, 400], OrientationAxesVisibility=0)
bounds = series.GetDataInformation().GetBounds()
for place, step in enumerate((first, last)):
    frozen = simple.ForceTime(Input=evolution, ForcedTime=series.TimestepValues[step])
    moved = simple.Transform(Input=frozen)
    moved.Transform.Translate = [1.1 * place * (bounds[1] - bounds[0]), 0, 0]
    simple.ColorBy(simple.Show(moved, view), ("CELLS", "PieceId"))
simple.Render(view)
view.GetActiveCamera().Elevation(-100)
view.ResetCamera(True)
simple.SaveScreenshot(picture, view)
