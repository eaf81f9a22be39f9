"""A NumPy array or an xarray DataArray as a job's input, and results back in its terms."""
import math
from dataclasses import replace
from typing import Any, List, Mapping, NoReturn, Optional, Sequence, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from .errors import warn
from .labelled import aligned, is_labelled, variable_of
from .placement import placement_of, placement_of_mesh, real_array, ticks_of
from .slicing import Sliced, is_lazy
from .variables import DIRECTIONS, SPACE, Axis, Variable, X, Y, Z

MOST_AXES = 6

# The types of the keywords that all functions share.
PerAxis = Union[float, Sequence[float], NDArray[Any], None]
Choice = Union[str, int]


def _for_each_axis(name: str, given: Any, count: int) -> List[Any]:
    if isinstance(given, str) or not hasattr(given, "__len__"):
        return [given] * count
    if len(given) != count:
        raise ValueError(f"{name} has {len(given)} entries, but the array has {count} axes.")
    return list(given)


def _placed(axis: Axis, count: int, spacing: Any, origin: Any) -> Axis:
    """The keywords come before a DataArray's own coordinates."""
    if spacing is None and origin is None:
        return axis
    ticks = ticks_of(axis, count) if spacing is None else numpy.arange(count) * float(spacing)
    return replace(axis, ticks=ticks if origin is None else ticks - ticks[0] + float(origin))


def _wants_globe(keywords: Mapping[str, Any]) -> Optional[bool]:
    """None if the caller leaves it to the data."""
    choice = keywords.get("Coordinates")
    return None if choice is None else str(choice).lower() in ("geographic", "1")


def _on_globe(variable: Variable) -> Variable:
    """Whatever is neither longitude nor latitude serves as the level."""
    sizes = variable.places[0].shape if variable.places else variable.shape
    for axis, size in zip(variable.axes, sizes):
        if variable.places or axis.role not in (X, Y):
            is_level = variable.places and size == 1 and len(sizes) == 3
            variable = variable.with_role(axis.name, Z if is_level else SPACE)
    return replace(variable.with_directions(), is_geographic=True)


def _periodic_axes(periodic: Any, count: int) -> List[bool]:
    flags = _for_each_axis("periodic", False if periodic is None else periodic, count)
    if not all(flag in (False, True) for flag in flags):
        raise ValueError(f"periodic needs True or False for each axis, and not {periodic!r}.")
    return [bool(flag) for flag in flags[::-1]]


def _fill_values(given: Any) -> List[float]:
    numbers = () if given is None else numpy.ravel(given).tolist()
    if not all(isinstance(number, (int, float)) for number in numbers):
        raise ValueError(f"FillValue must be a number or a list of them, and not {given!r}.")
    return list(numbers)


class Grid:
    """An array with its coordinates, gaps and periodic axes, as the binding reads it.

    `keywords` are those of the function that was called. `values` may also be a Variable that has
    been read, whose positions are then x, y and z.

    If the keywords have a MemoryLimit that the grid exceeds, nothing is read. It then has a
    `layout`, and sliced arrays in place of `values`, `mask` and `arrays`.
    """

    def __init__(self, values: Any, keywords: Mapping[str, Any]) -> None:
        is_described = is_labelled(values) or isinstance(values, Variable)
        may_wait = is_lazy(values) and "MemoryLimit" in keywords
        self.source = values if is_described or may_wait else numpy.asanyarray(values)
        self.shape = tuple(self.source.shape)
        if not 1 <= len(self.shape) <= MOST_AXES or 0 in self.shape:
            raise ValueError(f"The array needs one to six axes with points, and not {self.shape}.")
        # For each of the last three axes, the coordinate of the core that it runs along.
        self.components = list(range(min(len(self.shape), 3)))[::-1]
        is_mesh = keywords.get("cells") is not None
        variable = self._place_mesh(keywords) if is_mesh else self._place_grid(keywords)
        self.name, self.variable = variable.name, variable
        self.fill_values = _fill_values(keywords.get("FillValue"))
        mask, arrays = keywords.get("mask"), keywords.get("statistics") or {}
        if self.name in arrays:
            raise ValueError(f"The name {self.name} is taken by the field. Choose another.")
        self.layout = self._plan(keywords, len(arrays)) if "MemoryLimit" in keywords else None
        if self.layout:
            self.sliced = self._sliced(variable.values, self.name)
            self.sliced_mask = None if mask is None else self._sliced(mask, "mask")
            self.sliced_arrays = {name: self._sliced(own, name) for name, own in arrays.items()}
            return
        if may_wait and not is_described:
            self.source = numpy.asanyarray(values)
        self.values = real_array(variable.values if is_described else self.source, self.name)
        self.mask = self._mask_of(mask)
        self.arrays = {name: self.fitted(own, name) for name, own in arrays.items()}

    def _plan(self, keywords: Mapping[str, Any], array_count: int) -> Optional["_core.Layout"]:
        layout = _core.plan_blocks(self, dict(keywords), array_count)
        is_exceeded = not _core.fits_in_memory(math.prod(self.shape), dict(keywords), array_count)
        if keywords["MemoryLimit"] and is_exceeded and not layout:
            warn("MemoryLimit is only kept on a grid of two or more straight axes.")
        return layout

    def _place_grid(self, keywords: Mapping[str, Any]) -> Variable:
        if keywords.get("points") is not None:
            raise ValueError("points are for a mesh, which needs cells too.")
        wants_globe = _wants_globe(keywords)
        if isinstance(self.source, Variable):
            variable: Variable = self.source
            self.components = [0, 1, 2]
            self.is_geographic = variable.is_geographic if wants_globe is None else wants_globe
        else:
            variable = self._variable(keywords.get("spacing"), keywords.get("origin"), wants_globe)
            self.is_geographic = variable.is_geographic
            if self.is_geographic:
                self.components = [DIRECTIONS.index(axis.role) for axis in variable.axes]
        self.placement = placement_of(variable)
        self.periodic = _periodic_axes(keywords.get("periodic"), len(self.shape))
        self.periodic += [False] * (len(self.placement.extents) - len(self.shape))
        return variable

    def _place_mesh(self, keywords: Mapping[str, Any]) -> Variable:
        if any(keywords.get(name) is not None for name in ("spacing", "origin", "periodic")):
            raise ValueError("spacing, origin and periodic are for a grid, and not for cells.")
        if len(self.shape) != 1:
            raise ValueError("With cells, the values must have one axis.")
        points = keywords.get("points")
        self.placement = placement_of_mesh(self.shape[0], keywords["cells"], points)
        self.components = list(range(3 if points is None else numpy.shape(points)[1]))
        self.is_geographic = bool(_wants_globe(keywords))
        return self._variable(None, None, False)

    def _variable(self, spacing: Any, origin: Any, wants_globe: Optional[bool]) -> Variable:
        count = len(self.shape)
        if is_labelled(self.source):
            variable = variable_of(self.source)
        else:
            variable = Variable("Field", self.source, tuple(Axis(str(a)) for a in range(count)))
        if wants_globe is None:
            wants_globe = variable.is_geographic and count <= 3 and spacing is None
        elif wants_globe and not 2 <= count <= 3:
            raise ValueError("Geographic Coordinates need an array of two or three axes.")
        if spacing is None and origin is None and not (wants_globe or is_labelled(self.source)):
            return variable
        given = _for_each_axis("spacing", spacing, count), _for_each_axis("origin", origin, count)
        variable = replace(variable, axes=tuple(map(_placed, variable.axes, self.shape, *given)))
        if wants_globe:
            return _on_globe(variable)
        return replace(variable, places=None, is_geographic=False)

    def _mask_of(self, mask: Optional[ArrayLike]) -> Optional[NDArray[Any]]:
        kept = None if mask is None else self.fitted(mask, "mask")
        if isinstance(self.source, numpy.ma.MaskedArray) and self.source.mask.any():
            kept = ~self.source.mask if kept is None else numpy.where(self.source.mask, 0, kept)
        return None if kept is None else real_array(kept, "mask")

    def _in_own_order(self, values: Any, name: str) -> Any:
        if is_labelled(values) and is_labelled(self.source):
            values = aligned(values, self.source, name)
            missing = [dimension for dimension in self.source.dims if dimension not in values.dims]
            values = values.expand_dims(missing) if missing else values
            values = values.transpose(*self.source.dims)
        return values

    def _refuse_shape(self, shape: Sequence[int], name: str) -> NoReturn:
        raise ValueError(f"{name} has the shape {shape}, but the array has {self.shape}.") from None

    def _sliced(self, values: Any, name: str) -> Sliced:
        sliced = Sliced.of(self._in_own_order(values, name))
        real_array(numpy.empty(0, sliced.dtype), name)
        try:
            return sliced.spread(self.shape)
        except ValueError:
            self._refuse_shape(sliced.shape, name)

    def fitted(self, values: Any, name: str) -> NDArray[Any]:
        """A further array, with a number for each point."""
        values = self._in_own_order(values, name)
        if numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
            values = numpy.where(values.mask, numpy.nan, values)
        try:
            values = numpy.broadcast_to(values, self.shape)
        except ValueError:
            self._refuse_shape(numpy.shape(values), name)
        return real_array(values, name)

    def shaped(self, values: NDArray[Any]) -> Any:
        """A value for each point, in the array's shape. A DataArray gives a DataArray."""
        values = values.reshape(self.shape)
        if is_labelled(self.source):
            return type(self.source)(values, coords=self.source.coords, dims=self.source.dims)
        return values

    def like_source(self, values: NDArray[Any]) -> Any:
        """New values of the field, with its mask, or with its name and attributes."""
        values = values.reshape(self.shape)
        if is_labelled(self.source):
            return self.source.copy(data=values)
        if isinstance(self.source, numpy.ma.MaskedArray):
            own = self.source
            return type(own)(values, mask=own.mask.copy(), fill_value=own.fill_value)
        return values

    def in_axis_order(self, positions: NDArray[Any]) -> NDArray[Any]:
        """Rows of x, y and z as rows along the array's axes, or along its last three."""
        return positions.take(self.components, axis=1)
