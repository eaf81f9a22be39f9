"""The persistent homology of an array: its components, tunnels and voids."""
import functools
from typing import Any, Dict, Optional

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core, plots
from .grids import Choice, Grid, PerAxis
from .meshes import Mesh, mesh_of
from .tables import Table

MAIN_COLUMNS = ("PairId", "Dimension", "Birth", "Death", "Persistence")


class Diagram:
    """The pairs of persistent homology. It refers to the array, which must not change meanwhile.

    A pickle holds the array too, and cycle() computes the pairs again after it is loaded.
    """

    def __init__(self, grid: Grid, keywords: Dict[str, Any]) -> None:
        self._grid, self._keywords = grid, keywords
        self._values = Table(self._job.values())

    @functools.cached_property
    def _job(self) -> _core.Persistence:
        return _core.Persistence(self._grid, self._keywords)

    def __getstate__(self) -> Dict[str, Any]:
        return {name: own for name, own in vars(self).items() if name != "_job"}

    @functools.cached_property
    def pairs(self) -> Table:
        """A row for each pair, most persistent first."""
        places = self._job.places()
        for name in ("BirthPosition", "DeathPosition"):
            places[name] = self._grid.in_axis_order(places[name])
        return Table({**self._values, **places})

    @functools.cached_property
    def curves(self) -> Table:
        """The Betti numbers and the Euler characteristic against the Isovalue, as steps."""
        return Table(self._job.betti())

    def intervals(self, dimension: int) -> NDArray[Any]:
        """A row of birth and death for each pair of a dimension, as GUDHI gives them."""
        own = numpy.flatnonzero(self._values["Dimension"] == dimension)
        return numpy.stack([self._values[end].take(own) for end in ("Birth", "Death")], axis=1)

    def betti(self, level: float) -> NDArray[Any]:
        """The numbers of components, tunnels and voids at a level, which belongs to the set."""
        births, deaths = self._values["Birth"], self._values["Death"]
        is_alive = (births <= level) & (level < deaths) | (births >= level) & (level > deaths)
        return numpy.bincount(self._values["Dimension"][is_alive], minlength=3)[:3]

    def cycle(self, pair_id: int) -> Mesh:
        """The loop of a pair of dimension 1, or the closed surface of one of dimension 2."""
        found = self._job.cycle(pair_id)
        if not len(found["cells"]):
            k = self._values["Dimension"][pair_id]
            raise ValueError(f"Pair {pair_id} is of dimension {k}, and has no cycle to draw.")
        return mesh_of({"mesh": found}, self._grid)

    def plot(self, ax: Any = None) -> Any:
        """Draws the diagram by matplotlib, in a colour for each dimension, and returns `ax`."""
        return plots.draw_diagram(self._values, self._grid.name, ax)

    def to_pandas(self) -> Any:
        return self.pairs.to_pandas()

    def __len__(self) -> int:
        return self._values.row_count

    def __repr__(self) -> str:
        return f"{count_pairs(self._values)}\n{self._values.head(MAIN_COLUMNS)}"

    def _repr_html_(self) -> str:
        return self._values.to_html(count_pairs(self._values))


def count_pairs(pairs: Table) -> str:
    """Such as "5 pairs: 3 of dimension 0, 2 of dimension 1"."""
    counts = numpy.bincount(pairs["Dimension"])
    parts = ", ".join(f"{count} of dimension {k}" for k, count in enumerate(counts) if count)
    return f"{pairs.row_count} pair{'s' * (pairs.row_count != 1)}: {parts}"


def persistence(
    values: ArrayLike,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    Filtration: Choice = "Sublevel",
    Connectivity: Choice = "Faces",
    MaximumDimension: int = -1,
    MinimumPersistence: float = 0,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Diagram:
    """The persistent homology of an array of up to three axes, or of a mesh, modulo 2.

    The keywords are those of contour_tree, and the properties of the PersistentHomology filter.
    "Faces" has the values at the vertices of the cubical complex, as Cubical Ripser has them, and
    "Corners" on its top cells, as GUDHI has them.
    """
    keywords = dict(locals())
    return Diagram(Grid(values, keywords), keywords)
