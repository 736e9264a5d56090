"""Estimate the speed-up on many workers, by replaying measured tasks on a simulated clock.

The real ledger deals out real tasks. They run here one after another, and each is booked when a
worker that began it at the simulated moment would have ended it.
"""

from __future__ import annotations

import argparse
import heapq
import math
from collections.abc import Sequence
from itertools import count
from time import perf_counter
from typing import NamedTuple

from bench import options
from bench.index import select
from bench.inline import graph_of, prove
from bench.instance import Instance
from bench.table import Table, exact, rounded
from repstab._cluster import slice_seconds, task_count
from repstab._core import Search
from repstab._problem import Problem


class Costs(NamedTuple):
    """Seconds per task: of the caller, which does one thing at a time, and in transit."""

    caller: float
    transit: float


class Replay(NamedTuple):
    """`start` is the time before the first task, and `task_seconds` is not stretched."""

    value: float
    seconds: float
    start: float
    tasks: int
    task_seconds: float


def replay(instance: Instance, workers: int, stretch: float, costs: Costs) -> Replay:
    """Tasks count as `stretch` times longer than they are, as in a search that much harder."""
    problem = Problem(graph_of(instance), "clique" if instance.problem == "clique" else "stable")
    query = problem.graph._native, problem.kind == "clique", problem.scores
    search = Search(*query, "auto", math.inf, 1, 0, 0, None, False, False, True)
    ledgers, running, seeds = [], [], count()
    clock = start = task_seconds = 0.0
    while True:
        begun = perf_counter()
        over = search.advance(1)
        clock += perf_counter() - begun
        start = start if ledgers else clock
        if over:
            return Replay(
                problem.question.worth(search.value()), clock, start, next(seeds), task_seconds
            )
        ledgers += search.take_new_ledgers()
        for ledger in ledgers:
            new = task_count(ledger, workers, len(running))
            seconds = slice_seconds(ledger, workers, len(running) + new) / stretch
            for ticket, cells in ledger.lend(new):
                begun, seed = perf_counter(), next(seeds)
                rest, work, _ = ledger.shared_graph().work_on(
                    cells, ledger.multiplier(), seconds, 1e9, seed
                )
                taken = perf_counter() - begun
                task_seconds += taken
                clock += costs.caller
                end = clock + costs.transit + stretch * taken
                heapq.heappush(running, (end, seed, ledger, (ticket, rest, work)))
        if running:
            clock = max(clock, running[0][0])
        while running and running[0][0] <= clock:
            _, _, ledger, result = heapq.heappop(running)
            ledger.repay(*result)


def main(argv: Sequence[str] | None = None) -> None:
    """The default costs are what `python -m bench.cluster` gives on loopback, rounded up."""
    parser = argparse.ArgumentParser(prog="python -m bench.simulate", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="+", metavar="ROWS", help="suites, row names or wildcards")
    add("--workers", nargs="+", type=int, default=[16, 256, 1024])
    add("--stretch", nargs="+", type=options.positive, default=[1, 100], help="of every task")
    add("--caller", type=float, default=0.01, help="seconds of the caller's time per task")
    add("--transit", type=float, default=0.01, help="further seconds of a task's round trip")
    args = parser.parse_args(argv)
    rows = select(args.rows)
    header = ["graph", "stretch", "1 thread", "workers", "tasks", "simulated", "speed-up"]
    table = Table(header, [row.name for row in rows])
    for row in rows:
        instance = row.load()
        alone = prove(row, graph_of(instance), threads=1)
        for stretch in args.stretch:
            for workers in args.workers:
                run = replay(instance, workers, stretch, Costs(args.caller, args.transit))
                if not math.isclose(run.value, alone.value):
                    raise SystemExit(f"{row.name}: {run.value} on workers, {alone.value} alone")
                # The time before the first task has a cap, so a harder search has no more of it.
                one = run.start + stretch * (alone.stats.seconds - run.start)
                size = [f"{stretch:g}", rounded(one), exact(workers), exact(run.tasks)]
                table.add([row.name, *size, rounded(run.seconds), rounded(one / run.seconds)])


if __name__ == "__main__":
    main()
