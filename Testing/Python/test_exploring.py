"""Simplify, draw, pick an arc, see its contour."""
import gudhi
import numpy
import pytest
from helpers import (
    ROOT,
    add,
    assert_refused,
    cells,
    count_arcs_at,
    count_pieces,
    messages,
    output,
    points,
    rows,
    series,
    simple,
    source,
)
from kinds import tetrahedra
from paraview import smtrace

from isotopology import contour_tree
from isotopology.datasets import image_of


def blobs():
    return simple.OpenDataFile(str(ROOT / "Data" / "blobs.vti"))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind, sign", [("Join", 1), ("Split", -1)])
def test_persistence_pairs_agree_with_gudhi(seed, kind, sign):
    values = numpy.random.RandomState(seed).randint(0, 12 if seed % 2 else 9999, (6, 7, 5))
    mesh, complex_ = tetrahedra(image_of(values)), gudhi.SimplexTree()
    for cell in map(mesh.GetCell, range(mesh.GetNumberOfCells())):
        complex_.insert([cell.GetPointId(i) for i in range(4)])
    for simplex, _ in list(complex_.get_simplices()):
        complex_.assign_filtration(simplex, (sign * values.ravel()[simplex]).max())
    expected = [
        sorted(sign * v for v in pair)
        for d, pair in complex_.persistence()
        if d == 0 and pair[1] < numpy.inf
    ]
    tree = simple.ContourTree(Input=source(image_of(values)), Scalars="Field", TreeType=kind)
    table = rows(simple.PersistenceDiagram(Input=simple.OutputPort(tree, 1)))
    assert sorted(
        [b, d] for b, d in zip(table["Birth"][1:], table["Death"][1:]) if b < d
    ) == sorted(expected)


@pytest.mark.parametrize("measure", ["Persistence", "Volume", "Hypervolume"])
def test_simplified_ports_agree(measure):
    tree = contour_tree(
        numpy.random.RandomState(0).rand(12, 12, 12), SimplifyBy=measure, MaximumBranches=9
    )
    assert set(tree.arcs["BranchId"]) == set(range(9))
    assert list(
        numpy.bincount(tree.segmentation["ArcId"].ravel(), minlength=len(tree.arcs["ArcId"]))
    ) == list(tree.arcs["VertexCount"])
    assert (
        tree.arcs["BranchId"][tree.segmentation["ArcId"]] == tree.segmentation["BranchId"]
    ).all()
    assert tree.arcs["Volume"].sum() == pytest.approx(11**3)
    assert tree.to_networkx().number_of_edges() == len(tree.nodes["Scalar"]) - 1


@pytest.mark.parametrize("keep_seeds", [True, False])
def test_a_picked_arc_gives_its_features_contour(keep_seeds):
    data = blobs()
    tree = simple.ContourTree(Input=data, Scalars="Density", MaximumBranches=6)
    picked = simple.Threshold(
        Input=simple.TopologyLayout(Input=simple.OutputPort(tree, 1)),
        Scalars=["CELLS", "BranchId"],
        LowerThreshold=5,
        UpperThreshold=5,
    )
    if not keep_seeds:
        picked = simple.PassArrays(
            Input=picked, CellDataArrays=["DownVertex", "UpVertex"], FieldDataArrays=[]
        )
    one = simple.FlexibleIsosurface(Input=data, Arcs=picked, Scalars="Density", Mode="Arcs")
    features = cells(
        simple.FlexibleIsosurface(
            Input=data, Scalars="Density", Mode="Features", NumberOfContours=6
        )
    )
    assert count_pieces(output(one)) == 1
    assert len(cells(one)["ContourId"]) == (features["BranchId"] == 5).sum()
    numpy.testing.assert_allclose(points(one)["Density"], cells(one)["Isovalue"][0], rtol=1e-6)


@pytest.mark.parametrize("kind", ["Contour", "Join", "Split"])
def test_arcs_without_seeds_give_the_same_contours(kind):
    data = source(image_of(numpy.random.RandomState(0).rand(3, 120)))
    tree = simple.ContourTree(Input=data, Scalars="Field", TreeType=kind, MaximumBranches=12)
    bare = simple.PassArrays(
        Input=simple.OutputPort(tree, 1),
        CellDataArrays=["DownVertex", "UpVertex", "BranchId"],
        FieldDataArrays=["TreeType"],
    )
    found, expected = (
        simple.FlexibleIsosurface(Input=data, Arcs=arcs, Scalars="Field", Mode="Arcs")
        for arcs in (bare, simple.OutputPort(tree, 1))
    )
    if kind != "Contour":
        numpy.testing.assert_equal(cells(found), cells(expected))
    # A straightened fold has several contours at one level, and only the seeds tell which is meant.
    levels = [dict(zip(cells(f)["ContourId"], cells(f)["Isovalue"])) for f in (found, expected)]
    assert levels[0] == levels[1] and len(levels[0]) > 20
    assert output(found).GetBounds() == output(expected).GetBounds()
    assert len(set(cells(found)["ContourId"])) == output(tree, 1).GetNumberOfCells()


def test_a_drawing_of_one_branch_is_flat_in_z_alone():
    tree = simple.ContourTree(Input=source(image_of([[1, 2], [3, 5]])), Scalars="Field")
    drawing = output(simple.TopologyLayout(Input=simple.OutputPort(tree, 1)))
    assert drawing.GetBounds() == pytest.approx((-0.2, 0.2, 1, 5, 0, 0))
    assert drawing.GetNumberOfCells() == 1 and drawing.GetCell(0).GetBounds()[:2] == (0, 0)


def test_isovalues_and_the_spectrum():
    data = blobs()
    arcs = simple.OutputPort(simple.ContourTree(Input=data, Scalars="Density", TrackGenus=1), 1)
    table = rows(simple.ContourSpectrum(Input=arcs))
    row = table["NumberOfContours"].argmax()
    contours = simple.FlexibleIsosurface(
        Input=data, Scalars="Density", Isovalue=table["Isovalue"][row]
    )
    assert (
        count_pieces(output(contours)) == table["NumberOfContours"][row]
        and table["TotalGenus"].min() == 0
    )
    contours.NumberOfContours = 2
    assert count_pieces(output(contours)) == 2
    contours.Isovalue = 99
    assert output(contours).GetNumberOfCells() == 0


def test_foreign_arcs_and_bad_properties_are_refused():
    arcs = simple.OutputPort(simple.ContourTree(Input=blobs(), Scalars="Density"), 1)
    other = source(image_of(numpy.random.RandomState(0).rand(40, 40, 40)))
    assert_refused(
        simple.FlexibleIsosurface(Input=other, Arcs=arcs, Scalars="Field", Mode="Arcs"),
        "do not belong",
    )
    assert_refused(
        simple.FlexibleIsosurface(Input=other, Scalars="Field", Mode="Arcs"), "needs the Arcs input"
    )
    assert_refused(simple.TopologyLayout(Input=other), "Arcs port")
    assert_refused(
        simple.TopologyPreservingDecimation(Input=other, Scalars="Field", TargetReduction=2),
        "TargetReduction",
    )
    assert_refused(
        simple.TopologyPreservingDecimation(Input=source(image_of([1, 2, 3])), Scalars="Field"),
        "triangles",
    )
    assert_refused(simple.ContourEvolution(Input=other, Scalars="Field"), "time steps")


def test_subdomain():
    image = image_of(numpy.array([[0, 0, 0], [0, 2, 0], [0, 0, 0]]))
    add(image.GetPointData(), "Row", numpy.array([0, 0, 0, 1, 1, 1, 0, 0, 0]))
    arcs = cells(simple.ContourTree(Input=source(image), Scalars="Field", Subdomain="Row"), 1)
    assert count_arcs_at(arcs, 1) == 1 and list(arcs["SubdomainPieces"][arcs["UpScalar"] == 2]) == [
        2
    ]


@pytest.mark.parametrize(
    "name, properties",
    [
        ("TemporalCache", {}),
        ("TemporalInterpolator", {"ResampleFactor": 1}),
        ("TemporalShiftScale", {"Scale": 0.3}),
    ],
)
def test_evolution_behind_temporal_filters(name, properties, tmp_path):
    steps = series(map(image_of, numpy.random.RandomState(0).rand(5, 12, 12)), tmp_path)
    expected = rows(simple.ContourEvolution(Input=steps, Scalars="Field"), 1)
    steps.UpdatePipeline(4)
    between = getattr(simple, name)(Input=steps, **properties)
    evolution = simple.ContourEvolution(Input=between, Scalars="Field")
    numpy.testing.assert_equal(rows(evolution, 1), expected)


def test_levels_of_detail_replay_and_say_where_they_stop():
    data = simple.OpenDataFile(str(ROOT / "Data" / "torus.vtu"))
    moved = simple.TopologyPreservingDecimation(
        Input=data, Scalars="Distance", TargetReduction=0.99
    )
    with messages(moved) as found:
        output(moved)
    assert len(found) == 1 and "can be removed" in found[0]
    moved.TargetReduction = 0.2
    numpy.testing.assert_equal(
        points(moved),
        points(
            simple.TopologyPreservingDecimation(Input=data, Scalars="Distance", TargetReduction=0.2)
        ),
    )
    assert list(points(moved)["Height"]) == list(
        points(data)["Height"][points(moved)["OriginalPointId"]]
    )
    moved.OutputRegions = 1
    assert list(points(moved)["RegionId"]) == list(
        points(simple.ReebGraph(Input=data, Scalars="Distance", TrackGenus=1), 2)["ArcId"]
    )


def test_states_keep_the_pipeline(tmp_path):
    tree = simple.ContourTree(
        registrationName="Saved", Input=blobs(), Scalars="Density", MaximumBranches=4, FillValue=-9
    )
    simple.Show(
        simple.TopologyLayout(Input=simple.OutputPort(tree, 1)), simple.CreateView("TopologyView")
    )
    expected = cells(tree, 1)
    for other in [
        p
        for p in simple.GetSources().values()
        if p != tree and not p.GetProperty("FileName") and p.GetXMLName() != "TopologyLayout"
    ][::-1]:
        simple.Delete(other)
    simple.SaveState(str(tmp_path / "state.pvsm"))
    tree.MaximumBranches = 9
    simple.RenameSource("Changed", tree)
    simple.LoadState(str(tmp_path / "state.pvsm"))
    numpy.testing.assert_equal(cells(simple.FindSource("Saved"), 1), expected)


def test_a_trace_records_our_filters():
    data = blobs()
    trace = smtrace.start_trace()
    simple.ContourTree(Input=data, Scalars="Density")
    text = smtrace.stop_trace()
    assert trace and "= ContourTree(" in text
