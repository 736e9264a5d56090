import random

import numpy as np
import pytest
import rigs
from cut_rig import branch_and_cut, hard_cases
from oracle import alpha, random_matrix, small_cases

from repstab import _core

both_kinds = pytest.mark.parametrize("weighted", [False, True])


@both_kinds
def test_small_graphs_agree_with_brute_force(weighted):
    for matrix, weights in small_cases(600, weighted=weighted):
        assert branch_and_cut(matrix, weights)[0] == alpha(matrix, weights)


@both_kinds
def test_the_bound_is_true_and_never_rises_after_every_step(weighted):
    branched = 0
    for matrix, weights, optimum in hard_cases(100, weighted=weighted):
        value, bounds, nodes = branch_and_cut(matrix, weights, work=1)
        assert value == bounds[-1] == optimum
        assert bounds == sorted(bounds, reverse=True)
        branched += nodes > 1
    assert branched > 0


@pytest.mark.parametrize(
    "options", [{"memory": 0}, {"memory": 20_000}, {"threads": 3, "work": 10**6}]
)
def test_depth_first_and_shared_trees_find_the_same_optimum(options):
    rng = random.Random(1)
    matrix = random_matrix(rng, 100, 0.65)
    weights = [rng.randint(100, 110) for _ in matrix]
    value, bounds, nodes = branch_and_cut(matrix, weights, **options)
    assert value == alpha(matrix, weights)
    assert bounds == sorted(bounds, reverse=True)
    assert nodes > 5


@both_kinds
def test_the_search_of_small_subtrees_spares_nodes_and_loses_nothing(weighted):
    rng = random.Random(5)
    for _ in range(2):
        matrix = random_matrix(rng, 110, 0.55)
        weights = [rng.randint(100, 110) for _ in matrix] if weighted else None
        value, bounds, nodes = branch_and_cut(matrix, weights, threshold_divisor=1)
        assert value == bounds[-1] == alpha(matrix, weights)
        assert nodes < branch_and_cut(matrix, weights)[2]


@pytest.mark.parametrize("threads", [1, 2])
def test_a_large_sparse_graph_is_closed_by_cuts_alone(threads):
    heptagons = [(v, v - v % 7 + (v + 1) % 7) for v in range(4900)]
    graph = _core.Graph.from_edges(4900, np.array(heptagons, dtype=np.int32))
    vertices, _, nodes = rigs.branch_and_cut(graph, [1] * 4900, threads, 2**60, 2**30, 1)
    assert (len(vertices), nodes) == (2100, 1)
