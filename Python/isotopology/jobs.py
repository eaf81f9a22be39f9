"""The jobs of the command line. Each prints a summary, and returns its results and its picture."""
import argparse
import sys
import time
from typing import Any, Callable, Dict, NamedTuple

from paraview import simple

from . import feature_scenes, fields, flags, homology_scenes, legends, messages, notes, scenes
from . import track_scenes
from .datasets import vtk_array_of
from .fields import Field
from .IsoTopologyFilters import vtkPersistenceDiagramFilter
from .messages import count
from .plugin import output
from .running import update
from .tracking import count_events
from .vtk_data import arrays_of


class Result(NamedTuple):
    """The data to write by file name, and a function that then makes the picture's layout."""

    files: Dict[str, Any]
    draw: Callable[[], Any]


def run(proxy: Any, field: Field) -> None:
    """Updates a filter, with its progress: in place on a terminal, and in quarters in a log."""
    label, in_place = proxy.GetXMLLabel(), sys.stderr.isatty()
    shown = {0}

    def show(algorithm: Any, _event: str) -> None:
        share = algorithm.GetProgress()
        if share < 1 and (in_place or int(4 * share) not in shown):
            shown.add(int(4 * share))
            print(f"{label}: {share:4.0%}", end="\r" if in_place else "\n", file=sys.stderr)

    algorithm = proxy.GetClientSideObject()
    observer = algorithm.AddObserver("ProgressEvent", show)
    start = time.perf_counter()
    try:
        with messages.checked():
            output(proxy)
    finally:
        if field.steps:
            field.steps.raise_fault()
    print(f"{label}: done in {time.perf_counter() - start:.2f} s", file=sys.stderr)
    algorithm.RemoveObserver(observer)
    fields.note_fill_values(field, output(proxy))


def field_value(data: Any, name: str) -> float:
    return float(data.GetFieldData().GetArray(name).GetTuple1(0))


def snapshot(proxy: Any, port: int = 0) -> Any:
    """An output that stays as it is when the filter runs again."""
    data = output(proxy, port)
    copy = data.NewInstance()
    copy.ShallowCopy(data)
    return copy


def explain(field: Field, *tables: Any, has_speeds: bool = False) -> None:
    """Puts tables into a gridded file's own terms, and tells their units."""
    if field.stack:
        for table in tables:
            own = legends.in_terms_of(field.stack, arrays_of(table.GetRowData()))
            for name, values in own.items():
                table.GetRowData().AddArray(vtk_array_of(values, name, *values.shape[1:]))
        is_as_in_file = field.is_geographic == field.stack.field.is_geographic
        if is_as_in_file and (note := legends.note_on_units(field.stack, has_speeds)):
            print(note)


def graph_job(series: Field, options: argparse.Namespace) -> Result:
    if options.branches < 0:
        raise ValueError(f"--branches is {options.branches}, but must be at least 0.")
    field = fields.at_step(series, options.time)
    graph = field.apply(simple.ContourTree if options.job == "tree" else simple.ReebGraph)
    run(graph, field)
    names = ("nodes", "arcs", "segmentation")
    results = {name: snapshot(graph, port) for port, name in enumerate(names)}
    # A proxy would first have ParaView describe all arrays of all arcs.
    diagram = vtkPersistenceDiagramFilter()
    diagram.SetInputDataObject(results["arcs"])
    diagram.SetNumberOfThreads(graph.NumberOfThreads)
    update(diagram)
    results["branches"] = diagram.GetOutputDataObject(0)
    counts = {
        "node": results["nodes"].GetNumberOfPoints(),
        "arc": results["arcs"].GetNumberOfCells(),
        "loop": field_value(results["arcs"], "NumberOfLoops"),
        "piece": field_value(results["arcs"], "NumberOfComponents"),
    }
    print(f"{field.title}:", ", ".join(count(number, noun) for noun, number in counts.items()))
    values = arrays_of(results["nodes"].GetPointData())["Scalar"]
    if values[0] == values[-1]:
        messages.warn(f"{field.name} has the same value everywhere. Name another array.")

    def draw() -> Any:
        # Hypervolume ranks what one can see. Flat branches only add clutter.
        graph.SimplifyBy, graph.MaximumBranches = "Hypervolume", options.branches
        graph.ComputeSegmentation = options.gui
        arcs = arrays_of(output(graph, 1).GetCellData())
        visible = arcs["BranchId"][arcs["Persistence"] >= arcs["Persistence"].max() / 100]
        graph.MaximumBranches = int(visible.max(initial=0)) + 1
        total = results["branches"].GetNumberOfRows()
        return scenes.graph_picture(field, graph, total, for_state=options.gui)

    return Result(results, draw)


def features_job(series: Field, options: argparse.Namespace) -> Result:
    field = fields.at_step(series, options.time)
    finder = field.apply(simple.FindFeatures, **flags.feature_properties(options))
    run(finder, field)
    results = {
        name: snapshot(finder, port) for port, name in enumerate(("surfaces", "catalog", "labels"))
    }
    print(f"{field.title}: {finder.GetClientSideObject().GetSummary()}")
    explain(field, results["catalog"])
    notes.tell_catalog(arrays_of(results["catalog"].GetRowData()))
    return Result(results, lambda: feature_scenes.features_picture(field, finder))


def track_job(field: Field, options: argparse.Namespace) -> Result:
    first, last = options.steps
    shown = notes.step_of(field.times, -1 if options.time is None else options.time)
    settings = {**flags.feature_properties(options), **flags.properties(flags.TRACKING, options)}
    tracker = field.apply(simple.TrackFeatures, FirstStep=first, LastStep=last, **settings)
    run(tracker, field)
    ports = {"catalog": 1, "tracks": 3, "events": 4}
    results = {name: snapshot(tracker, port) for name, port in ports.items()}
    tracks = set(arrays_of(results["catalog"].GetRowData())["TrackId"])
    events = count_events(arrays_of(results["events"].GetRowData()))
    print(f"{field.title}: {count(len(tracks), 'track')}, with {events}")
    print(tracker.GetClientSideObject().GetSummary())
    explain(field, results["catalog"], results["events"], has_speeds=True)
    shown = min(max(shown, first), last % len(field.times))
    return Result(results, lambda: track_scenes.tracks_picture(field, tracker, shown))


def decimation_job(series: Field, options: argparse.Namespace) -> Result:
    field = fields.at_step(series, options.time)
    settings = flags.properties(flags.DECIMATION, options)
    decimated = field.apply(simple.TopologyPreservingDecimation, **settings)
    run(decimated, field)
    mesh = output(decimated)
    before, after = scenes.cell_counts(field, mesh)
    print(f"{field.title}: {before} before; {after} after")
    low, high = scenes.range_of(scenes.decimated_field(field, decimated))
    rms, largest = (field_value(mesh, f"{kind}FieldError") for kind in ("Rms", "Largest"))
    notes.tell_errors(rms, largest, high - low)
    return Result({"mesh": mesh}, lambda: scenes.decimation_picture(field, decimated))


def evolution_job(field: Field, options: argparse.Namespace) -> Result:
    first, last = options.steps
    shown = notes.step_of(field.times, -1 if options.time is None else options.time)
    evolution = field.apply(
        simple.ContourEvolution,
        FirstStep=first,
        LastStep=last,
        **flags.properties(flags.EVOLUTION, options),
    )
    run(evolution, field)
    results = {"matches": snapshot(evolution, 1), "tracks": snapshot(evolution, 2)}
    results["overview"] = snapshot(evolution, 3)
    notes.tell_matches(field.title, arrays_of(results["matches"].GetRowData()))
    last = last % len(field.times)
    shown = min(max(shown, first), last)
    return Result(results, lambda: scenes.evolution_picture(field, evolution, first, last, shown))


def persistence_job(series: Field, options: argparse.Namespace) -> Result:
    field = fields.at_step(series, options.time)
    homology = field.apply(simple.PersistentHomology, **flags.properties(flags.HOMOLOGY, options))
    run(homology, field)
    names = ("cycles", "diagram", "betti")
    results = {name: snapshot(homology, port) for port, name in enumerate(names)}
    notes.tell_pairs(field.title, arrays_of(results["diagram"].GetRowData()))
    return Result(results, lambda: homology_scenes.homology_picture(field, homology))


JOBS: Dict[str, Callable[[Field, argparse.Namespace], Result]] = {
    "tree": graph_job,
    "reeb": graph_job,
    "features": features_job,
    "track": track_job,
    "decimate": decimation_job,
    "evolution": evolution_job,
    "persistence": persistence_job,
}
