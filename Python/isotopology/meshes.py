"""A mesh or a surface as NumPy arrays."""
from dataclasses import dataclass
from typing import Any, Dict

import numpy
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy

from .grids import MASK, Grid
from .tables import Table, arrays_of


@dataclass(repr=False)
class Mesh:
    """Points in the array's axis order, and for each cell the indices of its points.

    Where cells differ in size, a smaller one repeats its last point.
    """

    points: NDArray[Any]
    cells: NDArray[Any]
    point_arrays: Table
    cell_arrays: Table
    # The field data, such as RmsFieldError.
    numbers: Dict[str, Any]

    @classmethod
    def of(cls, data: Any, grid: Grid) -> "Mesh":
        """Copies a vtkPolyData or a vtkUnstructuredGrid that was made of `grid`."""
        is_surface = data.IsA("vtkPolyData")
        lists = [data.GetVerts(), data.GetLines(), data.GetPolys()] if is_surface else []
        lists = lists or [data.GetCells()]
        width = max(1, *(cells.GetMaxCellSize() for cells in lists))
        rows = []
        for cells in lists:
            offsets = vtk_to_numpy(cells.GetOffsetsArray())[:, None]
            places = numpy.minimum(offsets[:-1] + numpy.arange(width), offsets[1:] - 1)
            rows.append(vtk_to_numpy(cells.GetConnectivityArray())[places])
        on_points = arrays_of(data.GetPointData())
        on_points.pop(MASK, None)
        if "Normals" in on_points and is_surface:
            on_points["Normals"] = grid.in_axis_order(on_points["Normals"])
        cells = numpy.concatenate(rows)
        if width > 2 and numpy.linalg.det(numpy.eye(len(grid.components))[grid.components]) < 0:
            # Reversing the axes mirrors each cell, and swapping two of its points undoes that.
            cells[:, :2] = cells[:, 1::-1].copy()
        numbers = arrays_of(data.GetFieldData())
        return cls(
            grid.in_axis_order(vtk_to_numpy(data.GetPoints().GetData())),
            cells,
            on_points,
            arrays_of(data.GetCellData()),
            {name: values.item() for name, values in numbers.items() if values.size == 1},
        )

    def __repr__(self) -> str:
        numbers = "".join(f", {name} {value:.4g}" for name, value in self.numbers.items())
        return f"Mesh of {len(self.points)} points and {len(self.cells)} cells{numbers}"
