#!/usr/bin/env bash
# Installs the committed tree by pip from its git URL, where there is no VTK, and tests it there.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

install_packages core
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if conda_program >/dev/null; then
  install_from_conda "$scratch/python" wheel
else
  python3 -m venv "$scratch/python"
  "$scratch/python/bin/python" -m pip install -q numpy scikit-build-core pybind11 pytest
fi
cd "$scratch"
unset PYTHONPATH
python/bin/python -m pip install -q --no-build-isolation --no-deps "git+file://$root"
python/bin/python -B -m pytest -q -p no:cacheprovider "$root/Testing/Wheel"
