"""The tracks of the features of a series of arrays."""
import functools
import math
from dataclasses import dataclass, field
from typing import Any, Dict, Mapping, Optional, Tuple

from numpy.typing import ArrayLike, NDArray

from . import _core, plots
from .errors import FilterError
from .features import Run, catalog_of, choice_of, run_for_labels, run_into
from .grids import Choice, Grid, PerAxis
from .progress import Progress, or_on_terminal
from .series import Series, times_of, with_time_first
from .tables import Table
from .targets import Target, filling
from .variables import is_date, seconds_or_numbers

EVENTS = ("birth", "death", "split", "merge")
MAIN_COLUMNS = ("Step", "Time", "TrackId", "PeakValue", "Volume", "Centroid", "Velocity")


def count_events(events: Table) -> str:
    """Such as "2 births, 0 deaths, 1 split, 0 merges"."""
    counts = [int((events["Kind"] == kind).sum()) for kind in range(len(EVENTS))]
    return ", ".join(f"{n} {name}{'s' * (n != 1)}" for n, name in zip(counts, EVENTS))


def _read_steps(series: Series, moments: NDArray[Any], progress: Progress = None) -> _core.Tracker:
    times = seconds_or_numbers(moments)
    if not (times[1:] > times[:-1]).all() or abs(times).max() == float("inf"):
        raise FilterError("The times of the steps must be finite, and ascend.")
    # All steps must get the same blocks, however much memory is free by then.
    series.keywords["available"] = _core.available_bytes()
    tracker = _core.Tracker({**series.keywords, "progress": progress}, len(series))
    while (step := tracker.next_step()) >= 0:
        tracker.add(series.grid_at(step), times[step])
    return tracker


@dataclass(repr=False)
class Tracks:
    """The catalog has a row for each feature at each step. The events' Kind indexes EVENTS.

    `threshold` is the least persistence, and `peak_count` counts the peaks of all steps. A pickle
    holds the steps too, so that labels() works after it is loaded.
    """

    catalog: Table
    events: Table
    threshold: float
    peak_count: int
    summary: str
    _series: Series = field(compare=False)
    _moments: NDArray[Any] = field(compare=False)
    _tracker: Optional[_core.Tracker] = field(compare=False)

    def _labelling(self, step: int) -> Tuple[Run, Grid]:
        if not self._tracker:
            self._tracker = _read_steps(self._series, self._moments)
            self._tracker.track()
        step = range(len(self._series))[step]
        grid = self._series.grid_at(step)
        return functools.partial(self._tracker.labels, grid, step), grid

    def labels(self, step: int, out: Any = None) -> Any:
        """Each point's TrackId at a step, or -1. It finds that step's features again.

        `out` is an array to write them to.
        """
        run, grid = self._labelling(step)
        if out is None:
            return run_for_labels(run, grid)[1]
        with filling(out, grid.shape) as target:
            run_into(run, grid, target)
        return out

    def _write_labels(self, target: Target) -> None:
        for step in range(len(self._series)):
            run_into(*self._labelling(step), target.at(step))

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def plot(self, ax: Any = None) -> Any:
        """Draws the paths of the centroids by matplotlib, and returns `ax`.

        A volume is seen along its first axis.
        """
        return plots.draw_tracks(self.catalog, self.events, self._series.grid_at(0), ax)

    def __getstate__(self) -> Dict[str, Any]:
        return {**vars(self), "_tracker": None}

    def __len__(self) -> int:
        return len(set(self.catalog["TrackId"].tolist()))

    def _title(self) -> str:
        return f"{len(self)} track{'s' * (len(self) != 1)}: {count_events(self.events)}"

    def __repr__(self) -> str:
        return f"{self._title()}\n{self.summary}"

    def _repr_html_(self) -> str:
        return self.catalog.to_html(f"{self._title()}; {self.summary}", MAIN_COLUMNS)


def tracks_of(series: Series, moments: NDArray[Any], progress: Progress = None) -> Tracks:
    tracker = _read_steps(series, moments, progress)
    found = tracker.track()
    catalog, events = catalog_of(found, series.grid_at(0)), Table(found["events"])
    for table in (catalog, events) if is_date(moments) else ():
        table["Time"] = moments[table["Step"]]
    choice = choice_of(found)
    return Tracks(catalog, events, **choice, _series=series, _moments=moments, _tracker=tracker)


def track_features(
    steps: Any,
    *,
    times: Optional[ArrayLike] = None,
    spacing: PerAxis = None,
    origin: PerAxis = None,
    mask: Optional[ArrayLike] = None,
    periodic: PerAxis = None,
    cells: Optional[ArrayLike] = None,
    points: Optional[ArrayLike] = None,
    statistics: Optional[Mapping[str, ArrayLike]] = None,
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
    FirstStep: int = 0,
    LastStep: int = -1,
    MinimumOverlap: float = 0,
    MaximumDistance: float = 0,
    MaximumGap: int = 0,
    MinimumLifeSpan: int = 0,
    Coordinates: Optional[Choice] = None,
    FillValue: PerAxis = None,
    DetectFillValue: bool = True,
    JoinSeams: bool = True,
    MergePoints: bool = False,
    MemoryLimit: float = 0,
    NumberOfThreads: int = 0,
) -> Tracks:
    """Follows the features of an array whose first axis is time, or of a list of arrays.

    The keywords are those of find_features, for the axes of one step, and the properties of the
    TrackFeatures filter. `mask` and `statistics` may also have the axis of time. A DataArray's axis
    of time may be anywhere. `times` are by default its own, or else 0, 1, 2 and so on. If they are
    dates, so is the column Time, and velocities are per second. `labels` is an array, with
    time as its first axis, to write the TrackIds of all steps to.
    """
    keywords = dict(locals())
    given, steps = steps, with_time_first(steps)
    del keywords["labels"], keywords["progress"]
    if len(steps) < 2:
        raise ValueError("Tracking needs two or more steps. For one, use find_features.")
    series = Series(steps, keywords)
    shape = (len(series), *series.shape)
    if not _core.fits_in_memory(math.prod(series.shape), keywords, len(statistics or ())):
        progress = or_on_terminal(progress, "Tracks")
    with filling(labels, shape, given) as target:
        tracks = tracks_of(series, times_of(steps, times), progress)
        if target:
            tracks._write_labels(target)
    return tracks
