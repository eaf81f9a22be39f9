"""IsoTopology for Python: the VTK classes, the ParaView plugin, and NumPy and NetworkX helpers.

    import isotopology
    tree = isotopology.contour_tree(array, MaximumBranches=10)
    graph = tree.to_networkx()
"""
from .IsoTopologyFilters import (
    vtkContourEvolutionFilter,
    vtkContourSpectrumFilter,
    vtkContourTreeFilter,
    vtkCriticalPointsFilter,
    vtkFlexibleIsosurfaceFilter,
    vtkPersistenceDiagramFilter,
    vtkReebGraphFilter,
    vtkSimplifyScalarsFilter,
    vtkTopologyLayoutFilter,
    vtkTopologyPreservingDecimationFilter,
    vtkUnfoldSaddlesFilter,
)
from .plugin import FilterError, load, plugin_path
from .trees import Tree, contour_tree, reeb_graph

__all__ = [
    "FilterError",
    "Tree",
    "contour_tree",
    "load",
    "plugin_path",
    "reeb_graph",
    "vtkContourEvolutionFilter",
    "vtkContourSpectrumFilter",
    "vtkContourTreeFilter",
    "vtkCriticalPointsFilter",
    "vtkFlexibleIsosurfaceFilter",
    "vtkPersistenceDiagramFilter",
    "vtkReebGraphFilter",
    "vtkSimplifyScalarsFilter",
    "vtkTopologyLayoutFilter",
    "vtkTopologyPreservingDecimationFilter",
    "vtkUnfoldSaddlesFilter",
]
