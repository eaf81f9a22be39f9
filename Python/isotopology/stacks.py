"""The gridded field that the command works on: which variable of which files, step by step."""
import argparse
import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

import numpy
from numpy.typing import NDArray

from . import _core, flags, formats
from .formats.faults import Refusal, blaming, check_memory
from .slicing import Sliced
from .variables import COLOR, OTHER, SPACE, TIME, Axis, Variable, X, seconds_or_numbers


def choose_variable(variables: List[Variable], name: Optional[str], path: Path) -> Variable:
    """The named one, or else the field with the most values."""
    if not variables:
        raise Refusal(f"{path} holds no array of real numbers.")
    if name is None:
        return max(
            variables,
            key=lambda v: (not v.is_auxiliary, math.prod(v.shape), v.values.dtype.kind == "f"),
        )
    for own in variables:
        if name.lstrip("/") == own.name:
            return own
    names = ", ".join(own.name for own in variables)
    raise Refusal(f"{path} has no array {name}. Its arrays: {names}.")


def _with_roles(variable: Variable, needs_time: bool, selected: Dict[str, int]) -> Variable:
    """Gives each axis a direction if it can have one, and finds a time if one is needed."""
    long = [a for a in variable.axes if variable.size_of(a) > 1 and a.name not in selected]
    spare = [a for a in long if a.role == OTHER] or [a for a in long[:-2] if a.role == SPACE]
    if needs_time and spare and not variable.axis_with(TIME):
        print(f"The axis {spare[0].name} is taken for time")
        variable = variable.with_role(spare[0].name, TIME)
    variable = variable.with_directions()
    for axis in [a for a in variable.axes if a.role == SPACE][::-1]:
        variable = variable.with_role(axis.name, OTHER if variable.axis_with(TIME) else TIME)
    return variable


def _entries_of(variable: Variable, selected: Dict[str, int]) -> Dict[str, int]:
    """The user's entries, and the first of each axis that is neither space nor time."""
    sizes = {axis.name: variable.size_of(axis) for axis in variable.axes if axis.role != TIME}
    for name, entry in selected.items():
        if name not in sizes:
            names = ", ".join(sizes)
            raise Refusal(f"--select names {name}, but the axes besides time are {names}.")
        if not -sizes[name] <= entry < sizes[name]:
            raise Refusal(f"--select {name} is {entry}, but must be from 0 to {sizes[name] - 1}.")
    firsts = {axis.name: 0 for axis in variable.axes if axis.role == OTHER}
    return {**firsts, **{name: entry % sizes[name] for name, entry in selected.items()}}


def _without_jump(variable: Variable) -> Variable:
    """A map that crosses the end of the longitudes is drawn in one piece."""
    if variable.places:
        given, latitudes = variable.places
        turns = (given, given % 360, (given + 180) % 360 - 180)
        spans = [numpy.nanmax(own) - numpy.nanmin(own) for own in turns]
        return replace(variable, places=(turns[numpy.round(spans, -1).argmin()], latitudes))
    axes = (
        replace(a, ticks=numpy.unwrap(a.ticks.astype(float), period=360))
        if a.role == X and a.ticks is not None
        else a
        for a in variable.axes
    )
    return replace(variable, axes=tuple(axes))


def _numbers_of(variable: Variable) -> NDArray[Any]:
    """With NaN for the values that are missing, or have no place."""
    values = variable.values
    missing = numpy.ma.getmask(values)  # type: ignore[no-untyped-call]
    if variable.places:
        missing = missing | ~numpy.isfinite(variable.places[0] + variable.places[1])
    return numpy.where(missing, numpy.nan, values) if missing.any() else numpy.asarray(values)


class _Blamed:
    """An array of a file that is read later, and whose faults must then name that file."""

    def __init__(self, values: Any, path: Path) -> None:
        if isinstance(values, numpy.memmap) and path.suffix.lower() == ".npy":
            values = numpy.load(path, mmap_mode="r")  # Only a shared map gives its pages back.
        self.whole, self.path = Sliced.of(values), path
        self.shape, self.dtype, self.chunks = values.shape, values.dtype, self.whole.chunks

    def __getitem__(self, cuts: Any) -> Any:
        with blaming(self.path):
            return self.whole.read(cuts)


@dataclass
class _File:
    path: Path
    field: Variable
    # The mask, and the arrays to measure.
    others: List[Variable]

    @property
    def time(self) -> Optional[Axis]:
        return self.field.axis_with(TIME)

    @property
    def extents(self) -> Tuple[int, ...]:
        return tuple(self.field.size_of(axis) for axis in self.field.axes if axis.role != TIME)

    @property
    def step_count(self) -> int:
        return self.field.size_of(self.time) if self.time else 1


class Stack:
    """The steps of a field in one file or several."""

    def __init__(self, contents: Dict[Path, List[Variable]], options: argparse.Namespace) -> None:
        self.selected = dict(options.select)
        needs_time = options.job in flags.JOBS_OVER_TIME and len(contents) == 1
        further = {options.mask, *(options.statistics or ())} - {None}
        self.files: List[_File] = []
        for path, variables in contents.items():
            name = self.field.name if self.files else _name_of_field(variables, options.array)
            field = _with_roles(choose_variable(variables, name, path), needs_time, self.selected)
            others = [choose_variable(variables, own, path) for own in further - {field.name}]
            self.files.append(_File(path, field, others))
        self.entries = _entries_of(self.field, self.selected)
        self.steps, self.moments = self._list_steps()
        self.is_beyond_memory = flags.has_memory_limit(options) and self._exceeds(options.memory)

    def _exceeds(self, limit: Optional[float]) -> bool:
        """Whether a step is to be read in parts."""
        axes = [axis for axis in self.field.axes if axis.role != TIME]
        count = math.prod(self.field.size_of(a) for a in axes if a.name not in self.entries)
        is_plain = not (self.field.places or self.field.axis_with(COLOR))
        keywords = {"MemoryLimit": max(limit or 0, 0)}
        return is_plain and not _core.fits_in_memory(count, keywords, len(self.files[0].others))

    @property
    def field(self) -> Variable:
        return self.files[0].field

    def _list_steps(self) -> Tuple[List[Tuple[_File, int]], NDArray[Any]]:
        """In the order of their times. Unless those are all different, the steps are counted."""
        steps = [(file, step) for file in self.files for step in range(file.step_count)]
        ticks = [own.time.ticks for own in self.files if own.time and own.time.ticks is not None]
        moments = numpy.concatenate(ticks) if len(ticks) == len(self.files) else numpy.empty(0)
        if moments.dtype.kind in "SU" or len(set(moments.tolist())) < len(steps):
            return steps, numpy.arange(len(steps))
        order = numpy.argsort(moments)
        return [steps[i] for i in order], moments[order]

    @property
    def times(self) -> List[float]:
        return list(seconds_or_numbers(self.moments).tolist())

    def _read(self, file: _File, variable: Variable, step: int) -> Variable:
        entries = {**self.entries, **({file.time.name: step} if file.time else {})}
        for axis in variable.axes:
            own = next((own for own in file.field.axes if own.name == axis.name), None)
            if own is None or file.field.size_of(own) != variable.size_of(axis):
                raise Refusal(f"{variable.name} is not on the grid of {file.field.name}.")
            variable = variable.with_role(axis.name, own.role)
        if self.is_beyond_memory:
            lazy = replace(variable, values=Sliced.of(_Blamed(variable.values, file.path)))
            return lazy.take(entries, reads=False).in_vtk_order()
        kept = [variable.size_of(axis) for axis in variable.axes if axis.name not in entries]
        check_memory(file.path, kept, variable.values.dtype.itemsize)
        with blaming(file.path):
            return variable.take(entries).in_vtk_order()

    def read(self, index: int) -> Tuple[Variable, Dict[str, Any]]:
        """The field at a step, and its further arrays by name. Beyond memory, they are Sliced."""
        file, step = self.steps[index]
        if file.extents != (first := self.files[0]).extents:
            raise Refusal(
                f"{file.path} has the shape {file.extents}, and {first.path} has {first.extents}."
            )
        field = self._read(file, file.field, step)
        field = _without_jump(field) if field.is_geographic else field
        arrays = {}
        for other in file.others:
            own = self._read(file, other, step)
            names = [axis.name for axis in own.axes]
            if self.is_beyond_memory:
                places = [i for i, axis in enumerate(field.axes) if axis.name in names]
                arrays[own.name] = own.values.spread(field.shape, places)
                continue
            shape = [field.size_of(axis) if axis.name in names else 1 for axis in field.axes]
            arrays[own.name] = numpy.broadcast_to(_numbers_of(own).reshape(shape), field.shape)
        return field if self.is_beyond_memory else replace(field, values=_numbers_of(field)), arrays


def _name_of_field(variables: List[Variable], given: Optional[str]) -> Optional[str]:
    """A component, such as Field_X, stands for its array."""
    names = [variable.name for variable in variables]
    whole = given and given.rsplit("_", 1)[0]
    return whole if given not in names and whole in names else given


def open_stack(paths: List[Path], options: argparse.Namespace) -> Optional[Stack]:
    """None unless the files are gridded ones."""
    contents = {}
    for path in paths:
        if (variables := formats.read_variables(path)) is None:
            return None
        contents[path] = variables
    return Stack(contents, options)
