"""The bitset engine's bounds, sweeps and walks, each against brute force."""

import random
from itertools import permutations

import numpy as np
import pytest
from oracle import alpha, is_stable, random_matrix, random_weights, small_cases, weight_of

from repstab import _core

ORDERINGS = ["degeneracy", "partition", "cluster", "lightest"]
UNLIMITED = 2**60

both_kinds = pytest.mark.parametrize("weighted", [False, True])
both_kernels = pytest.mark.parametrize("portable", [False, True])


def make_rig(matrix, weights, rng, *, portable=False, threads=1, reorder=None):
    """A plan with a random ordering and random tactics."""
    graph = _core.Graph.from_edges(len(matrix), np.argwhere(np.triu(matrix)).astype(np.int32))
    return _core.BitsetRig(
        graph,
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


@both_kinds
@both_kernels
def test_branches_keep_an_optimum_above_the_floor(weighted, portable):
    rng = random.Random(1)
    pruned = 0
    for matrix, weights in small_cases(500, weighted=weighted, sizes=(1, 26)):
        optimum = alpha(matrix, weights)
        rig = make_rig(matrix, weights, rng, portable=portable)
        for floor in {optimum - 1, optimum * 3 // 4}:
            taken, candidates, branches = rig.expand(floor)
            reached = [best_with(matrix, weights, v, candidates) for v in branches]
            assert taken + max(reached, default=0) == optimum
        pruned += not rig.expand(optimum)[2]
    assert pruned > 250


def test_propagation_closes_an_odd_cycle_that_no_cover_does():
    edges = np.array([(v, (v + 1) % 7) for v in range(7)], dtype=np.int32)
    graph = _core.Graph.from_edges(7, edges)
    branches = {
        patience: _core.BitsetRig(graph, [2] * 7, "degeneracy", patience, False, False, 1, False)
        .expand(6)[2]
        for patience in (0, 4)
    }  # fmt: skip
    assert branches[0]
    assert not branches[4]


@both_kinds
@both_kernels
def test_descending_rounds_keep_every_subproblem_bound(weighted, portable):
    rng = random.Random(2)
    for matrix, weights in small_cases(200, weighted=weighted, sizes=(1, 24)):
        optimum = alpha(matrix, weights)
        rig = make_rig(matrix, weights, rng, portable=portable, threads=rng.choice([1, 1, 3]))
        _, _, order, first_bounds = rig.state()
        assert sorted(order) == list(range(len(matrix)))
        exact = [best_with(matrix, weights, v, order[:i]) for i, v in enumerate(order)]
        assert all(bound >= best for bound, best in zip(first_bounds, exact, strict=True))
        for multiplier in (optimum + 2, optimum + 1, optimum, 1):
            rig.round(multiplier, rng.choice([1, UNLIMITED]))
            value, _, _, bounds = rig.state()
            assert all(bound >= best for bound, best in zip(bounds, exact, strict=True))
            assert max(bounds) < max(multiplier, value + 1)
        assert_holds(rig, matrix, weights, optimum)


@both_kinds
@both_kernels
def test_dolls_solve_every_prefix(weighted, portable):
    rng = random.Random(3)
    for matrix, weights in small_cases(150, weighted=weighted, sizes=(1, 24)):
        threads = rng.choice([1, 1, 3])
        rig = make_rig(matrix, weights, rng, portable=portable, threads=threads, reorder=False)
        rig.dolls(rng.choice([1, UNLIMITED]))
        _, _, order, bounds = rig.state()
        assert bounds == [alpha_within(matrix, weights, order[: i + 1]) for i in range(len(order))]
        assert_holds(rig, matrix, weights, bounds[-1])


@both_kinds
@both_kernels
@pytest.mark.parametrize("size", [63, 64, 65, 128, 129, 192, 193, 255, 256, 257, 600])
def test_every_width_survives_pauses_and_splits(weighted, portable, size):
    rng = random.Random(size)
    matrix, weights, optimum = composed(rng, size, weighted)
    for threads, work in [(1, UNLIMITED), (1, 1), (4, UNLIMITED), (3, 100_000)]:
        rig = make_rig(matrix, weights, rng, portable=portable, threads=threads)
        slices = rig.round(1, work)
        assert slices > 1 or work > 1
        assert_holds(rig, matrix, weights, optimum)
    rig = make_rig(matrix, weights, rng, portable=portable, threads=2, reorder=False)
    rig.dolls(50_000)
    assert_holds(rig, matrix, weights, optimum)


@pytest.mark.parametrize(("weighted", "edges"), [(False, False), (False, True), (True, False)])
def test_walks_find_the_optimum_of_small_graphs(weighted, edges):
    rng = random.Random(4)
    for matrix, weights in small_cases(100, weighted=weighted, sizes=(1, 24)):
        rig = make_rig(matrix, weights, rng)
        rig.walk(500_000, edges)
        value, vertices, _, _ = rig.state()
        assert is_stable(matrix, vertices)
        assert value == weight_of(vertices, weights) == alpha(matrix, weights)


def test_a_sample_estimates_the_whole_tree():
    rng = random.Random(5)
    rig = make_rig(random_matrix(rng, 150, 0.4), None, rng)
    whole = rig.estimate(12, 10**9)
    assert whole / 2 < rig.estimate(12, 60) < whole * 2
    assert rig.estimate(14, 60) < whole


def symmetric_graph(rng, weighted, sizes):
    """A shuffled random graph, closed under one or two random permutations."""
    n = rng.randint(*sizes)
    matrix = np.zeros((n, n), dtype=bool)
    length = rng.choice([d for d in range(1, n + 1) if n % d == 0][-3:])
    turn = [v - v % length + (v + 1) % length for v in range(n)]
    shift = [(v + length) % n for v in range(n)] if rng.random() < 0.5 else list(range(n))
    density = rng.uniform(0.1, 0.5)
    while matrix.mean() < density * (n - 1) / n:
        u, v = rng.sample(range(n), 2)
        matrix[u, v] = matrix[v, u] = True
        for _ in range(n):
            matrix |= matrix[np.ix_(turn, turn)] | matrix[np.ix_(shift, shift)]
    by_cycle = [rng.randint(1, 3) for _ in range(n)]
    order = rng.sample(range(n), n)
    weights = [by_cycle[v // length] for v in order] if weighted else None
    if weighted and rng.random() < 0.3:
        weights[0] += 1
    return matrix[np.ix_(order, order)], weights


@both_kinds
def test_orbits_are_those_of_all_automorphisms(weighted):
    rng = random.Random(6)
    for _ in range(40):
        matrix, weights = symmetric_graph(rng, weighted, (2, 6))
        labels = make_rig(matrix, weights, rng).use_symmetry()
        automorphisms = [
            image
            for image in permutations(range(len(matrix)))
            if (matrix[np.ix_(image, image)] == matrix).all()
            and (not weights or [weights[v] for v in image] == weights)
        ]
        for v, label in enumerate(labels):
            assert {u for u, other in enumerate(labels) if other == label} == {
                image[v] for image in automorphisms
            }


@both_kinds
def test_orbital_branching_keeps_the_optimum(weighted):
    rng = random.Random(7)
    symmetric = 0
    for _ in range(250):
        matrix, weights = symmetric_graph(rng, weighted, (8, 36))
        optimum = alpha(matrix, weights)
        rig = make_rig(matrix, weights, rng, threads=rng.choice([1, 1, 3]))
        symmetric += len(set(rig.use_symmetry())) <= len(matrix) / 2
        rig.round(rng.choice([1, optimum]), rng.choice([1, UNLIMITED]))
        assert_holds(rig, matrix, weights, optimum)
    assert symmetric > 150
