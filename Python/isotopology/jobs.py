"""The jobs of the command line. Each prints a summary, and returns its results and its picture."""
import argparse
import sys
import time
from typing import Any, Callable, Dict, List, Optional, Tuple

from paraview import simple

from . import scenes
from .plugin import output
from .trees import arrays_of

Result = Tuple[Dict[str, Any], Any]


def choose_array(data: Any, name: Optional[str]) -> List[str]:
    """The named array, or else the active scalars, or else the first array."""
    information = data.GetDataInformation()
    places = {
        "POINTS": information.GetPointDataInformation(),
        "CELLS": information.GetCellDataInformation(),
    }
    active = [
        [place, found.GetAttributeInformation(0).GetName()]
        for place, found in places.items()
        if found.GetAttributeInformation(0)
    ]
    arrays = [
        [place, found.GetArrayInformation(i).GetName()]
        for place, found in places.items()
        for i in range(found.GetNumberOfArrays())
    ]
    for array in active + arrays:
        if name in (None, array[1]):
            return array
    names = ", ".join(array[1] for array in arrays) or "none"
    raise ValueError(f"The file has no array {name or 'to use'}. Its arrays: {names}.")


def run(proxy: Any) -> None:
    """Updates a filter, with its progress: in place on a terminal, and in quarters in a log."""
    label, in_place = proxy.GetXMLLabel(), sys.stderr.isatty()
    shown = set()

    def show(algorithm: Any, _event: str) -> None:
        share = algorithm.GetProgress()
        if share < 1 and (in_place or int(4 * share) not in shown):
            shown.add(int(4 * share))
            print(f"{label}: {share:4.0%}", end="\r" if in_place else "\n", file=sys.stderr)

    algorithm = proxy.GetClientSideObject()
    observer = algorithm.AddObserver("ProgressEvent", show)
    start = time.perf_counter()
    output(proxy)
    print(f"{label}: done in {time.perf_counter() - start:.2f} s", file=sys.stderr)
    algorithm.RemoveObserver(observer)


def field_value(data: Any, name: str) -> float:
    return float(data.GetFieldData().GetArray(name).GetTuple1(0))


def graph_job(data: Any, array: List[str], options: argparse.Namespace) -> Result:
    make = simple.ContourTree if options.job == "tree" else simple.ReebGraph
    graph = make(Input=data, Scalars=array)
    run(graph)
    results = {}
    for port, name in enumerate(("nodes", "arcs")):
        results[name] = output(graph, port).NewInstance()
        results[name].ShallowCopy(output(graph, port))
    arcs = results["arcs"]
    loops, pieces = (field_value(arcs, "NumberOf" + name) for name in ("Loops", "Components"))
    print(
        f"{array[1]}: {results['nodes'].GetNumberOfPoints()} nodes, "
        f"{arcs.GetNumberOfCells()} arcs, {loops:.0f} loops, {pieces:.0f} pieces"
    )
    # Hypervolume ranks what one can see. Flat branches only add clutter.
    graph.SimplifyBy, graph.MaximumBranches = "Hypervolume", options.branches
    heights = arrays_of(output(graph, 1).GetCellData())
    visible = heights["BranchId"][heights["Persistence"] >= heights["Persistence"].max() / 100]
    graph.MaximumBranches = int(visible.max()) + 1
    return results, scenes.graph_scene(data, array, graph)


def decimation_job(data: Any, array: List[str], options: argparse.Namespace) -> Result:
    decimated = simple.TopologyPreservingDecimation(
        Input=data, Scalars=array, TargetReduction=options.reduction
    )
    run(decimated)
    mesh = output(decimated)
    removed = field_value(mesh, "Reduction")
    print(f"{array[1]}: {mesh.GetNumberOfCells()} cells left, {removed:.1%} removed")
    return {"mesh": mesh}, scenes.decimation_scene(data, array, decimated)


def evolution_job(data: Any, array: List[str], options: argparse.Namespace) -> Result:
    evolution = simple.ContourEvolution(
        Input=data,
        Scalars=array,
        FirstStep=options.steps[0],
        LastStep=options.steps[1],
        PiecesAtFirst=options.first,
        PiecesAtLast=options.last,
        AvoidBoundary=options.avoid_boundary,
        MinimumPersistence=options.persistence,
        IndexDirectory=options.index,
    )
    run(evolution)
    layout = scenes.evolution_scene(data, evolution)
    matches = output(evolution, 1)
    print(f"{array[1]}: {matches.GetNumberOfRows()} matches")
    for row in range(min(5, matches.GetNumberOfRows())):
        _, low, high, first, last, _ = (matches.GetValue(row, i).ToDouble() for i in range(6))
        print(f"  from {low:g} to {high:g}: {first:.0f} pieces at first, {last:.0f} at last")
    return {"matches": matches, "tracks": output(evolution, 2)}, layout


JOBS: Dict[str, Callable[[Any, List[str], argparse.Namespace], Result]] = {
    "tree": graph_job,
    "reeb": graph_job,
    "decimate": decimation_job,
    "evolution": evolution_job,
}
