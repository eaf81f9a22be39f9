"""Persistent homology against GUDHI, a plain matrix reduction, and scenes with a known answer."""
import itertools
import pickle
from collections import Counter

import gudhi
import numpy
import pytest
import vtk
from adaptive import amr_of, levels_of, random_tree
from helpers import DATA, add, needs_data, output, simple, source
from numpy.testing import assert_allclose, assert_equal

import isotopology
from isotopology import persistence
from isotopology.datasets import image_of
from isotopology.IsoTopologyExplore import vtkSMResultPicker
from isotopology.running import configure, update
from isotopology.vtk_data import arrays_of, to_numpy

TYPES = ("f8", "f4", "u1", "i2", "i4", "u8")


def drawn(seed):
    """An array of one to three axes with or without ties, gaps and periodic axes."""
    random = numpy.random.RandomState(seed)
    shape = random.randint(3, 7, size=random.choice([1, 2, 2, 3, 3, 3]))
    values = random.randint(random.choice([2, 4, 120]), size=shape).astype(TYPES[seed % 6])
    mask = random.rand(*shape) > random.choice([0, 0, 0.15])
    mask.flat[0] = True
    return values, mask, list(random.rand(len(shape)) < random.choice([0, 0.7]))


def cubical_cells(values, periodic, on_top):
    """Each cell by its doubled coordinates, with its value and its facets."""
    axes = list(zip(values.shape, periodic))
    sizes = [2 * n + (0 if wraps else 1 if on_top else -1) for n, wraps in axes]
    for cell in numpy.ndindex(*sizes):
        near = [
            {i % n for i in ((c - on_top) // 2, (c + 1 - on_top) // 2) if wraps or 0 <= i < n}
            for c, (n, wraps) in zip(cell, axes)
        ]
        value = (min if on_top else max)(values[corner] for corner in itertools.product(*near))
        odd = [a for a, c in enumerate(cell) if c % 2]
        sides = itertools.product(odd, (-1, 1))
        facets = [(*cell[:a], (cell[a] + step) % sizes[a], *cell[a + 1 :]) for a, step in sides]
        yield value, len(odd), cell, facets


def reduce_matrix(cells):
    """The rows of dimension, birth and death. A cell with an infinite value is a gap."""
    cells = sorted(cell for cell in cells if cell[0] < numpy.inf)
    places, columns, deaths = {cell[2]: i for i, cell in enumerate(cells)}, {}, {}
    for i, (value, _, _, facets) in enumerate(cells):
        column = sum(1 << places[facet] for facet in facets)
        while column and (pivot := column.bit_length() - 1) in columns:
            column ^= columns[pivot]
        if column:
            columns[pivot], deaths[pivot] = column, value
        else:
            deaths[i] = numpy.inf
    return sorted((cells[i][1], cells[i][0], end) for i, end in deaths.items() if end > cells[i][0])


def rows_of(diagram, sign=1):
    pairs = diagram.pairs
    return sorted(zip(pairs["Dimension"], sign * pairs["Birth"], sign * pairs["Death"]))


def rows_of_gudhi(complex, **settings):
    pairs = complex.persistence(homology_coeff_field=2, **settings)
    return sorted((k, birth, death) for k, (birth, death) in pairs if birth < death)


@pytest.mark.parametrize("rule", ["Faces", "Corners"])
@pytest.mark.parametrize("seed", range(90))
def test_cubes_against_a_matrix_reduction(seed, rule):
    values, mask, periodic = drawn(seed)
    sign, side = (1, "Sublevel") if seed % 4 else (-1, "Superlevel")
    found = persistence(values, mask=mask, periodic=periodic, Connectivity=rule, Filtration=side)
    heights = numpy.where(mask, sign * values.astype(float), numpy.inf)
    expected = reduce_matrix(cubical_cells(heights, periodic, rule == "Corners"))
    assert rows_of(found, sign) == expected
    assert_equal(values.flat[found.pairs["BirthVertex"]], found.pairs["Birth"])
    assert (numpy.diff(numpy.minimum(found.pairs["Persistence"], 999)) <= 0).all()
    for row, level in enumerate(found.curves["Isovalue"]):
        assert_equal(found.betti(level), [found.curves[f"Betti{k}"][row] for k in range(3)])


@pytest.mark.parametrize("periodic", [(False,) * 3, (True, False, True), (True,) * 3])
@pytest.mark.parametrize("levels", [5, 10**6])
def test_a_larger_volume_against_gudhi(periodic, levels):
    values = numpy.random.RandomState(levels).randint(levels, size=(24, 21, 40))
    cubes = gudhi.PeriodicCubicalComplex(top_dimensional_cells=values, periodic_dimensions=periodic)
    expected = rows_of_gudhi(cubes)
    for k in (0, 1, 3):
        found = persistence(values, periodic=periodic, Connectivity="Corners", MaximumDimension=k)
        assert rows_of(found) == [row for row in expected if row[0] <= k]


def drawn_mesh(seed):
    """Random simplices, which form no manifold, or those of Delaunay with some taken out."""
    from scipy.spatial import Delaunay

    random, width = numpy.random.RandomState(seed), 2 + seed % 3
    points = random.rand(14 if seed % 2 else 60, 3)
    if seed % 2 or width == 2:
        cells = random.randint(len(points), size=(60, width))
    else:
        cells = Delaunay(points[:, : width - 1]).simplices
        cells = cells[random.rand(len(cells)) > 0.2]
    values = random.randint(random.choice([3, 1000]), size=len(points))
    return values, cells[cells.min(axis=1) < cells.max(axis=1)], points


def simplex_tree(values, cells):
    tree = gudhi.SimplexTree()
    for cell in cells:
        tree.insert(cell.tolist())
    for simplex, _ in list(tree.get_simplices()):
        tree.assign_filtration(simplex, values[simplex].max())
    return tree


def fills(tree, level, cycle):
    """Whether a set of simplices is a boundary at a level."""
    places, columns = {}, {}

    def reduced(simplices):
        column = sum(1 << places.setdefault(own, len(places)) for own in simplices)
        while column and column.bit_length() in columns:
            column ^= columns[column.bit_length()]
        return column

    size = len(cycle[0])
    for simplex, value in tree.get_simplices():
        if len(simplex) == size + 1 and value <= level:
            column = reduced(itertools.combinations(simplex, size))
            columns[column.bit_length()] = column
    return reduced(cycle) == 0


@pytest.mark.parametrize("seed", range(48))
def test_meshes_against_gudhi_and_their_cycles_live_as_long_as_their_pairs(seed):
    values, cells, points = drawn_mesh(seed)
    found, tree = persistence(values, cells=cells, points=points), simplex_tree(values, cells)
    assert rows_of(found) == rows_of_gudhi(tree, persistence_dim_max=True)
    ids = {tuple(point): v for v, point in enumerate(points)}
    for pair in numpy.flatnonzero(numpy.isin(found.pairs["Dimension"], (1, 2)))[:12]:
        mesh, death = found.cycle(pair), found.pairs["Death"][pair]
        cycle = [tuple(sorted(ids[tuple(mesh.points[i])] for i in cell)) for cell in mesh.cells]
        assert_closed(cycle)
        assert max(map(tree.filtration, cycle)) == found.pairs["Birth"][pair]
        assert not fills(tree, min(death - 0.5, 1000), cycle)
        assert death == numpy.inf or fills(tree, death, cycle)


def assert_closed(cells):
    sides = (itertools.combinations(sorted(cell), len(cell) - 1) for cell in cells)
    assert all(count % 2 == 0 for count in Counter(itertools.chain(*sides)).values())


@pytest.mark.parametrize("rule", ["Faces", "Corners", "Simplicial"])
def test_a_ring_and_a_shell(rule):
    z, y, x = numpy.indices((25, 41, 71))
    ring = numpy.hypot(numpy.hypot(x - 20, y - 20) - 12, z - 12)
    radius = numpy.sqrt((x - 55) ** 2 + (y - 20) ** 2 + (z - 12) ** 2)
    values = numpy.minimum(ring, abs(radius - 8))
    found = persistence(values, Connectivity=rule, MinimumPersistence=4)
    assert_equal(found.betti(1.5), [2, 1, 1])
    assert_allclose([found.intervals(1), found.intervals(2)], [[[0.5, 12]], [[0.5, 8]]], atol=0.6)
    loop, shell = (found.cycle(list(found.pairs["Dimension"]).index(k)) for k in (1, 2))
    assert_closed(loop.cells.tolist())
    assert_closed(shell.cells.tolist())
    assert_allclose(numpy.linalg.norm(loop.points - (12, 20, 20), axis=1), 12, atol=1.5)
    assert_allclose(numpy.linalg.norm(shell.points - (12, 20, 55), axis=1), 8, atol=1.5)
    assert len(loop.cells) < 1.5 * 8 * 12
    assert_equal(pickle.loads(pickle.dumps(found)).cycle(1).points, found.cycle(1).points)


@pytest.mark.parametrize("rule", ["Faces", "Corners", "Simplicial"])
@pytest.mark.parametrize("seed", range(6))
def test_cycles_on_grids_are_closed_and_lie_in_the_set_of_their_birth(seed, rule):
    random = numpy.random.RandomState(seed)
    values, mask = random.rand(7, 8, 9), random.rand(7, 8, 9) > 0.05 * (seed % 3)
    found = persistence(values, mask=mask, periodic=seed > 2, Connectivity=rule)
    for pair in numpy.flatnonzero(numpy.isin(found.pairs["Dimension"], (1, 2)))[:40]:
        mesh = found.cycle(pair)
        places = [tuple(point) for point in mesh.points % (values.shape if seed > 2 else 99)]
        assert_closed([[places[i] for i in cell] for cell in mesh.cells])
        if rule != "Corners":  # Its points lie between those of the array.
            assert max(values[tuple(map(int, at))] for at in places) == found.pairs["Birth"][pair]


def test_the_euler_characteristic_is_half_that_of_the_contours():
    values = numpy.pad(numpy.random.RandomState(1).rand(7, 7, 7), 1, constant_values=2)
    arcs = isotopology.contour_tree(values, TrackGenus=True).arcs
    found = persistence(values, Connectivity="Simplicial")
    for level in numpy.linspace(0.05, 0.95, 19):
        crossing = (arcs["DownScalar"] < level) & (level < arcs["UpScalar"])
        assert 2 * found.betti(level) @ (1, -1, 1) == arcs["EulerCharacteristic"][crossing].sum()


def test_what_has_no_cycle_or_too_many_axes_is_refused():
    with pytest.raises(ValueError, match="dimension 0"):
        persistence([0, 1, 0]).cycle(0)
    with pytest.raises(isotopology.FilterError, match="id of a pair"):
        persistence([0, 1, 0]).cycle(2)
    with pytest.raises(isotopology.FilterError, match="three dimensions"):
        persistence(numpy.zeros((2,) * 4))


def filtered(data, **properties):
    algorithm = isotopology.vtkPersistentHomologyFilter()
    algorithm.SetInputDataObject(data)
    update(configure(algorithm, {"Scalars": "Field", **properties}))
    pairs = arrays_of(algorithm.GetDiagram().GetRowData())
    return sorted(zip(pairs["Dimension"], pairs["Birth"], pairs["Death"]))


@pytest.mark.parametrize("rule", ["Faces", "Corners", "Simplicial"])
def test_blocks_and_cell_values_give_the_pairs_of_the_array(rule):
    values = numpy.random.RandomState(2).rand(6, 7, 8)
    expected, blocks = rows_of(persistence(values, Connectivity=rule)), vtk.vtkMultiBlockDataSet()
    for place, part in enumerate((values[:4], values[3:])):
        blocks.SetBlock(place, image := image_of(part))
        image.SetOrigin(0, 0, 3 * place)
    assert filtered(blocks, Connectivity=rule) == expected
    cells = image_of(numpy.zeros((7, 8, 9)), "Other")
    add(cells.GetCellData(), "Field", values.ravel())
    assert filtered(cells, Connectivity=rule) == expected


def test_a_hidden_cell_is_a_hole():
    image = image_of(numpy.zeros((4, 4)))
    add(image.GetCellData(), "Shown", (numpy.arange(9) != 4).astype("u1"))
    for rule in ("Faces", "Simplicial"):
        assert [row[0] for row in filtered(image, Mask="Shown", Connectivity=rule)] == [0, 1]
    with pytest.raises(isotopology.FilterError, match="Set Connectivity to Faces"):
        filtered(image, Mask="Shown", Connectivity="Corners")


@pytest.mark.parametrize("dimension", [2, 3])
def test_amr_against_gudhi_on_its_simplices(dimension):
    amr = amr_of(levels_of(random_tree(numpy.random.RandomState(1), dimension)))
    mesher = isotopology.vtkTopologyPreservingDecimationFilter()
    mesher.SetInputDataObject(amr)
    update(configure(mesher, {"Scalars": "Field", "TargetReduction": 0}))
    mesh = mesher.GetOutput()
    cells = to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, dimension + 1)
    tree = simplex_tree(arrays_of(mesh.GetPointData())["Field"], cells)
    assert filtered(amr) == rows_of_gudhi(tree)


def test_a_click_on_the_diagram_shows_that_cycle():
    rings = numpy.zeros((5, 9))
    rings[2, 2], rings[2, 6] = 9, 4
    homology = simple.PersistentHomology(Input=source(image_of(rings)), Scalars="Field")
    view = simple.CreateView("DiagramView", ViewSize=[400, 400])
    simple.Show(simple.OutputPort(homology, 1), view)
    simple.Render(view)
    assert set(arrays_of(output(homology).GetCellData())["PairId"]) == {1, 2}
    pixels = itertools.product(range(0, 400, 6), repeat=2)
    x, y = next(p for p in pixels if "Pair 2" in vtkSMResultPicker.DescribeAt(view.SMProxy, *p))
    assert "a tunnel, born at 0, dies at 4" in vtkSMResultPicker.ShowAt(view.SMProxy, x, y)
    assert output(homology).GetBounds()[:4] == (5, 7, 1, 3)


@needs_data
def test_the_statue_has_four_handles(job):
    found = job(DATA / "fertility.vtu", "--coordinate", "y", "--job", "persistence")
    pairs = arrays_of(found["diagram"].GetRowData())
    assert list(numpy.bincount(pairs["Dimension"][pairs["DeathVertex"] < 0])) == [1, 8, 1]
