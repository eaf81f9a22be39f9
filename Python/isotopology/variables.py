"""The one description of a gridded field, whichever library or file it came from."""
from dataclasses import dataclass, field, replace
from typing import Any, Callable, Dict, List, Mapping, Optional, Tuple

import numpy
from numpy.typing import NDArray

# An axis runs along one of the three directions, or through time, or is something else, such as a
# channel. SPACE is a direction that the data does not name, and COLOR makes a value a vector.
X, Y, Z, SPACE, TIME, COLOR, OTHER = "x", "y", "z", "space", "time", "color", "other"
DIRECTIONS = (X, Y, Z)

# From the index along each axis, by name, to further coordinates, by name.
WorldMap = Callable[[Dict[str, NDArray[Any]]], Dict[str, NDArray[Any]]]


@dataclass(frozen=True)
class Axis:
    name: str
    role: str = SPACE
    # Numbers, dates or labels. Without them, the entries count from 0.
    ticks: Optional[NDArray[Any]] = None
    units: str = ""

    @property
    def is_spatial(self) -> bool:
        return self.role in (*DIRECTIONS, SPACE)


@dataclass(frozen=True)
class Variable:
    """Values along named axes. `values` needs only a shape, a type and slicing, and may be lazy."""

    name: str
    values: Any
    axes: Tuple[Axis, ...]
    units: str = ""
    # Takes the indices along x, y and z, and a 1, to a position. It replaces those axes' ticks.
    affine: Optional[NDArray[Any]] = None
    # The longitudes and latitudes of a curvilinear grid, with an axis for each of the values'.
    places: Optional[Tuple[NDArray[Any], NDArray[Any]]] = None
    is_geographic: bool = False
    world: Optional[WorldMap] = None
    # The entry that was taken of each axis that is gone.
    chosen: Mapping[str, int] = field(default_factory=dict)
    # Such as a mask, which is the field only if there is no other.
    is_auxiliary: bool = False

    @property
    def shape(self) -> Tuple[int, ...]:
        return tuple(self.values.shape)

    def size_of(self, axis: Axis) -> int:
        return self.shape[[own.name for own in self.axes].index(axis.name)]

    def axis_with(self, role: str) -> Optional[Axis]:
        return next((axis for axis in self.axes if axis.role == role), None)

    def with_role(self, name: str, role: str) -> "Variable":
        axes = (replace(axis, role=role) if axis.name == name else axis for axis in self.axes)
        return replace(self, axes=tuple(axes))

    def with_directions(self) -> "Variable":
        """Gives the unnamed directions those that are left, from the last axis on."""
        result = self
        free = [role for role in DIRECTIONS if not self.axis_with(role)]
        for axis, role in zip((a for a in reversed(self.axes) if a.role == SPACE), free):
            result = result.with_role(axis.name, role)
        return result

    def take(self, entries: Mapping[str, int], reads: bool = True) -> "Variable":
        """Reads the values at one entry of some axes. A direction stays, with that one tick.

        Unless it `reads`, the values are only sliced.
        """
        cuts: List[Any] = []
        axes, affine = [], None if self.affine is None else self.affine.copy()
        for axis, size in zip(self.axes, self.shape):
            entry = entries.get(axis.name)
            if entry is not None and axis.role in DIRECTIONS:
                cuts.append(slice(entry, entry + 1))
                ticks = numpy.arange(size) if axis.ticks is None else axis.ticks
                axes.append(replace(axis, ticks=ticks[cuts[-1]]))
                if affine is not None:
                    affine[:, 3] += entry * affine[:, DIRECTIONS.index(axis.role)]
            else:
                cuts.append(slice(None) if entry is None else entry)
                axes += [axis] * (entry is None)
        values = self.values[tuple(cuts)]
        return replace(
            self,
            values=numpy.asanyarray(values) if reads else values,
            axes=tuple(axes),
            affine=affine,
            places=self.places and (_cut(self.places[0], cuts), _cut(self.places[1], cuts)),
            chosen={**self.chosen, **entries},
        )

    def in_vtk_order(self) -> "Variable":
        """In the order z, y, x and colour. It must have no other axis."""
        ranks = [(Z, Y, X, COLOR).index(axis.role) for axis in self.axes]
        order = numpy.argsort(ranks).tolist()
        places = self.places and (self.places[0].transpose(order), self.places[1].transpose(order))
        axes = tuple(self.axes[i] for i in order)
        return replace(self, values=self.values.transpose(order), axes=axes, places=places)


def _cut(places: NDArray[Any], cuts: List[Any]) -> NDArray[Any]:
    """Along an axis that they do not depend on, places have one entry."""
    whole = [slice(None) if isinstance(cut, slice) else 0 for cut in cuts]
    own = (cut if size > 1 else every for cut, every, size in zip(cuts, whole, places.shape))
    return numpy.asarray(places[tuple(own)])


def unnamed_axes(count: int) -> Tuple[Axis, ...]:
    """The last three axes of a plain array are space, and the one before them is time."""
    named = [Axis("time", TIME), Axis("z"), Axis("y"), Axis("x")]
    return tuple([Axis(f"axis{i}", OTHER) for i in range(count - 4)] + named[max(4 - count, 0) :])


def is_date(ticks: NDArray[Any]) -> bool:
    """Whether they are NumPy's dates or durations, or dates of any calendar."""
    return ticks.dtype.kind in "mM" or (ticks.size > 0 and hasattr(ticks.flat[0], "timetuple"))


def seconds_or_numbers(times: NDArray[Any]) -> NDArray[Any]:
    """Dates as seconds since the first, and numbers as they are."""
    if not is_date(times):
        return times.astype(float)
    elapsed = times - times[0]
    if elapsed.dtype.kind == "m":
        return numpy.asarray(elapsed / numpy.timedelta64(1, "s"))
    return numpy.array([duration.total_seconds() for duration in elapsed])
