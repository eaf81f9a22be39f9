"""Critical points and simplification of arrays."""
from typing import Any, Optional

from numpy.typing import ArrayLike

from . import _core
from .grids import Choice, Grid, PerAxis
from .tables import Table


def critical_points(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    IncludeBoundaryExtrema: bool = True,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Table:
    """The minima, maxima and saddles of an array, by ascending value, each with its Position.

    The keywords are those of contour_tree, and the properties of the CriticalPoints filter.
    """
    keywords = locals()
    grid = Grid(values, keywords)
    table = Table(_core.critical_points(grid, keywords)["points"])
    table["Position"] = grid.in_axis_order(table["Position"])
    return table


def simplify(
    values: ArrayLike,
    threshold: float = 0,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    SimplifyThreshold: Optional[float] = None,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Any:
    """A new array without the peaks and pits whose persistence is below `threshold`.

    `SimplifyThreshold` is the filter's name for that. The other keywords are those of contour_tree.
    """
    SimplifyThreshold = threshold if SimplifyThreshold is None else SimplifyThreshold
    keywords = locals()
    grid = Grid(values, keywords)
    if not (found := _core.simplify(grid, keywords)["field"]):
        return grid.like_source(grid.values.copy())
    kind = grid.values.dtype if found["fits"][0] else float
    return grid.like_source(found["values"].astype(kind, copy=False))
