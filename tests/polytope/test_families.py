import random
from itertools import combinations

import numpy as np
import pytest
import rigs
from core_graph import native
from cut_rig import circulant
from oracle import alpha, complement, random_matrix
from scipy.optimize import linprog

CLIQUES = ["greedy_cliques", "exact_cliques"]
FAMILIES = [*CLIQUES, "odd_cycles", "rank_cuts", "zero_half"]


def solve_lp(profits, rows):
    matrix = np.zeros((len(rows), len(profits)))
    for i, (terms, _) in enumerate(rows):
        matrix[i, list(terms)] = list(terms.values())
    x = linprog(-profits, matrix, [rhs for _, rhs in rows], bounds=(0, 1)).x
    return np.where(np.abs(x - np.rint(x)) < 1e-9, np.rint(x), x)


def edge_rows(matrix):
    return [({int(u): 1, int(v): 1}, 1) for u, v in np.argwhere(np.triu(matrix))]


def cutting_planes(matrix, profits, families):
    """The LP bound once the families find no more, and each cut with the point that it cut off."""
    graph, rows, log = native(matrix), edge_rows(matrix), []
    while True:
        x = solve_lp(profits, rows)
        found = [
            (family, cut, x)
            for family in families
            for cut in rigs.separate(graph, x.tolist(), family, rows)
        ]
        if not found:
            return profits @ x, log
        log += found
        rows += [cut for _, cut, _ in found]


def bound(matrix, families):
    return cutting_planes(matrix, np.ones(len(matrix)), families)[0]


def assert_valid_and_violated(matrix, cut, x):
    terms, rhs = cut
    support = list(terms)
    assert min(terms.values()) > 0
    assert alpha(matrix[np.ix_(support, support)], list(terms.values())) <= rhs
    assert sum(coefficient * x[v] for v, coefficient in terms.items()) > rhs + 0.01


def test_every_cut_of_a_cutting_plane_run_is_valid_and_violated():
    rng = random.Random(1)
    seen = set()
    for _ in range(40):
        n = rng.randint(14, 26)
        matrix = random_matrix(rng, n, rng.choice([0.2, 0.3, 0.5, 0.7]))
        profits = np.array([rng.uniform(1, 1.2) for _ in range(n)])
        for family, cut, x in cutting_planes(matrix, profits, FAMILIES)[1]:
            assert_valid_and_violated(matrix, cut, x)
            seen.add((family, max(cut[0].values()) > 1))
    assert {family for family, _ in seen} == set(FAMILIES)
    assert ("rank_cuts", True) in seen, "no coefficient was lifted above 1"


@pytest.mark.parametrize("family", FAMILIES)
def test_cuts_are_valid_at_points_that_no_lp_would_give(family):
    rng = random.Random(family)
    count = 0
    for _ in range(150):
        n = rng.randint(5, 20)
        matrix = random_matrix(rng, n, rng.choice([0.2, 0.4, 0.7]))
        levels = rng.choice([[0.5], [0, 0.5, 1], [0.2, 0.3, 0.45], [0, 0.4, 0.5, 0.6]])
        x = [rng.choice(levels) for _ in range(n)]
        for cut in rigs.separate(native(matrix), x, family, edge_rows(matrix)):
            assert_valid_and_violated(matrix, cut, x)
            count += 1
    assert count > 100


def test_exact_cliques_miss_no_violated_clique():
    rng = random.Random(2)
    violated = 0
    for _ in range(200):
        matrix = random_matrix(rng, 20, 0.6)
        x = [rng.randint(10, 22) / 100 for _ in range(20)]
        if alpha(complement(matrix), x) > 1.025:
            violated += 1
            assert rigs.separate(native(matrix), x, "exact_cliques", [])
    assert violated > 20


def test_cliques_close_the_gap_that_edges_leave_on_a_clique():
    clique = circulant(6, [1, 2, 3])
    assert bound(clique, []) == pytest.approx(3)
    assert bound(clique, ["greedy_cliques"]) == pytest.approx(1)


@pytest.mark.parametrize("family", ["odd_cycles", "zero_half"])
@pytest.mark.parametrize("n", [5, 9, 21])
def test_odd_cycles_close_the_gap_that_cliques_leave_on_an_odd_hole(family, n):
    hole = circulant(n, [1])
    assert bound(hole, CLIQUES) == pytest.approx(n / 2)
    assert bound(hole, [family]) == pytest.approx(n // 2)


def test_an_odd_cycle_is_lifted_to_its_wheel():
    wheel = np.pad(circulant(5, [1]), (0, 1), constant_values=True) & ~np.eye(6, dtype=bool)
    cuts = rigs.separate(native(wheel), [0.45] * 5 + [0], "odd_cycles", [])
    assert cuts == [({0: 1, 1: 1, 2: 1, 3: 1, 4: 1, 5: 2}, 2)]


@pytest.mark.parametrize(
    "matrix",
    [
        pytest.param(complement(circulant(15, [1])), id="antihole 15"),
        pytest.param(complement(circulant(11, [1])), id="antihole 11"),
        pytest.param(circulant(19, [1, 2, 3, 4]), id="web 19, 4"),
        pytest.param(circulant(13, [1, 2, 3]), id="web 13, 3"),
    ],
)
def test_rank_cuts_close_the_gap_that_cliques_and_odd_cycles_leave(matrix):
    weaker = [*CLIQUES, "odd_cycles"]
    assert bound(matrix, weaker) > alpha(matrix) + 0.1
    assert bound(matrix, [*weaker, "rank_cuts"]) == pytest.approx(alpha(matrix))


def test_greedy_cliques_notice_every_violated_edge():
    for u, v in combinations(range(6), 2):
        matrix = circulant(6, [1, 2])
        x = [float(z in (u, v)) for z in range(6)]
        assert bool(rigs.separate(native(matrix), x, "greedy_cliques", [])) == matrix[u, v]
