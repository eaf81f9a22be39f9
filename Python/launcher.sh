#!/usr/bin/env bash
# Installed as bin/isotopology. It runs the command line of the package beside it.
prefix=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)
export PYTHONPATH=$prefix/@site@${PYTHONPATH:+:$PYTHONPATH}
export ISOTOPOLOGY_SAMPLE=${ISOTOPOLOGY_SAMPLE:-$prefix/share/doc/IsoTopology/Data/blobs.vti}
# The package belongs to this interpreter, which may not be the first on PATH.
exec "${ISOTOPOLOGY_PYTHON:-@Python3_EXECUTABLE@}" -m isotopology "$@"
