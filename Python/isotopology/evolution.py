"""The contours of a series of arrays that split and merge in a given way, at all isovalues."""
import os
from dataclasses import dataclass
from typing import Any, Optional, Sequence, Tuple, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core
from .grids import Choice, PerAxis
from .series import Series, with_time_first
from .tables import Table

MAIN_COLUMNS = ("LowScalar", "HighScalar", "PiecesAtFirst", "PiecesAtLast", "Size", "LifeSpan")


@dataclass(repr=False)
class Evolution:
    """The `matches` of a query, and the chosen one at its `isovalue`, which is None without one.

    `tracks` has a row for each of its components at each step. Each row of `links` has two of those
    rows: a component, and one that it becomes at the next step.
    """

    matches: Table
    isovalue: Optional[float]
    tracks: Table
    links: NDArray[Any]

    def to_pandas(self) -> Any:
        return self.matches.to_pandas()

    def __len__(self) -> int:
        return self.matches.row_count

    def _title(self) -> str:
        return f"{len(self)} match{'es' * (len(self) != 1)}"

    def __repr__(self) -> str:
        return self._title() + f"\n{self.matches.head(MAIN_COLUMNS)}" * bool(self)

    def _repr_html_(self) -> str:
        return self.matches.to_html(self._title())


def _box_of(bounds: ArrayLike, components: Sequence[int]) -> Any:
    """From the array's axis order to x, y and z."""
    if numpy.size(bounds) != 2 * len(components):
        raise ValueError("Box needs the least and the greatest coordinate of each axis in turn.")
    box = numpy.array([[-numpy.inf, numpy.inf]] * 3)
    box[components] = numpy.reshape(bounds, (-1, 2))
    return box.ravel().tolist()


def evolution_of(series: Series) -> Evolution:
    first, keywords = series.grid_at(0), dict(series.keywords)
    if keywords.get("Box") is not None:
        keywords["Box"] = _box_of(keywords["Box"], first.components)
    keywords["StepConstraints"] = numpy.ravel(keywords.get("StepConstraints", ())).tolist()
    keywords["IndexDirectory"] = os.fspath(keywords.get("IndexDirectory") or "")
    found = _core.query_time(series.grid_at, len(series), keywords)
    matches, tracks = Table(found["matches"]), Table(found.get("tracks", ()))
    if not tracks:
        return Evolution(matches, None, tracks, numpy.empty((0, 2), int))
    tracks["Position"] = first.in_axis_order(tracks["Position"])
    return Evolution(matches, found["numbers"]["Isovalue"].item(), tracks, found["links"]["ends"])


def contour_evolution(
    steps: Any,
    *,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    Follow: Choice = "Contours",
    FirstStep: int = 0,
    LastStep: int = -1,
    PiecesAtFirst: Tuple[int, int] = (1, -1),
    PiecesAtLast: Tuple[int, int] = (1, -1),
    StepConstraints: Sequence[Tuple[int, int, int]] = (),
    AvoidBoundary: bool = False,
    Box: Optional[ArrayLike] = None,
    MinimumLifeSpan: int = 0,
    MinimumPersistence: float = 0,
    SimplifySteps: bool = False,
    Connectivity: Choice = "Simplicial",
    IndexDirectory: Union[str, "os.PathLike[str]", None] = None,
    RankBy: Choice = "Width",
    Match: int = 0,
    Position: float = 0.5,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    NumberOfThreads: int = 0,
) -> Evolution:
    """The ranges of isovalues at which a contour has the given numbers of components in time.

    For example, PiecesAtFirst=(1, 1) and PiecesAtLast=(2, 2) find what splits in two. The steps are
    as for track_features, and the keywords in capitals are the properties of the ContourEvolution
    filter. A `Box` to avoid has the least and the greatest coordinate of each axis in turn.
    """
    steps = with_time_first(steps)
    keywords = dict(locals())
    if len(steps) < 2:
        raise ValueError("A time query needs two or more steps. For one, use contour_tree.")
    return evolution_of(Series(steps, keywords))
