"""Families of graphs on which nothing should take long."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import isqrt

import numpy as np

from bench.instance import Array, Instance


def _grid(n: int) -> Array:
    side, v = isqrt(n), np.arange(n)
    in_rows = np.c_[v[:-1], v[1:]][v[1:] % side > 0]
    return np.concatenate([in_rows, np.c_[v[:-side], v[side:]]])


def _random(n: int, degree: int) -> Array:
    pairs = np.sort(np.random.default_rng(n).integers(n, size=(degree * n // 2, 2)))
    return np.unique(pairs[pairs[:, 0] != pairs[:, 1]], axis=0)


# The edges, by the number of vertices.
FAMILIES: dict[str, Callable[[int], Array]] = {
    "star": lambda n: np.c_[np.zeros(n - 1, int), 1:n],
    "path": lambda n: np.c_[: n - 1, 1:n],
    "edgeless": lambda n: np.zeros((0, 2), int),
    "complete": lambda n: np.transpose(np.triu_indices(n, 1)),
    "grid": _grid,
    "random-2": partial(_random, degree=2),
    "random-6": partial(_random, degree=6),
}


def easy_instance(family: str, n: int) -> Instance:
    """A graph of the family, renumbered at random."""
    edges = np.random.default_rng(0).permutation(n)[FAMILIES[family](n)]
    return Instance("stable", n, edges, name=f"{family}-{n}")
