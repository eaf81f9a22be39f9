"""Geographic coordinates against spherical caps and pyproj, and what a DataArray brings."""
import math

import cftime
import numpy
import pyproj
import pytest
import vtk
import xarray
from helpers import DATA, add, needs_data, piped
from numpy.testing import assert_allclose, assert_equal

import isotopology
from isotopology import find_features, track_features
from isotopology.datasets import dataset_of_variable
from isotopology.grids import Grid
from isotopology.running import configure
from isotopology.vtk_data import arrays_of

RADIUS = 6371008.8
SPHERE = pyproj.Geod(a=RADIUS, b=RADIUS)
EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}
LONGITUDES = {
    "from 0": numpy.arange(0.0, 360),
    "from -180": numpy.arange(-179.5, 180),
    "both ends": numpy.arange(-180.0, 181),
    "a jump": numpy.roll(numpy.arange(0.0, 360), 100),
}
LATITUDES = {"to the poles": numpy.arange(-90.0, 91), "descending": numpy.arange(89.5, -90, -1)}
CENTERS = [(0, 0), (179.7, 50), (-100, -60), (40, 84), (0, -90)]


def cone(x, y, center, radius=15):
    """It is positive within so many degrees of the center."""
    ones = numpy.ones_like(x)
    metres = SPHERE.inv(center[0] * ones, center[1] * ones, x, y)[2]
    return 1 - metres / RADIUS / math.radians(radius)


def on_graticule(longitudes, latitudes, center):
    values = cone(*numpy.meshgrid(longitudes, latitudes), center)
    return xarray.DataArray(values, [("lat", latitudes, NORTH), ("lon", longitudes, EAST)])


def assert_is_cap(catalog, center, order=(1, 0)):
    angle = math.radians(15)
    assert_allclose(catalog["Volume"], [2 * math.pi * RADIUS**2 * (1 - math.cos(angle))], rtol=0.07)
    assert_allclose(catalog["Area"], 2 * math.pi * RADIUS * math.sin(angle), rtol=0.035)
    assert_allclose(catalog["Axes"][0, :2], 2 * RADIUS * angle, rtol=0.04)
    assert SPHERE.inv(*catalog["Centroid"][0, list(order)], *center)[2] < 25e3
    # The field vanishes at the rim, so its integral does not depend on where that cuts the cells.
    integral = 2 * math.pi * RADIUS**2 * (1 - math.sin(angle) / angle)
    assert_allclose(catalog["Field_Integral"], integral, rtol=3e-3)
    assert not catalog["TouchesBoundary"].any()


@pytest.mark.parametrize("center", CENTERS)
@pytest.mark.parametrize("latitudes", LATITUDES)
@pytest.mark.parametrize("longitudes", LONGITUDES)
def test_a_cap_has_its_measures_anywhere(longitudes, latitudes, center):
    array = on_graticule(LONGITUDES[longitudes], LATITUDES[latitudes], center)
    found = find_features(array, Floor=0)
    assert_is_cap(found.catalog, center)
    assert_equal(found.labels.values == 0, array.values > 0)
    assert_is_cap(find_features(array.T, Floor=0).catalog, center, order=(0, 1))


@pytest.mark.parametrize("center", [(0, 90), (179, 70)])
def test_a_polar_stereographic_grid(center):
    x, y = numpy.meshgrid(*[numpy.linspace(-5e6, 5e6, 120)] * 2)
    x, y = pyproj.Proj(proj="stere", lat_0=90, R=RADIUS)(x, y, inverse=True)
    places = {"a": (("j", "i"), x, EAST), "b": (("j", "i"), y, NORTH)}
    array = xarray.DataArray(cone(x, y, center), places, ("j", "i"))
    assert_is_cap(find_features(array, Floor=0).catalog, center)


@pytest.mark.parametrize("kind", ["cells", "quadrilaterals", "triangles", "cells of a mesh"])
def test_other_datasets_on_the_globe(kind):
    array = on_graticule(LONGITUDES["both ends"], LATITUDES["to the poles"], (179.7, 50))
    data = dataset_of_variable(Grid(array, {}).variable)
    if "cells" in kind:
        data.GetPointData().Initialize()
        middles = on_graticule(LONGITUDES["from -180"], LATITUDES["descending"][::-1], (179.7, 50))
        add(data.GetCellData(), "Field", middles.values.ravel())
    if kind != "cells":
        mesher = vtk.vtkDataSetTriangleFilter if kind == "triangles" else vtk.vtkAppendFilter
        data = piped(mesher(), data)
    settings = {"Scalars": "Field", "Coordinates": "Geographic", "UseFloor": True}
    finder = configure(isotopology.vtkFindFeaturesFilter(), settings)
    piped(finder, data)
    catalog = arrays_of(finder.GetCatalog().GetRowData())
    if kind == "cells of a mesh":  # Their outline is stepped.
        catalog["Area"] *= math.pi / 4
    assert_is_cap(catalog, (179.7, 50), order=(0, 1))


def test_a_box_has_the_area_that_pyproj_gives_it_on_each_level():
    values = numpy.zeros((4, 40, 50))
    values[1:3, 10:30, 5:25] = 1
    axes = [("depth", 10.0 * numpy.arange(4)), ("lat", 30 + numpy.arange(40.0), NORTH)]
    array = xarray.DataArray(values, [*axes, ("lon", numpy.arange(50.0), EAST)])
    x = numpy.linspace(4.5, 24.5, 500)
    area = SPHERE.polygon_area_perimeter([*x, *x[::-1]], [39.5] * 500 + [59.5] * 500)[0]
    assert_allclose(find_features(array[1]).catalog["Volume"], area, rtol=1e-4)
    assert_allclose(find_features(array).catalog["Volume"], 20 * area, rtol=1e-4)
    assert find_features(array, Coordinates="Cartesian").catalog["Volume"] == 20 * 400
    plain = find_features(values[1], origin=(30, 0), Coordinates="Geographic")
    assert_allclose(plain.catalog["Volume"], area, rtol=1e-4)
    with pytest.raises(isotopology.FilterError, match="past a pole"):
        find_features(values[1], spacing=5, Coordinates="Geographic")


@pytest.mark.parametrize("longitudes", LONGITUDES)
def test_the_arcs_of_a_graph_cover_the_sphere(longitudes):
    array = on_graticule(LONGITUDES[longitudes], LATITUDES["to the poles"], (179.7, 20))
    arcs = isotopology.reeb_graph(array).arcs
    assert_allclose(arcs["Volume"].sum(), 4 * math.pi * RADIUS**2, rtol=1e-4)
    split = isotopology.contour_tree(array, TreeType="Split").arcs
    assert len(set(split["BranchId"][split["Persistence"] > 0.01])) == 1


def storm(dates, start=(150, 55)):
    """It goes along a great circle, by 600 km a step."""
    path = [SPHERE.fwd(*start, 60, 6e5 * step) for step in range(len(dates))]
    steps = [on_graticule(LONGITUDES["from -180"], LATITUDES["descending"], p[:2]) for p in path]
    return xarray.concat(steps, xarray.DataArray(dates, dims="when")).clip(0), path


@pytest.mark.parametrize("kind", ["numpy", "360_day"])
def test_dates_give_speeds_per_second_along_any_axis(kind):
    dates = numpy.arange("2001-02-25", "2001-03-05", dtype="M8[D]").astype("M8[ns]")
    if kind == "360_day":
        dates = cftime.num2date(range(8), "days since 2001-02-25", kind)
    array, path = storm(dates)
    bearings = numpy.radians([back + 180 for _, _, back in path])
    expected = 6e5 / 86400 * numpy.stack([numpy.cos(bearings), numpy.sin(bearings)], axis=1)
    for steps in (array, array.transpose("lat", "lon", "when"), list(array)):
        tracks = track_features(steps)
        assert len(tracks) == 1 and list(tracks.catalog["Time"]) == list(dates)
        assert_allclose(tracks.catalog["Velocity"], expected, atol=0.3)
        assert tracks.labels(2)["when"] == dates[2]


def test_distances_between_steps_are_in_metres():
    array = storm(range(4), start=(170, 70))[0] > 0.9
    counts = [len(track_features(array, MaximumDistance=reach)) for reach in (5e5, 7e5)]
    assert counts == [4, 1]


def test_a_mask_and_statistics_are_aligned_by_their_coordinates():
    north = on_graticule(LONGITUDES["from 0"], LATITUDES["descending"], (30, 40)).clip(0)
    array = north + 0.5 * north.values[::-1]
    flipped = array.isel(lat=slice(None, None, -1))
    flipped["lat"] = flipped["lat"].astype("f4") + 1e-5
    settings = {"mask": flipped["lat"] < 0, "statistics": {"Same": flipped.T}}
    steps = xarray.concat([array, array], "time")
    for result in (find_features(array, **settings), track_features(steps, **settings)):
        catalog = result.catalog
        assert (catalog["PeakPosition"][:, 0] < 0).all()
        assert_equal(catalog["Same_Max"], catalog["PeakValue"])
    with pytest.raises(ValueError, match="mask has no entry at lat"):
        find_features(array, mask=flipped[:100] > 0)


@needs_data
def test_no_pool_of_the_sea_comes_from_the_cut():
    sea = xarray.open_dataset(DATA / "sea_temperature.nc")["tos"][0]
    turned = sea.roll(lon=77, roll_coords=True)
    found, other = find_features(sea).catalog, find_features(turned).catalog
    assert_equal(found["PeakPosition"], other["PeakPosition"])
    assert_allclose(found["Volume"], other["Volume"], rtol=1e-3)
