"""The known answers of the real datasets."""
import re

import numpy
import pytest
import vtk
from helpers import (
    DATA,
    ROOT,
    assert_like_baseline,
    cells,
    count_arcs_at,
    count_pieces,
    messages,
    needs_data,
    output,
    piped,
    points,
    simple,
    vtk_to_numpy,
)
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from isotopology import fields, flags, scenes

pytestmark = needs_data
MESHES = [("comb.vtu", "Density"), ("blunt.vtu", "Density"), ("post.vtu", "StagnationEnergy")]
# As in Chiang and Lu's paper.
BY_LENGTH = {"ErrorMetric": "EdgeLength", "TargetReduction": 1, "JoinSeams": 0}


def read(name):
    return simple.OpenDataFile(str(DATA / name))


@pytest.mark.parametrize(
    "name, array, nodes, critical",
    [
        ("comb.vtu", "Density", 272, (418, 475)),
        ("blunt.vtu", "Density", 848, (1618, 1736)),
        ("post.vtu", "StagnationEnergy", 168, (305, 339)),
        ("annulus.vtu", "Pressure", 36, (47, 55)),
        ("comb.vts", "Density", 256, None),
        ("iron_protein.vti", "Density", 721, None),
        ("isabel.vti", "WindSpeed", 2181, None),
        ("st_helens.vti", "Elevation", 3852, None),
        ("embryo.vti", "Intensity", 762558, None),
        ("frog_tissue.vti", "Tissue", 17907, None),
    ],
)
def test_counts(name, array, nodes, critical):
    data = read(name)
    given = {"Input": data, "Scalars": array, "JoinSeams": name not in ("post.vtu", "annulus.vtu")}
    tree = simple.ContourTree(**given)
    assert len(points(tree)["VertexId"]) == nodes
    assert cells(tree, 1)["VertexCount"].sum() == data.GetDataInformation().GetNumberOfPoints()
    for boundary, count in enumerate(critical or ()):
        found = simple.CriticalPoints(**given, IncludeBoundaryExtrema=boundary)
        assert len(points(found)["VertexId"]) == count
    for other in (simple.ContourTree, simple.ReebGraph) if critical else ():
        swept = other(**given, Method="Sweep")
        numpy.testing.assert_equal(cells(swept, 1), cells(tree, 1))
        numpy.testing.assert_equal(points(swept, 2), points(tree, 2))


def test_shapes_of_the_combustors_contours():
    arcs = cells(simple.ContourTree(Input=read("comb.vtu"), Scalars="Density", TrackGenus=1), 1)
    at = (arcs["DownScalar"] < 0.251) & (0.251 < arcs["UpScalar"])
    assert sorted(zip(arcs["EulerCharacteristic"][at], arcs["BoundaryLoops"][at])) == [
        (-16, 8),
        (1, 1),
    ]
    assert len(arcs["ArcId"]) == 474


def test_contours_of_the_protein():
    data = read("iron_protein.vti")
    arcs = cells(simple.ContourTree(Input=data, Scalars="Density"), 1)
    for level, count in ((20.5, 14), (64.5, 22), (128.5, 20)):
        assert count_arcs_at(arcs, level) == count
        assert (
            count_pieces(
                output(simple.FlexibleIsosurface(Input=data, Scalars="Density", Isovalue=level))
            )
            == count
        )


@pytest.mark.parametrize("make, warnings", [("ContourTree", 1), ("ReebGraph", 0)])
def test_fertility_has_four_loops(make, warnings):
    graph = getattr(simple, make)(Input=read("fertility.vtu"), Scalars="Height")
    with messages(graph) as found:
        assert (len(points(graph)["Scalar"]), len(cells(graph, 1)["ArcId"])) == (24, 27)
    assert output(graph, 1).GetFieldData().GetArray("NumberOfLoops").GetTuple1(0) == 4
    assert len(found) == warnings


def test_fingers():
    data = read("fingers.pvd")
    assert (
        output(
            simple.ContourTree(Input=data, Scalars="Density"), 0, data.TimestepValues[12]
        ).GetNumberOfPoints()
        == 250
    )
    evolution = simple.ContourEvolution(
        Input=data,
        Scalars="Density",
        FirstStep=8,
        LastStep=16,
        PiecesAtFirst=[1, 1],
        PiecesAtLast=[2, 2],
    )
    assert count_pieces(output(evolution, 0, data.TimestepValues[8])) == 1
    assert count_pieces(output(evolution, 0, data.TimestepValues[16])) == 2


@pytest.mark.parametrize(
    "name, array",
    [
        ("disk_out_ref.ex2", "Temp"),
        ("notch_stress.vtk", "Nodal Stress"),
        ("impact_cells.vtr", "Pressure"),
        ("sea_temperature.nc", "tos"),
    ],
)
def test_unusual_data_needs_no_cleaning(name, array, tmp_path):
    data = fields.open_field(flags.parse([str(DATA / name), array]), tmp_path).data
    graph = simple.ReebGraph(Input=data, Scalars=["CELLS" if "cells" in name else "POINTS", array])
    arcs = cells(graph, 1)
    level = arcs["DownScalar"].mean()
    contours = simple.FlexibleIsosurface(Input=data, Scalars=list(graph.Scalars), Isovalue=level)
    assert count_pieces(output(contours)) == count_arcs_at(arcs, level) > 0


class Census:
    """Each contour's Euler characteristic and boundary loops, by counting cut faces."""

    def __init__(self, mesh, array):
        self.values = vtk_to_numpy(mesh.GetPointData().GetArray(array)).astype(float)
        tets = numpy.sort(vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4))
        size = len(self.values)
        faces = numpy.vstack([numpy.delete(tets, i, axis=1) for i in range(4)])
        _, first, uses = numpy.unique(
            faces @ [size * size, size, 1], return_index=True, return_counts=True
        )
        self.rim, self.size = uses == 1, size
        self.faces = [self.by_value(f) for f in (faces[first], tets)]

    def by_value(self, faces):
        """The faces with ascending corners, and each one's lowest and highest value."""
        ordered = numpy.take_along_axis(faces, numpy.argsort(self.values[faces]), 1)
        return ordered, self.values[ordered[:, 0]], self.values[ordered[:, -1]]

    def cut(self, kind, level):
        """The cut faces of a kind, and the names of two cut edges of each."""
        faces, low, high = self.faces[kind]
        chosen = numpy.flatnonzero((low < level) & (level <= high))
        low, middle, high = faces.take(chosen, axis=0).T[[0, 1, -1]]
        short = numpy.where(
            self.values[middle] < level, middle * self.size + high, low * self.size + middle
        )
        return chosen, low * self.size + high, short

    def at(self, level):
        chosen, a, b = self.cut(0, level)
        edges, ends = numpy.unique([a, b], return_inverse=True)
        a, b = ends.reshape(2, -1)

        def label(keep):
            return connected_components(
                coo_matrix((numpy.ones(len(a))[keep], (a[keep], b[keep])), (len(edges),) * 2),
                directed=False,
            )

        (count, contour), rim = label(slice(None)), self.rim[chosen]
        inside = numpy.searchsorted(edges, self.cut(1, level)[1])
        euler = sum(
            sign * numpy.bincount(contour[e], minlength=count)
            for sign, e in ((1, slice(None)), (-1, a), (1, inside))
        )
        one_of_each = a[rim][numpy.unique(label(rim)[1][a[rim]], return_index=True)[1]]
        return sorted(zip(euler, numpy.bincount(contour[one_of_each], minlength=count)))


def documented_percent_left(name):
    """The first figure in the mesh's row of the documented table of the greatest reductions."""
    section = (ROOT / "docs" / "performance.md").read_text("utf-8").split("`EdgeLength`, cells")[1]
    return float(re.search(rf"^\| {name.split('.')[0]} \| ([\d.]+)%", section, re.M)[1])


@pytest.mark.parametrize("name, array", MESHES)
def test_decimation_keeps_every_contour(name, array):
    data = read(name)
    given = {"Input": data, "Scalars": array, **BY_LENGTH}
    found = simple.CriticalPoints(Input=data, Scalars=array, JoinSeams=0)
    critical = numpy.unique(points(found)["Scalar"])
    levels = (critical[1:] + critical[:-1]) / 2
    ours, plain = (
        output(simple.TopologyPreservingDecimation(**given, PreserveTopology=on))
        for on in (1, 0)
    )
    percent_left = 100 * ours.GetNumberOfCells() / output(data).GetNumberOfCells()
    assert round(percent_left, 1) == documented_percent_left(name)
    before, after, unprotected = (Census(mesh, array) for mesh in (output(data), ours, plain))
    assert all(before.at(level) == after.at(level) for level in levels)
    assert any(before.at(level) != unprotected.at(level) for level in levels)


def test_picture_of_the_decimated_combustor(tmp_path):
    data, view = read("comb.vtu"), scenes.new_view()
    meshes = [data] + [
        simple.TopologyPreservingDecimation(
            data, Scalars="Density", PreserveTopology=on, **BY_LENGTH
        )
        for on in (1, 0)
    ]
    for place, mesh in enumerate(meshes):
        contour = simple.FlexibleIsosurface(Input=mesh, Scalars="Density", Isovalue=0.251)
        moved = simple.Transform(Input=contour)
        moved.Transform.Translate = [19 * place, 0, 0]
        simple.ColorBy(simple.Show(moved, view), ("CELLS", "ContourId"))
    view.ViewSize, view.CameraParallelProjection = [900, 300], 1
    simple.Render(view)
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = (
        [28, 0, 30],
        [28, -60, 30],
        [0, 0, 1],
    )
    view.CameraParallelScale = 9.6
    simple.SaveScreenshot(str(tmp_path / "comb.png"), view)
    assert_like_baseline(tmp_path / "comb.png", "comb_decimated")


def test_marching_cubes_arcs_are_the_contour_filters_pieces():
    data = read("iron_protein.vti")
    arcs = cells(simple.ContourTree(Input=data, Scalars="Density", Connectivity="MarchingCubes"), 1)
    for level in (0.5, 20.5, 64.5, 128.5):
        contour = vtk.vtkContourFilter()
        contour.SetValue(0, level)
        assert count_arcs_at(arcs, level) == count_pieces(piped(contour, output(data)))
