"""Runs one job on a file: prints a summary, and writes the result and a picture."""
import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree.ElementTree import ParseError

from . import files, plugin


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="isotopology", description=__doc__)
    add = parser.add_argument
    add(
        "file",
        nargs="?",
        type=Path,
        default=os.environ.get("ISOTOPOLOGY_SAMPLE"),
        help="any file that ParaView opens (default: a sample)",
    )
    add("array", nargs="?", help="the field (default: the active scalars, or the first array)")
    add("--job", choices=("tree", "reeb", "decimate", "evolution"), default="tree")
    add(
        "--output",
        type=Path,
        default=Path("isotopology-output"),
        metavar="FOLDER",
        help="where to write (default: %(default)s)",
    )
    add("--gui", action="store_true", help="also open the result in ParaView")
    add("--branches", type=int, default=20, help="tree, reeb: how many to draw (default: 20)")
    add(
        "--reduction",
        type=float,
        default=1,
        help="decimate: the share of cells to remove (default: as many as can be)",
    )
    add(
        "--steps",
        type=int,
        nargs=2,
        default=[0, -1],
        metavar=("FIRST", "LAST"),
        help="evolution: the steps of the query (default: all)",
    )
    for end in ("first", "last"):
        add(
            f"--{end}",
            type=int,
            nargs=2,
            default=[1, -1],
            metavar=("LEAST", "MOST"),
            help=f"evolution: the number of pieces at the {end} step (default: 1 -1)",
        )
    add("--avoid-boundary", action="store_true", help="evolution: only contours that stay inside")
    add("--persistence", type=float, default=0, help="evolution: ignore smaller features")
    add("--index", default="", metavar="FOLDER", help="evolution: where to keep the index")
    options = parser.parse_args()
    if options.file is None:
        parser.error("name a file")
    return options


def run_job(options: argparse.Namespace, scratch: Path) -> None:
    from paraview import simple

    from . import jobs, scenes

    plugin.load()
    data = files.open_data(options.file, scratch)
    results, layout = jobs.JOBS[options.job](data, jobs.choose_array(data, options.array), options)
    options.output.mkdir(parents=True, exist_ok=True)
    for name, result in results.items():
        print("Wrote", files.write_data(result, options.output / name))
    print("Wrote", scenes.save(layout, options.output / "picture.png"), flush=True)
    if options.gui:
        simple.SaveState(str(scratch / "scene.pvsm"))
        environment = dict(os.environ, PV_PLUGIN_PATH=str(plugin.plugin_path().parent))
        subprocess.run(["paraview", "--state", scratch / "scene.pvsm"], env=environment, check=True)


def main() -> int:
    options = parse_options()
    if not os.environ.get("DISPLAY"):
        if options.gui:
            print("Error: --gui needs a display.", file=sys.stderr)
            return 1
        # xvfb-run joins the two streams, unless they go past it on other descriptors.
        inner = ["sh", "-c", 'exec "$@" 2>&9', "sh", sys.executable, "-m", "isotopology"]
        os.dup2(2, 9)
        os.execvp(
            "xvfb-run",
            ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24 -noreset", *inner, *sys.argv[1:]],
        )
    try:
        with tempfile.TemporaryDirectory() as scratch:
            run_job(options, Path(scratch))
    except (OSError, ParseError, RuntimeError, ValueError, subprocess.SubprocessError) as fault:
        print("Error:", fault, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
