"""TrackFeatures on several ranks gives the serial catalog and events."""
import adaptive
import numpy
import vtk
from comparing import assert_same_pieces, run_both
from numpy.testing import assert_allclose
from series import Series
from splitting import RANK, SIZE, box_of, cells_of, numbered, piped

from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of


def check_tracks(steps, split, gathers="", **properties):
    sources = Series(steps), Series([split(step) for step in steps])
    settings = {"Region": "Basin", "NumberOfFeatures": 6, "MinimumOverlap": 0.2137, **properties}
    serial, shared = run_both("TrackFeatures", *sources, gathers, **settings)
    for port in (1, 4):
        expected, found = (
            arrays_of(f.GetOutputDataObject(port).GetRowData()) for f in (serial, shared)
        )
        assert expected.row_count > 0 and list(found) == (list(expected) if RANK == 0 else [])
        for name in found:
            assert_allclose(found[name], expected[name], atol=1e-6, err_msg=name)
    for tracker in (serial, shared):
        tracker.UpdateTimeStep(1)
    if not steps[0].IsA("vtkUniformGridAMR"):
        assert_same_pieces(serial, shared, 2, ["TrackId"])


def blocks_of_rank(whole):
    own = whole.NewInstance()
    own.CopyStructure(whole)
    for level in range(whole.GetNumberOfLevels()):
        for place in range((RANK + level) % SIZE, whole.GetNumberOfDataSets(level), SIZE):
            own.SetDataSet(level, place, whole.GetDataSet(level, place))
    return own


def check_tracks_on_every_input():
    random = numpy.random.RandomState(2)
    values = random.rand(3, 7, 8, 9)
    values[values < 0.05] = numpy.nan
    images = [numbered(image_of(step)) for step in values]
    check_tracks(images, lambda image: box_of(image, 0))
    check_tracks(images, lambda image: box_of(image, 1), Periodic=[1, 1, 0])
    meshes = [piped(vtk.vtkAppendFilter(), image) for image in images]
    check_tracks(meshes, lambda mesh: cells_of(mesh, True))
    trees = [adaptive.random_tree(random, 2) for _ in range(3)]
    check_tracks([adaptive.amr_of(adaptive.levels_of(nodes)) for nodes in trees], blocks_of_rank)
