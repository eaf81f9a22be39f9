"""How far a long job has come."""
import sys
from typing import Any, Callable, Optional

Progress = Optional[Callable[[float], Any]]


class ProgressLine:
    """Tells it on the standard error: in place on a terminal, and in quarters in a log."""

    def __init__(self, label: str) -> None:
        self.label, self.shown = label, 0

    def __call__(self, share: float) -> None:
        in_place = sys.stderr.isatty()
        step = int(share * (100 if in_place else 4))
        if share < 1 and step != self.shown:
            self.shown = step
            print(f"{self.label}: {share:4.0%}", end="\r" if in_place else "\n", file=sys.stderr)


def or_on_terminal(given: Progress, label: str) -> Progress:
    """The caller's function, or else a line if somebody is there to watch it."""
    return ProgressLine(label) if given is None and sys.stderr and sys.stderr.isatty() else given
