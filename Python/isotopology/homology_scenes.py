"""The picture of --job persistence."""
import importlib
from typing import Any

from paraview import simple

from . import scenes, views
from .fields import Field
from .messages import count
from .plugin import output
from .vtk_data import arrays_of


def homology_picture(field: Field, homology: Any) -> Any:
    """The main cycles in or on the domain, beside the diagram."""
    layout, scene = simple.CreateLayout("IsoTopology"), views.new_view()
    chart, left = simple.CreateView("DiagramView"), layout.SplitHorizontal(0, 0.55)
    simple.AssignViewToLayout(scene, layout, left)
    simple.AssignViewToLayout(chart, layout, left + 1)
    layout.SetSize(*views.SIZE)
    whole, cycles = views.bounds_of(field.data), output(homology)
    scenes.show_domain(field, scene, scenes.range_of(field), views.flat_axis(whole) is None)
    for is_rest, opacity in ((1, 1), (0, 0.2)):  # The loops show through the walls of the voids.
        part = simple.Threshold(Input=homology, Scalars=["CELLS", "Dimension"], Invert=is_rest)
        part.LowerThreshold = part.UpperThreshold = 2
        scenes.show_contours(part, scene, "ColorId", opacity)
    views.aim_at_field(scene, field, whole)
    drawn = len(set(arrays_of(cycles.GetCellData())["PairId"].tolist()))
    views.caption(scene, f"{field.title}: {count(drawn, 'cycle')} of the most persistent pairs")
    simple.Show(simple.OutputPort(homology, 1), chart)
    colors = simple.GetColorTransferFunction("ColorId")
    importlib.import_module(".IsoTopologyExplore", __package__)  # It wraps the chart's class.
    chart.GetClientSideObject().SetBranchColors(colors.GetClientSideObject())
    return layout
