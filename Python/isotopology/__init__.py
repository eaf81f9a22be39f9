"""IsoTopology for Python: NumPy functions, and where it is installed VTK and ParaView's plugin.

    import isotopology
    catalog = isotopology.find_features(array, Floor=0.1).to_pandas()
    tree = isotopology.contour_tree(array, MaximumBranches=10)
    graph = tree.to_networkx()
"""
from typing import Any, List

from . import vtk_classes
from .diagrams import Diagram, persistence
from .errors import FilterError
from .evolution import Evolution, contour_evolution
from .exploring import Exploration, explore
from .features import Features, find_features
from .functions import critical_points, simplify
from .meshes import Mesh, contours, decimate
from .plugin import load, plugin_path
from .tables import Table
from .tracking import Tracks, track_features
from .trees import Tree, contour_tree, reeb_graph

__all__ = [
    "Diagram",
    "Evolution",
    "Exploration",
    "Features",
    "FilterError",
    "Mesh",
    "Table",
    "Tracks",
    "Tree",
    "contour_evolution",
    "contour_tree",
    "contours",
    "critical_points",
    "decimate",
    "explore",
    "find_features",
    "load",
    "persistence",
    "plugin_path",
    "reeb_graph",
    "simplify",
    "track_features",
]
if vtk_classes.are_built():
    __all__ += vtk_classes.NAMES

vtk_classes.declare_to_paraview()


def __getattr__(name: str) -> Any:
    if name not in vtk_classes.NAMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return vtk_classes.vtk_class(name)


def __dir__() -> List[str]:
    return __all__
