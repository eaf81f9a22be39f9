"""Opens and writes data files, around a fault of Debian 12's ParaView.

Its VTK cannot read XML files with appended data, because its expat is newer than it expects (VTK
issue 19258). Such a file is copied with the same bytes inline, and files are written inline.
"""
import base64
import mmap
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Any, Literal, Tuple, Union

Bytes = Union[bytes, mmap.mmap]


def _read(data: Bytes, start: int, size: int, encoded: bool) -> Tuple[bytes, int]:
    """So many decoded bytes, and where they end."""
    end = start + ((size + 2) // 3 * 4 if encoded else size)
    found = base64.b64decode(data[start:end])[:size] if encoded else data[start:end]
    if len(found) < size:
        raise ValueError("The file's appended data is cut short.")
    return found, end


def _inline_text(root: ElementTree.Element, data: Bytes, start: int, encoded: bool) -> str:
    """One array as an inline array spells it: its header and its bytes in base64."""
    width = 8 if root.get("header_type") == "UInt64" else 4
    order: Literal["big", "little"] = "big" if root.get("byte_order") == "BigEndian" else "little"
    first = int.from_bytes(_read(data, start, width, encoded)[0], order)
    if not root.get("compressor"):
        return base64.b64encode(_read(data, start, width + first, encoded)[0]).decode()
    header, start = _read(data, start, width * (3 + first), encoded)
    ends = range(3 * width, len(header), width)
    size = sum(int.from_bytes(header[i : i + width], order) for i in ends)
    return (
        base64.b64encode(header) + base64.b64encode(_read(data, start, size, encoded)[0])
    ).decode()


def readable_copy(path: Path, scratch: Path) -> Path:
    """The file itself, or a copy in `scratch` if it or a file that it names has appended data."""
    if (
        not path.suffix.startswith((".vt", ".pv"))
        or path.suffix == ".vtk"
        or not path.stat().st_size
    ):
        return path
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        tag = data.find(b"<AppendedData")
        if tag < 0 and data.find(b"<DataArray") >= 0 or data.find(b"<VTKFile", 0, 4096) < 0:
            return path
        root = ElementTree.fromstring(data[:tag] + b"</VTKFile>" if tag >= 0 else data[:])
        start = data.find(b"_", max(tag, 0)) + 1
        for element in root.iter():
            if element.get("format") == "appended":
                offset = start + int(element.attrib.pop("offset"))
                element.set("format", "binary")
                element.text = _inline_text(root, data, offset, b"base64" in data[tag:start])
            for key in {"file", "Source"} & set(element.attrib):
                element.set(key, str(readable_copy(path.parent / element.attrib[key], scratch)))
    copy = scratch / f"{len(list(scratch.iterdir()))}-{path.name}"
    ElementTree.ElementTree(root).write(copy, encoding="utf-8")
    return copy


def open_data(path: Path, scratch: Path) -> Any:
    """A reader with all arrays loaded. `scratch` must last as long as it does."""
    from paraview import simple

    if not path.is_file():
        raise ValueError(f"There is no file {path}.")
    name = str(readable_copy(path.absolute(), scratch))
    # Several readers claim .nc files, and ParaView's first choice is one for climate meshes.
    reader = (
        simple.NetCDFReader(FileName=name) if path.suffix == ".nc" else simple.OpenDataFile(name)
    )
    if reader is None:
        raise ValueError(f"ParaView has no reader for {path}.")
    if path.suffix == ".nc":
        reader.ReplaceFillValueWithNan = 1
        reader.SphericalCoordinates = 0
    print(f"Reading {path}", file=sys.stderr)
    reader.UpdatePipeline()
    return reader


def write_data(data: Any, stem: Path) -> Path:
    """Writes a dataset or a table with the suffix of its type, and returns the path."""
    from vtkmodules import vtkIOCore, vtkIOXML

    if data.IsA("vtkTable"):
        writer, suffix = vtkIOCore.vtkDelimitedTextWriter(), ".csv"
    else:
        writer = vtkIOXML.vtkXMLDataObjectWriter.NewWriter(data.GetDataObjectType())
        suffix = "." + writer.GetDefaultFileExtension()
        writer.SetDataModeToBinary()
        writer.SetCompressorTypeToLZ4()
    path = stem.with_suffix(suffix)
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    if not writer.Write():
        raise OSError(f"Cannot write {path}.")
    return path
