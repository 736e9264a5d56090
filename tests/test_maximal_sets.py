import random
from itertools import islice

import networkx
import numpy as np
import pytest
from easy_graphs import FAMILIES, easy_graph
from exhaustive import P3, solutions
from long_cases import gnp
from oracle import small_cases

import repstab
from repstab import _core

WEIGHTS = {
    "none": None,
    "small": lambda rng: rng.randint(-2, 5),
    "huge": lambda rng: 2**58 + rng.randint(0, 2),
    "mostly zero": lambda rng: rng.choice([0, 0, 0, 1, 100]),
    "fractions": lambda rng: rng.randint(-4, 20) / 8,
}


def as_tuples(sets):
    return sorted(map(tuple, sets))


@pytest.mark.parametrize("draw", WEIGHTS)
@pytest.mark.parametrize("kind", ["stable", "clique"])
def test_it_agrees_with_brute_force(kind, draw):
    rng = random.Random(draw)
    for matrix, _ in small_cases(120, weighted=False, sizes=(0, 12), seed=draw):
        weights = WEIGHTS[draw] and [WEIGHTS[draw](rng) for _ in matrix]
        fixed = {"include": [0], "exclude": [1]} if len(matrix) > 1 and rng.random() < 0.3 else {}
        known = solutions(matrix, kind, weights, **fixed)
        smaller = {s[:i] + s[i + 1 :] for s in known for i in range(len(s))}
        maximal = {s: value for s, value in known.items() if s not in smaller}
        some = rng.choice(list(maximal.values()))
        for least in None, float(some) if draw == "fractions" else some, max(known.values()) + 1:
            least = float(least) if draw == "fractions" and least is not None else least
            found = repstab.maximal_sets(
                matrix, problem=kind, at_least=least, weights=weights, **fixed
            )
            assert as_tuples(found) == sorted(
                s for s in maximal if least is None or maximal[s] >= least
            )


@pytest.mark.parametrize(("n", "density"), [(100, 0.5), (250, 0.3), (700, 0.02), (700, 0.1)])
def test_larger_graphs_agree_with_networkx(n, density):
    matrix = gnp(n, density)
    if density < 0.3:  # A vertex that sees most others makes wide neighbourhoods.
        matrix[0, 9:] = matrix[9:, 0] = True
    cliques = as_tuples(map(sorted, networkx.find_cliques(networkx.from_numpy_array(matrix))))
    for least in 0, max(map(len, cliques)) - 1:
        wanted = [clique for clique in cliques if len(clique) >= least]
        assert as_tuples(repstab.maximal_sets(matrix, problem="clique", at_least=least)) == wanted


def test_the_first_of_very_many_come_without_the_rest():
    matching = repstab.Graph.from_edges([(2 * i, 2 * i + 1) for i in range(300)])
    first = list(islice(repstab.maximal_sets(matching), 1000))
    assert len(set(map(tuple, first))) == 1000
    assert all([v // 2 for v in found] == list(range(300)) for found in first)
    assert list(repstab.maximal_sets(matching, limit=3)) == first[:3]


def test_the_engines_refute_what_covers_cannot():
    pentagons = [(v, v - v % 5 + (v + 1) % 5) for v in range(500)]
    assert list(repstab.maximal_sets(repstab.Graph.from_edges(pentagons), at_least=201)) == []


def test_labels_and_decimals():
    sets = repstab.maximal_sets({"a": ["b"], "c": ["b"]}, weights=[0.1, 0.7, 0.5], at_least=0.8)
    assert list(sets) == [["a", "c"]]


def test_a_list_cut_short_by_time_says_so():
    with pytest.raises(TimeoutError, match="before every maximal set"):
        for _ in repstab.maximal_sets(gnp(500, 0.1), time_limit=0.05):
            pass


@pytest.mark.parametrize("options", [{"problem": "cover"}, {"limit": -1}, {"at_least": np.nan}])
def test_bad_arguments_fail_at_the_call(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        repstab.maximal_sets(P3, **options)


def test_a_huge_sparse_graph_is_listed():
    path = easy_graph("path", 40_000)
    assert sum(1 for _ in repstab.maximal_sets(path, problem="clique")) == 39_999
    assert sorted(map(len, repstab.maximal_sets(easy_graph("star", 40_000)))) == [1, 39_999]


@pytest.mark.parametrize("draw", WEIGHTS)
@pytest.mark.parametrize("padding", [200, 1100])
def test_stable_sets_of_wide_matrices_and_of_lists_agree_with_brute_force(draw, padding):
    """Isolated vertices make the graph large, and are in every set."""
    rng = random.Random(draw)
    for matrix, _ in small_cases(60, weighted=False, sizes=(1, 12), seed=draw):
        n = len(matrix)
        weights = [WEIGHTS[draw](rng) if WEIGHTS[draw] else 1 for _ in matrix]
        known = solutions(matrix, "stable", weights)
        smaller = {s[:i] + s[i + 1 :] for s in known for i in range(len(s))}
        maximal = {s: value for s, value in known.items() if s not in smaller}
        graph = repstab.Graph.from_edges(
            np.argwhere(matrix), n + padding, weights=weights + [0] * padding
        )
        for least in None, rng.choice(list(maximal.values())), max(maximal.values()):
            least = float(least) if draw == "fractions" and least is not None else least
            assert as_tuples(repstab.maximal_sets(graph, at_least=least)) == sorted(
                (*s, *range(n, n + padding))
                for s in maximal
                if least is None or maximal[s] >= least
            )


@pytest.mark.parametrize("n", [60, 1500])
def test_large_overlapping_cliques_agree_with_networkx(n):
    rng = random.Random(n)
    for _ in range(10):
        graph = repstab.Graph.from_groups([rng.sample(range(60), 25) for _ in range(5)], n)
        theirs = networkx.empty_graph(n)
        theirs.add_edges_from(graph.edges().tolist())
        cliques = as_tuples(map(sorted, networkx.find_cliques(theirs)))
        for least in 0, 20:
            found = repstab.maximal_sets(graph, problem="clique", at_least=least)
            assert as_tuples(found) == [clique for clique in cliques if len(clique) >= least]


@pytest.fixture
def work_of(monkeypatch):
    """Lists sets, and gives them with the work that was counted."""
    solvers, begin = [], _core.Solver.begin_maximal
    monkeypatch.setattr(
        _core.Solver,
        "begin_maximal",
        lambda self, least: solvers.append(self) or begin(self, least),
    )

    def run(graph, **options):
        sets = list(repstab.maximal_sets(graph, time_limit=60, **options))
        return sets, solvers[-1].maximal_work()

    return run


@pytest.mark.parametrize("problem", ["stable", "clique"])
@pytest.mark.parametrize("family", FAMILIES)
def test_the_work_on_easy_graphs_is_linear(work_of, family, problem):
    graph = easy_graph(family, 1000 if family == "complete" else 5000)
    sets, work = work_of(graph, problem=problem, limit=15 if problem == "stable" else None)
    assert 0 < work < 600 * (graph.n + graph.m + sum(map(len, sets)))
    assert work < 100 * graph.m or family != "complete"


@pytest.mark.parametrize("n", [600, 4000])
def test_a_large_clique_is_not_walked_again_from_each_member(work_of, n):
    graph = repstab.Graph.from_groups([range(600)], n)
    sets, work = work_of(graph, problem="clique", at_least=2)
    assert sets == [list(range(600))]
    assert work < 200 * graph.m


@pytest.mark.parametrize("least", [10, 75, 140])
def test_a_threshold_does_not_slow_a_nearly_complete_graph(work_of, least):
    matrix = ~np.eye(150, dtype=bool)
    matrix[[0, 1, 2, 3], [1, 0, 3, 2]] = False
    sets, work = work_of(matrix, problem="clique", at_least=least)
    assert len(sets) == 4
    assert work < 10**7


@pytest.mark.parametrize("rest", [0, 1e-12, 1e-3, -1e-3])
@pytest.mark.parametrize(("n", "density"), [(450, 0.08), (1500, 0.01)])
def test_vertices_that_weigh_next_to_nothing_do_not_stall_a_threshold(work_of, n, density, rest):
    """The heavy ones are a clique and two more, as in the prices of a colouring LP."""
    for seed in range(4):
        matrix, heavy = gnp(n, density).copy(), random.Random(seed).sample(range(n), 17)
        matrix[np.ix_(heavy, heavy)] = True
        matrix[heavy[0], heavy[1:3]] = matrix[heavy[1:3], heavy[0]] = False
        np.fill_diagonal(matrix, False)
        weights = np.full(n, float(rest))
        weights[heavy] = 1
        sets, work = work_of(matrix, weights=weights, at_least=2 if rest >= 0 else 1.6, limit=50)
        assert len(sets) == 50
        assert all(heavy[0] in found for found in sets)
        assert work < 10**8
