"""Graphs that keep each kind of search busy for a while, and a way to stop one at a given poll."""

import random
from contextlib import contextmanager
from unittest.mock import patch

import numpy as np
from oracle import complement, random_matrix

from repstab import _core


@contextmanager
def stopped_at_poll(poll):
    """The time limit of each search that starts in this block strikes at that poll."""
    start = _core.Search

    def search(*arguments):
        made = start(*arguments)
        made.expire_at_poll(poll)
        return made

    with patch.object(_core, "Search", search):
        yield


def gnp(n, density, seed=0):
    return random_matrix(random.Random(seed), n, density)


def with_paths(*parts):
    """The disjoint union of some graphs, each with a long path hanging on, which reduces away."""
    n = sum(len(part) + 400 for part in parts)
    matrix, start = np.zeros((n, n), bool), 0
    for part in parts:
        end = start + len(part)
        matrix[start:end, start:end] = part
        path = np.arange(end - 1, end + 399)
        matrix[path, path + 1] = matrix[path + 1, path] = True
        start = end + 400
    return matrix


def with_isolated(matrix, count):
    return np.pad(matrix, (0, count))


def circulant(seed, n, density):
    rng = random.Random(seed)
    steps = np.array([step > 0 and rng.random() < density for step in range(n // 2 + 1)])
    gaps = abs(np.subtract.outer(range(n), range(n)))
    return steps[np.minimum(gaps, n - gaps)]


# By name: the problem, the method, the graph, and the form that its open work takes.
CASES = {
    "dense": ("stable", "auto", lambda: gnp(290, 0.35), "bitset"),
    "race": ("cover", "auto", lambda: gnp(185, 0.15), "bitset"),
    "symmetric": ("stable", "auto", lambda: circulant(2, 300, 0.25), "orbits"),
    "kernel": ("stable", "auto", lambda: with_paths(gnp(230, 0.35), gnp(260, 0.35, 1)), "kernel"),
    "dense end": (
        "clique",
        "auto",
        lambda: with_isolated(complement(gnp(260, 0.35)), 5),
        "dense_end",
    ),
    "lagrangian": ("stable", "lagrangian", lambda: gnp(170, 0.3), "cut"),
    "stab": ("clique", "stab", lambda: gnp(150, 0.85), "cut"),
}


def long_case(name, weighted):
    kind, method, make, form = CASES[name]
    matrix = make()
    weights = None
    if weighted:
        rng = random.Random(name)
        weights = (
            [2, 3] * 150 if name == "symmetric" else rng.choices(range(20, 100), k=len(matrix))
        )
    return kind, matrix, {"method": method, "weights": weights}, form
