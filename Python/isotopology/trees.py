"""From NumPy arrays to trees, and from trees to NumPy arrays and NetworkX graphs."""
from dataclasses import dataclass
from typing import Any, Dict

import numpy
from numpy.typing import ArrayLike, NDArray

from .plugin import load, output

Arrays = Dict[str, NDArray[Any]]


def arrays_of(attributes: Any) -> Arrays:
    """Copies of the numeric arrays of point data, cell data or a table's rows."""
    from vtkmodules.util.numpy_support import vtk_to_numpy

    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in found if array}


def image_of(values: ArrayLike, name: str = "Field") -> Any:
    """A vtkImageData of an array of one to three axes. Its last axis is x."""
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonDataModel import vtkImageData

    array = numpy.asarray(values)
    if not 1 <= array.ndim <= 3 or array.dtype.kind not in "buif":
        raise ValueError("The array must hold real numbers and have one to three axes.")
    if numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
        array = numpy.where(numpy.ma.getmaskarray(values), numpy.nan, array)  # type: ignore
    widened = {"b1": "u1", "f2": "f4"}.get(array.dtype.str[1:], array.dtype.str[1:])
    scalars = numpy_to_vtk(array.astype(widened).ravel(), deep=True)
    scalars.SetName(name)
    image = vtkImageData()
    image.SetDimensions(*(array.shape[::-1] + (1, 1))[:3])
    image.GetPointData().SetScalars(scalars)
    return image


@dataclass
class Tree:
    """The arrays of the Nodes, Arcs and Segmentation ports, by name."""

    nodes: Arrays
    arcs: Arrays
    segmentation: Arrays

    def to_networkx(self) -> Any:
        """A MultiDiGraph whose edges point upward, with the arrays as attributes."""
        import networkx

        graph = networkx.MultiDiGraph()
        for node in range(len(self.nodes["VertexId"])):
            graph.add_node(node, **{name: a[node].item() for name, a in self.nodes.items()})
        for arc in range(len(self.arcs["ArcId"])):
            row = {name: a[arc].item() for name, a in self.arcs.items()}
            graph.add_edge(row["DownNode"], row["UpNode"], key=arc, **row)
        return graph


def contour_tree(values: ArrayLike, **properties: Any) -> Tree:
    """The contour tree of an array. NaN and masked values are gaps.

    The properties are those of the ContourTree filter. A VertexId indexes the flattened array,
    and the segmentation has the array's shape.
    """
    from paraview import simple

    load()
    image = image_of(values)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    proxy = simple.ContourTree(Input=source, Scalars="Field", **properties)
    try:
        labels = arrays_of(output(proxy, 2).GetPointData())
        return Tree(
            arrays_of(output(proxy, 0).GetPointData()),
            arrays_of(output(proxy, 1).GetCellData()),
            {name: a.reshape(numpy.shape(values)) for name, a in labels.items() if name != "Field"},
        )
    finally:
        simple.Delete(proxy)
        simple.Delete(source)
