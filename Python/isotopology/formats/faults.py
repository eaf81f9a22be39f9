"""What can be wrong with a file, or with the library that reads it."""
import contextlib
import importlib
import math
import os
from pathlib import Path
from typing import Any, Iterator, Sequence

# No stream of zlib's unpacks to more than this many times its size.
BEST_COMPRESSION = 1032


class Refusal(ValueError):
    """It names its cause, and so reaches the user as it is."""


class DamagedFile(Refusal):
    """A file is not what its name says, or is cut short."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(
            f"Cannot read {path}: {cause.rstrip('.!')}. Check that the file is whole and has the "
            "right suffix, or write it again."
        )


def library(module: str, path: Path) -> Any:
    """Imports the module that a file needs."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.split(".")[0].replace("vtkmodules", "vtk")
        raise Refusal(
            f"Reading {path} needs the Python package {package}. Install it: on Debian, that is "
            f"python3-{package.lower()}."
        ) from None


@contextlib.contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Each library has exceptions of its own for a file that it cannot read."""
    try:
        yield
    except (Refusal, MemoryError, PermissionError):
        raise
    except Exception as fault:
        cause = str(getattr(fault, "strerror", None) or fault.__cause__ or fault)
        raise DamagedFile(path, cause.split("\n")[0] or type(fault).__name__) from None


def check_length(path: Path, needed: int, is_compressed: bool = False) -> None:
    """Refuses a file that cannot hold the bytes that its header claims."""
    size = path.stat().st_size
    if needed > size * (BEST_COMPRESSION if is_compressed else 1):
        raise DamagedFile(
            path, f"it is cut short, since its header claims {needed:,} bytes, and it has {size:,}"
        )


def check_memory(path: Path, shape: Sequence[int], value_size: int = 1) -> None:
    """Refuses a grid that this machine cannot hold, before a reader tries."""
    if not hasattr(os, "sysconf"):  # Windows refuses such an allocation at once.
        return
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if math.prod(map(int, shape)) * value_size > memory:
        raise Refusal(
            f"{path} claims {' x '.join(map(str, shape))} values, which is more than this "
            f"machine's {memory / 1e9:.0f} GB of memory hold. Check its header, or crop it."
        )
