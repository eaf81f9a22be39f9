"""track_features, and tracks through AMR whose blocks change."""
import numpy
import pytest
from adaptive import amr_of, levels_of, random_tree
from numpy.testing import assert_allclose, assert_equal
from series import Series

import isotopology
from isotopology.vtk_data import arrays_of


def moving_square():
    steps = numpy.zeros((4, 6, 12))
    for step in range(4):
        steps[step, 2:4, :3] = 1 + step
        steps[step] = numpy.roll(steps[step], 9 + step, axis=1)
    return steps


def test_a_square_crosses_a_periodic_side():
    steps = moving_square()
    tracks = isotopology.track_features(
        steps,
        times=[0, 2, 4, 6],
        spacing=(1, 3),
        periodic=(False, True),
        Floor=0.5,
        statistics={"Twice": 2 * steps},
    )
    assert repr(tracks).startswith("1 track: 0 births, 0 deaths, 0 splits, 0 merges\n4 of 4 peaks")
    assert_allclose(tracks.catalog["Velocity"], [[0, 1.5]] * 4, atol=1e-9)
    assert_equal(tracks.catalog["Twice_Max"], [2, 4, 6, 8])
    assert_equal(tracks.labels(2), numpy.where(steps[2] > 0, 0, -1))


def test_a_mask_may_change_in_time():
    steps = numpy.ma.array(moving_square())
    steps[2] = numpy.ma.array(steps[2], mask=steps[2] > 0)
    events = isotopology.track_features(steps, periodic=(False, True), Floor=0.5).events
    assert_equal([events["Step"], events["Kind"]], [[2, 3], [1, 0]])


def test_steps_of_another_shape_are_refused():
    with pytest.raises(ValueError, match="Step 1 has the shape"):
        isotopology.track_features([numpy.eye(4), numpy.eye(5)])


def finest_labels(amr, nodes, dimension):
    """Each leaf's FeatureId on the uniform grid of the finest level."""
    labels, blocks = numpy.full((12,) * dimension, -1), [0, 0, 0]
    for level, index, _, _ in nodes:
        own = arrays_of(amr.GetDataSet(level, blocks[level]).GetCellData())["FeatureId"]
        blocks[level] += 1
        labels[tuple(slice(i * 4 >> level, (i + 1) * 4 >> level) for i in index)] = own[0]
    return labels


@pytest.mark.parametrize("seed", range(3))
def test_amr_whose_blocks_change_against_a_uniform_grid(seed):
    random = numpy.random.RandomState(seed)
    trees = [random_tree(random, 2) for _ in range(2)]
    source = Series([amr_of(levels_of(nodes)) for nodes in trees])
    tracker = isotopology.vtkTrackFeaturesFilter()
    tracker.SetInputConnection(source.GetOutputPort())
    tracker.SetScalars("Field")
    tracker.SetRegion(tracker.BASIN)
    tracker.SetMinimumOverlap(0.3001)
    labels = []
    for step, nodes in enumerate(trees):
        tracker.UpdateTimeStep(step)
        labels.append(finest_labels(tracker.GetLabels(), nodes, 2))
    expected = {
        (a, b)
        for a in set(labels[0].flat)
        for b in set(labels[1].flat)
        if ((labels[0] == a) & (labels[1] == b)).sum()
        > 0.3001 * min((labels[0] == a).sum(), (labels[1] == b).sum())
    }
    tracks = tracker.GetTracks()
    ids = arrays_of(tracks.GetPointData())["FeatureId"]
    ends = tracks.GetLines().GetConnectivityArray()
    found = ids[[ends.GetValue(i) for i in range(ends.GetNumberOfValues())]].reshape(-1, 2)
    assert len(expected) > 2 and set(map(tuple, found)) <= expected
    assert [set(ends) for ends in found.T] == [set(ends) for ends in zip(*expected)]


@pytest.mark.parametrize("heights, least", [((0.06, 0.04), 0), ((0.55, 0.45), 0.5)])
def test_a_peak_that_hovers_on_amr_is_born_once(heights, least):
    def step(t):
        coarse = numpy.zeros((8, 16))
        coarse[4, 3], coarse[4, 12] = 1, heights[t % 2]
        fine = [((4, 20), coarse[2:6, 10:14].repeat(2, 0).repeat(2, 1))]
        return amr_of([[((0, 0), coarse)], fine] if t % 3 else [[((0, 0), coarse)]])

    source, tracker = Series([step(t) for t in range(7)]), isotopology.vtkTrackFeaturesFilter()
    tracker.SetInputConnection(source.GetOutputPort())
    tracker.SetScalars("Field")
    tracker.SetMinimumPersistence(least)
    tracker.Update()
    assert set(arrays_of(tracker.GetCatalog().GetRowData())["TrackId"]) == {0, 1}
    assert tracker.GetEvents().GetNumberOfRows() == 0
