"""Time `Graph.from_points` beside the usual way to find the near pairs, on one thread.

The peers are SciPy in the plane, scikit-learn on embeddings and RDKit on fingerprints. First,
samples of all three are compared with SciPy's `pdist`. Above 1, repstab is faster.
"""

from __future__ import annotations

import argparse

import numpy as np
from scipy.spatial.distance import pdist

import repstab
from bench.instance import Instance
from bench.session import Session
from bench.solvers import points
from bench.solvers.packages import Package
from bench.table import Table, exact, rounded

_OURS = Package("repstab", points.from_points)
_ROWS = {
    "plane": ("euclidean", 1_000_000, Package("SciPy", points.query_pairs)),
    "embeddings": ("cosine", 100_000, Package("scikit-learn", points.radius_neighbors)),
    "fingerprints": ("jaccard", 40_000, Package("RDKit", points.bulk_tanimoto)),
}
_SAMPLE = 1500


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rows", nargs="+", choices=_ROWS, default=list(_ROWS))
    parser.add_argument("--scale", type=float, default=1, help="multiplies the numbers of points")


def _check_with_pdist(metric: str, n: int) -> None:
    sample, within = points.POINTS[metric](n)
    near = np.column_stack(np.triu_indices(n, 1))[pdist(sample.astype(float), metric) < within]
    if not np.array_equal(repstab.Graph.from_points(sample, within, metric=metric).edges(), near):
        raise SystemExit(f"WRONG: under {metric}, the pairs are not those of pdist")


def main(args: argparse.Namespace, session: Session) -> None:
    table = Table(["points", "n", "repstab s", "peer", "peer s", "ratio"], args.rows, 12)
    for name in args.rows:
        metric, n, peer = _ROWS[name]
        n = round(n * args.scale)
        _check_with_pdist(metric, min(n, _SAMPLE))
        instance = Instance("stable", n, np.empty((0, 2), np.int32), name=name)
        own, other = (session.prove(each, instance, metric=metric) for each in (_OURS, peer))
        if own.value != other.value:
            raise SystemExit(f"WRONG: {own.value} pairs against {other.value} of {peer.name}")
        ratio = other.seconds / own.seconds
        cells = exact(n), rounded(own.seconds), peer.name, rounded(other.seconds), rounded(ratio)
        table.add([name, *cells])
