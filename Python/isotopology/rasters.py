"""Pictures and other rasters, as images with one point for each pixel.

ParaView's GDAL reader knows the most formats, their map coordinates and their missing values. But
it makes each pixel a cell, and averaging cells to points would blur the field.
"""
import struct
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkImageData

# In these, a palette is only a way to store colours. Elsewhere its indices are the data.
PICTURES = (".png", ".gif", ".bmp", ".jpg", ".jpeg", ".ppm", ".xpm")
TIFF = (".tif", ".tiff")


def has_several_pages(path: Path) -> bool:
    """Whether a TIFF file is a stack of images, of which the GDAL reader gives only the first."""
    with path.open("rb") as file:
        order = "<" if file.read(2) == b"II" else ">"

        def read(code: str) -> int:
            return int(struct.unpack(order + code, file.read(struct.calcsize(order + code)))[0])

        try:
            is_big = read("H") == 43
            count, offset, entry_size = ("Q", "Q", 20) if is_big else ("H", "I", 12)
            file.seek(8 if is_big else 4)
            file.seek(read(offset))
            file.seek(read(count) * entry_size, 1)
            second = read(offset)
            if not second:
                return False
            # A map's smaller copies and masks are pages too. Their first tag, 254, says so.
            file.seek(second)
            _, tag, _, _ = read(count), read("H"), read("H"), read(offset)
            return not (tag == 254 and read("I") & 0b101)
        except (struct.error, OverflowError, ValueError, OSError):
            return False  # The reader will say what is wrong with it.


def colours_of(array: Any) -> NDArray[Any]:
    """A picture's grey value or its red, green and blue, without a palette and without opacity."""
    values: NDArray[Any] = vtk_to_numpy(array)
    if palette := array.GetLookupTable():
        values = vtk_to_numpy(palette.GetTable())[values.astype(int)]
    if values.ndim == 1:
        return values
    colours = values[:, :3] if values.shape[1] > 2 else values[:, :1]
    return colours[:, 0] if (colours == colours[:, :1]).all() else colours


def pixels_as_points(raster: Any, path: Path) -> Any:
    """An image whose points are the centres of a raster's cells, with their values."""
    image, cells = vtkImageData(), raster.GetCellData()
    (x, y, z), (width, height, _) = raster.GetOrigin(), raster.GetSpacing()
    image.SetDimensions(*(max(size - 1, 1) for size in raster.GetDimensions()))
    if (x, y, width, height) == (0, 0, 1, 1):
        # Without map coordinates, the reader puts the top row at the bottom.
        y, height = image.GetDimensions()[1], -1
    image.SetOrigin(x + width / 2, y + height / 2, z)
    image.SetSpacing(width, height, 1)
    if cells.HasArray("Band 1") and not cells.HasArray("Band 2"):
        cells.GetArray("Band 1").SetName("Elevation")  # As the reader calls a single grey band.
    for array in map(cells.GetArray, range(cells.GetNumberOfArrays())):
        values = vtk_to_numpy(array)
        if array.GetName() == vtkDataSetAttributes.GhostArrayName():
            values = ((values != 0) * vtkDataSetAttributes.HIDDENPOINT).astype("u1")
        elif path.suffix.lower() in PICTURES or is_grey_in_colour(values):
            values = colours_of(array)
        copy = numpy_to_vtk(numpy.ascontiguousarray(values), deep=True)
        copy.SetName(array.GetName())
        image.GetPointData().AddArray(copy)
    if cells.GetScalars():
        image.GetPointData().SetActiveScalars(cells.GetScalars().GetName())
    return image


def is_grey_in_colour(values: NDArray[Any]) -> bool:
    return values.shape[1:] in ((3,), (4,)) and bool((values[:, :3] == values[:, :1]).all())
