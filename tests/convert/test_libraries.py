import igraph
import networkx as nx
import pytest
import rustworkx as rx

import repstab


@pytest.mark.parametrize("family", [nx.Graph, nx.MultiGraph])
def test_networkx(family):
    graph = family([("a", (1, 2)), ((1, 2), 7), (7, (1, 2)), (7, 7)])
    graph.add_node("alone")
    nx.set_node_attributes(graph, {"a": 1, (1, 2): 5, 7: 1}, "pay")
    assert repstab.solve(graph).vertices == ["a", 7, "alone"]
    assert repstab.solve(graph.subgraph(["a", (1, 2), 7]), weights="pay").vertices == [(1, 2)]
    with pytest.raises(ValueError, match="vertex 'alone' has no attribute 'pay'"):
        repstab.solve(graph, weights="pay")


def test_igraph():
    graph = igraph.Graph([(0, 1), (1, 2), (1, 2), (2, 2)])
    assert repstab.solve(graph).vertices == [0, 2]
    graph.vs["name"], graph.vs["pay"] = ["x", "y", "z"], [1, 2.5, 1]
    assert repstab.solve(graph, weights="pay").vertices == ["y"]


def test_rustworkx_with_a_removed_node():
    graph = rx.PyGraph()
    graph.add_nodes_from([{"pay": pay} for pay in (1, 9, 5, 1)])
    graph.add_edges_from_no_data([(0, 1), (0, 2), (2, 3)])
    graph.remove_node(1)
    assert repstab.solve(graph).vertices == [0, 3]
    assert repstab.solve(graph, weights="pay").vertices == [2]


@pytest.mark.parametrize("graph", [nx.DiGraph(), igraph.Graph(directed=True), rx.PyDiGraph()])
def test_a_directed_graph_is_refused_with_the_cure(graph):
    with pytest.raises(ValueError, match=r"directed.*_undirected\(\)"):
        repstab.solve(graph)


@pytest.mark.parametrize("graph", [nx.Graph(), igraph.Graph(), rx.PyGraph(), {}])
def test_empty_graphs(graph):
    assert repstab.solve(graph).vertices == []


@pytest.mark.parametrize(
    "graph",
    [{"a": ["b"], "b": ("a", "c"), "c": {"b": {}}}, {"b": {"c", "a"}}, {"a": {"b"}, "c": ["b"]}],
)
def test_dicts_of_neighbours(graph):
    assert repstab.solve(graph).vertices == ["a", "c"]


def test_a_string_is_not_a_collection_of_neighbours():
    with pytest.raises(TypeError, match="neighbours of 'ann' must be a collection"):
        repstab.solve({"ann": "bob"})
