"""Show saved runs as one Markdown table with its summary, and as a plot."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path

from bench import options, record
from bench.compare import Comparison
from bench.summary import print_summary
from bench.table import ComparisonTable


def main(argv: Sequence[str] | None = None) -> None:
    """A row that is in several runs is taken from the last of them."""
    parser = argparse.ArgumentParser(prog="python -m bench.report", description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path, metavar="TSV")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="PNG or SVG; needs matplotlib")
    options.add_thresholds(parser)
    args = parser.parse_args(argv)
    by_name: dict[str, Comparison] = {}
    notes = []
    for path in args.runs:
        settings, saved = record.load(path)
        by_name.update((row.name, row) for row in saved)
        notes.append("; ".join(f"{key}: {value}" for key, value in settings.items()))
    rows = list(by_name.values())
    table = ComparisonTable(list(by_name), sorted({peer for row in rows for peer in row.peers}))
    for row in rows:
        table.add(row)
    print_summary(rows, args.mean_over, args.worst_over)
    for note in dict.fromkeys(notes):
        print(f"- Times are in seconds; {note}")
    if args.plot:
        from bench.plot import plot

        plot(rows, args.plot)


if __name__ == "__main__":
    main()
