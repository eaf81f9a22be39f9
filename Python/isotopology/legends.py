"""What a gridded file's numbers mean: its units, dates and world coordinates, for the results."""
from typing import Any, Dict, List

import numpy
from numpy.typing import NDArray

from .stacks import Stack
from .tables import Table
from .variables import DIRECTIONS, OTHER, TIME, Variable, X, is_date


def text_of_moment(moment: Any) -> str:
    if isinstance(moment, numpy.datetime64):
        text = str(numpy.datetime_as_string(moment))
        return text.rstrip("0").rstrip(".") if "." in text else text
    if isinstance(moment, numpy.timedelta64):
        return f"{moment / numpy.timedelta64(1, 's'):.17g}"
    return str(moment.isoformat()) if hasattr(moment, "isoformat") else f"{moment:g}"


def _time_units(stack: Stack) -> str:
    axis = stack.field.axis_with(TIME)
    return "s" if is_date(stack.moments) else axis.units if axis else ""


def time_of(stack: Stack, step: int) -> str:
    units = "" if stack.moments.dtype.kind in "MO" else _time_units(stack)
    return f"{text_of_moment(stack.moments[step])} {units}".strip()


def axis_titles(variable: Variable) -> Dict[str, str]:
    """For x, y and z, such as "x (µm)"."""
    titles = {}
    for axis in (own for own in variable.axes if own.role in DIRECTIONS):
        name = axis.name if variable.affine is None else axis.role
        titles[axis.role] = f"{name} ({axis.units})" if axis.units else name
    globe = {"x": "°E", "y": "°N"} if variable.is_geographic else {}
    return {**titles, **globe}


def notes_on_axes(stack: Stack) -> List[str]:
    """A line for each axis of which the command has taken the first entry."""
    notes = []
    for axis in stack.field.axes:
        size = stack.field.size_of(axis)
        if axis.role == OTHER and size > 1 and axis.name not in stack.selected:
            label = "" if axis.ticks is None else f", which is {axis.ticks[0]}"
            notes.append(
                f"{axis.name}: the first of {size} entries{label}; "
                f"--select {axis.name}=1 picks the next"
            )
    return notes


def note_on_units(stack: Stack, has_speeds: bool) -> str:
    """Such as "Positions are in µm, and volumes in µm³". It is empty if the file has no units."""
    field = stack.field
    axes = [a for a in field.axes if a.role in DIRECTIONS and field.size_of(a) > 1]
    axes = [axis for axis in axes if axis.name not in stack.selected]
    is_on_globe = [field.is_geographic and axis.role != "z" for axis in axes]
    lengths = ["m" if on_globe else axis.units for axis, on_globe in zip(axes, is_on_globe)]
    if not any(lengths):
        return ""
    counts = {units or "steps": lengths.count(units) for units in lengths[::-1]}
    volume = " ".join(units + " ²³"[count - 1].strip() for units, count in counts.items())
    volume = "pixels" if set(lengths) == {"pixels"} else volume
    positions = "degrees" if field.is_geographic else ", ".join(counts)
    speeds = f", Velocity in {lengths[-1]}/{_time_units(stack) or 'step'}" * has_speeds
    return f"Positions are in {positions}{speeds}, and Volume in {volume}"


def _as_in_file(longitudes: NDArray[Any], variable: Variable) -> NDArray[Any]:
    axis = variable.axis_with(X)
    own: Any = variable.places[0] if variable.places else axis and axis.ticks
    if own is None:
        return longitudes
    least = -180 if numpy.nanmin(own) < 0 else 0
    is_inside = (longitudes >= min(least, numpy.nanmin(own))) & (
        longitudes <= max(least + 360, numpy.nanmax(own))
    )
    return numpy.where(is_inside, longitudes, (longitudes - least) % 360 + least)


def in_terms_of(stack: Stack, table: Table) -> Table:
    """The columns that give a table dates in Time, the file's longitudes, and world coordinates."""
    field, columns = stack.field, Table()
    if "Time" in table and "Step" in table and is_date(stack.moments):
        columns["Time"] = numpy.array(list(map(text_of_moment, stack.moments)))[table["Step"]]
    for name, prefix in (("PeakPosition", "Peak"), ("Centroid", "Centroid")):
        if (positions := table.get(name)) is None:
            continue
        if field.is_geographic:
            columns[name] = numpy.c_[_as_in_file(positions[:, 0], field), positions[:, 1:]]
        if field.world:
            pixels: Dict[str, Any] = dict(stack.entries)
            for axis in (own for own in field.axes if own.role in DIRECTIONS):
                pixels[axis.name] = positions[:, DIRECTIONS.index(axis.role)]
            columns.update({f"{prefix}_{kind}": own for kind, own in field.world(pixels).items()})
    return columns
