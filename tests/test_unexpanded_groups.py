"""Graphs whose groups stay unexpanded. The fuzzer holds their engine to an oracle too."""

import json
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.sparse
from exhaustive import METHODS, SOLVERS, best, solutions
from scipy.optimize import linear_sum_assignment, linprog
from stored import forms_in, split_file

import repstab
from repstab import Graph, _core
from repstab._cluster.task import SharedGraph
from repstab._graph import assemble

HUGE = 500_000  # The edges of one such group would take terabytes.


def unexpanded(groups, n, edges=(), weights=None):
    """However small it is."""
    offsets = np.cumsum([0, *map(len, groups)])
    members = [v for group in groups for v in group]
    stored = _core.AnyGraph(n, offsets, members, np.array(edges, int), unexpanded=True)
    return assemble(stored, range(n), weights)


def small_cases(count, seed):
    rng = random.Random(seed)
    for _ in range(count):
        n = rng.randint(1, 11)
        groups = [rng.choices(range(n), k=rng.randint(0, 6)) for _ in range(rng.randint(0, 6))]
        edges = [rng.choices(range(n), k=2) for _ in range(rng.choice([0, 0, 3, 8]))]
        matrix = np.zeros((n, n), bool)
        for group in groups + edges:
            matrix[np.ix_(group, group)] = True
        np.fill_diagonal(matrix, False)
        yield rng, unexpanded(groups, n, edges), matrix


def packing(n, count, each, seed=0):
    """A sparse matrix that puts each item in a few random groups, and weights."""
    rng = np.random.default_rng(seed)
    rows = rng.random((n, count)).argsort()[:, :each].ravel()
    matrix = scipy.sparse.csr_array((np.ones(len(rows)), (rows, np.repeat(range(n), each))))
    return matrix, rng.integers(900, 1000, n)


@pytest.mark.parametrize("kind", SOLVERS)
def test_questions_agree_with_brute_force(kind):
    for rng, graph, matrix in small_cases(250, kind):
        draws = [lambda: rng.randint(-1, 3), rng.random, lambda: 10 ** rng.uniform(-3, 3)]  # noqa: B023
        draw, second = rng.choice(draws), rng.choice(draws[:2])
        weights = [draw() for _ in matrix]
        ties = rng.choice([None, [second() for _ in matrix]])
        fixed = rng.sample(range(graph.n), min(graph.n, rng.choice([0, 1, 3])))
        terms = {"include": fixed[::2], "exclude": fixed[1::2]}
        options = {
            "weights": weights,
            "tie_break": ties,
            "method": rng.choice(METHODS + ["auto"] * 6),
        }
        values = solutions(matrix, kind, weights, **terms)
        if not values:
            with pytest.raises(ValueError, match="satisfies"):
                SOLVERS[kind](graph, **options, **terms)
            continue
        result = SOLVERS[kind](graph, **options, **terms)
        optimum = best(kind, values.values())
        assert result.is_optimal and values[tuple(result.vertices)] == optimum
        if ties:
            tied = [sum(ties[v] for v in s) for s, value in values.items() if value == optimum]
            assert sum(ties[v] for v in result.vertices) == pytest.approx(best(kind, tied))


def test_edges_lists_and_pieces_agree_with_the_expanded_graph():
    for _, graph, matrix in small_cases(100, 0):
        edges = np.argwhere(np.triu(matrix)).tolist()
        assert graph.m == len(edges) and graph.edges().tolist() == edges
        assert pickle.loads(pickle.dumps(graph)).edges().tolist() == edges
        assert graph.complement().m == graph.n * (graph.n - 1) // 2 - len(edges)
        for listing in repstab.optima, repstab.maximal_sets:
            assert sorted(listing(graph)) == sorted(listing(matrix))
        assert repstab.decompose(graph) == repstab.decompose(matrix)
        x = [0.5] * graph.n
        assert repstab.separate(graph, x) == repstab.separate(matrix, x)
        assert repstab.solve(graph, max_size=2).value == min(2, repstab.solve(matrix).value)


@pytest.mark.parametrize(("count", "each"), [(6, 2), (40, 2), (40, 3), (40, 20), (300, 2)])
def test_degrees_are_counted_without_edges(count, each):
    matrix, _ = packing(1500, count, each)
    pairs = np.random.default_rng(0).integers(0, 1500, (2000, 2))
    adjacent = (matrix.T @ matrix).toarray() > 0
    adjacent[tuple(pairs.T)] = adjacent[tuple(pairs.T[::-1])] = True
    graph = unexpanded(np.split(matrix.indices, matrix.indptr[1:-1]), 1500, pairs)
    assert graph._stored.degrees().tolist() == (adjacent.sum(0) - 1).tolist()


@pytest.fixture(scope="module")
def huge():
    """Two overlapping groups, and an edge between their heaviest members."""
    weights = np.random.default_rng(0).random(2 * HUGE - 1)
    weights[[0, 1, -2, -1]] = 9, 8, 5, 7
    groups = [np.arange(HUGE), np.arange(HUGE - 1, 2 * HUGE - 1)]
    return Graph.from_groups(groups, edges=[(0, 2 * HUGE - 2)], weights=weights)


def test_huge_groups_are_solved_counted_and_pickled(huge):
    last = huge.n - 1
    assert repr(huge) == f"Graph(n={huge.n}, groups=2, weighted)"
    assert huge.m == HUGE * (HUGE - 1) + 1
    result = repstab.solve(pickle.loads(pickle.dumps(huge)), initial=[5])
    assert (result.vertices, result.status) == ([1, last], "optimal")
    assert repstab.solve(huge, include=[0]).vertices == [0, last - 1]
    with pytest.raises(ValueError, match=r"edge \(3, 4\)"):
        repstab.solve(huge, initial=[3, 4])


def test_covers_ties_optima_and_exactly_one_need_no_edges():
    n = 200_000
    rng = np.random.default_rng(0)
    graph, weights = Graph.from_groups([np.arange(n)], n + 1), np.ones(n + 1)
    weights[[3, 5]] = np.pi
    assert repstab.min_vertex_cover(graph, weights=weights, exclude=[7]).value == pytest.approx(
        weights.sum() - 2
    )
    assert sorted(repstab.optima(graph, weights=weights)) == [[3, n], [5, n]]
    result = repstab.solve(graph, weights=weights, exactly_one=[range(6, n + 1)])
    assert result.is_optimal and result.vertices in ([3, n], [5, n])
    ties = rng.random(n + 1)
    result = repstab.solve(graph, tie_break=ties)
    assert result.is_optimal and result.vertices == [ties[:n].argmax(), n]


@pytest.mark.parametrize(
    "call",
    [
        Graph.edges,
        Graph.complement,
        repstab.max_clique,
        repstab.decompose,
        lambda graph: repstab.solve(graph, method="stab"),
        lambda graph: repstab.solve(graph, limits=[({0, 1, HUGE, HUGE + 1}, 2)]),
        lambda graph: repstab.separate(graph, np.zeros(graph.n)),
        lambda graph: list(repstab.maximal_sets(graph)),
    ],
)
def test_what_needs_all_edges_is_refused(call):
    with pytest.raises(ValueError, match=r"need an edge for each pair in a group.* GB of memory"):
        call(Graph.from_groups([np.arange(HUGE)], HUGE + 2))


def test_prices_prove_a_large_assignment():
    weights = np.random.default_rng(0).integers(1, 10**6, (300, 300))
    cells = np.arange(weights.size).reshape(weights.shape)
    result = repstab.solve(
        Graph.from_groups([*cells, *cells.T]), weights=weights.ravel(), threads=1
    )
    optimum = weights[linear_sum_assignment(weights, maximize=True)].sum()
    assert (result.value, result.status) == (optimum, "optimal")


def test_a_part_that_does_not_reduce_gets_a_good_set_and_the_bound_of_its_lp():
    matrix, weights = packing(20_000, 61, 4)
    relaxed = -linprog(-weights, matrix, np.ones(61)).fun
    graph = Graph.from_groups(matrix, weights=weights)

    def is_good(result):
        return result.bound <= 1.001 * relaxed and result.value >= 15 * 995

    result = repstab.solve(graph, callback=is_good, threads=1, time_limit=60)
    assert is_good(result) and "expansion" not in result.stats.engines
    assert matrix[:, result.vertices].sum(axis=1).max() == 1


def test_small_parts_are_proven_beside_a_huge_one():
    matrix, weights = packing(150, 40, 3)
    alone = repstab.solve(Graph.from_groups(matrix), weights=weights).value
    both = scipy.sparse.block_diag([matrix, matrix, np.ones((1, HUGE))])
    result = repstab.solve(Graph.from_groups(both), weights=[*weights, *weights] + [1] * HUGE)
    assert (result.value, result.status) == (2 * alone + 1, "optimal")


def test_the_earliest_limit_leaves_a_set_and_a_bound():
    matrix, weights = packing(20_000, 60, 4)
    result = repstab.solve(Graph.from_groups(matrix), weights=weights, time_limit=0)
    assert 12 * 900 <= result.value <= result.bound <= 15 * 1000


def hard_parts():
    """Two components, of which one soon gets a tree."""
    matrix, weights = packing(2500, 70, 4)
    return scipy.sparse.block_diag([matrix, np.ones((1, 50))]).tocsr(), [*weights] + [1] * 50


def stopping_at(call):
    calls = iter(range(call - 1, -(10**9), -1))
    return lambda _: next(calls) <= 0


def test_a_checkpoint_holds_no_edges_and_takes_the_groups_in_any_order(tmp_path):
    matrix, weights = hard_parts()
    path, options = tmp_path / "a", {"weights": weights, "threads": 1}
    graph = Graph.from_groups(matrix)
    first = repstab.solve(graph, checkpoint=path, callback=stopping_at(4), **options)
    assert "kernel" in forms_in(path) and path.stat().st_size < graph.m / 10
    again = repstab.solve(Graph.from_groups(matrix[::-1]), checkpoint=path, time_limit=0, **options)
    assert again.value >= first.value and again.bound <= first.bound
    for other in Graph.from_groups(matrix[1:]), Graph.from_groups(matrix, edges=[(0, 2549)]):
        with pytest.raises(ValueError, match="another graph"):
            repstab.solve(other, checkpoint=path, **options)


@pytest.mark.parametrize("kind", SOLVERS)
def test_a_checkpoint_of_the_expanded_edges_still_resumes(kind, tmp_path):
    """Earlier releases gave a graph of groups the fingerprint and the scores of its edges."""
    matrix, _ = packing(400, 25, 3)
    graph = unexpanded(np.split(matrix.indices, matrix.indptr[1:-1]), 400)
    plain, path = Graph.from_edges(graph.edges(), 400), tmp_path / "a"
    options = {"weights": np.random.default_rng(0).random(400), "threads": 1, "checkpoint": path}
    SOLVERS[kind](plain, callback=stopping_at(3), **options)
    saved = split_file(path.read_bytes())[0]["fingerprint"]
    result = SOLVERS[kind](graph, **options)
    assert split_file(path.read_bytes())[0]["fingerprint"] == saved
    assert result.is_optimal
    assert result.value == pytest.approx(SOLVERS[kind](plain, weights=options["weights"]).value)


def test_a_cluster_gets_groups_and_not_their_pairs():
    groups = [range(300), range(200, 500)]
    graph = Graph.from_groups(groups, edges=[(0, 499)])
    sent = pickle.dumps(SharedGraph(_core.SharedGraph(graph._native, False, np.ones(500, int))))
    assert len(sent) < graph.m / 5
    assert np.array_equal(pickle.loads(sent).native.graph.edges(), graph.edges())


def test_an_executor_expands_nothing(huge):
    with ThreadPoolExecutor(1) as executor:
        assert repstab.solve(huge, executor=executor).value == 15


def test_the_commands_read_solve_and_check_a_large_group(tmp_path):
    n = 70_000
    (tmp_path / "a.groups").write_text(" ".join(map(str, range(n))) + f"\n{n - 1} {n}\n")
    (tmp_path / "pair").write_text("4\n5\n")

    def run(*words):
        command = [sys.executable, "-m", "repstab", *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout

    summary = run("solve", "a.groups")
    assert "2 vertices, proven optimal" in summary and "groups = 2" in summary
    assert "valid with --problem clique" in run("check", "a.groups", "pair")
    assert json.loads(run("info", "a.groups", "--json"))["m"] == n * (n - 1) // 2 + 1
