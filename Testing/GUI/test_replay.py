"""Replays a new user's first steps in the real ParaView window."""
import os
import subprocess
from pathlib import Path

from helpers import ROOT, assert_like_baseline

import isotopology


def test_simplify_draw_and_pick(tmp_path):
    steps = (Path(__file__).parent / "explore.xml").read_text()
    (tmp_path / "steps.xml").write_text(steps.replace("@ROOT@", str(ROOT)).replace("@OUTPUT@", str(tmp_path)))
    environment = dict(os.environ, PV_PLUGIN_PATH=str(isotopology.plugin_path().parent))
    command = ["paraview", "--dr", f"--test-directory={tmp_path}", f"--test-script={tmp_path / 'steps.xml'}", "--exit"]
    subprocess.run(command, env=environment, check=True, timeout=240)
    assert_like_baseline(tmp_path / "picked.png", "gui_picked")
