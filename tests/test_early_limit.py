"""A limit that has passed before the search begins still leaves a good greedy set."""

import numpy as np
import pytest
from exhaustive import METHODS, SOLVERS
from long_cases import stopped_at_poll
from stored import split_file

import repstab


def planted_clique(n, density, size):
    rng = np.random.default_rng(0)
    matrix = np.triu(rng.random((n, n), np.float32) < density, 1)
    members = rng.choice(n, size, replace=False)
    matrix[np.ix_(members, members)] = True
    np.fill_diagonal(matrix, False)
    return matrix | matrix.T, members


def of_degree_six(n):
    ends = np.random.default_rng(0).integers(n, size=(3 * n, 2))
    return repstab.Graph.from_edges(ends[ends[:, 0] != ends[:, 1]], n)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("kind", "density"), [("clique", 0.05), ("clique", 0.5), ("stable", 0.5)])
def test_a_planted_set_is_found(kind, density, method, weighted):
    matrix, members = planted_clique(1500, density, 250)
    weights = np.random.default_rng(1).integers(1, 200 if weighted else 2, len(matrix))
    adj = matrix if kind == "clique" else ~matrix
    result = SOLVERS[kind](adj, weights=weights, method=method, time_limit=0)
    assert result.value >= 0.9 * weights[members].sum()


@pytest.mark.parametrize("method", METHODS)
def test_a_large_sparse_graph_gets_a_maximal_set(method):
    n = 350_000 if method == "auto" else 50_000
    graph = of_degree_six(n)
    cover = repstab.min_vertex_cover(graph, method=method, time_limit=0)
    covering = np.isin(np.arange(n), cover.vertices)
    edges = graph.edges()
    needed = np.union1d(edges[~covering[edges[:, 1]], 0], edges[~covering[edges[:, 0]], 1])
    assert needed.tolist() == cover.vertices
    assert cover.value < 0.65 * n  # A maximal set in random order leaves 0.676 n.


@pytest.mark.parametrize("method", ["lagrangian", "stab"])
def test_so_does_a_later_limit_under_the_methods_that_find_their_sets_late(method):
    n = 50_000
    graph = of_degree_six(n)
    for poll in 30, 1000, 5000:
        with stopped_at_poll(poll):
            assert repstab.solve(graph, method=method, threads=1).value > 0.35 * n


def test_a_clique_is_chosen_by_weight():
    matrix, _ = planted_clique(1500, 0.05, 250)
    weights = np.ones(len(matrix), int)
    weights[matrix.sum(0).argmin()] = 10**6
    assert repstab.max_clique(matrix, weights=weights, time_limit=0).value > 10**6


@pytest.mark.parametrize("kind", ["stable", "clique"])
def test_a_large_graph_with_no_time_left_keeps_its_checkpoint(kind, tmp_path):
    matrix, path = planted_clique(2100, 0.5, 0)[0], tmp_path / "search"
    with stopped_at_poll(5000):
        first = SOLVERS[kind](matrix, checkpoint=path, threads=1)
    work = split_file(path.read_bytes())[2]
    late = SOLVERS[kind](matrix, checkpoint=path, time_limit=0)
    assert (late.value, late.bound, late.status) == (first.value, first.bound, "time_limit")
    assert split_file(path.read_bytes())[2] == work and len(work["auto"]) > 2100


def test_a_large_graph_with_no_time_left_has_a_true_bound():
    matrix, _ = planted_clique(2100, 0.01, 1500)
    result = repstab.max_clique(matrix, weights=[3] * 2099 + [4], time_limit=0)
    assert 4500 <= result.value <= result.bound <= 6301
    assert repstab.max_clique(matrix, time_limit=0).bound == matrix.sum(0).max() + 1
