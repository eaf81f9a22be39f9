#!/usr/bin/env bash
# Builds IsoTopology if need be, and runs it on a file. See --help.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

install_packages core paraview formats
build build -DISOTOPOLOGY_LAYER=Plugin
ISOTOPOLOGY_SAMPLE=$root/Data/blobs.vti exec "$root/build/bin/isotopology" "$@"
