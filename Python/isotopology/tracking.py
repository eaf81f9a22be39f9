"""The tracks of the features of a series of arrays."""
from dataclasses import dataclass, field
from typing import Any, Dict, List, Mapping, Optional, Tuple

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy

from .features import catalog_of, choice_of, with_implied
from .grids import Grid
from .IsoTopologyFilters import vtkTrackFeaturesFilter
from .labelled import aligned, is_labelled, variable_of
from .properties import configure
from .running import update
from .steps import Steps, StepSource
from .tables import Table
from .variables import TIME, is_date, seconds_or_numbers

EVENTS = ("birth", "death", "split", "merge")


def count_events(events: Table) -> str:
    """Such as "2 births, 0 deaths, 1 split, 0 merges"."""
    counts = [int((events["Kind"] == kind).sum()) for kind in range(len(EVENTS))]
    return ", ".join(f"{n} {name}{'s' * (n != 1)}" for n, name in zip(counts, EVENTS))


def _with_time_first(steps: Any) -> Any:
    if is_labelled(steps) and (axis := variable_of(steps).axis_with(TIME)):
        return steps.transpose(next(d for d in steps.dims if str(d) == axis.name), ...)
    return steps


def _own_times(steps: Any) -> Optional[NDArray[Any]]:
    """Those of a DataArray, or the one date that each of a list of them has."""
    if is_labelled(steps):
        ticks = variable_of(steps).axes[0].ticks
        is_usable = ticks is not None and (is_date(ticks) or ticks.dtype.kind in "uif")
        return ticks if is_usable else None
    if not (isinstance(steps, (list, tuple)) and all(map(is_labelled, steps))):
        return None
    scalars = ([own.values for own in step.coords.values() if not own.ndim] for step in steps)
    dates = [[value[()] for value in own if is_date(value)] for own in scalars]
    is_clear = all(len(own) == 1 for own in dates) and len({own[0] for own in dates}) > 1
    return numpy.array(dates)[:, 0] if is_clear else None


def _times_of(steps: Any, times: Optional[ArrayLike]) -> NDArray[Any]:
    times = _own_times(steps) if times is None else times
    result = numpy.asarray(range(len(steps)) if times is None else times)
    if result.shape != (len(steps),):
        raise ValueError(f"times needs one number or date for each of the {len(steps)} steps.")
    return result


@dataclass
class _Job:
    """What track_features was given. Unlike a filter, it can be pickled."""

    steps: Any
    times: List[float]
    spacing: Any
    origin: Any
    mask: Optional[ArrayLike]
    periodic: Any
    statistics: Mapping[str, ArrayLike]
    properties: Dict[str, Any]

    def at_step(self, given: Any, name: str, step: int) -> Any:
        if is_labelled(given) and is_labelled(self.steps):
            time = self.steps.dims[0]
            return aligned(given, self.steps, name).isel({time: step}, missing_dims="ignore")
        has_time = numpy.ndim(given) > numpy.ndim(self.steps[0])
        return _with_time_first(given)[step] if has_time else given

    def grid_at(self, step: int) -> Grid:
        values = self.steps[step]
        # A masked array needs its mask at every step, even at one where that hides nothing.
        is_masked = isinstance(values, numpy.ma.MaskedArray)
        kept = self.at_step(True if self.mask is None and is_masked else self.mask, "mask", step)
        grid = Grid(values, self.spacing, self.origin, kept, self.periodic, self.properties)
        for name, array in self.statistics.items():
            grid.add_array(name, self.at_step(array, name, step))
        return grid

    def run(self) -> Tuple[Any, Grid]:
        """The updated filter, and the first step."""
        first = self.grid_at(0)

        def dataset_at(step: int) -> Any:
            grid = self.grid_at(step)
            if grid.shape != first.shape:
                raise ValueError(
                    f"Step {step} has the shape {grid.shape}, and step 0 has {first.shape}."
                )
            return grid.data

        steps = Steps(self.times, first.data, dataset_at)
        tracker, source = first.feed(vtkTrackFeaturesFilter()), StepSource(steps)
        tracker.SetInputConnection(source.GetOutputPort())
        update(configure(tracker, {"Features": [-1], **self.properties}))
        steps.raise_fault()
        return tracker, first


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
    _job: _Job = field(compare=False)
    _tracker: Any = field(compare=False)

    def labels(self, step: int) -> Any:
        """Each point's TrackId at a step, or -1. It finds that step's features again."""
        self._tracker = self._tracker or self._job.run()[0]
        self._tracker.UpdateTimeStep(self._job.times[step])
        labels = self._tracker.GetLabels().GetPointData().GetArray("TrackId")
        return self._job.grid_at(step).shaped(vtk_to_numpy(labels))

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def __getstate__(self) -> Dict[str, Any]:
        return {**vars(self), "_tracker": None}

    def __len__(self) -> int:
        return len(set(self.catalog["TrackId"].tolist()))

    def __repr__(self) -> str:
        title = f"{len(self)} track{'s' * (len(self) != 1)}: {count_events(self.events)}"
        return f"{title}\n{self.summary}"


def track_features(
    steps: Any,
    *,
    times: Optional[ArrayLike] = None,
    spacing: Any = None,
    origin: Any = None,
    mask: Optional[ArrayLike] = None,
    periodic: Any = None,
    statistics: Optional[Mapping[str, ArrayLike]] = None,
    **properties: Any,
) -> Tracks:
    """Follows the features of an array whose first axis is time, or of a list of arrays.

    The properties are those of the TrackFeatures filter. The other keywords are those of
    find_features, for the axes of one step. `mask` and `statistics` may also have the axis of time.
    A DataArray's axis of time may be anywhere. `times` are by default its own, or else 0, 1, 2 and
    so on. If they are dates, so is the column Time, and velocities are per second.
    """
    steps = _with_time_first(steps)
    if len(steps) < 2:
        raise ValueError("Tracking needs two or more steps. For one, use find_features.")
    moments = _times_of(steps, times)
    numbers, settings = seconds_or_numbers(moments).tolist(), with_implied(properties, statistics)
    job = _Job(steps, numbers, spacing, origin, mask, periodic, statistics or {}, settings)
    tracker, first = job.run()
    catalog, events = catalog_of(tracker.GetCatalog(), first), Table.of(tracker.GetEvents())
    for table in (catalog, events) if is_date(moments) else ():
        table["Time"] = moments[table["Step"]]
    return Tracks(catalog, events, **choice_of(tracker), _job=job, _tracker=tracker)
