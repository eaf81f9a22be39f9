"""A Variable as a VTK dataset that shares its memory. The last axis is the fastest."""
from typing import Any, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import create_vtk_array, get_vtk_array_type
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid, vtkStructuredGrid

from .placement import Placement, placement_of, real_array
from .variables import COLOR, Axis, Variable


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
    """A flat VTK array of numbers or of text. It shares the memory of numbers if it can."""
    if (array := numpy.asarray(values)).dtype.kind == "U":
        result = vtkStringArray()
        for text in array.tolist():
            result.InsertNextValue(text)
    else:
        result = shared_array(real_array(array, name).reshape(-1, width))
    result.SetName(name)
    return result


def describe(data: Any, name: str, rows: NDArray[Any]) -> None:
    """Adds one of the field arrays that tell the filters of a domain of any dimension."""
    array = shared_array(numpy.ascontiguousarray(rows))
    array.SetName(name)
    data.GetFieldData().AddArray(array)


def _three(numbers: Sequence[Any], absent: Any) -> Any:
    return [*numbers, absent, absent, absent][:3]


def _empty_grid(place: Placement) -> Any:
    if place.points is not None:
        grid = vtkStructuredGrid()
        grid.SetPoints(vtkPoints())
        grid.GetPoints().SetData(shared_array(place.points))
    elif place.ticks:
        grid = vtkRectilinearGrid()
        for letter, ticks in zip("XYZ", _three(place.ticks, numpy.zeros(1))):
            getattr(grid, f"Set{letter}Coordinates")(shared_array(numpy.ascontiguousarray(ticks)))
    else:
        grid, matrix = vtkImageData(), numpy.transpose(place.directions or numpy.eye(3))
        grid.SetSpacing(*_three(place.spacing, 1))
        grid.SetOrigin(*matrix @ _three(place.origin, 0))
        grid.SetDirectionMatrix(*matrix.ravel())
    grid.SetDimensions(*_three(place.extents, 1)[:2], int(numpy.prod(place.extents[2:])))
    return grid


def dataset_of_variable(variable: Variable) -> Any:
    """A grid with the variable as its scalars."""
    data = _empty_grid(placement_of(variable))
    width = variable.size_of(color) if (color := variable.axis_with(COLOR)) else 1
    data.GetPointData().SetScalars(vtk_array_of(variable.values, variable.name, width))
    return data


def image_of(values: ArrayLike, name: str = "Field") -> Any:
    """A vtkImageData with a copy of an array, whose last axis is x.

    An image has three axes, so further ones are folded into z and described in its field data.
    """
    array = numpy.array(values)
    axes = tuple(Axis(str(axis)) for axis in range(array.ndim))
    image = dataset_of_variable(Variable(name, array, axes))
    if array.ndim > 3:
        describe(image, "GridAxes", numpy.array([(size, 1.0, 0, 0) for size in array.shape[::-1]]))
    return image
