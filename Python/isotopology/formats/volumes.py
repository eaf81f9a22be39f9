"""NRRD and MetaImage. VTK's readers give the values, but drop the directions of the axes, and
do not notice that a file ends early. So the header is read here too."""
import math
import re
import zlib
from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

import numpy
from numpy.typing import NDArray

from .. import messages
from ..variables import COLOR, DIRECTIONS, TIME, Axis, Variable
from .faults import DamagedFile, Refusal, check_length, check_memory, library


def _header_of(path: Path, separator: str, last: str) -> Tuple[Dict[str, str], int]:
    """Its fields, up to an empty line or the field `last`, and where it ends."""
    fields: Dict[str, str] = {}
    with path.open("rb") as file:
        while last not in fields and (line := file.readline(1 << 16).decode("latin-1").strip()):
            key, _, value = line.partition(separator)
            fields[key.strip()] = value.strip()
        return fields, file.tell()


def _numbers(text: str) -> List[float]:
    return [float(word) for word in re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", text)]


def _check_data(path: Path, start: int, size: int, is_compressed: bool) -> None:
    check_length(path, start + size, is_compressed)
    if not is_compressed:
        return
    unpacker = zlib.decompressobj(wbits=47)  # With the header of either gzip or zlib.
    with path.open("rb") as file:
        file.seek(start)
        while not unpacker.eof and (chunk := file.read(1 << 16)):
            size -= len(unpacker.decompress(chunk))
    if size > 0:
        raise DamagedFile(path, "it is cut short")


def _read(name: str, path: Path, sizes: List[int], data: Optional[Tuple[Path, int, bool]]) -> Any:
    """The values, with the fastest axis last. `data` has their file, start and compression."""
    reader = getattr(library("vtkmodules.vtkIOImage", path), name)()
    from vtkmodules.util.numpy_support import get_numpy_array_type

    from ..vtk_data import to_numpy

    check_memory(path, sizes)
    with messages.collected() as errors:
        reader.SetFileName(str(path))
        reader.UpdateInformation()
        if data and not errors:
            kind = numpy.dtype(get_numpy_array_type(reader.GetDataScalarType()))
            _check_data(data[0], data[1], math.prod(sizes) * kind.itemsize, data[2])
        reader.Update()
    if errors or not reader.GetOutput().GetPointData().GetScalars():
        raise DamagedFile(path, errors[0] if errors else "its reader finds no values in it")
    return to_numpy(reader.GetOutput().GetPointData().GetScalars()).reshape(sizes[::-1])


def _affine(steps: NDArray[Any], origin: List[float]) -> NDArray[Any]:
    """`steps` has a row for each axis."""
    affine = numpy.eye(4)
    affine[: steps.shape[1], : len(steps)] = steps.T
    affine[: len(origin), 3] = origin
    if len(steps) == 2:
        affine[:3, 2] = numpy.cross(affine[:3, 0], affine[:3, 1])
    return affine


def _variable(values: Any, has_components: bool, affine: NDArray[Any], units: str) -> Variable:
    axes = [Axis(role, role, units=units) for role in DIRECTIONS] + [Axis("time", TIME)]
    axes = [Axis("color", COLOR)] * has_components + axes
    return Variable("Field", values, tuple(axes[: values.ndim][::-1]), affine=affine)


def _nrrd_values(path: Path, fields: Dict[str, str], end: int) -> Any:
    sizes = [int(size) for size in fields["sizes"].split()]
    named = fields.get("data file", fields.get("datafile"))
    source, start = (path.parent / named, 0) if named else (path, end)
    encoding = fields["encoding"].lower()
    if encoding in ("ascii", "text", "txt"):  # VTK's reader would give whatever is in memory.
        return numpy.array(source.read_bytes()[start:].split(), float).reshape(sizes[::-1])
    skips = int(fields.get("line skip", fields.get("lineskip", 0)))
    if encoding not in ("raw", "gz", "gzip") or skips:
        form = "a line skip" if skips else f"the encoding {encoding}"
        raise Refusal(f"{path} has {form}, which VTK cannot read. Save it as plain raw or gzip.")
    data = (source, start, encoding != "raw") if source.is_file() else None
    return _read("vtkNrrdReader", path, sizes, data)


def read_nrrd(path: Path) -> List[Variable]:
    fields, end = _header_of(path, ":", "")
    values = _nrrd_values(path, fields, end)
    vectors = re.findall(r"none|\([^)]*\)", fields.get("space directions", ""))
    first_kind = fields.get("kinds", "domain").split()[0]
    has_components = vectors[:1] == ["none"] or first_kind not in ("domain", "space", "time")
    spacings = _numbers(fields.get("spacings", ""))[:3] or [1.0]
    steps = [_numbers(own)[:3] for own in vectors if own != "none"][:3] or numpy.diag(spacings)
    affine = _affine(numpy.array(steps), _numbers(fields.get("space origin", ""))[:3])
    units = re.findall(r'"([^"]+)"', fields.get("space units", fields.get("units", "")))
    return [_variable(values, has_components, affine, units[0] if units else "")]


def read_meta_image(path: Path) -> List[Variable]:
    fields, end = _header_of(path, "=", "ElementDataFile")

    def numbers(*names: str) -> List[float]:
        return next((_numbers(fields[name]) for name in names if name in fields), [])

    sizes = [int(size) for size in numbers("DimSize")]
    width = int(fields.get("ElementNumberOfChannels", 1))
    named = fields["ElementDataFile"]
    source, start = (path, end) if named.upper() == "LOCAL" else (path.parent / named, 0)
    is_binary = fields.get("BinaryData", "True").lower() == "true" and source.is_file()
    is_compressed = fields.get("CompressedData", "").lower() == "true"
    data = (source, start, is_compressed) if is_binary else None
    values = _read("vtkMetaImageReader", path, [width] * (width > 1) + sizes, data)
    count = len(sizes)
    directions = numbers("TransformMatrix", "Orientation", "Rotation") or numpy.eye(count)
    spacings = numbers("ElementSpacing", "ElementSize") or [1.0] * count
    steps = (numpy.reshape(directions, (count, count)).T * spacings).T[:3, :3]
    affine = _affine(steps, numbers("Offset", "Origin", "Position")[:3])
    return [_variable(values, width > 1, affine, "")]
