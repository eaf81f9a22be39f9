"""The flags of the command, and the filters' properties that they stand for."""
import argparse
import os
import re
from pathlib import Path
from typing import Any, Dict, List, NoReturn, Optional, Sequence, Tuple


class Flag:
    """A flag that sets a property. `how` goes to argparse."""

    def __init__(self, name: str, text: str, **how: Any) -> None:
        self.name, self.text, self.how = name, text, how

    def value(self, options: argparse.Namespace) -> Any:
        return getattr(options, self.name[2:].replace("-", "_"))


class Axes(argparse.Action):
    """Takes axes by their letters, or as the property does, by three numbers that are 0 or 1."""

    def __call__(self, parser: Any, options: Any, values: Any, flag: Optional[str] = None) -> None:
        text = "".join(values).replace(",", "").lower()
        if re.fullmatch("[xyz]+", text):
            setattr(options, self.dest, [int(axis in text) for axis in "xyz"])
        elif re.fullmatch("[01]{3}", text):
            setattr(options, self.dest, [int(digit) for digit in text])
        else:
            parser.error(f"{flag} takes some of the axes x, y and z, and not {' '.join(values)}")


# The properties that say how to read the input. Every filter of a job and of its picture gets them.
# A test demands a row for each property in Plugin/Parts/{Field,Domain,Threads}.xml.
INPUT = {
    "Component": Flag(
        "--component",
        "of an array that has several, counted from 0 (default: the magnitude)",
        type=int,
        metavar="INDEX",
    ),
    "CellValues": Flag(
        "--cell-values",
        "for a field on the cells: AtCenters, or Averaged to the points (default: Automatic, "
        "which is AtCenters unless the job needs simplices on an unstructured mesh)",
        choices=["Averaged", "AtCenters", "Automatic"],
        metavar="RULE",
    ),
    "Mask": Flag("--mask", "an array that is zero where data is missing", metavar="ARRAY"),
    "JoinSeams": Flag(
        "--join-seams",
        "join faces that coincide and have the same values on both sides (default: yes)",
        action=argparse.BooleanOptionalAction,
    ),
    "MergePoints": Flag(
        "--merge-points",
        "join all points that coincide, whatever their values (default: no)",
        action=argparse.BooleanOptionalAction,
    ),
    "FillValue": Flag(
        "--fill-value",
        "a number that marks missing data; may be given several times",
        type=float,
        action="append",
        metavar="VALUE",
    ),
    "DetectFillValue": Flag(
        "--detect-fill-value",
        "take a mark such as 1e20, far above all other values, for missing data (default: yes)",
        action=argparse.BooleanOptionalAction,
    ),
    "Periodic": Flag(
        "--periodic",
        "the axes along which a grid wraps around, such as: x y",
        action=Axes,
        nargs="+",
        metavar="AXIS",
    ),
    "Coordinates": Flag(
        "--coordinates",
        "Cartesian, or Geographic: x and y are longitude and latitude, and measures are in metres "
        "(default: Geographic if the file says so)",
        type=str.title,
        choices=["Cartesian", "Geographic"],
        metavar="KIND",
    ),
    "NumberOfThreads": Flag("--threads", "how many to use (default: all)", type=int, metavar="N"),
}

GRAPH = {
    "MaximumBranches": Flag(
        "--branches",
        "how many to draw at most; the files have all (default: 20)",
        type=int,
        default=20,
        metavar="N",
    ),
}

PERSISTENCE = Flag(
    "--persistence", "ignore features of lower persistence", type=float, metavar="HEIGHT"
)

NEIGHBORS = Flag(
    "--neighbors",
    "points are neighbours across Corners, across Faces, or as in a contour tree: Simplicial "
    "(default: Corners for features, and Faces for persistence)",
    type=str.title,
    choices=["Corners", "Faces", "Simplicial"],
    metavar="RULE",
)

MEMORY = Flag(
    "--memory",
    "the megabytes beyond which a grid is worked on in blocks, on disk (default: half of what is "
    "available)",
    type=float,
    metavar="MB",
)

FEATURES = {
    "Kind": Flag(
        "--kind",
        "Peaks (default) or Pits",
        type=str.title,
        choices=["Peaks", "Pits"],
        metavar="KIND",
    ),
    "NumberOfFeatures": Flag(
        "--features",
        "how many to list; 0 for all (default: those that stand out of the noise)",
        type=int,
        metavar="N",
    ),
    "MinimumPersistence": PERSISTENCE,
    "MinimumVolume": Flag(
        "--min-volume", "ignore features of less volume, or area in 2D", type=float, metavar="SIZE"
    ),
    "Floor": Flag(
        "--floor", "the value at or below which points are background", type=float, metavar="VALUE"
    ),
    "Region": Flag(
        "--region",
        "what to measure: each Core, HalfMaximum, or Basin of a watershed (default: Automatic, "
        "which is Core with a floor and HalfMaximum without)",
        type=lambda text: text.title().replace("maximum", "Maximum"),
        choices=["Core", "Basin", "HalfMaximum", "Automatic"],
        metavar="KIND",
    ),
    "Connectivity": NEIGHBORS,
    "Statistics": Flag(
        "--statistics", "further arrays to measure", action="extend", nargs="+", metavar="ARRAY"
    ),
    "MemoryLimit": MEMORY,
}

TRACKING = {
    "MinimumOverlap": Flag(
        "--overlap",
        "link regions that share more than this part of the smaller one (default: any)",
        type=float,
        metavar="SHARE",
    ),
    "MaximumDistance": Flag(
        "--distance",
        "also link features without a link whose centroids are this near",
        type=float,
        metavar="LENGTH",
    ),
    "MaximumGap": Flag("--gap", "how many steps a track may miss", type=int, metavar="STEPS"),
    "MinimumLifeSpan": Flag(
        "--life-span", "leave out tracks of fewer steps", type=int, metavar="STEPS"
    ),
}

DECIMATION = {
    "TargetReduction": Flag(
        "--reduction",
        "the share of cells to remove, from 0 to 1 (default: as many as leave the field within "
        "1%% of its range, or within --tolerance)",
        type=float,
        metavar="SHARE",
    ),
    "ErrorMetric": Flag(
        "--metric",
        "which collapses go first (default: FieldError, those that change the field least)",
        choices=("FieldError", "EdgeLength", "ScalarDifference", "Combined"),
    ),
    "Tolerance": Flag(
        "--tolerance",
        "stop before a larger error; with FieldError, it is the field's change at any point",
        type=float,
        metavar="ERROR",
    ),
    "Materials": Flag(
        "--materials", "a cell array; the faces between its different values stay", metavar="ARRAY"
    ),
}

EVOLUTION = {
    "Follow": Flag(
        "--follow",
        "Contours (default), or RegionsAbove or RegionsBelow the isovalue",
        choices=("Contours", "RegionsAbove", "RegionsBelow"),
        metavar="WHAT",
    ),
    "RankBy": Flag(
        "--rank-by",
        "which matches come first (default: Width, of the range of isovalues)",
        choices=("Width", "Size", "LifeSpan"),
    ),
    **{
        f"PiecesAt{end.title()}": Flag(
            f"--{end}",
            f"the number of components at the {end} step; -1 for no upper limit (default: 1 -1)",
            type=int,
            nargs=2,
            metavar=("LEAST", "MOST"),
        )
        for end in ("first", "last")
    },
    "AvoidBoundary": Flag(
        "--avoid-boundary", "only contours that never touch the boundary", action="store_true"
    ),
    "MinimumPersistence": PERSISTENCE,
    "SimplifySteps": Flag(
        "--simplify-steps",
        "apply --persistence to each step first, which is much faster on noisy data",
        action="store_true",
    ),
    "IndexDirectory": Flag("--index", "where to keep the index for later runs", metavar="FOLDER"),
}

HOMOLOGY = {
    "Filtration": Flag(
        "--filtration",
        "Sublevel (default), or Superlevel for what is bright or dense",
        type=str.title,
        choices=["Sublevel", "Superlevel"],
        metavar="SIDE",
    ),
    "Connectivity": NEIGHBORS,
    "MaximumDimension": Flag(
        "--max-dimension", "the highest dimension of a pair (default: all)", type=int, metavar="K"
    ),
    "MinimumPersistence": PERSISTENCE,
    "NumberOfCycles": Flag("--cycles", "how many to draw (default: 10)", type=int, metavar="N"),
}

# The jobs, each with the flags of its main filter. jobs.JOBS has their functions.
JOBS = {
    "tree": GRAPH,
    "reeb": GRAPH,
    "features": FEATURES,
    "track": {**FEATURES, **TRACKING},
    "decimate": DECIMATION,
    "evolution": EVOLUTION,
    "persistence": HOMOLOGY,
}

JOBS_OVER_TIME = ("track", "evolution")

# What else the filters' messages name, in the command's terms.
OTHER_TERMS = {
    "FirstStep": "the first number of --steps",
    "LastStep": "the second number of --steps",
    "ContourTree": "--job tree",
    "ReebGraph": "--job reeb",
    "FindFeatures": "--job features",
    "Apply": "In ParaView, apply",
}


def terms() -> Dict[str, str]:
    """For each name in the filters' messages, what the command's user knows it as."""
    tables = (INPUT, *JOBS.values())
    return {**{name: flag.name for table in tables for name, flag in table.items()}, **OTHER_TERMS}


def properties(table: Dict[str, Flag], options: argparse.Namespace) -> Dict[str, Any]:
    """The properties of a table that the user has set."""
    values = {name: flag.value(options) for name, flag in table.items()}
    return {name: value for name, value in values.items() if value is not None}


def feature_properties(options: argparse.Namespace) -> Dict[str, Any]:
    """Those of FEATURES, where a floor also turns UseFloor on."""
    return {**properties(FEATURES, options), "UseFloor": options.floor is not None}


def has_memory_limit(options: argparse.Namespace) -> bool:
    """ParaView's window, and a coordinate for a field, need the file in memory."""
    return "MemoryLimit" in JOBS[options.job] and not (options.gui or options.coordinate)


class Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        # argparse would take -1e35 for a flag.
        self._negative_number_matcher = re.compile(r"-\.?\d|-inf$")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"Error: {message}. See --help.\n")


def add_flags(group: Any, table: Dict[str, Flag]) -> None:
    for flag in table.values():
        group.add_argument(flag.name, help=flag.text, **flag.how)


def add_general_flags(parser: Parser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="a gridded file or any that ParaView opens; for a series, several or a pattern "
        "(default: a sample). A last word that is no file names the ARRAY, such as Density or V_X "
        "(default: the active scalars, or the field with the most values)",
    )
    add("--job", choices=list(JOBS), default="tree", help="what to compute (default: tree)")
    add(
        "--output",
        type=Path,
        default=Path("isotopology-output"),
        metavar="FOLDER",
        help="where to write (default: %(default)s)",
    )
    add("--gui", action="store_true", help="also open the result in ParaView")
    add("--verbose", action="store_true", help="also show ParaView's own log")


def axis_and_entry(text: str) -> Tuple[str, int]:
    if not (found := re.fullmatch(r"(.+)=(-?\d+)", text)):
        raise argparse.ArgumentTypeError(f"give an axis and an index, as in channel=1, not {text}")
    return found[1], int(found[2])


def add_input_flags(group: Any) -> None:
    group.add_argument(
        "--select",
        type=axis_and_entry,
        action="append",
        default=[],
        metavar="AXIS=INDEX",
        help="take one entry, from 0, of an axis such as a channel or a level; may be given "
        "several times (default: the first of each axis that is neither space nor time)",
    )
    group.add_argument(
        "--coordinate",
        type=str.lower,
        choices=("x", "y", "z"),
        help="take this coordinate as the field, for a file of geometry alone",
    )
    group.add_argument(
        "--time",
        type=int,
        metavar="STEP",
        help="the index of a time step, from 0; -1 is the last (default: 0). "
        "For a job over time, the step to draw",
    )
    group.add_argument(
        "--steps",
        type=int,
        nargs=2,
        default=[0, -1],
        metavar=("FIRST", "LAST"),
        help="for a job over time, the indices of its first and last step (default: all)",
    )
    add_flags(group, INPUT)


def take_array_name(words: List[Path]) -> Optional[str]:
    """Removes the last word, unless it is one more file of the first one's kind."""
    if len(words) < 2 or (words[-1].suffix and words[-1].suffix == words[0].suffix):
        return None
    return str(words.pop())


def parse(arguments: Optional[Sequence[str]] = None) -> argparse.Namespace:
    parser = Parser(
        prog="isotopology",
        usage="%(prog)s [FILE... [ARRAY]] [flags]",
        description="Runs one job on a file. Prints a summary, and writes results and a picture.",
    )
    add_general_flags(parser)
    add_input_flags(parser.add_argument_group("the input"))
    # Jobs may share flags, and argparse takes each only once.
    groups: Dict[str, Dict[str, Flag]] = {}
    for table in JOBS.values():
        for name, flag in table.items():
            users: List[str] = [job for job, own in JOBS.items() if flag in own.values()]
            groups.setdefault("--job " + ", ".join(users), {})[name] = flag
    for title, table in groups.items():
        add_flags(parser.add_argument_group(title), table)
    options = parser.parse_intermixed_args(arguments)
    options.array = take_array_name(options.files)
    if not options.files and "ISOTOPOLOGY_SAMPLE" not in os.environ:
        parser.error("name a file")
    options.files = options.files or [Path(os.environ["ISOTOPOLOGY_SAMPLE"])]
    if options.array and options.coordinate:
        parser.error("give either an array or --coordinate")
    return options
