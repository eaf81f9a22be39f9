"""Opens a file so that all its data is there as its author meant it, and writes results."""
import csv
import re
import tempfile
from pathlib import Path
from typing import Any, Optional

import numpy

from . import messages, rasters
from .ranges import remember_ranges
from .tables import Table
from .trees import image_of
from .xml_files import DamagedFile, readable_copy

__all__ = ["dataset_of", "open_data", "readable_copy", "source_of", "write_data"]

NETCDF = (".nc", ".nc4", ".cdf")


def dataset_of(source: Any) -> Any:
    """What a reader, a filter or one of their ports holds now, without a copy."""
    return source.GetClientSideObject().GetOutputDataObject(source.Port)


def source_of(data: Any, scratch: Optional[Path] = None) -> Any:
    """A source of data in memory. A saved state needs a reader instead, of a file in `scratch`."""
    from paraview import simple

    if scratch:
        stem = Path(tempfile.mkdtemp(dir=scratch)) / "data"
        return simple.OpenDataFile(str(write_data(data, stem)))
    remember_ranges(data)
    source = simple.PVTrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def _read_npy(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            values = numpy.lib.format.read_array(file)  # type: ignore[no-untyped-call]
    except ValueError as fault:
        raise DamagedFile(path, str(fault)) from None
    values = values.squeeze() if values.ndim > 3 else values
    if not 1 <= values.ndim <= 3 or values.dtype.kind not in "buif":
        raise ValueError(
            f"{path} holds {values.dtype} in the shape {values.shape}. "
            "Save real numbers with one to three axes."
        )
    return image_of(values)


def _netcdf_reader(path: Path, array: Optional[str]) -> Any:
    from paraview import simple
    from vtkmodules.vtkIONetCDF import vtkNetCDFReader

    reader = simple.NetCDFReader(
        FileName=str(path), ReplaceFillValueWithNan=1, SphericalCoordinates=0
    )
    # The reader gives only the variables on one set of dimensions.
    algorithm = vtkNetCDFReader.SafeDownCast(reader.GetClientSideObject().GetReader())
    names, dimensions = algorithm.GetAllVariableArrayNames(), algorithm.GetVariableDimensions()
    for place in range(names.GetNumberOfValues()):
        if names.GetValue(place) == array:
            reader.Dimensions = dimensions.GetValue(place)
    return reader


def _reader_of(path: Path, array: Optional[str]) -> Any:
    """A reader, or None if none accepts the file."""
    from paraview import simple

    # Several readers claim .nc files, and ParaView's first choice is one for climate meshes.
    if path.suffix.lower() in NETCDF:
        return _netcdf_reader(path, array)
    if path.suffix.lower() in rasters.TIFF and rasters.has_several_pages(path):
        return simple.TIFFReader(FileName=str(path))
    # Which of its readers ParaView chooses for a picture depends on its version.
    is_picture = path.suffix.lower() in rasters.PICTURES + rasters.TIFF
    if is_picture and hasattr(simple, "GDALRasterReader"):
        return simple.GDALRasterReader(FileName=str(path), CollateBands=1)
    try:
        reader = simple.OpenDataFile(str(path))
    except RuntimeError:
        return None
    if reader.GetXMLName() == "GDALRasterReader":
        # It crashes when it collates bands that have no colour, as those of most maps.
        reader.CollateBands = 0
    return reader


def _load_everything(reader: Any) -> None:
    """Some readers start with their arrays switched off, or with the coarsest level alone."""
    for name in reader.ListProperties():
        if re.search("(ArrayStatus|Arrays|Variables|BlockFields)$", name):
            selection = reader.GetProperty(name)
            if getattr(selection, "Available", None) and hasattr(selection, "SelectAll"):
                selection.SelectAll()
    for name, all_levels in (("DefaultNumberOfLevels", 0), ("Level", 1000)):
        if name in reader.ListProperties():
            setattr(reader, name, all_levels)


def _port_with_cells(reader: Any) -> Any:
    """The first port that has a grid or a mesh. A Gaussian cube has its molecule on port 0."""
    from paraview import simple

    ports = [reader] + [
        simple.OutputPort(reader, port) for port in range(1, reader.GetNumberOfOutputPorts())
    ]
    return next((port for port in ports if port.GetDataInformation().GetNumberOfCells()), reader)


def _refuse_without_field(source: Any, path: Path) -> None:
    data, information = dataset_of(source), source.GetDataInformation()
    for kind in ("Table", "Molecule"):
        if data and data.IsA("vtk" + kind):
            raise ValueError(f"{path} holds a {kind.lower()}. Give a grid or a mesh.")
    if not information.GetNumberOfPoints() and not information.GetNumberOfCells():
        raise DamagedFile(path, "its reader finds no points in it")


def open_data(
    path: Path, scratch: Path, array: Optional[str] = None, for_state: bool = False
) -> Any:
    """A source with all the file's arrays. `scratch` must last as long as it does.

    `array` chooses among the grids of a NetCDF file. With `for_state`, the source can be saved in a
    ParaView state.
    """
    if not path.is_file():
        raise ValueError(f"There is no file {path}." + " It is a folder." * path.is_dir())
    if not path.stat().st_size:
        raise DamagedFile(path, "it is empty")
    if path.suffix.lower() == ".npy":
        source = source_of(_read_npy(path), scratch if for_state else None)
    else:
        source = _read(path, readable_copy(path.absolute(), scratch), array)
        if source.GetXMLName() == "GDALRasterReader":
            image = rasters.pixels_as_points(dataset_of(source), path)
            source = source_of(image, scratch if for_state else None)
    source.UpdatePipeline()
    _refuse_without_field(source, path)
    return source


def _read(path: Path, copy: Path, array: Optional[str]) -> Any:
    with messages.collected() as errors:
        reader = _reader_of(copy, array)
        if reader is not None:
            _load_everything(reader)
            reader.UpdatePipeline()
    if errors or reader is None:
        cause = errors[0] if errors else "none of ParaView's readers accepts it"
        raise DamagedFile(path, cause.replace(str(copy), path.name))
    remember_ranges(dataset_of(reader))
    return _port_with_cells(reader)


def _as_text(name: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, even a quoted one, unless a ' leads."""
    return "'" + name if re.match(r"[\t\r\n]|\s*[-+=@]", name) else name


def _write_table(table: Any, path: Path) -> None:
    """VTK's own writer has a fixed six digits, and is slow on a million rows."""
    columns = Table.of(table).flat_columns(":")
    with path.open("w", newline="", encoding="utf-8") as file:
        names = map(_as_text, columns)
        csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n").writerow(names)
        row = ",".join(["%s"] * len(columns))
        rows = zip(*(values.tolist() for values in columns.values()))
        file.writelines(map((row + "\n").__mod__, rows))


def _writer_of(data: Any) -> Any:
    from vtkmodules import vtkIOParallelXML, vtkIOXML

    for kind, writer in (
        ("vtkUniformGridAMR", vtkIOXML.vtkXMLUniformGridAMRWriter),
        ("vtkMultiBlockDataSet", vtkIOXML.vtkXMLMultiBlockDataWriter),
        ("vtkPartitionedDataSet", vtkIOParallelXML.vtkXMLPartitionedDataSetWriter),
        ("vtkCompositeDataSet", vtkIOParallelXML.vtkXMLPartitionedDataSetCollectionWriter),
    ):
        if data.IsA(kind):
            return writer()
    return vtkIOXML.vtkXMLDataObjectWriter.NewWriter(data.GetDataObjectType())


def write_data(data: Any, stem: Path) -> Path:
    """Writes a dataset or a table with the suffix of its type, and returns the path.

    Arrays are written inline, which every ParaView opens.
    """
    if data.IsA("vtkTable"):
        _write_table(data, stem.with_suffix(".csv"))
        return stem.with_suffix(".csv")
    writer = _writer_of(data)
    if writer is None:
        raise ValueError(f"VTK cannot write a {data.GetClassName()}. Save the input as .vtu.")
    path = stem.with_suffix("." + writer.GetDefaultFileExtension())
    remember_ranges(data)
    writer.SetDataModeToBinary()
    writer.SetCompressorTypeToLZ4()
    writer.SetInputDataObject(data)
    writer.SetFileName(str(path))
    with messages.collected() as errors:
        writer.Write()
    if errors or writer.GetErrorCode():
        raise OSError(f"Cannot write {path}. Free some space, or choose another --output.")
    return path
