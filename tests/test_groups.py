import io
import pickle
import random
from itertools import combinations

import numpy as np
import pytest
import scipy.sparse
from exhaustive import METHODS, edge_set, pairs
from oracle import alpha, random_weights

import repstab
from repstab import Graph


def random_groups(rng, n):
    return [rng.choices(range(n), k=rng.randint(0, 7)) for _ in range(rng.randint(0, n))]


def expanded(groups):
    return pairs(pair for group in groups for pair in combinations(set(group), 2))


@pytest.mark.filterwarnings("ignore:.*incidence matrix")
@pytest.mark.parametrize("weighted", [False, True])
def test_the_edges_and_the_optimum_agree_with_brute_force(weighted):
    rng = random.Random(weighted)
    for _ in range(200):
        n = rng.randint(1, 24)
        groups, weights = random_groups(rng, n), random_weights(rng, n) if weighted else None
        graph = Graph.from_groups(groups, n, weights=weights)
        assert edge_set(graph) == expanded(groups)
        matrix = [[frozenset((u, v)) in edge_set(graph) for v in range(n)] for u in range(n)]
        assert repstab.solve(graph, method=rng.choice(METHODS)).bound == alpha(matrix, weights)


@pytest.mark.parametrize("engines", ["cut", "cores", "reductions,cut", "reductions,cores,dual"])
def test_each_engine_that_reads_groups_agrees_with_plain_edges(engines, monkeypatch):
    rng = random.Random(engines)
    for _ in range(6):
        groups = [rng.sample(range(90), rng.randint(2, 12)) for _ in range(25)]
        weights = [rng.randint(-1, 9) for _ in range(100)]
        graph = Graph.from_groups(groups, 100, weights=weights)
        optimum = repstab.solve(Graph.from_edges(graph.edges(), 100, weights=weights)).value
        with monkeypatch.context() as patched:
            patched.setenv("REPSTAB_ENGINES", engines)
            result = repstab.solve(graph, exclude=[weights.index(-1)])
        assert result.value == result.bound == optimum


def test_the_groups_are_the_first_rows_of_the_lp_also_after_pickling():
    cells = np.arange(1600).reshape(40, 40)
    weights = np.random.default_rng(0).integers(1, 1000, 1600)
    graph = Graph.from_groups([*cells, *cells.T], weights=weights)
    copy = pickle.loads(pickle.dumps(graph))
    assert len(pickle.dumps(graph)) < graph.m
    assert edge_set(copy) == edge_set(graph)
    result = repstab.solve(copy, threads=1)
    assert (result.status, result.stats.lp_solves, result.stats.cuts) == ("optimal", 1, 0)


@pytest.mark.parametrize(
    "groups",
    [
        [[0, 1, 2], [], (2, 3, 3)],
        (iter(group) for group in [[0, 1, 2], [3, 2]]),
        {frozenset({0, 1, 2}), frozenset({2, 3})},
        np.array([[0, 1, 2], [2, 3, 3]]),
        [np.array([0, 1, 2]), np.array([]), np.array([2, 3])],
        scipy.sparse.coo_array(([1, 1, 1, 1, 1, 0], ([0, 0, 0, 1, 1, 1], [0, 1, 2, 2, 3, 0]))),
    ],
)
def test_forms_of_groups(groups):
    assert Graph.from_groups(groups).edges().tolist() == [[0, 1], [0, 2], [1, 2], [2, 3]]


@pytest.mark.parametrize("edges", [[(2, 3), (1, 0), (3, 3)], np.array([[3, 2], [0, 1]], np.uint64)])
@pytest.mark.parametrize(
    "groups", [[[0, 1, 2]], np.array([[0, 1, 2]]), scipy.sparse.csr_array([[1, 1, 1, 0]])]
)
def test_edges_beside_groups_also_survive_pickling(groups, edges):
    graph = Graph.from_groups(groups, edges=edges)
    for each in graph, pickle.loads(pickle.dumps(graph)):
        assert each.edges().tolist() == [[0, 1], [0, 2], [1, 2], [2, 3]]


def test_labels():
    assert Graph.from_groups([["b", "a"]], edges=[("c", "a")]).labels == ("b", "a", "c")
    assert Graph.from_groups([["b", "a"], ["c"]]).labels == ("b", "a", "c")
    assert Graph.from_groups([[7, 9]], labels=iter([9, 8, 7])).edges().tolist() == [[0, 2]]
    assert Graph.from_groups(scipy.sparse.eye(2), labels="ab").labels == ("a", "b")
    assert Graph.from_groups([]).n == 0


@pytest.mark.parametrize(
    ("groups", "options", "message"),
    [
        ([[0], [1], [0, 5], [9]], {"n": 3}, "group 2 names vertex 5"),
        ([[0, -1]], {}, "group 0 names vertex -1"),
        ([[0], [1.5]], {}, "group 1 names vertex 1.5"),
        ([["a"], [], ["b", "x"]], {"labels": "ab"}, "group 2 names 'x'"),
        (["ab", "bc"], {}, "group 0 must be a collection"),
        ([0, 1], {}, "group 0 must be a collection"),
        ([[[0], [1]]], {}, "must be a vertex"),
        ({"item": [0, 1]}, {}, r"groups.values\(\)"),
        (scipy.sparse.csr_array([[1, 0], [2, 1]]), {}, "group 1 has the entry 2"),
        (scipy.sparse.eye(2), {"n": 3}, "2 columns for 3 vertices"),
        ([[0, 1]], {"n": 3, "edges": [(0, 3)]}, "an edge names vertex 3"),
        ([[0, 4]], {"n": 3, "edges": [(0, 3)]}, "group 0 names vertex 4"),
        ([["a"]], {"labels": "ab", "edges": [("a", "x")]}, "an edge names 'x'"),
        ([[0, 1]], {"edges": [(0, 1, 2)]}, "an edge must be a pair"),
        (scipy.sparse.eye(2), {"edges": np.array([[0, 2]])}, "an edge names vertex 2"),
    ],
)
def test_bad_groups_are_refused(groups, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        Graph.from_groups(groups, **options)


def test_a_dense_incidence_matrix_draws_a_warning():
    with pytest.warns(UserWarning, match="incidence matrix"):
        Graph.from_groups(np.eye(3))


def read(text, **options):
    return repstab.read(io.StringIO(text), "groups", **options)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        "1 2 3\n3 4\n",
        "```text\n1 2 3\n3 4\n```\n",
        "# bids\n\n1,2,3\r\n3,4,\r\n",
        "first;second;third\n1;2;3\n4;3;3\n",
        "lamp: 1 2 3\nvase: 3 4\nrug:\n",
        "10: 1, 2, 3\n11: 3, 4\n",
        "oak desk: 1 2 3\nvase: 3 4\n",
    ],
)
def test_files(text):
    graph = read(text)
    assert graph.labels == (1, 2, 3, 4)
    assert edge_set(graph) == expanded([[1, 2, 3], [3, 4]])


def test_the_extension_names_the_format(tmp_path):
    (tmp_path / "a.groups").write_text("x y z\n")
    assert repstab.read(tmp_path / "a.groups").m == 3
    (tmp_path / "a.groups").write_text("")
    with pytest.raises(ValueError, match="no group"):
        repstab.read(tmp_path / "a.groups")


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("lamp a b\nvase b c\nrug c a\n", "put a colon"),
        ("1 2 9.5\n2 3 4.5\n", "no weights"),
        ("first second\na b\nb c\n", "may be a header"),
    ],
)
def test_a_file_that_may_be_misread_draws_a_warning(text, doubt):
    with pytest.warns(UserWarning, match=doubt):
        read(text)


@pytest.mark.parametrize("text", ["1,2\n2,3\n3 4\n", "[1, 2]\n[2, 3]\n"])
def test_members_that_are_not_separated_alike_are_refused(text):
    with pytest.raises(ValueError, match="is not one vertex"):
        read(text)
