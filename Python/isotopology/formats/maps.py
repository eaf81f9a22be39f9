"""Maps and pictures, by rasterio. Each pixel is a point at its centre."""
import warnings
from pathlib import Path
from typing import Any, List

import numpy
from numpy.typing import NDArray

from ..variables import COLOR, OTHER, Axis, Variable, X, Y
from .faults import check_memory, library

# In these, a palette is only a way to store colours. Elsewhere its indices are the data.
PICTURES = ".png .gif .bmp .jpg .jpeg .ppm .pgm .xpm"
SUFFIXES = PICTURES + (
    " .adf .arg .asc .bil .blx .bt .byn .ctg .dem .doq .dt0 .dt1 .dt2 .ers .gen .gis .grb .grb2"
    " .grd .grib .grib2 .hgt .img .jp2 .kap .kro .l1b .lan .lcp .mff .mtw .nsf .ntf .rik .rsw .ter"
    " .thf .til .vrt"
)


def picture_of(pixels: NDArray[Any]) -> Variable:
    """Of rows from the top, perhaps in colour. It stands upright, and is grey if it can be."""
    pixels = pixels.reshape(*pixels.shape[:2], -1)
    colors = pixels[..., :3] if pixels.shape[2] > 2 else pixels[..., :1]
    rows = Axis("y", Y, len(pixels) - 0.5 - numpy.arange(len(pixels)))
    axes = (rows, Axis("x", X, 0.5 + numpy.arange(pixels.shape[1])))
    if (colors == colors[..., :1]).all():
        return Variable("Field", colors[..., 0], axes)
    return Variable("Field", colors, (*axes, Axis("color", COLOR)))


class _Bands:
    """Reads one band at a time, in its true units, and with its missing values masked."""

    def __init__(self, raster: Any) -> None:
        self.raster, self.shape = raster, (raster.count, raster.height, raster.width)
        self.dtype = numpy.dtype(raster.dtypes[0])

    def __getitem__(self, cuts: Any) -> Any:
        bands = numpy.arange(self.shape[0])[cuts[0]]
        values = self.raster.read(int(bands) + 1, masked=True)
        scale, offset = self.raster.scales[bands], self.raster.offsets[bands]
        return (values if (scale, offset) == (1, 0) else values * scale + offset)[cuts[1:]]


def _colors_of(raster: Any, path: Path) -> Any:
    """Rows of pixels, each with its bands."""
    check_memory(path, (raster.count, raster.height, raster.width))
    pixels = numpy.moveaxis(raster.read(), 0, -1)
    if raster.colorinterp[0].name != "palette":
        return pixels
    palette = raster.colormap(1)
    return numpy.array([palette[entry] for entry in sorted(palette)], "u1")[pixels[..., 0]]


def open_raster(path: Path, prefix: str = "") -> Any:
    rasterio = library("rasterio", path)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
        # As a Path, its name is never taken for an address.
        return rasterio.open(f"{prefix}{path.absolute()}" if prefix else path.absolute())


def read_map(path: Path) -> List[Variable]:
    raster = open_raster(path)
    is_colored = [kind.name for kind in raster.colorinterp[:3]] == ["red", "green", "blue"]
    is_picture = is_colored or path.suffix.lower() in PICTURES.split()
    is_placed = not raster.transform.is_identity
    if is_picture and not is_placed:
        return [picture_of(_colors_of(raster, path))]
    a, b, c, d, e, f = raster.transform[:6] if is_placed else (1, 0, 0, 0, -1, raster.height)
    affine = numpy.array(
        [[a, b, 0, c + (a + b) / 2], [d, e, 0, f + (d + e) / 2], [0, 0, 1, 0], [0, 0, 0, 1]], float
    )
    is_geographic = bool(raster.crs and raster.crs.is_geographic)
    length = "degrees" if is_geographic else raster.crs.linear_units if raster.crs else ""
    length = {"metre": "m", "unknown": ""}.get(length, length)
    plane = (Axis("y", Y, units=length), Axis("x", X, units=length))
    if is_picture:
        picture = picture_of(_colors_of(raster, path))
        values, axes = picture.values, (*plane, *picture.axes[2:])
        if not (is_known := raster.dataset_mask() > 0).all():
            values = numpy.where(is_known.T, values.T, numpy.float32("nan")).T
    else:
        values, axes = _Bands(raster), (Axis("band", OTHER), *plane)
    return [Variable("Field", values, axes, raster.units[0] or "", affine, None, is_geographic)]
