"""From a Zarr store that need not fit in memory to a catalog and a store of labels.

    python3 beyond_memory.py scan.zarr labels.zarr catalog.csv [MEGABYTES]
"""
import sys

import zarr

import isotopology

scan = zarr.open_array(sys.argv[1], mode="r")
labels = zarr.open_array(
    sys.argv[2], mode="w-", shape=scan.shape, chunks=scan.chunks, dtype="int32", fill_value=-2
)
grains = isotopology.find_features(
    scan, Region="Basin", labels=labels, MemoryLimit=float(sys.argv[4]) if sys.argv[4:] else 0
)
grains.to_pandas().to_csv(sys.argv[3], index=False)
print(grains)
