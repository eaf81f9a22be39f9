#!/usr/bin/env bash
# Builds and runs all tests. Arguments go to ctest, as in `-R Filters`.
# The tests on real datasets read ISOTOPOLOGY_DATA, and are skipped if that folder does not exist.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

export ISOTOPOLOGY_DATA=${ISOTOPOLOGY_DATA:-$root/../shared/data}
install_packages core paraview test
build build -DISOTOPOLOGY_LAYER=Plugin -DISOTOPOLOGY_TESTS=ON
ctest --test-dir "$root/build" --output-on-failure --parallel 2 "$@"

if (($# == 0)); then
  # The address sanitizer sees the core and the filters. Only the core has threads to check.
  # UBSan's checks of each use of a pointer would add two thirds to the time of the build, and the
  # address sanitizer finds most of their faults.
  spared=null,object-size,pointer-overflow,vptr,alignment
  for setting in Filters:address,undefined Core:thread; do
    sanitizers=${setting#*:}
    folder=build-${sanitizers%,*}
    build "$folder" -DISOTOPOLOGY_LAYER="${setting%:*}" -DISOTOPOLOGY_TESTS=ON \
      -DISOTOPOLOGY_PYTHON_PACKAGE=OFF -DCMAKE_BUILD_TYPE=Sanitize \
      -DCMAKE_CXX_FLAGS="-O1 -fsanitize=$sanitizers -fno-sanitize=$spared -fno-sanitize-recover=all"
    ctest --test-dir "$root/$folder" --output-on-failure --parallel 2
  done
fi
