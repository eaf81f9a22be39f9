"""Writes results: tables as CSV, and datasets in VTK's XML formats."""
import csv
import re
from pathlib import Path
from typing import Any

from . import messages
from .tables import Table


def _as_text(name: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, even a quoted one, unless a ' leads."""
    return "'" + name if re.match(r"[\t\r\n]|\s*[-+=@]", name) else name


def write_table(table: Table, path: Path) -> None:
    """VTK's own writer has a fixed six digits, and is slow on a million rows."""
    columns = table.flat_columns(":")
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
    from .ranges import remember_ranges

    if data.IsA("vtkTable"):
        write_table(Table.of(data), stem.with_suffix(".csv"))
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
