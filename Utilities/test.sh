#!/usr/bin/env bash
# Builds and runs all tests. Arguments go to ctest, as in `-R Filters`.
# The tests on real datasets read ISOTOPOLOGY_DATA, and are skipped if that folder does not exist.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

# Builds the layer $1 with the sanitizers $2, and runs its tests.
test_sanitized() {
  local folder=build-${2%,*}
  # UBSan's checks of each use of a pointer would add two thirds to the time of the build, and the
  # address sanitizer finds most of their faults.
  local spared=null,object-size,pointer-overflow,vptr,alignment
  build "$folder" -DISOTOPOLOGY_LAYER="$1" -DISOTOPOLOGY_TESTS=ON -DISOTOPOLOGY_MPI=OFF \
    -DISOTOPOLOGY_PYTHON_PACKAGE=OFF -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_CXX_FLAGS="-O1 -fsanitize=$2 -fno-sanitize=$spared -fno-sanitize-recover=all"
  ctest --test-dir "$root/$folder" --output-on-failure --parallel 2
}

export ISOTOPOLOGY_DATA=${ISOTOPOLOGY_DATA:-$root/../shared/data}
if (($# == 0)); then
  # Only the core has threads to check. It needs no ParaView, so it runs while that is installed.
  install_packages core gtest
  # With a process group of its own, it can be stopped whole if the installation fails.
  set -m
  test_sanitized Core thread </dev/null &
  threads=$!
  set +m
  trap 'kill -- "-$threads" 2>/dev/null' EXIT
fi
install_packages core gtest paraview formats test
if (($# == 0)); then
  wait "$threads"
  trap - EXIT
fi
build build -DISOTOPOLOGY_LAYER=Plugin -DISOTOPOLOGY_TESTS=ON
ctest --test-dir "$root/build" --output-on-failure --parallel 2 "$@"
(($# > 0)) || test_sanitized Filters address,undefined
