"""A run as a picture: per graph, a line from the best peer's time to repstab's."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from bench.compare.contest import Comparison
from bench.table import rounded


def plot(rows: Sequence[Comparison], path: Path) -> None:
    """Draw the rows that have a ratio; the extension of `path` chooses the format."""
    rows = sorted((row for row in rows if row.ratio), key=lambda row: row.peer_seconds or 0)
    if not rows:
        raise SystemExit("nothing to plot: no row has the times of both repstab and a peer")
    ours = [row.ours for row in rows]
    theirs = [row.peers[row.best_peer] for row in rows if row.best_peer]
    heights = range(len(rows))
    figure = Figure(figsize=(9, 1.3 + 0.25 * len(rows)), layout="constrained")
    axes = figure.subplots()
    axes.hlines(heights, [o.seconds for o in ours], [o.seconds for o in theirs], "0.75", zorder=1)
    for label, outcomes, colour in (("repstab", ours, "C0"), ("best peer", theirs, "C1")):
        for status, marker, suffix in (("proved", "o", ""), ("timeout", ">", ", at the cap")):
            if points := [(o.seconds, y) for y, o in enumerate(outcomes) if o.status == status]:
                xs, ys = zip(*points, strict=True)
                axes.scatter(xs, ys, c=colour, marker=marker, label=label + suffix)
    axes.set(xscale="log", xlabel="seconds to prove the optimum", ylim=(-0.7, len(rows) - 0.3))
    axes.set_yticks(heights, [row.name for row in rows])
    axes.grid(axis="x", color="0.92")
    axes.set_axisbelow(True)
    labels = [f"{rounded(row.ratio)}\N{MULTIPLICATION SIGN} {row.best_peer}" for row in rows]
    axes.secondary_yaxis("right").set_yticks(heights, labels)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(path, dpi=120)
