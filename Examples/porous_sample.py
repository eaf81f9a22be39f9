"""Measures the Betti curves of a porous sample, and finds the radius of its channels.

    python3 porous_sample.py PICTURE.png
"""
import sys

import numpy
from matplotlib.figure import Figure
from scipy import ndimage

import isotopology

# Grains of radius 7 at random places. A segmented scan would take their place.
centers = numpy.random.RandomState(0).rand(80, 80, 80) < 5e-4
is_pore = ndimage.distance_transform_edt(~centers) > 7

# Where a ball of some radius fits, the distance to the grains is at least that radius.
distance = ndimage.distance_transform_edt(is_pore) - ndimage.distance_transform_edt(~is_pore)
diagram = isotopology.persistence(distance, Filtration="Superlevel", MinimumPersistence=1)
pores, channels, grains = diagram.betti(0.5)
print(f"{pores} pore spaces, with {channels} loops of channels, around {grains} loose grains")

# A loop closes at the radius of its narrowest throat.
throats = diagram.intervals(1)[:, 0]
print(f"The median throat has a radius of {numpy.median(throats[throats > 0]):.1f}")

figure = Figure(figsize=(11, 5), layout="constrained")
left, right = figure.subplots(1, 2)
for dimension, name in enumerate(("pore spaces", "loops of channels", "loose grains")):
    left.plot(diagram.curves["Isovalue"], diagram.curves[f"Betti{dimension}"], label=name)
left.set(xlabel="radius of the ball", ylabel="number")
left.legend()
diagram.plot(right)
figure.savefig(sys.argv[1])
