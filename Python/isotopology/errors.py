"""What the package raises, and how it warns."""
import sys
import warnings


class FilterError(RuntimeError):
    """A job or a filter failed."""


class FilterMemoryError(FilterError, MemoryError):
    """It ran out of memory."""


class ChoiceError(ValueError, FilterError):
    """A value is none of its property's choices.

    It is a FilterError too, since that is what a number out of range gives.
    """


def warn(text: str) -> None:
    """Warns at the line that has called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, RuntimeWarning, stacklevel=level)
