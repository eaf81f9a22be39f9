"""IsoTopology for Python: the VTK classes, the ParaView plugin, and NumPy and NetworkX helpers.

    import isotopology
    catalog = isotopology.find_features(array, Floor=0.1).to_pandas()
    tree = isotopology.contour_tree(array, MaximumBranches=10)
    graph = tree.to_networkx()
"""
from .IsoTopologyFilters import (
    vtkContourEvolutionFilter,
    vtkContourSpectrumFilter,
    vtkContourTreeFilter,
    vtkCriticalPointsFilter,
    vtkFindFeaturesFilter,
    vtkFlexibleIsosurfaceFilter,
    vtkPersistenceDiagramFilter,
    vtkReebGraphFilter,
    vtkSimplifyScalarsFilter,
    vtkTopologyLayoutFilter,
    vtkTopologyPreservingDecimationFilter,
    vtkTrackFeaturesFilter,
    vtkUnfoldSaddlesFilter,
)
from .exploring import Exploration, explore
from .features import Features, find_features
from .functions import critical_points, decimate, simplify
from .meshes import Mesh
from .plugin import FilterError, load, plugin_path
from .tables import Table
from .tracking import Tracks, track_features
from .trees import Tree, contour_tree, reeb_graph

__all__ = [
    "Exploration",
    "Features",
    "FilterError",
    "Mesh",
    "Table",
    "Tracks",
    "Tree",
    "contour_tree",
    "critical_points",
    "decimate",
    "explore",
    "find_features",
    "load",
    "plugin_path",
    "reeb_graph",
    "simplify",
    "track_features",
    "vtkContourEvolutionFilter",
    "vtkContourSpectrumFilter",
    "vtkContourTreeFilter",
    "vtkCriticalPointsFilter",
    "vtkFindFeaturesFilter",
    "vtkFlexibleIsosurfaceFilter",
    "vtkPersistenceDiagramFilter",
    "vtkReebGraphFilter",
    "vtkSimplifyScalarsFilter",
    "vtkTopologyLayoutFilter",
    "vtkTopologyPreservingDecimationFilter",
    "vtkTrackFeaturesFilter",
    "vtkUnfoldSaddlesFilter",
]
