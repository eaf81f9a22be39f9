"""Arrays that say little of their axes: those of NumPy, HDF5 and Zarr."""
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, List, Mapping

import numpy

from ..variables import OTHER, TIME, Axis, Variable, unnamed_axes


def plain_variable(name: str, values: Any) -> Variable:
    """Past three axes, those of one entry do not count."""
    kept = [size > 1 or len(values.shape) <= 3 for size in values.shape]
    named = iter(unnamed_axes(sum(kept)))
    axes = tuple(next(named) if keep else Axis(f"_{i}", OTHER) for i, keep in enumerate(kept))
    is_mask = values.dtype == bool or bool(re.search("mask", name, re.I))
    return Variable(name, values, axes, is_auxiliary=is_mask)


def read_numpy(path: Path) -> List[Variable]:
    content = numpy.load(path, mmap_mode="c")
    if isinstance(content, numpy.ndarray):
        return [plain_variable("Field", content)]
    return [plain_variable(name, values) for name, values in content.items()]


class _Unpacked:
    """An array whose attributes tell of a scale, an offset or missing values, as in NetCDF."""

    def __init__(self, array: Any) -> None:
        self.array, self.shape, self.dtype = array, array.shape, array.dtype
        self.chunks = array.chunks

    def __getitem__(self, cuts: Any) -> Any:
        values, attributes = self.array[cuts], self.array.attrs
        marks = [attributes[name] for name in ("_FillValue", "missing_value") if name in attributes]
        missing = numpy.isin(values, numpy.hstack(marks)) if marks else None
        scale, offset = attributes.get("scale_factor", 1.0), attributes.get("add_offset", 0.0)
        if (scale, offset) != (1, 0):
            values = values * scale + offset
        if missing is None:
            return values
        return numpy.ma.masked_array(values, missing)  # type: ignore[no-untyped-call]


def stored_variable(name: str, array: Any) -> Variable:
    """Of a dataset of h5py or an array of zarr."""
    units = array.attrs.get("units", "")
    variable = plain_variable(name, _Unpacked(array))
    variable = replace(variable, units=units.decode() if isinstance(units, bytes) else str(units))
    sizes = dict(zip("xyz", array.attrs.get("element_size_um", ())[::-1]))
    axes = (
        evenly(axis, count, sizes[axis.name], "µm") if axis.name in sizes else axis
        for axis, count in zip(variable.axes, variable.shape)
    )
    return replace(variable, axes=tuple(axes))


def evenly(axis: Axis, count: int, step: float, units: str, start: float = 0) -> Axis:
    return replace(axis, ticks=start + float(step) * numpy.arange(count), units=units)


def ome_zarr_variable(group: Any, scales: Mapping[str, Any]) -> Variable:
    """The finest level of an OME-Zarr image."""
    level = scales["datasets"][0]
    values = group[level["path"]]
    listed = level.get("coordinateTransformations", ())
    moves = {own["type"]: own.get(own["type"]) for own in listed}
    axes = []
    for place, given in enumerate(scales.get("axes", "tczyx")):
        own = given if isinstance(given, dict) else {"name": given}
        axis = Axis(own["name"], {"t": TIME, "x": "x", "y": "y", "z": "z"}.get(own["name"], OTHER))
        step = moves.get("scale", [1] * values.ndim)[place]
        start = moves.get("translation", [0] * values.ndim)[place]
        axes.append(evenly(axis, values.shape[place], step, own.get("unit", ""), start))
    return Variable("Field", values, tuple(axes))
