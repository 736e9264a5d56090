"""Inputs on which solvers of this kind are known to go wrong."""

import random

import numpy as np
import pytest
from exhaustive import METHODS, P3, SOLVERS
from oracle import alpha, complement, is_stable, random_matrix

import repstab
from repstab import Graph, _core

K2 = [[0, 1], [1, 0]]
every_method = pytest.mark.parametrize("method", METHODS)


def values(adj, **options):
    """The proven stable set, clique and cover numbers."""
    results = [solver(adj, **options) for solver in SOLVERS.values()]
    assert all(r.is_optimal and len(set(r.vertices)) == len(r.vertices) for r in results)
    return [result.value for result in results]


def cycle(n):
    return Graph.from_edges(np.column_stack([np.arange(n), np.roll(np.arange(n), 1)]))


@every_method
def test_loops_change_nothing(method):
    assert values([[1, 1, 1], [1, 0, 1], [1, 1, 0]], method=method) == [1, 3, 2]
    for n in range(25, 32):
        matrix = random_matrix(random.Random(n), n, 0.4)
        expected = [alpha(matrix), alpha(complement(matrix)), n - alpha(matrix)]
        assert values(matrix | np.eye(n, dtype=bool), method=method) == expected


def test_a_triangle_of_the_matrix_is_enough_but_other_asymmetry_is_an_error():
    assert repstab.solve(np.triu(P3)).value == 2
    matrix = np.zeros((5, 5))
    matrix[0, 3] = matrix[4, 1] = 1
    with pytest.raises(ValueError, match=r"entry \(0, 3\)"):
        repstab.solve(matrix)


@every_method
def test_trivial_graphs(method):
    options = {"method": method, "threads": 64, "time_limit": 1000}
    assert values(np.zeros((0, 0)), **options) == values([], **options) == [0, 0, 0]
    for n in 1, 2, 4, 20:
        assert values(np.zeros((n, n)), **options) == [n, 1, 0]
        assert values(np.ones((n, n)), **options) == [1, n, n - 1]


@pytest.mark.parametrize("labels", [["x", "y", "z"], [(0, 0), (0, 1), (1, 1)], [10, 500, 7]])
def test_answers_are_in_the_callers_labels(labels):
    a, b, c = labels
    for adj in {a: [b], b: [c]}, Graph.from_edges([(a, b), (b, c)], labels=labels):
        assert repstab.solve(adj).vertices == [a, c]
        assert repstab.min_vertex_cover(adj).vertices == [b]


@every_method
def test_weights(method):
    assert values(K2, weights=(5, 5), method=method) == [5, 10, 5]
    for weights, vertices, value in [
        ((0.4, 0.9, 0.4), [1], 0.9),
        ((0.4, 0.7, 0.4), [0, 2], 0.8),
        ((1, 2**32 + 1, 1), [1], 2**32 + 1),
        ((2, 3, 2), [0, 2], 4),
        ((1, 5, 1), [1], 5),
    ]:
        result = repstab.solve(P3, weights=weights, method=method)
        assert (result.vertices, result.value) == (vertices, value)


@every_method
def test_one_of_very_many_optima(method):
    matching = Graph.from_edges(np.arange(200).reshape(100, 2))
    assert values(matching, method=method) == [100, 2, 100]


def test_a_long_path_needs_no_complement():
    n = 10**6
    path = Graph.from_edges(np.column_stack([np.arange(n - 1), np.arange(1, n)]))
    assert values(path, time_limit=60) == [n // 2, 2, n // 2]


@pytest.mark.parametrize("n", [63, 64, 65, 255, 256, 257, 2**16 + 1])
def test_sizes_at_the_edges_of_words(n):
    for method in METHODS if n < 1000 else ["auto"]:
        assert values(cycle(n), method=method, time_limit=60) == [n // 2, 2, n - n // 2]
    if n < 1000:
        assert values(cycle(n).complement()) == [2, n // 2, n - 2]


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9, 0.98])
def test_a_near_clique_in_sparse_noise(share):
    n, rng = 1900, np.random.default_rng(0)
    matrix = random_matrix(random.Random(0), n, 0.02)
    inliers = rng.permutation(n)[: int(share * n)]
    matrix[np.ix_(inliers, inliers)] = True
    u, v = inliers[:40].reshape(2, 20)
    matrix[u, v] = matrix[v, u] = False
    result = repstab.max_clique(matrix, time_limit=60)
    assert (result.value, result.status) == (len(inliers) - 20, "optimal")


@every_method
def test_many_threads_give_the_same_value_and_print_nothing(method, capfd):
    matrix = random_matrix(random.Random(0), *((170, 0.2) if method == "auto" else (60, 0.3)))
    found = [repstab.solve(matrix, method=method, threads=t) for t in (1, 13, 64)]
    assert {(result.value, result.status) for result in found} == {(found[0].value, "optimal")}
    assert capfd.readouterr() == ("", "")


@every_method
@pytest.mark.parametrize("weighted", [False, True])
def test_a_run_stopped_at_any_poll_claims_only_what_it_proved(method, weighted, monkeypatch):
    rng = random.Random(0)
    matrix = random_matrix(rng, 36, 0.25)
    weights = [rng.randint(10, 20) for _ in matrix] if weighted else None
    optimum, start = alpha(matrix, weights), _core.Search

    def expiring(*arguments):
        search = start(*arguments)
        search.expire_at_poll(poll)
        return search

    monkeypatch.setattr(_core, "Search", expiring)
    for poll in range(1, 100_000):  # noqa: B007 (read by `expiring`)
        result = repstab.solve(matrix, weights=weights, method=method, threads=1)
        assert is_stable(matrix, result.vertices)
        assert result.value <= optimum <= result.bound
        assert result.status == ("optimal" if result.value == result.bound else "time_limit")
        if result.is_optimal:
            break
    assert result.is_optimal


def test_forced_vertices():
    assert repstab.solve(P3, include=[1]).vertices == [1]
    with pytest.raises(ValueError, match=r"edge \(0, 1\)"):
        repstab.solve(P3, include=[0, 1])


def test_reductions_drop_no_optimum():
    assert len(list(repstab.optima(cycle(5)))) == 5
    assert len(list(repstab.optima(np.kron(np.eye(3), np.ones((3, 3)))))) == 27
