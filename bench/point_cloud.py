"""Time the maximum clique of point-cloud matching, from mostly outliers to almost none."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

import numpy as np

from bench import options
from bench.check import require_sound
from bench.instance import Array, Instance
from bench.packages import ours
from bench.table import Table, exact, rounded, seconds

# The standard deviation of a measured coordinate, in a scene that is the unit cube.
_NOISE = 0.002


def _distances(points: Array) -> Array:
    return np.asarray(np.linalg.norm(points[:, None] - points, axis=2))


def consistency_graph(n: int, inliers: int, tolerance: float, seed: int) -> Instance:
    """Join two matches if they span the same distance in both clouds, within `tolerance` sigmas.

    The true matches are joined unless the noise is unusually large, so they form a near-clique.
    The false ones point anywhere, and get a few edges by chance.
    """
    rng = np.random.default_rng(seed)
    source, target = rng.random((2, n, 3))
    true = rng.permutation(n)[:inliers]
    target[true] = source[true] + rng.normal(0, _NOISE, (inliers, 3))
    consistent = abs(_distances(source) - _distances(target)) <= tolerance * _NOISE
    return Instance.from_matrix("clique", consistent)


def main(argv: Sequence[str] | None = None) -> None:
    """Print a row for each tolerance and share of inliers."""
    parser = argparse.ArgumentParser(prog="python -m bench.point_cloud", description=__doc__)
    options.add_threads(parser)
    options.add_cap(parser, 10)
    add = parser.add_argument
    add("--matches", type=int, default=1900, help="vertices (default: 1900)")
    add("--inliers", nargs="+", type=int, default=[10, 30, 50, 70, 90, 98], help="in per cent")
    add("--tolerances", nargs="+", type=float, default=[5, 4], help="in sigmas (default: 5 4)")
    add("--seed", type=int, default=0)
    args = parser.parse_args(argv)
    table = Table(["inliers", "tolerance", "edges", "density", "clique", "seconds", "nodes"], [])
    n = args.matches
    for tolerance in args.tolerances:
        for percent in args.inliers:
            instance = consistency_graph(n, n * percent // 100, tolerance, args.seed)
            outcome = require_sound(ours(threads=args.threads).run(instance, args.cap))
            graph = [exact(instance.m), rounded(2 * instance.m / (n * (n - 1)))]
            search = [exact(outcome.value), seconds(outcome), exact(outcome.nodes)]
            table.add([f"{percent}%", f"{tolerance:g}", *graph, *search])


if __name__ == "__main__":
    main()
