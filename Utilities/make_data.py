"""Generates the samples in Data/, or a series of spiral waves.

    /usr/bin/python3 Utilities/make_data.py
    /usr/bin/python3 Utilities/make_data.py --spirals FOLDER [--size 128] [--steps 60]
"""
import argparse
from pathlib import Path
from typing import Any, Iterator

import numpy
from numpy.typing import NDArray
from vtkmodules import vtkCommonDataModel, vtkFiltersCore, vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk


def image_of(**arrays: NDArray[Any]) -> Any:
    image = vtkCommonDataModel.vtkImageData()
    for name, values in arrays.items():
        image.SetDimensions(*(values.shape[::-1] + (1,))[:3])
        array = numpy_to_vtk(values.astype("f4").ravel(), deep=True)
        array.SetName(name)
        image.GetPointData().AddArray(array)
    image.GetPointData().SetActiveScalars(next(iter(arrays)))
    return image


def write(data: Any, path: Path) -> None:
    is_amr = data.IsA("vtkOverlappingAMR")
    writer = vtkIOXML.vtkXMLUniformGridAMRWriter() if is_amr else vtkIOXML.vtkXMLDataSetWriter()
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    writer.SetDataModeToBinary()
    writer.Write()


def blobs() -> Any:
    """Fourteen smooth peaks, some of them close enough to merge early."""
    random = numpy.random.RandomState(4)
    places = numpy.indices((40, 40, 40)).T
    field = numpy.zeros((40, 40, 40))
    for _ in range(14):
        squares = ((places - random.uniform(7, 32, 3)) ** 2).sum(axis=-1)
        field += random.uniform(0.5, 1) * numpy.exp(-squares / random.uniform(14, 30))
    return image_of(Density=field)


def levels() -> Any:
    """AMR of three levels on the unit cube, with a narrow peak inside each finer one."""
    peaks = [(0.3, 0.3, 0.5, 0.02, 0.6), (0.62, 0.64, 0.5, 0.004, 0.8), (0.74, 0.55, 0.5, 0.001, 1)]
    boxes = [((0, 0, 0), 16), ((14, 12, 8), 16), ((40, 28, 24), 16)]
    amr = vtkCommonDataModel.vtkOverlappingAMR()
    amr.Initialize(len(boxes), [1] * len(boxes))
    amr.SetOrigin([0, 0, 0])
    amr.SetGridDescription(vtkCommonDataModel.VTK_XYZ_GRID)
    for level, (first, count) in enumerate(boxes):
        step = 1 / (16 << level)
        centers = (numpy.indices((count,) * 3).T + first + 0.5) * step
        density = numpy.zeros((count,) * 3)
        for *place, width, height in peaks:
            density += height * numpy.exp(-((centers - place) ** 2).sum(axis=-1) / width)
        array = numpy_to_vtk(density.astype("f4").ravel(), deep=True)
        array.SetName("Density")
        grid = vtkCommonDataModel.vtkUniformGrid()
        grid.SetDimensions(count + 1, count + 1, count + 1)
        grid.SetOrigin([index * step for index in first])
        grid.SetSpacing(step, step, step)
        grid.GetCellData().SetScalars(array)
        amr.SetSpacing(level, grid.GetSpacing())
        amr.SetAMRBox(level, 0, vtkCommonDataModel.vtkAMRBox(first, [i + count - 1 for i in first]))
        amr.SetDataSet(level, 0, grid)
    return amr


def torus() -> Any:
    """A solid torus with three holes, with a height and a distance function."""
    z, y, x = numpy.indices((7, 49, 23)).astype(float)
    rings = [numpy.hypot(numpy.hypot(x - 11, y - middle) - 6.5, z - 3) for middle in (11, 24, 37)]
    distance = numpy.sqrt((x - 4.2) ** 2 + (y - 20.3) ** 2 + (z - 3.1) ** 2)
    image = image_of(
        Height=y + 0.011 * x + 0.0007 * z, Distance=distance, Tube=numpy.min(rings, axis=0)
    )
    solid = vtkFiltersCore.vtkThreshold()
    solid.SetInputData(image)
    solid.SetInputArrayToProcess(0, 0, 0, 0, "Tube")
    solid.SetUpperThreshold(3)
    solid.Update()
    solid.GetOutput().GetPointData().RemoveArray("Tube")
    return solid.GetOutput()


def spiral_waves(size: int) -> Iterator[NDArray[Any]]:
    """Barkley's model of an excitable medium, from a broken wave that curls into a spiral."""
    a, b, epsilon, spacing, step = 0.75, 0.02, 0.03, 0.45, 0.0125
    y, x = numpy.indices((size, size))
    # A wave that breaks every 128 points, so that a larger grid holds more spirals.
    fast = (y % 128 > 64).astype("f4")
    slow = (a / 2 * (x % 128 < 64)).astype("f4")
    while True:
        for _ in range(20):
            wide = numpy.pad(fast, 1, mode="edge")
            around = wide[2:, 1:-1] + wide[:-2, 1:-1] + wide[1:-1, 2:] + wide[1:-1, :-2]
            reaction = fast * (1 - fast) * (fast - (slow + b) / a) / epsilon
            fast, slow = fast + step * (
                reaction + (around - 4 * fast) / spacing**2
            ), slow + step * (fast - slow)
        yield fast


def write_spirals(folder: Path, size: int, steps: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    entries = ""
    for step, field in zip(range(steps), spiral_waves(size)):
        write(image_of(Excitation=field), folder / f"spirals_{step}.vti")
        entries += f'<DataSet timestep="{step}" file="spirals_{step}.vti"/>\n'
    text = f'<VTKFile type="Collection"><Collection>\n{entries}</Collection></VTKFile>\n'
    (folder / "spirals.pvd").write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--spirals", type=Path, metavar="FOLDER")
    parser.add_argument("--size", type=int, default=128)
    parser.add_argument("--steps", type=int, default=60)
    options = parser.parse_args()
    if options.spirals:
        write_spirals(options.spirals, options.size, options.steps)
        return
    data = Path(__file__).parent.parent / "Data"
    write(blobs(), data / "blobs.vti")
    write(torus(), data / "torus.vtu")
    write(levels(), data / "levels.vthb")


if __name__ == "__main__":
    main()
