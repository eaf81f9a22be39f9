"""The VTK classes and the NumPy helpers, in a plain VTK script.

    python3 without_paraview.py
"""
import numpy
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

import isotopology

wavelet = vtkRTAnalyticSource()
tree = isotopology.vtkContourTreeFilter()
tree.SetInputConnection(wavelet.GetOutputPort())
tree.SetMaximumBranches(5)
tree.Update()
print(tree.GetArcs().GetNumberOfCells(), "arcs in the wavelet's five largest branches")

y, x = numpy.indices((90, 90)) / 10
peaks = isotopology.contour_tree(
    numpy.sin(x) * numpy.sin(y), TreeType="Split", SimplifyThreshold=0.5
)
print((peaks.nodes["CriticalType"] == 3).sum(), "peaks in the array")
