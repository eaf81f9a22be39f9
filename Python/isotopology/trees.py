"""From NumPy arrays to trees, and from trees to NumPy arrays and NetworkX graphs."""
import re
from dataclasses import dataclass
from typing import Any, Dict, List

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING
from vtkmodules.vtkCommonDataModel import vtkImageData

from .IsoTopologyFilters import vtkContourTreeFilter, vtkReebGraphFilter
from .plugin import FilterError

Arrays = Dict[str, NDArray[Any]]


def arrays_of(attributes: Any) -> Arrays:
    """Copies of the numeric arrays of point data, cell data or a table's rows."""
    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in found if array}


def image_of(values: ArrayLike, name: str = "Field") -> Any:
    """A vtkImageData of an array of one to three axes. Its last axis is x."""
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


def configure(algorithm: Any, properties: Dict[str, Any]) -> Any:
    """Sets a filter's properties. A choice may be given by its name, as in paraview.simple."""
    for name, value in properties.items():
        if not hasattr(algorithm, "Set" + name):
            raise TypeError(f"{algorithm.GetClassName()} has no property {name}.")
        if isinstance(value, str) and isinstance(getattr(algorithm, "Get" + name)(), int):
            constant = re.sub("(?<=.)(?=[A-Z])", "_", value).upper()
            if not hasattr(algorithm, constant):
                raise ValueError(f"{name} has no choice '{value}'.")
            value = getattr(algorithm, constant)
        getattr(algorithm, "Set" + name)(value)
    return algorithm


def update(algorithm: Any) -> None:
    """Updates a filter, and raises its error instead of printing it."""
    errors: List[str] = []
    collect = calldata_type(VTK_STRING)(lambda _caller, _event, text: errors.append(text))
    observer = algorithm.AddObserver("ErrorEvent", collect)
    algorithm.Update()
    algorithm.RemoveObserver(observer)
    if algorithm.GetErrorCode() != 0:
        raise FilterError(errors[0].split("): ", 1)[-1].strip() if errors else "The filter failed.")


@dataclass
class Tree:
    """The arrays of the Nodes, Arcs and Segmentation ports, by name."""

    nodes: Arrays
    arcs: Arrays
    segmentation: Arrays

    @classmethod
    def of(cls, graph_filter: Any) -> "Tree":
        """Updates a vtkContourTreeFilter or a vtkReebGraphFilter, and copies its outputs."""
        update(graph_filter)
        labelled = graph_filter.GetSegmentation()
        labels = arrays_of(labelled.GetPointData()) if labelled.IsA("vtkDataSet") else {}
        return cls(
            arrays_of(graph_filter.GetNodes().GetPointData()),
            arrays_of(graph_filter.GetArcs().GetCellData()),
            {name: labels[name] for name in ("ArcId", "BranchId") if name in labels},
        )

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


def graph_of(algorithm: Any, values: ArrayLike, properties: Dict[str, Any]) -> Tree:
    algorithm.SetController(None)
    algorithm.SetInputDataObject(image_of(values))
    tree = Tree.of(configure(algorithm, properties))
    shape = numpy.shape(values)
    tree.segmentation = {name: labels.reshape(shape) for name, labels in tree.segmentation.items()}
    return tree


def contour_tree(values: ArrayLike, **properties: Any) -> Tree:
    """The contour tree of an array. NaN and masked values are gaps.

    The properties are those of the ContourTree filter. A VertexId indexes the flattened array,
    and the segmentation has the array's shape. Raises FilterError.
    """
    return graph_of(vtkContourTreeFilter(), values, properties)


def reeb_graph(values: ArrayLike, **properties: Any) -> Tree:
    """As contour_tree, for arrays whose gaps or periodic axes may give the contours loops."""
    return graph_of(vtkReebGraphFilter(), values, properties)
