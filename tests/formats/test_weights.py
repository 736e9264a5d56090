import io

import pytest

from repstab import Graph
from repstab._formats.weights import read_weights

GRAPH = Graph.from_edges([("a", "b"), ("b", "c d")])


def weighted(text):
    return read_weights(io.StringIO(text), GRAPH, None)


@pytest.mark.parametrize(
    "text",
    [
        "1\n2.5\n3\n",
        "pay\r\n1\r\n\r\n2.5\r\n3",
        "1 2.5 3\n",
        "Pay per task\ntask,pay\nb,2.5\nc d,3\na,1\n",
        '"c d" 3\na 1\nb 2.5\n',
        "a;1\nb;2,5\nc d;3\n",
    ],
)
def test_layouts(text):
    assert weighted(text).weights.tolist() == [1, 2.5, 3]


def test_a_vertex_with_a_weight_and_no_edge_is_isolated():
    graph = weighted("a,1\nb,2\nc d,3\ne,4\n")
    assert (graph.labels[-1], graph.weights[-1], graph.m) == ("e", 4, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n2\n", "2 weights for 3 vertices"),
        ("a,1\nb,2\n", "no entry for vertex 'c d'"),
        ("a,1\na,2\n", "line 2: vertex 'a' has a second weight"),
        ("a;1\nb;1,200\nc d;3\n", "line 2: expected a weight .* found '1,200'"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ValueError, match=message):
        weighted(text)
