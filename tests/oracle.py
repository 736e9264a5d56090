"""Seeded small graphs, and a brute force that shares nothing with the solver."""

import random
from functools import cache
from itertools import combinations

import numpy as np


def random_matrix(rng, n, density):
    """A symmetric boolean matrix with an empty diagonal."""
    upper = np.triu(np.random.default_rng(rng.getrandbits(64)).random((n, n)) < density, 1)
    return upper | upper.T


def random_weights(rng, n):
    """Positive integers: nearly equal, spread out, or too large for a float to hold."""
    low, high = rng.choice([(1, 2), (1, 5), (1, 200), (100, 110), (2**53, 2**53 + 9), (1, 2**54)])
    return [rng.randint(low, high) for _ in range(n)]


def small_cases(count, *, weighted, sizes=(0, 18), seed=0):
    """Yields (matrix, weights) of every density; weights is None unless weighted."""
    rng = random.Random(f"{seed} {weighted}")
    for _ in range(count):
        n = rng.randint(*sizes)
        density = rng.choice([0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9])
        yield random_matrix(rng, n, density), random_weights(rng, n) if weighted else None


def complement(matrix):
    return ~np.asarray(matrix, dtype=bool) & ~np.eye(len(matrix), dtype=bool)


def is_stable(matrix, vertices):
    vertices = list(vertices)
    distinct = len(set(vertices)) == len(vertices)
    return distinct and not any(matrix[u][v] for u, v in combinations(vertices, 2))


def weight_of(vertices, weights=None):
    return sum(1 if weights is None else weights[v] for v in vertices)


def alpha(matrix, weights=None):
    """The weight of a heaviest stable set: each vertex is in it or not. Quick up to 40 vertices."""
    n = len(matrix)
    closed = [1 << v | sum(1 << u for u in range(n) if matrix[v][u]) for v in range(n)]

    @cache
    def best(left):
        if not left:
            return 0
        v = left.bit_length() - 1
        taken = (1 if weights is None else weights[v]) + best(left & ~closed[v])
        return max(taken, best(left ^ 1 << v))

    return best((1 << n) - 1)
