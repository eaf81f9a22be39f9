"""NetCDF and Zarr by xarray, and the HDF5 and Zarr stores that name no dimensions."""
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, Iterator, List, Optional

from ..labelled import variable_of
from ..variables import OTHER, SPACE, Variable, X, Y
from .arrays import ome_zarr_variable, stored_variable
from .faults import Refusal, library

# A variable in days or seconds is a field like any other.
DECODING = {"decode_times": False, "decode_timedelta": False, "decode_coords": "all"}
# These tell that an HDF5 file holds a mesh, for one of ParaView's readers.
MESH_MARKS = ("VTKHDF", "BOUNDARIES", "Simulations", "Chombo_global", "node type")


def _with_dates(dataset: Any, xarray: Any) -> Any:
    """Times in units that no calendar has, such as months, stay numbers."""
    for name in dataset.dims:
        if name in dataset.coords and " since " in str(dataset[name].attrs.get("units")):
            try:
                alone = xarray.Dataset({name: dataset[name].variable})
                dataset = dataset.assign_coords({name: xarray.decode_cf(alone)[name]})
            except ValueError:
                continue
    return dataset


def _field_of(array: Any, prefix: str) -> Variable:
    variable = variable_of(array)
    sizes = variable.places[0].shape if variable.places else [1] * array.ndim
    for axis, size in zip(variable.axes, sizes):
        # Beside a map, an axis that is not known to be a level is more likely a list of cases.
        has_map = variable.is_geographic or (variable.axis_with(X) and variable.axis_with(Y))
        if axis.role == SPACE and size == 1 and has_map:
            variable = variable.with_role(axis.name, OTHER)
    is_mask = "flag_meanings" in array.attrs or re.search("mask|b(ou)?nds", variable.name, re.I)
    return replace(variable, name=prefix + variable.name, is_auxiliary=bool(is_mask))


def _is_scattered(array: Any) -> bool:
    """Whether its longitudes and latitudes lie along one dimension, as a mesh's or stations' do."""
    along = [own.dims for own in array.coords.values() if re.search("(?i)lon|lat", str(own.name))]
    return any(len(dims) == 1 and along.count(dims) > 1 for dims in along)


def _fields_of(dataset: Any, path: Path, prefix: str = "") -> List[Variable]:
    arrays = _with_dates(dataset, library("xarray", path)).data_vars.values()
    gridded = [array for array in arrays if not _is_scattered(array)]
    if arrays and not gridded:
        raise Refusal(f"{path} has values at scattered points. Put them on a grid or a mesh first.")
    return [_field_of(array, prefix) for array in gridded]


def _groups_of(group: Any) -> Iterator[str]:
    yield group.path
    for child in group.groups.values():
        yield from _groups_of(child)


def read_netcdf(path: Path) -> List[Variable]:
    xarray = library("xarray", path)
    with path.open("rb") as file:
        is_classic = file.read(4) in (b"CDF\x01", b"CDF\x02")
    if is_classic:
        # netCDF4 would read zeros past the end of a classic file that is cut short.
        library("scipy", path)
        return _fields_of(xarray.open_dataset(path, engine="scipy", **DECODING), path)
    with library("netCDF4", path).Dataset(path) as root:
        groups = list(_groups_of(root))
    return [
        variable
        for group in groups
        for variable in _fields_of(
            xarray.open_dataset(path, engine="netcdf4", group=group, **DECODING),
            path,
            (group + "/").lstrip("/"),
        )
    ]


def _stored_variables(group: Any) -> List[Variable]:
    found: List[Variable] = []

    def visit(name: str, item: Any) -> None:
        if getattr(item, "shape", None):
            found.append(stored_variable(name, item))

    group.visititems(visit)
    return found


def read_hdf5(path: Path) -> Optional[List[Variable]]:
    file = library("h5py", path).File(path, "r")
    if any(mark in file for mark in MESH_MARKS):
        return None
    return read_netcdf(path) if "_NCProperties" in file.attrs else _stored_variables(file)


def zarr_marks(folder: Path) -> List[Path]:
    return [folder / name for name in (".zgroup", ".zarray", "zarr.json")]


def read_zarr(path: Path) -> List[Variable]:
    store = library("zarr", path).open(str(path), mode="r")
    if hasattr(store, "shape"):
        return [stored_variable("Field", store)]
    if scales := store.attrs.get("ome", store.attrs).get("multiscales"):
        return [ome_zarr_variable(store, scales[0])]
    try:
        dataset = library("xarray", path).open_dataset(path, engine="zarr", **DECODING)
    except KeyError:  # The arrays name no dimensions.
        return _stored_variables(store)
    return _fields_of(dataset, path) or _stored_variables(store)
