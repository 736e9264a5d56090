"""Graphs and helpers for the tests of the decomposition and the branch-and-cut."""

import random

import numpy as np
import rigs
from core_graph import native
from oracle import alpha, is_stable, random_matrix, random_weights, weight_of

METHODS = ["lagrangian", "stab"]


def circulant(n, steps):
    gaps = np.subtract.outer(np.arange(n), np.arange(n)) % n
    return np.isin(np.minimum(gaps, n - gaps), steps)


def hard_cases(count, *, weighted, sizes=(22, 34), seed=0):
    """Yields (matrix, weights, optimum) for graphs that presolve leaves to the LP."""
    rng = random.Random(f"{seed} {weighted}")
    for _ in range(count):
        n = rng.randint(*sizes)
        matrix = random_matrix(rng, n, rng.choice([0.2, 0.3, 0.4, 0.5]))
        weights = random_weights(rng, n) if weighted else None
        yield matrix, weights, alpha(matrix, weights)


def branch_and_cut(
    matrix, weights, *, threads=1, work=2**60, memory=2**30, threshold_divisor=2**40
):
    """Runs the undivided search, unaided by any local search: the value, the bound after each
    slice of `work`, and the nodes. So large a divisor leaves every node to the LP."""
    vertices, bounds, nodes = rigs.branch_and_cut(
        native(matrix), weights or [1] * len(matrix), threads, work, memory, threshold_divisor
    )
    assert is_stable(matrix, vertices)
    return weight_of(vertices, weights), bounds, nodes
