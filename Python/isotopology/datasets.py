"""A Variable as a VTK dataset that shares its memory. The last axis is the fastest."""
from typing import Any, List, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import create_vtk_array, get_vtk_array_type
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid, vtkStructuredGrid

from .variables import COLOR, DIRECTIONS, Axis, Variable, X


def shared_array(values: NDArray[Any]) -> Any:
    """A VTK array on the memory of a C-contiguous array, with a component for each column.

    VTK's own conversion first allocates as much again, and ends the program if that fails.
    """
    array = create_vtk_array(get_vtk_array_type(values.dtype))
    array.SetNumberOfComponents(values.shape[1] if values.ndim > 1 else 1)
    array.SetVoidArray(values.reshape(-1), values.size, 1)
    array._numpy_reference = values
    return array


def vtk_array_of(values: ArrayLike, name: str, width: int = 1) -> Any:
    """A flat VTK array. It shares the memory of a C-contiguous array of a type that VTK has."""
    array = numpy.asarray(values)
    if array.dtype.kind not in "buif":
        raise ValueError(f"{name} must hold real numbers, and not {array.dtype}.")
    kind = array.dtype.str[1:]
    array = array.view("u1") if kind == "b1" else array
    nearest_in_vtk = {"b1": "u1", "f2": "f4", "f16": "f8"}.get(kind, kind)
    array = numpy.require(array, nearest_in_vtk, ["C", "A"])
    result = shared_array(array.reshape(-1, width))
    result.SetName(name)
    return result


def describe(data: Any, name: str, rows: NDArray[Any]) -> None:
    """Adds one of the field arrays that tell the filters of a domain of any dimension."""
    array = shared_array(numpy.ascontiguousarray(rows))
    array.SetName(name)
    data.GetFieldData().AddArray(array)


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


def _lattice(axes: List[NDArray[Any]], periodic: Sequence[bool]) -> Any:
    """Both lists start with the fastest axis."""
    is_even = all(map(_is_even, axes))
    data = vtkImageData() if is_even else vtkRectilinearGrid()
    x, y, z = (axes + [numpy.zeros(1)] * 2)[:3]
    data.SetDimensions(len(x), len(y), int(numpy.prod([len(axis) for axis in axes[2:]])))
    if is_even:
        data.SetOrigin(x[0], y[0], z[0])
        data.SetSpacing(*map(_step_of, (x, y, z)))
    elif len(axes) <= 3:
        for letter, ticks in zip("XYZ", (x, y, z)):
            getattr(data, f"Set{letter}Coordinates")(shared_array(numpy.ascontiguousarray(ticks)))
    else:
        raise ValueError("An array of more than three axes needs even steps. Give spacing.")
    if len(axes) > 3:
        rows = [(len(a), _step_of(a), a[0], flag) for a, flag in zip(axes, periodic)]
        describe(data, "GridAxes", numpy.array(rows, dtype=float))
    return data


def _oriented_image(affine: NDArray[Any], extents: List[int]) -> Any:
    spacing = numpy.linalg.norm(affine[:3, :3], axis=0)
    if not (numpy.isfinite(affine).all() and numpy.linalg.det(affine[:3, :3])):
        raise ValueError("The file's map from indices to positions is degenerate. Mend its header.")
    image, direction = vtkImageData(), affine[:3, :3] / spacing
    image.SetDimensions(*extents)
    image.SetOrigin(*affine[:3, 3])
    if numpy.array_equal(abs(direction), numpy.eye(3)):
        # More of VTK honours a negative spacing than a direction.
        image.SetSpacing(*spacing * direction.diagonal())
    else:
        image.SetSpacing(*spacing)
        image.SetDirectionMatrix(*direction.ravel())
    return image


def _curvilinear(variable: Variable, axes: List[Axis], ticks: List[NDArray[Any]]) -> Any:
    shape = variable.shape[: len(axes)]
    places = numpy.zeros((*shape, 3))
    for axis, own in zip(axes, numpy.ix_(*ticks)):
        places[..., DIRECTIONS.index(axis.role)] = own
    for component, given in enumerate(variable.places or ()):
        places[..., component] = given
    grid = vtkStructuredGrid()
    grid.SetDimensions(*(*shape[::-1], 1, 1)[:3])
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(shared_array(places.reshape(-1, 3)))
    return grid


def dataset_of_variable(variable: Variable, periodic: Sequence[bool] = ()) -> Any:
    """A grid with the variable as its scalars. The axes of one on the globe need directions."""
    axes = [axis for axis in variable.axes if axis.role != COLOR]
    shape, roles = variable.shape[: len(axes)], tuple(axis.role for axis in axes[::-1])
    ticks = [_checked_ticks(a, size, variable.is_geographic) for a, size in zip(axes, shape)]
    if variable.affine is not None:
        data = _oriented_image(variable.affine, [*shape[::-1], 1, 1][:3])
    elif variable.places or (variable.is_geographic and roles != DIRECTIONS[: len(roles)]):
        data = _curvilinear(variable, axes, ticks)
    else:
        data = _lattice(ticks[::-1], periodic[::-1])
    width = int(numpy.prod(variable.shape[len(axes) :]))
    data.GetPointData().SetScalars(vtk_array_of(variable.values, variable.name, width))
    return data
