"""What the check prints: a line for each row, and then the suites, the counts and the lanes."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import geometric_mean, median, median_low

from bench.check.trial import Trial
from bench.table import Table, exact, rounded

WORST_ALLOWED = 1.1
ROW_HEADER = ["row", "seconds", "release", "ratio", "work", "release", "nodes", "release", "counts"]

_WORST_ROWS = 5
_BUSY = 1.1
_LEAST_LANE_SECONDS = 0.02  # A lane's time on one row says little of its pace if it is shorter.

Cost = tuple[float, float]  # Seconds, and counted work.


def row_cells(trial: Trial) -> list[str]:
    """The medians of the turns. A stopped run shows its set and its bound."""
    sides = list(zip(*trial.turns, strict=True))

    def both(figure: str) -> list[float]:
        return [median_low(getattr(run, figure) or 0 for run in side) for side in sides]

    shown = [rounded(seconds) for seconds in both("seconds")]
    if trial.kind == "stopped":
        shown = [f"{v:.7g}..{b:.7g}" for v, b in zip(both("value"), both("bound"), strict=True)]
    ratios = " ".join(f"{ratio:.2f}" for ratio in trial.ratios().values())
    counts = [exact(count or None) for count in (*both("work"), *both("nodes"))]
    verdict = "" if trial.kind != "proof" else "same" if trial.has_same_counts() else "DIFFER"
    return [trial.label, *shown, ratios, *counts, verdict]


def by_suite(trials: Sequence[Trial]) -> dict[str, dict[str, float]]:
    """The ratio of each row of each suite."""
    suites: dict[str, dict[str, float]] = {}
    for trial in trials:
        for suite, ratio in trial.ratios().items():
            suites.setdefault(suite, {})[trial.label] = ratio
    return suites


def suites_over(trials: Sequence[Trial], limit: float) -> list[str]:
    """The suites whose mean ratio is above `limit`."""
    suites = by_suite(trials)
    return [name for name, rows in suites.items() if geometric_mean(rows.values()) > limit]


def print_suites(trials: Sequence[Trial]) -> None:
    """Print the ratio of each suite, beside that of its counted work, and the worst rows."""
    suites = by_suite(trials)
    print()
    table = Table(["suite", "rows", "ratio", "worst", "work ratio"], list(suites))
    for name, rows in suites.items():
        firsts = [t.turns[0] for t in trials if t.suite == name and t.kind == "proof"]
        work = [ours.work / old.work for ours, old in firsts if ours.work and old.work]
        ratios = [f"{geometric_mean(rows.values()):.3f}", f"{max(rows.values()):.2f}"]
        table.add([name, str(len(rows)), *ratios, f"{geometric_mean(work):.3f}" if work else ""])
    every = [(ratio, row, name) for name, rows in suites.items() for row, ratio in rows.items()]
    print("\nThe worst rows:")
    for ratio, row, name in sorted(every, reverse=True)[:_WORST_ROWS]:
        print(f"- {ratio:.2f}: {row} ({name})")


def print_counts(proofs: Sequence[Trial]) -> None:
    """Say which one-thread proofs differ in their work or nodes, and in which lanes."""
    different = [trial for trial in proofs if not trial.has_same_counts()]
    same = len(proofs) - len(different)
    print(f"\nWork and nodes are identical on {same} of {len(proofs)} one-thread proofs.")
    for trial in different:
        runs = [run.lane_work for turn in trial.turns for run in turn]
        lanes = [lane for lane in set().union(*runs) if len({w.get(lane) for w in runs}) > 1]
        print(f"- {trial.label} differs in {', '.join(sorted(lanes)) or 'its nodes or status'}")


def print_load(proofs: Sequence[Trial]) -> None:
    """Warn if the one-thread runs had to wait for a processor."""
    runs = [run for trial in proofs for turn in trial.turns for run in turn if run.cpu_seconds]
    wall, cpu = sum(run.seconds for run in runs), sum(run.cpu_seconds for run in runs)
    if wall > _BUSY * cpu:
        print(f"\nThe machine was busy: the proofs took {wall / cpu:.2f} times their CPU time.")


def _lane_costs(trials: Sequence[Trial], side: int) -> dict[str, dict[str, Cost]]:
    """By lane and row, the median seconds and work of one install."""
    costs: dict[str, dict[str, Cost]] = {}
    for trial in trials:
        runs = [turn[side] for turn in trial.turns]
        for lane in {lane for run in runs for lane, work in run.lane_work.items() if work}:
            had = [run for run in runs if run.lane_work.get(lane)]
            seconds = median(run.lane_seconds[lane] for run in had)
            work = median(run.lane_work[lane] for run in had)
            costs.setdefault(lane, {})[trial.label] = seconds, work
    return costs


def _pace(*costs: Cost) -> float:
    return 1e9 * sum(seconds for seconds, _ in costs) / sum(work for _, work in costs)


def print_lanes(trials: Sequence[Trial]) -> None:
    """Print the nanoseconds per unit of work of each lane: overall, and its range over rows."""
    ours, release = _lane_costs(trials, 0), _lane_costs(trials, 1)
    print("\nNanoseconds per unit of work, on one thread:\n")
    table = Table(["lane", "overall", "release", "rows", "least", "most", "most on"], list(ours))
    for lane, costs in sorted(ours.items()):
        before = rounded(_pace(*release[lane].values())) if lane in release else ""
        paces = {row: _pace(cost) for row, cost in costs.items() if cost[0] >= _LEAST_LANE_SECONDS}
        extremes = [rounded(pick(paces.values(), default=None)) for pick in (min, max)]
        dearest = max(paces, key=paces.__getitem__, default="")
        overall = rounded(_pace(*costs.values()))
        table.add([lane, overall, before, str(len(paces)), *extremes, dearest])
