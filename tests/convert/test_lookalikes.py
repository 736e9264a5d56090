"""Objects that have the type of a graph, and mean another one. Labels are matched, not assumed."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import repstab

PATH = nx.path_graph([7, 10, 8, 9])
FRAME = nx.to_pandas_adjacency(PATH)
MATRIX = FRAME.to_numpy()
EDGES = nx.to_pandas_edgelist(PATH)
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize(
    "adj",
    [
        FRAME.rename(columns=str).sort_index(axis=1),
        FRAME.sort_index(),
        FRAME.to_dict(),
        (FRAME > 0).to_dict("index"),
        nx.to_dict_of_dicts(PATH),
        nx.to_dict_of_dicts(PATH, edge_data=2.5),
        PATH.adj,
    ],
)
def test_labels_are_matched(adj):
    assert sorted(map(sorted, repstab.optima(adj))) == [[7, 8], [7, 9], [9, 10]]


@pytest.mark.parametrize(
    ("adj", "message"),
    [
        (PATH.edges, "not its EdgeView.*from_edges"),
        (nx.MultiGraph(PATH).edges, "from_edges"),
        (PATH.nodes, "not its NodeView"),
        (pd.crosstab(EDGES.source, EDGES.target), "name different vertices: 7 has no column"),
        (pd.DataFrame(np.eye(3), index=[1, 2, 3]), "name different vertices"),
        (EDGES.assign(w=1), "a table of edges.*from_edges"),
        (pd.DataFrame([[0, 1], [1, 2]], columns=["u", "v"]), "a table of edges"),
        (FRAME.to_dict("list"), "rows of a matrix"),
        (FRAME.reset_index(drop=True).T.to_dict("series"), "rows of a matrix"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_adjacency_is_refused(adj, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.solve(adj)


def test_a_graph_is_not_a_list_of_edges():
    with pytest.raises(TypeError, match="expected edges"):
        repstab.Graph.from_edges(nx.grid_2d_graph(2, 2))


NOISY = MATRIX + 1e-16 * (MATRIX == 0)
CORRELATIONS = np.corrcoef(np.random.default_rng(0).random((6, 9)))


@pytest.mark.parametrize(
    ("adj", "value", "message"),
    [
        (CORRELATIONS, 1, "the graph is complete"),
        (sparse.csr_array(CORRELATIONS), 1, "the graph is complete"),
        (pd.DataFrame(CORRELATIONS), 1, "the graph is complete"),
        (np.where(np.add.outer(range(6), range(6)) == 1, 0, CORRELATIONS), 2, "like correlations"),
        (abs(np.subtract.outer(range(4), range(4))), 1, "the graph is complete"),
        (NOISY, 1, "as small as 1e-16"),
        (np.kron(np.eye(3), NOISY).astype("f4"), 3, "rounding errors"),
        (pd.DataFrame(MATRIX, index=list("abcd")), 2, "only one axis"),
        ([(0, 1), (1, 2)], 1, "2 x 2 matrix.*from_edges"),
        (EDGES.to_dict("list"), 4, "may be columns.*from_edges"),
        (dict(PATH.edges), 3, "may be edges"),
        ({"1": [2], "2": [1]}, 2, "are two vertices"),
        ({"a": [("b", 5)], "b": []}, 2, "leave out any edge weights"),
        ({"a": {"b": 0}}, 1, "is an edge though its value is 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_doubtful_object_keeps_its_reading_with_a_warning(adj, value, message):
    with pytest.warns(UserWarning, match=message) as caught:
        assert repstab.solve(adj).value == value
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "adj",
    [np.ones((4, 4)), 1 - np.eye(4), MATRIX * [[1], [2], [3], [4]], MATRIX * 1e-20, NOISY > 0],
)
def test_weights_and_complete_graphs_draw_no_warning(adj):
    assert repstab.solve(adj).is_optimal
