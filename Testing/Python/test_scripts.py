"""Where the scripts cannot install packages, they say what is missing, and go on."""
import shutil
import subprocess
from pathlib import Path

BUILD_SCRIPT = Path(__file__).parents[2] / "Utilities" / "build.sh"


def install(folder, stand_ins, **variables):
    """Runs the installation with only a few programs on the PATH, and returns its message."""
    for name in ("cat", "dirname", "env", "grep", "sed", "tr"):
        (folder / name).symlink_to(shutil.which(name))
    for name, body in stand_ins.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    script = f'set -euo pipefail; source "{BUILD_SCRIPT}"; install_packages core paraview'
    result = subprocess.run(
        [shutil.which("bash"), "-c", script],
        env={"PATH": str(folder), **variables},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0 and "export ParaView_DIR=" in result.stderr, result.stderr
    return result.stderr


def test_without_apt(tmp_path):
    message = install(tmp_path, {})
    assert "no apt" in message and "libtbb-dev" in message and "paraview-dev" in message


def test_without_root_only_what_is_missing_is_named(tmp_path):
    query = 'test "$4" = libzstd-dev || echo install ok installed'
    message = install(tmp_path, {"apt-get": "exit 100", "dpkg-query": query})
    assert "needs root" in message and "libzstd-dev" in message and "libtbb-dev" not in message


def test_an_own_paraview_takes_the_place_of_debians(tmp_path):
    assert "paraview-dev" not in install(tmp_path, {}, ParaView_DIR=str(tmp_path))
