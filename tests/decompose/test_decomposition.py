import numpy as np
import pytest
from core_graph import native
from oracle import alpha, small_cases

from repstab import _core


def decompose(matrix, weights=None):
    return _core.decompose(native(matrix), weights or [1] * len(matrix))


def rank(matrix, v, left):
    """What the ordering maximises: the degree, and then how few edges the anti-neighbours have."""
    apart = [u for u in left if u != v and not matrix[v, u]]
    return matrix[v, left].sum(), -matrix[np.ix_(apart, apart)].sum()


def test_each_vertex_has_the_largest_degree_and_the_sparsest_anti_neighbourhood():
    for matrix, _ in small_cases(60, weighted=False, sizes=(0, 20)):
        order = decompose(matrix)[0]
        assert sorted(order) == list(range(len(matrix)))
        for i, v in enumerate(order):
            assert rank(matrix, v, order[i:]) == max(rank(matrix, u, order[i:]) for u in order[i:])


@pytest.mark.parametrize("weighted", [False, True])
def test_the_open_subproblems_have_true_bounds_and_keep_an_optimum(weighted):
    needed = 0
    for matrix, weights in small_cases(1000, weighted=weighted, sizes=(0, 26)):
        order, greedy, bounds = decompose(matrix, weights)
        weights = weights or [1] * len(matrix)
        best = greedy
        for u, bound in bounds.items():
            later = [v for v in order[order.index(u) + 1 :] if not matrix[u, v]]
            value = weights[u] + alpha(matrix[np.ix_(later, later)], [weights[v] for v in later])
            assert value <= bound > greedy
            best = max(best, value)
        assert best == alpha(matrix, weights)
        needed += best > greedy
    assert needed > 0


def test_of_two_twins_only_one_represents():
    doubled = 0
    for matrix, _ in small_cases(60, weighted=False, sizes=(25, 35)):
        n = len(matrix)
        twins = np.kron(matrix | np.eye(n, dtype=bool), np.ones((2, 2), bool))
        np.fill_diagonal(twins, False)
        representatives = decompose(twins)[2]
        assert len({u // 2 for u in representatives}) == len(representatives)
        doubled += len(representatives)
    assert doubled > 20
