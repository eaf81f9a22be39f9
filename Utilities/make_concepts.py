"""Draws the pictures of docs/concepts.md, and prints its table. It needs the plugin and Matplotlib:

    PYTHONPATH=build/lib/python3/dist-packages /usr/bin/python3 Utilities/make_concepts.py
"""
from pathlib import Path
from typing import Any, Dict, List

import matplotlib.pyplot as pyplot
import numpy
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy

import isotopology
from isotopology.datasets import image_of
from isotopology.running import configure
from isotopology.trees import Tree
from isotopology.vtk_data import arrays_of

IMAGES = Path(__file__).parent.parent / "docs" / "images"
COLOURS = ["#3b78c3", "#e08a2e", "#c9445a", "#3d9a64", "#8a63b8", "#a8a23a", "#45adb5"]
SHAPE = (71, 97)
# The points (x, y) that the text names.
PLACES = {"A": (30, 30), "B": (66, 36), "C": (48, 13), "P": (49, 52)}


def landscape() -> NDArray[Any]:
    """A high hill A, a broad hill B, a thin spike C and a pit P, on an island."""
    y, x = numpy.indices(SHAPE)

    def bump(name: str, height: float, width: float) -> Any:
        squares = (x - PLACES[name][0]) ** 2 + (y - PLACES[name][1]) ** 2
        return height * numpy.exp(-squares / width**2)

    island = 4 - 2 * ((x - 48) / 48) ** 2 - 2 * ((y - 35) / 35) ** 2
    rim = numpy.minimum(numpy.minimum(x, 96 - x), numpy.minimum(y, 70 - y))
    hills = bump("A", 6.3, 11) + bump("B", 3.6, 13) + bump("C", 4.6, 2.6) + bump("P", -2.4, 5)
    values: NDArray[Any] = (island + hills) * numpy.minimum(1, rim / 8)
    return values


def ring() -> NDArray[Any]:
    """A slope with a hole in it."""
    y, x = numpy.indices((61, 61))
    radius = numpy.hypot(x - 30, y - 30)
    return numpy.where((12 < radius) & (radius < 29), y / 6 + x / 6000, numpy.nan)


def graph_of(values: NDArray[Any], make: Any, **properties: Any) -> Any:
    algorithm = configure(make(), {"SimplifyThreshold": 0.3, **properties})
    algorithm.SetInputDataObject(image_of(values))
    algorithm.Update()
    return algorithm


def show_map(axes: Any, values: NDArray[Any], title: str, **style: Any) -> None:
    axes.imshow(values, origin="lower", **{"cmap": "gray", "vmin": -6, **style})
    axes.set(title=title, xticks=[], yticks=[])


def name_places(axes: Any) -> None:
    for name, (x, y) in PLACES.items():
        axes.text(x + 5 * (name == "C"), y, name, ha="center", va="center", weight="bold")


def show_graph(axes: Any, graph: Any, title: str, colour_by: str, names: bool = True) -> None:
    """The drawing that TopologyLayout makes, with the extrema named."""
    layout = isotopology.vtkTopologyLayoutFilter()
    layout.SetInputDataObject(graph.GetArcs())
    layout.Update()
    drawing = layout.GetOutputDataObject(0)
    arcs = arrays_of(drawing.GetCellData())
    for arc, colour in enumerate(arcs[colour_by]):
        line = vtk_to_numpy(drawing.GetCell(arc).GetPoints().GetData())[:, :2].copy()
        axes.plot(*line.T, color=COLOURS[colour], linewidth=3)
        for end, place, shift in (("DownVertex", line[0], -14), ("UpVertex", line[-1], 6)):
            axes.plot(*place, "ko", markersize=4, zorder=3)
            for name in names_near(arcs[end][arc]) if names else ():
                axes.annotate(name, place, (-4, shift), textcoords="offset points", weight="bold")
    axes.set(title=title, xticks=[], ylim=(-0.5, 11), ylabel="value")
    axes.margins(x=0.3)
    axes.spines[["top", "right", "bottom"]].set_visible(False)


def names_near(vertex: int) -> List[str]:
    """A slope moves an extremum a little from the middle of its bump."""
    row, column = divmod(vertex, SHAPE[1])
    return [name for name, (x, y) in PLACES.items() if max(abs(x - column), abs(y - row)) <= 2]


def new_figure(*widths: float) -> Any:
    size = (sum(widths), 3)
    return pyplot.subplots(1, len(widths), figsize=size, width_ratios=widths, layout="tight")[1]


def save(name: str) -> None:
    pyplot.savefig(IMAGES / f"concepts_{name}.png", dpi=90, metadata={"Software": None})


def draw_contours(values: NDArray[Any], arcs: Dict[str, NDArray[Any]]) -> None:
    for axes, level in zip(new_figure(3.5, 3.5, 3.5), (2.5, 4.2, 6.0)):
        count = ((arcs["DownScalar"] < level) & (level < arcs["UpScalar"])).sum()
        show_map(axes, values, f"Isovalue {level}: {count} contours")
        axes.contour(values, [level], colors=COLOURS[2])
        name_places(axes)
    save("contours")


def draw_labels(values: NDArray[Any], graph: Any, label: str, title: str) -> None:
    left, right = new_figure(3.5, 4.5)
    show_graph(left, graph, title, label)
    labels = Tree.of(graph).segmentation[label].reshape(values.shape)
    palette = pyplot.matplotlib.colors.ListedColormap(COLOURS)
    style = {"vmin": -0.5, "vmax": len(COLOURS) - 0.5, "interpolation": "nearest"}
    show_map(right, labels, f"{label} of each point", cmap=palette, **style)
    name_places(right)
    save(label[:-2].lower())


def draw_merge_trees(values: NDArray[Any]) -> None:
    for axes, kind in zip(new_figure(3.5, 3.5), ("Split", "Join")):
        graph = graph_of(values, isotopology.vtkContourTreeFilter, TreeType=kind)
        show_graph(axes, graph, f"{kind} tree", "BranchId")
    save("merge_trees")


def draw_reeb_graph() -> None:
    left, right = new_figure(3.5, 3.5)
    show_map(left, ring(), "Contours of height on a ring", vmax=14)
    left.contour(ring(), [1.5, 5, 8.5], colors=COLOURS[2])
    graph = graph_of(ring(), isotopology.vtkReebGraphFilter)
    show_graph(right, graph, "Reeb graph", "BranchId", names=False)
    save("reeb")


def draw_scattered_arc(values: NDArray[Any]) -> None:
    """The arc below the saddle of A and B, on a grid with every sixth point."""
    coarse = values[::6, ::6]
    tree = isotopology.contour_tree(coarse, SimplifyThreshold=0.3)
    top_saddle = numpy.flatnonzero(tree.nodes["CriticalType"] == 2)[-1]
    (arc,) = numpy.flatnonzero(tree.arcs["UpNode"] == top_saddle)
    axes = pyplot.subplots(figsize=(5, 3.8), layout="tight")[1]
    low, high = tree.arcs["DownScalar"][arc], tree.arcs["UpScalar"][arc]
    # The slopes of C pass through the same values, but belong to another arc.
    without_spike = coarse.copy()
    without_spike[PLACES["C"][1] // 6, PLACES["C"][0] // 6] = low - 1
    axes.contourf(without_spike, [low, high], alpha=0.3)
    y, x = numpy.indices(coarse.shape)
    axes.plot(x, y, ".", color="0.6", markersize=4)
    own = tree.segmentation["ArcId"] == arc
    axes.plot(x[own], y[own], "o", color=COLOURS[3])
    axes.set(title="One arc's region, and its grid points", xticks=[], yticks=[], aspect=1)
    save("scattered")


def print_measures(values: NDArray[Any]) -> None:
    for measure in ("Persistence", "Volume", "Hypervolume"):
        arcs = isotopology.contour_tree(values, SimplifyBy=measure).arcs
        for down, up, size in zip(arcs["DownVertex"], arcs["UpVertex"], arcs["Importance"]):
            for name in names_near(down) + names_near(up):
                print(f"{measure} of {name}: {size:.1f}")


def main() -> None:
    values = landscape()
    tree = graph_of(values, isotopology.vtkContourTreeFilter)
    draw_contours(values, Tree.of(tree).arcs)
    draw_labels(values, tree, "ArcId", "Contour tree, by arc")
    draw_labels(values, tree, "BranchId", "Contour tree, by branch")
    draw_merge_trees(values)
    draw_reeb_graph()
    draw_scattered_arc(values)
    print_measures(values)
    print("Nodes at", *(f"{value:.1f}" for value in Tree.of(tree).nodes["Scalar"]))


if __name__ == "__main__":
    main()
