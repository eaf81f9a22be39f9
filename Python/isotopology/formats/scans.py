"""Medical scans by nibabel, and the maps of electron microscopy by mrcfile."""
import math
import warnings
from pathlib import Path
from typing import Any, List

import numpy
from numpy.typing import NDArray

from ..variables import COLOR, DIRECTIONS, OTHER, TIME, Axis, Variable
from .arrays import evenly
from .faults import DamagedFile, Refusal, check_length, check_memory, library
from .maps import read_map


def read_scan(path: Path) -> List[Variable]:
    if path.suffix.lower() == ".hdr" and path.read_bytes().startswith(b"ENVI"):
        others = (own for own in path.parent.iterdir() if own.stem == path.stem and own != path)
        return read_map(next(others, path))
    image = library("nibabel", path).load(path)
    if not hasattr(image, "affine"):
        raise Refusal(f"{path} holds values on a surface or a list, as CIFTI does. Give a volume.")
    data_file = Path(image.file_map["image"].filename)
    size = math.prod(map(int, image.shape)) * image.get_data_dtype().itemsize
    is_compressed = data_file.suffix.lower() in (".gz", ".mgz")
    check_length(data_file, size + int(image.dataobj.offset), is_compressed)
    check_memory(path, image.shape)
    header = image.header
    units = header.get_xyzt_units() if hasattr(header, "get_xyzt_units") else ("mm", "msec")
    length, duration = ({"unknown": "", "micron": "µm", "sec": "s"}.get(own, own) for own in units)
    values = numpy.asanyarray(image.dataobj)
    axes = [Axis(role, role, units=length) for role in DIRECTIONS[: values.ndim]]
    if values.ndim > 3:
        interval = header.get_zooms()[3] or 1
        axes.append(evenly(Axis("time", TIME), values.shape[3], interval, duration))
    axes += [Axis(f"axis{i}", OTHER) for i in range(4, values.ndim)]
    if values.dtype.names:
        values = numpy.stack([values[name] for name in values.dtype.names[:3]], axis=-1)
        axes.append(Axis("color", COLOR))
    return [Variable("Field", values, tuple(axes), affine=image.affine)]


def _cell_edges(header: Any) -> NDArray[Any]:
    """The steps along a crystal's three axes, as columns. The first runs along x."""
    angles = numpy.radians([angle or 90.0 for angle in header.cellb.item()])
    alpha, beta, gamma = numpy.cos(angles).round(12)
    cosines = numpy.array([[1, gamma, beta], [gamma, 1, alpha], [beta, alpha, 1]])
    cell = zip(header.cella.item(), (header.mx, header.my, header.mz))
    lengths = [size / count if size and count else 1 for size, count in cell]
    return numpy.asarray(numpy.linalg.cholesky(cosines).T * lengths)


def read_mrc(path: Path) -> List[Variable]:
    mrcfile, is_compressed = library("mrcfile", path), path.suffix.lower() == ".gz"
    with warnings.catch_warnings():
        # Older programs leave out the stamps that the standard asks for.
        warnings.simplefilter("ignore", RuntimeWarning)
        with mrcfile.open(path, permissive=True, header_only=True) as file:
            header = file.header
        count = int(header.nx) * int(header.ny) * int(header.nz)
        size = count * mrcfile.utils.data_dtype_from_header(header).itemsize
        check_length(path, header.nbytes + int(header.nsymbt) + size, is_compressed)
        check_memory(path, (header.nz, header.ny, header.nx))
        with mrcfile.open(path, permissive=True) as file:
            values = file.data
    if values is None:
        raise DamagedFile(path, "it is cut short")
    order = [int(own) - 1 for own in (header.mapc, header.mapr, header.maps)]
    order = order if sorted(order) == [0, 1, 2] else [0, 1, 2]
    edges = _cell_edges(header)
    starts = numpy.array([header.nxstart, header.nystart, header.nzstart])
    affine = numpy.eye(4)
    affine[:3, :3] = edges[:, order]
    affine[:3, 3] = header.origin.item() if any(header.origin.item()) else affine[:3, :3] @ starts
    units = "Å" if any(header.cella.item()) else ""
    axes = [Axis("volume", OTHER)]
    axes += [Axis(DIRECTIONS[order[i]], DIRECTIONS[i], units=units) for i in (2, 1, 0)]
    return [Variable("Field", values, tuple(axes[-values.ndim :]), affine=affine)]
