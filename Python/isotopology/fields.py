"""The field that the command works on: which array, at which step, and how the filters read it."""
import argparse
import functools
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

import numpy
from paraview import simple
from vtkmodules.vtkCommonCore import VTK_STRING

from . import files, flags, messages, notes
from .datasets import dataset_of_variable, vtk_array_of
from .paths import list_files
from .sources import dataset_of, source_of_steps
from .stacks import Stack, open_stack
from .steps import Steps
from .vtk_data import values_of

# What readers add to describe a mesh. Such an array is the field only if the user names it.
BOOKKEEPING = set(
    "Normals NORMAL TCoords TEXCOORD_0 GroupIds MaterialIds STLSolidLabeling vtkGhostType "
    "vtkValidPointMask "
    "ids object_id ObjectId GlobalNodeId GlobalElementId PedigreeNodeId PedigreeElementId".split()
)


@dataclass
class Field:
    """A source, one of its arrays as ["POINTS" or "CELLS", name], and the input properties."""

    data: Any
    array: List[str]
    properties: Dict[str, Any] = field(default_factory=dict)
    name: str = ""
    # Set for a gridded file.
    stack: Optional[Stack] = None
    steps: Optional[Steps] = None

    def __post_init__(self) -> None:
        self.name = self.name or self.array[1]

    @property
    def title(self) -> str:
        """The name, with the units if the file has them."""
        return notes.title_of(self.name, self.stack)

    @property
    def is_geographic(self) -> bool:
        return self.properties.get("Coordinates") == "Geographic"

    def apply(self, make: Any, **properties: Any) -> Any:
        """A new filter on this field."""
        return make(Input=self.data, Scalars=self.array, **{**self.properties, **properties})

    @property
    def times(self) -> List[float]:
        """The time of each step. It is empty for data that does not change."""
        source = self.data.GetClientSideObject()
        source.UpdateInformation()
        information = source.GetOutputInformation(self.data.Port)
        return list(information.Get(source.GetExecutive().TIME_STEPS()) or ())


def _numeric_arrays(data: Any) -> List[Tuple[str, Any]]:
    """The place and the description of each array, with the active scalars first."""
    information = data.GetDataInformation()
    places = {
        "POINTS": information.GetPointDataInformation(),
        "CELLS": information.GetCellDataInformation(),
    }
    arrays = [(place, found.GetAttributeInformation(0)) for place, found in places.items()] + [
        (place, found.GetArrayInformation(i))
        for place, found in places.items()
        for i in range(found.GetNumberOfArrays())
    ]
    return [pair for pair in arrays if pair[1] and pair[1].GetDataType() != VTK_STRING]


def choose_array(data: Any, name: Optional[str]) -> Field:
    """The named array or component, or else the active scalars, or else the first array."""
    arrays = _numeric_arrays(data)
    for place, array in arrays:
        if name == array.GetName() or name is None and array.GetName() not in BOOKKEEPING:
            return Field(data, [place, array.GetName()])
    for place, array in arrays:
        width = array.GetNumberOfComponents()
        for component in range(-1, width) if width > 1 else ():
            if name == f"{array.GetName()}_{array.GetComponentName(component)}":
                return Field(data, [place, array.GetName()], {"Component": component}, name)
    names = ", ".join(dict.fromkeys(array.GetName() for _, array in arrays))
    raise ValueError(
        f"The file has no array {name or 'to use as the field'}. "
        + f"Its arrays: {names}. " * bool(names)
        + "To take a coordinate as the field, give --coordinate x, y or z."
    )


def coordinate_field(data: Any, axis: str) -> Field:
    # The Calculator knows no coordinates on data that has no array.
    located = simple.AppendLocationAttributes(Input=data, AppendCellCenters=0)
    located.UpdatePipeline()
    return Field(located, ["POINTS", "PointLocations"], {"Component": "xyz".index(axis)}, axis)


def at_step(series: Field, step: Optional[int]) -> Field:
    """The field at one step, which is the first unless the user has chosen."""
    times = series.times
    if series.stack:  # It has that step alone.
        return series
    index = notes.step_of(times, step or 0)
    if len(times) < 2:
        return series
    notes.tell_step(index, len(times), f"{times[index]:g}", step is not None)
    # Without a time, a filter gets the last step at or before 0.
    if index == 0 and times[1] > 0:
        simple.GetTimeKeeper().Time = times[0]
        return series
    frozen = simple.ForceTime(Input=series.data, ForcedTime=times[index])
    with messages.checked():
        frozen.UpdatePipeline()
    return replace(series, data=frozen)


def note_fill_values(chosen: Field, result: Any) -> None:
    """Tells of the fill values that a filter has found, and hints at one that it would not."""
    place, name = chosen.array
    if found := result.GetFieldData().GetArray("DetectedFillValue"):
        marks = [found.GetValue(i) for i in range(found.GetNumberOfValues())]
        chosen.properties["FillValue"] = [*chosen.properties.get("FillValue", ()), *marks]
        print(f"{name}: {', '.join(f'{mark:g}' for mark in marks)} is taken for missing data")
    blocks = values_of(dataset_of(chosen.data), name, place == "CELLS")
    if not blocks:
        return
    values = blocks[0].ravel() if len(blocks) == 1 else numpy.concatenate(blocks, axis=None)
    for known in chosen.properties.get("FillValue", ()):
        values = values[values != known]
    notes.hint_at_fill_value(name, values)


def _dataset_at(stack: Stack, step: int) -> Any:
    variable, arrays = stack.read(step)
    data = dataset_of_variable(variable)
    for name, values in arrays.items():
        data.GetPointData().AddArray(vtk_array_of(values, name))
    return data


def _steps_of(stack: Stack, options: argparse.Namespace) -> Steps:
    """All for a job over time, and otherwise the chosen one."""
    first, dataset_at = notes.first_step_of(stack, options), functools.partial(_dataset_at, stack)
    times = stack.times if options.job in flags.JOBS_OVER_TIME else [stack.times[first]]
    return Steps(times, dataset_at(first), dataset_at)


def open_field(options: argparse.Namespace, scratch: Path, stack: Optional[Stack] = None) -> Field:
    """The field that the command's arguments ask for. `stack` may have been opened already."""
    paths, steps = list_files(options.files), None
    if stack := stack or open_stack(paths, options):
        steps = _steps_of(stack, options)
        data = source_of_steps(steps, scratch if options.gui else None)
        data.UpdatePipeline(steps.times[0])
    elif options.select:
        raise ValueError("--select is for the axes of a gridded file. Use --component or --time.")
    else:
        data = files.open_data(paths, scratch)
    with messages.checked():
        if options.coordinate:
            chosen = coordinate_field(data, options.coordinate)
        else:
            chosen = choose_array(data, options.array and options.array.lstrip("/" * bool(stack)))
    chosen.stack, chosen.steps = stack, steps
    if stack and stack.field.is_geographic:
        chosen.properties["Coordinates"] = "Geographic"
    chosen.properties.update(flags.properties(flags.INPUT, options))
    return chosen
