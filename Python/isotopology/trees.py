"""From NumPy arrays to trees, and from trees to NumPy arrays and NetworkX graphs."""
from dataclasses import dataclass
from typing import Any, Dict, Iterator, List, Optional, Sequence

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

from .datasets import describe, shared_array
from .grids import Grid
from .IsoTopologyFilters import vtkContourTreeFilter, vtkReebGraphFilter
from .properties import configure
from .running import update
from .tables import Table, arrays_of, to_numpy

__all__ = [
    "Tree",
    "arrays_of",
    "blocks_of",
    "configure",
    "contour_tree",
    "image_of",
    "labels_of",
    "mesh_of",
    "reeb_graph",
    "update",
    "values_of",
]

Arrays = Dict[str, NDArray[Any]]


def image_of(values: ArrayLike, name: str = "Field") -> Any:
    """A vtkImageData of an array of one to six axes. Its last axis is x.

    An image has three axes, so further ones are folded into z and described in its field data.
    """
    array = numpy.asarray(values)
    if not 1 <= array.ndim <= 6 or array.dtype.kind not in "buif":
        raise ValueError("The array must hold real numbers and have one to six axes.")
    if numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
        array = numpy.where(numpy.ma.getmaskarray(values), numpy.nan, array)  # type: ignore
    image = Grid(array.copy()).data
    image.GetPointData().GetScalars().SetName(name)
    return image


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
    mesh.GetPoints().SetData(shared_array(places))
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


@dataclass(repr=False)
class Tree:
    """The arrays of the Nodes, Arcs and Segmentation ports, by name."""

    nodes: Table
    arcs: Table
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

    def __repr__(self) -> str:
        nodes, arcs = (len(next(iter(table.values()), ())) for table in (self.nodes, self.arcs))
        names = ["ArcId", "BranchId", "DownScalar", "UpScalar", "Persistence", "Volume"]
        rows = Table(self.arcs).head([name for name in names if name in self.arcs])
        return f"Tree of {nodes} nodes and {arcs} arcs\n{rows}"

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


def graph_of(algorithm: Any, values: ArrayLike, properties: Dict[str, Any], **where: Any) -> Tree:
    cells, points = where.pop("cells", None), where.pop("points", None)
    if cells is None and points is not None:
        raise ValueError("points are for a mesh, which needs cells too.")
    grid = Grid(values, **where, properties=properties if cells is None else None)
    if cells is not None:
        if any(where.get(name) is not None for name in ("spacing", "origin", "periodic")):
            raise ValueError("spacing, origin and periodic are for a grid, and not for cells.")
        mesh = mesh_of(values, cells, points)
        mesh.GetPointData().ShallowCopy(grid.data.GetPointData())
        grid.data = mesh
    tree = Tree.of(configure(grid.feed(algorithm), properties))
    tree.segmentation = {
        name: labels.reshape(grid.shape) for name, labels in tree.segmentation.items()
    }
    return tree


def contour_tree(
    values: ArrayLike,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    **properties: Any,
) -> Tree:
    """The contour tree of an array of one to six axes. NaN and masked values are gaps.

    `spacing`, `origin` and `periodic` take one value for all axes, or one for each in the array's
    own order. Where `mask` is zero there is a gap. An xarray DataArray brings its coordinates.

    With `cells`, which has a row of point ids for each simplex, the values are those at the points
    of a mesh of any dimension. `points` then gives their positions, which only volumes need.

    The properties are those of the ContourTree filter. A VertexId indexes the flattened array,
    and the segmentation has the array's shape. Raises TypeError for an unknown property, ValueError
    for a value that is none of a property's choices, and FilterError if the filter fails.
    """
    where = dict(spacing=spacing, origin=origin, mask=mask, periodic=periodic)
    return graph_of(vtkContourTreeFilter(), values, properties, cells=cells, points=points, **where)


def reeb_graph(
    values: ArrayLike,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    **properties: Any,
) -> Tree:
    """As contour_tree, for arrays whose gaps or periodic axes may give the contours loops."""
    where = dict(spacing=spacing, origin=origin, mask=mask, periodic=periodic)
    return graph_of(vtkReebGraphFilter(), values, properties, cells=cells, points=points, **where)
