"""Copies the VTK XML files that ParaView cannot open into a form that it can.

Whether Debian 12's ParaView reads appended data depends on the version of expat that is installed
(VTK issue 19258). A copy with its arrays inline always opens.
"""
import base64
import contextlib
import functools
import json
import mmap
import re
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Iterator, List, Literal, Tuple, Union

from . import messages
from .formats.faults import blaming

Bytes = Union[bytes, mmap.mmap]

APPENDED_SAMPLE = """<VTKFile type="ImageData" byte_order="LittleEndian">
<ImageData WholeExtent="0 0 0 0 0 0"><Piece Extent="0 0 0 0 0 0"><PointData>
<DataArray type="UInt8" Name="One" format="appended" offset="0"/></PointData></Piece></ImageData>
<AppendedData encoding="base64">
   _AQAAAAE=
  </AppendedData>
</VTKFile>
"""


@functools.cache
def reads_appended_data() -> bool:
    from vtkmodules.vtkIOXML import vtkXMLImageDataReader

    with tempfile.NamedTemporaryFile("w") as file, messages.collected() as errors:
        print(APPENDED_SAMPLE, file=file, flush=True)
        reader = vtkXMLImageDataReader()
        reader.SetFileName(file.name)
        reader.Update()
    return not errors


def _read(data: Bytes, start: int, size: int, encoded: bool) -> Tuple[bytes, int]:
    """So many decoded bytes, and where they end."""
    end = start + ((size + 2) // 3 * 4 if encoded else size)
    found = base64.b64decode(data[start:end])[:size] if encoded else data[start:end]
    if len(found) < size:
        raise ValueError("its appended data is cut short")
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


@contextlib.contextmanager
def _content(path: Path) -> Iterator[Bytes]:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        yield data


def _file_type(data: Bytes) -> str:
    """Such as "ImageData" or "Collection", or "" if this is no VTK XML file."""
    found = re.search(rb"""<VTKFile\s[^>]*?\btype\s*=\s*["'](\w+)""", data[:4096])
    return found[1].decode() if found else ""


def _is_vtk_file(path: Path) -> bool:
    return path.suffix.lower().startswith((".vt", ".pv", ".htg", ".phtg"))


def _names_files(file_type: str) -> bool:
    return bool(re.match("Collection|vtk|P[A-Z]", file_type))


def _structure(data: Bytes) -> ElementTree.Element:
    """The elements of a file, without its appended data."""
    tag = data.find(b"<AppendedData")
    return ElementTree.fromstring(data[:tag] + b"</VTKFile>" if tag >= 0 else data[:])


def _references(root: ElementTree.Element) -> List[Tuple[ElementTree.Element, str]]:
    """The elements that name another file, each with the attribute that does."""
    return [(item, key) for item in root.iter() for key in ("file", "Source") if item.get(key)]


def _new_path(path: Path, scratch: Path) -> Path:
    return Path(tempfile.mkdtemp(dir=scratch)) / path.name


def _copy_of_series(path: Path, scratch: Path) -> Path:
    with blaming(path):
        series = json.loads(path.read_bytes())
        names = [str(entry["name"]) for entry in series["files"]]
    for entry, name in zip(series["files"], names):
        entry["name"] = str(readable_copy(path.parent / name, scratch))
    copy = _new_path(path, scratch)
    copy.write_text(json.dumps(series))
    return copy


def _inlined(data: Bytes) -> ElementTree.Element:
    root, tag = _structure(data), data.find(b"<AppendedData")
    start = data.find(b"_", max(tag, 0)) + 1
    for element in root.iter():
        if element.get("format") == "appended":
            if tag < 0:
                raise ValueError("its appended data is missing")
            offset = start + int(element.attrib.pop("offset"))
            element.set("format", "binary")
            element.text = _inline_text(root, data, offset, b"base64" in data[tag:start])
    return root


def readable_copy(path: Path, scratch: Path) -> Path:
    """The file itself, or a copy in `scratch` if ParaView may fail on it or on one it names."""
    if reads_appended_data():
        return path
    if path.suffix == ".series":
        return _copy_of_series(path, scratch)
    if not _is_vtk_file(path):
        return path
    with blaming(path), _content(path) as data:
        file_type = _file_type(data)
        is_changed = bool(file_type) and data.find(b"<AppendedData") >= 0
        if not (is_changed or _names_files(file_type)):
            return path
        root = _inlined(data)
    for element, key in _references(root):
        name = element.attrib[key]
        element.set(key, str(readable_copy(path.parent / name, scratch)))
        is_changed |= element.attrib[key] != str(path.parent / name)
    if not is_changed:
        return path
    copy = _new_path(path, scratch)
    ElementTree.ElementTree(root).write(copy, encoding="utf-8")
    return copy


def files_read_with(path: Path) -> List[Path]:
    """A file, and all that it names."""
    names = []
    with blaming(path):
        if path.suffix == ".series" and path.is_file():
            names = [entry["name"] for entry in json.loads(path.read_bytes())["files"]]
        elif _is_vtk_file(path) and path.is_file():
            with _content(path) as data:
                if _names_files(_file_type(data)):
                    names = [item.attrib[key] for item, key in _references(_structure(data))]
    return [path] + [file for name in names for file in files_read_with(path.parent / name)]
