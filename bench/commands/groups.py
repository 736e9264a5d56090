"""Solve graphs of large groups, whose edges would take gigabytes or terabytes.

Each run has a process of its own, with one thread. Building repstab's graph from Python lists is on
the clock, and those lists count in every solver's memory.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.random import Generator as Random

from bench import options
from bench.instance import Array, Instance
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import Table, exact, megabytes, seconds

_OVERRUN_SECONDS = 30  # A solver that overruns its limit by this much is killed.


class _OfGroups(Instance):
    """An instance that lists no edges, and so checks a set against its groups."""

    def is_solution(self, vertices: Array) -> bool:
        chosen = set(vertices.tolist())
        keeps_groups = all(len(chosen.intersection(group)) <= 1 for group in self.groups or ())
        return keeps_groups and super().is_solution(vertices)


def _instance(n: int, items: Array, homes: Array, rng: Random) -> Instance:
    """Item `items[i]` is in group `homes[i]`."""
    members = np.split(items[np.argsort(homes, kind="stable")], np.bincount(homes).cumsum()[:-1])
    groups = [group.tolist() for group in members]
    return _OfGroups("stable", n, np.empty((0, 2), int), rng.integers(1, 10**6, n), groups)


def _disjoint(rng: Random, n: int, count: int, size: int) -> Instance:
    return _instance(n, rng.permutation(n)[: count * size], np.repeat(range(count), size), rng)


def _overlapping(rng: Random, n: int, count: int, each: int, spread: float) -> Instance:
    """Each item is in `each` groups. The largest group is `spread` times the smallest."""
    chances = np.linspace(1, spread, count)
    homes, repeats = np.zeros((n, each), int), np.ones(n, bool)
    while repeats.any():
        drawn = rng.choice(count, (repeats.sum(), each), p=chances / chances.sum())
        homes[repeats] = np.sort(drawn)
        repeats = (np.diff(homes) == 0).any(axis=1)
    return _instance(n, np.repeat(range(n), each), homes.ravel(), rng)


_ROWS: dict[str, Callable[[Random], Instance]] = {
    "disjoint": partial(_disjoint, n=200_000, count=16, size=5000),
    "two-of-13": partial(_overlapping, n=400_000, count=13, each=2, spread=1),
    "five-of-500-1e5": partial(_overlapping, n=10**5, count=500, each=5, spread=40),
    "five-of-500-1e6": partial(_overlapping, n=10**6, count=500, each=5, spread=40),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--rows", nargs="+", choices=_ROWS, default=list(_ROWS), help="(default: all)"
    )
    parser.add_argument("--limit", type=options.positive, default=30, help="(default: 30)")
    options.add_peers(parser)


def main(args: argparse.Namespace, session: Session) -> None:
    table = Table(["row", "solver", "seconds", "value", "bound", "MB"], args.rows, width=12)
    for name in args.rows:
        instance = replace(_ROWS[name](np.random.default_rng(0)), name=name)
        for solver in OURS, *args.peers:
            cap = args.limit + _OVERRUN_SECONDS
            run = session.run(solver, instance, cap, memory=True, time_limit=args.limit, cold=True)
            figures = seconds(run), exact(run.value), exact(run.bound), megabytes(run)
            table.add([name, solver.name, *figures])
