"""Matrices and adjacency lists as text."""

import numpy as np
import pandas as pd
import pytest
from exhaustive import edge_set, pairs

NAMES = ["ann", "bob", "cy", "dee"]
PAW = pd.DataFrame([[0, 1, 0, 0], [1, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]], NAMES, NAMES)
EDGES = [[0, 1], [1, 2], [1, 3], [2, 3]]
VALUES = np.array([[1, 0.9, 0.1, 0], [0.9, 1, -0.8, 0.5], [0.1, -0.8, 1, 0.7], [0, 0.5, 0.7, 1]])
CORRELATIONS = pd.DataFrame(np.where(VALUES, VALUES, 0.01), NAMES, NAMES)
NUMBERED = PAW.set_axis(range(1, 5)).set_axis(range(1, 5), axis=1)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (PAW.to_csv(), NAMES),
        (PAW[NAMES[::-1]].to_csv(index_label="who"), NAMES),
        (PAW.to_csv(sep=" ", index_label=False, quoting=2), NAMES),
        (PAW.to_csv(index=False), NAMES),
        (PAW.to_csv(header=False, sep="\t"), NAMES),
        ((PAW * 2.5).to_csv(sep=";", decimal=","), NAMES),
        ((PAW > 0).to_csv(), NAMES),
        (PAW.to_csv().replace("0", ""), NAMES),
        (PAW.to_csv().replace("0", "-"), NAMES),
        (PAW.to_csv().replace("\n", ",\n"), NAMES),
        ("Spring term,,,,\n,,,,\n" + PAW.to_csv(), NAMES),
        (PAW.where(np.tri(4, k=-1) > 0).to_csv(na_rep="NA"), NAMES),
        (PAW.to_string(), NAMES),
        ("ann bob cy dee\nann 0\nbob 1 0\ncy 0 1 0\ndee 0 1 1 0\n", NAMES),
        (NUMBERED.to_csv(), [1, 2, 3, 4]),
        (NUMBERED.to_csv(index_label="0"), [1, 2, 3, 4]),
        (NUMBERED.to_csv(index=False), [1, 2, 3, 4]),
        (PAW.to_csv(index=False, header=False), [0, 1, 2, 3]),
        ("```csv\n" + PAW.to_csv() + "```\n", NAMES),
        ((-PAW).to_csv().replace("-", "\N{MINUS SIGN}"), NAMES),
        (
            "  [,1] [,2] [,3] [,4]\n[1,] 0 1 0 0\n[2,] 1 0 1 1\n[3,] 0 1 0 1\n[4,] 0 1 1 0\n",
            [1, 2, 3, 4],
        ),
        (
            "  [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 1\n[3,] 0 1 0\n[4,] 0 1 1\n"
            "  [,4]\n[1,] 0\n[2,] 1\n[3,] 1\n[4,] 0\n",
            [1, 2, 3, 4],
        ),
        (str(PAW.to_numpy()), [0, 1, 2, 3]),
        (str(PAW.to_numpy().tolist()), [0, 1, 2, 3]),
    ],
)
@pytest.mark.parametrize("format", [None, "matrix"])
def test_labelled_and_bare_matrices(read, text, labels, format):
    graph = read(text, format=format)
    assert (list(graph.labels), graph.edges().tolist()) == (labels, EDGES)


@pytest.mark.parametrize("part", [np.ones((4, 4)), np.tri(4), np.tri(4, k=-1).T])
@pytest.mark.parametrize("labelled", [True, False])
@pytest.mark.parametrize(
    ("options", "edges"),
    [
        ({"above": 0.7}, [[0, 1]]),
        ({"above": 0.7, "absolute": True}, [[0, 1], [1, 2]]),
        ({"below": 0.1}, [[0, 3], [1, 2]]),
        ({"above": 0.1, "below": 0.8}, [[1, 3], [2, 3]]),
    ],
)
def test_thresholds_on_a_whole_matrix_or_a_triangle(read, part, labelled, options, edges):
    text = (CORRELATIONS * part).to_csv(index=labelled, header=labelled)
    assert read(text, **options).edges().tolist() == edges


@pytest.mark.parametrize(("text", "n"), [("0 1\n1 0\n", 2), ("0 0 1\n0 0 0\n1 0 0\n", 3)])
def test_a_first_row_of_entries_is_not_taken_for_labels(read, text, n):
    assert read(text, format="matrix").edges().tolist() == [[0, n - 1]]


@pytest.mark.parametrize(
    "text",
    ["a\tb c\nb\ta\nc\ta\n", "a,b;c\nb,a\nc,\n", 'node,neighbors\n0,"[1, 2]"\n1,[0]\n2,[]\n'],
)
def test_neighbours_in_one_field(read, text):
    with pytest.warns(UserWarning, match="may list several vertices; .*adjlist"):
        read(text)
    graph = read(text, format="adjlist")
    assert (graph.n, graph.edges().tolist()) == (3, [[0, 1], [0, 2]])


def test_a_zero_is_a_value_like_any_other(read):
    text = pd.DataFrame(VALUES).to_csv()
    assert read(text, below=0.05, absolute=True).edges().tolist() == [[0, 3]]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (PAW.reset_index(drop=True).to_csv(), {}, "only one side has labels"),
        (PAW.astype(str).replace("0", "NA").to_csv(), {}, "is missing"),
        (
            CORRELATIONS.to_csv().replace("0.01", "NaN"),
            {"below": 0.6},
            "'ann' and 'dee' is missing",
        ),
        (CORRELATIONS.to_csv(), {"format": "matrix"}, "the graph is complete"),
    ],
)
def test_doubts(read, text, options, message):
    with pytest.warns(UserWarning, match=message):
        assert read(text, **options).n == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CORRELATIONS.to_csv(), "the graph is complete.*--above"),
        (CORRELATIONS.to_csv(index=False, header=False), "the graph is complete.*--above"),
        ((PAW + 1e-17 * np.eye(4)[::-1]).to_csv(), "rounding errors"),
        (PAW.to_csv().replace("cy,0,1", "cy,0,1?"), "line 4: expected an entry .* found '1\\?'"),
        (CORRELATIONS.assign(Notes="seen").to_csv(), "line 2: expected an entry under 'Notes'"),
        (PAW.assign(who=NAMES).to_csv(index=False), "labels only above and before its entries"),
        ("0.5 0.1 0.2 0.3 0.4 0.6\n" * 3, "a matrix is square"),
        ("4\n5 6 7 8\n" + PAW.to_csv(index=False, header=False, sep=" "), "line 2 stands between"),
        ("4\n5 6 6 8\n" + PAW.to_csv(index=False, header=False, sep=" "), "line 2 stands between"),
        (PAW.iloc[:3].to_csv(), "'dee' has no row"),
        (PAW.iloc[:3, 1:].to_csv(), "'ann' has no column"),
        (PAW.to_csv()[:-3], "line 5: expected 4 entries, found 3"),
        (PAW.to_csv().replace("cy,0,1", "cy,0,0"), "row 'bob' has an edge to 'cy', but row 'cy'"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "ann bob\nbob ann cy dee\ncy bob dee\ndee bob cy\neve\n",
        "ann,bob,,\nbob,ann,cy,dee\ncy,bob,dee,\ndee,bob,cy,\neve,,,\n",
        "ann\tbob\nbob\tcy\tdee\ncy\tdee\ndee\neve\n",
        "name;neighbours\nann;bob\nbob;cy;dee\ncy;dee\ndee\neve\n",
        "ann: bob\nbob: cy, dee\ncy: dee\neve:\n",
    ],
)
@pytest.mark.parametrize("format", [None, "adjlist"])
def test_adjacency_lists(read, text, format):
    graph = read(text, format=format)
    assert (graph.n, edge_set(graph)) == (5, pairs((NAMES[u], NAMES[v]) for u, v in EDGES))


def test_lists_of_one_length_are_not_taken_for_weights(read):
    graph = read(
        "".join(f"{v} {(v - 1) % 7} {(v + 3) % 7} {(v + 1) % 7} {(v + 4) % 7}\n" for v in range(7))
    )
    assert (list(graph.labels), graph.m) == (list(range(7)), 14)


def test_the_format_or_the_extension_reads_neighbours_without_a_row(read):
    for graph in read("5 1 3\n", format="adjlist"), read("5 1 3\n", "star.adjlist"):
        assert (graph.labels, graph.edges().tolist()) == ((1, 3, 5), [[0, 2], [1, 2]])
