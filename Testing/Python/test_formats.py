"""Files written by each format's own library, with one peak whose place is built in."""
import gzip
import subprocess
import sys
import zlib

import h5py
import helpers  # noqa: F401  It loads the plugin.
import mrcfile
import nibabel
import numpy
import pytest
import rasterio
import tifffile
import xarray
import zarr
from astropy import wcs
from astropy.io import fits
from numpy.testing import assert_allclose

from isotopology.datasets import image_of
from isotopology.tables import Table
from isotopology.writing import write_data


def spot(shape, center):
    places = numpy.ogrid[tuple(slice(count) for count in shape)]
    return numpy.exp(-sum((x - c) ** 2 for x, c in zip(places, center)) / 8).astype("f4")


# The peak is in column 5, row 7 and section 4.
CUBE = spot((10, 14, 16), (4, 7, 5))
BYTES = (200 * CUBE).round().astype("u1")
MOVIE = numpy.array([spot((20, 32), (8, 6 + 2 * t)) for t in range(5)])
LATITUDES = ("lat", numpy.arange(12.0, -8, -1), {"units": "degrees_north"})
LONGITUDES = ("lon", numpy.arange(100.0, 132), {"units": "degrees_east"})
HOURS = ("time", numpy.arange(-18.0, 12, 6), {"units": "hours since 1970-01-01"})


@pytest.fixture
def peak(job):
    """Checks the only row of a file's catalog, and returns that."""

    def check(path, value, position, *flags):
        catalog = Table.of(job(path, *flags, "--job", "features")["catalog"])
        assert_allclose(catalog["PeakValue"], [value], rtol=1e-5)
        assert_allclose(catalog["PeakPosition"][0], position, atol=1e-5)
        return catalog

    return check


def climate(path, encoding=None, **variables):
    dataset = xarray.Dataset(variables, {"time": HOURS, "lat": LATITUDES, "lon": LONGITUDES})
    dataset.to_netcdf(path, encoding=encoding)
    return path


@pytest.mark.parametrize(
    "packing",
    [
        {"dtype": "i2", "scale_factor": 0.01, "add_offset": -15, "_FillValue": 32767},
        {"dtype": "i1", "missing_value": 127, "_FillValue": None},
    ],
)
def test_packed_netcdf_values(packing, peak, tmp_path):
    values = numpy.round(50 * MOVIE[0] - 10)
    values[:4] = numpy.nan
    peak(climate(tmp_path / "a.nc", {"f": packing}, f=(("lat", "lon"), values)), 40, (106, 4, 0))


def test_the_field_is_no_scalar_mask_or_bounds(peak, tmp_path):
    dimensions = ("time", "lat", "lon")
    path = climate(
        tmp_path / "a.nc",
        crs=0,
        sea=(dimensions, numpy.ones(MOVIE.shape, "u1")),
        land_mask=(dimensions, numpy.zeros(MOVIE.shape)),
        upside_down=(("lon", "lat"), -MOVIE[0].T),
        f=(dimensions, MOVIE),
    )
    catalog = peak(path, 1, (106, 4, 0), "--mask", "sea", "--statistics", "upside_down")
    assert catalog["upside_down_Min"] == -1
    peak(path, -1, (106, 4, 0), "upside_down", "--kind", "pits")


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 2, 0), (2, 0, 1)])
@pytest.mark.parametrize("suffix", ["nc", "zarr"])
def test_time_may_be_any_axis_and_start_before_zero(order, suffix, job, peak, tmp_path, capsys):
    dimensions = [("time", "lat", "lon")[axis] for axis in order]
    path = climate(tmp_path / "a.nc", f=(dimensions, MOVIE.transpose(order), {"units": "K"}))
    if suffix == "zarr":
        xarray.open_dataset(path).to_zarr(path := tmp_path / "a.zarr")
    peak(path, 1, (106, 4, 0))
    said = capsys.readouterr().out
    assert "at time 1969-12-31T06:00:00" in said and "f (K)" in said and "Volume in m²" in said
    peak(path, 1, (114, 4, 0), "--time", -1)
    catalog = Table.of(job(path, "--job", "track")["catalog"])
    assert list(catalog["TrackId"]) == [0] * 5 and catalog["Time"][3] == "1970-01-01T00:00:00"
    assert_allclose(catalog["Velocity"][:, 0], 2 * 111195 * numpy.cos(0.0698) / 21600, rtol=1e-3)


def test_a_month_takes_its_first_entry_unless_one_is_selected(peak, tmp_path, capsys):
    values = MOVIE[:2, None] * numpy.array([1, 0.5])[:, None, None]
    levels = ("level", [200, 500], {"units": "hPa"})
    path = climate(tmp_path / "a.nc", f=(("month", "level", "lat", "lon"), values), level=levels)
    peak(path, 1, (106, 4, 200))
    assert "--select month=1" in capsys.readouterr().out
    peak(path, 0.5, (108, 4, 500), "--select", "month=1", "--select", "level=1")
    with pytest.raises(ValueError, match="the axes besides time are month, level, lat, lon"):
        peak(path, 0, 0, "--select", "depth=1")


@pytest.mark.parametrize("is_curvilinear", [False, True])
def test_a_map_across_the_date_line(is_curvilinear, peak, tmp_path):
    longitudes = (numpy.arange(176.0, 208) + 180) % 360 - 180
    x, y = numpy.meshgrid(longitudes, LATITUDES[1])
    places = {"a": (("j", "i"), x, LONGITUDES[2]), "b": (("j", "i"), y, LATITUDES[2])}
    if not is_curvilinear:
        places = {"i": ("i", longitudes, LONGITUDES[2]), "j": ("j", *LATITUDES[1:])}
    xarray.Dataset({"f": (("j", "i"), MOVIE[0])}, places).to_netcdf(tmp_path / "a.nc")
    catalog = peak(tmp_path / "a.nc", 1, (-178, 4, 0), "--floor", 0.2)
    assert_allclose(catalog["Centroid"][0], (-178, 4, 0), atol=0.01)
    assert_allclose(catalog["Volume"], (MOVIE[0] > 0.2).sum() * 111195**2 * 0.9976, rtol=1e-3)


def test_a_series_of_numbered_files(job, tmp_path):
    for step, values in enumerate(MOVIE):
        numpy.save(tmp_path / f"a{8 + step}.npy", values)
        write_data(image_of(values), tmp_path / f"a{8 + step}")
    for name, steps in (("b", [3, 4]), ("c", [0, 1, 2])):
        own = xarray.Dataset({"Field": (("time", "y", "x"), MOVIE)}, {"time": HOURS})
        own.isel(time=steps).to_netcdf(tmp_path / f"{name}.nc")
    numpy.save(tmp_path / "deep.npy", numpy.stack([MOVIE, MOVIE / 2], axis=1))
    numpy.savez(tmp_path / "flat.npz", small=MOVIE[0], Field=MOVIE)
    listed = sorted(tmp_path.glob("a*.vti"))
    for files in (["a*.npy"], listed, ["b.nc", "c.nc"], ["deep.npy"], ["flat.npz"]):
        results = job(*(tmp_path / name for name in files), "Field", "--job", "track")
        assert list(Table.of(results["catalog"])["PeakPosition"][:, 0]) == [6, 8, 10, 12, 14]
    numpy.save(tmp_path / "a13.npy", CUBE[0])
    with pytest.raises(ValueError, match="a13.npy has the shape"):
        job(tmp_path / "a*.npy", "--job", "track")


def test_step_0_of_a_collection_with_negative_times(peak, tmp_path):
    entries = "".join(
        f'<DataSet timestep="{t - 2}" file="{write_data(image_of(own), tmp_path / str(t)).name}"/>'
        for t, own in enumerate(MOVIE)
    )
    text = f'<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>'
    (tmp_path / "a.pvd").write_text(text)
    peak(tmp_path / "a.pvd", 1, (6, 8, 0))


def test_the_voxels_of_a_tiff_have_their_size(peak, tmp_path, capsys):
    facts = {"axes": "ZYX", "spacing": 3, "unit": "um"}
    tifffile.imwrite(tmp_path / "a.tif", BYTES, imagej=True, resolution=(10, 5), metadata=facts)
    sizes = {"axes": "ZYX", "PhysicalSizeX": 0.1, "PhysicalSizeY": 0.2, "PhysicalSizeZ": 3}
    tifffile.imwrite(tmp_path / "a.ome.tif", BYTES, metadata=sizes, compression="zlib")
    for name in ("a.tif", "a.ome.tif"):
        catalog = peak(tmp_path / name, 200, (0.5, 1.4, 12), "--floor", 50)
        assert_allclose(catalog["Volume"], 0.06 * (BYTES > 50).sum())
        assert "Volume in µm³" in capsys.readouterr().out


def test_the_channels_and_pages_of_a_tiff(peak, tmp_path):
    from PIL import Image

    both = numpy.stack([BYTES, BYTES[::-1] // 2], axis=1)
    tifffile.imwrite(tmp_path / "a.tif", both, imagej=True, metadata={"axes": "ZCYX"})
    peak(tmp_path / "a.tif", 200, (5, 7, 4))
    peak(tmp_path / "a.tif", 100, (5, 7, 5), "--select", "channel=1")
    first, *rest = map(Image.fromarray, BYTES)
    first.save(tmp_path / "lzw.tif", save_all=True, append_images=rest, compression="tiff_lzw")
    for page in BYTES:
        tifffile.imwrite(tmp_path / "appended.tif", page, append=True)
    for name in ("lzw.tif", "appended.tif"):
        peak(tmp_path / name, 200, (5, 7, 4))


def write_map(path, transform, crs):
    values = numpy.round(1000 * MOVIE[0]).astype("i2")
    values[:2] = 10000
    with rasterio.open(path, "w", "GTiff", 32, 20, 1, crs, transform, "int16", 10000) as file:
        file.write(values, 1)
        file.scales, file.offsets = [0.5], [1000]
        return file.xy(8, 6)


def test_maps(peak, tmp_path):
    move, turn, scale = rasterio.Affine.translation, rasterio.Affine.rotation, rasterio.Affine.scale
    x, y = write_map(tmp_path / "a.tif", move(5e5, 4e6) * turn(30) * scale(30, -30), "EPSG:32610")
    catalog = peak(tmp_path / "a.tif", 1500, (x, y, 0))
    assert_allclose(catalog["Volume"], 900 * catalog["PointCount"])
    x, y = write_map(tmp_path / "b.tif", move(10, 60.085) * scale(0.01, -0.01), "EPSG:4326")
    catalog = peak(tmp_path / "b.tif", 1500, (x, y, 0))
    assert_allclose(catalog["Volume"], 1111.95**2 / 2 * catalog["PointCount"], rtol=1e-4)


def nrrd(path, encoding="raw", sizes="16 14 10"):
    header = (
        f"NRRD0004\ntype: float\ndimension: 3\nspace: left-posterior-superior\nsizes: {sizes}\n"
        "space directions: (0,-0.5,0) (0.5,0,0) (0,0,-2)\nspace origin: (100,50,-30)\n"
        f"endian: little\nencoding: {encoding}\n\n"
    )
    text = " ".join(map(str, CUBE.flat)).encode()
    data = {"raw": CUBE.tobytes(), "gzip": gzip.compress(CUBE.tobytes()), "ASCII": text}
    path.write_bytes(header.encode() + data[encoding])


def meta_image(path, is_packed=False, sizes="16 14 10"):
    data = zlib.compress(CUBE.tobytes()) if is_packed else CUBE.tobytes()
    header = (
        f"ObjectType = Image\nNDims = 3\nBinaryData = True\nCompressedData = {is_packed}\n"
        + f"CompressedDataSize = {len(data)}\n" * is_packed
        + "TransformMatrix = 0 -1 0 1 0 0 0 0 -1\nOffset = 100 50 -30\nElementSpacing = 0.5 0.5 2\n"
        f"DimSize = {sizes}\nElementType = MET_FLOAT\nElementDataFile = LOCAL\n"
    )
    path.write_bytes(header.encode() + data)


def nifti(path):
    affine = numpy.array([[0, 0.5, 0, 100], [-0.5, 0, 0, 50], [0, 0, -2, -30], [0, 0, 0, 1]])
    nibabel.save(nibabel.Nifti1Image(CUBE.T, affine), path)


def hdf5(path):
    with h5py.File(path, "w") as file:
        file["cycle"], file["run/f"], file["run/small"] = 3, CUBE, CUBE[0]


def mrc(path):
    with mrcfile.new(path, CUBE) as file:
        file.voxel_size, file.nstart = 2, (1, 2, 3)
        file.header.mapc, file.header.mapr, file.header.maps = 3, 1, 2


def imagej(path):
    tifffile.imwrite(path, CUBE, imagej=True, metadata={"axes": "ZYX"})


def netcdf(path, kind):
    xarray.Dataset({"f": (("z", "y", "x"), CUBE)}).to_netcdf(path, format=kind)


TURNED, PLAIN = (103.5, 47.5, -38), (5, 7, 4)
VOLUMES = {
    "a.nrrd": (nrrd, TURNED),
    "packed.nrrd": (lambda path: nrrd(path, "gzip"), TURNED),
    "text.nrrd": (lambda path: nrrd(path, "ASCII"), TURNED),
    "a.mha": (meta_image, TURNED),
    "packed.mha": (lambda path: meta_image(path, True), TURNED),
    "a.nii": (nifti, TURNED),
    "a.nii.gz": (nifti, TURNED),
    "a.map": (mrc, (18, 14, 12)),
    "a.fits": (lambda path: fits.writeto(path, CUBE), PLAIN),
    "a.fits.gz": (lambda path: fits.writeto(path, CUBE), PLAIN),
    "a.h5": (hdf5, PLAIN),
    "a.npz": (lambda path: numpy.savez(path, f=CUBE), PLAIN),
    "a.tif": (lambda path: tifffile.imwrite(path, CUBE), PLAIN),
    "imagej.tif": (imagej, PLAIN),
    "classic.nc": (lambda path: netcdf(path, "NETCDF3_CLASSIC"), PLAIN),
    "a.nc": (lambda path: netcdf(path, "NETCDF4"), PLAIN),
}


@pytest.mark.parametrize("name", VOLUMES)
def test_a_volume_is_in_its_place_and_is_refused_once_it_is_cut(name, peak, job, tmp_path):
    write, position = VOLUMES[name]
    write(path := tmp_path / name)
    peak(path, 1, position)
    whole = path.read_bytes()
    for share in (0.1, 0.5, 0.75):
        (cut := tmp_path / f"{share}{name}").write_bytes(whole[: int(share * len(whole))])
        with pytest.raises(ValueError, match=f"Cannot read .*{cut.name}"):
            job(cut)


def test_an_impossible_size_is_refused(job, tmp_path):
    nrrd(tmp_path / "a.nrrd", sizes="99999 99999 99999")
    meta_image(tmp_path / "a.mha", sizes="99999 99999 99999")
    with mrcfile.new(tmp_path / "a.mrc", CUBE) as file:
        file.header.nx = file.header.ny = file.header.nz = 99999
    for name in ("a.nrrd", "a.mha", "a.mrc"):
        with pytest.raises(ValueError, match=f"{name}.* claims"):
            job(tmp_path / name)


def test_bytes_in_mrc_are_signed(peak, tmp_path):
    mrcfile.new(tmp_path / "a.mrc", (80 * CUBE - 30).round().astype("i1")).close()
    peak(tmp_path / "a.mrc", 50, PLAIN)


def test_zarr_stores_without_dimensions(peak, tmp_path):
    zarr.save(str(tmp_path / "plain.zarr"), CUBE)
    peak(tmp_path / "plain.zarr", 1, PLAIN)
    image = zarr.open_group(str(tmp_path / "image.ome.zarr"))
    image["0"] = CUBE[None]
    level = {"path": "0", "coordinateTransformations": [{"type": "scale", "scale": [1, 3, 2, 2]}]}
    image.attrs["multiscales"] = [{"axes": [{"name": own} for own in "czyx"], "datasets": [level]}]
    peak(tmp_path / "image.ome.zarr", 1, (10, 14, 12))


def test_the_catalog_of_fits_has_world_coordinates(peak, tmp_path):
    system = wcs.WCS(naxis=4)
    system.wcs.ctype = ["RA---TAN", "DEC--TAN", "FREQ", "STOKES"]
    system.wcs.crval, system.wcs.cdelt = [83, -5, 1.4e9, 1], [-0.1, 0.1, 1e6, 1]
    fits.writeto(tmp_path / "a.fits", CUBE[None], system.to_header())
    catalog = peak(tmp_path / "a.fits", 1, PLAIN)
    for kind, expected in zip(("RA", "DEC", "FREQ"), system.all_pix2world(*PLAIN, 0, 0)):
        assert_allclose([catalog[f"{own}_{kind}"][0] for own in ("Peak", "Centroid")], expected)


@pytest.mark.parametrize("version", [2, 3])
def test_a_series_of_xdmf(version, peak, tmp_path):
    hdf5(tmp_path / "a.h5")
    grids = "".join(
        f'<Grid Name="g" GridType="Uniform"><Time Value="{time}"/>'
        '<Topology TopologyType="3DCoRectMesh" Dimensions="10 14 16"/>'
        '<Geometry GeometryType="ORIGIN_DXDYDZ"><DataItem Dimensions="3">0 0 0</DataItem>'
        '<DataItem Dimensions="3">1 1 1</DataItem></Geometry>'
        '<Attribute Name="f" Center="Node">'
        '<DataItem Dimensions="10 14 16" Format="HDF">a.h5:/run/f</DataItem></Attribute></Grid>'
        for time in (0, 1)
    )
    grids = grids.replace('Dimensions="3"', 'Dimensions="3"' + ' Format="XML"' * (version == 3))
    (tmp_path / "a.xdmf").write_text(
        f'<Xdmf Version="{version}.0"><Domain>'
        '<Grid GridType="Collection" CollectionType="Temporal">'
        f"{grids}</Grid></Domain></Xdmf>"
    )
    peak(tmp_path / "a.xdmf", 1, PLAIN)


@pytest.mark.parametrize("time", ["0", "1"])
def test_an_openfoam_case_keeps_its_cell_values(time, peak, tmp_path):
    def write(name, kind, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        head = f"version 2.0; format ascii; class {kind}; object {name.split('/')[-1]};"
        (tmp_path / name).write_text(f"FoamFile {{ {head} }}\n{text}\n")

    def listed(items):
        return f"{len(items)} ({' '.join(map(str, items))})"

    ring = [(0, 0), (1, 0), (1, 1), (0, 1)]
    ends = [[4 * x + c for c in range(4)] for x in (1, 2, 3)] + [[3, 2, 1, 0]]
    edges = [(a, (a + 1) % 4) for a in range(4)]
    sides = [[4 * x + c for c in (a, b, b + 4, a + 4)] for x in range(3) for a, b in edges]
    points = [f"({x} {y} {z})" for x in range(4) for y, z in ring]
    mesh = "constant/polyMesh/"
    write(mesh + "points", "vectorField", listed(points))
    write(mesh + "faces", "faceList", listed([listed(face) for face in ends + sides]))
    write(mesh + "owner", "labelList", listed([0, 1, 2, 0, *numpy.repeat(range(3), 4)]))
    write(mesh + "neighbour", "labelList", listed([1, 2]))
    write(mesh + "boundary", "polyBoundaryMesh", "1 (walls { type wall; nFaces 14; startFace 2; })")
    values = "internalField nonuniform List<scalar> 3(0 1 0);"
    write(f"{time}/p", "volScalarField", values + "boundaryField { walls { type zeroGradient; } }")
    (tmp_path / "case.foam").touch()
    peak(tmp_path / "case.foam", 1, (1.5, 0.5, 0.5))


def test_a_missing_library_is_named_and_none_is_imported_before_its_use(job, tmp_path, monkeypatch):
    nifti(tmp_path / "a.nii")
    monkeypatch.setitem(sys.modules, "nibabel", None)
    with pytest.raises(ValueError, match="needs the Python package nibabel"):
        job(tmp_path / "a.nii")
    script = "import sys, isotopology.formats; print({'xarray', 'astropy'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
