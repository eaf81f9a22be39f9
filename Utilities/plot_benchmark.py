"""Draws the bar chart of docs/performance.md from the benchmark's output.

It needs Matplotlib. Several files may each have some of the cases, with `ours` beside each peer. A
case that is in several files gets the median of its ratios.

    Utilities/benchmark.sh --benchmark_filter='tree|split|reeb|simplify' --benchmark_out=all.json
    /usr/bin/python3 Utilities/plot_benchmark.py all.json
"""
import json
import statistics
import sys
from pathlib import Path
from typing import Any, Dict, Iterator, List, NamedTuple

import matplotlib.pyplot as pyplot
from matplotlib.patches import Patch

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "speedups.png"
GROUPS = {
    "tree/embryo": "contour tree, embryo",
    "tree/smooth256": "contour tree, smooth 256³",
    "tree/noise128": "contour tree, noise 128³",
    "split/embryo": "split tree, embryo",
    "tree/post": "contour tree, post",
    "tree/post-shuffled": "contour tree, post shuffled",
    "reeb/post": "Reeb graph, post",
    "reeb/post-shuffled": "Reeb graph, post shuffled",
    "reeb/porous": "Reeb graph, porous volume",
    "simplify/embryo": "simplified field, embryo",
    "simplify/smooth256": "simplified field, smooth 256³",
}
PEERS = {"ttk": "TTK", "extreem": "TTK ExTreeM", "vtkm": "VTK-m", "higra": "Higra",
         "higra6": "Higra, 6 neighbours"}
COLOURS = {2: "#3b78c3", 1: "#e08a2e"}


class Bar(NamedTuple):
    group: str
    peer: str
    threads: int
    speedup: float


def bars_of(path: Path) -> Iterator[Bar]:
    """Each peer is held against our filter on as many threads, in the same run."""
    cases: Dict[str, Any] = {
        case["name"].split("/iterations")[0]: case
        for case in json.loads(path.read_text())["benchmarks"] if "Threads" in case}
    for name, case in cases.items():
        group, peer = name.rsplit("/", 1)
        threads = int(case["Threads"])
        ours = cases.get(group + ("/one-thread" if threads == 1 else "/ours"))
        if ours and group in GROUPS and peer in PEERS:
            yield Bar(group, peer, threads, case["real_time"] / ours["real_time"])


def median_bars(paths: List[Path]) -> Iterator[Bar]:
    speedups: Dict[Bar, List[float]] = {}
    for path in paths:
        for bar in bars_of(path):
            speedups.setdefault(bar._replace(speedup=0), []).append(bar.speedup)
    for bar, values in speedups.items():
        yield bar._replace(speedup=statistics.median(values))


def main(paths: List[Path]) -> None:
    bars = sorted(median_bars(paths), key=lambda bar: list(PEERS).index(bar.peer))
    if not bars:
        sys.exit("These files have no peer's case together with ours.")
    figure, plot = pyplot.subplots(figsize=(8.5, 1.6 + 0.3 * len(bars)))
    middles: Dict[str, float] = {}
    row = 0.0
    for group, title in GROUPS.items():
        own = [bar for bar in bars if bar.group == group]
        if own:
            rows = [row + place for place in range(len(own))]
            drawn = plot.barh(rows, [bar.speedup for bar in own],
                              color=[COLOURS[bar.threads] for bar in own])
            plot.bar_label(drawn, [f"{bar.speedup:.3g}× {PEERS[bar.peer]}" if bar.speedup >= 100
                                   else f"{bar.speedup:.2g}× {PEERS[bar.peer]}" for bar in own],
                           padding=4)
            middles[title] = sum(rows) / len(rows)
            row += len(own) + 0.6
    plot.set_yticks(list(middles.values()), list(middles))
    plot.invert_yaxis()
    plot.margins(x=0.2, y=0.01)
    plot.set_xlabel("the other program's time, over ours")
    plot.spines[["top", "right"]].set_visible(False)
    plot.legend(loc="upper right", handles=[Patch(color=COLOURS[2], label="both on two threads"),
                                            Patch(color=COLOURS[1], label="both on one thread")])
    figure.tight_layout()
    figure.savefig(PICTURE, dpi=90)


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
