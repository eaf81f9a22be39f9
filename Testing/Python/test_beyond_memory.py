"""A MemoryLimit changes no result, whatever holds the values and whatever takes the labels."""
import os
import re
import subprocess
import sys
from pathlib import Path

import dask.array
import h5py
import numpy
import pytest
import xarray
import zarr

import isotopology
from isotopology import contour_tree, find_features, track_features

SHAPE, CHUNKS, SMALL = (23, 30, 37), (8, 7, 16), 0.2
BASINS = {"Region": "Basin", "MinimumPersistence": 3}


def field(seed=0, shape=SHAPE):
    """Whole numbers, so that it has plateaus."""
    waves = sum(numpy.sin(own / 3.0) for own in numpy.indices(shape, sparse=True))
    return (4 * waves + numpy.random.default_rng(seed).normal(size=shape)).astype("int16")


def assert_same_tables(found, truth):
    assert list(found) == list(truth)
    for name, column in truth.items():
        if column.dtype.kind == "f":
            slack = 1e-5 if name == "Axes" else 1e-9
            numpy.testing.assert_allclose(found[name], column, 1e-9, slack, err_msg=name)
        else:
            numpy.testing.assert_array_equal(found[name], column, name)


def assert_same(found, truth):
    assert len(truth) > 3 and found.summary == truth.summary
    assert_same_tables(found.catalog, truth.catalog)
    numpy.testing.assert_array_equal(found.labels[...], truth.labels)


def stored(kind, values, folder):
    if kind == "memmap":
        numpy.save(folder / "values.npy", values)
        return numpy.load(folder / "values.npy", mmap_mode="r+")
    if kind == "h5py":
        file = h5py.File(folder / "values.h5", "w")
        return file.create_dataset("values", data=values, chunks=CHUNKS, dtype=values.dtype)
    if kind == "zarr":
        return zarr.array(values, chunks=CHUNKS, store=str(folder / "values.zarr"))
    return dask.array.from_array(values, CHUNKS) if kind == "dask" else numpy.asfortranarray(values)


class Watched:
    """Notes the cuts that are read or written, and fails after some of them."""

    def __init__(self, values, chunks=None, patience=10**9):
        self.values, self.shape, self.dtype = values, values.shape, values.dtype
        self.chunks, self.patience, self.cuts = chunks, patience, []

    def _note(self, cuts):
        self.cuts.append(cuts)
        if len(self.cuts) > self.patience:
            raise OSError("The disk is gone.")

    def __getitem__(self, cuts):
        self._note(cuts)
        return self.values[cuts]

    def __setitem__(self, cuts, values):
        self._note(cuts)
        self.values[cuts] = values


@pytest.mark.parametrize("kind", ["memmap", "h5py", "zarr", "dask", "fortran"])
def test_each_kind_of_array_gives_what_memory_does(kind, tmp_path):
    values = field().astype(">f4" if kind == "h5py" else "int16")
    truth = find_features(values, **BASINS)
    (tmp_path / "labels").mkdir()
    empty = numpy.zeros(SHAPE, "int32")
    labels = None if kind == "dask" else stored(kind, empty, tmp_path / "labels")
    source = stored(kind, values, tmp_path)
    found = find_features(source, MemoryLimit=SMALL, labels=labels, **BASINS)
    assert_same(found, truth)
    assert labels is None or (found.labels is labels and not dict(getattr(labels, "attrs", {})))
    assert_same(find_features(source, **BASINS), truth)


def test_an_xarray_keeps_its_coordinates_and_aligns_its_arrays(tmp_path):
    ticks = {name: numpy.arange(size) ** 1.2 for name, size in zip("zyx", SHAPE)}
    data = xarray.Dataset({"a": (tuple("zyx"), field()), "b": (tuple("zyx"), field(1))}, ticks)
    data.chunk(dict(zip("zyx", CHUNKS))).to_zarr(tmp_path / "data.zarr")
    for chunks in (None, {}):
        opened = xarray.open_dataset(tmp_path / "data.zarr", engine="zarr", chunks=chunks)
        found, truth = (
            find_features(own.a, statistics={"b": own.b.T}, mask=own.b[0] > -3, MemoryLimit=limit)
            for own, limit in ((opened, SMALL), (data, 0))
        )
        assert_same(found, truth)
        assert found.labels.coords["x"].equals(data.coords["x"])


def test_gaps_periodic_axes_surfaces_and_pictures():
    values = numpy.ma.masked_equal(field().astype("float32"), 2)
    values[5:9, 3, :] = 1e20
    keywords = {"periodic": (True, False, True), "spacing": (1, 2, 3), "FillValue": -1, **BASINS}
    found, truth = (
        find_features(values, surfaces=True, MemoryLimit=limit, **keywords) for limit in (SMALL, 0)
    )
    assert_same(found, truth)
    assert found.surfaces.cells.shape == truth.surfaces.cells.shape
    numpy.testing.assert_allclose(found.surfaces.points.sum(0), truth.surfaces.points.sum(0))
    for own, wanted in zip(found.plot().collections, truth.plot().collections):
        numpy.testing.assert_array_equal(own.get_array(), wanted.get_array())


@pytest.mark.parametrize("limit", [0, SMALL])
def test_labels_may_go_to_an_array_or_nowhere(limit):
    truth, labels = find_features(field()), numpy.zeros(SHAPE, "int64")
    assert_same(find_features(field(), labels=labels, MemoryLimit=limit), truth)
    without = find_features(field(), labels=False, MemoryLimit=limit)
    assert without.labels is None and "23 x 30 x 37" in repr(without)
    assert_same_tables(without.catalog, truth.catalog)


def test_wrong_labels_are_refused_and_left_alone():
    values = field().astype("int32")
    for labels, words in (
        (numpy.ones((2, 2), "int32"), "has the shape"),
        (numpy.ones(SHAPE, "uint32"), "must hold int32"),
        (values[::-1], "would overwrite"),
    ):
        before = labels.copy()
        with pytest.raises(ValueError, match=words):
            find_features(values, labels=labels, MemoryLimit=SMALL)
        numpy.testing.assert_array_equal(labels, before)
    with pytest.raises(isotopology.FilterError, match="MemoryLimit"):
        find_features(values, MemoryLimit=-1)


@pytest.fixture(scope="module")
def large():
    """It takes several reads."""
    return field(shape=(96, 100, 110))


def test_each_chunk_is_read_and_written_once(large):
    chunks = (96, 20, 30)
    source, labels = Watched(large, chunks), Watched(numpy.zeros(large.shape, "int32"), chunks)
    find_features(source, labels=labels, MemoryLimit=8, MinimumPersistence=6)
    for array in (source, labels):
        boxes = [cuts for cuts in array.cuts if large[cuts].size > 1]
        assert len(boxes) > 1 and sum(large[cuts].size for cuts in boxes) == large.size
        assert all(cut.start % size == 0 for cuts in boxes for cut, size in zip(cuts, chunks))


def interrupt(share):
    if share > 0.5:
        raise KeyboardInterrupt


@pytest.mark.parametrize("fault", ["read", "write", "stop", "no folder"])
def test_a_failure_leaves_no_file_and_marks_the_labels(fault, large, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "missing" if fault == "no folder" else tmp_path))
    source = Watched(large, patience=2 if fault == "read" else 99)
    labels = Watched(numpy.zeros(large.shape, "int32"), patience=2 if fault == "write" else 99)
    labels.attrs = {}
    kind = {"stop": KeyboardInterrupt, "no folder": isotopology.FilterError}.get(fault, OSError)
    with pytest.raises(kind, match={"stop": None, "no folder": "TMPDIR"}.get(fault, "is gone")):
        progress = interrupt if fault == "stop" else None
        find_features(source, labels=labels, progress=progress, MemoryLimit=8, NumberOfFeatures=3)
    assert labels.values[0, 0, 0] == -2 and labels.attrs == {"unfinished": True}
    assert not list(tmp_path.iterdir())


def run_script(script, **environment):
    result = subprocess.run(
        [sys.executable, "-c", "import numpy, isotopology, resource\n" + script],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=300,
    )
    return result.stdout + result.stderr


def test_a_full_disk_is_one_error(tmp_path):
    """To a process, a limit on the size of its files is a disk that is full."""
    printed = run_script(
        "resource.setrlimit(resource.RLIMIT_FSIZE, (500000, 500000))\n"
        "values = numpy.random.default_rng(0).random((64, 64, 64))\n"
        "isotopology.find_features(values, MemoryLimit=4, labels=False)",
        TMPDIR=str(tmp_path),
    )
    assert printed.count("Traceback") == 1 and not list(tmp_path.iterdir())
    assert f"FilterError: Cannot write a temporary file in {tmp_path}" in printed


def test_a_limit_too_small_names_one_that_does():
    values = numpy.random.default_rng(0).random((70, 70, 70))
    every = {"NumberOfFeatures": 0, "Region": "Core"}
    shares = []
    with pytest.raises(isotopology.FilterError, match="too small for the .* peaks") as refusal:
        find_features(values, MemoryLimit=4, progress=shares.append, **every)
    assert shares == sorted(shares) and 0.5 < shares[-1] < 0.7
    enough = float(re.search(r"MemoryLimit of (\d+) would do", str(refusal.value))[1])
    assert len(find_features(values, MemoryLimit=enough, **every)) > 10000

    source = Watched(numpy.broadcast_to(numpy.float32(0), (3000,) * 3))
    with pytest.raises(isotopology.FilterError, match=r"seams.* of \d+ would do"):
        find_features(source, MemoryLimit=100)
    assert not source.cuts


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_the_peak_stays_within_the_limit_and_no_setting_is_needed(tmp_path):
    values = field(shape=(150, 150, 150)) + numpy.random.default_rng(0).random((150, 150, 150))
    numpy.save(tmp_path / "values.npy", values)
    printed = run_script(
        "def status(word):\n"
        "    return 1024 * int(open('/proc/self/status').read().split(word)[1].split()[0])\n"
        f"values = numpy.load('{tmp_path}/values.npy', mmap_mode='r')\n"
        "before = status('VmRSS:')\n"
        "first = isotopology.find_features(values, MemoryLimit=50, NumberOfThreads=2)\n"
        "print(status('VmHWM:') - before, type(first.labels).__name__, len(first))\n"
        "room = status('VmData:') + 90 * 10**6\n"
        "resource.setrlimit(resource.RLIMIT_DATA, (room, room))\n"
        "second = isotopology.find_features(values, NumberOfThreads=2)\n"
        "print(type(second.labels).__name__, (first.labels == second.labels).all())"
    )
    peak, *rest = printed.split()
    assert peak.isdigit() and int(peak) < 50e6, printed
    assert rest == ["memmap", str(len(find_features(values))), "memmap", "True"], printed


def test_what_cannot_be_cut_into_blocks_says_so():
    line = field().ravel()
    with pytest.warns(RuntimeWarning, match="MemoryLimit is only kept"):
        assert_same(find_features(line, MemoryLimit=SMALL), find_features(line))


@pytest.mark.parametrize("keywords", [{}, BASINS])
def test_tracks(keywords):
    steps = numpy.stack([numpy.roll(field(seed), seed, axis=2) for seed in range(3)])
    truth = track_features(steps, statistics={"b": -steps}, **keywords)
    source, labels = Watched(steps), zarr.zeros(steps.shape, dtype="int32")
    found = track_features(
        source, statistics={"b": zarr.array(-steps)}, labels=labels, MemoryLimit=SMALL, **keywords
    )
    assert len(truth) > 3 and all(len(cuts) == 4 for cuts in source.cuts)
    assert_same_tables(found.catalog, truth.catalog)
    assert_same_tables(found.events, truth.events)
    numpy.testing.assert_array_equal(labels, [truth.labels(step) for step in range(3)])
    numpy.testing.assert_array_equal(found.labels(1), labels[1])
    assert truth.labels(2, out=numpy.zeros(SHAPE, int)).tolist() == labels[2].tolist()


@pytest.mark.parametrize("kind", ["Join", "Split"])
def test_merge_trees(kind, tmp_path):
    keywords = {"TreeType": kind, "MaximumBranches": 9, "periodic": (0, 1, 0)}
    truth, source = contour_tree(field(), **keywords), stored("zarr", field(), tmp_path)
    found = contour_tree(source, MemoryLimit=SMALL, **keywords)
    for part in ("nodes", "arcs", "segmentation"):
        assert_same_tables(getattr(found, part), getattr(truth, part))
    for limit in (0, SMALL):
        labels = zarr.zeros(SHAPE, dtype="int32")
        contour_tree(source, labels=labels, MemoryLimit=limit, **keywords)
        numpy.testing.assert_array_equal(labels, truth.segmentation["ArcId"])
        assert not contour_tree(source, labels=False, MemoryLimit=limit, **keywords).segmentation
    with pytest.warns(RuntimeWarning, match="only kept for a join or a split tree"):
        contour_tree(source, MemoryLimit=SMALL)


def command(*arguments):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, timeout=300
    )


@pytest.mark.parametrize("kind, name", [("memmap", "npy"), ("h5py", "h5"), ("zarr", "zarr")])
def test_the_command(kind, name, tmp_path):
    array = stored(kind, field(), tmp_path)
    if kind == "h5py":
        array.attrs["_FillValue"] = 2
        array.file.close()
    flags = ["--job", "features", "--region", "Basin", "--memory", SMALL, "--periodic", "x"]
    result = command("-m", "isotopology", tmp_path / f"values.{name}", *flags, "--output", tmp_path)
    fills = [2] * (kind == "h5py")
    truth = find_features(field(), Region="Basin", periodic=(0, 0, 1), FillValue=fills)
    assert result.returncode == 0 and truth.summary in result.stdout, result
    assert re.search(r"Find Features: +\d+%", result.stderr)
    numpy.testing.assert_array_equal(numpy.load(tmp_path / "labels.npy"), truth.labels)
    assert len((tmp_path / "catalog.csv").read_text().splitlines()) == 1 + len(truth)


def test_the_command_tracks_a_netcdf_file_and_names_a_damaged_one(tmp_path):
    steps = numpy.stack([field(seed) for seed in range(2)])
    names = ("time", "z", "y", "x")
    data = xarray.Dataset({"a": (names, steps), "b": (names[2:], steps[0, 0])})
    data.to_netcdf(tmp_path / "steps.nc")
    flags = ["--job", "track", "--memory", SMALL, "--output", tmp_path / "out"]
    result = command("-m", "isotopology", tmp_path / "steps.nc", "a", *flags, "--statistics", "b")
    truth = track_features(steps, statistics={"b": steps[0, 0]})
    assert result.returncode == 0 and truth.summary in result.stdout, result
    table = numpy.genfromtxt(tmp_path / "out" / "catalog.csv", delimiter=",", names=True)
    numpy.testing.assert_allclose(table["b_Mean"], truth.catalog["b_Mean"], atol=1e-9)

    zarr.array(steps, chunks=(1, *CHUNKS), store=str(tmp_path / "steps.zarr"))
    (tmp_path / "steps.zarr" / "1.1.1.1").write_bytes(b"torn")
    result = command("-m", "isotopology", tmp_path / "steps.zarr", *flags)
    assert result.returncode == 1 and result.stderr.count("Error: Cannot read") == 1, result
    assert "Traceback" not in result.stderr and (tmp_path / "out" / "catalog.csv").exists()


def test_the_example(tmp_path):
    stored("zarr", field(), tmp_path)
    paths = [tmp_path / name for name in ("values.zarr", "labels.zarr", "catalog.csv")]
    result = command(Path(__file__).parents[2] / "Examples" / "beyond_memory.py", *paths, SMALL)
    truth = find_features(field(), Region="Basin")
    assert result.returncode == 0 and truth.summary in result.stdout, result
    numpy.testing.assert_array_equal(zarr.open_array(str(paths[1]), mode="r"), truth.labels)
    assert len(paths[2].read_text().splitlines()) == 1 + len(truth)
