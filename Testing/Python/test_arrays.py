"""The NumPy functions against the filters, which read the same arrays as VTK datasets."""
import inspect
import os
import pickle
import signal
import threading
import time

import numpy
import pytest
import xarray
from numpy.testing import assert_allclose, assert_equal
from series import Series

import isotopology
from isotopology import contour_evolution, contour_tree, contours, find_features
from isotopology.datasets import dataset_of_variable
from isotopology.grids import Grid
from isotopology.running import configure, update
from isotopology.vtk_data import arrays_of, to_numpy

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}
FILTERS = {
    "contour_tree": "ContourTree",
    "reeb_graph": "ReebGraph",
    "critical_points": "CriticalPoints",
    "simplify": "SimplifyScalars",
    "contours": "FlexibleIsosurface",
    "decimate": "TopologyPreservingDecimation",
    "find_features": "FindFeatures",
    "track_features": "TrackFeatures",
    "contour_evolution": "ContourEvolution",
    "persistence": "PersistentHomology",
}


def drawn_array(seed):
    """With uneven steps, gaps and fill values, and on the globe in either order and with seams."""
    random = numpy.random.RandomState(seed)
    values = random.rand(*[4] * (seed % 2), 7, 9).astype(random.choice(["f4", "f8"]))
    for mark in (numpy.nan, 1e20):
        values.flat[random.randint(values.size, size=random.randint(3))] = mark
    kind, levels = seed // 2 % 5, {"level": [0, 1, 3, 7]} if seed % 2 else {}
    dims = (*levels, "lat", "lon")
    if kind == 0:
        return values
    longitudes = numpy.arange(9.0) * {1: numpy.arange(9), 2: 40}.get(kind, 45)
    if kind > 2 and seed % 3:
        values[..., -1] = values[..., 0]
    coords = {
        "lat": ("lat", numpy.linspace(-60, 60, 7), NORTH if kind > 1 else {}),
        "lon": ("lon", longitudes, EAST if kind > 1 else {}),
    }
    array = xarray.DataArray(values, {**levels, **coords}, dims)
    return array.transpose(..., "lon", "lat") if kind == 4 else array


def filtered(function, array, **properties):
    grid, algorithm = Grid(array, {}), getattr(isotopology, f"vtk{FILTERS[function]}Filter")()
    algorithm.SetInputDataObject(dataset_of_variable(grid.variable))
    algorithm.AddObserver("WarningEvent", lambda *_: None)
    update(configure(algorithm, {"Coordinates": int(grid.is_geographic), **properties}))
    return algorithm, grid


def assert_same_columns(found, expected, but=()):
    assert set(found) - set(but) == set(expected) - set(but)
    for name in set(found) - set(but):
        assert_allclose(found[name], expected[name], rtol=1e-6, atol=1e-9, err_msg=name)


@pytest.mark.parametrize("seed", range(30))
def test_each_function_agrees_with_its_filter(seed):
    array = drawn_array(seed)
    graph, grid = filtered("reeb_graph", array, MaximumBranches=9)
    tree, expected = isotopology.reeb_graph(array, MaximumBranches=9), isotopology.Tree.of(graph)
    assert_same_columns(tree.nodes, expected.nodes)
    assert_same_columns(tree.arcs, expected.arcs)
    assert_equal(tree.segmentation["BranchId"].ravel(), expected.segmentation["BranchId"])
    for rule in ("Corners", "Faces"):
        settings = {"NumberOfFeatures": 0, "Connectivity": rule, "Region": "Basin"}
        finder, _ = filtered("find_features", array, **settings)
        found, catalog = find_features(array, **settings), finder.GetCatalog().GetRowData()
        vectors = ("PeakPosition", "Centroid", "Bounds", "Axes")
        assert_same_columns(found.catalog, arrays_of(catalog), but=vectors)
        assert_allclose(
            found.catalog["Centroid"], grid.in_axis_order(arrays_of(catalog)["Centroid"]), 1e-6
        )
        labels = arrays_of(finder.GetLabels().GetPointData())["FeatureId"]
        assert_equal(numpy.ravel(found.labels), labels)
    surfaces = filtered("contours", array, Isovalue=0.6)[0].GetOutput()
    assert_same_columns(contours(array, 0.6).cell_arrays, arrays_of(surfaces.GetCellData()))
    flat = filtered("simplify", array, SimplifyThreshold=0.3)[0].GetOutput().GetPointData()
    assert_equal(numpy.ravel(isotopology.simplify(array, 0.3)), to_numpy(flat.GetScalars()))
    pairs = arrays_of(filtered("persistence", array)[0].GetDiagram().GetRowData())
    places = ("BirthPosition", "DeathPosition")
    assert_same_columns(isotopology.persistence(array).pairs, pairs, but=places)
    small = filtered("decimate", array, TargetReduction=1)[0].GetOutput()
    assert_equal(
        isotopology.decimate(array, TargetReduction=1).point_arrays["OriginalPointId"],
        arrays_of(small.GetPointData())["OriginalPointId"],
    )


@pytest.mark.parametrize("follow", ["Contours", "RegionsAbove"])
@pytest.mark.parametrize("seed", range(4))
def test_the_time_query_agrees_with_its_filter(seed, follow):
    steps = numpy.random.RandomState(seed).rand(3, 6, 7)
    steps.flat[[50, 60][:seed]] = numpy.nan
    source = Series([dataset_of_variable(Grid(step, {}).variable) for step in steps])
    query = configure(isotopology.vtkContourEvolutionFilter(), {"Follow": follow})
    query.AddObserver("WarningEvent", lambda *_: None)
    query.SetInputConnection(source.GetOutputPort())
    update(query)
    found = contour_evolution(steps, Follow=follow)
    assert_same_columns(found.matches, arrays_of(query.GetOutputDataObject(1).GetRowData()))
    tracks = arrays_of(query.GetOutputDataObject(2).GetPointData())
    assert_same_columns(found.tracks, tracks, but=["Position"])


def test_a_drop_divides(tmp_path):
    y, x = numpy.indices((21, 41))
    steps = [9 - numpy.hypot(y - 10, abs(x - 20) - apart) for apart in (0, 4, 8)]
    asked = {"PiecesAtFirst": (1, 1), "PiecesAtLast": (2, 2), "AvoidBoundary": True}
    found = contour_evolution(steps, **asked, IndexDirectory=tmp_path)
    assert found.matches["LowScalar"][0] == 1 and list(tmp_path.iterdir())
    assert_allclose(sorted(found.tracks["Position"][-2:].tolist()), [[10, 12], [10, 28]], atol=1)
    assert len(contour_evolution(steps, **asked, Box=(0, 20, 0, 40))) == 0


def test_contours_of_a_sphere():
    distance = numpy.linalg.norm(numpy.indices((21, 21, 21)).T - (10, 9, 8), axis=-1).T
    sphere = contours(-distance, -6.01, spacing=2)
    assert_allclose(numpy.linalg.norm(sphere.points - (20, 18, 16), axis=1), 12, rtol=0.02)
    volume = numpy.linalg.det(sphere.points[sphere.cells]).sum() / 6
    assert volume == pytest.approx(4 / 3 * numpy.pi * 12**3, rel=0.03)
    assert ((sphere.points - (20, 18, 16)) * sphere.point_arrays["Normals"]).sum(axis=1).min() > 11
    assert set(contours(-distance, Branches=[0]).cell_arrays["BranchId"]) == {0}


@pytest.mark.parametrize("function", FILTERS)
def test_the_keywords_have_the_defaults_of_the_filter(function):
    algorithm = getattr(isotopology, f"vtk{FILTERS[function]}Filter")()
    for name, keyword in inspect.signature(getattr(isotopology, function)).parameters.items():
        if name[0].isupper() and keyword.default is not None:
            default = getattr(algorithm, "Get" + name)()
            choices = algorithm.GetPropertyChoices(name)
            assert keyword.default == (choices[default] if choices else default), name


def test_other_threads_run_during_a_call_and_ctrl_c_stops_it():
    values = numpy.random.RandomState(0).rand(120, 120, 120)

    def interrupt():
        time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt) as stop:
        isotopology.decimate(values, TargetReduction=1)
    assert "_core.decimate" in str(stop.traceback[-1])


@pytest.mark.filterwarnings("error")
def test_a_warning_names_the_callers_line():
    with pytest.warns(RuntimeWarning, match="form 1 loop") as caught:
        contour_tree([0, 2, 1, 3], periodic=True)
    assert caught[0].filename == __file__


def test_plots_and_notebook_tables_keep_a_name_as_text():
    from matplotlib.figure import Figure

    y, x = numpy.indices((20, 30))
    steps = [numpy.exp(-((x - 9 - t) ** 2 + (y - 8) ** 2) / 9) for t in range(3)]
    array = xarray.DataArray(steps[0], dims=("y", "x"), name=r"<b>$\bad$")
    found = find_features(array)
    tracks = isotopology.track_features(steps)
    for result in (found, pickle.loads(pickle.dumps(found)), contour_tree(array), tracks):
        ax = result.plot(Figure().subplots())
        ax.figure.draw_without_rendering()
        assert "0" in [text.get_text() for text in ax.texts]
        assert "<table>" in result._repr_html_() and "<b>" not in result._repr_html_()
