"""The tracks of the features of a series of arrays."""
from dataclasses import dataclass, field
from typing import Any, Callable, List, Mapping, Optional

import numpy
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .features import catalog_of
from .grids import Grid
from .IsoTopologyFilters import vtkTrackFeaturesFilter
from .properties import configure
from .running import update
from .tables import Table, arrays_of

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


@dataclass(repr=False)
class Tracks:
    """The catalog has a row for each feature at each step. The events' Kind indexes EVENTS."""

    catalog: Table
    events: Table
    _filter: Any = field(compare=False)
    _steps: _Steps = field(compare=False)

    def labels(self, step: int) -> Any:
        """Each point's TrackId at a step, or -1. It finds that step's features again."""
        self._filter.UpdateTimeStep(self._steps.times[step])
        labels = self._filter.GetLabels().GetPointData().GetArray("TrackId")
        return self._steps.first.shaped(vtk_to_numpy(labels))

    def to_pandas(self) -> Any:
        return self.catalog.to_pandas()

    def __len__(self) -> int:
        return len(set(self.catalog["TrackId"].tolist()))

    def __repr__(self) -> str:
        return f"{len(self)} track{'s' * (len(self) != 1)}: {count_events(self.events)}"


def _times_of(steps: Any, times: Optional[ArrayLike]) -> NDArray[Any]:
    if times is None and hasattr(steps, "dims") and steps.dims[0] in steps.coords:
        own = numpy.asarray(steps.coords[steps.dims[0]])
        times = own if own.dtype.kind in "uif" else None
    result = numpy.asarray(range(len(steps)) if times is None else times, dtype=float)
    if result.shape != (len(steps),):
        raise ValueError(f"times needs one number for each of the {len(steps)} steps.")
    return result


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

    def at_step(given: Any, step: int) -> Any:
        return given[step] if numpy.ndim(given) > numpy.ndim(steps[0]) else given

    def grid_at(step: int) -> Grid:
        values = steps[step]
        # A masked array needs its mask at every step, even at one where that hides nothing.
        kept = True if mask is None and isinstance(values, numpy.ma.MaskedArray) else mask
        grid = Grid(values, spacing, origin, at_step(kept, step), periodic)
        for name, array in (statistics or {}).items():
            grid.add_array(name, at_step(array, step))
        return grid

    source = _Steps(_times_of(steps, times).tolist(), grid_at)
    tracker = source.first.feed(vtkTrackFeaturesFilter())
    tracker.SetInputConnection(source.GetOutputPort())
    if "Floor" in properties and properties["Floor"] is None:
        del properties["Floor"]
    implied = {"UseFloor": "Floor" in properties, "Statistics": list(statistics or {})}
    update(configure(tracker, {**implied, "Features": [-1], **properties}))
    if source.fault:
        raise source.fault
    catalog = catalog_of(tracker.GetCatalog(), source.first)
    return Tracks(catalog, arrays_of(tracker.GetEvents().GetRowData()), tracker, source)
