"""The package's own functions: keywords, trees as arrays, and finding the plugin."""
import numpy
import pytest
import vtk
from helpers import add

import isotopology
from isotopology import Tree, contour_tree, reeb_graph
from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of, labels_of

VALUES = numpy.random.RandomState(0).rand(7, 6)


@pytest.mark.parametrize(
    "make, properties, words",
    [
        (contour_tree, {"TreeType": "Volume"}, "Contour, Join, Split"),
        (contour_tree, {"TreeType": 3}, "Contour, Join, Split"),
        (contour_tree, {"TreeType": None}, "Contour, Join, Split"),
        (contour_tree, {"SimplifyBy": "Split"}, "Persistence, Volume, Hypervolume"),
        (contour_tree, {"Method": "Arcs"}, "MonotonePaths, Sweep"),
        (contour_tree, {"Connectivity": "Sweep"}, "Simplicial, MarchingCubes"),
        (reeb_graph, {"Method": "MonotonePaths"}, "Automatic, Sweep"),
        (contour_tree, {"MaximumBranches": "Split"}, "MaximumBranches must be a number"),
        (contour_tree, {"TrackGenus": "Nodes"}, "TrackGenus must be True or False"),
        (contour_tree, {"TrackGenus": [0]}, "TrackGenus must be True or False"),
    ],
)
def test_a_bad_value_lists_the_choices(make, properties, words):
    with pytest.raises(ValueError, match=words):
        make(VALUES, **properties)


def test_a_bad_keyword_or_type_is_named():
    with pytest.raises(TypeError, match="TreeType"):
        reeb_graph(VALUES, TreeType="Join")
    with pytest.raises(TypeError, match="MaximumBranches cannot be 2.5"):
        contour_tree(VALUES, MaximumBranches=2.5)
    with pytest.raises(isotopology.FilterError):
        contour_tree(VALUES, TreeType=3)


@pytest.mark.parametrize("value", ["Split", "split", 2, numpy.int64(2)])
def test_a_choice_by_name_or_number(value):
    types = contour_tree(VALUES, TreeType=value, Method="monotone_paths").nodes["CriticalType"]
    assert (types == 0).sum() == 1 and (types == 3).sum() > 1


def test_the_segmentation_of_a_composite_is_indexed_by_vertex_id():
    lower, upper = image_of(VALUES[:4]), image_of(VALUES[3:])
    upper.SetOrigin(0, 3, 0)
    inner, blocks = vtk.vtkMultiBlockDataSet(), vtk.vtkMultiBlockDataSet()
    inner.SetBlock(1, upper)
    for place, block in enumerate((lower, vtk.vtkPolyData(), inner)):
        blocks.SetBlock(place, block)
    algorithm = isotopology.vtkContourTreeFilter()
    algorithm.SetInputDataObject(blocks)
    found, whole = Tree.of(algorithm).segmentation, contour_tree(VALUES).segmentation
    for name in ("ArcId", "BranchId"):
        assert list(found[name]) == [*whole[name][:4].ravel(), *whole[name][3:].ravel()]


def test_the_diagram_names_the_vertices_of_each_pair():
    tree, diagram = isotopology.vtkContourTreeFilter(), isotopology.vtkPersistenceDiagramFilter()
    tree.SetInputDataObject(image_of(VALUES))
    diagram.SetInputConnection(tree.GetOutputPort(1))
    diagram.Update()
    rows = isotopology.Table.of(diagram.GetOutputDataObject(0))
    assert rows.row_count > 5
    for end in ("Birth", "Death"):
        assert list(VALUES.flat[rows[end + "Vertex"]]) == list(rows[end])


def test_bits_become_bytes():
    bits, attributes = vtk.vtkBitArray(), vtk.vtkPointData()
    bits.SetName("Bits")
    for bit in (1, 0, 1):
        bits.InsertNextValue(bit)
    attributes.AddArray(bits)
    assert list(arrays_of(attributes)["Bits"]) == [1, 0, 1]


def test_labels_may_be_on_the_cells():
    image = image_of(numpy.zeros((2, 3)))
    add(image.GetCellData(), "ArcId", numpy.array([4, 5]))
    assert list(labels_of(image)["ArcId"]) == [4, 5]


@pytest.mark.parametrize("libraries", ["lib", "lib64", "lib/x86_64-linux-gnu", "libraries"])
def test_the_plugin_is_found_in_any_library_folder(libraries, tmp_path, monkeypatch):
    package = tmp_path / "lib" / "python3" / "dist-packages" / "isotopology"
    plugin = tmp_path / libraries / "paraview-5.11" / "plugins" / "IsoTopology" / "IsoTopology.so"
    package.mkdir(parents=True)
    monkeypatch.setattr(isotopology.plugin, "__file__", str(package / "plugin.py"))
    find = isotopology.plugin_path
    with pytest.raises(FileNotFoundError):
        find()
    plugin.parent.mkdir(parents=True)
    plugin.touch()
    assert find() == plugin
