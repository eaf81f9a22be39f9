"""Counts the loops of a field on a mesh with tunnels, and draws its Reeb graph inside it.

    pvpython reeb_graph.py ../Data/torus.vtu Height PICTURE.png
"""
import sys

from paraview import simple

import isotopology

isotopology.load()
path, array, picture = sys.argv[1:]
data = simple.OpenDataFile(path)
graph = simple.ReebGraph(Input=data, Scalars=array, SimplifyThreshold=2)
arcs = simple.OutputPort(graph, 1)
graph.UpdatePipeline()
print(f"{arcs.FieldData['NumberOfLoops'].GetRange()[0]:.0f} loops")

view = simple.CreateView("RenderView", ViewSize=[400, 500])
simple.Show(arcs, view, LineWidth=4)
simple.Show(data, view, ColorArrayName=["POINTS", ""], Opacity=0.2)
simple.Render(view)
simple.SaveScreenshot(picture, view)
