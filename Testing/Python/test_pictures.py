"""The picture of each job, with each choice of the flags that change what it draws."""
import numpy
import pytest
from helpers import output, pixels, series, simple, source

from isotopology import feature_scenes, fields, flags, jobs
from isotopology.datasets import image_of
from isotopology.tables import Table


def blobs(shape, shift=0):
    """A large feature, and a small one in a corner."""
    places = numpy.moveaxis(numpy.indices(shape), 0, -1)
    large = numpy.exp(-((places - 11 - shift) ** 2).sum(axis=-1) / 120)
    return large + numpy.exp(-((places - 1.5) ** 2).sum(axis=-1) / 3)


def choices(job):
    return [
        (job, f"{flag.name} {choice}")
        for flag in flags.JOBS[job].values()
        for choice in flag.how.get("choices", ())
    ]


@pytest.mark.parametrize("shape", [(20, 20), (20, 20, 20)])
@pytest.mark.parametrize(
    "job, more",
    [
        *choices("features"),
        *choices("decimate"),
        *choices("evolution"),
        ("features", "--floor 9"),
        ("track", "--region Basin"),
        ("track", "--kind Pits"),
        ("track", "--floor 9"),
        ("tree", "--branches 1"),
    ],
)
def test_every_choice_has_a_picture(job, more, shape, tmp_path):
    series([image_of(blobs(shape, shift)) for shift in range(2)], tmp_path)
    options = flags.parse([str(tmp_path / "series.pvd"), "--job", job, *more.split()])
    layout = jobs.JOBS[job](fields.open_field(options, tmp_path), options).draw()
    simple.SaveScreenshot(str(tmp_path / "picture.png"), layout)
    assert len(numpy.unique(pixels(tmp_path / "picture.png")[::7], axis=0)) > 20
    for view in simple.GetViews():
        simple.Delete(view)


def test_a_hidden_feature_gets_no_number():
    z, y, x = numpy.indices((21, 21, 30))
    balls = [(x - at) ** 2 + (y - 10) ** 2 + (z - 10) ** 2 < r**2 for at, r in ((8, 7), (24, 3))]
    finder = simple.FindFeatures(Input=source(image_of(2.0 * balls[0] + balls[1])), Scalars="Field")
    surfaces, catalog = output(finder), Table.of(output(finder, 1))
    for camera, seen in (((-90, 10, 10), [0]), ((120, 10, 10), [0, 1]), ((15, 90, 10), [0, 1])):
        assert list(feature_scenes.visible_places(surfaces, catalog, -1, camera)) == seen
