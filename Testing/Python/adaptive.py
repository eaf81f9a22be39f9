"""AMR and hyper-tree grids with random refinement, made with no help from the product."""
import itertools

import numpy
import vtk
from vtk.util.numpy_support import numpy_to_vtk


def with_cell_array(data, name, values):
    array = numpy_to_vtk(numpy.ascontiguousarray(values).ravel(), deep=True)
    array.SetName(name)
    data.GetCellData().AddArray(array)
    return data


def amr_of(levels, kind=vtk.vtkOverlappingAMR):
    """Each level is a list of (first cell, values), with x last. Each halves the cells."""
    amr = kind()
    amr.Initialize(len(levels), [len(blocks) for blocks in levels])
    flat = levels[0][0][1].ndim == 2
    if kind is vtk.vtkOverlappingAMR:
        amr.SetOrigin([0, 0, 0])
        amr.SetGridDescription(vtk.VTK_XY_PLANE if flat else vtk.VTK_XYZ_GRID)
    for level, blocks in enumerate(levels):
        spacing = [0.5**level] * 3
        for place, (first, values) in enumerate(blocks):
            low, extents = [*first[::-1], 0][:3], [*values.shape[::-1], 0][:3]
            grid = vtk.vtkUniformGrid()
            grid.SetOrigin(numpy.multiply(low, spacing))
            grid.SetSpacing(spacing)
            grid.SetDimensions([extent + 1 for extent in extents])
            if kind is vtk.vtkOverlappingAMR:
                high = [start + extent - 1 for start, extent in zip(low, extents)]
                amr.SetSpacing(level, spacing)
                amr.SetAMRBox(level, place, vtk.vtkAMRBox([*map(int, low)], [*map(int, high)]))
            amr.SetDataSet(level, place, with_cell_array(grid, "Field", values))
    return amr


def random_tree(random, dimension, depth=2, roots=3):
    """The nodes as (level, index, value, is a leaf), each before its children."""

    def grow(level, index):
        is_leaf = level == depth or random.rand() < 0.6
        yield level, index, random.rand(), is_leaf
        for child in () if is_leaf else itertools.product((0, 1), repeat=dimension):
            yield from grow(level + 1, tuple(2 * numpy.array(index) + child))

    return [node for root in numpy.ndindex((roots,) * dimension) for node in grow(0, root)]


def levels_of(nodes, leaves_only=False):
    """A block of one cell for each node."""
    levels = [[] for _ in range(max(node[0] for node in nodes) + 1)]
    for level, index, value, is_leaf in nodes:
        if is_leaf or not leaves_only:
            levels[level].append((index, numpy.full((1,) * len(index), value)))
    return levels


def hyper_trees_of(nodes, roots=3):
    dimension = len(nodes[0][1])
    trees = vtk.vtkHyperTreeGrid()
    trees.SetDimensions(*([roots + 1] * dimension + [1])[:3])
    trees.SetBranchFactor(2)
    for axis, count in zip("XYZ", trees.GetDimensions()):
        getattr(trees, f"Set{axis}Coordinates")(numpy_to_vtk(numpy.arange(count, dtype=float), 1))
    cursor, waiting = vtk.vtkHyperTreeGridNonOrientedCursor(), iter(enumerate(nodes))

    def fill():
        number, (_, _, _, is_leaf) = next(waiting)
        cursor.SetGlobalIndexFromLocal(number)
        if not is_leaf:
            cursor.SubdivideLeaf()
            for child in range(2**dimension):
                cursor.ToChild(child)
                fill()
                cursor.ToParent()

    for root in range(roots**dimension):
        trees.InitializeNonOrientedCursor(cursor, root, True)
        fill()
    return with_cell_array(trees, "Field", [node[2] for node in nodes])


def simplices_of(nodes):
    """By the places of the nodes: the finest grid's simplices, with each corner's leaf for it."""
    dimension, depth = len(nodes[0][1]), max(node[0] for node in nodes)
    leaves = numpy.empty((3 << depth,) * dimension, int)
    for number, (level, index, _, _) in enumerate(nodes):
        size = 1 << (depth - level)
        leaves[tuple(slice(i * size, (i + 1) * size) for i in index)] = number
    found = []
    for order in itertools.permutations(range(dimension)):
        corner, columns = [0] * (dimension - 1) + [1], []
        for axis in (*order, 0):
            columns.append(leaves[tuple(slice(c, len(leaves) - 1 + c) for c in corner)].ravel())
            corner[axis] ^= 1
        found += [row for row in numpy.column_stack(columns) if len(set(row)) > dimension]
    return numpy.array(found)
