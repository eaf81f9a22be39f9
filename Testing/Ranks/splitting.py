"""Cuts a dataset into one piece for each rank. Each point keeps its serial id in `Serial`."""
import numpy
import vtk
from mpi4py import MPI
from vtk.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy

WORLD = vtk.vtkMPIController()
WORLD.Initialize()
WORLD.SetGlobalController(WORLD)
RANK, SIZE = WORLD.GetLocalProcessId(), WORLD.GetNumberOfProcesses()


def from_all_ranks(value):
    return MPI.COMM_WORLD.allgather(value)


def add(attributes, name, values):
    array = numpy_to_vtk(numpy.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def piped(algorithm, data):
    algorithm.SetInputDataObject(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def numbered(data):
    add(data.GetPointData(), "Serial", numpy.arange(data.GetNumberOfPoints()))
    return data


def copy_of(data):
    copy = data.NewInstance()
    copy.ShallowCopy(data)
    return copy


def box_of(grid, ghosts=0, piece=RANK, count=SIZE):
    """VTK's own split of a grid, with so many layers of ghost cells."""
    translator, extents = vtk.vtkExtentTranslator(), [[0] * 6, [0] * 6]
    for extent, layers in zip(extents, (0, ghosts)):
        found = translator.PieceToExtentThreadSafe(
            piece, count, layers, grid.GetExtent(), extent, 3, 0
        )
    if piece < 0 or not found:
        return grid.NewInstance()
    box = copy_of(grid)
    box.Crop(extents[1])
    if ghosts:
        box.GenerateGhostArray(extents[0])
    return box


def cells_of(mesh, ghosts=False, ids=True, piece=RANK, count=SIZE):
    """The cells nearest to one of some random points, which gives ragged borders."""
    centers = vtk_to_numpy(piped(vtk.vtkCellCenters(), mesh).GetPoints().GetData())
    random = numpy.random.RandomState(count)
    sites = centers[random.choice(len(centers), count, replace=False)]
    distances = ((centers[:, None] - sites) ** 2).sum(axis=2) * random.uniform(
        0.8, 1.2, (len(centers), count)
    )
    own = distances.argmin(axis=1) == piece
    near = distances[:, piece] < 2 * distances.min(axis=1) if ghosts else own
    marked = copy_of(mesh)
    add(marked.GetCellData(), "vtkGhostType", (~own).astype("u1"))
    extract = vtk.vtkExtractCells()
    chosen = numpy.flatnonzero(own | near).tolist()
    extract.SetCellIds(chosen, len(chosen))
    part = piped(extract, marked)
    if not ghosts:
        part.GetCellData().RemoveArray("vtkGhostType")
    if ids and chosen:
        serial = vtk_to_numpy(part.GetPointData().GetArray("Serial"))
        array = numpy_to_vtkIdTypeArray(serial.astype("i8"), deep=True)
        array.SetName("GlobalIds")
        part.GetPointData().SetGlobalIds(array)
    return part


def as_blocks(pieces):
    blocks = vtk.vtkMultiBlockDataSet()
    for place, piece in enumerate(pieces):
        blocks.SetBlock(place, piece)
    return blocks
