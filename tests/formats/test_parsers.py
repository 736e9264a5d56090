"""DIMACS, PACE, METIS, Matrix Market, graph6 and GraphML."""

import io
import random

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from exhaustive import edge_set, pairs
from oracle import random_matrix

import repstab

BANNER = "%%MatrixMarket matrix coordinate real general\n"
MATRICES = [random_matrix(random.Random(n), n, 0.3) for n in (1, 2, 4, 8, 9, 16, 62, 63, 70)]


def assert_graph(graph, matrix):
    assert graph.n == len(matrix)
    assert np.array_equal(graph.edges(), np.argwhere(np.triu(matrix)))


@pytest.mark.parametrize(
    "text",
    [
        "p col 3 2\nc late comment\ne\t1\t2 \ne 3 2 7\n",
        "p edges 3 5\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 3\n",
        "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "p sp 3 4\na 1 2 9\na 2 1 9\na 2 3 9\na 3 2 9\n",
        "p edge 3 2\nd 2 L2\nv 1 1\nv 2 5\nv 3 1\ne 1 2\ne 2 3\n",
        "p td 3 3\n1 2\n1 2\n2 3\n",
        "% comment\n3 2 1\n2 9\n1 9 3 9\n2 9\n",
        BANNER + "3 3 3\n1 2 .5\n2 3 -1e3\n1 3 0\n",
    ],
)
def test_dialects_of_a_path(read, text):
    assert edge_set(read(text)) == pairs([(1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("p edge 2 1\nn 2 9007199254740993\nn 1 -4\ne 1 2\n", [-4, 2**53 + 1]),
        ("p edge 2 1\nn 1 3\nn 2 0.25\ne 1 2\n", [3.0, 0.25]),
        ("p edge 2 1\nv 2 6\nv 1 4\ne 1 2\n", [4, 6]),
        ("2 1 10\n7 2\n8 1\n", [7, 8]),
        ("2 1 011\n7 2 0\n8 1 0\n", [7, 8]),
    ],
)
def test_weights(read, text, weights):
    assert repr(read(text).weights.tolist()) == repr(weights)


@pytest.mark.parametrize("text", ["4 1\n\n3\n2\n\n", "4 1\n\n3\n2\n"])
def test_an_empty_metis_line_is_an_isolated_vertex(read, text):
    graph = read(text)
    assert (graph.n, edge_set(graph)) == (4, pairs([(2, 3)]))


def test_a_file_that_fits_two_formats_needs_a_name_or_a_format(read):
    triangle = "3 3\n2 3\n1 3\n1 2\n"
    with pytest.raises(ValueError, match="both as METIS and as an edge list"):
        read(triangle)
    assert read(triangle, "triangle.GRAPH").m == read(triangle, format="metis").m == 3


@pytest.mark.parametrize("matrix", MATRICES)
def test_binary_dimacs(read, matrix):
    preamble = f"c text\np edge {len(matrix)} {matrix.sum() // 2}\n"
    rows = b"".join(np.packbits(row[: i + 1]).tobytes() for i, row in enumerate(matrix))
    data = f"{len(preamble)}\n{preamble}".encode() + rows
    assert_graph(read(data), matrix)
    with pytest.raises(ValueError, match="truncated"):
        read(data[:-1])


@pytest.mark.parametrize("matrix", MATRICES)
def test_files_that_other_libraries_write(read, matrix):
    graph = nx.from_numpy_array(matrix)
    for header in True, False:
        assert_graph(read(nx.to_graph6_bytes(graph, header=header)), matrix)
        assert_graph(read(nx.to_sparse6_bytes(graph, header=header)), matrix)
    for form in np.array, scipy.sparse.coo_array:
        for symmetry in "general", "symmetric":
            scipy.io.mmwrite(file := io.BytesIO(), form(matrix * 0.5), symmetry=symmetry)
            assert_graph(read(file.getvalue()), matrix)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_graphml(read, encoding):
    graph = nx.MultiGraph([("é", "b"), ("b", "c"), ("b", "c")])
    nx.set_node_attributes(graph, {"é": "1", "b": "3", "c": "1"}, "weight")
    nx.set_node_attributes(graph, {"é": 2.0, "b": 3.0, "c": 2.0}, "pay")
    nx.write_graphml_xml(graph, file := io.BytesIO(), encoding=encoding)
    loaded = read(file.getvalue())
    assert repstab.solve(loaded).vertices == ["b"]
    assert repstab.solve(loaded, weights="pay").vertices == ["é", "c"]
    with pytest.raises(ValueError, match="not valid GraphML"):
        read(file.getvalue()[:-40])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 1000000000000 1\ne 1 2\n", "line 1: a graph of 1000000000000 vertices is past"),
        ("p edge 3 999999999999999999\ne 1 2\n", "promises 999999999999999999 edges"),
        ("p edge 3 1\ne 1 4\n", r"line 2: vertex 4 is outside 1\.\.3"),
        ("p edge 3 1\ne 0 1\n", "numbers the vertices from 1"),
        ("p edge 3 1\ne 1 x\n", "line 2: expected a vertex number, found 'x'"),
        ("p edge 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "promises 3 edges, but the file holds 2"),
        ("p edge 2 1\ne 1 2\np edge 2 1\n", "line 3: a second header"),
        ("e 1 2\ne 2 3\n", "line 1: data comes before the header"),
        ("p cnf 2 1\n1 2 0\n", "a formula"),
        ("p min 2 1\nn 1 5\na 1 2 0 9 1\n", "a flow network"),
        ("p hs 3 1\n1 2 3\n", "a hypergraph"),
        ("p edge 2 0\nn 1 nan\n", "line 2: expected a finite weight"),
        ("p edge 2 0\nn 1 1,5\n", "found '1,5'"),
        ("p edge 2 0\nn 1 99999999999999999999\n", "past the limit"),
        ("p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex 1 has a second weight"),
        ("3 2\n2\n1 3\n1\n", "vertex 3 lists 1 as a neighbour, but 1 does not list 3"),
        ("5 4\n2\n1 3\n2 4\n", "promises 5 vertex lines"),
        ("99999999 1\n2\n1\n", "promises 99999999 vertex lines"),
        ("2 1 10 2\n1 1 2\n1 1 1\n", "several weights"),
        (BANNER + "3 4 0\n", "must be square"),
        (BANNER + "3 3 2\n1 2 1\n3 2 1\n", r"not symmetric: entry \(1, 2\)"),
        (BANNER + "3 3 1\n1 2 nan\n", "line 3: expected a finite value"),
        ("DQc\nDQc\n", "line 2: a second graph"),
        ("DQ\n", "truncated"),
        (":~~~~~~~~\n", "past the limit"),
    ],
)
def test_malformed_files_are_named(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 3 2\ne 1 2\n", "exactly half"),
        ("p edge 2 1\ne 1 2\nn 1 5\nn 2 7", "without a newline"),
        ("p edge 3 0\ne 1 2\n", "promises 0 edges, but the file holds 1"),
        ("p sp 2 1\na 1 2 7\n", "some arcs go one way only"),
        ("p edge 2 1\nv 1 4 4\nv 2 5 5\ne 1 2\n", "the 'v' lines are ignored"),
        ("p edge 30 1\ne 1 2", "without a newline"),
        ("p edge 3 1\ne 1 2\nn 1 5\n", "only 1 of 3 vertices have a weight"),
    ],
)
def test_signs_of_truncation_that_a_sound_file_can_show(read, text, message):
    with pytest.warns(UserWarning, match=message):
        assert read(text).m == 1


@pytest.mark.parametrize("n", [28, 60])
def test_graph6_that_starts_with_brackets(read, n):
    graph = nx.complete_graph(n)
    graph.remove_edges_from([(1, 3), (2, 3)])
    data = nx.to_graph6_bytes(graph, header=False)
    assert data[:2] in (b"[{", b"{{")
    assert read(data).m == graph.number_of_edges()
