#!/usr/bin/env bash
# Builds and runs the benchmark. Arguments go to Google Benchmark, as in `--benchmark_filter=reeb`.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

export ISOTOPOLOGY_DATA=${ISOTOPOLOGY_DATA:-$root/../shared/data}
install_packages core paraview benchmark
build build -DISOTOPOLOGY_LAYER=Plugin -DISOTOPOLOGY_BENCHMARK=ON
exec "$root/build/bin/Benchmark" "$@"
