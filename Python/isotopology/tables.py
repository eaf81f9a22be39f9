"""Named columns of NumPy arrays, which print briefly and turn into pandas tables."""
from typing import Any, Dict, List, Sequence

import numpy
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray


def to_numpy(array: Any) -> NDArray[Any]:
    """A view of a numeric VTK array, or a copy in bytes if it holds bits."""
    if array.IsA("vtkBitArray"):
        bits, array = array, vtkUnsignedCharArray()
        array.DeepCopy(bits)
    values: NDArray[Any] = vtk_to_numpy(array)
    return values


def _words_of(array: Any) -> NDArray[Any]:
    return numpy.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], dtype=str)


def _text_of(value: Any) -> str:
    if isinstance(value, list):
        # The coordinates of a map differ only in their later digits.
        parts = (f"{part:.0f}" if 1e4 <= abs(part) < 1e9 else f"{part:.4g}" for part in value)
        return f"({', '.join(parts)})"
    return f"{value:.5g}" if isinstance(value, float) else str(value)


class Table(Dict[str, NDArray[Any]]):
    """A dict of columns of equal length. A column of vectors has two axes."""

    @staticmethod
    def of(table: Any) -> "Table":
        """A copy of the columns of a vtkTable, text included."""
        numbers = arrays_of(table.GetRowData())
        columns = (table.GetColumn(i) for i in range(table.GetNumberOfColumns()))
        return Table(
            (name, _words_of(column) if column.IsA("vtkStringArray") else numbers[name])
            for column in columns
            if (name := column.GetName()) in numbers or column.IsA("vtkStringArray")
        )

    @property
    def row_count(self) -> int:
        return len(next(iter(self.values()), ()))

    def flat_columns(self, separator: str = "_") -> Dict[str, NDArray[Any]]:
        """One column for each component of a vector, such as Centroid_0."""
        columns = {}
        for name, values in self.items():
            if values.ndim == 1:
                columns[name] = values
            else:
                columns.update({f"{name}{separator}{i}": part for i, part in enumerate(values.T)})
        return columns

    def to_pandas(self) -> Any:
        """A DataFrame of flat_columns()."""
        import pandas

        return pandas.DataFrame(self.flat_columns())

    def head(self, names: Sequence[str], rows: int = 5, width: int = 100) -> str:
        """The first rows as text, with as many of the named columns as fit."""
        lines: List[str] = [""] * (1 + min(rows, self.row_count))
        for name in names:
            shown = self[name][:rows]
            shown = shown.astype("M8[s]") if shown.dtype.kind == "M" else shown
            cells = [name, *map(_text_of, shown.tolist())]
            size = 2 + max(map(len, cells))
            if len(lines[0]) + size <= width:
                lines = [line + cell.rjust(size) for line, cell in zip(lines, cells)]
        rest = self.row_count - rows
        return "\n".join(lines + [f"  ... and {rest} more"] * (rest > 0))

    def __repr__(self) -> str:
        return f"Table of {self.row_count} rows and {len(self)} columns\n{self.head(list(self))}"


def arrays_of(attributes: Any) -> Table:
    """Copies of the numeric arrays of point data, cell data or a table's rows."""
    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return Table({array.GetName(): to_numpy(array).copy() for array in found if array})
