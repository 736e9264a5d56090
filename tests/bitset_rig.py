"""The private rig of the bitset engine, and graphs with known optima to try it on."""

import numpy as np
import pytest
import rigs
from core_graph import native
from oracle import alpha, is_stable, random_matrix, random_weights, weight_of

ORDERINGS = ["degeneracy", "partition", "cluster", "lightest"]
UNLIMITED = 2**60

both_kinds = pytest.mark.parametrize("weighted", [False, True])
both_kernels = pytest.mark.parametrize("portable", [False, True])


def plain_rig(matrix, weights=None, ordering="degeneracy"):
    """A plan with the default tactics."""
    weights = weights or [1] * len(matrix)
    return rigs.BitsetRig(native(matrix), weights, ordering, 4, True, False, 1, False)


def make_rig(matrix, weights, rng, *, portable=False, threads=1, reorder=None, plain=False):
    """A plan with a random ordering and random tactics, or else with the default ones."""
    if plain:
        return plain_rig(matrix, weights)
    return rigs.BitsetRig(
        native(matrix),
        weights or [1] * len(matrix),
        rng.choice(ORDERINGS),
        rng.choice([0, 2, 64, 64]),
        rng.random() < 0.5 if reorder is None else reorder,
        rng.random() < 0.3,
        threads,
        portable,
    )


def alpha_within(matrix, weights, vertices):
    vertices = list(vertices)
    return alpha(matrix[np.ix_(vertices, vertices)], weights and [weights[v] for v in vertices])


def best_with(matrix, weights, vertex, others):
    rest = [u for u in others if u != vertex and not matrix[vertex][u]]
    return weight_of([vertex], weights) + alpha_within(matrix, weights, rest)


def assert_holds(rig, matrix, weights, optimum):
    value, vertices, _, bounds = rig.state()
    assert is_stable(matrix, vertices)
    assert value == weight_of(vertices, weights) == optimum
    assert max(bounds) == optimum


def composed(rng, size, weighted):
    """A shuffled graph of `size` vertices and its optimum: groups joined by every edge, each the
    disjoint union of a few random pieces."""
    matrix = ~np.eye(size, dtype=bool)
    weights = [w % 2**40 + 1 for w in random_weights(rng, size)] if weighted else None
    optimum, start = 0, 0
    while start < size:
        group = min(size, start + rng.randint(20, 90))
        matrix[start:group, start:group] = False
        total = 0
        while start < group:
            end = min(group, start + rng.randint(15, 30))
            matrix[start:end, start:end] = random_matrix(rng, end - start, rng.uniform(0.2, 0.7))
            total += alpha_within(matrix, weights, range(start, end))
            start = end
        optimum = max(optimum, total)
    order = rng.sample(range(size), size)
    return matrix[np.ix_(order, order)], weights and [weights[v] for v in order], optimum


def symmetric_graph(rng, weighted, sizes):
    """A shuffled random graph, closed under one or two random permutations."""
    n = rng.randint(*sizes)
    matrix = np.zeros((n, n), dtype=bool)
    length = rng.choice([d for d in range(1, n + 1) if n % d == 0][-3:])
    turn = [v - v % length + (v + 1) % length for v in range(n)]
    shift = [(v + length) % n for v in range(n)] if rng.random() < 0.5 else list(range(n))
    density = rng.uniform(0.1 if n < 100 else 0.2, 0.5)
    while matrix.mean() < density * (n - 1) / n:
        pairs = [rng.sample(range(n), 2)]
        while pairs:
            u, v = pairs.pop()
            if not matrix[u, v]:
                matrix[u, v] = matrix[v, u] = True
                pairs += [(turn[u], turn[v]), (shift[u], shift[v])]
    by_cycle = [rng.randint(1, 3) for _ in range(n)]
    order = rng.sample(range(n), n)
    weights = [by_cycle[v // length] for v in order] if weighted else None
    if weighted and rng.random() < 0.3:
        weights[0] += 1
    return matrix[np.ix_(order, order)], weights
