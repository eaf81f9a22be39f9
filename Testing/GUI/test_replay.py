"""Replays a new user's first steps in the real ParaView window."""
import os
import shutil
import subprocess
from pathlib import Path

from helpers import ROOT

import isotopology


def replay(name, tmp_path):
    steps = (Path(__file__).parent / name).read_text()
    (tmp_path / "steps.xml").write_text(steps.replace("@ROOT@", str(ROOT)))
    environment = dict(os.environ, PV_PLUGIN_PATH=str(isotopology.plugin_path().parent))
    options = [f"--test-directory={tmp_path}", f"--test-script={tmp_path / 'steps.xml'}", "--exit"]
    return subprocess.run(["paraview", "--dr", *options], env=environment, timeout=240)


def test_decimation_starts_with_field_error(tmp_path):
    assert replay("decimate.xml", tmp_path).returncode == 0


def test_simplify_draw_and_pick(tmp_path):
    result = replay("explore.xml", tmp_path)
    assert result.returncode == 0
    # A picture that differs from the baseline does not change the exit code, but is left behind.
    if os.environ.get("ISOTOPOLOGY_RENEW") and (tmp_path / "gui_picked.png").exists():
        shutil.move(tmp_path / "gui_picked.png", ROOT / "Testing" / "Baseline" / "gui_picked.png")
    assert not (tmp_path / "gui_picked.png").exists()
