"""The arrays of VTK's datasets and tables as NumPy arrays."""
from typing import Any, Dict, Iterator, List, Sequence

import numpy
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from .tables import Table


def to_numpy(array: Any) -> NDArray[Any]:
    """A view of a numeric VTK array, or a copy in bytes if it holds bits."""
    if array.IsA("vtkBitArray"):
        bits, array = array, vtkUnsignedCharArray()
        array.DeepCopy(bits)
    values: NDArray[Any] = vtk_to_numpy(array)
    return values


def arrays_of(attributes: Any) -> Table:
    """Copies of the numeric arrays of point data, cell data or a table's rows."""
    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return Table({array.GetName(): to_numpy(array).copy() for array in found if array})


def _words_of(array: Any) -> NDArray[Any]:
    return numpy.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], dtype=str)


def table_of(table: Any) -> Table:
    numbers = arrays_of(table.GetRowData())
    columns = (table.GetColumn(i) for i in range(table.GetNumberOfColumns()))
    return Table(
        (name, _words_of(column) if column.IsA("vtkStringArray") else numbers[name])
        for column in columns
        if (name := column.GetName()) in numbers or column.IsA("vtkStringArray")
    )


def blocks_of(data: Any) -> Iterator[Any]:
    """The datasets in a composite, in the order in which VertexId counts, or the dataset itself."""
    if not data.IsA("vtkCompositeDataSet"):
        yield data
        return
    leaves = data.NewIterator()
    leaves.InitTraversal()
    while not leaves.IsDoneWithTraversal():
        yield leaves.GetCurrentDataObject()
        leaves.GoToNextItem()


def values_of(data: Any, name: str, on_cells: bool) -> List[NDArray[Any]]:
    """Views of a numeric point or cell array, one for each block that has it."""
    places = (block.GetAttributes(int(on_cells)) for block in blocks_of(data))
    arrays = (place.GetArray(name) for place in places if place)
    return [to_numpy(array) for array in arrays if array]


def labels_of(
    segmentation: Any, names: Sequence[str] = ("ArcId", "BranchId")
) -> Dict[str, NDArray[Any]]:
    """Copies of the labels, indexed by VertexId. They are cell data if cells are the vertices."""
    on_cells = not values_of(segmentation, names[0], on_cells=False)
    parts = {name: values_of(segmentation, name, on_cells) for name in names}
    return {name: numpy.concatenate(found) for name, found in parts.items() if found}
