"""Critical points, simplification and decimation of NumPy arrays."""
from typing import Any, Dict, Optional

from numpy.typing import ArrayLike
from vtkmodules.util.numpy_support import vtk_to_numpy

from .grids import Grid
from .IsoTopologyFilters import (
    vtkCriticalPointsFilter,
    vtkSimplifyScalarsFilter,
    vtkTopologyPreservingDecimationFilter,
)
from .meshes import Mesh
from .properties import configure
from .running import update
from .tables import Table, arrays_of


def _output_of(algorithm: Any, grid: Grid, properties: Dict[str, Any]) -> Any:
    update(configure(grid.feed(algorithm), properties))
    return algorithm.GetOutputDataObject(0)


def critical_points(
    values: ArrayLike,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    **properties: Any,
) -> Table:
    """The minima, maxima and saddles of an array, by ascending value, each with its Position.

    The properties are those of the CriticalPoints filter, and the keywords those of contour_tree.
    """
    grid = Grid(values, spacing, origin, mask, periodic, properties)
    points = _output_of(vtkCriticalPointsFilter(), grid, properties)
    table = arrays_of(points.GetPointData())
    table["Position"] = grid.in_axis_order(vtk_to_numpy(points.GetPoints().GetData()))
    return table


def simplify(
    values: ArrayLike,
    threshold: float = 0,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    **properties: Any,
) -> Any:
    """A new array without the peaks and pits whose persistence is below `threshold`.

    The properties are those of the SimplifyScalars filter, and the keywords those of contour_tree.
    """
    grid = Grid(values, spacing, origin, mask, periodic, properties)
    properties = {"SimplifyThreshold": threshold, **properties}
    arrays = _output_of(vtkSimplifyScalarsFilter(), grid, properties).GetPointData()
    result = vtk_to_numpy(arrays.GetArray(grid.name))
    if arrays.GetArray(grid.name) is grid.data.GetPointData().GetScalars():
        result = result.copy()
    return grid.like_source(result)


def decimate(
    values: ArrayLike,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    **properties: Any,
) -> Mesh:
    """A smaller mesh of an array, on which every contour has the same topology.

    The properties are those of the TopologyPreservingDecimation filter, and the keywords those of
    contour_tree. A mesh cannot be periodic.
    """
    grid = Grid(values, spacing, origin, mask, periodic, properties)
    return Mesh.of(_output_of(vtkTopologyPreservingDecimationFilter(), grid, properties), grid)
