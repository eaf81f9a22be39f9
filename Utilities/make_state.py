"""Writes Examples/features.pvsm, with the plugin built: python3 Utilities/make_state.py"""
import re
from pathlib import Path

from paraview import simple

import isotopology
from isotopology import scenes

isotopology.load()
data = simple.Wavelet()
tree = simple.ContourTree(Input=data, Scalars="RTData", MaximumBranches=8)
scenes.graph_scene(data, ["POINTS", "RTData"], tree).SetSize(*scenes.SIZE)
path = Path(__file__).parent.parent / "Examples" / "features.pvsm"
simple.SaveState(str(path))
# ParaView works the domains out again, except for the lists of helper proxies.
text = re.sub(
    r'\s*<Domain name="(?!proxy_list)[^>]*(/>|(?<!/)>.*?</Domain>)',
    "",
    path.read_text(),
    flags=re.S,
)
path.write_text(text)
