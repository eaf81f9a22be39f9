"""Finds the time step at which a ring opens, by GUDHI's distance between persistence diagrams.

    python3 compare_steps.py
"""
import gudhi
import numpy

import isotopology

y, x = numpy.mgrid[-32:32, -32:32]
ring = numpy.exp(-((numpy.hypot(x, y) - 20) ** 2) / 18)
cut = (x > 0) & (abs(y) < 3)
noise = 0.02 * numpy.random.RandomState(0).randn(6, *ring.shape)
steps = [numpy.where(cut & (step >= 4), 0, ring) + noise[step] for step in range(6)]

# GUDHI wants each birth below its death, so the bright ring becomes a dark one.
loops = [isotopology.persistence(-step, MinimumPersistence=0.02).intervals(1) for step in steps]
changes = [gudhi.bottleneck_distance(*pair) for pair in zip(loops, loops[1:])]
print("Changes:", *(f"{change:.2f}" for change in changes))
print("The largest is at step", 1 + numpy.argmax(changes))
