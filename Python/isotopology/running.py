"""Runs a filter as a Python function would run: it raises its error, and Ctrl-C stops it."""
import contextlib
import signal
import threading
from typing import Any, Dict, Iterator, List

from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING

from .errors import FilterError, FilterMemoryError


@contextlib.contextmanager
def _interruptible(algorithm: Any) -> Iterator[None]:
    """Python handles a signal only in its own code, so an observer of the progress runs some.

    A KeyboardInterrupt raised there would make VTK end the program. The signal therefore aborts
    the filter first, and reaches the usual handler afterwards.
    """
    usual = signal.getsignal(signal.SIGINT)
    if not callable(usual) or threading.current_thread() is not threading.main_thread():
        yield
        return
    frames: List[Any] = []
    observer = algorithm.AddObserver(
        "ProgressEvent", lambda *_: algorithm.SetAbortExecute(1) if frames else None
    )
    signal.signal(signal.SIGINT, lambda _number, frame: frames.append(frame))
    try:
        yield
    finally:
        algorithm.RemoveObserver(observer)
        signal.signal(signal.SIGINT, usual)
    if frames:
        usual(signal.SIGINT, frames[0])
        raise FilterError("The filter was interrupted.")


def update(algorithm: Any) -> None:
    """Updates a filter, and raises its error instead of printing it."""
    errors: List[str] = []
    collect = calldata_type(VTK_STRING)(lambda _caller, _event, text: errors.append(text))
    observer = algorithm.AddObserver("ErrorEvent", collect)
    try:
        with _interruptible(algorithm):
            algorithm.Update()
    finally:
        algorithm.RemoveObserver(observer)
    if algorithm.GetErrorCode() != 0:
        cause = errors[0].split("): ", 1)[-1].strip() if errors else "The filter failed."
        raise (FilterMemoryError if "not enough memory" in cause else FilterError)(cause)


def configure(algorithm: Any, properties: Dict[str, Any]) -> Any:
    """Sets a filter's properties. A choice may be given by its name, as in paraview.simple."""
    for name, value in properties.items():
        choices = algorithm.GetPropertyChoices(name)
        getattr(algorithm, "Set" + name)(choices.index(value) if value in choices else value)
    return algorithm
