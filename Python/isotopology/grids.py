"""A NumPy array or an xarray DataArray as a VTK dataset, and results back in the array's terms."""
from typing import Any, List, Optional

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import create_vtk_array, get_vtk_array_type
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid

MOST_AXES = 6
MASK = "isotopology mask"


def shared_array(values: NDArray[Any]) -> Any:
    """A VTK array on the memory of a C-contiguous array, with a component for each column.

    VTK's own conversion first allocates as much again, and ends the program if that fails.
    """
    array = create_vtk_array(get_vtk_array_type(values.dtype))
    array.SetNumberOfComponents(values.shape[1] if values.ndim > 1 else 1)
    array.SetVoidArray(values.reshape(-1), values.size, 1)
    array._numpy_reference = values
    return array


def vtk_array_of(values: ArrayLike, name: str) -> Any:
    """A flat VTK array. It shares the memory of a C-contiguous array of a type that VTK has."""
    array = numpy.asarray(values)
    if array.dtype.kind not in "buif":
        raise ValueError(f"{name} must hold real numbers, and not {array.dtype}.")
    kind = array.dtype.str[1:]
    array = array.view("u1") if kind == "b1" else array
    nearest_in_vtk = {"b1": "u1", "f2": "f4", "f16": "f8"}.get(kind, kind)
    array = numpy.require(array, nearest_in_vtk, ["C", "A"])
    result = shared_array(array.reshape(-1))
    result.SetName(name)
    return result


def describe(data: Any, name: str, rows: NDArray[Any]) -> None:
    """Adds one of the field arrays that tell the filters of a domain of any dimension."""
    array = shared_array(numpy.ascontiguousarray(rows))
    array.SetName(name)
    data.GetFieldData().AddArray(array)


def _is_labelled(values: Any) -> bool:
    """Whether it is a DataArray. xarray need not be installed."""
    return hasattr(values, "dims") and hasattr(values, "coords")


def _for_each_axis(name: str, given: Any, count: int) -> List[Any]:
    if isinstance(given, str) or not hasattr(given, "__len__"):
        return [given] * count
    if len(given) != count:
        raise ValueError(f"{name} has {len(given)} entries, but the array has {count} axes.")
    return list(given)


def _ticks_of(values: Any, axis: int, spacing: Any, origin: Any) -> NDArray[Any]:
    """The coordinates along an axis. The keywords come before a DataArray's own."""
    count = numpy.shape(values)[axis]
    ticks = numpy.arange(count, dtype=float)
    if spacing is not None:
        ticks = ticks * float(spacing)
    elif _is_labelled(values) and values.dims[axis] in values.coords:
        own = numpy.asarray(values.coords[values.dims[axis]])
        ticks = own.astype(float) if own.dtype.kind in "uif" else ticks
    ticks = ticks if origin is None else ticks - ticks[0] + float(origin)
    steps = numpy.diff(ticks)
    if not (numpy.isfinite(ticks).all() and ((steps > 0).all() or (steps < 0).all())):
        raise ValueError(
            f"The coordinates along axis {axis} must be finite, and all rise or all fall. "
            "Check spacing and origin."
        )
    return ticks


def _step_of(ticks: NDArray[Any]) -> float:
    return float(ticks[-1] - ticks[0]) / (len(ticks) - 1) if len(ticks) > 1 else 1.0


def _is_even(ticks: NDArray[Any]) -> bool:
    even = ticks[0] + _step_of(ticks) * numpy.arange(len(ticks))
    return bool(abs(ticks - even).max() <= 1e-9 * abs(_step_of(ticks)))


class Grid:
    """An array with its coordinates, gaps and periodic axes. Its last axis is VTK's x."""

    def __init__(
        self,
        values: Any,
        spacing: Any = None,
        origin: Any = None,
        mask: Optional[ArrayLike] = None,
        periodic: Any = None,
    ) -> None:
        self.source = values if _is_labelled(values) else numpy.asanyarray(values)
        self.shape = tuple(self.source.shape)
        self.name = str(values.name) if _is_labelled(values) and values.name else "Field"
        count = len(self.shape)
        if not 1 <= count <= MOST_AXES or 0 in self.shape:
            raise ValueError(f"The array needs one to six axes with points, and not {self.shape}.")
        self.periodic = _for_each_axis("periodic", False if periodic is None else periodic, count)
        if not all(flag in (False, True) for flag in self.periodic):
            raise ValueError(f"periodic needs True or False for each axis, and not {periodic!r}.")
        spacings = _for_each_axis("spacing", spacing, count)
        origins = _for_each_axis("origin", origin, count)
        self.data = self._dataset_of(
            [_ticks_of(self.source, a, spacings[a], origins[a]) for a in reversed(range(count))]
        )
        self.data.GetPointData().SetScalars(vtk_array_of(self.source, self.name))
        self._add_mask(mask)

    def _dataset_of(self, axes: List[NDArray[Any]]) -> Any:
        is_even = all(map(_is_even, axes))
        data = vtkImageData() if is_even else vtkRectilinearGrid()
        x, y, z = (axes + [numpy.zeros(1)] * 2)[:3]
        data.SetDimensions(len(x), len(y), int(numpy.prod(self.shape[:-2])))
        if is_even:
            data.SetOrigin(x[0], y[0], z[0])
            data.SetSpacing(*map(_step_of, (x, y, z)))
        elif len(axes) <= 3:
            for letter, ticks in zip("XYZ", (x, y, z)):
                coordinates = shared_array(numpy.ascontiguousarray(ticks))
                getattr(data, f"Set{letter}Coordinates")(coordinates)
        else:
            raise ValueError("An array of more than three axes needs even steps. Give spacing.")
        if len(axes) > 3:
            flags = self.periodic[::-1]
            rows = [(len(a), _step_of(a), a[0], flag) for a, flag in zip(axes, flags)]
            describe(data, "GridAxes", numpy.array(rows, dtype=float))
        return data

    def _add_mask(self, mask: Optional[ArrayLike]) -> None:
        kept = None if mask is None else self._fitted(mask, "mask")
        if numpy.ma.is_masked(self.source):  # type: ignore[no-untyped-call]
            kept = ~self.source.mask if kept is None else numpy.where(self.source.mask, 0, kept)
        if kept is not None:
            self.data.GetPointData().AddArray(vtk_array_of(kept, MASK))

    def _fitted(self, values: Any, name: str) -> Any:
        if _is_labelled(values) and _is_labelled(self.source):
            values = values.broadcast_like(self.source).transpose(*self.source.dims)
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
        algorithm.SetPeriodic([int(flag) for flag in self.periodic[::-1] + [0, 0]][:3])
        if self.data.GetPointData().HasArray(MASK):
            algorithm.SetMask(MASK)
        return algorithm

    def shaped(self, values: NDArray[Any]) -> Any:
        """A value for each point, in the array's shape. A DataArray gives a DataArray."""
        values = values.reshape(self.shape)
        if _is_labelled(self.source):
            return type(self.source)(values, coords=self.source.coords, dims=self.source.dims)
        return values

    def like_source(self, values: NDArray[Any]) -> Any:
        """New values of the field, with its mask, or with its name and attributes."""
        values = values.reshape(self.shape)
        if _is_labelled(self.source):
            return self.source.copy(data=values)
        if isinstance(self.source, numpy.ma.MaskedArray):
            own = self.source
            return type(own)(values, mask=own.mask.copy(), fill_value=own.fill_value)
        return values

    def in_axis_order(self, positions: NDArray[Any]) -> NDArray[Any]:
        """Rows of x, y and z as rows along the array's axes, or along its last three."""
        return numpy.ascontiguousarray(positions[:, : len(self.shape)][:, ::-1])
