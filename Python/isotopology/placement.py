"""Where the points of a Variable are, in the form that the core and VTK both take."""
from dataclasses import dataclass
from typing import Any, List, Optional, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray

from .variables import COLOR, DIRECTIONS, Axis, Variable, X


@dataclass
class Placement:
    """All lists start with the fastest axis. An empty one stands for the usual."""

    extents: Sequence[int]
    spacing: Sequence[float] = ()
    # Along each axis.
    origin: Sequence[float] = ()
    # For uneven steps, in place of those two.
    ticks: Sequence[Any] = ()
    # A unit vector for each of three axes.
    directions: Sequence[Any] = ()
    # Rows of x, y and z, for a curvilinear grid or a mesh.
    points: Optional[NDArray[Any]] = None
    # For a mesh, a row of point ids for each simplex.
    cells: Optional[NDArray[Any]] = None


def real_array(values: ArrayLike, name: str) -> NDArray[Any]:
    """The same memory if it is C-contiguous, and of a type that the core and VTK have."""
    array = numpy.asarray(values)
    if array.dtype.kind not in "buif":
        raise ValueError(f"{name} must hold real numbers, and not {array.dtype}.")
    kind = array.dtype.str[1:]
    array = array.view("u1") if kind == "b1" else array
    nearest = {"b1": "u1", "f2": "f4", "f16": "f8"}.get(kind, kind)
    is_fit = array.flags.c_contiguous and array.flags.aligned and array.dtype == nearest
    return array if is_fit else numpy.array(array, nearest, order="C")


def ticks_of(axis: Axis, count: int) -> NDArray[Any]:
    """The coordinates along an axis, or the indices if it has none that are numbers."""
    if axis.ticks is None or axis.ticks.dtype.kind not in "uif":
        return numpy.arange(count, dtype=float)
    return axis.ticks.astype(float)


def _checked_ticks(axis: Axis, count: int, is_geographic: bool) -> NDArray[Any]:
    ticks = ticks_of(axis, count)
    steps = numpy.diff(ticks)
    if is_geographic and axis.role == X:
        steps = (steps + 180) % 360 - 180
    if not (numpy.isfinite(ticks).all() and ((steps > 0).all() or (steps < 0).all())):
        raise ValueError(
            f"The coordinates along axis {axis.name} must be finite, and all rise or all fall. "
            "Sort the data by them, or check spacing and origin."
        )
    return ticks


def _step_of(ticks: NDArray[Any]) -> float:
    return float(ticks[-1] - ticks[0]) / (len(ticks) - 1) if len(ticks) > 1 else 1.0


def _is_even(ticks: NDArray[Any]) -> bool:
    even = ticks[0] + _step_of(ticks) * numpy.arange(len(ticks))
    return bool(abs(ticks - even).max() <= 1e-9 * abs(_step_of(ticks)))


def _lattice(extents: Sequence[int], ticks: List[NDArray[Any]]) -> Placement:
    if all(map(_is_even, ticks)):
        return Placement(extents, list(map(_step_of, ticks)), [float(own[0]) for own in ticks])
    if len(ticks) > 3:
        raise ValueError("An array of more than three axes needs even steps. Give spacing.")
    return Placement(extents, ticks=ticks)


def _oriented(extents: Sequence[int], affine: NDArray[Any]) -> Placement:
    if not (numpy.isfinite(affine).all() and numpy.linalg.det(affine[:3, :3])):
        raise ValueError("The file's map from indices to positions is degenerate. Mend its header.")
    spacing = numpy.linalg.norm(affine[:3, :3], axis=0)
    matrix, three = affine[:3, :3] / spacing, [*extents, 1, 1][:3]
    if numpy.array_equal(abs(matrix), numpy.eye(3)):
        # More of VTK honours a negative spacing than a direction.
        return Placement(three, list(spacing * matrix.diagonal()), list(affine[:3, 3]))
    origin = numpy.linalg.solve(matrix, affine[:3, 3])
    return Placement(three, list(spacing), list(origin), directions=matrix.T.tolist())


def _curvilinear(variable: Variable, axes: List[Axis], ticks: List[NDArray[Any]]) -> NDArray[Any]:
    places = numpy.zeros((*variable.shape[: len(axes)], 3))
    for axis, own in zip(axes, numpy.ix_(*ticks)):
        places[..., DIRECTIONS.index(axis.role)] = own
    for component, given in enumerate(variable.places or ()):
        places[..., component] = given
    return places.reshape(-1, 3)


def placement_of(variable: Variable) -> Placement:
    """The axes of a variable on the globe need directions."""
    axes = [axis for axis in variable.axes if axis.role != COLOR]
    shape, roles = variable.shape[: len(axes)], tuple(axis.role for axis in axes[::-1])
    is_curved = variable.places or (variable.is_geographic and roles != DIRECTIONS[: len(roles)])
    if variable.affine is not None:
        return _oriented(shape[::-1], variable.affine)
    if not is_curved and all(axis.ticks is None for axis in axes):
        return Placement(shape[::-1])
    ticks = [_checked_ticks(a, size, variable.is_geographic) for a, size in zip(axes, shape)]
    if is_curved:
        return Placement(shape[::-1], points=_curvilinear(variable, axes, ticks))
    return _lattice(shape[::-1], ticks[::-1])


def placement_of_mesh(count: int, cells: ArrayLike, points: Optional[ArrayLike]) -> Placement:
    rows = numpy.asarray(cells)
    if rows.ndim != 2 or rows.shape[1] < 2 or len(rows) == 0 or rows.dtype.kind not in "iu":
        raise ValueError("cells must have a row of two or more point ids for each simplex.")
    places = None
    if points is not None:
        given = numpy.asarray(points, dtype=float)
        if given.ndim != 2 or len(given) != count or given.shape[1] > 3:
            raise ValueError("points must have a row of up to three coordinates for each value.")
        places = real_array(numpy.pad(given, ((0, 0), (0, 3 - given.shape[1]))), "points")
    return Placement([count], points=places, cells=real_array(rows, "cells"))
