"""The bitset engine's bounds, sweeps and walks, each against brute force."""

import random

import numpy as np
import pytest
import rigs
from bitset_rig import (
    UNLIMITED,
    alpha_within,
    assert_holds,
    best_with,
    both_kernels,
    both_kinds,
    composed,
    make_rig,
    plain_rig,
)
from oracle import alpha, is_stable, random_matrix, small_cases, weight_of

from repstab import _core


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
        patience: rigs.BitsetRig(graph, [2] * 7, "degeneracy", patience, False, False, 1, False)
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


@pytest.mark.parametrize(("weighted", "kind"), [(False, "mix"), (False, "edges"), (True, "mix")])
def test_walks_find_the_optimum_of_small_graphs(weighted, kind):
    rng = random.Random(4)
    for matrix, weights in small_cases(100, weighted=weighted, sizes=(1, 24)):
        rig = make_rig(matrix, weights, rng)
        rig.walk(500_000, kind)
        value, vertices, _, _ = rig.state()
        assert is_stable(matrix, vertices)
        assert value == weight_of(vertices, weights) == alpha(matrix, weights)


def planted_constraints(rng, variables, values, tightness):
    """A shuffled graph with a clique per variable, and a stable set that meets them all."""
    n = variables * values
    matrix = random_matrix(rng, n, tightness)
    home = np.arange(n) // values
    matrix[home[:, None] == home] = True
    matrix[::values, ::values] = False
    np.fill_diagonal(matrix, False)
    order = rng.sample(range(n), n)
    return matrix[np.ix_(order, order)]


def cliques_along(matrix, order):
    cliques = [[]]
    for v in order:
        if not matrix[v, cliques[-1]].all():
            cliques.append([])
        cliques[-1].append(v)
    return cliques


def partitioned(matrix):
    return plain_rig(matrix, ordering="partition")


def test_the_transversal_walk_gives_stable_sets_and_meets_a_tight_partition():
    tight = 0
    for matrix, _ in small_cases(200, weighted=False, sizes=(1, 24)):
        rig = partitioned(matrix)
        rig.walk(500_000, "transversal")
        value, vertices, order, _ = rig.state()
        assert sorted(order) == list(range(len(matrix)))
        assert is_stable(matrix, vertices) and value == len(vertices)
        if len(cliques_along(matrix, order)) == (optimum := alpha(matrix, None)):
            tight += 1
            assert value == optimum
    assert tight > 50


@pytest.mark.parametrize(("variables", "values", "tightness"), [(20, 12, 0.16), (6, 64, 0.5)])
def test_the_transversal_walk_finds_a_planted_set(variables, values, tightness):
    matrix = planted_constraints(random.Random(6), variables, values, tightness)
    rig = partitioned(matrix)
    rig.walk(10**9, "transversal")
    value, vertices, _, _ = rig.state()
    assert is_stable(matrix, vertices) and value == len(vertices) == variables


def test_a_partition_gives_back_a_vertex_that_a_clique_took_from_another():
    """Vertex 5 of the second clique can stand in for vertex 0 of the first."""
    matrix = np.kron(np.eye(2), np.ones((5, 5))) > np.eye(10)
    matrix[5, 1:5] = matrix[1:5, 5] = True
    for seed in range(40):
        order = random.Random(seed).sample(range(10), 10)
        shuffled = matrix[np.ix_(order, order)]
        assert len(cliques_along(shuffled, partitioned(shuffled).state()[2])) == 2


def test_a_sample_estimates_the_whole_tree():
    rng = random.Random(5)
    rig = make_rig(random_matrix(rng, 150, 0.4), None, rng)
    whole = rig.estimate(12, 10**9)
    assert whole / 2 < rig.estimate(12, 60) < whole * 2
    assert rig.estimate(14, 60) < whole
