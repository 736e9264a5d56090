"""Time `separate`, `decompose` and `maximal_sets` on random graphs, the last beside igraph.

Times are in milliseconds, from a `Graph` to the answer in Python, and the best of three calls.
"""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import Any

import numpy as np

from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers import pieces
from bench.solvers.packages import OURS, Package
from bench.table import Table, exact, rounded

_DENSITIES = 0.01, 0.1, 0.5, 0.9
_CALLS = 3

_SEPARATE = Package("separate", pieces.separate)
_DECOMPOSE = Package("decompose", pieces.decompose)
_LISTERS = (
    Package("maximal_sets", pieces.maximal_sets),
    Package("igraph", pieces.igraph_maximal_cliques),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for name, n in (("separate", 1000), ("decompose", 4000), ("list", 300)):
        parser.add_argument(f"--{name}", type=int, default=n, help=f"vertices (default: {n})")


def _random(n: int, density: float) -> Instance:
    matrix = np.random.default_rng(0).random((n, n)) < density
    return replace(Instance.from_matrix("clique", matrix), name=f"gnp-{n}-{density}")


def _best(session: Session, call: Package, graph: Instance, **options: Any) -> Outcome:
    runs = [session.prove(call, graph, **options) for _ in range(_CALLS)]
    return min(runs, key=lambda run: run.seconds)


def _pieces(session: Session, separated: int, decomposed: int) -> None:
    header = ["density", "clique cuts", "all cuts", "decompose", "on 2 threads", "speed-up"]
    table = Table(header, [])
    for density in _DENSITIES:
        small, large = _random(separated, density), _random(decomposed, density)
        runs = [
            _best(session, _SEPARATE, small, families="clique"),
            _best(session, _SEPARATE, small),
        ]
        runs += [_best(session, _DECOMPOSE, large, threads=threads) for threads in (1, 2)]
        times = [1000 * run.seconds for run in runs]
        table.add([str(density), *map(rounded, [*times, times[2] / times[3]])])


def _listing(session: Session, n: int) -> None:
    graph = _random(n, 0.5)
    table = Table(["at least", "cliques", "repstab", "igraph", "ratio"], [])
    for size in (max(session.prove(OURS, graph).value - 2, 0), 0):
        own, peer = (_best(session, call, graph, at_least=size) for call in _LISTERS)
        if own.value != peer.value:
            raise SystemExit(f"WRONG: {own.value} cliques against igraph's {peer.value}")
        times = 1000 * own.seconds, 1000 * peer.seconds, peer.seconds / own.seconds
        table.add([str(size), exact(own.value), *map(rounded, times)])


def main(args: argparse.Namespace, session: Session) -> None:
    _pieces(session, args.separate, args.decompose)
    print()
    _listing(session, args.list)
