"""Contours and smaller meshes of arrays."""
from dataclasses import dataclass
from typing import Any, Dict, Optional, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from .grids import Choice, Grid, PerAxis
from .tables import Table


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

    def __repr__(self) -> str:
        numbers = "".join(f", {name} {value:.4g}" for name, value in self.numbers.items())
        return f"Mesh of {len(self.points)} points and {len(self.cells)} cells{numbers}"


def mesh_of(found: Dict[str, Any], grid: Grid) -> Mesh:
    """The mesh among the results of a job on `grid`."""
    on_points, cells = Table(found.get("point_arrays", ())), found["mesh"]["cells"]
    if "Normals" in on_points:
        on_points["Normals"] = grid.in_axis_order(on_points["Normals"])
    cells = cells[:, None] if cells.ndim == 1 else cells
    turn = numpy.eye(len(grid.components))[grid.components]
    if cells.shape[1] > 2 and numpy.linalg.det(turn) < 0:
        # Reversing the axes mirrors each cell, and swapping two of its points undoes that.
        cells[:, :2] = cells[:, 1::-1].copy()
    numbers = {name: own.item() for name, own in found.get("numbers", {}).items() if own.size == 1}
    points = grid.in_axis_order(found["mesh"]["points"])
    return Mesh(points, cells, on_points, Table(found.get("cell_arrays", ())), numbers)


def contours(
    values: ArrayLike,
    Isovalue: Optional[float] = None,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    NumberOfContours: int = 0,
    Branches: Optional[Sequence[int]] = None,
    Position: float = 0.5,
    TreeType: Choice = "Contour",
    SimplifyBy: Choice = "Persistence",
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Mesh:
    """Single contours of an array, with each cell's ContourId, Isovalue and BranchId.

    They are those at `Isovalue`, largest first; or one for each of the `Branches` of contour_tree;
    or else one for each of the ten most important branches. The keywords are those of contour_tree,
    and the properties of the FlexibleIsosurface filter.
    """
    keywords = locals()
    if Isovalue is not None and Branches is not None:
        raise ValueError("Give either an Isovalue or Branches.")
    grid = Grid(values, keywords)
    return mesh_of(_core.contours(grid, keywords), grid)


def decimated(grid: Grid, keywords: Dict[str, Any]) -> Mesh:
    mesh = mesh_of(_core.decimate(grid, keywords), grid)
    own = grid.values.ravel()[mesh.point_arrays["OriginalPointId"]]
    mesh.point_arrays = Table({grid.name: own, **mesh.point_arrays})
    return mesh


def decimate(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    ErrorMetric: Choice = "FieldError",
    Weight: float = 0.5,
    TargetReduction: float = -1,
    Tolerance: float = -1,
    MaximumFieldError: float = -1,
    QuickCheck: bool = False,
    CrossRegions: bool = True,
    PreserveTopology: bool = True,
    SimplifyFlatBoundary: bool = False,
    OutputHierarchy: bool = False,
    OutputRegions: bool = False,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Mesh:
    """A smaller mesh of an array, on which every contour has the same topology.

    The keywords are those of contour_tree, and the properties of the TopologyPreservingDecimation
    filter. A mesh cannot be periodic.
    """
    keywords = locals()
    return decimated(Grid(values, keywords), keywords)
