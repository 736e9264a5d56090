import io

import pytest

from repstab import Graph
from repstab._formats.weights import read_weights

GRAPH = Graph.from_edges([("a", "b"), ("b", "c d")])


pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def weighted(text, graph=GRAPH):
    return read_weights(io.StringIO(text), graph, None)


@pytest.mark.parametrize(
    "text",
    [
        "1\n2.5\n3\n",
        "pay\r\n1\r\n\r\n2.5\r\n3",
        "1 2.5 3\n",
        "Pay per task\ntask,pay\nb,2.5\nc d,3\na,1\n",
        '"c d" 3\na 1\nb 2.5\n',
        ",task,pay\n0,a,1\n1,b,2.5\n2,c d,3\n",
        "1,a,1\n2,b,2.5\n3,c d,3\n",
        '"task" "pay"\n"1" "a" 1\n"2" "b" 2.5\n"3" "c d" 3\n',
        ",0\na,1\nb,2.5\nc d,3\n",
        "weight,task,room\n1,a,7\n2.5,b,7\n3,c d,8\n",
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
        ("task,pay,tax\na,1,1\nb,2,1\nc d,3,1\n", "expected a vertex and a weight"),
        ("a;1,5\nb;1.200\nc d;3\n", "'1.200' stands among decimal commas"),
        ("task,pay\nalone,#N/A\na,1\nb,2\nc d,3\n", "line 2: expected a weight .* '#N/A'"),
        ("task,pay\na,unknown\nb,2\nc d,3\n", "line 2: expected a weight .* 'unknown'"),
        ("task,pay\nalone,\na,1\nb,2\nc d,3\n", "line 2: expected a vertex and a weight"),
        ("alone,n/a\na,1\nb,2\nc d,3\n", "line 1: expected a weight"),
        ("pay\nn/a\n2\n3\n", "line 2: expected a weight"),
        ("a,1\nb,2\n", "no entry for vertex 'c d'"),
        ("a,1\na,2\n", "line 2: vertex 'a' has a second weight"),
        ("a;1\nb;1,200\nc d;3\n", "line 2: expected a weight .* found '1,200'"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ValueError, match=message):
        weighted(text)


@pytest.mark.parametrize(
    ("text", "n", "message"),
    [
        ("a,1\nb,2\nc d,3\nGrand total:,6\n", 3, "line 4 is skipped"),
        ("a,1\nb,2\nc d,3\nGesamt,6\n", 4, "'Gesamt' is added as a vertex, but may be a total"),
        ("task,2024\na,1\nb,2\nc d,3\n", 4, "'task' is added as a vertex, but may be a header"),
    ],
)
def test_rows_that_may_be_no_vertex(text, n, message):
    with pytest.warns(UserWarning, match=message):
        assert weighted(text).n == n


@pytest.mark.parametrize("first", [0, 1])
def test_weights_by_position_fill_the_gaps_of_an_edge_list(first):
    ends = [first, first + 3]
    graph = Graph.from_edges([ends], labels=ends)
    with pytest.warns(UserWarning, match="of which 2 have no edge"):
        filled = weighted("5\n6\n7\n8\n", graph)
    assert (filled.labels[0], filled.edges().tolist()) == (first, [[0, 3]])
    assert filled.weights.tolist() == [5, 6, 7, 8]
    with pytest.raises(ValueError, match="5 weights for 2 vertices"):
        weighted("5\n6\n7\n8\n9\n", graph)
