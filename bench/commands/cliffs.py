"""Run every public function on easy graphs at two sizes, a factor of ten apart.

A cell has two figures, for CPU time and for the call's peak of memory: the factor by which it grew,
over the factor by which input plus output grew. So linear growth is 1, and the command fails above
2. A dash stands where a maximum stable set is hard to prove. This needs Linux and glibc.
"""

from __future__ import annotations

import argparse
from dataclasses import replace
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


def _measure_row(
    session: Session, name: str, pairs: dict[str, list[Instance]], cap: float
) -> dict[str, list[Outcome]]:
    """By family, the outcomes on the smaller and the larger graph."""

    def run(graph: Instance) -> Outcome:
        return session.run(_CALLER, graph, cap, call=name)

    # A large call leaves free memory behind, in which a small one could hide. So the peaks are
    # those of a first round, in a new process, with all the small graphs first.
    session.worker(_CALLER).stop()
    row = {family: [run(small)] for family, (small, _) in pairs.items()}
    for family, (_, large) in pairs.items():
        row[family].append(run(large))
    for family, best in list(row.items()) * (_ROUNDS - 1):
        if all(first.status == "proved" and first.seconds < _LONG_RUN for first in best):
            for i, graph in enumerate(pairs[family]):
                seconds = min(best[i].cpu_seconds, run(graph).cpu_seconds or cap)
                best[i] = replace(best[i], cpu_seconds=seconds)
    return row


def main(args: argparse.Namespace, session: Session) -> int:
    names = [name for name in CALLS if any(fnmatch(name, wanted) for wanted in args.calls)]
    if not names:
        raise SystemExit(f"no such call; there are: {'; '.join(CALLS)}")
    instance, cliffs = cache(easy_instance), []
    table = Table(["call", *args.families], names)
    for name in names:
        call, pairs, cells = CALLS[name], {}, dict.fromkeys(args.families, "-")
        for family in args.families:
            n = args.dense if call.is_quadratic or family == "complete" else args.sparse
            if not (call.is_hard and family == _HARD_FAMILY):
                pairs[family] = [instance(family, n), instance(family, _FACTOR * n)]
        for family, runs in _measure_row(session, name, pairs, args.cap).items():
            if any(run.status == "timeout" for run in runs):
                cells[family] = "timeout"
                cliffs.append(f"{name} on {family}: over {args.cap:g} s")
                continue
            time, peak = growth(pairs[family], runs)
            cells[family] = f"{time:.1f}, {peak:.1f}"
            if max(time, peak) > MOST_GROWTH:
                ends = (f"{r.cpu_seconds:.2g} s and {r.peak_bytes / 1e6:.1f} MB" for r in runs)
                cliffs.append(f"{name} on {family}: from {' to '.join(ends)}")
        table.add([name, *cells.values()])
    for cliff in cliffs:
        print(f"CLIFF: {cliff}")
    return int(bool(cliffs))
