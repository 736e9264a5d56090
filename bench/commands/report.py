"""Show saved runs of `compare` as one Markdown table with its summary, and as a plot.

A row that is in several runs is taken from the last of them.
"""

from __future__ import annotations

import argparse
from pathlib import Path

from bench import options, record
from bench.compare.contest import Comparison
from bench.compare.summary import print_summary
from bench.compare.table import ComparisonTable
from bench.session import Session
from bench.solvers.packages import OURS

_SHOWN = "method", "threads", "cap", "shuffle", "groups", "no_race", "enough", "reuse", "hardware"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("runs", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="PNG or SVG; needs matplotlib")
    options.add_thresholds(parser)


def main(args: argparse.Namespace, session: Session) -> None:
    by_name: dict[str, Comparison] = {}
    notes = []
    for path in args.runs:
        settings, saved = record.load(path, "compare")
        by_name |= {name: Comparison(name, row.pop(OURS.name), row) for name, row in saved.items()}
        notes.append("; ".join(f"{key}: {settings[key]}" for key in _SHOWN))
    rows = list(by_name.values())
    table = ComparisonTable(list(by_name), sorted({peer for row in rows for peer in row.peers}))
    for row in rows:
        table.add(row)
    print_summary(rows, args.mean_over, args.worst_over)
    for note in dict.fromkeys(notes):
        print(f"- Times are in seconds; {note}")
    if args.plot:
        from bench.compare.plot import plot

        plot(rows, args.plot)
