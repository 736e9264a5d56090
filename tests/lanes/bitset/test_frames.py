"""What the search does in its inner frames: small cliques, new orders, and paused nodes."""

import random

import numpy as np
import pytest
import rigs
from bitset_rig import UNLIMITED, assert_holds, best_with, both_kernels, both_kinds
from core_graph import native
from oracle import alpha, random_matrix


def rig_of(matrix, weights, ordering="degeneracy", patience=64, reorder=True, portable=False):
    weights = weights or [1] * len(matrix)
    return rigs.BitsetRig(native(matrix), weights, ordering, patience, reorder, False, 1, portable)


def with_cliques(rng, n, density, sizes):
    """A sparse random graph, with a clique of each size on random vertices."""
    matrix = random_matrix(rng, n, density)
    for size in sizes:
        members = rng.sample(range(n), size)
        matrix[np.ix_(members, members)] = True
    np.fill_diagonal(matrix, False)
    return matrix


@both_kinds
@both_kernels
def test_covers_by_small_cliques_keep_an_optimum(weighted, portable):
    rng = random.Random(7)
    for _ in range(150):
        n = rng.randint(6, 28)
        matrix = with_cliques(rng, n, 2 / n, rng.choices([3, 3, 3, 4], k=n // 3))
        weights = rng.choices([1, 2, 3, 50, 2**50], k=n) if weighted else None
        optimum = alpha(matrix, weights)
        rig = rig_of(matrix, weights, patience=rng.choice([0, 64]), portable=portable)
        _, candidates, branches = rig.expand(optimum - 1)
        assert max(best_with(matrix, weights, v, candidates) for v in branches) == optimum


def test_a_weighted_cover_takes_the_triangles_that_a_greedy_one_misses():
    """Disjoint triangles, with edges between them that close no others. Nothing is propagated."""
    rng, closed = random.Random(8), {True: 0, False: 0}
    for _ in range(20):
        matrix = np.kron(np.eye(12), np.ones((3, 3))) > np.eye(36)
        for _ in range(200):
            u, v = rng.sample(range(36), 2)
            matrix[u, v] = matrix[v, u] = matrix[u, v] or not (matrix[u] & matrix[v]).any()
        for listed in closed:
            closed[listed] += not rig_of(matrix, [2] * 36, patience=0, reorder=listed).expand(24)[2]
    assert closed[True] == 20 > 2 * closed[False]


def chained(rng, pieces, weighted, density, cliques):
    """A shuffled graph and its optimum. Edges join its pieces, but spare an optimum of each."""
    parts = [with_cliques(rng, 14, density, cliques) for _ in range(pieces)]
    n = sum(map(len, parts))
    matrix, spared, start = random_matrix(rng, n, 0.04), [], 0
    weights = rng.choices(range(50, 100), k=n) if weighted else [1] * n
    for part in parts:
        end = start + len(part)
        matrix[start:end, start:end] = part
        own, left = weights[start:end], list(range(len(part)))
        while left:
            _, v = max((best_with(part, own, v, left), v) for v in left)
            spared.append(start + v)
            left = [u for u in left if u != v and not part[u, v]]
        start = end
    matrix[np.ix_(spared, spared)] = False
    order = rng.sample(range(n), n)
    optimum = sum(weights[v] for v in spared)
    return matrix[np.ix_(order, order)], [weights[v] for v in order], optimum


@both_kinds
@pytest.mark.parametrize("pieces", [7, 10])
def test_sparse_frames_keep_the_optimum_through_pauses(weighted, pieces):
    """Inner frames take their lists from outer ones."""
    rng = random.Random(pieces)
    for _ in range(3):
        matrix, weights, optimum = chained(rng, pieces, weighted, 0.15, [3, 3, 4])
        for work in UNLIMITED, 100_000:
            for portable in False, True:
                rig = rig_of(matrix, weights, portable=portable)
                assert rig.round(1, work) > 1 or work == UNLIMITED
                assert_holds(rig, matrix, weights, optimum)


@both_kernels
@pytest.mark.parametrize("pieces", [9, 14, 22])
def test_a_partition_that_is_ordered_again_keeps_the_optimum(portable, pieces):
    rng = random.Random(pieces)
    matrix, weights, optimum = chained(rng, pieces, False, 0.5, [6, 5])
    for work in UNLIMITED, 100_000:
        rig = rig_of(matrix, weights, "partition", reorder=False, portable=portable)
        rig.round(1, work)
        assert_holds(rig, matrix, weights, optimum)
