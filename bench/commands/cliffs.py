"""Run every public function on easy graphs at two sizes, a factor of ten apart.

A cell has two figures, for CPU time and for the call's peak of memory: the factor by which it grew,
over the factor by which input plus output grew. So linear growth is 1, and the command fails above
2. A dash stands where a maximum stable set is hard to prove. This needs Linux and glibc.
"""

from __future__ import annotations

import argparse
from fnmatch import fnmatch
from functools import cache

from bench.cliffs.calls import CALLS, measure
from bench.cliffs.graphs import FAMILIES, easy_instance
from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import Package
from bench.table import Table

MOST_GROWTH = 2
_FACTOR = 10
_ROUNDS = 3
_LONG_RUN = 2.0  # Seconds. After so long a run there is no further round.
_HARD_FAMILY = "random-6"
_LEAST_BYTES = 2**20  # A smaller peak counts as this: it may lie in pages that were in use before.

_CALLER = Package("repstab", measure)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("calls", nargs="*", default=["*"], help="names or wildcards (default: all)")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument(
        "--sparse", type=int, default=10_000, help="vertices of the smaller graph (default: 10000)"
    )
    parser.add_argument(
        "--dense", type=int, default=200, help="the same, if input or output is quadratic (200)"
    )
    parser.add_argument("--cap", type=float, default=60, help="seconds for a call (default: 60)")


def growth(graphs: list[Instance], runs: list[Outcome]) -> tuple[float, float]:
    """Of time and of memory, from the smaller graph to the larger, over that of the size."""
    sizes = [graph.n + graph.m + run.value for graph, run in zip(graphs, runs, strict=True)]
    times = [run.cpu_seconds for run in runs]
    peaks = [max(run.peak_bytes, _LEAST_BYTES) for run in runs]
    size, time, peak = (large / small for small, large in (sizes, times, peaks))
    return time / size, peak / size


def _best_runs(session: Session, name: str, graphs: list[Instance], cap: float) -> list[Outcome]:
    """The sizes take turns, so that both meet the machine at the same speeds."""
    rounds = []
    for _ in range(_ROUNDS):
        rounds.append([session.run(_CALLER, graph, cap, call=name) for graph in graphs])
        if any(run.status == "timeout" or run.seconds > _LONG_RUN for run in rounds[-1]):
            return rounds[-1]
    return [min(runs, key=lambda run: run.cpu_seconds) for runs in zip(*rounds, strict=True)]


def main(args: argparse.Namespace, session: Session) -> int:
    names = [name for name in CALLS if any(fnmatch(name, wanted) for wanted in args.calls)]
    if not names:
        raise SystemExit(f"no such call; there are: {'; '.join(CALLS)}")
    instance, cliffs = cache(easy_instance), []

    def cell(name: str, family: str) -> str:
        if CALLS[name].is_hard and family == _HARD_FAMILY:
            return "-"
        n = args.dense if CALLS[name].is_quadratic or family == "complete" else args.sparse
        graphs = [instance(family, n), instance(family, _FACTOR * n)]
        runs = _best_runs(session, name, graphs, args.cap)
        if any(run.status == "timeout" for run in runs):
            cliffs.append(f"{name} on {family}: over {args.cap:g} s")
            return "timeout"
        time, peak = growth(graphs, runs)
        if max(time, peak) > MOST_GROWTH:
            ends = (f"{run.cpu_seconds:.2g} s and {run.peak_bytes / 1e6:.1f} MB" for run in runs)
            cliffs.append(f"{name} on {family}: from {' to '.join(ends)}")
        return f"{time:.1f}, {peak:.1f}"

    table = Table(["call", *args.families], names)
    for name in names:
        table.add([name, *(cell(name, family) for family in args.families)])
    for cliff in cliffs:
        print(f"CLIFF: {cliff}")
    return int(bool(cliffs))
