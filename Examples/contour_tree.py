"""Finds the most persistent features of a volume, and draws one contour for each.

    pvpython contour_tree.py ../Data/blobs.vti Density PICTURE.png
"""
import sys

from paraview import servermanager, simple

import isotopology

isotopology.load()
path, array, picture = sys.argv[1:]
data = simple.OpenDataFile(path)
tree = simple.ContourTree(Input=data, Scalars=array, MaximumBranches=8)
arcs = simple.OutputPort(tree, 1)

diagram = servermanager.Fetch(simple.PersistenceDiagram(Input=arcs))
for row in range(diagram.GetNumberOfRows()):
    low, high = (diagram.GetValueByName(row, name).ToDouble() for name in ("Birth", "Death"))
    print(f"branch {row}: from {low:.2f} to {high:.2f}")

peaks = simple.FlexibleIsosurface(
    Input=data, Scalars=array, Mode="Features", NumberOfContours=8, Position=0.6
)
view = simple.CreateView("RenderView", ViewSize=[500, 400])
simple.Show(peaks, view)
simple.Show(simple.Outline(Input=data), view)
simple.Render(view)
simple.SaveScreenshot(picture, view)
