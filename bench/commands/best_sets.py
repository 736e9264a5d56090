"""Time `best_sets` beside Lawler's method over `solve`, on generated tracking problems.

A vertex is a track, which takes a measurement in most of five scans. Two tracks conflict if they
share a measurement. Times are in milliseconds, on one thread. Above 1, `best_sets` is faster.
"""

from __future__ import annotations

import argparse
from functools import partial
from statistics import geometric_mean

import numpy as np

import repstab
from bench.instance import Array, Instance
from bench.session import Session
from bench.solvers import best_sets
from bench.solvers.packages import Package
from bench.table import Table, exact, rounded

_LISTERS = Package("best_sets", best_sets.best_sets), Package("Lawler", best_sets.lawler)
_SCANS, _TRACKS_PER_TARGET = 5, 15
_MISSED = 0.15  # How often a track has no measurement in a scan.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tracks", type=int, default=300, help="vertices (default: 300)")
    parser.add_argument("--sets", type=int, default=100, help="(default: 100)")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2], help="of the problems")


def _crossing(n: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Targets cross the plane. A track follows one, by measurements near it, and scores its fit."""
    targets = n // _TRACKS_PER_TARGET + 1
    start = rng.random((targets, 2)) * 2 * targets**0.5
    truth = start + np.arange(_SCANS)[:, None, None] * rng.normal(size=(targets, 2)) / 2
    seen = np.tile(truth, (1, 2, 1))  # Each target also leaves some clutter.
    seen += rng.normal(size=seen.shape) * np.repeat([0.5, 2], targets)[:, None]
    misfit = ((truth[:, np.arange(n) % targets, None] - seen[:, None]) ** 2).sum(axis=3)
    taken = (rng.gumbel(size=misfit.shape) - misfit).argmax(axis=2)
    return taken, 300 * np.exp(-np.take_along_axis(misfit, taken[..., None], 2)[..., 0] / 4)


def _clutter(n: int, rng: np.random.Generator, sharing: int = 30) -> tuple[Array, Array]:
    """No geometry: any track may take any measurement, which about `sharing` others take."""
    return rng.integers(n // sharing + 1, size=(_SCANS, n)), rng.uniform(0, 300, (_SCANS, n))


_FAMILIES = {"crossing": _crossing, "clutter": _clutter, "wide": partial(_clutter, sharing=20)}


def tracking(family: str, n: int, seed: int) -> Instance:
    """With a group for each measurement."""
    rng = np.random.default_rng(seed)
    taken, scores = _FAMILIES[family](n, rng)
    is_seen = rng.random(taken.shape) > _MISSED
    is_seen[0] = True
    groups = [
        np.flatnonzero(seen & (row == k)).tolist()
        for row, seen in zip(taken, is_seen, strict=True)
        for k in np.unique(row[seen])
    ]
    weights = 1 + (scores * is_seen).sum(axis=0).astype(np.int64)
    edges = repstab.Graph.from_groups(groups, n).edges()
    return Instance("stable", n, edges, weights, groups, name=f"{family}-{seed}")


def main(args: argparse.Namespace, session: Session) -> None:
    rows = [tracking(family, args.tracks, seed) for family in _FAMILIES for seed in args.seeds]
    table = Table(["problem", "best_sets", "Lawler", "its calls", "ratio"], [r.name for r in rows])
    ratios = []
    for row in rows:
        own, peer = (session.prove(lister, row, sets=args.sets) for lister in _LISTERS)
        if own.value != peer.value:
            raise SystemExit(f"WRONG: on {row.name} the sets weigh {own.value} and {peer.value}")
        ratios.append(peer.seconds / own.seconds)
        times = rounded(1000 * own.seconds), rounded(1000 * peer.seconds)
        table.add([row.name, *times, exact(peer.nodes), rounded(ratios[-1])])
    print(f"\nGeometric mean {rounded(geometric_mean(ratios))}, least {rounded(min(ratios))}")
