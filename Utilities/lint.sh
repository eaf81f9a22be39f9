#!/usr/bin/env bash
# Runs the linters and the type checker. Any warning fails.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"
cd "$root"

install_packages core paraview formats gtest test lint
Utilities/check_layers.sh
git ls-files -z '*.h' '*.cxx' | xargs -0 clang-format --dry-run -Werror
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck
git ls-files -z '*.py' | xargs -0 /usr/bin/python3 -m flake8
git ls-files -z '*.py' ':!Testing' | xargs -0 /usr/bin/python3 -m mypy

# The benchmark and the fuzzer are only configured, for their compile commands.
mkdir -p build-lint
cmake -S . -B build-lint -G Ninja -DISOTOPOLOGY_LAYER=Plugin -DISOTOPOLOGY_TESTS=ON \
  -DISOTOPOLOGY_BENCHMARK=ON -DISOTOPOLOGY_UNITY=ON >build-lint/configure.log

# Each source is checked once: in its folder's unit if it has one, and otherwise alone.
# The units of generated wrappers have a number in place of a folder's name.
mapfile -t units < <(find build-lint -name 'unity_[!0-9]*.cxx' -print0 | xargs -0 ls -S)
{
  printf '%s\n' "${units[@]}"
  git ls-files '*.cxx' |
    grep -vxFf <(sed -n "s|^#include \"$root/\(.*\)\"|\1|p" "${units[@]}")
} | xargs -n 1 -P "$(nproc)" clang-tidy -p build-lint --quiet 2>&1 | sed '/warnings\? generated/d'
