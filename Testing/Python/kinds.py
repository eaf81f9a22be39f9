"""Inputs of every kind, made with no help from the product."""
import itertools

import numpy
import vtk
from helpers import add, piped, vtk_to_numpy

from isotopology.datasets import image_of

VALUES = numpy.random.RandomState(1).permutation(120).reshape(4, 5, 6) - 60.0
HOLE = numpy.zeros(VALUES.shape, bool)
HOLE[:, 2, 2] = True


def tetrahedra(image):
    """The grid's own simplices as a mesh."""
    ids = numpy.arange(image.GetNumberOfPoints()).reshape(image.GetDimensions()[::-1])
    steps, mesh = [-1, ids.shape[2], ids[0].size], piped(vtk.vtkAppendFilter(), image)
    mesh.Allocate(1)
    for start in ids[:-1, :-1, 1:].ravel():
        for order in itertools.permutations(steps):
            mesh.InsertNextCell(vtk.VTK_TETRA, 4, numpy.cumsum([start, *order]).tolist())
    return mesh


def corners_of(mesh):
    return vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4)


def messy_mesh():
    mesh = tetrahedra(image_of(VALUES))
    mesh.InsertNextCell(vtk.VTK_TETRA, 4, [mesh.GetCell(3).GetPointId(i) for i in (2, 0, 1, 3)])
    mesh.InsertNextCell(vtk.VTK_TETRA, 4, [0, 1, 1, 6])
    mesh.InsertNextCell(vtk.VTK_LINE, 2, [0, 1])
    mesh.GetPoints().InsertNextPoint(9, 9, 9)
    add(mesh.GetPointData(), "Field", numpy.append(VALUES, 99))
    mesh.GetCells().ConvertTo32BitStorage()
    return mesh


def turned_image(values=VALUES):
    image = image_of(values)
    image.SetExtent(-2, 3, 10, 14, 5, 8)
    image.SetSpacing(-1, 2, 0.5)
    image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    for name in ("ArcId", "BranchId", "OriginalPointId", "Normals", "PieceId"):
        add(image.GetPointData(), name, numpy.zeros(120))
    return image


def rectilinear(values=VALUES):
    grid = vtk.vtkRectilinearGrid()
    grid.SetDimensions(*values.shape[::-1])
    for axis, count in zip("XYZ", values.shape[::-1]):
        ticks = vtk.vtkDoubleArray()
        for i in range(count):
            ticks.InsertNextValue(-(1.5**i))
        getattr(grid, f"Set{axis}Coordinates")(ticks)
    add(grid.GetPointData(), "Field", values.ravel())
    return grid


def curvilinear(values=VALUES, name="Field"):
    return piped(vtk.vtkImageDataToPointSet(), image_of(values, name))


def blocks():
    result = vtk.vtkMultiBlockDataSet()
    for place, (first, last) in enumerate(((0, 2), (1, 4))):
        block = image_of(VALUES[first:last])
        block.SetSpacing(0.1, 0.1, 0.1)
        block.SetOrigin(0, 0, 0.2 + 0.1 * first)
        result.SetBlock(2 * place, block)
    result.SetBlock(3, vtk.vtkUnstructuredGrid())
    result.SetBlock(4, curvilinear(name="Other"))
    return result


def partitions():
    result = vtk.vtkPartitionedDataSet()
    for place in range(2):
        result.SetPartition(place, curvilinear(VALUES[place : 2 + 2 * place]))
        vtk_to_numpy(result.GetPartition(place).GetPoints().GetData())[:, 2] += place
    return result


def collection():
    result = vtk.vtkPartitionedDataSetCollection()
    result.SetPartitionedDataSet(1, partitions())
    return result


def with_components(count, values=VALUES, name="Field"):
    """The field is the last component, and each component has a buffer of its own."""
    image = image_of(values, "Other")
    add(image.GetPointData(), name, numpy.outer(values, numpy.arange(count) == count - 1))
    array = vtk.vtkSOADataArrayTemplate["float64"]()
    array.DeepCopy(image.GetPointData().GetArray(name))
    array.SetName(name)
    image.GetPointData().AddArray(array)
    return image


def with_ghosts(data, place, flags):
    add(data.GetAttributes(place), "vtkGhostType", numpy.ravel(flags).astype("u1"))
    return data


def hidden_points():
    return with_ghosts(image_of(VALUES), 0, 2 * HOLE)


def hidden_cells(flag):
    mesh = tetrahedra(image_of(VALUES))
    return with_ghosts(mesh, 1, flag * HOLE.ravel()[corners_of(mesh)].any(axis=1))


def apart():
    """Each tetrahedron has points of its own."""
    shrink = vtk.vtkShrinkFilter()
    shrink.SetShrinkFactor(1)
    return piped(shrink, tetrahedra(image_of(VALUES)))


def with_random_field(data, seed):
    add(data.GetPointData(), "Field", numpy.random.RandomState(seed).rand(data.GetNumberOfPoints()))
    return data


def box_of_cells(kind, order=2):
    """Cells of one type that fill a box three long, or as many prisms."""
    maker = vtk.vtkCellTypeSource()
    maker.SetCellType(12 if kind == 42 else kind)
    maker.SetCellOrder(order)
    maker.SetBlocksDimensions(3, 3, 3)
    maker.Update()
    mesh = maker.GetOutput()
    if kind == 42:
        mesh = vtk.vtkUnstructuredGrid()
        mesh.SetPoints(maker.GetOutput().GetPoints())
        for cell in map(maker.GetOutput().GetCell, range(27)):
            faces = vtk.vtkIdList()
            faces.InsertNextId(6)
            for face in map(cell.GetFace, range(6)):
                for number in [4] + [face.GetPointId(i) for i in range(4)]:
                    faces.InsertNextId(number)
            mesh.InsertNextCell(42, faces)
    return with_random_field(mesh, kind)


def raised(linear, kind):
    """The box of linear cells, as cells of a type that VTK's source does not make."""
    mesh, numbers = vtk.vtkUnstructuredGrid(), {}
    box = box_of_cells(linear)
    for cell in map(box.GetCell, range(box.GetNumberOfCells())):
        corners = vtk_to_numpy(cell.GetPoints().GetData())
        if kind == vtk.VTK_QUADRATIC_POLYGON:
            places = [*corners, *(corners + numpy.roll(corners, -1, axis=0)) / 2]
        else:
            model = vtk.vtkGenericCell.InstantiateCell(kind)
            places = []
            for place in numpy.reshape(model.GetParametricCoords(), (-1, 3)):
                weights = [0.0] * len(corners)
                cell.InterpolateFunctions(place, weights)
                places.append(weights @ corners)
        ids = [numbers.setdefault(tuple(p.round(5) + 0), len(numbers)) for p in places]
        mesh.InsertNextCell(kind, len(ids), ids)
    mesh.SetPoints(vtk.vtkPoints())
    for place in numbers:
        mesh.GetPoints().InsertNextPoint(place)
    return with_random_field(mesh, kind)


def mixture():
    """Hexahedra, with voxels, wedges and pyramids beside them, that fill a box."""
    merge = vtk.vtkAppendFilter()
    merge.MergePointsOn()
    for place, kind in enumerate((12, 11, 13, 14)):
        part = piped(vtk.vtkAppendFilter(), image_of(numpy.zeros((4, 4, 4))))
        part = part if kind == 11 else box_of_cells(kind)
        vtk_to_numpy(part.GetPoints().GetData())[:, 0] += 3 * place
        merge.AddInputData(part)
    merge.Update()
    return with_random_field(merge.GetOutput(), 0)


def sphere():
    maker = vtk.vtkSphereSource()
    maker.Update()
    return with_random_field(maker.GetOutput(), 0)


def book():
    """Five sheets of two triangles each, on one edge."""
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(vtk.vtkPoints())
    for angle, height in itertools.product(range(6), range(2)):
        reach = min(angle, 1)
        mesh.GetPoints().InsertNextPoint(reach * numpy.cos(angle), reach * numpy.sin(angle), height)
    for sheet in range(2, 12, 2):
        mesh.InsertNextCell(vtk.VTK_QUAD, 4, [0, 1, sheet + 1, sheet])
    return with_random_field(mesh, 3)
