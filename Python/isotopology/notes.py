"""What the command says of its field and its results, whether or not ParaView runs the job."""
import argparse
import math
from typing import Any, List, Optional

import numpy
from numpy.typing import NDArray

from . import flags, legends, messages
from .diagrams import MAIN_COLUMNS, count_pairs
from .features import main_columns
from .messages import count
from .stacks import Stack
from .tables import Table

# Numbers that often mark missing data, besides the huge ones.
USUAL_FILL_VALUES = (-99, -999, -999.9, -9999, -99999, -999999, 9999, 99999, -32767, -32768)


def step_of(times: List[float], step: int) -> int:
    """The index that --time stands for, which may count from the end."""
    total = max(len(times), 1)
    if -total <= step < total:
        return step % total
    raise ValueError(
        f"--time is {step}, but the file has {count(total, 'step')}. "
        + (
            f"The time {step} is step {times.index(step)}: give --time {times.index(step)}."
            if step in times
            else f"Give the index of a step, from 0 to {total - 1}."
        )
    )


def tell_step(index: int, total: int, time: str, is_chosen: bool) -> None:
    if total > 1:
        hint = "" if is_chosen else "; --time picks another"
        print(f"Step {index} (of 0 to {total - 1}), at time {time}{hint}")


def first_step_of(stack: Stack, options: argparse.Namespace) -> int:
    """The step that a job starts with. It tells of each axis that has other entries too."""
    for note in legends.notes_on_axes(stack):
        print(note)
    if options.job in flags.JOBS_OVER_TIME:
        return 0
    index = step_of(stack.times, options.time or 0)
    tell_step(index, len(stack.times), legends.time_of(stack, index), options.time is not None)
    return index


def title_of(name: str, stack: Optional[Stack]) -> str:
    """The name, with the units if the file has them."""
    units = stack.field.units if stack else ""
    return f"{name} ({units})" if units not in ("", "1") else name


def likely_fill_value(values: NDArray[Any]) -> Optional[Any]:
    """The lowest or highest value, if it looks like a mark for missing data."""
    values = values[numpy.isfinite(values)] if values.dtype.kind == "f" else values
    for extreme in (values.max(), values.min()) if values.size else ():
        is_usual = any(numpy.isclose(extreme, usual, rtol=1e-7) for usual in USUAL_FILL_VALUES)
        is_huge = abs(float(extreme)) >= 1e9
        rest = values[values != extreme] if is_usual or is_huge else values[:0]
        if rest.size:
            low, high = float(rest.min()), float(rest.max())
            gap = max(float(extreme) - high, low - float(extreme))
            # Data on a logarithmic scale has wide gaps too, but not of many orders of magnitude.
            if low < high and gap > (high - low if is_usual else 1e4 * max(-low, high)):
                return extreme
    return None


def hint_at_fill_value(name: str, values: NDArray[Any]) -> None:
    if (fill := likely_fill_value(values)) is not None:
        messages.warn(
            f"{name} has the value {fill!s} far from all others. If that marks missing data, "
            f"give --fill-value {fill!s}."
        )


def tell_catalog(catalog: Table) -> None:
    if catalog.row_count:
        print(catalog.head(main_columns(catalog), rows=10, width=120))
    if 2 * (catalog["PointCount"] < 10).sum() > catalog.row_count:
        print("Most have under 10 points. If those are noise, give --min-volume or --floor.")


def tell_errors(rms: float, largest: float, span: float) -> None:
    texts = [f"{error:.3g} ({error / (span or 1):.2%} of the range)" for error in (rms, largest)]
    print(f"  field error at the input's points: RMS {texts[0]}, largest {texts[1]}")


def range_text(low: float, high: float) -> str:
    """With six digits, or as many more as show two of the range's width."""
    width = (high - low) / max(abs(low), abs(high))
    digits = min(17, max(6, 2 - math.floor(math.log10(width)))) if 0 < width < math.inf else 6
    return f"from {low:.{digits}g} to {high:.{digits}g}"


def tell_matches(title: str, matches: Table) -> None:
    print(f"{title}: {count(len(matches['MatchId']), 'match')}")
    for row in range(min(5, len(matches["MatchId"]))):
        print(
            f"  {range_text(matches['LowScalar'][row], matches['HighScalar'][row])}: "
            f"{count(matches['PiecesAtFirst'][row], 'piece')} at first, "
            f"{matches['PiecesAtLast'][row]} at last"
        )


def tell_pairs(title: str, pairs: Table) -> None:
    print(f"{title}: {count_pairs(pairs)}")
    print(pairs.head(MAIN_COLUMNS, rows=10))
