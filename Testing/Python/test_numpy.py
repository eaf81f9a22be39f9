"""The NumPy functions: axis order, gaps, xarray, memory, Ctrl-C, and agreement with other tools."""
import itertools
import os
import signal

import gudhi
import numpy
import pytest
import xarray
from numpy.testing import assert_allclose, assert_equal
from skimage.measure import regionprops
from skimage.morphology import h_maxima
from skimage.segmentation import watershed

import isotopology
from isotopology import contour_tree, critical_points, decimate, find_features, reeb_graph, simplify
from isotopology.datasets import image_of
from isotopology.grids import Grid

NOISE = numpy.random.RandomState(0).rand(9, 10, 11)

# The moves to a grid point's neighbours, in NumPy's axis order.
MOVES = [
    (sign * z, sign * y, -sign * x)
    for z, y, x in itertools.product((0, 1), repeat=3)
    for sign in (1, -1)
    if z or y or x
]


def blob(shape, center, radius=3):
    offsets = numpy.indices(shape).T - center
    return (1 - (offsets**2).sum(axis=-1) / radius**2).T


def test_the_pairs_are_those_of_gudhi():
    tree, ids = gudhi.SimplexTree(), numpy.arange(NOISE.size).reshape(NOISE.shape)
    for place in numpy.ndindex(NOISE.shape):
        tree.insert([ids[place]], -NOISE[place])
    for place, move in itertools.product(numpy.ndindex(NOISE.shape), MOVES):
        other = tuple(numpy.add(place, move))
        if all(0 <= i < size for i, size in zip(other, NOISE.shape)):
            tree.insert([ids[place], ids[other]], -min(NOISE[place], NOISE[other]))
    pairs = [(-born, max(-dies, NOISE.min())) for d, (born, dies) in tree.persistence() if not d]
    catalog = find_features(NOISE, NumberOfFeatures=0, Connectivity="Simplicial").catalog
    assert sorted(zip(catalog["PeakValue"], catalog["SaddleValue"])) == sorted(pairs)


def test_cores_are_the_leaves_of_astrodendro():
    found = find_features(NOISE, NumberOfFeatures=0, Floor=0.6, Connectivity="Faces")
    leaves = pytest.importorskip("astrodendro").Dendrogram.compute(NOISE, min_value=0.6).leaves
    assert len(leaves) == len(found) > 50
    for leaf in leaves:
        assert_equal(found.labels == found.labels[leaf.get_peak()[0]], leaf.get_mask())


def test_peaks_basins_and_measures_are_those_of_scikit_image():
    values = numpy.pad(NOISE, 1)
    found = find_features(values, MinimumPersistence=0.05, Floor=0.1)
    peaks = h_maxima(numpy.maximum(values, 0.1), 0.05) > 0
    assert sorted(found.catalog["PeakVertex"]) == list(numpy.flatnonzero(peaks))
    found = find_features(values, NumberOfFeatures=0, Floor=0.1, Region="Basin")
    markers = numpy.zeros_like(found.labels)
    markers.flat[found.catalog["PeakVertex"]] = found.catalog["FeatureId"] + 1
    assert_equal(found.labels + 1, watershed(-values, markers, 3, mask=values > 0.1))
    for row, region in enumerate(regionprops(found.labels + 1, values)):
        own = {name: column[row] for name, column in found.catalog.items()}
        assert own["Volume"] == region.area
        assert_allclose(own["Centroid"], region.centroid)
        assert_allclose(own["Field_Mean"], region.intensity_mean)
        assert_allclose(own["Axes"][0], region.axis_major_length, atol=1e-6)


def test_everything_is_in_the_arrays_axis_order():
    values = blob((9, 12, 15), (4, 5, 8))
    where = {"spacing": (2, 3, 0.5), "origin": (10, 20, 30)}
    found = find_features(values, Floor=0, statistics={"One": 1}, surfaces=True, **where)
    assert_allclose(found.catalog["Centroid"], [[18, 35, 34]])
    assert_allclose(found.catalog["Bounds"], [[14, 22, 29, 41, 33, 35]])
    assert found.catalog["One_Integral"] == found.catalog["Volume"] == 3 * (values > 0).sum()
    assert_equal(found.labels == 0, values > 0)
    corners = found.surfaces.points[found.surfaces.cells]
    assert_allclose(numpy.linalg.det(corners).sum() / 6, found.catalog["Volume"], rtol=0.1)
    assert_allclose(critical_points(values, **where)["Position"][-1], [18, 35, 34])
    assert_allclose(contour_tree(values, **where).arcs["Volume"].sum(), 16 * 33 * 7)
    assert_allclose(decimate(values, **where).points.max(axis=0), [26, 53, 37])


def test_periodic_is_in_the_arrays_order():
    values = numpy.roll(blob((12, 15), (6, 7)), 6, axis=0)
    counts = [len(find_features(values, Floor=0, periodic=p)) for p in ((1, 0), (0, 1), True)]
    assert counts == [1, 2, 1]
    with pytest.raises(TypeError, match="Periodic"):
        find_features(values, Periodic=(0, 1, 0))


@pytest.mark.parametrize(
    "function",
    [
        lambda *a, **k: find_features(*a, NumberOfFeatures=20, **k).labels,
        lambda *a, **k: reeb_graph(*a, **k).segmentation,
        lambda *a, **k: decimate(*a, **k).cells,
        lambda *a, **k: numpy.asarray(simplify(*a, 0.3, **k))[:, 2:],
        critical_points,
    ],
)
def test_a_mask_is_a_gap_as_nan_is(function):
    values, kept = NOISE[0], numpy.arange(11) > 1
    expected = function(numpy.where(kept, values, numpy.nan))
    assert_equal(function(values, mask=kept), expected)
    assert_equal(function(numpy.ma.array(values, mask=numpy.tile(~kept, (10, 1)))), expected)


def test_simplify_gives_a_new_array():
    values = NOISE.copy()
    flat = simplify(values, 0.3)
    assert 0 < abs(flat - NOISE).max() <= 0.3
    left = find_features(flat, NumberOfFeatures=0, Connectivity="Simplicial")
    assert left.catalog["Persistence"].min() >= 0.3 - 1e-9
    assert not numpy.shares_memory(simplify(values), values) and (values == NOISE).all()


def test_more_than_three_axes():
    values = numpy.maximum(blob((7,) * 4, (1, 2, 2, 2), 2), blob((7,) * 4, (5, 4, 4, 4), 2))
    found = find_features(values, Floor=0, spacing=(2, 1, 1, 1))
    # Of each blob's 65 points, 19 are on the boundary and have half a cell.
    assert list(found.catalog["Volume"]) == [111, 111] and found.labels.shape == values.shape
    assert (contour_tree(values, TreeType="Split").nodes["Scalar"] == 1).sum() == 2


def test_a_contiguous_array_is_not_copied_and_any_other_works():
    for values in (NOISE, NOISE > 0.5, xarray.DataArray(NOISE), numpy.ma.masked_less(NOISE, 0.1)):
        seen = Grid(values, {}).values
        assert numpy.shares_memory(seen, numpy.asarray(values))
    frozen = NOISE.copy()
    frozen.flags.writeable = False
    for values in (frozen, numpy.asfortranarray(NOISE), NOISE.astype(">f8"), NOISE.tolist()):
        found, expected = (find_features(given, NumberOfFeatures=20) for given in (values, NOISE))
        assert_equal(found.catalog, expected.catalog)


def test_a_data_array_brings_its_name_and_coordinates():
    coords = {"lat": 60 - 2.0 * numpy.arange(9), "lon": numpy.arange(12) ** 2}
    values = xarray.DataArray(blob((9, 12), (4, 5)), coords, ("lat", "lon"), "rain")
    found = find_features(values, Floor=0, mask=values.lat > 45)
    assert_equal(found.catalog["PeakPosition"], [[52, 25]])
    assert found.labels.sel(lat=52, lon=25) == 0 and "rain_Mean" in found.catalog


def test_results_print_briefly_and_become_pandas_tables():
    found, tree = find_features(NOISE, NumberOfFeatures=20), contour_tree(NOISE)
    assert repr(found).startswith("20 features in 9 x 10 x 11 points")
    assert repr(find_features(NOISE, Floor=2)).startswith("0 features in 9 x 10 x 11 points: 0 of")
    for result in (found, found.catalog, tree, tree.arcs, decimate(NOISE[0])):
        assert len(repr(result)) < 800 and "array(" not in repr(result)
    assert_equal(found.to_pandas()["Centroid_2"].values, found.catalog["Centroid"][:, 2])
    assert len(tree.arcs.to_pandas()) == tree.arcs.row_count


@pytest.mark.parametrize(
    "keywords, words",
    [
        ({"spacing": (1, 2)}, "spacing has 2 entries"),
        ({"spacing": 0}, "all rise or all fall"),
        ({"periodic": (0, 2, 1)}, "True or False"),
        ({"mask": numpy.ones(4)}, "mask has the shape"),
        ({"statistics": {"Field": NOISE}}, "taken"),
        ({"statistics": {"Z": 1j * NOISE}}, "real numbers"),
        ({"Region": "Hull"}, "Core, Basin"),
    ],
)
def test_bad_arguments_are_named(keywords, words):
    with pytest.raises(ValueError, match=words):
        find_features(NOISE, **keywords)


def test_ctrl_c_stops_a_long_call():
    tree, progress = isotopology.vtkContourTreeFilter(), []
    tree.SetInputDataObject(image_of(numpy.random.RandomState(0).rand(60, 60, 60)))
    tree.AddObserver("ProgressEvent", lambda *_: progress.append(tree.GetProgress()))
    tree.AddObserver("StartEvent", lambda *_: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        isotopology.Tree.of(tree)
    assert max(progress[:-1]) < 0.1
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
