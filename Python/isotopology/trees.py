"""The trees and Reeb graphs of arrays."""
import contextlib
from dataclasses import dataclass
from typing import Any, Dict, Optional

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core, plots
from .errors import warn
from .grids import Choice, Grid, PerAxis
from .progress import Progress, or_on_terminal
from .tables import Table
from .targets import Target, filling, spare_labels

MAIN_COLUMNS = ("ArcId", "BranchId", "DownScalar", "UpScalar", "Persistence", "Volume")


@dataclass(repr=False)
class Tree:
    """The arrays of the Nodes, Arcs and Segmentation ports, by name."""

    nodes: Table
    arcs: Table
    segmentation: Dict[str, NDArray[Any]]

    @classmethod
    def of(cls, graph_filter: Any) -> "Tree":
        """Updates a vtkContourTreeFilter or a vtkReebGraphFilter, and copies its outputs."""
        from .running import update
        from .vtk_data import arrays_of, labels_of

        update(graph_filter)
        return cls(
            arrays_of(graph_filter.GetNodes().GetPointData()),
            arrays_of(graph_filter.GetArcs().GetCellData()),
            labels_of(graph_filter.GetSegmentation()),
        )

    def _title(self) -> str:
        nodes, arcs = (Table(table).row_count for table in (self.nodes, self.arcs))
        return f"Tree of {nodes} nodes and {arcs} arcs"

    def __repr__(self) -> str:
        rows = Table(self.arcs).head([name for name in MAIN_COLUMNS if name in self.arcs])
        return f"{self._title()}\n{rows}"

    def _repr_html_(self) -> str:
        return Table(self.arcs).to_html(self._title(), MAIN_COLUMNS)

    def plot(self, ax: Any = None, branches: int = 20) -> Any:
        """Draws the most important branches by matplotlib, with the value as y. Returns `ax`."""
        return plots.draw_tree(self.arcs, branches, ax)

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


def _marks_of(grid: Grid, subdomains: Any) -> Any:
    """One subdomain after another, in one list."""
    is_one = numpy.ndim(subdomains) <= len(grid.shape)
    parts = (grid.fitted(own, "Subdomain") for own in ([subdomains] if is_one else subdomains))
    return (numpy.nan_to_num(numpy.array(list(parts))) != 0).ravel().tolist()


def _is_merge_tree(choice: Choice) -> bool:
    return str(choice).lower() in ("join", "split", "1", "2")


def _tree_in_blocks(grid: Grid, keywords: Dict[str, Any], target: Optional[Target]) -> Tree:
    keywords = {**keywords, "progress": or_on_terminal(keywords["progress"], "Tree")}
    labels = {"ArcId": target.array} if target else {}
    if grid.layout and not target and keywords["ComputeSegmentation"]:
        labels = {name: spare_labels(grid.shape, grid.layout) for name in ("ArcId", "BranchId")}
    with contextlib.ExitStack() as stack:
        arcs = target or stack.enter_context(filling(labels.get("ArcId"), grid.shape))
        branches = stack.enter_context(filling(labels.get("BranchId"), grid.shape))
        found = _core.merge_tree(grid, keywords, arcs, branches)
    return Tree(Table(found["nodes"]), Table(found["arcs"]), labels)


def graph_of(
    grid: Grid, keywords: Dict[str, Any], is_reeb: bool, target: Optional[Target] = None
) -> Tree:
    if grid.layout:
        return _tree_in_blocks(grid, keywords, target)
    if keywords.get("Subdomain") is not None:
        keywords = {**keywords, "Subdomain": _marks_of(grid, keywords["Subdomain"])}
    found = _core.graph(grid, keywords, is_reeb)
    labels = {name: own.reshape(grid.shape) for name, own in found["segmentation"].items()}
    if target:
        target.write_all(labels["ArcId"].ravel())
        labels = {"ArcId": target.array}
    return Tree(Table(found["nodes"]), Table(found["arcs"]), labels)


def contour_tree(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    labels: Any = None,
    progress: Progress = None,
    TreeType: Choice = "Contour",
    Method: Choice = "MonotonePaths",
    Connectivity: Choice = "Simplicial",
    Subdomain: Optional[ArrayLike] = None,
    TrackGenus: bool = False,
    SimplifyBy: Choice = "Persistence",
    SimplifyThreshold: float = 0,
    MaximumBranches: int = 0,
    ComputeSegmentation: bool = True,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    MemoryLimit: float = 0,
    NumberOfThreads: int = 0,
) -> Tree:
    """The contour tree of an array of one to six axes. NaN and masked values are gaps.

    `spacing`, `origin` and `periodic` take one value for all axes, or one for each in the array's
    own order. Where `mask` is zero there is a gap. An xarray DataArray brings its coordinates.

    With `cells`, which has a row of point ids for each simplex, the values are those at the points
    of a mesh of any dimension. `points` then gives their positions, which only volumes need.

    The keywords in capitals are the properties of the ContourTree filter. `Subdomain` is an array
    of marks, or a list of such arrays. A VertexId indexes the flattened array, and the segmentation
    has the array's shape. Raises ValueError for a value that is none of a property's choices, and
    FilterError if the job fails.

    A join or a split tree keeps the MemoryLimit as find_features does. `labels` is an array to
    write each point's ArcId to, which is then the whole segmentation, or False for none.
    """
    keywords = dict(locals())
    if labels is not None:
        keywords["ComputeSegmentation"] = labels is not False
    if not _is_merge_tree(TreeType) and keywords.pop("MemoryLimit"):
        warn("MemoryLimit is only kept for a join or a split tree.")
    shape = () if labels is None or labels is False else tuple(numpy.shape(values))
    with filling(labels, shape, values) as target:
        return graph_of(Grid(values, keywords), keywords, False, target)


def reeb_graph(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    Method: Choice = "Automatic",
    TrackGenus: bool = False,
    SimplifyBy: Choice = "Persistence",
    SimplifyThreshold: float = 0,
    MaximumBranches: int = 0,
    ComputeSegmentation: bool = True,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Tree:
    """As contour_tree, for arrays whose gaps or periodic axes may give the contours loops."""
    keywords = locals()
    return graph_of(Grid(values, keywords), keywords, is_reeb=True)
