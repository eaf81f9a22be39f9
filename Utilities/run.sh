#!/usr/bin/env bash
# Builds IsoTopology if need be, and runs it on a file. See --help.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

install_packages build
build build -DISOTOPOLOGY_LAYER=Plugin
export PYTHONPATH=$root/build/lib/python3/dist-packages${PYTHONPATH:+:$PYTHONPATH}
export ISOTOPOLOGY_SAMPLE=$root/Data/blobs.vti
exec /usr/bin/python3 -m isotopology "$@"
