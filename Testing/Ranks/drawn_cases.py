"""Inputs whose kind, cell values, gaps, mask and periodic axes are all drawn by lot."""
import numpy
import vtk
from comparing import run
from numpy.testing import assert_allclose, assert_equal
from splitting import RANK, SIZE, add, box_of, cells_of, numbered, piped, vtk_to_numpy

from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of


def draw_holes(random, shape):
    """A slab, which may end at the ranks' border, or scattered places."""
    if random.rand() < 0.5:
        return random.rand(*shape) < 0.15
    axis = random.choice(numpy.flatnonzero(numpy.array(shape) > 1))
    return numpy.indices(shape)[axis] < random.randint(1, shape[axis] // 2 + 1)


def draw_image(random):
    shape = (random.choice([1, 7, 9]), random.randint(6, 10), random.randint(6, 10))
    shapes = (shape, tuple(max(count - 1, 1) for count in shape))
    image, on_cells = numbered(image_of(numpy.zeros(shape), "Other")), random.randint(2)
    values = random.rand(*shapes[on_cells])
    if random.rand() < 0.5:
        values[draw_holes(random, values.shape)] = random.choice([numpy.nan, 1e20])
    add(image.GetAttributes(on_cells), "Field", values.ravel())
    properties = {"CellValues": random.choice(["Averaged", "AtCenters", "Automatic"])}
    if (place := random.randint(4)) < 2:
        add(image.GetAttributes(place), "Mask", (~draw_holes(random, shapes[place])).ravel() * 1)
        properties["Mask"] = "Mask"
    return image, properties


def draw_input(random):
    """The whole, this rank's piece, and the properties."""
    image, properties = draw_image(random)
    kind, ghosts = random.choice(["image", "image", "curvilinear", "mesh"]), random.randint(2)
    if kind == "mesh":
        mesh = piped(vtk.vtkAppendFilter(), image)
        return mesh, cells_of(mesh, ghosts), properties
    if random.rand() < 0.6:
        properties["Periodic"] = [random.randint(2), random.randint(2), 0]
    both = [image, box_of(image, ghosts)]
    if kind == "curvilinear":
        both = [piped(vtk.vtkImageDataToPointSet(), grid) for grid in both]
    return *both, properties


def compare(name, whole, own, columns, **properties):
    serial, shared = run(name, whole, alone=True, **properties), run(name, own, **properties)
    assert serial.GetErrorCode() == shared.GetErrorCode(), serial.said + shared.said
    if serial.GetErrorCode():
        assert "Every cell has a gap" in serial.said[0]
    elif RANK == 0:
        found, expected = (columns(done.GetOutputDataObject(1)) for done in (shared, serial))
        for key in expected:
            assert_allclose(found[key], expected[key], atol=1e-9, err_msg=f"{key} {properties}")


def sums_of(table):
    columns = arrays_of(table.GetRowData())
    return {name: columns[name] for name in ("PeakValue", "Persistence", "PointCount", "Volume")}


def sizes_of(arcs):
    columns = arrays_of(arcs.GetCellData())
    return {name: columns[name] for name in ("DownScalar", "Persistence", "VertexCount", "Volume")}


def check_drawn_inputs():
    for seed in range(100 * SIZE, 100 * SIZE + 40):
        whole, own, properties = draw_input(numpy.random.RandomState(seed))
        is_grid = not whole.IsA("vtkUnstructuredGrid")
        try:
            for settings in ({}, {"NumberOfFeatures": 30}, {"Region": "Basin", "Connectivity": 1}):
                compare("FindFeatures", whole, own, sums_of, **settings, **properties)
            compare("FindFeatures", whole, own, sums_of, Region=1, NumberOfFeatures=0, **properties)
            for kind in ("Split", "Contour"):
                if kind == "Split" or properties["CellValues"] != "AtCenters" or is_grid:
                    pruned = {"TreeType": kind, "SimplifyThreshold": 0.2}
                    compare("ContourTree", whole, own, sizes_of, **pruned, **properties)
        except AssertionError as fault:
            raise AssertionError(f"seed {seed}, {whole.GetClassName()}") from fault


def ring(twist):
    """Hexahedra around an axis, with a seam, or with `twist` a crack."""
    z, r, t = numpy.indices((4, 5, 25))
    angle = t % 24 * numpy.pi / 12
    values = numpy.random.RandomState(0).rand(4, 5, 24)[z, r, t % 24] + twist * t
    grid = piped(vtk.vtkImageDataToPointSet(), numbered(image_of(values)))
    places = numpy.stack([(2 + r) * numpy.cos(angle), (2 + r) * numpy.sin(angle), z], axis=-1)
    vtk_to_numpy(grid.GetPoints().GetData())[:] = places.reshape(-1, 3)
    return grid


def check_seams():
    for twist in (0, 0.001):
        grid = ring(twist)
        mesh = piped(vtk.vtkAppendFilter(), grid)
        for whole, own in ((grid, box_of(grid)), (mesh, cells_of(mesh))):
            compare("ContourTree", whole, own, sizes_of, TreeType="Split")
    mesh = piped(vtk.vtkAppendFilter(), ring(0))
    assert_equal(run("ContourTree", cells_of(mesh), TreeType="Split").said, [])
