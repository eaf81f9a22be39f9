"""Decimation's errors, its cell arrays, and its stored hierarchy."""
import numpy
import pytest
import vtk
from helpers import (
    DATA,
    ROOT,
    add,
    assert_refused,
    cells,
    messages,
    needs_data,
    output,
    piped,
    points,
    simple,
    source,
    vtk_to_numpy,
)

from isotopology import fields, flags, jobs
from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of
from isotopology.writing import write_data

SAMPLE = ROOT / "Testing" / "Baseline" / "HierarchyVersion1.vtu"


def waves(size=9):
    x, y, z = numpy.indices((size,) * 3)
    return image_of(numpy.sin(0.5 * x + 1) * numpy.cos(0.4 * y) + 0.3 * z + 0.01 * (x + z) * z)


def decimated(data, **properties):
    data = source(data) if isinstance(data, vtk.vtkDataObject) else data
    return simple.TopologyPreservingDecimation(Input=data, **{"Scalars": "Field", **properties})


def report(proxy):
    return {name: values[0] for name, values in arrays_of(output(proxy).GetFieldData()).items()}


def simplices(proxy):
    corners = vtk_to_numpy(output(proxy).GetCells().GetConnectivityArray())
    return points(proxy)["OriginalPointId"][corners].reshape(-1, 4).tolist()


def probed_errors(data, mesh, array):
    """The RMS and the largest error, by VTK's probe, at the points of `data` that `mesh` covers."""
    probe = vtk.vtkProbeFilter()
    probe.SetSourceData(mesh)
    probe.SetCellLocatorPrototype(vtk.vtkStaticCellLocator())
    found = arrays_of(piped(probe, data).GetPointData())
    errors = abs(found[array] - arrays_of(data.GetPointData())[array])
    errors = errors[found["vtkValidPointMask"] > 0]
    return numpy.sqrt((errors**2).mean()), errors.max()


def volumes(mesh):
    return arrays_of(piped(vtk.vtkCellSizeFilter(), mesh).GetCellData())["Volume"]


@pytest.mark.parametrize("metric", ["EdgeLength", "ScalarDifference", "Combined", "FieldError"])
def test_every_metric_reports_the_errors_that_a_probe_finds(metric):
    mesh = piped(vtk.vtkDataSetTriangleFilter(), waves())
    proxy = decimated(mesh, ErrorMetric=metric, TargetReduction=0.4)
    errors = [report(proxy)[name] for name in ("RmsFieldError", "LargestFieldError")]
    assert errors == pytest.approx(probed_errors(mesh, output(proxy), "Field"), rel=1e-3)
    proxy.UpdatePropertyInformation()
    assert [proxy.GetPropertyValue(f"{kind}FieldError") for kind in ("Rms", "Largest")] == errors


def test_the_defaults():
    proxy = decimated(waves())
    assert (proxy.ErrorMetric, proxy.TargetReduction) == ("FieldError", -1)


def test_the_command_prints_the_error_as_a_share_of_the_range(tmp_path, capsys):
    options = flags.parse([str(write_data(waves(), tmp_path / "waves")), "--job", "decimate"])
    jobs.decimation_job(fields.open_field(options, tmp_path), options)
    found = report(decimated(waves(), ErrorMetric="FieldError"))
    error = found["LargestFieldError"]
    share = error / numpy.ptp(points(source(waves()))["Field"])
    expected = f"largest {error:.3g} ({share:.2%} of the range)"
    assert expected in capsys.readouterr().out


# vtkUnstructuredGridQuadricDecimation's RMS and largest error in percent of the range, at half and
# at a fifth of the cells. Utilities/plot_decimation.py measures them.
@needs_data
@pytest.mark.parametrize(
    "name, array, half, fifth",
    [
        ("comb.vtu", "Density", (0.164, 1.96), (0.509, 5.88)),
        ("blunt.vtu", "Density", (0.112, 1.63), (0.322, 2.86)),
        ("post.vtu", "StagnationEnergy", (0.0539, 1.76), (0.253, 8.92)),
    ],
)
def test_field_error_beats_quadric_decimation(name, array, half, fifth):
    data = simple.OpenDataFile(str(DATA / name))
    percent = numpy.ptp(points(data)[array]) / 100
    proxy = decimated(data, Scalars=array, JoinSeams=0)
    for reduction, rms, largest in ((0.5, half[0] / 2, half[1]), (0.8, *fifth)):
        proxy.TargetReduction = reduction
        found = report(proxy)
        assert found["Reduction"] >= reduction
        assert found["RmsFieldError"] <= rms * percent
        assert found["LargestFieldError"] <= largest * percent


@pytest.mark.parametrize("reduction", [0, 0.4])
def test_a_cell_keeps_its_values(reduction):
    mesh = piped(vtk.vtkDataSetTriangleFilter(), waves())
    add(mesh.GetCellData(), "Number", numpy.arange(mesh.GetNumberOfCells()))
    proxy = decimated(mesh, TargetReduction=reduction)
    before = vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4)
    before = before[cells(proxy)["Number"]]
    stayed = numpy.isin(before, points(proxy)["OriginalPointId"])
    assert stayed.all() == (reduction == 0)
    assert (numpy.array(simplices(proxy)) == before)[stayed].all()


def test_a_field_from_cells_keeps_its_cell_array_under_another_name():
    image = waves()
    add(image.GetCellData(), "Heat", numpy.arange(512.0))
    proxy = decimated(image, Scalars=["CELLS", "Heat"], CellValues="Averaged", TargetReduction=0)
    assert "Heat" in points(proxy) and "Heat" not in cells(proxy)
    assert sorted(cells(proxy)["Heat_Cells"]) == list(numpy.repeat(numpy.arange(512), 6))


def test_materials_do_not_mix():
    image = waves()
    add(image.GetCellData(), "Material", (numpy.arange(512) % 8 < 3).astype(numpy.int32))

    def volume(**properties):
        proxy = decimated(image, ErrorMetric="FieldError", **properties)
        assert report(proxy)["Reduction"] > 0.3
        return volumes(output(proxy)) @ cells(proxy)["Material"]

    assert volume(Materials="Material") == pytest.approx(192)
    assert volume() != pytest.approx(192)
    assert_refused(decimated(image, Materials="Field"), "no such cell array")


def test_blocks_do_not_mix():
    blocks = vtk.vtkMultiBlockDataSet()
    for number, (first, last) in enumerate([(0, 3), (3, 8)]):
        part = vtk.vtkExtractVOI()
        part.SetVOI(first, last, 0, 8, 0, 8)
        block = piped(part, waves())
        add(block.GetCellData(), "Block", numpy.full(block.GetNumberOfCells(), number))
        blocks.SetBlock(number, block)
    proxy = decimated(blocks)
    assert report(proxy)["Reduction"] > 0.3
    assert volumes(output(proxy)) @ cells(proxy)["Block"] == pytest.approx(320)


def hierarchy_of(data, **properties):
    copy = vtk.vtkUnstructuredGrid()
    proxy = decimated(data, **{"ErrorMetric": "FieldError", **properties}, OutputHierarchy=1)
    copy.DeepCopy(output(proxy))
    return copy


@pytest.mark.parametrize(
    "writer, form, name",
    [
        (vtk.vtkXMLUnstructuredGridWriter, "SetDataModeToBinary", "mesh.vtu"),
        (vtk.vtkXMLUnstructuredGridWriter, "SetDataModeToAscii", "mesh.vtu"),
        (vtk.vtkUnstructuredGridWriter, "SetFileTypeToBinary", "mesh.vtk"),
        (vtk.vtkUnstructuredGridWriter, "SetFileTypeToASCII", "mesh.vtk"),
    ],
)
def test_a_saved_hierarchy_replays_to_any_level(writer, form, name, tmp_path):
    saver = writer()
    getattr(saver, form)()
    saver.SetInputData(hierarchy_of(waves()))
    saver.SetFileName(str(tmp_path / name))
    saver.Write()
    saved = simple.OpenDataFile(str(tmp_path / name))
    for level in ({"TargetReduction": 0.3}, {"Tolerance": 0.03}, {"TargetReduction": 1}):
        replayed = decimated(saved, **level)
        searched = decimated(waves(), ErrorMetric="FieldError", **level)
        assert simplices(replayed) == simplices(searched)
        assert report(replayed)["RmsFieldError"] == pytest.approx(report(searched)["RmsFieldError"])
        assert report(replayed)["RefusedFoldOver"] == 0 < report(searched)["RefusedFoldOver"]
        assert "CollapseOrder" not in points(replayed)


def test_floats_survive_a_text_file(tmp_path):
    values = 1000 + vtk_to_numpy(waves().GetPointData().GetScalars()).reshape(9, 9, 9) / 100
    image = image_of(values.astype(numpy.float32))
    saver = vtk.vtkUnstructuredGridWriter()
    saver.SetInputData(hierarchy_of(image))
    saver.SetFileName(str(tmp_path / "mesh.vtk"))
    saver.Write()
    replayed, searched = (
        points(decimated(data, TargetReduction=1))["Field"]
        for data in (simple.OpenDataFile(str(tmp_path / "mesh.vtk")), image)
    )
    assert replayed.dtype == numpy.float32 and list(replayed) == list(searched)


def test_the_hierarchy_of_merged_points_and_gaps_replays():
    image = waves()
    vtk_to_numpy(image.GetPointData().GetArray("Field"))[100] = numpy.nan
    apart = vtk.vtkShrinkFilter()
    apart.SetShrinkFactor(1)
    mesh = piped(apart, image)
    replayed = decimated(hierarchy_of(mesh), TargetReduction=1)
    assert simplices(replayed) == simplices(decimated(mesh, TargetReduction=1))


@pytest.mark.parametrize(
    "name, words",
    [
        ("Field", "does not fit the field"),
        ("Points", "does not fit the mesh"),
        ("CollapseTarget", "does not fit the mesh"),
        ("CollapseError", "is damaged"),
        ("HierarchyVersion", "has version 2"),
    ],
)
def test_a_changed_hierarchy_is_refused(name, words):
    mesh = hierarchy_of(waves())
    array = mesh.GetPointData().GetArray(name) or mesh.GetFieldData().GetArray(name)
    vtk_to_numpy(array or mesh.GetPoints().GetData())[0] += 1
    assert_refused(decimated(mesh), words)
    assert report(decimated(mesh, UseHierarchy=0))["Reduction"] > 0.3


def test_a_hierarchy_gives_no_less_than_the_properties_promise():
    image = waves()
    add(image.GetCellData(), "Material", numpy.arange(512) // 256)
    mesh = hierarchy_of(image)
    assert 0 < report(decimated(mesh, MaximumFieldError=0.02))["LargestFieldError"] <= 0.02
    assert_refused(decimated(mesh, Materials="Material"), "interfaces")
    by_length = hierarchy_of(image, ErrorMetric="EdgeLength")
    assert 0 < report(decimated(by_length, MaximumFieldError=0.2))["LargestFieldError"] <= 0.2
    unsafe = decimated(hierarchy_of(image, PreserveTopology=0))
    with messages(unsafe) as found:
        unsafe.UpdatePipeline()
    assert len(found) == 1 and "PreserveTopology" in found[0]
    mesh.GetFieldData().RemoveArray("HierarchySums")
    assert_refused(decimated(mesh), "incomplete")


@pytest.mark.parametrize("scale", [1, 1 + 1e-6])
def test_the_sample_of_version_1_replays(scale):
    """Users have stored such files, so the sample is never made anew."""
    mesh = vtk.vtkUnstructuredGrid()
    mesh.DeepCopy(output(simple.OpenDataFile(str(SAMPLE))))
    stored = arrays_of(mesh.GetPointData())
    vtk_to_numpy(mesh.GetPointData().GetArray("Field"))[:] *= scale
    for tolerance in (0.02, 0.05, 1):
        expected = (stored["CollapseOrder"] < 0) | (stored["CollapseError"] > tolerance)
        left = points(decimated(mesh, Tolerance=tolerance))["OriginalPointId"]
        assert list(left) == list(numpy.flatnonzero(expected)) and not expected.all()


def test_a_stored_hierarchy_with_an_open_seam_replays():
    """Release 151dd37 made the sample, which is never made anew."""
    stored = simple.OpenDataFile(str(SAMPLE.with_name("HierarchyWithSeam.vtu")))
    mesh = output(decimated(stored, TargetReduction=1))
    assert (mesh.GetNumberOfCells(), mesh.GetNumberOfPoints()) == (266, 116)
    error = report(decimated(stored))["LargestFieldError"]
    assert error <= numpy.ptp(points(stored)["Field"]) / 100
