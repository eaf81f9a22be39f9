"""Runs a filter on all ranks together and on each alone, and compares the two."""
import functools

import numpy
import vtk
from numpy.testing import assert_allclose, assert_equal
from splitting import RANK, SIZE, from_all_ranks, vtk_to_numpy

import isotopology
from isotopology.running import configure
from isotopology.vtk_data import arrays_of, blocks_of


def run(name, data, alone=False, arcs=None, **properties):
    """A filter that has run, with its errors and warnings in `said`."""
    algorithm = configure(getattr(isotopology, f"vtk{name}Filter")(), properties)
    if hasattr(algorithm, "SetScalars") and "Scalars" not in properties:
        algorithm.SetScalars("Field")
    if alone:
        algorithm.SetController(None)
    if arcs:
        algorithm.SetArcsData(arcs)
    said = algorithm.said = []
    for event in ("ErrorEvent", "WarningEvent"):
        algorithm.AddObserver(
            event,
            vtk.calldata_type(vtk.VTK_STRING)(lambda _caller, _event, text: said.append(text)),
        )
    if data.IsA("vtkAlgorithm"):
        algorithm.SetInputConnection(data.GetOutputPort())
    else:
        algorithm.SetInputDataObject(data)
    algorithm.Update()
    return algorithm


def run_both(name, whole, own, gathers="", **properties):
    serial, shared = run(name, whole, alone=True, **properties), run(name, own, **properties)
    assert serial.GetErrorCode() == shared.GetErrorCode() == 0, serial.said + shared.said
    notes = [text for text in shared.said if "gathered on rank 0" in text]
    assert len(notes) == bool(gathers and RANK == 0 and SIZE > 1) and gathers in "".join(
        notes or gathers
    ), notes
    return serial, shared


def assert_same_arrays(found, expected):
    """Only sums may round differently."""
    found, expected = arrays_of(found), arrays_of(expected)
    assert found.keys() == expected.keys()
    for name in expected:
        compare = assert_allclose if name == "Volume" else assert_equal
        compare(found[name], expected[name], err_msg=name)


def assert_same_on_root(serial, shared, port):
    found, expected = shared.GetOutputDataObject(port), serial.GetOutputDataObject(port)
    if RANK > 0:
        assert found.GetNumberOfElements(vtk.vtkDataObject.POINT) == 0
        return
    for place in (0, 1) if expected.IsA("vtkDataSet") else (vtk.vtkDataObject.ROW,):
        assert_same_arrays(found.GetAttributes(place), expected.GetAttributes(place))
    if port == 0 and expected.IsA("vtkPointSet"):
        assert_allclose(
            *(vtk_to_numpy(data.GetPoints().GetData()) for data in (found, expected)), atol=1e-6
        )


class Arrays:
    """Converts only the arrays that are asked for, since NumPy has no view of some kinds."""

    def __init__(self, attributes):
        self.attributes = attributes

    def __getitem__(self, name):
        return vtk_to_numpy(self.attributes.GetArray(name))


def leaves_of(data):
    """The cell arrays of each block if it is the cells that are numbered, else the point arrays."""
    return [
        Arrays(leaf.GetAttributes(leaf.GetCellData().HasArray("Serial")))
        for leaf in blocks_of(data)
        if leaf.GetNumberOfPoints()
    ]


def assert_same_pieces(serial, shared, port, names):
    """Each rank has its own piece of the input, with the serial run's arrays."""
    found, given = shared.GetOutputDataObject(port), shared.GetInputDataObject(0, 0)
    assert found.GetClassName() == given.GetClassName()
    assert_equal(*([leaf["Serial"] for leaf in leaves_of(data)] for data in (found, given)))
    for name in names:
        expected = numpy.full(serial.GetOutputDataObject(port).GetNumberOfPoints(), -1.0)
        for leaf in leaves_of(serial.GetOutputDataObject(port)):
            expected[leaf["Serial"]] = numpy.fmax(expected[leaf["Serial"]], leaf[name])
        for leaf in leaves_of(found):
            assert_allclose(leaf[name], expected[leaf["Serial"]], atol=1e-9, err_msg=name)


def check_graph(name, whole, own, gathers="", **properties):
    serial, shared = run_both(name, whole, own, gathers, **properties)
    assert_same_on_root(serial, shared, 0)
    assert_same_on_root(serial, shared, 1)
    assert_same_pieces(serial, shared, 2, ["ArcId", "BranchId"])
    return serial, shared


def contours_in(algorithm):
    """The arrays of each cell, and of each point with its contour: quads may split either way."""
    surface = algorithm.GetOutputDataObject(0)
    if surface.GetNumberOfCells() == 0:
        return numpy.empty((0, 3)), numpy.empty((0, 6))
    cells = surface.GetPolys() if surface.GetNumberOfPolys() else surface.GetLines()
    corners = vtk_to_numpy(cells.GetConnectivityArray()).reshape(surface.GetNumberOfCells(), -1)
    on_cells, on_points = arrays_of(surface.GetCellData()), arrays_of(surface.GetPointData())
    contours = numpy.empty(surface.GetNumberOfPoints())
    contours[corners] = on_cells["ContourId"][:, None]
    places = vtk_to_numpy(surface.GetPoints().GetData()).round(9)
    return numpy.column_stack([*on_cells.values()]), numpy.column_stack(
        [contours, on_points["Field"], on_points["Serial"], places]
    )


def sorted_rows(parts):
    """Many times faster than numpy.unique, for which all other ranks would have to wait."""
    rows = numpy.vstack(parts)
    return rows[numpy.lexsort(rows.T)]


def distinct_rows(parts):
    rows = sorted_rows(parts)
    return numpy.delete(rows, (rows[1:] == rows[:-1]).all(axis=1).nonzero()[0], axis=0)


def check_contours(whole, own, gathers="", arcs=(None, None), **properties):
    shared = run("FlexibleIsosurface", own, arcs=arcs[1], **properties)
    said = [text for text in shared.said if "left out" not in text]
    assert shared.GetErrorCode() == 0 and bool(said) == bool(
        gathers and RANK == 0 and SIZE > 1
    ), shared.said
    cells, points = zip(*from_all_ranks(contours_in(shared)))
    if RANK == 0:
        serial = run("FlexibleIsosurface", whole, alone=True, arcs=arcs[0], **properties)
        expected = contours_in(serial)
        assert_equal(sorted_rows(cells), sorted_rows(expected[:1]))
        assert_equal(distinct_rows(points), distinct_rows(expected[1:]))
    return sum(len(part) > 0 for part in cells)


def check_merge_tree(whole, own, gathers="", positions=(0.5,), **properties):
    """A loop stops no merge tree from being distributed, but it does stop its contours."""
    reason = "" if "loops" in gathers else gathers
    arcs = [tree.GetArcs() for tree in check_graph("ContourTree", whole, own, reason, **properties)]
    domain = {name: properties[name] for name in properties.keys() & {"CellValues"}}
    for position in positions:
        check_contours(whole, own, gathers, arcs, Mode="Arcs", Position=position, **domain)
    return arcs


def check_all(whole, own, gathers="", **domain):
    """`domain` holds the properties that all filters take."""
    contours = functools.partial(check_contours, whole, own, gathers, **domain)
    for properties in ({}, {"SimplifyThreshold": 0.4}, {"MaximumBranches": 7}):
        trees = check_graph("ContourTree", whole, own, gathers, **properties, **domain)
    contours([tree.GetArcs() for tree in trees], Mode="Arcs")
    for kind in ("Join", "Split"):
        arcs = check_merge_tree(whole, own, gathers, TreeType=kind, MaximumBranches=9, **domain)
    contours(arcs, Mode="Branches", Branches=[1], OtherBranches=True)
    for kind in ("Contour", "Join"):
        contours(Mode="Branches", Branches=[1, 0], TreeType=kind)
    contours(Mode="Features", NumberOfContours=5)
    assert contours(Isovalue=0.55, NumberOfContours=1) > (0 if gathers or SIZE <= 2 else 1)
    assert_same_on_root(*run_both("CriticalPoints", whole, own, gathers, **domain), 0)


def check_loops(whole, own, isovalue=1.5, **domain):
    """The Reeb graph and its contours. The ends of an arc do not tell a loop's sides apart."""
    contours = functools.partial(check_contours, whole, own, **domain)
    for pruning in ({}, {"SimplifyThreshold": 0.4}, {"MaximumBranches": 7}):
        graphs = check_graph("ReebGraph", whole, own, **pruning, **domain)
        contours(arcs=[graph.GetArcs() for graph in graphs], Mode="Arcs")
    contours(Mode="Features", NumberOfContours=5)
    assert contours(Isovalue=isovalue) >= min(SIZE, 2)
