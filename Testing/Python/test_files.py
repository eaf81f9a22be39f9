"""Ordinary files give the right answer through the command, and the others one plain error."""
import csv
import json
import re
import subprocess
import sys

import numpy
import pytest
import vtk
from helpers import ROOT, add, piped, simple, vtk_to_numpy
from kinds import tetrahedra
from scipy.io import netcdf_file

import isotopology
from isotopology import messages, notes, xml_files
from isotopology.datasets import image_of
from isotopology.sources import dataset_of
from isotopology.vtk_data import arrays_of, labels_of
from isotopology.writing import write_data

VALUES = numpy.random.RandomState(0).rand(4, 5, 6)
TREE = isotopology.contour_tree(VALUES)
SPIRALS = ROOT / "Testing" / "Baseline" / "IndexVersion1" / "spirals.pvd"


@pytest.fixture
def without_appended_data(monkeypatch):
    """As if this ParaView could not read it."""
    monkeypatch.setattr(xml_files, "reads_appended_data", lambda: False)


def test_features_reach_a_spreadsheet_as_text(job, tmp_path, capsys):
    image = image_of(VALUES)
    add(image.GetPointData(), "=cmd|x", VALUES.ravel())
    path = write_data(image, tmp_path / "data")
    results = job(path, *"--job features --floor 0.5 --region basin --statistics =cmd|x".split())
    expected = isotopology.find_features(VALUES, Floor=0.5, Region="Basin")
    assert f"Field: {expected.summary}" in capsys.readouterr().out
    assert list(labels_of(results["labels"], ["FeatureId"])["FeatureId"]) == [*expected.labels.flat]
    with write_data(results["catalog"], tmp_path / "catalog").open(encoding="utf-8") as file:
        masses = [float(row["'=cmd|x_Integral"]) for row in csv.DictReader(file)]
    assert masses == list(expected.catalog["Field_Integral"])


def scalars(results):
    return list(arrays_of(results["nodes"].GetPointData())["Scalar"])


def write(writer, data, path):
    writer.SetInputDataObject(data)
    writer.SetFileName(str(path))
    writer.Write()
    return path


def picture_of(pixels):
    image = image_of(pixels[..., 0])
    add(image.GetPointData(), "Colours", pixels.reshape(-1, pixels.shape[-1]))
    image.GetPointData().SetActiveScalars("Colours")
    return image


@pytest.mark.parametrize(
    "name, channels",
    [("PNG", 1), ("PNG", 2), ("PNG", 3), ("PNG", 4), ("TIFF", 1), ("TIFF", 3), ("BMP", 1)],
)
def test_a_pixel_keeps_its_value(name, channels, job, tmp_path):
    pixels = numpy.zeros((5, 7, channels), "u1")
    pixels[1, 2] = 200
    if channels in (2, 4):
        pixels[..., -1] = 255
    path = tmp_path / f"spot.{name[:3].lower()}"
    results = job(write(getattr(vtk, f"vtk{name}Writer")(), picture_of(pixels), path))
    assert (min(scalars(results)), max(scalars(results))) == (0, 200)
    assert results["segmentation"].GetDimensions() == (7, 5, 1)
    assert results["nodes"].GetPoint(len(scalars(results)) - 1) == (2.5, 1.5, 0)


def test_a_tiff_stack_is_a_volume(job, tmp_path):
    stack = numpy.zeros((3, 5, 7), "u1")
    stack[2, 1, 2] = 200
    results = job(write(vtk.vtkTIFFWriter(), image_of(stack), tmp_path / "stack.tif"))
    assert max(scalars(results)) == 200 and results["segmentation"].GetDimensions() == (7, 5, 3)


def test_a_maps_missing_values_are_gaps(job, tmp_path):
    header = "ncols 3\nnrows 3\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -9999\n"
    (tmp_path / "map.grd").write_text(header + "-9999 2 3\n4 5 6\n9 7 8\n")
    results = job(tmp_path / "map.grd")
    assert (scalars(results)[0], scalars(results)[-1]) == (2, 9)
    assert results["nodes"].GetPoint(len(scalars(results)) - 1) == (105, 205, 0)
    assert (arrays_of(results["arcs"].GetCellData())["Volume"] > 0).all()


def triangle(*corners):
    mesh, places = vtk.vtkUnstructuredGrid(), vtk.vtkPoints()
    for corner in corners:
        places.InsertNextPoint(*corner, 0)
    mesh.SetPoints(places)
    mesh.InsertNextCell(vtk.VTK_TRIANGLE, 3, range(3))
    add(mesh.GetPointData(), "Field", numpy.array([x + 2.0 * y for x, y in corners]))
    return mesh


@pytest.mark.parametrize("name", ["square.pvtu", "square.pvd", "square.vtu"])
def test_a_mesh_in_pieces_is_one_mesh(name, job, tmp_path, capsys):
    halves = triangle((0, 0), (1, 0), (1, 1)), triangle((0, 0), (1, 1), (0, 1))
    texts = [write_data(m, tmp_path / f"{i}").read_text() for i, m in enumerate(halves)]
    second = re.search("<Piece.*</Piece>", texts[1], re.S)[0]
    (tmp_path / "square.vtu").write_text(texts[0].replace("</Piece>", "</Piece>" + second))
    (tmp_path / "square.pvtu").write_text(
        '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>'
        '<PPointData><PDataArray type="Float64" Name="Field"/></PPointData>'
        '<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>'
        '<Piece Source="0.vtu"/><Piece Source="1.vtu"/></PUnstructuredGrid></VTKFile>'
    )
    (tmp_path / "square.pvd").write_text(
        '<VTKFile type="Collection"><Collection><DataSet timestep="0" file="square.pvtu"/>'
        "</Collection></VTKFile>"
    )
    job(tmp_path / name)
    assert capsys.readouterr().out == "Field: 2 nodes, 1 arc, 0 loops, 1 piece\n"
    job(tmp_path / name, "--no-join-seams")
    assert capsys.readouterr().out == "Field: 4 nodes, 2 arcs, 0 loops, 2 pieces\n"


def test_cgns_arrays_are_switched_on(job, tmp_path):
    # In a ParaView session, this writer is replaced by one that needs MPI.
    script = """
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from paraview.modules.vtkPVVTKExtensionsIOCGNSWriter import vtkCGNSWriter
reader, writer = vtkXMLUnstructuredGridReader(), vtkCGNSWriter()
reader.SetFileName("flow.vtu")
writer.SetFileName("flow.cgns")
writer.SetInputConnection(reader.GetOutputPort())
writer.Write()
"""
    write_data(tetrahedra(image_of(VALUES)), tmp_path / "flow")
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert scalars(job(tmp_path / "flow.cgns")) == list(TREE.nodes["Scalar"])


def test_a_gaussian_cube_has_its_grid_on_port_1(job, tmp_path):
    values = numpy.zeros((3, 3, 3))
    values[1, 1, 1] = 7
    header = "Title\nDensity\n 1 0 0 0\n 3 1 0 0\n 3 0 1 0\n 3 0 0 1\n 1 0 1 1 1\n"
    (tmp_path / "atom.cube").write_text(header + " ".join(map(str, values.ravel())) + "\n")
    assert scalars(job(tmp_path / "atom.cube"))[-1] == 7


def test_a_netcdf_variable_on_other_dimensions(job, tmp_path):
    with netcdf_file(tmp_path / "both.nc", "w") as file:
        for name, size in zip("zyx", VALUES.shape):
            file.createDimension(name, size)
        file.createVariable("volume", "d", tuple("zyx"))[:] = VALUES
        file.createVariable("plane", "d", tuple("yx"))[:] = VALUES[0]
    for name, values in (("volume", VALUES), ("plane", VALUES[0])):
        expected = isotopology.contour_tree(values).nodes["Scalar"]
        assert scalars(job(tmp_path / "both.nc", name)) == list(expected)


@pytest.mark.parametrize("name", ["STL", "OBJ", "PLY"])
def test_geometry_alone_takes_a_coordinate(name, job, tmp_path):
    sphere = vtk.vtkSphereSource()
    sphere.Update()
    path = tmp_path / f"sphere.{name.lower()}"
    write(getattr(vtk, f"vtk{name}Writer")(), sphere.GetOutput(), path)
    with pytest.raises(ValueError, match="--coordinate"):
        job(path)
    assert scalars(job(path, "--coordinate", "z")) == [-0.5, 0.5]


@pytest.mark.usefixtures("without_appended_data")
@pytest.mark.parametrize("root_is_appended", [False, True])
def test_blocks_with_appended_data_under_field_data(root_is_appended, job, tmp_path):
    blocks, writer = vtk.vtkMultiBlockDataSet(), vtk.vtkXMLMultiBlockDataWriter()
    blocks.SetBlock(0, image_of(VALUES))
    add(blocks.GetFieldData(), "Cycle", numpy.array([3]))
    if not root_is_appended:
        writer.SetDataModeToAscii()
    path = write(writer, blocks, tmp_path / "blocks.vtm")
    write(vtk.vtkXMLImageDataWriter(), image_of(VALUES), tmp_path / "blocks" / "blocks_0.vti")
    assert scalars(job(path)) == list(TREE.nodes["Scalar"])
    copy = xml_files.readable_copy(path, tmp_path).read_text()
    with open(re.search('file="(.*?)"', copy)[1]) as block:
        assert "Cycle" in copy and "AppendedData" not in copy + block.read()


@pytest.mark.usefixtures("without_appended_data")
def test_a_series_file_with_appended_steps(job, tmp_path):
    for step in range(2):
        write(vtk.vtkXMLImageDataWriter(), image_of(VALUES + step), tmp_path / f"{step}.vti")
    steps = [{"name": f"{step}.vti", "time": 0.5 * step} for step in range(2)]
    path = tmp_path / "all.vti.series"
    path.write_text(json.dumps({"file-series-version": "1.0", "files": steps}))
    assert scalars(job(path, "--time", 1)) == list(TREE.nodes["Scalar"] + 1)
    assert str(tmp_path / "0.vti") not in xml_files.readable_copy(path, tmp_path).read_text()


def test_appended_data_is_copied_only_if_this_paraview_fails_on_it(job, tmp_path):
    path = write(vtk.vtkXMLImageDataWriter(), image_of(VALUES), tmp_path / "appended.vti")
    reader = vtk.vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    opens = reader.GetOutput().GetNumberOfPoints() > 0
    assert (xml_files.readable_copy(path, tmp_path) == path) == opens
    assert scalars(job(path)) == list(TREE.nodes["Scalar"])


@pytest.mark.parametrize(
    "suffix",
    "vti vtm vtk stl obj png tif nc ex2 cgns npy npz vti.series nii fits mrc h5 nrrd mha".split(),
)
def test_a_file_of_garbage_is_named(suffix, job, tmp_path):
    (tmp_path / f"bad.{suffix}").write_text("garbage here\n" * 20)
    with pytest.raises(ValueError, match=rf"^Cannot read \S*bad\.{suffix}: .*again\.$") as fault:
        job(tmp_path / f"bad.{suffix}")
    assert "0x" not in str(fault.value) and ".cxx" not in str(fault.value)


@pytest.mark.parametrize("name", ["inline.vti", "appended.vti", "legacy.vtk", "array.npy"])
def test_a_file_that_is_cut_short_is_named(name, job, tmp_path):
    write_data(image_of(VALUES), tmp_path / "inline")
    write(vtk.vtkXMLImageDataWriter(), image_of(VALUES), tmp_path / "appended.vti")
    write(vtk.vtkDataSetWriter(), image_of(VALUES), tmp_path / "legacy.vtk")
    numpy.save(tmp_path / "array.npy", VALUES)
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:-400])
    with pytest.raises(ValueError, match="Cannot read"):
        job(tmp_path / name)


def test_other_files_without_a_field(job, tmp_path):
    (tmp_path / "rows.csv").write_text("a,b\n1,2\n")
    (tmp_path / "gone.pvd").write_text(
        '<VTKFile type="Collection"><Collection><DataSet file="0.vti"/></Collection></VTKFile>'
    )
    numpy.save(tmp_path / "waves.npy", numpy.zeros((2, 2), complex))
    (tmp_path / "sound.unknown").write_text("1 2 3")
    huge = write_data(image_of(VALUES), tmp_path / "huge")
    huge.write_text(huge.read_text().replace("0 5 0 4 0 3", "0 99999 0 99999 0 99999"))
    for name, words in {
        "rows.csv": "holds a table",
        "gone.pvd": "0.vti, which does not exist",
        "waves.npy": "no array of real numbers",
        "sound.unknown": "in a format that neither",
        "huge.vti": "claims 100000 x 100000 x 100000 values",
        "none.vti": "There is no file",
    }.items():
        with pytest.raises(ValueError, match=words):
            job(tmp_path / name)


@pytest.mark.parametrize("fill, text", [(1e35, "1e+35"), (-1e35, "-1e+35"), (-9999, "-9999.0")])
def test_a_fill_value_gets_a_hint_and_a_flag(fill, text, job, tmp_path, capsys):
    values = VALUES.astype("f4")
    values[0, 0, :2] = fill
    numpy.save(tmp_path / "filled.npy", values)
    job(tmp_path / "filled.npy")
    assert (f"{text} is taken for missing data" in capsys.readouterr().out) == (abs(fill) > 1e9)
    job(tmp_path / "filled.npy", "--no-detect-fill-value")
    assert f"give --fill-value {text}." in capsys.readouterr().err
    expected = isotopology.contour_tree(numpy.ma.masked_equal(values, numpy.float32(fill)))
    found = job(tmp_path / "filled.npy", "--fill-value", text)
    assert scalars(found) == list(expected.nodes["Scalar"])
    assert "--fill-value" not in capsys.readouterr().err


@pytest.mark.parametrize(
    "values", [[0, 0, 200], [0, 0, 1e12], [-9999, -9000, 0, 9000], 10.0 ** numpy.arange(30), [1e35]]
)
def test_ordinary_extremes_get_no_hint(values):
    assert notes.likely_fill_value(numpy.array(values)) is None


def test_input_flags_reach_the_filters(job, tmp_path):
    image = image_of(VALUES)
    add(image.GetPointData(), "V", numpy.outer(VALUES, [1, -1, 0]))
    path = write_data(image, tmp_path / "vectors")
    for arguments, values, properties in (
        (["V_Y"], -VALUES, {}),
        (["V", "--component", 1, "--threads", 1], -VALUES, {}),
        (["--periodic", "x", "z"], VALUES, {"periodic": [1, 0, 1]}),
        (["--periodic", 0, 1, 0], VALUES, {"periodic": [0, 1, 0]}),
    ):
        expected = isotopology.reeb_graph(values, **properties).nodes["Scalar"]
        assert scalars(job(path, *arguments, "--job", "reeb")) == list(expected)


@pytest.mark.parametrize("step", [2, -1])
def test_time_picks_a_step(step, job):
    expected = scalars(job(SPIRALS.with_name(f"spirals_{step % 4}.vti")))
    assert scalars(job(SPIRALS, "--time", step)) == expected != scalars(job(SPIRALS))


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["--time", 9], "--time is 9, but the file has 4 steps"),
        (["--job", "decimate", "--reduction", 2], "^--reduction is 2, but must be from 0 to 1"),
        (["--job", "decimate", "--periodic", "x"], "--periodic"),
        (["--job", "evolution", "--steps", 2, 1], "--steps"),
        (["--job", "evolution", "--first", -2, 1], "--first"),
        (["--threads", -1], "^--threads is -1"),
    ],
)
def test_errors_name_flags(arguments, words, job):
    with pytest.raises((ValueError, isotopology.FilterError), match=words):
        job(SPIRALS, *arguments)


def test_quoted_names_are_not_taken_for_properties():
    text = "The filter's array 'Periodic' needs MergePoints."
    assert messages.in_flags(text) == "The filter's array 'Periodic' needs --merge-points."


@pytest.mark.parametrize(
    "kind", ["image", "vtkMultiBlockDataSet", "vtkPartitionedDataSetCollection"]
)
def test_the_labels_and_the_branches_are_written(kind, job, tmp_path):
    data = image_of(VALUES)
    if kind != "image":
        group = vtk.vtkGroupDataSetsFilter()
        group.SetOutputType(vtk.vtkDataObjectTypes.GetTypeIdFromClassName(kind))
        data = piped(group, data)
    results = job(write_data(data, tmp_path / "input"))
    path = write_data(results["segmentation"], tmp_path / "labels")
    reader = simple.OpenDataFile(str(path))
    reader.UpdatePipeline()
    labels = labels_of(dataset_of(reader))
    assert list(labels["BranchId"]) == list(TREE.segmentation["BranchId"].ravel())
    with write_data(results["branches"], tmp_path / "branches").open() as file:
        heights = [float(row["Persistence"]) for row in csv.DictReader(file)]
    assert [heights[branch] for branch in TREE.arcs["BranchId"]] == list(TREE.arcs["Persistence"])


def test_the_matches_are_written_with_all_their_digits(job, tmp_path):
    matches = job(SPIRALS, "--job", "evolution")["matches"]
    written = numpy.loadtxt(write_data(matches, tmp_path / "ours"), delimiter=",", skiprows=1)
    for place, column in enumerate(written.T):
        assert (column == vtk_to_numpy(matches.GetColumn(place))).all()
    assert vtk_to_numpy(matches.GetColumn(0)).size > 0


def test_the_track_job_lists_the_events_that_it_counts(job, capsys):
    results = job(SPIRALS, *"--job track --steps 1 3 --features 4".split())
    catalog, events = (arrays_of(results[name].GetRowData()) for name in ("catalog", "events"))
    assert set(catalog["Step"]) == {1, 2, 3} and set(events["Step"]) <= {2, 3}
    assert f"{(events['Kind'] == 0).sum()} birth" in capsys.readouterr().out
