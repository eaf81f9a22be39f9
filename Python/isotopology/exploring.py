"""Explore Topology in a script: the same filters and views as the toolbar's button makes."""
from dataclasses import dataclass
from typing import Any, Dict, Optional

from .errors import FilterError
from .plugin import load, require_plugin

SIZE = (1400, 800)


@dataclass(frozen=True)
class Exploration:
    """The filters and views of an exploration, as proxies of paraview.simple.

    `contours.Branches` is the pick, `contours.Position` moves the contours along their branches,
    and `tree.MaximumBranches` simplifies all views.
    """

    tree: Any
    contours: Any
    other_contours: Any
    drawing: Any
    diagram: Any
    layout: Any
    view: Any
    drawing_view: Any
    diagram_view: Any


def _set_properties(proxy: Any, properties: Dict[str, Any]) -> None:
    """ParaView 6 replaces `SetProperties` by a method that ParaView 5 lacks."""
    for name, value in properties.items():
        setattr(proxy, name, value)


def explore(source: Optional[Any] = None, **properties: Any) -> Exploration:
    """Shows a source's most important contours, the drawing of its tree, and its diagram.

    The source is a proxy of paraview.simple, by default the active one. It may be a tree filter.
    The properties are set on the tree filter, as in `explore(reader, Scalars="Density")`.
    """
    require_plugin()
    import paraview
    from paraview import servermanager, simple

    load()
    from .IsoTopologyExplore import vtkSMExploration

    source = simple.GetActiveSource() if source is None else source
    if not isinstance(source, servermanager.SourceProxy):
        raise TypeError(f"explore needs a source of paraview.simple, and not {source!r}.")
    source.UpdatePipelineInformation()
    active = simple.GetActiveView()
    view = active.SMProxy if active else None
    tree = vtkSMExploration.MakeTree(source.SMProxy, source.Port, view, "TreeType" in properties)
    _set_properties(servermanager._getPyProxy(tree), properties)
    made = vtkSMExploration()
    view = servermanager._getPyProxy(made.Create(tree, view))
    if view is None:
        raise FilterError("The source has no tree to explore; see the error above.")
    # Create may have lowered MaximumBranches.
    _set_properties(servermanager._getPyProxy(tree), properties)

    simple.SetActiveView(view)
    layout = simple.GetLayout(view)
    by_kind = {shown.GetXMLName(): shown for shown in simple.GetViewsInLayout(layout)}
    views = [by_kind[kind] for kind in ("RenderView", "TopologyView", "DiagramView")]
    # In the GUI, the window sets the size.
    if not paraview.fromGUI:
        layout.SetSize(*SIZE)
    filters = (tree, made.GetContours(), made.GetOtherContours(), made.GetDrawing())
    tree, contours, others, drawing, diagram = map(
        servermanager._getPyProxy, (*filters, made.GetDiagram())
    )
    return Exploration(tree, contours, others, drawing, diagram, layout, *views)
