import pickle
import random
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from cut_rig import circulant
from easy_graphs import FAMILIES, SPARSE, easy_graph
from long_cases import gnp
from oracle import alpha, small_cases

import repstab
from repstab import _core


def alpha_within(matrix, vertices, weights):
    return alpha(matrix[np.ix_(vertices, vertices)], weights)


@pytest.mark.parametrize("weighted", [False, True])
def test_the_subproblems_agree_with_brute_force(weighted):
    for matrix, given in small_cases(200, weighted=weighted):
        weights = given or [1] * len(matrix)
        parts = repstab.decompose(matrix, weights=given)
        assert sorted(parts.order) == list(range(len(matrix)))
        outside = [v for v in parts.order if v not in parts.dominated]
        assert [part.representative for part in parts.subproblems] == outside
        optima = [0]
        for part in parts.subproblems:
            u = part.representative
            later = parts.order[parts.order.index(u) + 1 :]
            assert part.vertices == sorted(v for v in later if not matrix[u, v])
            assert all(matrix[pair] for clique in part.cover for pair in combinations(clique, 2))
            for v in part.vertices:
                assert (
                    sum(p for p, c in zip(part.prices, part.cover, strict=True) if v in c)
                    >= weights[v]
                )
            optima.append(
                weights[u]
                + alpha_within(matrix, part.vertices, [weights[v] for v in part.vertices])
            )
            assert optima[-1] <= part.bound == weights[u] + sum(part.prices)
        assert max(optima) == alpha(matrix, given)


def test_labels_and_fractions():
    weights = {"a": 0.5, "b": 0.25, "c": 2.0, "d": -1.0}
    parts = repstab.decompose({"a": ["b"], "c": ["b"], "d": []}, weights=weights)
    assert parts.order[0] == parts.dominated[0] == "b"
    first = parts.subproblems[0]
    assert (first.representative, first.vertices, first.bound) == (
        "a",
        ["c", "d"],
        pytest.approx(2.5),
    )
    assert sum(first.prices) == pytest.approx(2)
    assert pickle.loads(pickle.dumps(parts)).subproblems == parts.subproblems[:]
    assert max(part.bound for part in parts.subproblems) >= 2


@pytest.mark.parametrize("scale", [1, 1e-320, 1e300])
@pytest.mark.parametrize("digits", [2, 17])
def test_float_prices_never_fall_short(scale, digits):
    rng = random.Random(0)
    for matrix, _ in small_cases(60, weighted=False):
        weights = [scale * round(rng.random() ** 3, digits) for _ in matrix]
        for part in repstab.decompose(matrix, weights=weights).subproblems:
            for v in part.vertices:
                paid = [p for p, c in zip(part.prices, part.cover, strict=True) if v in c]
                assert sum(paid) >= weights[v] <= sum(map(Fraction, paid))
            exact = Fraction(weights[part.representative]) + sum(map(Fraction, part.prices))
            assert exact <= part.bound <= float(exact) + 1e-12 * sum(weights)


@pytest.mark.parametrize("weighted", [False, True])
def test_lists_give_what_a_matrix_gives(weighted):
    """Isolated vertices make the graph sparse. They end the order, and change no tie before."""
    compared = 0
    for matrix, weights in small_cases(150, weighted=weighted, sizes=(2, 20)):
        n = len(matrix)
        graph = repstab.Graph.from_edges(np.argwhere(matrix), 100)
        assert graph.m < 0.05 * 4950
        weights = (weights or [1] * n) + [1] * (100 - n)
        sparse = repstab.decompose(graph, weights=weights)
        padded = np.pad(matrix, (0, 100 - n))
        assert sparse.order == _core.decompose(graph._native, weights)[0]
        # Vertices that are adjacent to all make it dense. They come first, in no subproblem.
        dense = np.pad(padded, (0, 5), constant_values=True) & ~np.eye(105, dtype=bool)
        parts = repstab.decompose(dense, weights=weights + [0] * 5)
        assert [v for v in parts.dominated if v < 100] == sparse.dominated
        assert parts.subproblems[:n] == sparse.subproblems[:n]
        compared += bool(sparse.dominated)
    assert compared > 50


@pytest.mark.parametrize("family", SPARSE)
def test_a_sparse_graph_of_any_size_is_decomposed_with_linear_work(family):
    graph = easy_graph(family, 40_000)
    assert _core.Listing(graph._native, None, 1).work() < 500 * (graph.n + graph.m)
    part = repstab.decompose(graph).subproblems[0]
    assert sorted(v for clique in part.cover for v in clique) == part.vertices


def test_a_complete_graph_is_ordered_with_linear_work():
    graph = easy_graph("complete", 2000)
    assert _core.Listing(graph._native, None, 1).work() < 15 * graph.m
    assert repstab.decompose(graph).order == list(range(2000))


def test_large_ties_are_broken_as_small_ones():
    """In the complement of disjoint paths, the ends go first, and each shortens one path."""
    n = 700
    matrix = ~np.eye(n, dtype=bool)
    for v in range(n - 1):
        matrix[v, v + 1] = matrix[v + 1, v] = v % 7 in (1, 3, 6)
    order, left = repstab.decompose(matrix).order, np.ones(n, bool)
    degree = matrix.sum(axis=0)
    for v in order[:200]:
        ties = np.flatnonzero(left & (degree == degree[left].max()))
        apart = (np.flatnonzero(left & ~matrix[u]) for u in ties)
        assert v == ties[np.argmin([matrix[some][:, some].sum() for some in apart])]
        left[v] = False
        degree -= matrix[v]


@pytest.mark.parametrize("family", FAMILIES)
def test_separation_has_a_bounded_work_for_each_vertex_and_edge(family):
    def work_per_item(n):
        graph = easy_graph(family, n)
        x = np.full(n, 0.5 if family != "star" else 0.6)
        work = _core.separate(graph._native, x, [0, 1], 0, 1)[-1]
        return work / (graph.n + graph.m)

    if family == "complete":
        assert work_per_item(1500) < work_per_item(300)
    else:
        assert work_per_item(30_000) < 2 * work_per_item(3000)


def test_a_large_point_hides_neither_a_short_cycle_nor_a_long_one():
    cycles = [(v, v + 1) for v in range(303) if v != 4] + [(0, 4), (5, 303)]
    edges = np.concatenate([cycles, 304 + FAMILIES["grid"](10_000)])
    cuts = repstab.separate(repstab.Graph.from_edges(edges, 10_304), [0.5] * 10_304)
    assert {len(cut.vertices) for cut in cuts if cut.family == "odd_cycle"} == {5, 299}


def test_cliques_at_hubs_and_large_cliques_are_found_whole():
    at_hubs = [[0, 1, v, v + 1] for v in range(2, 1200, 2)]
    groups = [*at_hubs, list(range(1200, 1500)), list(range(1490, 1800))]
    graph = repstab.Graph.from_groups(groups, 9000)
    for x in [0.4] * 9000, [0.1, 0.1] + [0.45] * 8998:
        cuts = repstab.separate(graph, x, families="clique")
        assert sorted(cut.vertices for cut in cuts) == groups


def test_threads_change_nothing():
    matrix = gnp(1100, 0.2)
    one, three = (repstab.decompose(matrix, threads=threads) for threads in (1, 3))
    assert (one.order, one.dominated) == (three.order, three.dominated)
    assert one.subproblems[::100] == three.subproblems[::100]
    x = np.random.default_rng(0).random(1100) / 3
    assert repstab.separate(matrix, x, threads=1) == repstab.separate(matrix, x, threads=3) != []


def test_every_cut_is_valid_and_violated():
    rng, families = random.Random(0), set()
    for matrix, _ in small_cases(400, weighted=False, sizes=(1, 20)):
        top = rng.choice([1, 0.5, 0.4, 0.3])
        x = [rng.choice([0, top, top, rng.uniform(0, top)]) for _ in matrix]
        cuts = repstab.separate(matrix, x)
        for cut in cuts:
            assert alpha_within(matrix, cut.vertices, cut.coefficients) <= cut.rhs
            left = np.dot(cut.coefficients, np.take(x, cut.vertices))
            assert 0 < cut.violation == pytest.approx(left - cut.rhs)
            families.add(cut.family)
        assert cuts == sorted(cuts, key=lambda cut: -cut.violation)
        assert len({(*cut.vertices, *cut.coefficients, cut.rhs) for cut in cuts}) == len(cuts)
        assert repstab.separate(matrix, x, limit=2) == cuts[:2]
        if any(x[u] + x[v] > 1.03 for u, v in np.argwhere(matrix)):
            assert repstab.separate(matrix, x, families="clique")
    assert families == {"clique", "odd_cycle", "rank"}


def test_families_and_labels():
    pentagon = repstab.Graph.from_edges(zip("abcde", "bcdea", strict=True))
    half = dict.fromkeys("edcba", 0.5)
    assert repstab.separate(pentagon, half, families=["clique"]) == []
    assert repstab.separate(pentagon, half) == [
        repstab.Cut(list("abcde"), [1] * 5, 2, "odd_cycle", 0.5)
    ]


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([0.5] * 4, {}, "in x.*4 weights for 5"),
        ([0.5] * 4 + [np.nan], {}, "in x.*nan"),
        ([0.5] * 4 + [2], {}, "at position 4"),
        (None, {}, "x must give"),
        ([0.5] * 5, {"families": ["wheel"]}, "not 'wheel'"),
    ],
)
def test_bad_points_are_refused(x, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.separate(circulant(5, [1]), x, **options)


def test_no_lp_solver_is_loaded():
    code = (
        "import sys, repstab; edge = [[0, 1], [1, 0]]\n"
        "assert repstab.decompose(edge).subproblems and repstab.separate(edge, [1, 1])\n"
        "assert not {'cylp', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
