"""The Branches mode of FlexibleIsosurface, against a search along the edges of the simplices."""
import numpy
import pytest
import vtk
from helpers import ROOT, assert_refused, cells, output, piped, rows, simple, source, vtk_to_numpy
from kinds import tetrahedra
from numpy.testing import assert_allclose, assert_equal
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from isotopology.datasets import image_of


def corners_of(surface, branch):
    triangles = vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    own = triangles[vtk_to_numpy(surface.GetCellData().GetArray("BranchId")) == branch]
    return vtk_to_numpy(surface.GetPoints().GetData())[numpy.unique(own)]


def crossings(edges, values, places, level, inside):
    """Where a level crosses the edges that have an end in a set of points."""
    a, b = edges[((values[edges] > level).sum(axis=1) == 1) & inside[edges].any(axis=1)].T
    part = ((level - values[a]) / (values[b] - values[a]))[:, None]
    return (1 - part) * places[a] + part * places[b]


def side_of(edges, values, level, point):
    """The points that are connected to one without crossing a level."""
    kept = edges[(values[edges] > level).sum(axis=1) != 1]
    graph = coo_matrix((numpy.ones(len(kept)), kept.T), shape=(len(values),) * 2)
    labels = connected_components(graph, directed=False)[1]
    return labels == labels[point]


def distances(points, others):
    return numpy.linalg.norm(points[:, None] - others[None], axis=2).min(axis=1)


@pytest.mark.parametrize("kind", ["Contour", "Join", "Split"])
@pytest.mark.parametrize("measure, position", [("Persistence", 0.3), ("Hypervolume", 0.8)])
def test_a_contour_parts_the_ends_of_its_branch(kind, measure, position):
    values = numpy.random.RandomState(len(kind)).rand(6, 6, 7)
    mesh, values = tetrahedra(image_of(values)), values.ravel()
    data = source(mesh)
    corners = vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4)
    edges = numpy.vstack([corners[:, [i, j]] for i in range(4) for j in range(i)])
    places = vtk_to_numpy(mesh.GetPoints().GetData())
    settings = {"Input": data, "Scalars": "Field", "TreeType": kind, "SimplifyBy": measure}
    arcs = simple.OutputPort(simple.ContourTree(MaximumBranches=9, **settings), 1)
    table = rows(simple.PersistenceDiagram(Input=arcs))
    chosen = [5, 0, 8, 2]
    alone = simple.FlexibleIsosurface(Mode="Branches", Position=position, **settings)
    alone.Branches = chosen + [5]
    assert_equal(cells(alone)["BranchId"], numpy.array(chosen)[cells(alone)["ContourId"]])
    for branch in chosen:
        level = table["Birth"][branch] + position * table["Persistence"][branch]
        assert_allclose(cells(alone)["Isovalue"][cells(alone)["BranchId"] == branch], level)
        found = corners_of(output(alone), branch)
        low, high = (
            crossings(edges, values, places, level, side_of(edges, values, level, point))
            for point in (table["BirthVertex"][branch], table["DeathVertex"][branch])
        )
        if kind == "Contour":
            # Only one contour borders on both sides, and all of it must be there.
            expected = low[distances(low, high) < 1e-5]
            assert distances(expected, found).max() < 1e-5
        else:
            expected = low if kind == "Join" else high
        assert distances(found, expected).max() < 1e-5

    bare = simple.PassArrays(
        Input=arcs,
        CellDataArrays=["DownVertex", "UpVertex", "BranchId"],
        FieldDataArrays=["TreeType"],
    )
    for given in (arcs, bare) if kind == "Contour" else (arcs,):
        other = simple.FlexibleIsosurface(Input=data, Arcs=given, Scalars="Field", Mode="Branches")
        other.Branches, other.Position = chosen, position
        assert_equal(cells(other), cells(alone))
        assert output(other).GetBounds() == output(alone).GetBounds()


def test_a_pick_keeps_its_feature_under_any_threshold():
    data = simple.OpenDataFile(str(ROOT / "Data" / "blobs.vti"))
    tree = simple.ContourTree(Input=data, Scalars="Density", SimplifyThreshold=0.14)
    one = simple.FlexibleIsosurface(Input=data, Arcs=simple.OutputPort(tree, 1), Scalars="Density")
    one.Mode, one.Branches = "Branches", [2]
    before = output(one).GetBounds(), output(one).GetNumberOfCells()
    tree.SimplifyThreshold = 0.3
    assert (output(one).GetBounds(), output(one).GetNumberOfCells()) == before
    tree.MaximumBranches = 2
    assert output(one).GetNumberOfCells() == 0
    tree.MaximumBranches = 4
    for others, listed, limit, expected in (
        (0, [], 0, {1, 2, 3}),
        (0, [], 2, {1, 2}),
        (0, [3, 2, 1], 2, {1, 2, 3}),
        (1, [2], 0, {0, 1, 3}),
        (1, [], 0, {0}),
    ):
        one.OtherBranches, one.Branches, one.NumberOfContours = others, listed, limit
        assert set(cells(one)["BranchId"]) == expected
    tree.MaximumBranches, one.OtherBranches = 1, 0
    assert set(cells(one)["BranchId"]) == {0}


def test_both_sides_of_a_loop_have_their_own_contours():
    torus = vtk.vtkParametricFunctionSource()
    torus.SetParametricFunction(vtk.vtkParametricTorus())
    torus.Update()
    merged = vtk.vtkCleanPolyData()
    merged.SetTolerance(1e-5)
    data = simple.Calculator(Input=source(piped(merged, torus.GetOutput())), Function="coordsX")
    arcs = simple.OutputPort(simple.ReebGraph(Input=data, Scalars="Result", MaximumBranches=2), 1)
    for given in ({}, {"Arcs": arcs}):
        sides = []
        for branch in (0, 1):
            one = simple.FlexibleIsosurface(Input=data, Scalars="Result", Mode="Branches", **given)
            one.Branches = [branch]
            sides.append(numpy.sign(output(one).GetBounds()[2:4]).sum())
        assert sorted(sides) == [-2, 2]


def test_bad_branches_are_refused():
    data = source(image_of([[4, 1, 5, 2, 3], [0, 0, 0, 0, 0]]))
    tree = simple.ContourTree(Input=data, Scalars="Field", TreeType="Split")
    arcs = simple.OutputPort(tree, 1)
    trunk = numpy.flatnonzero(cells(tree, 1)["BranchId"] == 0)
    middle = int(trunk[cells(tree, 1)["DownScalar"][trunk].argsort()[1]])
    settings = {"Scalars": ["CELLS", "ArcId"], "LowerThreshold": middle, "UpperThreshold": middle}
    torn = simple.Threshold(Input=arcs, Invert=1, **settings)
    for properties, words in (
        ({"Branches": [3], "TreeType": "Split"}, "Branches"),
        ({"Branches": [-1], "Arcs": arcs}, "Branches"),
        ({"OtherBranches": 1}, "needs the Arcs input"),
        ({"Arcs": simple.PassArrays(Input=arcs, CellDataArrays=["DownVertex", "UpVertex"])}, "Id"),
    ):
        chosen = simple.FlexibleIsosurface(Input=data, Scalars="Field", **properties)
        chosen.Mode = "Branches"
        assert_refused(chosen, words)
    empty = simple.FlexibleIsosurface(Input=data, Scalars="Field", Mode="Branches")
    assert output(empty).GetNumberOfCells() == 0
    rest = simple.FlexibleIsosurface(Input=data, Scalars="Field", Arcs=torn, Branches=[0])
    rest.Mode = "Branches"
    arcs = cells(torn)
    own = arcs["BranchId"] == 0
    isovalue = cells(rest)["Isovalue"][0]
    assert ((arcs["DownScalar"][own] <= isovalue) & (isovalue <= arcs["UpScalar"][own])).any()
