"""Finds the files that the command is given."""
import glob
import re
from pathlib import Path
from typing import List

from . import formats
from .formats.faults import DamagedFile, Refusal


def _in_order(paths: List[Path]) -> List[Path]:
    """Names that differ only in their numbers go by those, so that 10 comes after 9."""
    parts = {path: re.split(r"(\d+(?:\.\d+)?)", str(path)) for path in paths}
    if len({tuple(own[::2]) for own in parts.values()}) > 1:
        return paths
    return sorted(paths, key=lambda path: [float(number) for number in parts[path][1::2]])


def list_files(names: List[Path]) -> List[Path]:
    """The files of a list or a pattern, in the order of their steps."""
    paths = []
    for name in names:
        matches = [name] if name.exists() else sorted(map(Path, glob.glob(str(name))))
        if not matches:
            raise Refusal(f"There is no file {name}.")
        paths += matches
    for path in paths:
        if path.is_dir() and not formats.reader_of(path):
            raise Refusal(f"{path} is a folder. Name a file in it, or a pattern such as '*.vti'.")
        # An OpenFOAM case is named by an empty file.
        if path.is_file() and not path.stat().st_size and path.suffix != ".foam":
            raise DamagedFile(path, "it is empty")
    return _in_order(paths)
