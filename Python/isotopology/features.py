"""The features of an array, as a table and as labels."""
import functools
from dataclasses import dataclass, field
from typing import Any, Callable, Dict, List, Mapping, Optional, Sequence, Tuple

import numpy
from numpy.typing import ArrayLike

from . import _core, plots
from .grids import Choice, Grid, PerAxis
from .meshes import Mesh, mesh_of
from .progress import Progress, or_on_terminal
from .tables import Table
from .targets import Target, filling, spare_labels


def main_columns(catalog: Table) -> List[str]:
    """What a summary shows of a catalog."""
    integrals = [name for name in catalog if name.endswith("_Integral")]
    return ["FeatureId", "PeakValue", "Persistence", "Volume", "Centroid", *integrals]


def catalog_of(found: Dict[str, Any], grid: Grid) -> Table:
    """The catalog among a job's results, with its positions in the array's axis order."""
    catalog = Table(found["catalog"])
    for name in {"PeakPosition", "Centroid", "Velocity"} & set(catalog):
        catalog[name] = grid.in_axis_order(catalog[name])
    bounds = grid.in_axis_order(catalog["Bounds"].reshape(-1, 3, 2))
    catalog["Bounds"] = bounds.reshape(-1, 2 * bounds.shape[1])
    catalog["Axes"] = catalog["Axes"][:, : len(grid.components)]
    return catalog


def choice_of(found: Dict[str, Any]) -> Dict[str, Any]:
    """The threshold that a job used, the number of peaks before it, and both as a sentence."""
    return {
        "threshold": found["numbers"]["PersistenceThreshold"].item(),
        "peak_count": found["numbers"]["NumberOfPeaks"].item(),
        "summary": found["summary"],
    }


@dataclass(repr=False)
class Features:
    """The catalog, with one row for each feature, and each point's FeatureId or -1.

    `labels` is the array that was given for them, or None if none were wanted.
    Of the `peak_count` peaks, it lists those with a persistence of at least `threshold`.
    """

    catalog: Table
    labels: Any
    surfaces: Optional[Mesh] = None
    threshold: float = 0
    peak_count: int = 0
    summary: str = ""
    _grid: Optional[Grid] = field(default=None, compare=False)
    _shape: Tuple[int, ...] = ()

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def plot(self, ax: Any = None) -> Any:
        """Draws the numbered regions over the field by matplotlib, and returns `ax`.

        A volume is seen along its first axis. A pickle does not hold the field, so after it is
        loaded there are only the regions.
        """
        if self.labels is None:
            raise ValueError("plot() needs the labels. Leave labels=False out.")
        return plots.draw_features(self.catalog, self.labels, self._grid, ax)

    def __getstate__(self) -> Dict[str, Any]:
        return {**vars(self), "_grid": None}

    def __len__(self) -> int:
        return self.catalog.row_count

    def _title(self) -> str:
        shape = " x ".join(map(str, self._shape or self.labels.shape))
        return f"{len(self)} feature{'s' * (len(self) != 1)} in {shape} points: {self.summary}"

    def __repr__(self) -> str:
        return self._title() + f"\n{self.catalog.head(main_columns(self.catalog))}" * bool(self)

    def _repr_html_(self) -> str:
        return self.catalog.to_html(self._title(), main_columns(self.catalog))


Run = Callable[[Optional[Target]], Dict[str, Any]]


def run_into(run: Run, grid: Grid, target: Optional[Target]) -> Dict[str, Any]:
    """The results of a job whose labels go to a target, or nowhere."""
    found = run(target)
    if target and not grid.layout:
        target.write_all(found["labels"]["ids"])
    return found


def run_for_labels(run: Run, grid: Grid) -> Tuple[Dict[str, Any], Any]:
    """The results of a job, and its labels in the array's terms."""
    if not grid.layout:
        found = run(None)
        return found, grid.shaped(found["labels"]["ids"])
    labels = spare_labels(grid.shape, grid.layout)
    with filling(labels, grid.shape) as target:
        found = run(target)
    return found, grid.shaped(labels)


def features_of(grid: Grid, keywords: Dict[str, Any], target: Optional[Target] = None) -> Features:
    if grid.layout:
        keywords = {**keywords, "progress": or_on_terminal(keywords.get("progress"), "Features")}
    run = functools.partial(_core.find_features, grid, keywords)
    if target or keywords.get("labels") is False:
        found, labels = run_into(run, grid, target), target and target.array
    else:
        found, labels = run_for_labels(run, grid)
    outlines = mesh_of({**found, "numbers": {}}, grid) if "mesh" in found else None
    catalog, choice = catalog_of(found, grid), choice_of(found)
    return Features(catalog, labels, outlines, **choice, _grid=grid, _shape=grid.shape)


def find_features(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    statistics: Optional[Mapping[str, ArrayLike]] = None,
    surfaces: bool = False,
    labels: Any = None,
    progress: Progress = None,
    Kind: Choice = "Peaks",
    NumberOfFeatures: int = -1,
    MinimumPersistence: float = 0,
    MinimumVolume: float = 0,
    Floor: Optional[float] = None,
    UseFloor: Optional[bool] = None,
    Region: Choice = "Automatic",
    Connectivity: Choice = "Corners",
    Features: Sequence[int] = (),
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    MemoryLimit: float = 0,
    NumberOfThreads: int = 0,
) -> Features:
    """The peaks that stand out of an array, or with Kind="Pits" its pits, and their regions.

    The keywords are those of contour_tree, and the properties of the FindFeatures filter. Giving a
    Floor turns UseFloor on. `statistics` has further arrays to measure, by name. With `surfaces`,
    the result also has the outlines of the regions, or of those in `Features`.

    `values` may be anything that can be sliced, such as a memory map or an array of h5py, Zarr or
    dask. If the job would take more than MemoryLimit megabytes, or by default half of what is
    available, it works block by block, on temporary files. `labels` is an array to write the labels
    to, or False for none. `progress` is called with the share that is done; to stop, raise in it.
    """
    keywords = dict(locals())
    if labels is None or labels is False:
        return features_of(Grid(values, keywords), keywords)
    with filling(labels, tuple(numpy.shape(values)), values) as target:
        return features_of(Grid(values, keywords), keywords, target)
