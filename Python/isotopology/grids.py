"""A NumPy array or an xarray DataArray as a filter's input, and results back in its terms."""
from dataclasses import replace
from typing import Any, List, Mapping, Optional

import numpy
from numpy.typing import ArrayLike, NDArray

from .datasets import dataset_of_variable, ticks_of, vtk_array_of
from .labelled import aligned, is_labelled, variable_of
from .variables import DIRECTIONS, SPACE, Axis, Variable, X, Y, Z

MOST_AXES = 6
MASK = "isotopology mask"


def _for_each_axis(name: str, given: Any, count: int) -> List[Any]:
    if isinstance(given, str) or not hasattr(given, "__len__"):
        return [given] * count
    if len(given) != count:
        raise ValueError(f"{name} has {len(given)} entries, but the array has {count} axes.")
    return list(given)


def _placed(axis: Axis, count: int, spacing: Any, origin: Any) -> Axis:
    """The keywords come before a DataArray's own coordinates."""
    ticks = ticks_of(axis, count) if spacing is None else numpy.arange(count) * float(spacing)
    return replace(axis, ticks=ticks if origin is None else ticks - ticks[0] + float(origin))


def _wants_globe(properties: Mapping[str, Any]) -> Optional[bool]:
    """None if the caller leaves it to the data."""
    choice = properties.get("Coordinates")
    return None if choice is None else str(choice).lower() in ("geographic", "1")


def _on_globe(variable: Variable) -> Variable:
    """Whatever is neither longitude nor latitude serves as the level."""
    sizes = variable.places[0].shape if variable.places else variable.shape
    for axis, size in zip(variable.axes, sizes):
        if variable.places or axis.role not in (X, Y):
            is_level = variable.places and size == 1 and len(sizes) == 3
            variable = variable.with_role(axis.name, Z if is_level else SPACE)
    return replace(variable.with_directions(), is_geographic=True)


class Grid:
    """An array with its coordinates, gaps and periodic axes. `properties` are the filter's."""

    def __init__(
        self,
        values: Any,
        spacing: Any = None,
        origin: Any = None,
        mask: Optional[ArrayLike] = None,
        periodic: Any = None,
        properties: Optional[Mapping[str, Any]] = None,
    ) -> None:
        self.source = values if is_labelled(values) else numpy.asanyarray(values)
        self.shape = tuple(self.source.shape)
        count = len(self.shape)
        if not 1 <= count <= MOST_AXES or 0 in self.shape:
            raise ValueError(f"The array needs one to six axes with points, and not {self.shape}.")
        if "Periodic" in (properties or {}):
            raise TypeError("Write periodic, with True or False for each of the array's own axes.")
        self.periodic = _for_each_axis("periodic", False if periodic is None else periodic, count)
        if not all(flag in (False, True) for flag in self.periodic):
            raise ValueError(f"periodic needs True or False for each axis, and not {periodic!r}.")
        variable = self._variable(spacing, origin, _wants_globe(properties or {}))
        self.name, self.is_geographic = variable.name, variable.is_geographic
        # For each of the last three axes, the coordinate of VTK that it runs along.
        self.components = list(range(min(count, 3)))[::-1]
        if self.is_geographic:
            self.components = [DIRECTIONS.index(axis.role) for axis in variable.axes]
        self.data = dataset_of_variable(variable, self.periodic)
        self._add_mask(mask)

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
        given = _for_each_axis("spacing", spacing, count), _for_each_axis("origin", origin, count)
        variable = replace(variable, axes=tuple(map(_placed, variable.axes, self.shape, *given)))
        if wants_globe:
            return _on_globe(variable)
        return replace(variable, places=None, is_geographic=False)

    def _add_mask(self, mask: Optional[ArrayLike]) -> None:
        kept = None if mask is None else self._fitted(mask, "mask")
        if numpy.ma.is_masked(self.source):  # type: ignore[no-untyped-call]
            kept = ~self.source.mask if kept is None else numpy.where(self.source.mask, 0, kept)
        if kept is not None:
            self.data.GetPointData().AddArray(vtk_array_of(kept, MASK))

    def _fitted(self, values: Any, name: str) -> Any:
        if is_labelled(values) and is_labelled(self.source):
            values = aligned(values, self.source, name)
            missing = [dimension for dimension in self.source.dims if dimension not in values.dims]
            values = values.expand_dims(missing).transpose(*self.source.dims)
        if numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
            values = numpy.where(values.mask, numpy.nan, values)
        try:
            return numpy.broadcast_to(values, self.shape)
        except ValueError:
            raise ValueError(
                f"{name} has the shape {numpy.shape(values)}, but the array has {self.shape}."
            ) from None

    def add_array(self, name: str, values: ArrayLike) -> None:
        if self.data.GetPointData().HasArray(name):
            raise ValueError(f"The name {name} is taken by the field. Choose another.")
        self.data.GetPointData().AddArray(vtk_array_of(self._fitted(values, name), name))

    def feed(self, algorithm: Any) -> Any:
        """Makes this a filter's input, and returns the filter."""
        algorithm.SetController(None)
        algorithm.SetInputDataObject(self.data)
        algorithm.SetCoordinates(int(self.is_geographic))
        algorithm.SetPeriodic([int(flag) for flag in self.periodic[::-1] + [0, 0]][:3])
        if self.data.GetPointData().HasArray(MASK):
            algorithm.SetMask(MASK)
        return algorithm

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
        return numpy.ascontiguousarray(positions[:, self.components])
