"""FindFeatures on several ranks gives the serial catalog, labels and outlines."""
import numpy
import vtk
from comparing import assert_same_pieces, run_both
from numpy.testing import assert_allclose, assert_equal
from splitting import RANK, SIZE, add, box_of, cells_of, from_all_ranks, numbered, piped

from isotopology.datasets import image_of
from isotopology.vtk_data import arrays_of

RANDOM = numpy.random.RandomState(1)
NOISE = RANDOM.rand(9, 10, 11)
QUERIES = (
    {"Kind": "Pits", "NumberOfFeatures": 0},
    {"Region": "Basin", "Connectivity": "Faces", "NumberOfFeatures": 5},
    {"Region": "Core", "Connectivity": "Simplicial", "NumberOfFeatures": 0},
    {"MinimumPersistence": 0.05, "Kind": "Pits"},
    {"Region": 1, "NumberOfFeatures": 0, "UseFloor": True, "Floor": 0.3, "MinimumVolume": 1.2718},
)


def with_arrays(values):
    image = numbered(image_of(values))
    add(image.GetCellData(), "OfCells", RANDOM.rand(image.GetNumberOfCells()))
    add(image.GetCellData(), "CellSerial", numpy.arange(image.GetNumberOfCells()))
    return image


def outline_ids(finder):
    return arrays_of(finder.GetSurfaces().GetCellData())["FeatureId"]


def check_catalog(whole, own, **properties):
    serial, shared = run_both("FindFeatures", whole, own, **properties)
    expected, found = (arrays_of(f.GetCatalog().GetRowData()) for f in (serial, shared))
    assert expected.row_count > 0 and list(found) == (list(expected) if RANK == 0 else [])
    for name in found:
        assert_allclose(found[name], expected[name], atol=1e-6, err_msg=name)
    drawn = numpy.concatenate(from_all_ranks(outline_ids(shared)))
    assert_equal(numpy.bincount(drawn), numpy.bincount(outline_ids(serial)))
    return serial, shared


def check_features(whole, own, **properties):
    for query in QUERIES:
        arrays = ["OfCells", "Serial"]
        serial, shared = check_catalog(whole, own, Statistics=arrays, **query, **properties)
        if "CellValues" not in properties:
            assert_same_pieces(serial, shared, 2, ["FeatureId"])
        elif own.GetNumberOfCells():
            labels, part = (arrays_of(f.GetLabels().GetCellData()) for f in (serial, shared))
            assert_equal(part["FeatureId"], labels["FeatureId"][part["CellSerial"]])


def check_features_on_every_input():
    holed = numpy.where(RANDOM.rand(*NOISE.shape) < 0.5, numpy.nan, NOISE)
    for values in (NOISE, (4 * NOISE).astype("u1"), NOISE[0], holed):
        image = with_arrays(values)
        check_features(image, box_of(image, 0))
        check_features(image, box_of(image, 1), Periodic=[1, 1, 0])
        mesh = piped(vtk.vtkAppendFilter(), image)
        check_features(mesh, cells_of(mesh, True))
    for spacing in (360 / 11, 36, 5):
        globe = with_arrays(NOISE)
        globe.SetSpacing(spacing, 19, 1)
        globe.SetOrigin(0, -85.5, 0)
        check_catalog(globe, box_of(globe), Coordinates="Geographic", MinimumPersistence=0.2)
    image = with_arrays(NOISE)
    check_features(image, box_of(image), Scalars="OfCells", CellValues="AtCenters")
    if SIZE > 2:
        check_features(image, box_of(image, 1, RANK - 1, SIZE - 1))
