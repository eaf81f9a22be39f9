"""TIFF files by tifffile, with the sizes that ImageJ, OME and Zeiss record."""
import logging
import re
from pathlib import Path
from typing import Any, Dict, List, Tuple

import numpy

from ..variables import COLOR, OTHER, SPACE, TIME, Axis, Variable, X, Y, Z
from .arrays import evenly
from .faults import DamagedFile, check_length, check_memory, library
from .maps import open_raster, picture_of, read_map

AXES = {
    "X": Axis("x", X),
    "Y": Axis("y", Y),
    "Z": Axis("z", Z),
    "T": Axis("time", TIME),
    "C": Axis("channel", OTHER),
    "S": Axis("color", COLOR),
}
# The step along each axis, and its units, by tifffile's letters.
Steps = Dict[str, Tuple[float, str]]


def _imagej_steps(file: Any) -> Steps:
    facts, tags = file.imagej_metadata, file.pages[0].tags
    steps = {"T": (facts["finterval"], facts.get("tunit", "s"))} if facts.get("finterval") else {}
    units = str(facts.get("unit", ""))
    units = "µm" if units in ("um", "micron", "microns", "\\u00B5m") else units
    for letter in "XY" if units else "":
        pixels, length = tags.valueof(letter + "Resolution", (1, 1))
        steps[letter] = (length / pixels, units)
    return {**steps, "Z": (facts.get("spacing", 1), facts.get("zunit", units))}


def _ome_steps(file: Any, tifffile: Any) -> Steps:
    images = tifffile.xml2dict(file.ome_metadata)["OME"]["Image"]
    pixels = (images[0] if isinstance(images, list) else images)["Pixels"]
    keys = {**{c: ("PhysicalSize" + c, "µm") for c in "XYZ"}, "T": ("TimeIncrement", "s")}
    return {
        letter: (pixels[key], pixels.get(key + "Unit", units))
        for letter, (key, units) in keys.items()
        if pixels.get(key)
    }


def _steps_of(file: Any, tifffile: Any) -> Steps:
    if file.is_ome:
        return _ome_steps(file, tifffile)
    if file.is_lsm:
        return {c: (1e6 * file.lsm_metadata["VoxelSize" + c] or 1, "µm") for c in "XYZ"}
    return _imagej_steps(file) if file.is_imagej else {}


class _Complaints(logging.Handler):
    """tifffile only logs that the pages break off, and goes on with those that it has."""

    def __init__(self, path: Path) -> None:
        super().__init__(logging.WARNING)
        self.path = path

    def emit(self, record: logging.LogRecord) -> None:
        if re.search("page offset|corrupt|failed to re", record.getMessage()):
            raise DamagedFile(self.path, "it is cut short, or its list of pages is broken")


def _values_of(series: Any, path: Path, tifffile: Any) -> Any:
    for page in (own for own in series.pages if own):
        ends = map(sum, zip(page.dataoffsets, page.databytecounts))
        check_length(Path(page.parent.filehandle.path), max(ends, default=0))
    check_memory(path, series.shape, series.dtype.itemsize)
    if series.keyframe.compression in tifffile.TIFF.DECOMPRESSORS:
        return series.asarray()
    # Without the package imagecodecs, tifffile cannot unpack LZW or JPEG.
    pages = (open_raster(path, f"GTIFF_DIR:off:{page.offset}:").read() for page in series.pages)
    is_interleaved = series.keyframe.axes.endswith("S")
    pages = (numpy.moveaxis(page, 0, -1) if is_interleaved else page for page in pages)
    return numpy.stack(list(pages)).reshape(series.shape)


def _variable_of(file: Any, path: Path, tifffile: Any) -> Variable:
    parts = [own for own in file.series if own.shape == file.series[0].shape]
    letters = parts[0].axes
    if len(parts) > 1 and letters in ("YX", "YXS"):  # Pages that were appended one by one.
        values = numpy.stack([_values_of(own, path, tifffile) for own in parts])
        letters = "I" + letters
    else:
        values = _values_of(parts[0], path, tifffile)
    if is_colored := file.pages[0].photometric.name == "RGB":
        values = numpy.moveaxis(values, letters.index("S"), -1)
        letters = letters.replace("S", "") + "S"
    steps = _steps_of(file, tifffile)
    if letters in ("YX", "YXS") and "X" not in steps:
        return picture_of(values)
    axes = [AXES.get(letter, Axis(f"axis{i}", SPACE)) for i, letter in enumerate(letters)]
    if "S" in letters and not is_colored:
        axes[letters.index("S")] = Axis("sample", OTHER)
    elif is_colored:
        values = values[..., :3]
    sized = zip(axes, values.shape, letters)
    axes = [evenly(axis, size, *steps[c]) if c in steps else axis for axis, size, c in sized]
    return Variable("Field", values, tuple(axes))


def _is_map(file: Any, path: Path) -> bool:
    marks = ("GDAL_NODATA", "ModelTiepointTag", "ModelTransformationTag", "GeoKeyDirectoryTag")
    has_world_file = any(path.with_suffix(suffix).exists() for suffix in (".tfw", ".wld"))
    return has_world_file or any(mark in file.pages[0].tags for mark in marks)


def read_tiff(path: Path) -> List[Variable]:
    tifffile = library("tifffile", path)
    log, complaints = logging.getLogger("tifffile"), _Complaints(path)
    log.addHandler(complaints)
    try:
        with tifffile.TiffFile(path) as file:
            return read_map(path) if _is_map(file, path) else [_variable_of(file, path, tifffile)]
    finally:
        log.removeHandler(complaints)
