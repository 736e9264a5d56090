"""Estimate the speed-up on many workers, by replaying measured tasks on a simulated clock.

The real ledger deals out real tasks. They run here one after another, and each is booked when a
worker that began it at the simulated moment would have ended it. The default costs are what
`python -m bench cluster` gives on loopback, rounded up.
"""

from __future__ import annotations

import argparse
import heapq
import math
from itertools import count
from time import perf_counter
from typing import NamedTuple

import repstab
from bench import options
from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import exact, rounded
from repstab._cluster import slice_seconds, task_count
from repstab._core import Search
from repstab._options import Settings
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
    graph = repstab.Graph.from_edges(instance.edges, instance.n, weights=instance.weights)
    problem = Problem(graph, "clique" if instance.problem == "clique" else "stable")
    search = Search(problem.question, Settings(threads=1, shared=True))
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


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    add = parser.add_argument
    add("--workers", nargs="+", type=int, default=[16, 256, 1024])
    add("--stretch", nargs="+", type=options.positive, default=[1, 100], help="of every task")
    add("--caller", type=float, default=0.01, help="seconds of the caller's time per task")
    add("--transit", type=float, default=0.01, help="further seconds of a task's round trip")


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["stretch", "1 thread", "workers", "tasks", "simulated", "speed-up"]
    table, instances = options.table_of_rows(args, header)
    for instance in instances:
        alone = session.prove(OURS, instance)
        for stretch in args.stretch:
            for workers in args.workers:
                run = replay(instance, workers, stretch, Costs(args.caller, args.transit))
                if not math.isclose(run.value, alone.value):
                    raise SystemExit(
                        f"{instance.name}: {run.value} on workers, {alone.value} alone"
                    )
                outcome = Outcome("proved", run.seconds, run.value)
                session.record.add(
                    instance.name, "simulation", outcome, workers=workers, stretch=stretch
                )
                # The time before the first task has a cap, so a harder search has no more of it.
                one = run.start + stretch * (alone.seconds - run.start)
                size = [f"{stretch:g}", rounded(one), exact(workers), exact(run.tasks)]
                table.add([instance.name, *size, rounded(run.seconds), rounded(one / run.seconds)])
