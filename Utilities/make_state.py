"""Writes Examples/features.pvsm, with the plugin built: python3 Utilities/make_state.py"""
from pathlib import Path

from paraview import simple

import isotopology
from isotopology import scenes

isotopology.load()
data = simple.Wavelet()
tree = simple.ContourTree(Input=data, Scalars="RTData", MaximumBranches=8)
scenes.graph_scene(data, ["POINTS", "RTData"], tree).SetSize(*scenes.SIZE)
simple.SaveState(str(Path(__file__).parent.parent / "Examples" / "features.pvsm"))
