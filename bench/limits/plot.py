"""Stopped runs as a picture: per graph, each solver's set over the time limits."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from bench.limits.summary import Rows


def plot(rows: Rows, solvers: Sequence[str], path: Path) -> None:
    """Draw a panel for each row; the extension of `path` chooses the format."""
    columns = min(len(rows), math.isqrt(len(rows) - 1) + 2, 6)
    lines = -(-len(rows) // columns)
    figure = Figure(figsize=(2.4 * columns, 0.8 + 1.7 * lines), layout="constrained")
    curves = {}
    for place, (name, row) in enumerate(rows.items(), 1):
        axes = figure.add_subplot(lines, columns, place, title=name, xscale="log")
        best = max(run.value or 0 for found in row.values() for run in found.values()) or 1
        for colour, solver in enumerate(solvers):
            values = {limit: found[solver].value for limit, found in row.items()}
            if short := {t: 100 * (v / best - 1) for t, v in values.items() if v is not None}:
                [curves[solver]] = axes.plot(
                    list(short), list(short.values()), "o-", c=f"C{colour}"
                )
        axes.set_yscale("symlog", linthresh=1)  # One poor set must not flatten the other curves.
        axes.yaxis.set_major_formatter(lambda percent, _: f"{abs(percent):g}")
        lowest = min(axes.get_ylim()[0], -1)
        axes.set_yticks([0, -1, -10, -100] if lowest < -20 else [0, -0.5, -1, -2, -5, -10])
        axes.set_ylim(lowest, 0.1)
        axes.set_xticks(list(row), [f"{limit:g}" for limit in row])
        axes.minorticks_off()
    figure.legend(curves.values(), curves, loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("time limit, seconds")
    figure.supylabel("% below the best set")
    figure.savefig(path, dpi=90)
