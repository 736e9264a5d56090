"""Graphs on which nothing should take long, by their number of vertices."""

import numpy as np

import repstab


def _grid(n):
    side, v = int(n**0.5), np.arange(n)
    return np.concatenate([np.c_[v[:-1], v[1:]][v[1:] % side > 0], np.c_[v[:-side], v[side:]]])


EDGES = {
    "star": lambda n: np.c_[np.zeros(n - 1, int), 1:n],
    "path": lambda n: np.c_[: n - 1, 1:n],
    "edgeless": lambda n: np.zeros((0, 2), int),
    "complete": lambda n: np.transpose(np.triu_indices(n, 1)),
    "grid": _grid,
    "random": lambda n: np.random.default_rng(n).integers(n, size=(3 * n, 2)),
}
SPARSE = [name for name in EDGES if name != "complete"]


def easy_graph(family, n):
    """Renumbered at random."""
    edges = np.random.default_rng(0).permutation(n)[EDGES[family](n)]
    return repstab.Graph.from_edges(edges[edges[:, 0] != edges[:, 1]], n)
