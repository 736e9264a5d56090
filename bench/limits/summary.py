"""The figures that sum up stopped runs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from statistics import geometric_mean

from bench.outcome import Outcome
from bench.solvers.packages import OURS
from bench.table import exact, rounded

Runs = dict[str, Outcome]  # By solver, on one row at one limit.
Rows = dict[str, dict[float, Runs]]  # By row and limit.

# A gap that is closed counts as a tenth of the other, so that no one row decides the mean.
_LEAST_RATIO = 0.1


def excess_ratio(own: float, other: float, best: float) -> float:
    """How far one bound lies above the best value, relative to another."""
    if other <= best:
        return 1 if own <= best else 1 / _LEAST_RATIO
    return max((own - best) / (other - best), _LEAST_RATIO)


def sets(rows: Mapping[str, Runs]) -> Iterator[str]:
    """How repstab's sets compare with the best peer's, if a peer has any."""
    ahead, level, behind = 0, 0, []
    for name, runs in rows.items():
        ours = runs[OURS.name].value or 0
        theirs = [run.value for solver, run in runs.items() if solver != OURS.name and run.value]
        if not theirs:
            continue
        best = max(theirs)
        ahead += ours > best
        level += ours == best
        if ours < best:
            behind.append(f"{name} by {exact(best - ours)} ({1 - ours / best:.2%})")
    if ahead or level or behind:
        names = f": {', '.join(behind)}" if behind else ""
        yield f"the set is ahead on {ahead}, level on {level}, behind on {len(behind)}{names}"


def bounds(rows: Mapping[str, Runs], known: Mapping[str, float]) -> Iterator[str]:
    """How repstab's bounds compare with each peer's. `known` has values that can be reached."""
    ratios: dict[str, dict[str, float]] = {}
    for name, runs in rows.items():
        own = runs[OURS.name].bound
        best = max(known.get(name, 0), *(run.value or 0 for run in runs.values()))
        for solver, run in runs.items():
            if solver != OURS.name and run.bound is not None and own is not None:
                ratios.setdefault(solver, {})[name] = excess_ratio(own, run.bound, best)
    for peer, each in ratios.items():
        mean = rounded(geometric_mean(each.values()))
        looser = [name for name, ratio in each.items() if ratio > 1]
        yield (
            f"the bound's excess over the best value is {mean} of that of {peer}, and larger on "
            f"{len(looser)} of {len(each)} rows{': ' if looser else ''}{', '.join(looser)}"
        )
