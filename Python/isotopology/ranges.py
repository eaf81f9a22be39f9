"""Gives VTK the ranges of large arrays, which it would otherwise compute value by value.

ParaView asks for them to describe a dataset, and the XML writers store them. Debian's VTK is
compiled without optimisation, and takes longer for that than we take for a contour tree.
"""
from typing import Any

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_BIT, vtkDataArray, vtkInformationVector

LARGE = 100_000


def _is_large_scalar(array: Any) -> bool:
    is_plain = array.GetDataType() != VTK_BIT and array.HasStandardMemoryLayout()
    return bool(is_plain and array.GetNumberOfValues() == array.GetNumberOfTuples() >= LARGE)


def _remember(array: Any) -> None:
    """VTK keeps a range among an array's keys until the array changes."""
    values = vtk_to_numpy(array)
    ends = [float(values.min()), float(values.max())]
    if numpy.isfinite(ends).all():
        for key in (vtkDataArray.PER_COMPONENT(), vtkDataArray.PER_FINITE_COMPONENT()):
            components = vtkInformationVector()
            components.SetNumberOfInformationObjects(1)
            components.GetInformationObject(0).Set(vtkDataArray.COMPONENT_RANGE(), ends, 2)
            array.GetInformation().Set(key, components)


def remember_ranges(data: Any) -> None:
    """Takes any data object, and leaves to VTK all but the finite scalars of a single dataset."""
    if data and data.IsA("vtkDataSet"):
        for attributes in (data.GetPointData(), data.GetCellData()):
            for array in map(attributes.GetArray, range(attributes.GetNumberOfArrays())):
                if array and _is_large_scalar(array):
                    _remember(array)
