"""An xarray DataArray as a Variable, by the CF conventions. xarray need not be installed."""
import re
from typing import Any, Optional

import numpy

from .variables import OTHER, SPACE, TIME, Axis, Variable, X, Y, Z, is_date

NAMES = {
    X: r"x|r?lon|longitude|easting|west_east\w*|x[tuch]\w*",
    Y: r"y|r?lat|latitude|northing|south_north\w*|y[tuch]\w*",
    Z: r"z|z[tw_]\w*|\w*(lev|level|depth|height|altitude)\w*|pressure|bottom_top\w*|s_rho|sigma",
    TIME: r"t|\w*time\w*|date",
    OTHER: r"month|season|dayofyear|c|channel|band|wavelength|member\w*|ens\w*|realization|number",
}


def is_labelled(values: Any) -> bool:
    return hasattr(values, "dims") and hasattr(values, "coords")


def _text(array: Any, attribute: str) -> str:
    return str(array.attrs.get(attribute, "")).strip()


def _geographic_role(coordinate: Any) -> Optional[str]:
    """X for a longitude in degrees, and Y for a latitude."""
    units, name = _text(coordinate, "units").lower(), str(coordinate.name).lower()
    for role, side, word in ((X, "e(ast)?", "longitude"), (Y, "n(orth)?", "latitude")):
        is_named = units.startswith("degree") and name in (word, word[:3])
        is_standard = _text(coordinate, "standard_name") == word and not units.startswith("rad")
        if re.fullmatch(f"degrees?[_ ]?{side}", units) or is_named or is_standard:
            return role
    return None


def _role_of(array: Any, dimension: Any) -> str:
    if dimension in array.coords:
        own = array.coords[dimension]
        if is_date(own.values) or " since " in _text(own, "units"):
            return TIME
        if stated := {"X": X, "Y": Y, "Z": Z, "T": TIME}.get(_text(own, "axis").upper()):
            return stated
        is_pressure = re.fullmatch("h?Pa|mb|m(illi)?bars?", _text(own, "units"))
        if is_pressure or "positive" in own.attrs:
            return Z
        if role := _geographic_role(own) or (OTHER if own.dtype.kind not in "uif" else None):
            return role
    matches = (role for role, names in NAMES.items() if re.fullmatch(names, str(dimension), re.I))
    return next(matches, SPACE)


def _axis_of(array: Any, dimension: Any) -> Axis:
    own = array.coords[dimension] if dimension in array.coords else None
    if own is None:
        return Axis(str(dimension), _role_of(array, dimension))
    return Axis(str(dimension), _role_of(array, dimension), own.values, _text(own, "units"))


def _on_all_axes(coordinate: Any, array: Any) -> Any:
    missing = [name for name in array.dims if name not in coordinate.dims]
    return coordinate.expand_dims(missing).transpose(*array.dims).values


def _without_repeated_roles(variable: Variable) -> Variable:
    """Of several axes with one role, the longest time and the last direction keep it."""
    for role in (X, Y, Z, TIME):
        rivals = [axis for axis in variable.axes if axis.role == role]
        rivals.sort(key=variable.size_of if role == TIME else lambda _: 0)
        for axis in rivals[:-1]:
            variable = variable.with_role(axis.name, OTHER if role == TIME else SPACE)
    return variable


def variable_of(array: Any) -> Variable:
    """It reads the coordinates, but not the values."""
    axes = tuple(_axis_of(array, dimension) for dimension in array.dims)
    found = {_geographic_role(own): own for own in array.coords.values() if own.ndim}
    longitudes, latitudes = found.get(X), found.get(Y)
    places = None
    if longitudes is not None and latitudes is not None and longitudes.ndim > 1:
        places = (_on_all_axes(longitudes, array), _on_all_axes(latitudes, array))
    is_geographic = longitudes is not None and latitudes is not None
    if longitudes is not None and latitudes is not None and not places:
        is_geographic = longitudes.dims != latitudes.dims
        for role, own in ((X, longitudes), (Y, latitudes)) if is_geographic else ():
            along = Axis(str(own.dims[0]), role, own.values, "degrees")
            axes = tuple(along if axis.name == along.name else axis for axis in axes)
    name = str(array.name) if array.name else "Field"
    units = _text(array, "units")
    variable = Variable(name, array.variable, axes, units, None, places, is_geographic)
    return _without_repeated_roles(variable)


def aligned(values: Any, source: Any, name: str) -> Any:
    """The entries of a DataArray at another's coordinates, in the order of those."""
    for dimension in values.dims:
        if dimension not in source.dims:
            raise ValueError(f"{name} has the dimension {dimension}, which the array lacks.")
        if dimension in values.coords and dimension in source.coords:
            own, wanted = values.coords[dimension].values, source.coords[dimension].values
            if not numpy.array_equal(own, wanted):
                values = values.isel({dimension: _entries_at(own, wanted, name, dimension)})
    return values


def _entries_at(own: Any, wanted: Any, name: str, dimension: Any) -> Any:
    """Numbers may differ as floats do from doubles."""
    order = numpy.argsort(own)
    if own.dtype.kind in "uif" and wanted.dtype.kind in "uif":
        slack = 1e-3 * numpy.diff(own[order]).min(initial=numpy.inf) if len(own) > 1 else 0
        entries = order[numpy.searchsorted(own[order], wanted - slack).clip(0, len(own) - 1)]
        fits = abs(own[entries].astype(float) - wanted) <= slack
    else:
        places = {label: entry for entry, label in enumerate(own)}
        entries = numpy.array([places.get(label, -1) for label in wanted])
        fits = entries >= 0
    if not fits.all():
        raise ValueError(
            f"{name} has no entry at {dimension} = {wanted[~fits][0]}, where the array has one. "
            "Put it on the array's coordinates, for example with interp_like."
        )
    return entries
