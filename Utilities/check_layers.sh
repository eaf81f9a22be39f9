#!/usr/bin/env bash
# Checks that each folder of the core includes only from itself and from the folders before it, and
# that the layers above use only its API.
# docs/architecture.md shows the order.
set -euo pipefail
cd "$(dirname "$0")/../Core"

order=(isotopo Base Domain Graph Contours ContourTree Reeb Analysis Decimation Evolution
  Distributed Input Blocks Features Flattening Homology Jobs Api)

declare -A place
for i in "${!order[@]}"; do
  place[${order[i]}]=$i
done

status=0
fail() {
  echo "Core/$1" >&2
  status=1
}

while read -r file; do
  folder=${file%%/*}
  if [[ ! -v place[$folder] ]]; then
    fail "$file is in no folder that Utilities/check_layers.sh lists."
    continue
  fi
  while read -r header; do
    used=${header%%/*}
    if [[ ! -f $header || ! -v place[$used] ]]; then
      fail "$file includes $header, which is not the path of a header of the core."
    elif ((${place[$used]} > ${place[$folder]})); then
      fail "$file includes $header, but $used comes after $folder."
    fi
  done < <(sed -n 's/^#include "\([^"]*\)".*/\1/p' "$file")
done < <(find . -name '*.h' -printf '%P\n' -o -name '*.cxx' -printf '%P\n')

internal=$(printf '%s\n' "${order[@]}" | grep -vxE 'isotopo|Input|Jobs' | paste -sd '|')
if grep -rnE "^#include [\"<]($internal)/" ../Filters ../Plugin ../Python; then
  echo "Of the core, a host may include only isotopo/, Input/ and Jobs/." >&2
  status=1
fi
if grep -rn '^#include "Writing/' ../Filters/Reading; then
  echo "Filters/Reading must include nothing of Filters/Writing." >&2
  status=1
fi
exit "$status"
