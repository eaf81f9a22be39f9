"""The tracks of the features of a series of arrays."""
from dataclasses import dataclass, field
from typing import Any, Callable, Dict, List, Mapping, Optional, Tuple

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .features import catalog_of, choice_of, with_implied
from .grids import Grid
from .IsoTopologyFilters import vtkTrackFeaturesFilter
from .properties import configure
from .running import update
from .tables import Table

EVENTS = ("birth", "death", "split", "merge")


def count_events(events: Table) -> str:
    """Such as "2 births, 0 deaths, 1 split, 0 merges"."""
    counts = [int((events["Kind"] == kind).sum()) for kind in range(len(EVENTS))]
    return ", ".join(f"{n} {name}{'s' * (n != 1)}" for n, name in zip(counts, EVENTS))


class _Steps(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """Makes the grid of each step when the filter asks for it."""

    def __init__(self, times: List[float], grid_at: Callable[[int], Grid]) -> None:
        self.times, self.grid_at, self.first = times, grid_at, grid_at(0)
        # VTK would only print an exception, so it is kept for the caller.
        self.fault: Optional[BaseException] = None
        super().__init__(nInputPorts=0, outputType=self.first.data.GetClassName())

    def RequestInformation(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
        info.Set(Pipeline.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        info.Set(Pipeline.WHOLE_EXTENT(), self.first.data.GetExtent(), 6)
        return 1

    def RequestData(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        step, output = self.times.index(time), self.GetOutputData(outputs, 0)
        try:
            grid = self.grid_at(step) if step else self.first
            if grid.shape != self.first.shape:
                raise ValueError(
                    f"Step {step} has the shape {grid.shape}, and step 0 has {self.first.shape}."
                )
        except Exception as fault:
            self.fault, grid = self.fault or fault, self.first
        output.ShallowCopy(grid.data)
        output.GetInformation().Set(output.DATA_TIME_STEP(), time)
        return 1


def _times_of(steps: Any, times: Optional[ArrayLike]) -> NDArray[Any]:
    if times is None and hasattr(steps, "dims") and steps.dims[0] in steps.coords:
        own = numpy.asarray(steps.coords[steps.dims[0]])
        times = own if own.dtype.kind in "uif" else None
    result = numpy.asarray(range(len(steps)) if times is None else times, dtype=float)
    if result.shape != (len(steps),):
        raise ValueError(f"times needs one number for each of the {len(steps)} steps.")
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

    def at_step(self, given: Any, step: int) -> Any:
        return given[step] if numpy.ndim(given) > numpy.ndim(self.steps[0]) else given

    def grid_at(self, step: int) -> Grid:
        values = self.steps[step]
        # A masked array needs its mask at every step, even at one where that hides nothing.
        is_masked = isinstance(values, numpy.ma.MaskedArray)
        kept = True if self.mask is None and is_masked else self.mask
        grid = Grid(values, self.spacing, self.origin, self.at_step(kept, step), self.periodic)
        for name, array in self.statistics.items():
            grid.add_array(name, self.at_step(array, step))
        return grid

    def run(self) -> Tuple[Any, _Steps]:
        """The updated filter, and its source."""
        source = _Steps(self.times, self.grid_at)
        tracker = source.first.feed(vtkTrackFeaturesFilter())
        tracker.SetInputConnection(source.GetOutputPort())
        update(configure(tracker, {"Features": [-1], **self.properties}))
        if source.fault:
            raise source.fault
        return tracker, source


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
    _pipeline: Optional[Tuple[Any, _Steps]] = field(compare=False)

    def labels(self, step: int) -> Any:
        """Each point's TrackId at a step, or -1. It finds that step's features again."""
        tracker, source = self._pipeline = self._pipeline or self._job.run()
        tracker.UpdateTimeStep(source.times[step])
        labels = tracker.GetLabels().GetPointData().GetArray("TrackId")
        return source.first.shaped(vtk_to_numpy(labels))

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def __getstate__(self) -> Dict[str, Any]:
        return {**vars(self), "_pipeline": None}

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
    `times` are by default a DataArray's own, or else 0, 1, 2 and so on.
    """
    if len(steps) < 2:
        raise ValueError("Tracking needs two or more steps. For one, use find_features.")
    moments = _times_of(steps, times).tolist()
    settings = with_implied(properties, statistics)
    job = _Job(steps, moments, spacing, origin, mask, periodic, statistics or {}, settings)
    tracker, source = job.run()
    catalog, events = catalog_of(tracker.GetCatalog(), source.first), Table.of(tracker.GetEvents())
    return Tracks(catalog, events, **choice_of(tracker), _job=job, _pipeline=(tracker, source))
