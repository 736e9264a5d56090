"""Arrays, spreadsheets, and the formats that NetworkX reads."""

import io
import json
import os
import sys
import tracemalloc
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from exhaustive import edge_set, pairs
from formats.files import saved, with_results, workbook
from openpyxl.worksheet.formula import ArrayFormula
from scipy import sparse

import repstab
from repstab import _core

DISTANCES = np.array([[0, 0.1, 3], [0.1, 0, 2], [3, 2, 0]])
MEMORY = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE")


def graphml(body, keys=""):
    return (
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}'
        f'<graph edgedefault="undirected">{body}</graph></graphml>'
    )


@pytest.mark.parametrize("dtype", ["f4", ">f8"])
def test_thresholds_on_arrays(read, dtype):
    values = DISTANCES.astype(dtype)
    assert read(saved(np.save, values), below=3).edges().tolist() == [[0, 1], [1, 2]]
    assert read(saved(np.savez, values), above=0.1).edges().tolist() == [[0, 2], [1, 2]]


def test_only_stored_entries_of_a_sparse_matrix_are_compared(read):
    matrix = sparse.csr_array(np.where(DISTANCES < 3, DISTANCES, 0))
    market = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.1\n3 2 2\n"
    for data in saved(sparse.save_npz, matrix), market:
        assert read(data, above=1).edges().tolist() == [[1, 2]]
        with pytest.warns(UserWarning, match="though 0 would be one"):
            assert read(data, below=1).edges().tolist() == [[0, 1]]


def test_a_record_array_is_a_table(read):
    records = np.array([(0.5, "a", "b"), (2, "b", "c")], [("d", "f8"), ("x", "U1"), ("y", "U1")])
    graph = read(saved(np.save, records), columns=("x", "y", "d"), below=1)
    assert (graph.n, edge_set(graph)) == (3, pairs(["ab"]))


def csr(**changes):
    parts = {"format": "csr", "shape": (2, 2), "data": [1], "indices": [1], "indptr": [0, 1, 1]}
    return saved(np.savez, **parts | changes)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved(np.save, np.array([[{}]], object)), "pickled objects"),
        (csr(data=np.array([{}], object)), "pickled objects"),
        (csr(indices=[10**8]), "not a sound sparse matrix"),
        (csr(indptr=[0, 10**8, 0]), "not a sound sparse matrix"),
        (csr(shape=(10**12, 10**12)), "past the limit"),
        (saved(np.save, DISTANCES)[:-1], "needs 72 bytes, but the file holds 71"),
        (saved(np.save, DISTANCES).replace(b"(3, 3), }" + b" " * 8, b"(3, 999999999), }"), "needs"),
        (saved(np.save, DISTANCES), "the graph is complete"),
        (saved(np.save, np.arange(4)), "expected a matrix or a table of pairs"),
        (saved(np.savez, a=DISTANCES, b=DISTANCES), "it holds: a, b"),
        (saved(np.savez, DISTANCES)[:-30], "truncated or damaged"),
        (workbook([["a", "=B2"], ["b", "c"]]), "formulas have no result"),
        (workbook([]), "every sheet is empty"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": 0, "target": "a"}]}', "every edge must"),
        ('{"directed": true, "nodes": [], "edges": []}', "directed"),
        ('{"a": ' + "[" * 100_000, "not valid JSON"),
        ("graph [ directed 1 ]", "directed"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "not valid GML"),
        ("*Vertices 2\n*Arcs\n1 2\n", "directed"),
        ("*Vertices 2\n*Matrix\n0 1\n1 0\n", r"\*matrix is not read"),
        ("*Vertices 2\n*Edges\n1 3\n", r"line 3: expected vertex numbers in 1\.\.2"),
        (graphml('</graph><graph edgedefault="undirected">'), "there are 2 graphs"),
        ('<?xml version="1.0"?><!DOCTYPE x [<!ENTITY a "b">]>' + graphml(""), "entities"),
        ("strict graph {\n a -- b\n}\n", "DOT"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_refusals(read, data, message):
    with pytest.raises(ValueError, match=message):
        read(data)


def test_a_sheet_is_read_as_a_table(read):
    rows = [
        [None, "Clashes"],
        [],
        [None, "from", "to", "hours"],
        [None, "#1", 2, 3],
        [None, 2, "x, y", 0.5],
    ]
    assert edge_set(read(workbook([], rows))) == pairs([("#1", "2"), ("2", "x, y")])
    assert edge_set(read(workbook(rows), below=1)) == pairs([("2", "x, y")])
    assert read(workbook([[1, 2, 3]]), format="adjlist").m == 2
    with pytest.warns(UserWarning, match="only the first sheet"):
        assert read(workbook([[1, 2]], [[2, 3]])).m == 1


def test_a_sheet_is_chosen_by_name_or_position(read):
    book = workbook([["Read me"], ["=1+1"]], [["u", "v"], [1, 2]], [[2, 3]])
    assert edge_set(read(book, sheet="Sheet2")) == edge_set(read(book, sheet=2)) == pairs([(1, 2)])
    assert edge_set(read(book, sheet="3")) == pairs([(2, 3)])
    with pytest.raises(ValueError, match=r"no sheet 'x'.*'Sheet3'"):
        read(book, sheet="x")
    with pytest.raises(ValueError, match="the sheet is empty"):
        read(book, sheet=0)
    with pytest.raises(ValueError, match="sheet applies only"):
        read("1 2\n", sheet=0)


def test_formulas_count_only_if_they_were_calculated(read):
    book = workbook([["u", "v", "w"], [1, 2, "=2-1"], [2, 3, "=1-1"]])
    array = workbook([[1, ArrayFormula("B1", "=INDEX(A1:A2,2)")], [2, 3]])
    for uncalculated in with_results(book, 0, 0), array:
        with pytest.raises(ValueError, match="no result yet"):
            read(uncalculated, above=0)
    with pytest.warns(UserWarning, match="may never have been calculated"):
        assert read(with_results(book, 1, 0), above=0).m == 1
    assert read(with_results(book, 0, 0, pending=False), above=0).m == 0


def test_a_merged_cell_stands_in_each_of_its_rows(read):
    rows = [["Clashes"], ["source", "target"], ["a", "z"], ["b"], ["c"]]
    assert edge_set(read(workbook(rows, merged=["A1:B1", "B3:B5"]))) == pairs(["az", "bz", "cz"])
    rows = [[None, *"abc"], ["a", 0, 1], ["b", 1, 0, 0], ["c", None, 0, 0]]
    assert edge_set(read(workbook(rows, merged=["C2:D2", "B3:B4"]))) == pairs(["ab", "ac"])


@pytest.mark.parametrize("index", [None, [7, 3, 5], ["x", "y", "z"]])
def test_a_parquet_file_is_a_table(read, index):
    columns = {"u": ["a, b", "c", "#d"], "v": pd.Categorical(["c", "#d", "e"])}
    frame = pd.DataFrame(columns | {"r": np.float32([0.9, 0.1, 0.5]), "tags": [[1]] * 3}, index)
    data = frame.assign(hash=b"\xff").to_parquet()
    assert read(data).m == 3
    graph = read(data, above=0.1)
    assert (graph.n, edge_set(graph)) == (4, pairs([("a, b", "c"), ("#d", "e")]))
    with pytest.raises(ValueError, match="not valid Parquet"):
        read(data[:-9])


def test_a_parquet_file_may_hold_numbers_or_a_matrix(read):
    assert list(read(pd.DataFrame([[5, 7], [7, 9]]).to_parquet()).labels) == [5, 7, 9]
    matrix = pd.DataFrame(DISTANCES, list("abc"), list("abc")).to_parquet()
    assert edge_set(read(matrix, below=1)) == pairs(["ab"])


ARCS = nx.DiGraph([(1, 2), (2, 1), (3, 2), (3, 4)])
ARC_MATRIX = nx.to_numpy_array(ARCS)


@pytest.mark.parametrize(
    "content",
    [
        *("\n".join(write(ARCS)) for write in (nx.generate_graphml, nx.generate_gexf)),
        *("\n".join(write(ARCS)) for write in (nx.generate_gml, nx.generate_pajek)),
        json.dumps(
            {
                "directed": True,
                "nodes": [{"id": v} for v in ARCS],
                "links": [{"source": u, "target": v} for u, v in ARCS.edges],
            }
        ),
        graphml(
            '<edge source="1" target="2" directed="true"/><edge source="2" target="3"/>'
            '<edge source="3" target="4" directed="false"/>'
        ),
        "*Vertices 4\n*Arcslist\n3 2 4\n*Edges\n1 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n4 4 3\n1 2\n3 2\n3 4\n",
        saved(np.savetxt, ARC_MATRIX),
        saved(np.save, ARC_MATRIX),
        saved(sparse.save_npz, sparse.csr_array(ARC_MATRIX * [1, -1, 1, 1])),
    ],
    ids=lambda value: "",
)
def test_directions_are_ignored_on_request(read, content):
    with pytest.raises(ValueError, match="--undirected"):
        read(content)
    assert read(content, undirected=True).edges().tolist() == [[0, 1], [1, 2], [2, 3]]


def test_one_way_arcs_draw_no_warning_if_directions_are_ignored(read):
    assert read("p sp 2 1\na 1 2 7\n", undirected=True).m == 1


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (
            'graph [ node [ id 1 name "a 1e5" weight 5e-05 ] node [ id 2 weight -2E+3 ] ]',
            [5e-5, -2e3],
        ),
        ('*Vertices 2\n1 "a" weight 5\n2 "b c" 0.1 0.2 0.5 weight 7 ic Red\n', [5, 7]),
        ("*Vertices 2\n1 a box weight 5\n2 b 0.1 0.2 weight 7\n", [5, 7]),
        ('{"nodes": [{"id": 0, "data": {"weight": "5"}}], "links": []}', [5]),
    ],
)
def test_weights_that_networkx_alone_would_lose(read, text, weights):
    assert read(text).weights.tolist() == weights


@pytest.mark.parametrize("space", ["www.gexf.net/1.2draft", "gexf.net/1.3", "www.gexf.net/1.3"])
@pytest.mark.parametrize("outer", ["", '<edges><edge source="p" target="q"/></edges>'])
def test_gexf_edges_inside_a_node(read, space, outer):
    inner = (
        '<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges>'
    )
    nodes = f'<nodes><node id="p">{inner}</node><node id="q"/></nodes>'
    graph = read(f'<gexf xmlns="http://{space}"><graph>{nodes}{outer}</graph></gexf>')
    assert (graph.n, edge_set(graph)) == (4, pairs(["ab", *["pq"] * bool(outer)]))


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: "\n".join(nx.generate_gexf(graph)),
        lambda graph: "\n".join(nx.generate_pajek(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)).replace('"edges"', '"links"'),
    ],
)
@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_names_weights_and_isolated_vertices(read, write):
    graph = nx.MultiGraph([("é", "b c"), ("b c", "d"), ("b c", "d")])
    graph.add_node("alone")
    nx.set_node_attributes(graph, {"é": "1", "b c": "3", "d": "1", "alone": "2"}, "weight")
    loaded = read(write(graph))
    assert (loaded.m, repstab.solve(loaded).vertices) == (2, ["b c", "alone"])


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 4\n*Edges\n1 2\n1 3 0.5\n",
        '% note\n*Network x\n*vertices 4\n1 "a"\n2 "a"\n*Arcs\n*Edges\n1 2\n3 1\n',
        "*VERTICES 4\n*Edgeslist\n1 2 3\n",
        "graph [ "
        + "".join(f"node [ id {v} ] " for v in range(1, 5))
        + "edge [ source 1 target 2 ] " * 2
        + "edge [ source 1 target 3 ] ]",
    ],
)
def test_dialects_that_networkx_alone_would_misread_or_refuse(read, text):
    graph = read(text)
    assert (list(graph.labels), edge_set(graph)) == ([1, 2, 3, 4], pairs([(1, 2), (1, 3)]))


def test_graphs_inside_nodes_are_read(read):
    inner = '<graph><node id="{}"/><node id="{}">{}</node><edge source="{}" target="top"/></graph>'
    nested = inner.format("p", "q", inner.format("r", "s", "", "r"), "p")
    graph = read(graphml(f'<node id="top"/><node id="group">{nested}</node>'))
    assert (graph.n, edge_set(graph)) == (6, pairs([("p", "top"), ("r", "top")]))


@pytest.mark.parametrize("scope", ['for="all"', 'for="node"', ""])
def test_a_default_weight(read, scope):
    key = f'<key id="k" {scope} attr.name="weight" attr.type="long"><default>4</default></key>'
    graph = read(graphml('<node id="a"/><node id="b"><data key="k">6</data></node>', key))
    assert graph.weights.tolist() == [4, 6]


@pytest.mark.parametrize(
    ("library", "data"),
    [("networkx", "graph [ ]"), ("openpyxl", workbook([[1, 2]])), ("pyarrow", b"PAR1\x15")],
    ids=["gml", "xlsx", "parquet"],
)
def test_a_missing_extra_is_named(read, monkeypatch, library, data):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(ImportError, match=f"pip install {library}"):
        read(data)


def test_an_archive_is_weighed_before_it_is_unpacked(read):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("a.npy", b"")
        archive.infolist()[0].file_size = MEMORY
    with pytest.raises(ValueError, match="an archive this large needs"):
        read(file.getvalue())


@pytest.mark.skipif(MEMORY > 32 << 30, reason="the file would be too large")
def test_a_complete_graph_that_cannot_fit_is_refused_before_its_edges_are_listed():
    n = 48 * (int((MEMORY / 12) ** 0.5) // 48 + 2)
    size = bytes(63 + (n >> shift & 63) for shift in (12, 6, 0))
    with pytest.raises(ValueError, match="edges needs"):
        _core.parse_graph6(b"~" + size + b"~" * (n * (n - 1) // 12))
    with pytest.raises(ValueError, match="edges needs"):
        preamble = b"p edge %d 0\n" % n
        _core.parse_dimacs_binary(
            b"%d\n%b" % (len(preamble), preamble) + b"\xff" * (n * (n + 8) // 16)
        )


@pytest.mark.parametrize("format", ["graphml", "gexf", "gml", "pajek"])
def test_the_memory_guard_covers_what_networkx_takes(read, monkeypatch, format):
    edges = list(nx.gnm_random_graph(150, 1500, 0).edges)
    tags = "".join(f'<edge source="{u}" target="{v}"/>' for u, v in edges)
    text = {
        "graphml": graphml(tags, '<key id="k" attr.name="x"><default>1</default></key>'),
        "gexf": f'<gexf xmlns="http://www.gexf.net/1.2draft"><graph><edges>{tags}</edges></graph></gexf>',
        "gml": "\n".join(nx.generate_gml(nx.Graph(edges))),
        "pajek": "*Vertices 150\n*Edges\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in edges),
    }[format]
    read(text)  # So that imports do not count.
    asked = []
    monkeypatch.setattr(_core, "require_memory", lambda size, what: asked.append(size))
    tracemalloc.start()
    try:
        assert repstab.read(io.BytesIO(text.encode())).m == 1500
        assert tracemalloc.get_traced_memory()[1] < max(asked)
    finally:
        tracemalloc.stop()
