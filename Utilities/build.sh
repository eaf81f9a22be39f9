#!/usr/bin/env bash
# Sourced by the other scripts: installs what is missing, and builds into build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs the packages of some groups of packages.txt that are missing.
install_packages() {
  local group package wanted=() missing=() sudo=()
  for group in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(
      sed -n "s/^$group: *//p" "$root/Utilities/packages.txt" | tr ' ' '\n')
  done
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian. The build needs what these packages hold: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  if ((${#missing[@]} > 0)); then
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  fi
}

# Configures the folder $1 with the remaining arguments, and builds it. The log is shown on failure.
build() {
  local folder=$root/$1
  shift
  mkdir -p "$folder"
  [[ -f $folder/build.ninja ]] || echo "Building in $folder, which takes a few minutes once." >&2
  # The lock lets several runs start at once.
  if ! (
    flock 9
    if [[ $(cat "$folder/arguments" 2>/dev/null) != "$*" ]]; then
      cmake -S "$root" -B "$folder" -G Ninja "$@" && echo "$*" >"$folder/arguments" || exit
    fi
    cmake --build "$folder" --parallel "$(nproc)"
  ) 9>"$folder/lock" >>"$folder/build.log" 2>&1; then
    tail -n 100 "$folder/build.log" >&2
    return 1
  fi
}
