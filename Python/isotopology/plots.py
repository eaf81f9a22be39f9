"""Results as matplotlib pictures. matplotlib is imported on first use."""
from typing import Any, List, Mapping, Optional, Tuple

import numpy
from numpy.typing import NDArray

from . import _core
from .grids import Grid
from .placement import ticks_of
from .slicing import Sliced
from .tables import Table

# A picture numbers no more things than this.
MOST_NAMED = 20


def axes_of(ax: Any) -> Any:
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("plot() needs the Python package matplotlib. Install it.") from None
    return pyplot.subplots(layout="constrained")[1]


def color_of(number: int) -> str:
    """matplotlib's ten colours, but for its grey."""
    return f"C{'012345689'[number % 9]}"


def plain(text: str) -> str:
    """matplotlib would take what stands between two dollar signs for a formula."""
    return text.replace("$", r"\$")


def _name(ax: Any, number: int, x: Any, y: Any, is_below: bool = False) -> None:
    box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.75}
    offset = (0, -9 if is_below else 9)
    where = {"textcoords": "offset points", "ha": "center", "va": "center"}
    ax.annotate(str(number), (x, y), offset, color=color_of(number), bbox=box, size=8, **where)


def draw_tree(arcs: Mapping[str, NDArray[Any]], branch_count: int, ax: Any) -> Any:
    ax, is_shown = axes_of(ax), arcs["BranchId"] < branch_count
    names = ("DownNode", "UpNode", "DownScalar", "UpScalar", "BranchId", "Importance")
    lines = _core.layout(list(zip(*(arcs[name][is_shown].tolist() for name in names))))
    branches = arcs["BranchId"][is_shown]
    maxima = set(arcs["UpNode"].tolist()) - set(arcs["DownNode"].tolist())
    for branch in numpy.unique(branches):
        own = [lines[arc] for arc in numpy.flatnonzero(branches == branch)]
        points = numpy.concatenate([[*line, (numpy.nan,) * 2] for line in own])
        ax.plot(*points.T, color=color_of(branch))
        is_peak = not maxima.isdisjoint(arcs["UpNode"][is_shown][branches == branch].tolist())
        tips = numpy.array([line[-1 if is_peak else 0] for line in own])
        x, y = tips[tips[:, 1].argmax() if is_peak else tips[:, 1].argmin()]
        if branch < MOST_NAMED:
            _name(ax, branch, x, y, is_below=not is_peak)
    title = f"{len(set(branches.tolist()))} of {arcs['BranchId'].max() + 1} branches"
    ax.set(xticks=[], ylabel="value", title=title)
    ax.margins(0.07)
    return ax


def _plane_of(grid: Optional[Grid], shape: Tuple[int, ...]) -> Tuple[List[Any], List[str]]:
    """The coordinates along the last two axes, or at their points, and their names."""
    if grid is None:
        return [numpy.arange(size) for size in shape[-2:]], ["", ""][: len(shape)]
    if grid.placement.cells is not None:
        raise ValueError("plot() is for grids. Draw a mesh from its points and the labels.")
    axes = grid.variable.axes[-2:]
    names = [f"axis {axis.name}" if axis.name.isdigit() else plain(axis.name) for axis in axes]
    if grid.placement.points is not None:
        places = grid.placement.points.reshape(-1, *shape[-2:], 3)[0]
        components = grid.components[-2:]
        names = [("longitude", "latitude", "level")[own] for own in components]
        return [places[..., own] for own in components], names
    return [ticks_of(axis, size) for axis, size in zip(axes, shape[-2:])], names


def _seen_through(grid: Grid, is_upper: bool) -> Any:
    """The field with its gaps masked, and of a volume the extreme along the first axes."""
    sliced = grid.sliced if grid.layout else Sliced.of(grid.values)
    mask = grid.sliced_mask if grid.layout else grid.mask
    choose: Any = numpy.fmax if is_upper else numpy.fmin
    seen = numpy.nan
    for cuts in sliced.slabs():
        values = sliced.read(cuts)
        is_gap = numpy.isin(values, grid.fill_values) | (abs(values) > 1e15)
        if mask is not None:
            is_gap |= Sliced.of(mask).read(cuts) == 0
        layers = numpy.where(is_gap, numpy.nan, values).reshape(-1, *values.shape[-2:])
        seen = choose(seen, choose.reduce(layers, axis=0))
    return numpy.ma.masked_invalid(seen)  # type: ignore[no-untyped-call]


def _orient(ax: Any, grid: Optional[Grid], names: List[str]) -> None:
    """An array without coordinates has its first row at the top, as imshow has it."""
    ax.set(xlabel=names[1], ylabel=names[0])
    is_plain = grid is None or all(axis.name.isdigit() for axis in grid.variable.axes)
    if is_plain and not (grid and grid.is_geographic):
        ax.set_aspect("equal", adjustable="box")
        ax.invert_yaxis()


def _draw_regions(ax: Any, labels: Sliced, places: List[Any]) -> None:
    """Where regions lie behind each other, the more persistent one shows."""
    from matplotlib.colors import ListedColormap

    hidden = numpy.iinfo(numpy.int32).max
    front = numpy.full(labels.shape[-2:], hidden)
    for cuts in labels.slabs():
        own = labels.read(cuts).reshape(-1, *front.shape)
        front = numpy.minimum(front, numpy.where(own < 0, hidden, own).min(axis=0))
    colors = ListedColormap([color_of(number) for number in range(9)])
    shown = numpy.ma.array(front % 9, mask=front == hidden)  # type: ignore[no-untyped-call]
    ax.pcolormesh(*places[::-1], shown, cmap=colors, vmin=-0.5, vmax=8.5, alpha=0.55)


def draw_features(catalog: Table, labels: Any, grid: Optional[Grid], ax: Any) -> Any:
    ax, labels = axes_of(ax), Sliced.of(labels)
    places, names = _plane_of(grid, labels.shape)
    is_upper = bool((catalog["PeakValue"] >= catalog["SaddleValue"]).all())
    named = zip(catalog["FeatureId"][:MOST_NAMED], catalog["PeakVertex"][:MOST_NAMED])
    if labels.ndim == 1:
        values = _seen_through(grid, is_upper) if grid else numpy.zeros(len(labels))
        ax.plot(places[0], values, color="gray")
        for number, vertex in named:
            own = numpy.where(labels.read() == number, values, numpy.nan)
            ax.plot(places[0], own, color=color_of(number), linewidth=3)
            _name(ax, number, places[0][vertex], values[vertex], is_below=not is_upper)
        ax.set(xlabel=names[0])
    else:
        if grid:
            shades = ax.pcolormesh(*places[::-1], _seen_through(grid, is_upper), cmap="gray")
            ax.figure.colorbar(shades, ax=ax, label=plain(grid.name))
        _draw_regions(ax, labels, places)
        y, x = places if places[0].ndim > 1 else numpy.meshgrid(*places, indexing="ij")
        for number, vertex in named:
            _name(ax, number, x.flat[vertex % x.size], y.flat[vertex % y.size])
        _orient(ax, grid, names)
    ax.set_title(f"{catalog.row_count} feature{'s' * (catalog.row_count != 1)}")
    return ax


def _without_leaps(path: NDArray[Any], sizes: NDArray[Any]) -> NDArray[Any]:
    """A step across a periodic side is not drawn through the whole box."""
    leaps = numpy.flatnonzero((abs(numpy.diff(path, axis=0)) > sizes / 2).any(axis=1))
    return numpy.insert(path, leaps + 1, numpy.nan, axis=0)


def draw_tracks(catalog: Table, events: Table, grid: Grid, ax: Any) -> Any:
    ax, ids = axes_of(ax), catalog["TrackId"]
    places, names = _plane_of(grid, grid.shape)
    centers = catalog["Centroid"][:, :-3:-1]
    if len(places) == 1:
        centers, names = numpy.c_[centers[:, 0], catalog["Step"]], ["step", names[0]]
        places = [numpy.array([0, catalog["Step"].max(initial=1)]), *places]
    sizes = numpy.array([numpy.ptp(own) for own in places[::-1]])
    tracks, lengths = numpy.unique(ids, return_counts=True)
    for place, track in enumerate(tracks[numpy.argsort(-lengths, kind="stable")]):
        path = centers[ids == track]
        ax.plot(*_without_leaps(path, sizes).T, ".-", color=color_of(track), markersize=3)
        if place < MOST_NAMED:
            _name(ax, track, *path[-1])
    for word, marker, lag in (("split", "^", 0), ("merge", "v", 1)):
        own = events["Event"] == word
        wanted = set(zip(events["Step"][own] - lag, events["TrackId"][own]))
        rows = [row for row, key in enumerate(zip(catalog["Step"], ids)) if key in wanted]
        if rows:
            ax.plot(*centers[rows].T, marker, color="black", fillstyle="none", label=word)
            ax.legend()
    ax.update_datalim([[reach(own) for own in places[::-1]] for reach in (numpy.min, numpy.max)])
    ax.set_title(f"{len(tracks)} track{'s' * (len(tracks) != 1)}, numbered at their ends")
    _orient(ax, grid, names) if len(grid.shape) > 1 else ax.set(xlabel=names[1], ylabel=names[0])
    return ax


def draw_diagram(pairs: Table, name: str, ax: Any) -> Any:
    """A class that never dies lies on a dashed line beyond the others."""
    ax, ends = axes_of(ax), numpy.concatenate([pairs["Birth"], pairs["Death"]])
    low, high = (reach(ends[numpy.isfinite(ends)]) for reach in (numpy.min, numpy.max))
    margin = (high - low) / 12 or 1
    ax.plot([low, high], [low, high], color="gray", linewidth=1)
    births, deaths = (pairs[end].clip(low - margin, high + margin) for end in ("Birth", "Death"))
    for never in numpy.unique(deaths[numpy.isinf(pairs["Death"])]):
        ax.axhline(never, color="gray", linewidth=1, linestyle="--")
        ax.annotate("∞", (1, never), (4, -3), ("axes fraction", "data"), "offset points")
    for k in numpy.unique(pairs["Dimension"]):
        own = numpy.flatnonzero(pairs["Dimension"] == k)
        style = {"color": color_of(k), "markersize": 5 if len(births) < 1000 else 2}
        ax.plot(births[own], deaths[own], "o", **style, label=f"dimension {k}", rasterized=True)
    ax.set(xlabel=f"Birth ({plain(name)})", ylabel=f"Death ({plain(name)})", aspect="equal")
    ax.legend(loc="upper left" if (deaths < births).any() else "lower right")
    return ax
