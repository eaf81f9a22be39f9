#!/usr/bin/env bash
# Runs the core's tests as on other systems. It needs Debian and root, and takes some minutes for each.
#
#   other_systems.sh [arm] [windows] [clang]
#
# arm is 64-bit Arm under qemu. windows is MinGW under wine, without the compiler's builtins, as MSVC
# would build it. clang is Clang with libc++, as on macOS. Without a name, it tries all.
set -euo pipefail
# shellcheck source=Utilities/build.sh
source "$(dirname "$0")/build.sh"

install_packages core systems
folder=$root/build-systems
mkdir -p "$folder/include" "$folder/apt/partial"
# A cross compiler must see these headers, and no other of this system.
ln -sf /usr/include/{boost,tsl,xxhash.h} "$folder/include"
if ! compgen -G "$folder/libzstd-*/" >/dev/null; then
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' | sort -u >"$folder/sources.list"
  apt=(apt-get -qq -o Dir::Etc::SourceList="$folder/sources.list" -o Dir::Etc::SourceParts=-
    -o Dir::State::Lists="$folder/apt" -o Dir::Cache="$folder/apt")
  (cd "$folder" && "${apt[@]}" update && "${apt[@]}" source libzstd)
fi

# Builds the tests in the folder $1, and runs them by the command $2. The rest goes to CMake.
try() {
  cmake -S "$root/Testing/Systems" -B "$folder/$1" -G Ninja -DHEADERS="$folder/include" \
    -DZSTD="$(compgen -G "$folder/libzstd-*/")lib" "${@:3}" >/dev/null
  cmake --build "$folder/$1" >"$folder/$1/build.log" || { tail -n 50 "$folder/$1/build.log" && false; }
  # qemu keeps the memory of each thread that has ended, so one process cannot run all tests.
  for shard in {0..39}; do
    GTEST_TOTAL_SHARDS=40 GTEST_SHARD_INDEX=$shard $2 "$folder/$1/CoreTests.exe" --gtest_brief=1
  done
}

(($# > 0)) || set -- arm windows clang
for system in "$@"; do
  case $system in
  arm)
    try arm qemu-aarch64 -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_EXE_LINKER_FLAGS=-static \
      -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
    ;;
  windows)
    WINEPREFIX=$folder/wine WINEDEBUG=-all try windows wine -DCMAKE_SYSTEM_NAME=Windows \
      -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix -DCMAKE_EXE_LINKER_FLAGS=-static \
      -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix \
      -DCMAKE_CXX_FLAGS='-Wa,-mbig-obj -D_USE_MATH_DEFINES -DISOTOPO_STANDARD_ONLY'
    ;;
  clang)
    try clang env -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-stdlib=libc++
    ;;
  *)
    echo "There is no system $system. Choose arm, windows or clang." >&2
    exit 2
    ;;
  esac
done
