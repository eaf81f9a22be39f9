"""Finds and measures the features of a cube of bytes with another tool. Prints seconds and bytes.

    feature_peers.py skimage|astrodendro FILE FLOOR PERSISTENCE
"""
import resource
import sys
import time
from typing import Any, Callable

import numpy

Work = Callable[[Any, float, float], Any]


def skimage() -> Work:
    from scipy.ndimage import generate_binary_structure, label
    from skimage.measure import regionprops_table
    from skimage.morphology import h_maxima
    from skimage.segmentation import watershed

    def work(cube: Any, floor: float, persistence: float) -> Any:
        # Six neighbours and a whole number, which keeps the bytes, are its fastest settings.
        above, faces = cube > floor, generate_binary_structure(3, 1)
        peaks = h_maxima(numpy.maximum(cube, int(floor)), int(persistence) + 1, faces)
        basins = watershed(~cube, label(peaks)[0], mask=above)
        wanted = "area bbox centroid inertia_tensor_eigvals intensity_min intensity_max"
        return regionprops_table(basins, cube, ["intensity_mean", *wanted.split()])

    return work


def astrodendro() -> Work:
    from astrodendro import Dendrogram

    # It only builds the tree and the labels here. Its catalog would take longer still.
    return lambda cube, floor, delta: Dendrogram.compute(cube, min_value=floor, min_delta=delta)


def main(peer: str, path: str, floor: str, persistence: str) -> None:
    work = {"skimage": skimage, "astrodendro": astrodendro}[peer]()
    values = numpy.fromfile(path, "u1")
    cube = values.reshape((round(values.size ** (1 / 3)),) * 3)
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
    work(cube, float(floor), float(persistence))
    seconds = time.perf_counter() - start
    print(seconds, 1024 * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before))


if __name__ == "__main__":
    main(*sys.argv[1:])
