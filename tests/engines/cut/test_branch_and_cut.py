import random

import numpy as np
import pytest
import rigs
from cut_rig import branch_and_cut, circulant, hard_cases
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


@pytest.mark.parametrize("threads", [1, 2])
def test_a_large_sparse_graph_is_closed_by_cuts_alone(threads):
    heptagons = [(v, v - v % 7 + (v + 1) % 7) for v in range(4900)]
    graph = _core.Graph.from_edges(4900, np.array(heptagons, dtype=np.int32))
    vertices, _, nodes = rigs.branch_and_cut(graph, [1] * 4900, threads, 2**60, 2**30)
    assert (len(vertices), nodes) == (2100, 1)


def test_the_dual_ascent_bounds_a_large_weighted_graph_truly():
    rng = random.Random(2)
    pieces = [circulant(11, [1, 2]) if i % 2 else circulant(11, [1, 3]) for i in range(400)]
    weights = [[rng.randint(100, 130) for _ in piece] for piece in pieces]
    edges = np.vstack([np.argwhere(np.triu(piece)) + 11 * i for i, piece in enumerate(pieces)])
    graph = _core.Graph.from_edges(4400, edges.astype(np.int32))
    _, bounds, _ = rigs.branch_and_cut(graph, np.ravel(weights).tolist(), 1, 1, 2**30)
    assert bounds == sorted(bounds, reverse=True)
    assert bounds[0] > bounds[24] >= bounds[-1] == sum(map(alpha, pieces, weights))
