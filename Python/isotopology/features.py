"""The features of an array, as a table and as labels."""
from dataclasses import dataclass, field
from typing import Any, Dict, List, Mapping, Optional, Sequence

from numpy.typing import ArrayLike

from . import _core, plots
from .grids import Choice, Grid, PerAxis
from .meshes import Mesh, mesh_of
from .tables import Table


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

    Of the `peak_count` peaks, it lists those with a persistence of at least `threshold`.
    """

    catalog: Table
    labels: Any
    surfaces: Optional[Mesh] = None
    threshold: float = 0
    peak_count: int = 0
    summary: str = ""
    _grid: Optional[Grid] = field(default=None, compare=False)

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def plot(self, ax: Any = None) -> Any:
        """Draws the numbered regions over the field by matplotlib, and returns `ax`.

        A volume is seen along its first axis. A pickle does not hold the field, so after it is
        loaded there are only the regions.
        """
        return plots.draw_features(self.catalog, self.labels, self._grid, ax)

    def __getstate__(self) -> Dict[str, Any]:
        return {**vars(self), "_grid": None}

    def __len__(self) -> int:
        return self.catalog.row_count

    def _title(self) -> str:
        shape = " x ".join(map(str, self.labels.shape))
        return f"{len(self)} feature{'s' * (len(self) != 1)} in {shape} points: {self.summary}"

    def __repr__(self) -> str:
        return self._title() + f"\n{self.catalog.head(main_columns(self.catalog))}" * bool(self)

    def _repr_html_(self) -> str:
        return self.catalog.to_html(self._title(), main_columns(self.catalog))


def features_of(grid: Grid, keywords: Dict[str, Any]) -> Features:
    found = _core.find_features(grid, keywords)
    choice, labels = choice_of(found), grid.shaped(found["labels"]["ids"])
    outlines = mesh_of({**found, "numbers": {}}, grid) if "mesh" in found else None
    return Features(catalog_of(found, grid), labels, outlines, **choice, _grid=grid)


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
    NumberOfThreads: int = 0,
) -> Features:
    """The peaks that stand out of an array, or with Kind="Pits" its pits, and their regions.

    The keywords are those of contour_tree, and the properties of the FindFeatures filter. Giving a
    Floor turns UseFloor on. `statistics` has further arrays to measure, by name. With `surfaces`,
    the result also has the outlines of the regions, or of those in `Features`.
    """
    keywords = locals()
    return features_of(Grid(values, keywords), keywords)
