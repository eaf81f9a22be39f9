"""The command's jobs without ParaView, or beyond memory: on gridded files, by way of NumPy."""
import argparse
import importlib.util
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable, Dict, NamedTuple, Optional, Tuple

import numpy
from numpy.lib.format import open_memmap

from . import flags, legends, messages, notes
from .diagrams import Diagram
from .errors import FilterError
from .evolution import evolution_of
from .features import Features, features_of
from .formats.faults import Refusal
from .grids import Grid
from .meshes import decimated
from .messages import count
from .output_folder import PICTURE, OutputFolder
from .paths import list_files
from .progress import ProgressLine
from .series import Series
from .stacks import Stack, open_stack
from .tables import Table
from .targets import filling
from .tracking import count_events, tracks_of
from .trees import graph_of
from .variables import COLOR, DIRECTIONS, Variable
from .vtk_classes import NO_FILTERS
from .writing import write_table


class Result(NamedTuple):
    """Tables, arrays and dicts of arrays by file name, and what draws the picture on some axes."""

    files: Dict[str, Any]
    draw: Optional[Callable[[Any], Any]] = None


def _scalars_of(variable: Variable, component: Optional[int]) -> Variable:
    """Of a vector, the magnitude or one component."""
    if not (color := variable.axis_with(COLOR)):
        return variable
    if component is not None and component != -1:
        if not 0 <= component < variable.size_of(color):
            raise Refusal(f"--component must be from 0 to {variable.size_of(color) - 1}, or -1.")
        return variable.take({color.name: component})
    sizes = numpy.linalg.norm(variable.values.astype(float), axis=-1)
    return replace(variable, values=sizes, axes=variable.axes[:-1])


class FileSeries(Series):
    """The steps of a Stack, read as the flags ask. `staging` is the folder of the results."""

    def __init__(self, stack: Stack, options: argparse.Namespace, staging: Path) -> None:
        given = {
            **({"MemoryLimit": 0} if stack.is_beyond_memory else {}),
            **flags.properties(flags.INPUT, options),
            **flags.properties(flags.JOBS[options.job], options),
            **dict(zip(("FirstStep", "LastStep"), options.steps)),
        }
        super().__init__(stack.steps, {"PiecesAtFirst": (1, -1), "PiecesAtLast": (1, -1), **given})
        self.stack, self.options, self.staging = stack, options, staging
        self.title = notes.title_of(stack.field.name, stack)
        self.first = notes.first_step_of(stack, options)

    def grid_at(self, step: int) -> Grid:
        variable, arrays = self.stack.read(step)
        variable = _scalars_of(variable, self.options.component)
        wraps = self.options.periodic or [0, 0, 0]
        own = {
            "periodic": [wraps[DIRECTIONS.index(axis.role)] for axis in variable.axes],
            "mask": {variable.name: variable.values, **arrays}.get(self.options.mask),
            "statistics": {n: arrays[n] for n in self.options.statistics or () if n in arrays},
        }
        return Grid(variable, {**self.keywords, **own})

    def chosen_grid(self) -> Grid:
        grid = self.grid_at(self.first)
        if grid.layout:
            return grid
        values = grid.values[~numpy.isin(grid.values, grid.fill_values)]
        notes.hint_at_fill_value(grid.name, values[abs(values) < 1e15])
        return grid

    def explain(self, *tables: Table, has_speeds: bool = False) -> None:
        for table in tables:
            table.update(legends.in_terms_of(self.stack, table))
        if not self.options.coordinates and (note := legends.note_on_units(self.stack, has_speeds)):
            print(note)


def graph_job(series: FileSeries) -> Result:
    keywords = {**series.keywords, "MaximumBranches": 0}
    tree = graph_of(series.chosen_grid(), keywords, series.options.job == "reeb")
    sizes = count(tree.nodes.row_count, "node"), count(tree.arcs.row_count, "arc")
    print(f"{series.title}:", ", ".join(sizes))
    files = {"nodes": tree.nodes, "arcs": tree.arcs, "segmentation": tree.segmentation}
    return Result(files, lambda ax: tree.plot(ax, series.options.branches or tree.arcs.row_count))


def _features_in_blocks(series: FileSeries, grid: Grid) -> Tuple[Features, Path]:
    """The labels go straight to their file."""
    path = series.staging / "labels.npy"
    labels = open_memmap(path, "w+", numpy.int32, grid.shape)  # type: ignore[no-untyped-call]
    with filling(labels, grid.shape) as target:
        keywords = {**series.keywords, "progress": ProgressLine("Find Features")}
        return features_of(grid, keywords, target), path


def features_job(series: FileSeries) -> Result:
    grid = series.chosen_grid()
    if grid.layout:
        found, labels = _features_in_blocks(series, grid)
    else:
        found = features_of(grid, series.keywords)
        labels = found.labels
    print(f"{series.title}: {found.summary}")
    catalog = Table(found.catalog)
    series.explain(catalog)
    notes.tell_catalog(catalog)
    return Result({"catalog": catalog, "labels": labels}, None if grid.layout else found.plot)


def track_job(series: FileSeries) -> Result:
    if len(series) < 2:
        raise Refusal("Tracking needs two or more steps. For one, use --job features.")
    progress = ProgressLine("Track Features") if series.stack.is_beyond_memory else None
    tracks = tracks_of(series, numpy.array(series.stack.times), progress)
    print(f"{series.title}: {count(len(tracks), 'track')}, with {count_events(tracks.events)}")
    print(tracks.summary)
    catalog, events = Table(tracks.catalog), Table(tracks.events)
    series.explain(catalog, events, has_speeds=True)
    return Result({"catalog": catalog, "events": events}, tracks.plot)


def decimation_job(series: FileSeries) -> Result:
    grid = series.chosen_grid()
    mesh = decimated(grid, series.keywords)
    print(f"{series.title}: {count(len(mesh.cells), 'cell')} after")
    span = float(numpy.ptp(mesh.point_arrays[grid.name].astype(float)))
    notes.tell_errors(mesh.numbers["RmsFieldError"], mesh.numbers["LargestFieldError"], span)
    arrays = {"values": mesh.point_arrays[grid.name], "ids": mesh.point_arrays["OriginalPointId"]}
    return Result({"mesh": {"points": mesh.points, "cells": mesh.cells, **arrays}})


def evolution_job(series: FileSeries) -> Result:
    if len(series) < 2:
        raise Refusal("A time query needs two or more steps. For one, use --job tree.")
    found = evolution_of(series)
    notes.tell_matches(series.title, found.matches)
    return Result({"matches": found.matches, "tracks": found.tracks})


def persistence_job(series: FileSeries) -> Result:
    found = Diagram(series.chosen_grid(), series.keywords)
    notes.tell_pairs(series.title, found.pairs)
    return Result({"diagram": found.pairs, "betti": found.curves}, found.plot)


JOBS: Dict[str, Callable[[FileSeries], Result]] = {
    "tree": graph_job,
    "reeb": graph_job,
    "features": features_job,
    "track": track_job,
    "decimate": decimation_job,
    "evolution": evolution_job,
    "persistence": persistence_job,
}


def _write(data: Any, stem: Path) -> Path:
    if isinstance(data, Path):  # It is written already.
        return data
    if isinstance(data, Table):
        write_table(data, path := stem.with_suffix(".csv"))
    elif isinstance(data, dict):
        numpy.savez(path := stem.with_suffix(".npz"), **data)
    else:
        numpy.save(path := stem.with_suffix(".npy"), data)
    return path


def _draw(draw: Callable[[Any], Any], path: Path) -> Path:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 7), layout="constrained")
    draw(figure.subplots())
    figure.savefig(path)
    return path


def _compute(stack: Stack, options: argparse.Namespace, staging: Path) -> Result:
    """A job's messages name the command's flags, and not properties."""
    with warnings.catch_warnings(record=True) as caught:
        try:
            result = JOBS[options.job](FileSeries(stack, options, staging))
        except FilterError as fault:
            raise FilterError(messages.in_flags(str(fault))) from None
    for warning in caught:
        messages.warn(messages.in_flags(str(warning.message)))
    return result


def run_job(options: argparse.Namespace, stack: Optional[Stack]) -> None:
    """`stack` is that of the files, if it has been opened."""
    paths = list_files(options.files)
    stack = None if options.gui or options.coordinate else stack or open_stack(paths, options)
    if stack is None:
        cause = "--gui" if options.gui else "--coordinate" if options.coordinate else paths[0]
        raise Refusal(f"{cause} needs ParaView, and IsoTopology's plugin for it. {NO_FILTERS}")
    folder = OutputFolder(options.output, paths)
    result = _compute(stack, options, folder.staging)
    written = [_write(data, folder.staging / name) for name, data in result.files.items()]
    if result.draw and importlib.util.find_spec("matplotlib"):
        written.append(_draw(result.draw, folder.staging / PICTURE))
    folder.replace_results(reserved=[])
    print(*(f"Wrote {folder.path / path.name}" for path in written), sep="\n", flush=True)
