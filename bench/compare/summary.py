"""The figures that sum up a run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from bench.compare.contest import CUT_SHORT, Comparison
from bench.solvers.packages import OURS
from bench.table import megabytes, rounded, seconds


def ratios(rows: Sequence[Comparison], over: float = 0.0) -> dict[str, float]:
    """The ratio of each row where the best peer needs more than `over` seconds."""
    return {row.name: row.ratio for row in rows if row.ratio and (row.peer_seconds or 0) > over}


def failures(rows: Sequence[Comparison]) -> list[str]:
    """A line for each wrong answer and each crash."""
    return [
        outcome.complaint(solver, row.name)
        for row in rows
        for solver, outcome in {OURS.name: row.ours, **row.peers}.items()
        if outcome.failed
    ]


def _speed(rows: Sequence[Comparison], mean_over: float, worst_over: float) -> Iterator[str]:
    def scope(count: int, over: float) -> str:
        return f"{count} rows" + (f" where the best peer needs over {over:g} s" if over else "")

    if counted := ratios(rows, mean_over):
        mean = rounded(geometric_mean(counted.values()))
        yield f"Geometric mean of the ratio: {mean}, over {scope(len(counted), mean_over)}"
        if capped := sum(row.ours.status == "timeout" for row in rows if row.name in counted):
            yield f"In {capped} of those rows repstab's time is the cap, which overstates the mean"
    if counted := ratios(rows, worst_over):
        name = min(counted, key=counted.__getitem__)
        worst = rounded(counted[name])
        yield f"Worst ratio: {worst} ({name}), of {scope(len(counted), worst_over)}"


def _proofs(rows: Sequence[Comparison]) -> Iterator[str]:
    ours = [row.name for row in rows if row.ours.status == "proved"]
    yield f"repstab proved {len(ours)} of {len(rows)} rows"
    theirs = set()
    for peer in sorted({peer for row in rows for peer in row.peers}):
        statuses = {row.name: row.peers[peer].status for row in rows if peer in row.peers}
        proved = [name for name, status in statuses.items() if status == "proved"]
        theirs.update(proved)
        best = sum(row.best_peer == peer for row in rows if row.name in proved)
        beaten = list(statuses.values()).count("beaten")
        stopped = f", and was stopped behind a faster one on {beaten}" if beaten else ""
        yield f"{peer} proved {len(proved)}, was the best peer on {best}{stopped}"
    if any(row.peers for row in rows):
        names = [row.name for row in rows]
        unsettled = [
            row.name
            for row in rows
            if row.name not in theirs and any(peer.note == CUT_SHORT for peer in row.peers.values())
        ]
        if unsettled:
            yield f"Peers were stopped before the cap ({len(unsettled)}): {', '.join(unsettled)}"
        for label, group in (
            ("repstab alone", [name for name in ours if name not in {*theirs, *unsettled}]),
            ("a peer but not by repstab", sorted(theirs.difference(ours))),
            ("nobody", [name for name in names if name not in ours and name not in theirs]),
        ):
            yield f"Proved by {label} ({len(group)}): {', '.join(group) or 'none'}"


def _extremes(rows: Sequence[Comparison]) -> Iterator[str]:
    if measured := [row for row in rows if row.ours.peak_bytes]:
        slowest = max(measured, key=lambda row: row.ours.seconds)
        largest = max(measured, key=lambda row: row.ours.peak_bytes or 0)
        yield f"repstab's longest time: {seconds(slowest.ours)} s ({slowest.name})"
        yield f"repstab's highest peak: {megabytes(largest.ours)} MB ({largest.name})"


def print_summary(rows: Sequence[Comparison], mean_over: float, worst_over: float) -> None:
    """Print the summary as a Markdown list."""
    print()
    speed = _speed(rows, mean_over, worst_over)
    for line in (*speed, *_proofs(rows), *_extremes(rows), *failures(rows)):
        print(f"- {line}")
