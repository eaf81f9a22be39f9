"""Arrays that are read box by box: a memory map, or one of h5py, Zarr, dask or xarray."""
import mmap
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Iterator, Optional, Sequence, Tuple

import numpy
from numpy.typing import NDArray

from .placement import real_array

Cuts = Tuple[slice, ...]


def is_lazy(values: Any) -> bool:
    """Whether it can be sliced as an array, and is none of NumPy's or of pandas'."""
    is_array = hasattr(values, "shape") and hasattr(values, "__getitem__")
    has_type = isinstance(getattr(values, "dtype", None), numpy.dtype)
    is_held = isinstance(values, (numpy.ndarray, numpy.generic)) or hasattr(values, "iloc")
    return is_array and has_type and not is_held


def _held_by(source: Any) -> Any:
    """The NumPy array inside one of xarray, without reading any other."""
    inner = getattr(getattr(source, "variable", source), "_data", None)
    return inner if isinstance(inner, numpy.ndarray) else source


def chunks_of(source: Any) -> Tuple[int, ...]:
    """The shape of the boxes in which an array is stored."""
    source, shape = _held_by(source), tuple(source.shape)
    if isinstance(source, numpy.ndarray):
        slowest = numpy.abs((*source.strides, 0)).argmax()
        is_in_order = slowest == 0 or source.flags.c_contiguous
        return tuple(1 if is_in_order or a == slowest else n for a, n in enumerate(shape))
    chunks = getattr(source, "chunks", None)
    if not chunks and hasattr(source, "encoding"):
        preferred = source.encoding.get("preferred_chunks") or {}
        chunks = [preferred.get(name, 1) for name in source.dims] if preferred else None
        chunks = chunks or source.encoding.get("chunksizes")
    if not isinstance(chunks, (tuple, list)) or len(chunks) != len(shape):
        return (1,) * len(shape)
    return tuple(int(numpy.max(own)) for own in chunks)


def shared_map_of(array: Any) -> Any:
    """The numpy.memmap that an array is a view of, if its pages are its file's. Otherwise None."""
    array = _held_by(array)
    while isinstance(array, numpy.ndarray):
        if isinstance(array, numpy.memmap) and isinstance(array.base, mmap.mmap):
            return None if array.mode == "c" else array
        array = array.base
    return None


def release_pages(array: Any) -> None:
    """The pages of a memory map that were used would go on counting as this process's."""
    mapped = shared_map_of(array)
    if mapped is not None and hasattr(mmap, "MADV_DONTNEED"):
        mapped.base.madvise(mmap.MADV_DONTNEED)


@dataclass(frozen=True, eq=False)
class Sliced:
    """A view of such an array. Only read() and numpy.asarray() read anything."""

    source: Any
    shape: Tuple[int, ...]
    # For each axis, the source's that it runs along, or None if the values repeat along it.
    axes: Tuple[Optional[int], ...]
    # For each of the source's axes, the first entry of the view.
    starts: Tuple[int, ...]

    @staticmethod
    def of(source: Any) -> "Sliced":
        if isinstance(source, Sliced):
            return source
        source = source if is_lazy(source) else numpy.asanyarray(source)
        count = len(source.shape)
        return Sliced(source, tuple(source.shape), tuple(range(count)), (0,) * count)

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def dtype(self) -> Any:
        return self.source.dtype

    @property
    def chunks(self) -> Tuple[int, ...]:
        own = chunks_of(self.source)
        return tuple(1 if axis is None else own[axis] for axis in self.axes)

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, cuts: Any) -> "Sliced":
        """Takes entries, and slices without a step."""
        given = cuts if isinstance(cuts, tuple) else (cuts,)
        shape, axes, starts = [], [], list(self.starts)
        for cut, size, axis in zip(given + (slice(None),) * self.ndim, self.shape, self.axes):
            kept = range(size)[cut]
            if isinstance(kept, range):
                shape.append(len(kept))
                axes.append(axis)
            if axis is not None:
                starts[axis] += kept.start if isinstance(kept, range) else kept
        return Sliced(self.source, tuple(shape), tuple(axes), tuple(starts))

    def transpose(self, order: Sequence[int]) -> "Sliced":
        shape = tuple(self.shape[i] for i in order)
        return replace(self, shape=shape, axes=tuple(self.axes[i] for i in order))

    def spread(self, shape: Tuple[int, ...], places: Optional[Sequence[int]] = None) -> "Sliced":
        """As numpy.broadcast_to. Its axes become those at `places`, or else the last ones."""
        axes: list[Optional[int]] = [None] * len(shape)
        places = range(len(shape) - self.ndim, len(shape)) if places is None else places
        for place, size, axis in zip(places, self.shape, self.axes):
            if place < 0 or size not in (1, shape[place]):
                raise ValueError(f"The shape {self.shape} does not fit {shape}.")
            axes[place] = axis if size == shape[place] else None
        return replace(self, shape=shape, axes=tuple(axes))

    def _fetch(self) -> Any:
        """With the source's own type and mask."""
        sizes = {axis: size for axis, size in zip(self.axes, self.shape) if axis is not None}
        cuts = (slice(first, first + sizes.get(a, 1)) for a, first in enumerate(self.starts))
        values = numpy.asanyarray(self.source[tuple(cuts)])
        if shared_map_of(values) is not None:
            values = numpy.array(values)
            release_pages(self.source)
        order = [*sizes, *(a for a in range(values.ndim) if a not in sizes)]
        shape = [1 if axis is None else size for axis, size in zip(self.axes, self.shape)]
        return values.transpose(order).reshape(shape)

    @cached_property
    def _has_mask(self) -> bool:
        """All boxes must have one type, even those in which nothing is masked."""
        if isinstance(self.source, numpy.ndarray):
            return bool(numpy.ma.is_masked(self.source))  # type: ignore[no-untyped-call]
        is_known = type(self.source).__module__.split(".")[0] in ("h5py", "zarr", "xarray")
        return not is_known and isinstance(self[(0,) * self.ndim]._fetch(), numpy.ma.MaskedArray)

    def read(self, cuts: Cuts = ()) -> NDArray[Any]:
        """As the core takes them, with NaN where they are masked."""
        view = self[cuts]
        values = view._fetch()
        if self._has_mask or numpy.ma.is_masked(values):  # type: ignore[no-untyped-call]
            real = values.astype(numpy.result_type(values.dtype, numpy.float32))
            values = numpy.ma.filled(real, numpy.nan)  # type: ignore[no-untyped-call]
        return real_array(numpy.broadcast_to(values, view.shape), "The array")

    def __array__(self, dtype: Any = None, copy: Optional[bool] = None) -> NDArray[Any]:
        return numpy.asarray(self.read(), dtype)

    def slabs(self) -> Iterator[Cuts]:
        """Of a volume, a few layers along the first axis at a time. Otherwise, all of it."""
        layers = max(1, 2**23 * len(self) // int(numpy.prod(self.shape, dtype=float)))
        step = len(self) if self.ndim < 3 else layers - layers % min(layers, self.chunks[0])
        return ((slice(first, first + step),) for first in range(0, len(self), step))
