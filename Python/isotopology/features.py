"""The features of an array, as a table and as labels."""
from dataclasses import dataclass
from typing import Any, Dict, List, Mapping, Optional

from numpy.typing import ArrayLike
from vtkmodules.util.numpy_support import vtk_to_numpy

from .grids import Grid
from .IsoTopologyFilters import vtkFindFeaturesFilter
from .meshes import Mesh
from .properties import configure
from .running import update
from .tables import Table, arrays_of


def main_columns(catalog: Table) -> List[str]:
    """What a summary shows of a catalog."""
    integrals = [name for name in catalog if name.endswith("_Integral")]
    return ["FeatureId", "PeakValue", "Persistence", "Volume", "Centroid", *integrals]


def catalog_of(table: Any, grid: Grid) -> Table:
    """A vtkTable of features, with its positions in the array's axis order."""
    catalog = arrays_of(table.GetRowData())
    for name in {"PeakPosition", "Centroid", "Velocity"} & set(catalog):
        catalog[name] = grid.in_axis_order(catalog[name])
    bounds = grid.in_axis_order(catalog["Bounds"].reshape(-1, 3, 2))
    catalog["Bounds"] = bounds.reshape(-1, 2 * bounds.shape[1])
    catalog["Axes"] = catalog["Axes"][:, : len(grid.shape)]
    return catalog


def with_implied(properties: Dict[str, Any], statistics: Any) -> Dict[str, Any]:
    """A floor turns UseFloor on, and the further arrays are all measured."""
    given = {name: own for name, own in properties.items() if name != "Floor" or own is not None}
    return {"UseFloor": "Floor" in given, "Statistics": list(statistics or {}), **given}


def choice_of(finder: Any) -> Dict[str, Any]:
    """The threshold that a filter used, the number of peaks before it, and both as a sentence."""
    figures = finder.GetCatalog().GetFieldData()
    return {
        "threshold": figures.GetArray("PersistenceThreshold").GetValue(0),
        "peak_count": figures.GetArray("NumberOfPeaks").GetValue(0),
        "summary": finder.GetSummary(),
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

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def __len__(self) -> int:
        return self.catalog.row_count

    def __repr__(self) -> str:
        shape = " x ".join(map(str, self.labels.shape))
        title = f"{len(self)} feature{'s' * (len(self) != 1)} in {shape} points: {self.summary}"
        return f"{title}\n{self.catalog.head(main_columns(self.catalog))}" if self else title


def find_features(
    values: ArrayLike,
    *,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    statistics: Optional[Mapping[str, ArrayLike]] = None,
    surfaces: bool = False,
    **properties: Any,
) -> Features:
    """The peaks that stand out of an array, or with Kind="Pits" its pits, and their regions.

    The properties are those of the FindFeatures filter; giving Floor turns UseFloor on.
    `statistics` has further arrays to measure, by name. With `surfaces`, the result also has the
    regions' outlines. The other keywords are those of contour_tree.
    """
    grid = Grid(values, spacing, origin, mask, periodic, properties)
    for name, array in (statistics or {}).items():
        grid.add_array(name, array)
    settings = {"Features": [] if surfaces else [-1], **with_implied(properties, statistics)}
    finder = configure(grid.feed(vtkFindFeaturesFilter()), settings)
    update(finder)
    return Features(
        catalog_of(finder.GetCatalog(), grid),
        grid.shaped(vtk_to_numpy(finder.GetLabels().GetPointData().GetArray("FeatureId"))),
        Mesh.of(finder.GetSurfaces(), grid) if surfaces else None,
        **choice_of(finder),
    )
