"""Coarse copies of surfaces whose triangles would be far smaller than a picture's pixels."""
from typing import Any

import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

MANY_TRIANGLES = 500_000
# Along the longest side of the surface's box.
CUBES = 160


def is_too_fine(surface: Any) -> bool:
    return bool(MANY_TRIANGLES < surface.GetNumberOfPolys() == surface.GetNumberOfCells())


def _stand_ins(places: Any) -> Any:
    """For each point, the one point that stands for all in its cube."""
    ranges = [(axis.min(), axis.max()) for axis in places.T]
    side = max(high - low for low, high in ranges) / (CUBES - 0.5) or 1
    cubes = numpy.zeros(len(places), numpy.int32)
    for axis, (low, _) in zip(places.T, ranges):
        cubes = cubes * CUBES + ((axis - low) / side).astype(numpy.int32).clip(0, CUBES - 1)
    point_of_cube = numpy.empty(CUBES**3, numpy.int32)
    point_of_cube[cubes] = numpy.arange(len(places), dtype=numpy.int32)
    return point_of_cube[cubes]


def _picked(array: Any, places: Any) -> Any:
    result = numpy_to_vtk(vtk_to_numpy(array)[places], deep=True)
    result.SetName(array.GetName())
    return result


def coarse_copy(surface: Any, cell_array: str) -> Any:
    """Merges the points within each small cube, and keeps the triangles that still have three."""
    stand_ins = _stand_ins(vtk_to_numpy(surface.GetPoints().GetData()))
    corners = stand_ins[vtk_to_numpy(surface.GetPolys().GetConnectivityArray())].reshape(-1, 3)
    a, b, c = corners.T
    kept = numpy.flatnonzero((a != b) & (b != c) & (a != c))
    is_used = stand_ins == numpy.arange(len(stand_ins))
    numbers = is_used.cumsum() - 1
    points, triangles, copy = vtkPoints(), vtkCellArray(), vtkPolyData()
    points.SetData(_picked(surface.GetPoints().GetData(), is_used))
    triangles.SetData(3, numpy_to_vtkIdTypeArray(numbers[corners[kept].ravel()], deep=True))
    copy.SetPoints(points)
    copy.SetPolys(triangles)
    if normals := surface.GetPointData().GetNormals():
        copy.GetPointData().SetNormals(_picked(normals, is_used))
    copy.GetCellData().AddArray(_picked(surface.GetCellData().GetArray(cell_array), kept))
    return copy
