#!/usr/bin/env bash
# Tries the committed tree in new Debian systems with nothing preinstalled, which finds a missing
# package. It needs root and debootstrap, and takes half an hour or more for each release.
#
#   fresh_system.sh [bookworm] [trixie] [readme] [package] [vtk]
#
# Without a release it tries both, and without a check it runs all. `package` needs `readme` first.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

# Runs the commands on standard input in a new copy of the bare system, named $1.
inside() {
  local systems=$root/build-systems/$release
  local system=$systems/$1
  mkdir -p "$systems"
  [[ -d $systems/bare ]] || debootstrap --variant=minbase "$release" "$systems/bare"
  rm -rf --one-file-system "$system"
  cp -a "$systems/bare" "$system"
  echo force-unsafe-io >"$system/etc/dpkg/dpkg.cfg.d/quick"
  git clone -q "$root" "$system/source"
  cp "$systems"/readme/source/build/*.deb "$system" 2>/dev/null || true
  cat >"$system/steps"
  # The mounts are private, and end with the shell.
  # shellcheck disable=SC2016
  unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
    mount --rbind /sys "$0/sys"
    exec chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
      bash -eux /steps' "$system" </dev/null
}

readme() {
  inside readme <<'STEPS'
cd /source
Utilities/run.sh
Utilities/test.sh
cd build && cpack
STEPS
}

package() {
  inside package <<'STEPS'
mv /source/Testing/Baseline/IndexVersion1 /series && rm -r /source
apt-get update -qq && apt-get install -y -qq --no-install-recommends /*.deb >/dev/null
cd /tmp && samples=/usr/share/doc/IsoTopology/Data
for job in tree reeb features decimate; do isotopology $samples/torus.vtu --job $job; done
for job in track evolution; do isotopology /series/spirals.pvd --job $job; done
pvpython -c 'from paraview.simple import *; ContourTree(Wavelet()).UpdatePipeline()'
STEPS
}

# The core with no VTK at all, and then the filters and the Python classes with plain VTK.
vtk() {
  inside vtk <<'STEPS'
source /source/Utilities/build.sh
install_packages core
build build-core -DISOTOPOLOGY_LAYER=Core -DCMAKE_BUILD_TYPE=None
install_packages vtk gtest
build build -DISOTOPOLOGY_LAYER=Filters -DISOTOPOLOGY_TESTS=ON
ctest --test-dir /source/build --output-on-failure
cmake --install /source/build --prefix /opt/isotopology >/dev/null
cmake -S /source/Examples/Application -B /tmp/application -G Ninja -DCMAKE_PREFIX_PATH=/opt/isotopology
cmake --build /tmp/application
/tmp/application/CountNodes /source/Data/blobs.vti Density
PYTHONPATH=/opt/isotopology/lib/python3/dist-packages python3 /source/Examples/without_paraview.py
STEPS
}

releases=()
checks=()
for word in "$@"; do
  case $word in
    bookworm | trixie) releases+=("$word") ;;
    readme | package | vtk) checks+=("$word") ;;
    *) echo "There is no release or check '$word'." >&2 && exit 2 ;;
  esac
done
((${#releases[@]} > 0)) || releases=(bookworm trixie)
((${#checks[@]} > 0)) || checks=(readme package vtk)
for release in "${releases[@]}"; do
  for check in "${checks[@]}"; do
    case $check in
      readme) readme ;;
      package) package ;;
      vtk) vtk ;;
    esac
  done
done
