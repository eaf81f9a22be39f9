"""Where the scripts cannot install packages, they say what is missing, and go on."""
import shutil
import subprocess
from pathlib import Path

BUILD_SCRIPT = Path(__file__).parents[2] / "Utilities" / "build.sh"


def install(folder, stand_ins, words="export ParaView_DIR=", **variables):
    """Runs the installation with only a few programs on the PATH, and returns its message."""
    for name in ("cat", "dirname", "env", "grep", "sed", "tr"):
        (folder / name).symlink_to(shutil.which(name))
    for name, body in stand_ins.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    script = f'set -euo pipefail; source "{BUILD_SCRIPT}"; root="{folder}"; '
    script += 'install_packages core paraview; echo "Python: ${ISOTOPOLOGY_PYTHON:-}" >&2'
    shutil.copytree(BUILD_SCRIPT.parent, folder / "Utilities")
    result = subprocess.run(
        [shutil.which("bash"), "-c", script],
        env={"PATH": str(folder), **variables},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0 and words in result.stderr, result.stderr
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


def test_conda_takes_the_place_of_apt(tmp_path):
    conda = f'echo "$*" > {tmp_path}/call; {shutil.which("mkdir")} -p "$5"'
    message = install(tmp_path, {"mamba": conda}, words="from conda-forge into")
    assert f"Python: {tmp_path}/build-conda/bin/python" in message and "libtbb-dev" not in message
    assert {"create", "tbb-devel", "paraview=6"} < set((tmp_path / "call").read_text().split())
