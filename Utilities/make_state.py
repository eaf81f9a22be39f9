"""Writes a sample state, with the plugin built: python3 Utilities/make_state.py NEW.pvsm

Version 1.0 wrote Examples/features.pvsm this way. That file is never written again, since the
tests open it to show that old states still load.
"""
import re
import sys
from pathlib import Path

from paraview import simple

import isotopology
from isotopology import scenes

isotopology.load()
data = simple.Wavelet()
tree = simple.ContourTree(Input=data, Scalars="RTData", MaximumBranches=8)
scenes.graph_scene(data, ["POINTS", "RTData"], tree).SetSize(*scenes.SIZE)
path = Path(sys.argv[1])
simple.SaveState(str(path))
# ParaView works the domains out again, except for the lists of helper proxies.
text = re.sub(
    r'\s*<Domain name="(?!proxy_list)[^>]*(/>|(?<!/)>.*?</Domain>)',
    "",
    path.read_text(),
    flags=re.S,
)
path.write_text(text)
