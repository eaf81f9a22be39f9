#!/usr/bin/env bash
# Sourced by the other scripts: installs what is missing, and builds into build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the packages of some groups of packages.txt, one on each line.
packages_of() {
  local group
  for group in "$@"; do
    sed -n "s/^$group: *//p" "$root/Utilities/packages.txt" | tr ' ' '\n'
  done
}

# Runs apt-get as root. Fails if this user cannot become root.
apt_as_root() {
  local sudo=()
  if ((EUID != 0)); then
    command -v sudo >/dev/null || return
    sudo=(sudo)
  fi
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq "$@"
}

conda_program() {
  command -v micromamba || command -v mamba || command -v conda
}

# Adds some groups of packages.txt to the conda environment in the folder $1, which it may create.
install_from_conda() {
  local prefix=$1 action=create wanted
  shift
  mapfile -t wanted < <(packages_of "${@/#/conda-}")
  ! grep -qxF -- "${wanted[*]}" "$prefix/installed" 2>/dev/null || return 0
  [[ ! -d $prefix/conda-meta ]] || action=install
  echo "Installing ${wanted[*]} from conda-forge into $prefix" >&2
  if ! "$(conda_program)" "$action" -y -q -p "$prefix" -c conda-forge "${wanted[@]}" >/dev/null; then
    echo "conda could not install those packages; its message is above." >&2
    exit 1
  fi
  echo "${wanted[*]}" >>"$prefix/installed"
}

# Makes all that follows use the conda environment in the folder $1.
enter_conda() {
  export CONDA_PREFIX=$1 CMAKE_PREFIX_PATH=$1 PATH=$1/bin:$PATH ISOTOPOLOGY_PYTHON=$1/bin/python
}

# $1 is why the packages that follow it were not installed.
explain_missing() {
  cat >&2 <<TEXT
$1, so nothing was installed. The build needs what these Debian packages hold:
  ${*:2}
With conda, mamba or micromamba on the PATH, it would take them from conda-forge.
If you have these from elsewhere, it goes on. To use a ParaView of your own, which must have its headers:
  export ParaView_DIR=the folder that has paraview-config.cmake
  export ISOTOPOLOGY_PYTHON=the Python that can import its paraview module
For other libraries in a folder of your own, add that folder to CMAKE_PREFIX_PATH.
TEXT
}

missing_of() {
  local package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || echo "$package"
  done
}

# Prints why some packages cannot be had from apt, if so.
obstacle_to() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt"
  elif [[ -n $(missing_of "$@") ]] && ! apt_as_root --version >/dev/null 2>&1; then
    echo "Installing packages needs root or sudo"
  fi
}

# Installs those of some packages that are missing. Fails, and says why, if it cannot.
install_missing() {
  local missing obstacle
  mapfile -t missing < <(missing_of "$@")
  obstacle=$(obstacle_to "$@")
  if [[ -n $obstacle ]]; then
    explain_missing "$obstacle" "${missing[@]}"
    return 1
  fi
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  if ! { apt_as_root update && apt_as_root install --no-install-recommends "${missing[@]}"; } >/dev/null
  then
    echo "apt could not install those packages; its message is above." >&2
    exit 1
  fi
}

# Installs some groups of packages.txt: by apt, or else by conda into build-conda/.
# With a ParaView of the user's own, Debian's is left out.
install_packages() {
  local group groups=() wanted
  for group in "$@"; do
    [[ $group == paraview && -n ${ParaView_DIR:-} ]] || groups+=("$group")
  done
  mapfile -t wanted < <(packages_of "${groups[@]}")
  if [[ -z ${ParaView_DIR:-} && -n $(conda_program) ]] &&
    [[ -d $root/build-conda || -n $(obstacle_to "${wanted[@]}") ]]; then
    install_from_conda "$root/build-conda" "$@"
    enter_conda "$root/build-conda"
  elif install_missing "${wanted[@]}" && [[ " ${groups[*]} " == *" paraview "* ]]; then
    # Only the installed ParaView tells which Qt it needs.
    group=qt5
    [[ $(dpkg-query -W -f '${Depends}' paraview) != *libqt6* ]] || group=qt6
    mapfile -t wanted < <(packages_of "$group")
    install_missing "${wanted[@]}" || true
  fi
}

# Reads Ninja's output, and shows how far it is: in one line on a terminal, and otherwise in a line
# for each tenth. It shows nothing of a build of a few steps.
show_progress() {
  local line tenth shown=0 start=$SECONDS
  while read -r line; do
    if [[ $line =~ ^\[([0-9]+)/([0-9]+)\] ]] && ((BASH_REMATCH[2] > 10)); then
      line="Building: step ${BASH_REMATCH[1]} of ${BASH_REMATCH[2]}, $((SECONDS - start)) s"
      tenth=$((1 + 10 * BASH_REMATCH[1] / BASH_REMATCH[2]))
      if [[ -t 2 ]]; then
        printf '\r%s' "$line" >&2
      elif ((tenth > shown)); then
        echo "$line" >&2
      fi
      shown=$tenth
    fi
  done
  [[ ! -t 2 ]] || ((shown == 0)) || echo >&2
}

# Configures the folder $1 with the remaining arguments, and builds it. The log is shown on failure.
build() {
  local folder=$root/$1
  local log=$folder/build.log
  shift
  mkdir -p "$folder"
  [[ -f $folder/build.ninja ]] || echo "Building in $folder, which takes a few minutes once." >&2
  # The lock lets several runs start at once.
  if ! (
    set -o pipefail
    flock 9
    if [[ $(cat "$folder/arguments" 2>/dev/null) != "$*" ]]; then
      cmake -S "$root" -B "$folder" -G Ninja "$@" >>"$log" 2>&1 || exit
      echo "$*" >"$folder/arguments"
    fi
    NINJA_STATUS='[%f/%t] ' cmake --build "$folder" --parallel "$(nproc)" 2>&1 |
      tee -a "$log" | show_progress
  ) 9>"$folder/lock"; then
    tail -n 100 "$log" >&2
    return 1
  fi
}
