"""Removes half of a dataset's cells, and shows that its contour tree is the same afterwards.

    pvpython decimation.py ../Data/blobs.vti Density RESULT.vtu
"""
import sys

from paraview import simple

import isotopology

isotopology.load()
path, array, result = sys.argv[1:]
data = simple.OpenDataFile(path)
smaller = simple.TopologyPreservingDecimation(Input=data, Scalars=array, TargetReduction=0.5)
for name, source in (("before", data), ("after", smaller)):
    tree = simple.ContourTree(Input=source, Scalars=array)
    tree.UpdatePipeline()
    points, nodes = (proxy.GetDataInformation().GetNumberOfPoints() for proxy in (source, tree))
    print(f"{name}: {points} points, {nodes} nodes")
report = smaller.FieldData
rms, largest = (report[name].GetRange()[0] for name in ("RmsFieldError", "LargestFieldError"))
print(f"field error: RMS {rms:.3g}, largest {largest:.3g}")
# Debian 12's ParaView cannot read the default, appended form back.
simple.SaveData(result, smaller, DataMode="Binary")
