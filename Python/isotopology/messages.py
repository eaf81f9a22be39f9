"""Turns what VTK reports into plain lines, which name the command's flags and not properties."""
import contextlib
import re
import sys
from typing import Iterator, List, Set, Tuple

from . import flags
from .errors import FilterError

_warned: Set[str] = set()


def count(number: float, noun: str) -> str:
    """Such as "1 loop" and "2 branches"."""
    ending = "" if number == 1 else "es" if noun.endswith("ch") else "s"
    return f"{number:.0f} {noun}{ending}"


def in_flags(text: str) -> str:
    """A filter's message as the command's user should read it. Quoted names stay as they are."""
    terms = flags.terms()
    pattern = r"(?<!\w)'[^']*'|\b(?:" + "|".join(terms) + r")\b"
    return re.sub(pattern, lambda found: terms.get(found[0], found[0]), text)


def warn(text: str) -> None:
    """Prints a warning, unless it was printed before: several filters may read the same input."""
    if text not in _warned:
        _warned.add(text)
        print("Warning:", text, file=sys.stderr)


def _entries(log: str) -> Iterator[Tuple[bool, str]]:
    """Whether each of VTK's messages is an error, and its text without file, line and object."""
    parts = re.split(r"^(ERROR|Warning|Generic Warning): In .*, line \d+\n", log, flags=re.M)
    for kind, text in zip(parts[1::2], parts[2::2]):
        text = re.sub(r"^(\w+ )?\((0x[0-9a-f]+|nullptr)\): ", "", " ".join(text.split()))
        # The executive repeats each failure, with a dump of its request.
        if "returned failure for request" not in text:
            # Some readers give only a warning when they have not read all the values.
            yield kind == "ERROR" or text.startswith("Error"), text


@contextlib.contextmanager
def collected() -> Iterator[List[str]]:
    """Takes VTK's messages meanwhile. At the end, the list has the errors.

    The warnings are printed only if there is no error, so that a failure is one line.
    """
    from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

    usual, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    errors: List[str] = []
    vtkOutputWindow.SetInstance(window)
    try:
        yield errors
    finally:
        vtkOutputWindow.SetInstance(usual)
        log = window.GetOutput()
        entries = list(_entries(log if isinstance(log, str) else log.decode(errors="replace")))
        errors += [text for is_error, text in entries if is_error]
    for _, text in [] if errors else entries:
        warn(in_flags(text))


@contextlib.contextmanager
def checked() -> Iterator[None]:
    """Raises the first error that VTK reports meanwhile, since that is the cause of the others."""
    try:
        with collected() as errors:
            yield
    except FilterError:
        if not errors:
            raise
    if errors:
        raise FilterError(in_flags(errors[0]))
