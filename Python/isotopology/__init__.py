"""IsoTopology for Python: the ParaView plugin, and helpers for NumPy and NetworkX.

    import isotopology
    tree = isotopology.contour_tree(array, MaximumBranches=10)
    graph = tree.to_networkx()
"""
from .plugin import load, plugin_path
from .trees import Tree, contour_tree

__all__ = ["Tree", "contour_tree", "load", "plugin_path"]
