"""Gridded files as Variables, each format by the library that its users trust."""
from pathlib import Path
from typing import Callable, Dict, List, Optional

from ..variables import Variable
from . import arrays, maps, netcdf, scans, sky, tiff, volumes
from .faults import blaming

# A reader gives None for a file that is ParaView's after all.
Reader = Callable[[Path], Optional[List[Variable]]]

READERS: Dict[str, Reader] = {
    suffix: reader
    for suffixes, reader in (
        (".nc .nc4 .cdf .ncdf .netcdf", netcdf.read_netcdf),
        (".zarr", netcdf.read_zarr),
        (".h5 .hdf5 .he5 .hdf", netcdf.read_hdf5),
        (".npy .npz", arrays.read_numpy),
        (".tif .tiff .btf .lsm", tiff.read_tiff),
        (maps.SUFFIXES, maps.read_map),
        (".nii .nii.gz .mgh .mgz .hdr", scans.read_scan),
        (".mrc .mrcs .map .ccp4 .rec .st .ali .mrc.gz .map.gz", scans.read_mrc),
        (".fits .fit .fts .fits.gz .fits.fz", sky.read_fits),
        (".nrrd .nhdr", volumes.read_nrrd),
        (".mha .mhd", volumes.read_meta_image),
    )
    for suffix in suffixes.split()
}


def reader_of(path: Path) -> Optional[Reader]:
    if path.is_dir():
        return netcdf.read_zarr if any(map(Path.exists, netcdf.zarr_marks(path))) else None
    return next((READERS[s] for s in READERS if path.name.lower().endswith(s)), None)


def read_variables(path: Path) -> Optional[List[Variable]]:
    """The arrays of real numbers that have an axis, or None unless the file is a gridded one."""
    reader = reader_of(path)
    with blaming(path):
        found = reader(path) if reader else None
    return found and [v for v in found if v.axes and v.values.dtype.kind in "buif" and all(v.shape)]
