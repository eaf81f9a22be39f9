"""Runs a task in a second process. VTK holds Python's lock, so a thread would gain nothing."""
import contextlib
import multiprocessing
import os
import signal
import sys
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Callable, Iterator

# Windows has no fork, and on macOS the system's libraries do not survive one.
CAN_FORK = sys.platform == "linux"


def _run(task: Callable[[], None], pipe: Connection) -> None:
    fault = None
    try:
        task()
    except Exception as raised:
        fault = raised
    pipe.send(fault)


@contextlib.contextmanager
def meanwhile(task: Callable[[], None], mark: Path) -> Iterator[None]:
    """Runs a task beside a block, waits for it, and raises its error.

    The task sees the data as it is at the start, and must not use the filters, whose threads a fork
    does not copy. If this process crashes, the task is still finished. The file `mark` holds the
    id of the task's process while that runs, for stop(). Without a fork, the task comes first.
    """
    if not CAN_FORK:
        task()
        yield
        return
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    child = context.Process(target=_run, args=(task, theirs))
    child.start()
    mark.write_text(str(child.pid))
    theirs.close()
    try:
        yield
    finally:
        try:
            fault = ours.recv()
        except EOFError:
            fault = None
        mark.unlink()
        child.join()
        if child.exitcode:
            # It was killed or has crashed, which whoever watches this process should learn.
            os.kill(os.getpid(), -child.exitcode if child.exitcode < 0 else signal.SIGABRT)
        if fault:
            raise fault


def stop(mark: Path) -> None:
    """Ends a task from another process, if it is running."""
    with contextlib.suppress(OSError, ValueError):
        os.kill(int(mark.read_text()), signal.SIGTERM)
