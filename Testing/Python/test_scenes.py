"""Features and tracks with no settings, on scenes whose answer is built in."""
import math
import pickle

import numpy
import pytest
import vtk
from numpy.testing import assert_allclose, assert_equal
from scipy import ndimage

import isotopology
from isotopology import find_features, track_features
from isotopology.datasets import image_of
from isotopology.running import configure
from isotopology.vtk_data import arrays_of

HALF_WIDTH = math.sqrt(2 * math.log(2))


def gaussian(shape, center, sigma):
    places = numpy.ogrid[tuple(slice(count) for count in shape)]
    return numpy.exp(-sum((x - c) ** 2 for x, c in zip(places, center)) / (2 * sigma**2))


def noisy(steps, random, level):
    return numpy.array(steps) + level * random.randn(*numpy.shape(steps))


def same_partition(a, b):
    pairs = set(zip(a.ravel(), b.ravel()))
    return len(pairs) == len(numpy.unique(a)) == len(numpy.unique(b))


def is_scene_right(seed, dimension):
    """Blobs in lanes of their own. One more may be born, and one may die."""
    random = numpy.random.RandomState(seed)
    shape = (120, 100) if dimension == 2 else (90, 56, 32)
    lanes, count = range(15, shape[0], 30), 6
    starts = [[lane, random.uniform(15, 20), random.uniform(14, 18)][:dimension] for lane in lanes]
    starts = starts + random.uniform(-1, 1, (len(lanes), dimension))
    speeds = numpy.outer(random.uniform(0, 3, len(lanes)), numpy.eye(dimension)[1])
    sigmas, heights = random.uniform(2.5, 5, len(lanes)), random.uniform(0.6, 1, len(lanes))
    lives = [range(random.choice([0, 2]), count), range(random.choice([4, count]))]
    lives += [range(count)] * (len(lanes) - 2)
    background = random.uniform(-5, 5) + numpy.linspace(0, random.uniform(0, 0.05), shape[-1])
    steps = [
        background
        + sum(
            heights[b] * gaussian(shape, starts[b] + t * speeds[b], sigmas[b])
            for b in range(len(lanes))
            if t in lives[b]
        )
        for t in range(count)
    ]
    tracks = track_features(noisy(steps, random, random.uniform(0, 0.02)))
    events = [(2, "birth")] * (0 not in lives[0]) + [(4, "death")] * (5 not in lives[1])
    catalog = tracks.catalog
    if list(zip(tracks.events["Step"], tracks.events["Event"])) != events:
        return False
    blobs = (catalog["Centroid"][:, 0] // 30).astype(int)
    centers = starts[blobs] + catalog["Step"][:, None] * speeds[blobs]
    widths = HALF_WIDTH * sigmas[blobs]
    volumes = math.pi * widths**2 if dimension == 2 else 4 / 3 * math.pi * widths**3
    return (
        len(tracks) == len(lanes)
        and catalog.row_count == sum(map(len, lives))
        and abs(catalog["Centroid"] - centers).max() < 0.5
        and abs(catalog["Volume"] / volumes - 1).max() < 0.15
    )


@pytest.mark.parametrize("dimension", [2, 3])
def test_drawn_scenes_are_right(dimension):
    assert sum(is_scene_right(seed, dimension) for seed in range(100)) >= 95


def test_a_moving_blob_has_its_velocity():
    tracks = track_features([gaussian((40, 80), (20, 15 + 2 * t), 4) for t in range(10)])
    assert_allclose(tracks.catalog["Velocity"], [[0, 2]] * 10, atol=0.01)


@pytest.mark.parametrize("radius", [6, 15])
def test_a_ball_is_its_own_region(radius):
    ball = gaussian((32,) * 3, (16,) * 3, radius) > math.exp(-0.5)
    assert_equal(find_features(ball).labels == 0, ball)


@pytest.mark.parametrize("shape", [(3000,), (80, 80), (30, 30, 30)])
def test_an_empty_frame_has_no_feature(shape):
    assert len(find_features(numpy.zeros(shape))) == 0
    assert len(find_features(numpy.random.RandomState(0).randn(*shape))) == 0


def test_a_hot_pixel_hides_no_blob():
    image = gaussian((60, 60), (15, 15), 4) + gaussian((60, 60), (40, 40), 4)
    image[5, 50], image[50, 5] = 1e4, -1e4
    assert_equal(find_features(image).catalog["PeakPosition"][1:], [[40, 40], [15, 15]])


@pytest.mark.parametrize("region", ["Automatic", "Core", "Basin"])
def test_blobs_side_by_side_have_no_event(region):
    steps = [sum(gaussian((40, 90), (y, 15 + 2 * t), 4) for y in (14, 26)) for t in range(25)]
    tracks = track_features(steps, Region=region)
    assert len(tracks) == 2 and tracks.events.row_count == 0


def test_a_blob_that_parts_splits_once_and_merges_once():
    steps = [sum(gaussian((40, 80), (20, 40 + s * t), 4) for s in (-1, 1)) for t in range(14)]
    for seed in range(40):
        series = noisy(steps, numpy.random.RandomState(seed), 0.02)
        assert list(track_features(series).events["Event"]) == ["split"]
        assert list(track_features(series[::-1]).events["Event"]) == ["merge"]


def test_thirty_blobs_that_pulse_have_thirty_tracks():
    blobs = [gaussian((80, 96), (8 + 16 * (b // 6), 8 + 16 * (b % 6)), 2.5) for b in range(30)]
    steps = [sum((1 + 0.4 * math.sin(t + b)) * blobs[b] for b in range(30)) for t in range(12)]
    tracks = track_features(steps)
    assert len(tracks) == 30 and tracks.events.row_count == 0


def test_a_peak_that_hovers_is_born_once_and_one_threshold_serves_all_steps():
    strong, faint = gaussian((40, 80), (20, 20), 3), gaussian((40, 80), (20, 60), 3)
    steps = [0 * strong, 0.01 * faint] + [strong + (0.06, 0.04)[t % 2] * faint for t in range(8)]
    tracks = track_features(steps)
    assert tracks.threshold == pytest.approx(0.05)
    assert list(zip(tracks.events["Step"], tracks.events["Event"])) == [(2, "birth")] * 2
    assert tracks.labels(3)[20, 60] == 1


def test_a_peak_that_hovers_about_the_users_threshold_keeps_its_track_and_is_not_listed_below_it():
    strong = gaussian((40, 80), (20, 20), 3)
    heights = (0.55, 0.45, 0.42, 0.55, 0.45, 0.55, 0.1, 0.55)
    steps = [strong + h * gaussian((40, 80), (20, 55 + t), 3) for t, h in enumerate(heights)]
    tracks = track_features(steps, MinimumPersistence=0.5)
    assert tracks.catalog["Persistence"].min() >= 0.5
    assert list(tracks.catalog["Step"][tracks.catalog["TrackId"] == 1]) == [0, 3, 5]
    assert list(zip(tracks.events["Step"], tracks.events["Event"])) == [(6, "death"), (7, "birth")]


def test_a_track_may_miss_steps():
    steps = [(t not in (3, 4)) * gaussian((30, 90), (15, 10 + 4 * t), 3) for t in range(9)]
    assert [len(track_features(steps, MaximumGap=gap)) for gap in (0, 1, 2)] == [2, 2, 1]
    tracks = track_features(steps, MaximumGap=2)
    assert tracks.events.row_count == 0
    assert_allclose(tracks.catalog["Velocity"], [[0, 4]] * 7, atol=0.01)


def test_the_recipe_for_tobac_gives_its_cells():
    """The figures are from tobac 1.6.2, with threshold 1, no smoothing, d_max 8 and memory 1."""
    rain = [
        10 * gaussian((50, 90), (12.2, 15.1 + 3 * t), 3)
        + 8 * (t != 3) * gaussian((50, 90), (35.3, 70.4 - 2 * t), 4)
        + 6 * (t >= 2) * gaussian((50, 90), (36.1, 12.3), 2.5)
        for t in range(6)
    ]
    recipe = {"Floor": 1, "MinimumPersistence": 2, "Region": "Basin", "MaximumGap": 1}
    found = track_features(rain, **recipe).catalog
    cells = [
        ([0, 1, 2, 3, 4, 5], 130, (12.25, 15.05)),
        ([0, 1, 2, 4, 5], 211, (35.41, 70.46)),
        ([2, 3, 4, 5], 70, (36.07, 12.19)),
    ]
    assert found.row_count == 15
    for track, (steps, count, start) in enumerate(cells):
        rows = found["TrackId"] == track
        assert list(found["Step"][rows]) == steps and set(found["PointCount"][rows]) == {count}
        assert_allclose(found["Centroid"][rows][0], start, atol=0.01)


@pytest.mark.parametrize("periodic", [False, True])
def test_the_nearest_pairs_are_linked_first(periodic):
    random = numpy.random.RandomState(0)
    steps = numpy.zeros((2, 90, 90))
    for t in range(2):
        steps[t, t::3, t::3] = random.rand(30, 30) < 0.2
    spacing = (1, math.pi / 3)
    catalog = track_features(steps, spacing=spacing, periodic=periodic, MaximumDistance=7).catalog
    ids, places = (
        [catalog[name][catalog["Step"] == t] for t in range(2)] for name in ("TrackId", "Centroid")
    )
    ways = abs(places[0][:, None] - places[1])
    ways = numpy.minimum(ways, 90 * numpy.array(spacing) - ways) if periodic else ways
    distances, linked = numpy.linalg.norm(ways, axis=2), ids[0][:, None] == ids[1]
    own = numpy.where(linked, distances, 7)
    assert 100 < linked.sum() and distances[linked].max() <= 7
    # No two features are nearer to each other than both are to their partners.
    assert (distances >= numpy.minimum.outer(own.min(axis=1), own.min(axis=0)) - 1e-9).all()


def labels_on(data, **properties):
    finder = configure(isotopology.vtkFindFeaturesFilter(), {"Scalars": "Field", **properties})
    finder.SetInputDataObject(data)
    finder.Update()
    return arrays_of(finder.GetLabels().GetPointData())["FeatureId"]


def mesh_of(values):
    append = vtk.vtkAppendFilter()
    append.SetInputDataObject(image_of(values))
    append.Update()
    return append.GetOutput()


@pytest.mark.parametrize("shape", [(40, 50), (14, 15, 16), (5, 6, 7, 6)])
@pytest.mark.parametrize("connectivity", ["Corners", "Faces"])
def test_a_binary_image_has_the_components_of_scipy(shape, connectivity):
    image = numpy.random.RandomState(0).rand(*shape) < 1.2 / len(shape) ** 2
    steps = len(shape) if connectivity == "Corners" else 1
    expected = ndimage.label(image, ndimage.generate_binary_structure(len(shape), steps))[0]
    for settings in ({}, {"Floor": 0.5}, {"mask": image, "NumberOfFeatures": 0}):
        found = find_features(image, Connectivity=connectivity, **settings)
        assert same_partition(found.labels, expected)
    if len(shape) <= 3:
        assert same_partition(labels_on(mesh_of(image * 1.0), Connectivity=connectivity), expected)


@pytest.mark.parametrize("region", ["HalfMaximum", "Core", "Basin"])
def test_mirror_images_have_the_same_pores(region):
    field = ndimage.gaussian_filter(numpy.random.RandomState(0).randn(30, 32, 34), 1.5)
    found = find_features(field, Kind="Pits", Region=region)
    assert len(found) > 20
    for turn in (numpy.transpose, *(lambda a, axis=axis: numpy.flip(a, axis) for axis in range(3))):
        other = find_features(turn(field), Kind="Pits", Region=region)
        assert_equal(turn(other.labels), found.labels)
        for column in ("Volume", "Area"):
            assert_allclose(other.catalog[column], found.catalog[column])
    assert_equal(labels_on(mesh_of(field), Kind="Pits", Region=region), found.labels.ravel())


def test_a_rough_pattern_that_fills_its_range_is_no_noise():
    random = numpy.random.RandomState(0)
    clouds = ndimage.gaussian_filter(random.randn(70, 80), 0.75)
    assert len(find_features(numpy.minimum(numpy.exp(4 * clouds), 12))) > 20


def test_a_tilted_ellipsoid_is_one_feature():
    z, y, x = numpy.mgrid[-20:21, -20:21, -20:21]
    along = (x + y + z) / math.sqrt(3)
    field = 1 - along**2 / 28**2 - (x**2 + y**2 + z**2 - along**2) / 8**2
    for mirrored in (field, field[::-1], field[:, :, ::-1]):
        assert_equal(find_features(mirrored, Floor=0).labels == 0, mirrored > 0)


@pytest.mark.parametrize("other", [(20, 45), (45, 45), (38, 50)])
def test_a_plateau_is_shared_by_distance(other):
    spots = [gaussian((65, 65), center, 3) for center in ((20, 20), other)]
    labels = find_features(numpy.maximum(sum(spots), 0.5), Region="Basin").labels
    y, x = numpy.mgrid[:65, :65]
    ratio = (1 + numpy.hypot(y - 20, x - 20)) / (1 + numpy.hypot(y - other[0], x - other[1]))
    assert (labels[ratio < 0.9] == labels[20, 20]).all()
    assert (labels[ratio > 1.1] == labels[other]).all() and labels[other] != labels[20, 20]


def test_a_half_maximum_is_the_connected_part_of_its_basin():
    field = ndimage.gaussian_filter(numpy.random.RandomState(1).randn(70, 80), 2)
    found, basins = find_features(field), find_features(field, Region="Basin").labels
    median = numpy.sort(field, axis=None)[(field.size - 1) // 2]
    for row, name in enumerate(found.catalog["FeatureId"]):
        saddle = found.catalog["SaddleValue"][row] if row else median
        level = (min(median, saddle) + found.catalog["PeakValue"][row]) / 2
        parts = ndimage.label((basins == name) & (field >= level), numpy.ones((3, 3)))[0]
        assert_equal(found.labels == name, parts == parts.flat[found.catalog["PeakVertex"][row]])


def test_listing_fewer_features_changes_no_row():
    random = numpy.random.RandomState(2)
    blobs = sum(gaussian((60, 60), center, 4) for center in random.uniform(8, 52, (4, 2)))
    field = noisy(blobs, random, 0.03)
    everything = find_features(field, NumberOfFeatures=0)
    assert len(everything) == everything.peak_count > 100
    for count in (-1, 1, 2, 20, 21):
        for name, column in find_features(field, NumberOfFeatures=count).catalog.items():
            assert_equal(column, everything.catalog[name][: len(column)], err_msg=name)


@pytest.mark.parametrize("region", ["HalfMaximum", "Core", "Basin"])
def test_no_row_is_below_the_least_volume(region):
    field = ndimage.gaussian_filter(numpy.random.RandomState(3).randn(120, 120), 1.5)
    volumes = find_features(field, MinimumVolume=30, Region=region).catalog["Volume"]
    assert len(volumes) > 10 and volumes.min() >= 30


def test_the_result_says_what_was_chosen():
    image = 20 * gaussian((30, 60), (15, 15), 3) + 0.5 * gaussian((30, 60), (15, 45), 3)
    found = find_features(image)
    assert (found.threshold, found.peak_count) == (pytest.approx(1), 2)
    assert "1 of 2 peaks, with a persistence of at least 1 (automatic)" in repr(found)
    assert find_features(image, MinimumPersistence=0.25).summary.endswith("at least 0.25")


def test_tracks_can_be_pickled():
    tracks = track_features([gaussian((20, 30), (10, 10 + t), 3) for t in range(3)])
    copy = pickle.loads(pickle.dumps(tracks))
    assert_equal(dict(copy.catalog), dict(tracks.catalog))
    assert_equal(copy.labels(1), tracks.labels(1))


def test_several_fill_values():
    found = find_features([0, 5, 0, 7, 0, 3, 0], FillValue=[5, 7])
    assert_equal(found.catalog["PeakValue"], [3])


def test_simplify_keeps_the_mask_of_what_only_turns_into_a_masked_array():
    class Variable:
        def __array__(self):
            return numpy.ma.masked_equal([[0.0, 2, 1, 3], [0, 9, 1, 2]], 9)

    assert_equal(isotopology.simplify(Variable(), 0.5).mask, Variable().__array__().mask)


def test_simplify_keeps_the_name_and_attributes():
    xarray = pytest.importorskip("xarray")
    given = xarray.DataArray([0.0, 2, 1, 3], dims="x", name="rain", attrs={"units": "mm"})
    result = isotopology.simplify(given, 1.5)
    assert (result.name, result.attrs) == ("rain", {"units": "mm"})
