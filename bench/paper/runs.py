"""The measurements behind the paper's tables. Each is a mean over the graphs of a row."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import fmean

import numpy as np

from bench.instance import Array
from bench.paper.graphs import PaperRow, density
from bench.session import Session
from bench.solvers.packages import OURS
from repstab import _core


@dataclass(frozen=True)
class Run:
    """If not `proved`, the first graph that ran into the cap ended the row, and these are its."""

    proved: bool
    value: float
    bound: float
    nodes: float
    seconds: float
    first_lambda: float | None


def ordering_properties(row: PaperRow) -> list[float | None]:
    """Table 1: open subproblems, their largest and mean density, and the greedy stable set."""
    columns = zip(*map(_ordering_properties, row.matrices), strict=True)
    return [_mean(column) for column in columns]


def _ordering_properties(matrix: Array) -> tuple[float | None, ...]:
    n = len(matrix)
    graph = _core.Graph.from_edges(n, np.argwhere(np.triu(matrix)).astype(np.int32))
    order, greedy, bounds = _core.decompose(graph, [1] * n)
    densities = []
    for i, u in enumerate(order):
        later = [v for v in order[i + 1 :] if not matrix[u, v]]
        if u in bounds and len(later) > 1:
            densities.append(density(matrix[np.ix_(later, later)]))
    return len(bounds), max(densities, default=None), _mean(tuple(densities)), greedy


def run(session: Session, row: PaperRow, method: str, threads: int, cap: float) -> Run:
    """Solve the row's graphs, each within the cap. `auto` checks optima that the index lacks."""
    results = []
    for instance in row.instances:
        result = session.run(OURS, instance, method=method, threads=threads, time_limit=cap)
        if result.status != "proved":
            results = [result]
            break
        if not instance.known and session.run(OURS, instance, time_limit=cap).value > result.value:
            raise SystemExit(f"WRONG: {method} on {instance.name}")
        results.append(result)
    return Run(
        results[0].status == "proved",
        fmean(result.value for result in results),
        fmean(result.bound for result in results),
        fmean(result.nodes for result in results),
        fmean(result.seconds for result in results),
        _mean(tuple(result.first_multiplier for result in results)),
    )


def _mean(figures: tuple[float | None, ...]) -> float | None:
    known = [figure for figure in figures if figure is not None]
    return fmean(known) if known else None
