"""Named columns of NumPy arrays, which print briefly and turn into pandas tables."""
import html
from typing import Any, Dict, List, Optional, Sequence

from numpy.typing import NDArray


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
        from .vtk_data import table_of

        return table_of(table)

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

    def _cells(self, name: str, rows: int) -> List[str]:
        shown = self[name][:rows]
        shown = shown.astype("M8[s]") if shown.dtype.kind == "M" else shown
        return [name, *map(_text_of, shown.tolist())]

    def head(self, names: Sequence[str], rows: int = 5, width: int = 100) -> str:
        """The first rows as text, with as many of the named columns as fit."""
        lines: List[str] = [""] * (1 + min(rows, self.row_count))
        for name in names:
            cells = self._cells(name, rows)
            size = 2 + max(map(len, cells))
            if len(lines[0]) + size <= width:
                lines = [line + cell.rjust(size) for line, cell in zip(lines, cells)]
        rest = self.row_count - rows
        return "\n".join(lines + [f"  ... and {rest} more"] * (rest > 0))

    def __repr__(self) -> str:
        return f"Table of {self.row_count} rows and {len(self)} columns\n{self.head(list(self))}"

    def to_html(self, title: str, names: Optional[Sequence[str]] = None, rows: int = 10) -> str:
        """The first rows, for a notebook."""
        columns = ([html.escape(c) for c in self._cells(name, rows)] for name in names or self)
        lines = (
            "".join(f"<{tag}>{cell}</{tag}>" for cell in line)
            for tag, line in zip(["th"] + ["td"] * rows, zip(*columns))
        )
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        rest = f"<p>... and {self.row_count - rows} more</p>" * (self.row_count > rows)
        return f"<p>{html.escape(title)}</p><table>{body}</table>{rest}"

    def _repr_html_(self) -> str:
        return self.to_html(f"Table of {self.row_count} rows and {len(self)} columns")
