"""Where labels go that are not simply returned: an array of the caller's, or a temporary file."""
import contextlib
import errno
import math
import os
import tempfile
from typing import Any, Iterator, Optional, Tuple

import numpy
from numpy.typing import NDArray

from . import _core
from .errors import FilterError, FilterMemoryError
from .slicing import Cuts, chunks_of, release_pages, shared_map_of

# The first point has this label until all others have theirs.
UNFINISHED = -2


def _reserve(file: Any, size: int, name: Any) -> None:
    """A write to a memory map that finds the disk full would kill the process."""
    try:
        if hasattr(os, "posix_fallocate"):
            os.posix_fallocate(file.fileno(), 0, size)
    except OSError as fault:
        if fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise FilterError(
                f"There is no room for {size / 1e6:.0f} MB of labels in {name}: {fault.strerror}."
            ) from None


def spare_labels(shape: Tuple[int, ...], layout: _core.Layout) -> NDArray[Any]:
    """In memory if they fit, and otherwise in a temporary file that goes when they do."""
    size, folder = 4 * math.prod(shape), os.fsdecode(_core.scratch_folder())
    if layout.has_room_for(size):
        return numpy.empty(shape, numpy.int32)
    try:
        file = tempfile.TemporaryFile(dir=folder)
    except OSError as fault:
        raise FilterError(
            f"Cannot make a temporary file in {folder}: {fault.strerror}. Set TMPDIR to another."
        ) from None
    with file:
        _reserve(file, size, folder)
        try:
            return numpy.memmap(file, numpy.int32, "w+", shape=shape)
        except OSError as fault:
            if fault.errno != errno.ENOMEM:
                raise
            raise FilterMemoryError(
                f"There is not enough memory to map {size / 1e6:.0f} MB of labels. "
                "As labels, give an array on disk, or False."
            ) from None


class Target:
    """An array that takes labels box by box, or with `step`, one entry of its first axis."""

    def __init__(self, array: Any, step: Tuple[int, ...] = ()) -> None:
        self.array, self.step = array, step
        self.shape = tuple(array.shape)[len(step) :]
        self.chunks = chunks_of(array)[len(step) :]
        # The label that is held back, once it is known.
        self.first = [-1]

    def at(self, step: int) -> "Target":
        own = Target(self.array, (step,))
        own.first = self.first
        return own

    def write(self, cuts: Cuts, labels: NDArray[Any]) -> None:
        if not any((*self.step, *(cut.start for cut in cuts))):
            self.first[0], labels[0] = int(labels[0]), UNFINISHED
        self.array[(*self.step, *cuts)] = labels.reshape([cut.stop - cut.start for cut in cuts])
        release_pages(self.array)

    def write_all(self, labels: NDArray[Any]) -> None:
        self.write(tuple(slice(0, size) for size in self.shape), labels)


def _check(array: Any, shape: Tuple[int, ...], source: Any) -> None:
    if not all(hasattr(array, name) for name in ("shape", "dtype", "__setitem__")):
        raise TypeError("labels must be an array to write to, or False for none.")
    if tuple(array.shape) != shape:
        raise ValueError(f"labels has the shape {tuple(array.shape)}, but the array has {shape}.")
    if not numpy.can_cast(numpy.int32, array.dtype):
        raise ValueError(f"labels must hold int32 or int64, and not {array.dtype}.")
    are_numpy = isinstance(array, numpy.ndarray) and isinstance(source, numpy.ndarray)
    if array is source or (are_numpy and numpy.may_share_memory(array, source)):
        raise ValueError("labels would overwrite the array. Give another.")


def _set_first(array: Any, label: int) -> None:
    """What was written before reaches the disk first."""
    if (mapped := shared_map_of(array)) is not None and mapped.filename:
        mapped.flush()
    array[(0,) * len(array.shape)] = label


@contextlib.contextmanager
def filling(array: Any, shape: Tuple[int, ...], source: Any = None) -> Iterator[Optional[Target]]:
    """None for None or False. Unless all goes well, the array stays marked as unfinished."""
    if array is None or array is False:
        yield None
        return
    _check(array, shape, source)
    mapped = shared_map_of(array)
    if mapped is not None and mapped.flags.writeable and os.path.isfile(mapped.filename or ""):
        with open(mapped.filename, "r+b") as file:
            _reserve(file, mapped.offset + mapped.nbytes, mapped.filename)
    _set_first(array, UNFINISHED)
    attributes = getattr(array, "attrs", {})
    attributes["unfinished"] = True
    target = Target(array)
    yield target
    _set_first(array, target.first[0])
    del attributes["unfinished"]
