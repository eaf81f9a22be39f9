"""Opens the files that ParaView's readers serve."""
import re
from pathlib import Path
from typing import Any, List

from . import messages
from .formats.faults import DamagedFile, Refusal, check_memory
from .ranges import remember_ranges
from .sources import dataset_of
from .xml_files import files_read_with, readable_copy


def _is_known_to_paraview(path: Path) -> bool:
    from paraview import servermanager

    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    listed = factory.GetSupportedFileTypes(servermanager.ActiveConnection.Session)
    return path.suffix.lower() in re.findall(r"\*(\.\w+)", listed.lower())


def _open_foam_case(reader: Any, folder: Path) -> None:
    """The cells keep their own values. The initial ones count only if there are no results."""
    reader.Createcelltopointfiltereddata = 0
    times = [own for own in folder.glob("[0-9]*") if own.is_dir() and own.name.strip("0.")]
    if not times and (folder / "processor0").is_dir():
        reader.CaseType = "Decomposed Case"
    elif not times:
        reader.SkipZeroTime = 0
    reader.SMProxy.InvokeCommand("Refresh")
    reader.UpdatePipelineInformation()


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


def _update(reader: Any, path: Path) -> Any:
    _load_everything(reader)
    algorithm = reader.GetClientSideObject()
    algorithm.UpdateInformation()
    extent = algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().WHOLE_EXTENT()) or ()
    check_memory(path, [last - first + 1 for first, last in zip(extent[::2], extent[1::2])])
    reader.UpdatePipeline()
    return reader


def _is_xdmf3(path: Path) -> bool:
    with path.open("rb") as file:
        return bool(re.search(rb"""<Xdmf[^>]*Version\s*=\s*["']3""", file.read(4096)))


def _read(copies: List[str], path: Path) -> Any:
    """A reader that has run, or None if none accepts the files."""
    from paraview import simple

    # The reader of XDMF 3 crashes on what version 2 allows.
    if path.suffix.lower() in (".xmf", ".xdmf") and not _is_xdmf3(path):
        return _update(simple.XDMFReader(FileNames=copies), path)
    try:
        reader = simple.OpenDataFile(copies)
    except RuntimeError:
        return None
    if reader.GetXMLName() == "OpenFOAMReader":
        _open_foam_case(reader, path.parent)
    _update(reader, path)
    # It also loses the points of a regular grid that changes in time.
    if "Xdmf3" in reader.GetXMLName() and not reader.GetDataInformation().GetNumberOfPoints():
        return _update(simple.XDMFReader(FileNames=copies), path)
    return reader


def open_data(paths: List[Path], scratch: Path) -> Any:
    """A source with all arrays of a file or a series. `scratch` must last as long as it does."""
    path = paths[0]
    for named in (file for own in paths for file in files_read_with(own)):
        if not named.is_file():
            raise Refusal(f"{path} names the file {named}, which does not exist. Put it there.")
    copies = [str(readable_copy(own.absolute(), scratch)) for own in paths]
    with messages.collected() as errors:
        reader = _read(copies, path)
    if reader is None and not _is_known_to_paraview(path):
        raise Refusal(
            f"{path} is in a format that neither the command nor ParaView knows. Save it as "
            "NetCDF, TIFF, NIfTI, FITS, MRC, HDF5, .npy or one of VTK's formats."
        )
    if errors or reader is None:
        cause = errors[0] if errors else "none of ParaView's readers accepts it"
        raise DamagedFile(path, cause.replace(copies[0], path.name))
    remember_ranges(dataset_of(reader))
    source = _port_with_cells(reader)
    source.UpdatePipeline()
    _refuse_without_field(source, path)
    return source
