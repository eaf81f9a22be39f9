"""A series of arrays, which a job reads one step at a time."""
from dataclasses import dataclass
from typing import Any, Dict, Optional, Tuple

import numpy
from numpy.typing import ArrayLike, NDArray

from .grids import Grid
from .labelled import aligned, is_labelled, variable_of
from .slicing import Sliced, is_lazy
from .variables import TIME, is_date


def with_time_first(steps: Any) -> Any:
    """h5py and Zarr would read a step as soon as it is named, and so are given as views."""
    if is_lazy(steps) and not is_labelled(steps):
        return Sliced.of(steps)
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


def times_of(steps: Any, times: Optional[ArrayLike]) -> NDArray[Any]:
    times = _own_times(steps) if times is None else times
    result = numpy.asarray(range(len(steps)) if times is None else times)
    if result.shape != (len(steps),):
        raise ValueError(f"times needs one number or date for each of the {len(steps)} steps.")
    return result


@dataclass
class Series:
    """`steps` has time as its first axis. `keywords` are those of the function that was called."""

    steps: Any
    keywords: Dict[str, Any]

    def __len__(self) -> int:
        return len(self.steps)

    @property
    def shape(self) -> Tuple[int, ...]:
        """Of a step."""
        return tuple(getattr(self.steps, "shape", (0,))[1:] or numpy.shape(self.steps[0]))

    def _at_step(self, given: Any, name: str, step: int) -> Any:
        if is_labelled(given) and is_labelled(self.steps):
            time = self.steps.dims[0]
            return aligned(given, self.steps, name).isel({time: step}, missing_dims="ignore")
        has_time = given is not None and numpy.ndim(given) > len(self.shape)
        return with_time_first(given)[step] if has_time else given

    def grid_at(self, step: int) -> Grid:
        arrays = (self.keywords.get("statistics") or {}).items()
        own = {
            "mask": self._at_step(self.keywords.get("mask"), "mask", step),
            "statistics": {name: self._at_step(array, name, step) for name, array in arrays},
        }
        grid = Grid(self.steps[step], {**self.keywords, **own})
        if grid.shape != (first := self.shape):
            raise ValueError(f"Step {step} has the shape {grid.shape}, and step 0 has {first}.")
        return grid
