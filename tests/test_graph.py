import pickle

import numpy as np
import pytest

import repstab
from repstab import Graph


@pytest.mark.parametrize("form", [list, iter, set, np.array, lambda e: np.array(e, float)])
def test_loops_and_repeats_are_dropped(form):
    graph = Graph.from_edges(form([(2, 1), (1, 2), (0, 0), (0, 1)]), n=4)
    assert (graph.n, graph.m, list(graph.labels), graph.weights) == (4, 2, [0, 1, 2, 3], None)
    assert graph.edges().tolist() == [[0, 1], [1, 2]]


def test_no_edges():
    assert (Graph.from_edges([]).n, Graph.from_edges(np.empty((0, 2)), n=5).n) == (0, 5)


def test_labels_and_weights_survive_complement_and_pickle():
    graph = Graph.from_edges([(10, 30)], labels=[10, 20, 30], weights={10: 1, 20: 2, 30: 0.5})
    copy = pickle.loads(pickle.dumps(graph.complement()))
    assert copy.edges().tolist() == [[0, 1], [1, 2]]
    assert repstab.max_clique(copy).vertices == [10, 20]
    assert repstab.max_clique(copy, weights=[1, 1, 5]).vertices == [20, 30]
    assert not copy.weights.flags.writeable


@pytest.mark.parametrize(
    ("edges", "options", "message"),
    [
        ([(0, 3)], {"n": 3}, r"vertex 3, outside 0\.\.2"),
        ([(-1, 3)], {}, "vertex -1, outside"),
        ([(0, 2**32)], {}, "vertex 4294967296, outside"),
        ([(0, 10**30)], {}, "outside"),
        ([(0, 1.5)], {}, "1.5, which is not a whole number"),
        (np.array([[0, np.nan]]), {}, "vertex nan"),
        ([(0, 1, 2)], {}, "must be a pair"),
        ([("a", np.nan)], {}, "vertex nan"),
        (["ab"], {}, "must be a pair"),
        (np.zeros((2, 5)), {}, "transpose"),
        ([], {"n": 10**12}, "n must be between"),
        ([("a", "b")], {"n": 3}, "n is 3, but 2 vertices"),
        ([("a", "b")], {"labels": ["a"]}, "an edge names 'b'"),
        ([], {"labels": ["a", "a"]}, "distinct"),
    ],
)
def test_bad_edges_are_named(edges, options, message):
    with pytest.raises(ValueError, match=message):
        Graph.from_edges(edges, **options)


def test_a_complement_that_cannot_fit_is_refused():
    with pytest.raises(ValueError, match=r"the complement needs \d+"):
        Graph.from_edges([], n=4_000_000).complement()


def test_the_constructor_points_to_from_edges():
    with pytest.raises(TypeError, match="from_edges"):
        Graph([(0, 1)])


@pytest.mark.parametrize("ends", [[(5001, 5002)], [(101, 102), (102, 103)], [(0, 9000)]])
@pytest.mark.filterwarnings("error")
def test_ids_that_leave_most_vertices_isolated_draw_a_warning(ends):
    with pytest.warns(UserWarning, match="labels=") as caught:
        n = Graph.from_edges(ends).n
    assert (n, caught[0].filename) == (np.max(ends) + 1, __file__)
    assert Graph.from_edges(ends, n).n == n


def test_masked_edges_are_none():
    edges = np.ma.masked_less([[0, 1], [1, -1], [-1, -1], [2, 3]], 0)
    assert Graph.from_edges(edges).edges().tolist() == [[0, 1], [2, 3]]
