"""Adapters that find the near pairs of generated points, on one thread.

Each makes its own copy of the points, of which `instance` only gives the number. The value is a
count of pairs, on which all must agree.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

import repstab
from bench.instance import Array, Instance
from bench.outcome import Outcome
from bench.solvers.adapters import Answer, Clock, Options

_COMPARED_ROWS = 4000  # With RDKit, whose clock would otherwise have to cover the counting.


def plane(n: int) -> tuple[Array, float]:
    """Uniform points, each near 8 others."""
    return np.random.default_rng(0).random((n, 2)), (8 / np.pi / n) ** 0.5


def embeddings(n: int) -> tuple[Array, float]:
    """384 dimensions, around topics of 200 rows. A fifth are noisy copies of others."""
    rng = np.random.default_rng(0)
    topics = rng.normal(size=(n // 200 + 1, 384)) + 0.5 * rng.normal(size=384)
    rows = topics[rng.integers(len(topics), size=n)] + rng.normal(size=(n, 384))
    rows[: n // 5] = rows[rng.integers(n // 5, n, n // 5)] + 0.3 * rng.normal(size=(n // 5, 384))
    return rng.permutation(rows).astype(np.float32), 0.1


def fingerprints(n: int) -> tuple[Array, float]:
    """2,048 bits, some 50 of them set and a few very common, in families of 10 on a scaffold."""
    rng = np.random.default_rng(0)
    odds = 1 / np.arange(3, 2051)
    odds = rng.permutation(odds / odds.sum())
    scaffolds = np.zeros((n // 10 + 1, 2048), np.uint8)
    for row in scaffolds:
        row[rng.choice(2048, rng.integers(25, 80), p=odds)] = 1
    rows = scaffolds[rng.integers(len(scaffolds), size=n)]
    rows[np.arange(n)[:, None], rng.choice(2048, (n, 12), p=odds)] ^= 1
    return rows, 0.35


POINTS = {"euclidean": plane, "cosine": embeddings, "jaccard": fingerprints}


def _count(pairs: Any) -> Answer:
    return None, Outcome("proved", value=int(pairs))


def from_points(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`Graph.from_points`, which also builds the graph."""
    metric = options["metric"]
    points, within = POINTS[metric](instance.n)
    repstab.Graph.from_points(points[:1001], within, metric=metric, threads=1)  # For its imports.
    with clock:
        graph = repstab.Graph.from_points(points, within, metric=metric, threads=1)
    return _count((graph.edges()[:, 1] < _COMPARED_ROWS).sum() if metric == "jaccard" else graph.m)


def query_pairs(instance: Instance, clock: Clock, options: Options) -> Answer:
    """SciPy's `KDTree`, built and asked for an array of pairs."""
    from scipy.spatial import KDTree

    points, within = plane(instance.n)
    with clock:
        pairs = KDTree(points).query_pairs(within, output_type="ndarray")
    return _count(len(pairs))


def radius_neighbors(instance: Instance, clock: Clock, options: Options) -> Answer:
    """scikit-learn's `radius_neighbors_graph`."""
    from sklearn.neighbors import radius_neighbors_graph

    points, within = embeddings(instance.n)
    with threadpool_limits(1), clock:
        graph = radius_neighbors_graph(points, within, metric="cosine")
    return _count(graph.nnz // 2)


def bulk_tanimoto(instance: Instance, clock: Clock, options: Options) -> Answer:
    """RDKit's `BulkTanimotoSimilarity` of each row with the earlier ones, with no threshold."""
    from rdkit.DataStructs import BulkTanimotoSimilarity, ExplicitBitVect

    points, within = fingerprints(instance.n)
    vectors = [ExplicitBitVect(points.shape[1]) for _ in points]
    for vector, row in zip(vectors, points, strict=True):
        vector.SetBitsFromList(np.flatnonzero(row).tolist())
    with clock:
        for k, vector in enumerate(vectors):
            BulkTanimotoSimilarity(vector, vectors[:k])
    compared = enumerate(vectors[:_COMPARED_ROWS])
    similarities = (np.array(BulkTanimotoSimilarity(row, vectors[:k])) for k, row in compared)
    return _count(sum((row > 1 - within).sum() for row in similarities))
