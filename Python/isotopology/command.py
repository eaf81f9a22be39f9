"""The command line: runs one job on a file, and says in one line why if it cannot."""
import argparse
import multiprocessing.connection
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional

from . import array_jobs, background, flags, messages, plugin, writing
from .output_folder import PICTURE, OutputFolder, staging_folder
from .paths import list_files
from .stacks import Stack, open_stack
from .xml_files import files_read_with


def run_in_paraview(options: argparse.Namespace, stack: Optional[Stack], scratch: Path) -> None:
    if sys.stderr.isatty():
        print("Reading the file", end="\r", file=sys.stderr)
    from paraview import simple

    from . import fields, jobs, scenes

    plugin.load()
    field = fields.open_field(options, scratch, stack)
    inputs = (own for path in list_files(options.files) for own in files_read_with(path))
    folder = OutputFolder(options.output, inputs)
    with messages.checked():
        result = jobs.JOBS[options.job](field, options)

    def write() -> None:
        results = result.files.items()
        paths = [writing.write_data(data, folder.staging / name) for name, data in results]
        folder.replace_results(reserved=[PICTURE])
        print(*(f"Wrote {folder.path / path.name}" for path in paths), sep="\n", flush=True)

    with background.meanwhile(write, scratch / "writer"), messages.checked():
        picture = scenes.save(result.draw(), scratch / PICTURE)
    shutil.move(picture, folder.staging)
    folder.add_results()
    print("Wrote", folder.path / PICTURE, flush=True)
    if options.gui:
        simple.SaveState(str(scratch / "scene.pvsm"))
        environment = dict(os.environ, PV_PLUGIN_PATH=str(plugin.plugin_path().parent))
        subprocess.run(["paraview", "--state", scratch / "scene.pvsm"], env=environment, check=True)


def run_job(options: argparse.Namespace, scratch: Path) -> None:
    """A gridded file beyond memory does without ParaView, which would hold all of it to draw it."""
    may_be_large = flags.has_memory_limit(options)
    stack = open_stack(list_files(options.files), options) if may_be_large else None
    if not plugin.has_plugin() or (stack and stack.is_beyond_memory):
        array_jobs.run_job(options, stack)
    else:
        run_in_paraview(options, stack, scratch)


def fail(message: object) -> int:
    print("Error:", *str(message).split(), file=sys.stderr)
    return 1


def work(options: argparse.Namespace, scratch: Path) -> None:
    """The child process. What libraries print goes to a log, and what Python prints to the user."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if not options.verbose:
        sys.stderr = open(os.dup(2), "w", buffering=1, errors="backslashreplace")
        os.dup2(os.open(scratch / "log", os.O_WRONLY | os.O_CREAT), 2)
    try:
        run_job(options, scratch)
    except MemoryError:
        sys.exit(fail("There is not enough memory. Crop or resample the input."))
    except (OSError, RuntimeError, ValueError, subprocess.SubprocessError) as fault:
        sys.exit(fail(fault))


def describe_crash(number: int, log: Path) -> str:
    if log.exists() and re.search(b"X server|OSMesa", log.read_bytes()):
        if not os.environ.get("DISPLAY"):
            return "There is no display to draw on. Set DISPLAY, or install xvfb, or mesalib."
        return f"Cannot draw on the display {os.environ['DISPLAY']}. Unset DISPLAY to do without."
    if log.exists() and re.search(b"bad_alloc|Unable to allocate", log.read_bytes()):
        return "The file claims more data than memory holds. Check its header, or crop it."
    if signal.Signals(number).name == "SIGKILL":
        return "The job was killed, most likely for lack of memory. Crop or resample the input."
    return (
        f"ParaView stopped with the signal {signal.Signals(number).name}. Check that the file is "
        "whole; --verbose shows ParaView's log."
    )


def supervise(options: argparse.Namespace) -> int:
    """Runs the job in a child process, since some of ParaView's readers crash on a damaged file."""
    with tempfile.TemporaryDirectory() as scratch:
        context: Any = multiprocessing.get_context("fork" if background.CAN_FORK else "spawn")
        child = context.Process(target=work, args=(options, Path(scratch)))
        child.start()

        def stop(_number: int, _frame: object) -> None:
            child.terminate()
            background.stop(Path(scratch) / "writer")

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        # Unlike join(), this also waits for the files that a crashed job is still writing.
        multiprocessing.connection.wait([child.sentinel])
        child.join()
        shutil.rmtree(staging_folder(options.output, child.pid or 0), ignore_errors=True)
        status: int = child.exitcode or 0
        if -status in (signal.SIGINT, signal.SIGTERM):
            return 128 - status
        return status if status >= 0 else fail(describe_crash(-status, Path(scratch) / "log"))


def main() -> int:
    options = flags.parse()
    if os.environ.get("DISPLAY") or sys.platform != "linux" or not plugin.has_plugin():
        return supervise(options)
    if options.gui:
        return fail("--gui needs a display. Set DISPLAY, or leave --gui out.")
    if not shutil.which("xvfb-run"):
        return supervise(options)  # ParaView 6 can draw without a display.
    # xvfb-run joins the two streams, unless they go past it on other descriptors.
    inner = ["sh", "-c", 'exec "$@" 2>&9', "sh", sys.executable, "-m", "isotopology"]
    os.dup2(2, 9)
    os.execvp(
        "xvfb-run",
        ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24 -noreset", *inner, *sys.argv[1:]],
    )
