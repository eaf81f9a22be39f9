"""Plots decimation's error against the cells left, and prints the table of docs/performance.md.

It needs the plugin, Matplotlib, and the real datasets:

    PYTHONPATH=build/lib/python3/dist-packages /usr/bin/python3 Utilities/plot_decimation.py FOLDER
"""
import sys
from pathlib import Path
from typing import Any, Dict, List, Tuple

import matplotlib.pyplot as pyplot
import numpy
from vtkmodules.vtkCommonDataModel import vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter, vtkUnstructuredGridQuadricDecimation
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import isotopology
from isotopology.running import configure
from isotopology.vtk_data import arrays_of

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "decimation_error.png"
MESHES = {"comb": "Density", "blunt": "Density", "post": "StagnationEnergy"}
COLOURS = {"FieldError": "#3b78c3", "VTK quadric": "#444444", "EdgeLength": "#e08a2e"}

# The cells left in percent, and the RMS and the largest error.
Row = Tuple[float, float, float]


def result_of(algorithm: Any, data: Any) -> Any:
    algorithm.SetInputDataObject(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def ours(mesh: Any, array: str, metric: str) -> List[Row]:
    decimation = isotopology.vtkTopologyPreservingDecimationFilter()
    configure(decimation, {"Scalars": array, "ErrorMetric": metric, "JoinSeams": False})
    rows = []
    for reduction in (0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.84, 1):
        decimation.SetTargetReduction(reduction)
        left = result_of(decimation, mesh).GetNumberOfCells() / mesh.GetNumberOfCells()
        rows.append((100 * left, decimation.GetRmsFieldError(), decimation.GetLargestFieldError()))
    return rows


def quadric(mesh: Any, array: str, reduction: float) -> Row:
    """VTK moves the boundary. Points that end up outside its mesh do not count against it."""
    decimation = vtkUnstructuredGridQuadricDecimation()
    decimation.SetScalarsName(array)
    decimation.SetTargetReduction(reduction)
    smaller = result_of(decimation, mesh)
    probe = vtkProbeFilter()
    probe.SetSourceData(smaller)
    probe.SetCellLocatorPrototype(vtkStaticCellLocator())
    found = arrays_of(result_of(probe, mesh).GetPointData())
    values = found[smaller.GetPointData().GetArrayName(0)]
    errors = abs(values - arrays_of(mesh.GetPointData())[array])
    errors = errors[found["vtkValidPointMask"] > 0]
    left = smaller.GetNumberOfCells() / mesh.GetNumberOfCells()
    return 100 * left, numpy.sqrt((errors**2).mean()), errors.max()


def best_quadric(mesh: Any, array: str, reduction: float) -> Row:
    """VTK's choices are random, and now and then leave a point far off."""
    return min((quadric(mesh, array, reduction) for _ in range(3)), key=lambda row: row[1])


def measure(path: Path, array: str) -> Dict[str, Any]:
    """The rows of each method, with the errors in percent of the field's range."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    mesh = reader.GetOutput()
    percent = numpy.ptp(arrays_of(mesh.GetPointData())[array]) / 100
    methods = {
        "FieldError": ours(mesh, array, "FieldError"),
        "VTK quadric": [best_quadric(mesh, array, share) for share in (0.3, 0.5, 0.65, 0.8)],
        "EdgeLength": ours(mesh, array, "EdgeLength"),
    }
    return {name: numpy.array(rows) / (1, percent, percent) for name, rows in methods.items()}


def main(folder: Path) -> None:
    figure, axes = pyplot.subplots(2, 3, figsize=(10, 5.6), sharex=True, sharey="row")
    for (name, array), column in zip(MESHES.items(), axes.T):
        for method, rows in measure(folder / f"{name}.vtu", array).items():
            print(name, method, *("| {:.1f}%: {:.3g}%, {:.3g}%".format(*row) for row in rows))
            for kind, plot in enumerate(column, 1):
                plot.semilogy(rows[:, 0], rows[:, kind], ".-", color=COLOURS[method], label=method)
                plot.yaxis.set_major_formatter("{x:g}")
                plot.grid(True, alpha=0.3)
        column[0].set_title(name)
        column[1].set_xlabel("cells left (%)")
    axes[0, 0].set_ylabel("RMS error (% of range)")
    axes[1, 0].set_ylabel("largest error (% of range)")
    axes[0, 0].legend(loc="lower left")
    figure.tight_layout()
    figure.savefig(PICTURE, dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
