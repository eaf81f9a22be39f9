"""FITS images by astropy. Positions are pixels from 0, and world coordinates come on top."""
import functools
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, Dict, List, Optional

import numpy
from numpy.typing import NDArray

from ..variables import OTHER, SPACE, TIME, Axis, Variable, WorldMap
from .faults import DamagedFile, check_length, check_memory, library

ROLES = {"STOKES": OTHER, "COMPLEX": OTHER, "TIME": TIME, "UTC": TIME, "MJD": TIME}
# Extensions that go with an image of the same size.
COMPANIONS = ("DQ", "ERR", "MASK", "WHT", "WEIGHT", "VAR", "IVAR", "UNCERT", "CON")


def _world_of(system: Any, names: List[str], pixels: Dict[str, NDArray[Any]]) -> Dict[str, Any]:
    indices = numpy.broadcast_arrays(*(pixels.get(name, 0) for name in names[: system.naxis]))
    coordinates = system.all_pix2world(*indices, 0) if indices[0].size else indices
    kinds = [str(kind).split("-")[0] for kind in system.wcs.ctype]
    return {kind: values for kind, values in zip(kinds, coordinates) if kind}


def _world_map(hdu: Any, hdus: Any, names: List[str], path: Path) -> Optional[WorldMap]:
    """None unless the header has world coordinates that astropy can use."""
    try:
        system = library("astropy.wcs", path).WCS(hdu.header, hdus)
    except ValueError:
        return None
    names = names + [""] * system.naxis
    return functools.partial(_world_of, system, names) if any(system.wcs.ctype) else None


def _variable_of(hdu: Any, hdus: Any, name: str, path: Path) -> Variable:
    size = int(numpy.prod(hdu.shape, dtype=object)) * abs(hdu.header["BITPIX"]) // 8
    if type(hdu).__name__ != "CompImageHDU":
        check_length(path, hdu.fileinfo()["datLoc"] + size, path.suffix.lower() == ".gz")
    check_memory(path, hdu.shape)
    axes: List[Axis] = []
    for number, count in enumerate(hdu.shape[::-1], 1):
        kind = str(hdu.header.get(f"CTYPE{number}", "")).split("-")[0].strip()
        role = ROLES.get(kind, OTHER if count == 1 and number > 2 else SPACE)
        is_new = kind and kind.lower() not in [axis.name for axis in axes]
        axes.append(Axis(kind.lower() if is_new else f"axis{number}", role, units="pixels"))
    world = _world_map(hdu, hdus, [axis.name for axis in axes], path)
    units, is_companion = str(hdu.header.get("BUNIT", "")).strip(), hdu.name in COMPANIONS
    variable = Variable(name, hdu.data, tuple(axes[::-1]), units)
    return replace(variable, world=world, is_auxiliary=is_companion)


def read_fits(path: Path) -> List[Variable]:
    fits = library("astropy.io.fits", path)
    variables: List[Variable] = []
    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        hdus = fits.open(path)
        for number, hdu in enumerate(hdus):
            if hdu.is_image and hdu.shape:
                name = "Field" if hdu.name in ("", "PRIMARY", "COMPRESSED_IMAGE") else hdu.name
                is_taken = name in [variable.name for variable in variables]
                variables.append(_variable_of(hdu, hdus, name + f"_{number}" * is_taken, path))
    if any("Error validating header" in str(own.message) for own in complaints):
        raise DamagedFile(path, "it is cut short within a header")
    return variables
