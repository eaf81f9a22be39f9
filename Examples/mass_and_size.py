"""Finds the features of a volume, draws them with their ids, and plots their mass against size.

    pvpython mass_and_size.py ../Data/blobs.vti Density PICTURE.png
"""
import sys

from paraview import simple

import isotopology

isotopology.load()
path, array, picture = sys.argv[1:]
data = simple.OpenDataFile(path)
features = simple.FindFeatures(Input=data, Scalars=array, NumberOfFeatures=8)
catalog = simple.OutputPort(features, 1)
mass = f"{array}_Integral"

scene, chart = simple.CreateView("RenderView"), simple.CreateView("XYChartView")
layout = simple.CreateLayout()
layout.SplitHorizontal(0, 0.5)
simple.AssignViewToLayout(scene, layout, 1)
simple.AssignViewToLayout(chart, layout, 2)
layout.SetSize(1000, 450)

simple.Show(features, scene)
table = isotopology.Table.of(simple.servermanager.Fetch(features, idx=1))
for name, (x, y, _), bounds in zip(table["FeatureId"], table["Centroid"], table["Bounds"]):
    label = simple.Show(simple.Text(Text=str(name)), scene, TextPropMode="Billboard 3D Text")
    # The camera looks down the z axis, so this is just in front of the feature.
    label.BillboardPosition, label.FontSize = [x, y, bounds[5] + 1], 18
print(table.head(["FeatureId", "Volume", mass], rows=8))

points = simple.Show(catalog, chart, UseIndexForXAxis=0, XArrayName="Volume")
points.SeriesVisibility = [mass]
points.SeriesLineStyle, points.SeriesMarkerStyle = [mass, "0"], [mass, "4"]
points.SeriesMarkerSize, points.SeriesColor = [mass, "9"], [mass, "0.2", "0.4", "0.8"]
chart.BottomAxisTitle, chart.LeftAxisTitle, chart.ShowLegend = "Volume", "Mass", 0
simple.Render(scene)
simple.SaveScreenshot(picture, layout)
