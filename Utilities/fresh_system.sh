#!/usr/bin/env bash
# Tries the committed tree in new Debian 12 systems with nothing preinstalled, which finds a missing
# package. It needs root and debootstrap, and takes about half an hour.
# Name the checks to run, or none for all: `readme`, `package` (which needs `readme` first), `vtk`.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
systems=$root/build-systems

# Runs the commands on standard input in a new copy of the bare system, named $1.
inside() {
  local system=$systems/$1
  [[ -d $systems/bare ]] || debootstrap --variant=minbase bookworm "$systems/bare"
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
rm -r /source
apt-get update -qq && apt-get install -y -qq --no-install-recommends /*.deb >/dev/null
cd /tmp && isotopology
pvpython -c 'from paraview.simple import *; ContourTree(Wavelet()).UpdatePipeline()'
STEPS
}

# The core with no VTK at all, and then the filters and the Python classes with VTK 9.1.
vtk() {
  inside vtk <<'STEPS'
source /source/Utilities/build.sh
install_packages core
build build-core -DISOTOPOLOGY_LAYER=Core -DCMAKE_BUILD_TYPE=None
install_packages vtk
build build -DISOTOPOLOGY_LAYER=Filters -DISOTOPOLOGY_TESTS=ON
ctest --test-dir /source/build --output-on-failure
cmake --install /source/build --prefix /opt/isotopology >/dev/null
cmake -S /source/Examples/Application -B /tmp/application -G Ninja -DCMAKE_PREFIX_PATH=/opt/isotopology
cmake --build /tmp/application
/tmp/application/CountNodes /source/Data/blobs.vti Density
PYTHONPATH=/opt/isotopology/lib/python3/dist-packages python3 /source/Examples/without_paraview.py
STEPS
}

(($# > 0)) || set -- readme package vtk
for check in "$@"; do
  case $check in
    readme) readme ;;
    package) package ;;
    vtk) vtk ;;
    *) echo "There is no check '$check'." >&2 && exit 2 ;;
  esac
done
