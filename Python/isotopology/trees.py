"""From NumPy arrays to trees, and from trees to NumPy arrays and NetworkX graphs."""
from dataclasses import dataclass
from typing import Any, Dict, Iterator, List, Optional, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING, vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData

from .IsoTopologyFilters import vtkContourTreeFilter, vtkReebGraphFilter
from .plugin import FilterError
from .properties import configure

Arrays = Dict[str, NDArray[Any]]


def to_numpy(array: Any) -> NDArray[Any]:
    """A view of a numeric VTK array, or a copy in bytes if it holds bits."""
    if array.IsA("vtkBitArray"):
        bits, array = array, vtkUnsignedCharArray()
        array.DeepCopy(bits)
    values: NDArray[Any] = vtk_to_numpy(array)
    return values


def arrays_of(attributes: Any) -> Arrays:
    """Copies of the numeric arrays of point data, cell data or a table's rows."""
    found = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): to_numpy(array).copy() for array in found if array}


def image_of(values: ArrayLike, name: str = "Field") -> Any:
    """A vtkImageData of an array of one to six axes. Its last axis is x.

    An image has three axes, so further ones are folded into z and described in its field data.
    """
    array = numpy.asarray(values)
    if not 1 <= array.ndim <= 6 or array.dtype.kind not in "buif":
        raise ValueError("The array must hold real numbers and have one to six axes.")
    if numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
        array = numpy.where(numpy.ma.getmaskarray(values), numpy.nan, array)  # type: ignore
    kind = array.dtype.str[1:]
    nearest_in_vtk = {"b1": "u1", "f2": "f4", "f16": "f8"}.get(kind, kind)
    scalars = numpy_to_vtk(array.astype(nearest_in_vtk).ravel(), deep=True)
    scalars.SetName(name)
    image = vtkImageData()
    extents = array.shape[::-1] + (1, 1)
    image.SetDimensions(*extents[:2], int(numpy.prod(extents[2:])))
    image.GetPointData().SetScalars(scalars)
    if array.ndim > 3:
        describe(image, "GridAxes", numpy.array([(count, 1.0, 0, 0) for count in extents[:-2]]))
    return image


def describe(data: Any, name: str, rows: NDArray[Any]) -> None:
    """Adds one of the field arrays that tell the filters of a domain of any dimension."""
    array = numpy_to_vtk(numpy.ascontiguousarray(rows), deep=True)
    array.SetName(name)
    data.GetFieldData().AddArray(array)


def mesh_of(values: ArrayLike, cells: ArrayLike, points: Optional[ArrayLike] = None) -> Any:
    """A dataset with a point for each value, and a simplex for each row of point ids in `cells`."""
    rows = numpy.asarray(cells)
    if numpy.ndim(values) != 1:
        raise ValueError("With cells, the values must have one axis.")
    if rows.ndim != 2 or rows.shape[1] < 2 or len(rows) == 0 or rows.dtype.kind not in "iu":
        raise ValueError("cells must have a row of two or more point ids for each simplex.")
    places = numpy.zeros((numpy.size(values), 3))
    if points is not None:
        given = numpy.asarray(points, dtype=float)
        if given.ndim != 2 or len(given) != len(places) or given.shape[1] > 3:
            raise ValueError("points must have a row of up to three coordinates for each value.")
        places[:, : given.shape[1]] = given
    mesh = vtkPolyData()
    mesh.SetPoints(vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(places, deep=True))
    mesh.GetPointData().SetScalars(image_of(values).GetPointData().GetScalars())
    describe(mesh, "Simplices", rows.astype("i8"))
    return mesh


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


def labels_of(segmentation: Any, names: Sequence[str] = ("ArcId", "BranchId")) -> Arrays:
    """Copies of the labels, indexed by VertexId. They are cell data if cells are the vertices."""
    on_cells = not values_of(segmentation, names[0], on_cells=False)
    parts = {name: values_of(segmentation, name, on_cells) for name in names}
    return {name: numpy.concatenate(found) for name, found in parts.items() if found}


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
        return cls(
            arrays_of(graph_filter.GetNodes().GetPointData()),
            arrays_of(graph_filter.GetArcs().GetCellData()),
            labels_of(graph_filter.GetSegmentation()),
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


def graph_of(
    algorithm: Any,
    values: ArrayLike,
    cells: Optional[ArrayLike],
    points: Optional[ArrayLike],
    properties: Dict[str, Any],
) -> Tree:
    if cells is None and points is not None:
        raise ValueError("points are for a mesh, which needs cells too.")
    algorithm.SetController(None)
    algorithm.SetInputDataObject(
        image_of(values) if cells is None else mesh_of(values, cells, points)
    )
    tree = Tree.of(configure(algorithm, properties))
    shape = numpy.shape(values)
    tree.segmentation = {name: labels.reshape(shape) for name, labels in tree.segmentation.items()}
    return tree


def contour_tree(
    values: ArrayLike,
    *,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    **properties: Any,
) -> Tree:
    """The contour tree of an array of up to six axes. NaN and masked values are gaps.

    With `cells`, which has a row of point ids for each simplex, the values are those at the points
    of a mesh of any dimension. `points` then gives their positions, which only volumes need.

    The properties are those of the ContourTree filter. A VertexId indexes the flattened array,
    and the segmentation has the array's shape. Raises TypeError for an unknown property, ValueError
    for a value that is none of a property's choices, and FilterError if the filter fails.
    """
    return graph_of(vtkContourTreeFilter(), values, cells, points, properties)


def reeb_graph(
    values: ArrayLike,
    *,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    **properties: Any,
) -> Tree:
    """As contour_tree, for arrays whose gaps or periodic axes may give the contours loops."""
    return graph_of(vtkReebGraphFilter(), values, cells, points, properties)
