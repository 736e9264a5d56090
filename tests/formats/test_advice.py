"""Whoever follows the advice of a message gets the graph that was meant."""

import ast
import re
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from formats.files import saved, with_results, workbook, zipped

from repstab import _formats
from repstab._cli.arguments import build_parser
from repstab._cli.graphs import load_graph


class Case(NamedTuple):
    content: str | bytes
    advice: str  # Words of the message.
    follow: str | dict  # The options that it names, or the edits that it asks for.
    meant: str  # Edges `u-v`, lone vertices `v` and weights `v=w`.
    options: str = ""
    weights: str = ""  # The file `w`.
    name: str = "g"
    settles: bool = True  # No warning remains.


PATH, NAMED = "1-2 2-3 3-4", "a-b b-c c-d"
NUMBERS, NAMES = "1 2\n2 3\n3 4\n", "a,b\nb,c\nc,d\n"
MATRIX = "0 1 0\n1 0 1\n0 1 0\n"
QUBO = "-3 9 0\n0 -4 9\n0 0 -5\n"
TRIANGLE = "1\n0 1\n0 0 1\n"
FORMULA = workbook([[1, "=1+1"]])
OBJECTS = saved(np.save, np.array([[1, 2]], object))
ARCHIVE = zipped({"g": NUMBERS})
XLS = b"\xd0\xcf\x11\xe0"
GML = "graph [ node [ id 1 weight 3 ] node [ id 2 ] ]"
SETS = "--format sets"
MPS = (
    "NAME\nROWS\n N w\n L r\nCOLUMNS\n a w 1 r 1\n b w 2 r 1\nRHS\n s r 1\n"
    "BOUNDS\n BV s a\n BV s b\nENDATA\n"
)
SITES = "name,x,y,age\na,0,0,1\nb,1,0,9\n"

CASES = [
    # Models and points
    Case(MPS, "to be maximised", {"ROWS": "OBJSENSE MAX\nROWS"}, "a-b a=1 b=2"),
    Case(SITES, "name the coordinates", "--columns x,y", "a-b", "--distance 2"),
    Case(SITES.replace("x,y", "e,n"), "in that order", "--columns e,n", "a-b", "--distance 2"),
    # Formats
    Case("3 3\n2 3\n1 3\n1 2\n", "say which", "--format metis", "1-2 1-3 2-3"),
    Case("3 3\n2 3\n1 3\n1 2\n", "say which", "--format edgelist", "1-2 1-3 2-3"),
    Case("1 2 3\n2 4\n5\n3 4\n", "and its neighbours", "--format adjlist", "1-2 1-3 2-4 3-4 5"),
    Case("1 2 3\n3 4\n4 5\n", "at most one", "--format groups", "1-2 1-3 2-3 3-4 4-5"),
    Case("p hs 3 1\n1 2\n", "at most one", "--format groups", "1-2 3"),
    Case("1 2 7\n2 3\n2 4 7\n", "if every row is an edge", "--format edgelist", "1-2 2-3 2-4"),
    Case("a,b,c\nb,c,d\n", "and its neighbours", "--format adjlist", "a-b a-c b-c b-d"),
    Case("a,b;c\nb,a\nc,\n", "and its neighbours", "--format adjlist", "a-b a-c"),
    Case(
        "0 1 0 7\n1 0 1 7\n0 1 0 7\n",
        "name the format if",
        {"": "--format edgelist --columns 0,1 --no-header"},
        "0-1",
    ),
    Case("2 3\n4 5 6\n2\n1 2\n2\n2 3\n", "set packing", "--format orlib", "1-2 2-3 1=4 2=5 3=6"),
    Case("3\n4 5 6\n" + MATRIX, "the weights", "--format weighted-matrix", "0-1 1-2 0=4 1=5 2=6"),
    Case("3\n4 5 6\n" + MATRIX, "the labels", "--header", "4-5 5-6"),
    Case(TRIANGLE, "if it is,", "--format triangle", "0 1 2"),
    Case(TRIANGLE, "if not,", "--format strict-triangle", "0-1 1-2 2-3"),
    Case("", "for an empty graph, name the format edgelist", {"": "--format edgelist"}, ""),
    Case("", "for an empty graph", {"": "--format groups"}, "", name="g.groups"),
    Case(
        saved(np.save, [[1, 2], [2, 3]]),
        "name the format edgelist",
        {"": "--format edgelist"},
        "1-2 2-3",
    ),
    Case(OBJECTS, "an array of numbers", {OBJECTS: saved(np.save, [[1, 2]])}, "1-2"),
    Case(ARCHIVE, "unpack it", {ARCHIVE: NUMBERS}, PATH),
    Case(XLS, "as CSV", {XLS: NAMES}, NAMED),
    Case("a é\né b\n".encode("cp1252"), "code page", "--encoding cp1252", "a-é é-b"),
    Case("0 1 0\n0 0 1\n1 0 0\n", "either direction", "--undirected", "0-1 1-2 0-2"),
    Case(workbook([["Read me"]], [[1, 2]]), "['Sheet2']", "--sheet Sheet2", "1-2"),
    Case(workbook([[5, 6]], [[1, 2]]), "['Sheet2']", "--sheet Sheet2", "1-2"),
    Case(FORMULA, "recalculate", {FORMULA: with_results(FORMULA, 2, pending=False)}, "1-2"),
    # Columns
    Case("0,4,7\n1,4,9\n2,2,4\n", "1 (4, 2), 2 (7, 9, 4)", "--columns 1,2", "4-7 4-9 2-4"),
    Case("a pp b\nb pp c\nc pp d\n", "0 (a, b, c), 1 (pp), 2 (b, c, d)", "--columns 0,2", NAMED),
    Case("a,b,id1,id2\n1,2,7,8\n2,3,8,9\n", "'id1' (7, 8)", "--columns id1,id2", "7-8 8-9"),
    Case("a,b,id1,id2\n1,2,7,8\n2,3,8,9\n", "'a' (1, 2)", "--columns a,b", "1-2 2-3"),
    Case(
        "1 1 2 2 .3\n2 2 3 3 .1\n",
        "4 (.3, .1)",
        "--columns 1,3,4",
        "1-2 3",
        "--above .2 --columns 0,1,2",
    ),
    Case(
        "2 1 500 .3\n3 2 499 .1\n",
        "2 (500, 499), 3 (.3, .1)",
        "--columns 0,1,3",
        "1-2 3",
        "--above .2",
    ),
    Case(
        "x,x,y\n1,2,3\n", "give positions", {"": "--columns 1,2 --header"}, "2-3", "--columns x,y"
    ),
    Case("1 2 3 4\n2 3 4 1\n", "if each row is one edge", "--columns 0,1", "1-2 2-3"),
    Case("u,v,w\na,b,1\nb,c,0\n", "by value", "--above 0", "a-b c"),
    Case("u,v,w\na,b,1\nb,c,0\n", "if every row is an edge", "--columns u,v", "a-b b-c"),
    Case("1 .9 .1\n.9 1 .2\n.1 .2 1\n", "by value", "--above .5", "0-1 2"),
    Case("0 9 1\n9 0 2\n1 2 0\n", "is meant", "--format matrix", "0-1 0-2 1-2", settles=False),
    Case("a;b;0,5\nb;c;1.200\n", "without a point", {"1.200": "1200"}, "a b-c", "--above 2"),
    Case(
        "a,b,-1\nb,c,0\n",
        "use above with absolute",
        {"--below -.5": "--absolute"},
        "a-b c",
        "--above .5 --below -.5",
    ),
    # Rows
    Case("who,whom\n" + NAMES, "say which", "--header", NAMED),
    Case("x,y\n" + NAMES, "say which", "--no-header", NAMED + " x-y"),
    Case("0,1\n3,4\n3,5\n", "say which", "--header", "3-4 3-5"),
    Case("5 3\n" + NUMBERS, "say which", "--header", PATH + " 5"),
    Case("5 6\n" + NUMBERS + "2 1\n3 2\n4 3\n", "say which", "--header", PATH + " 5"),
    Case("4 3\n1 2 9\n2 3 9\n3 4 9\n", "say which", "--header", PATH, "--format edgelist"),
    Case("5 3\n" + NUMBERS, "say which", "--no-header", PATH + " 3-5"),
    Case("2024\n" + NUMBERS, "start it with #", {"2024": "#2024"}, PATH),
    Case(
        "e\na b\nb c\nc d\n",
        "give it the fields",
        {"e\n": "e e\n", "": "--no-header"},
        NAMED + " e",
    ),
    Case("Ties\na b\nb c\nc d\n", "start it with #", {"Ties": "#Ties"}, NAMED),
    Case("a,b\n#c,b\n", "first field in quotes", {"#c": '"#c"'}, "a-b #c-b"),
    Case("u,v\na,b\nx,y,a\n", "put it in quotes", {"x,y": '"x,y"'}, "a-b x,y-a"),
    Case("a b x,y\nb c x,y\n", "one separator", {",": " "}, "a-b b-c"),
    Case("(a b\nb c)\n", "two plain fields", {"(": "", ")": ""}, "a-b b-c"),
    Case("(a b\nb c)\n", "if every row is an edge", "--format edgelist", "(a-b b-c)"),
    Case(NUMBERS + "total 3\n", "remove it if", {"total 3\n": ""}, PATH),
    Case(NAMES + "Total,3\n", "remove it, or", {"Total,3\n": ""}, NAMED),
    Case("# Nodes: 4 Edges: 5\n" + NUMBERS, "correct or remove", {"5": "3"}, PATH),
    Case("# Nodes: 3 Edges: 1\n10 20\n", "names it twice", {"20\n": "20\n30 30\n"}, "10-20 30"),
    Case("a,b\nb,.\nc,.\n", "write the true ids", {"b,.": "b,c", "c,.": "c,d"}, NAMED),
    Case("a,b\nb,NA\nc,NA\n", "nothing where there is none", {"NA": ""}, "a-b c"),
    Case("ann,b\nb,c\nc,Ann\n", "spell it alike", {"Ann": "ann"}, "ann-b b-c c-ann"),
    Case("ann,b\nb,c\nc,Ann\n", "if every row is", "--format edgelist", "ann-b b-c c-Ann"),
    # Groups and sets
    Case("3 5\n" + NUMBERS, "say which", "--header", PATH + " 5", name="g.groups"),
    Case("3 5\n" + NUMBERS, "say which", "--no-header", PATH + " 3-5", name="g.groups"),
    Case("3 5 1\n" + NUMBERS, "is a group", "--no-header", PATH + " 3-5 1-3 1-5", name="g.groups"),
    Case(
        "x a b\ny b c\nz c d\n",
        "put a colon",
        {"x": "x:", "y": "y:", "z": "z:"},
        NAMED,
        name="g.groups",
    ),
    Case("x a b\ny b c\nz c d\n", "a candidate", SETS, "x-y y-z", name="g.groups"),
    Case("1,2\n2,3\n3 4\n", "separate all fields alike", {"3 4": "3,4"}, PATH, name="g.groups"),
    Case("bid,item\na,x\nb,x\nc,y\n", "say which", "--header", "a-b c", SETS),
    Case("a ok x\nb ok x\nc ok y\n", "remove it", {" ok": ""}, "a-b c", SETS),
    Case("a\tx y\nb\ty z\n", "if it is several", {" ": "\t"}, "a-b", SETS),
    # Weights
    Case(QUBO, "vertex weights", "--weights w", "0-1 1-2 0=3 1=4 2=5", weights="3\n4\n5\n"),
    Case(QUBO, "mean nothing", "--above 0 --absolute", "0-1 1-2"),
    Case(GML, "give it one", {"id 2": "id 2 weight 4"}, "1=3 2=4"),
    Case(GML, "or pass", "--unweighted", "1 2"),
    Case(
        "p edge 2 0\nv 1 4 4\nv 2 5 5\n", "write one", {"v 1 4": "n 1", "v 2 5": "n 2"}, "1=4 2=5"
    ),
    Case(
        "u,v\na,b\n",
        "remove it",
        {"job,2024\n": ""},
        "a-b a=1 b=2",
        "--weights w",
        "job,2024\na,1\nb,2\n",
    ),
    Case(
        "1 3\n",
        "to be sure",
        {"5\n6\n7\n": "1 5\n2 6\n3 7\n"},
        "1-3 1=5 2=6 3=7",
        "--weights w",
        "5\n6\n7\n",
    ),
    Case(
        "1 4\n",
        "which is whose",
        {"5\n6\n7\n": "1 5\n4 6\n9 7\n"},
        "1-4 1=5 4=6 9=7",
        "--weights w",
        "5\n6\n7\n",
    ),
]


def attempt(case):
    """The graph in the notation of `Case.meant`, or None; and all that was said."""
    for name, content in (case.name, case.content), ("w", case.weights):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph, _ = load_graph(
                build_parser().parse_args(["info", case.name, *case.options.split()])
            )
        except ValueError as error:
            return None, str(error)
    labels = list(map(str, graph.labels))
    edges = {frozenset((labels[u], labels[v])) for u, v in graph.edges()}
    weights = {} if graph.weights is None else dict(zip(labels, graph.weights, strict=True))
    return (set(labels), edges, weights), "\n".join(str(warning.message) for warning in caught)


def meant(case):
    words = case.meant.split()
    weights = {v: int(w) for v, w in (word.split("=") for word in words if "=" in word)}
    lists = [frozenset(word.split("-")) for word in words if "=" not in word]
    return set(weights).union(*lists), {ends for ends in lists if len(ends) == 2}, weights


def followed(case):
    """An edit applies to both files and to the options. The empty text stands for more options."""
    edits = {"": case.follow} if isinstance(case.follow, str) else dict(case.follow)
    parts = {"content": case.content, "weights": case.weights}
    options = f"{case.options} {edits.pop('', '')}"
    for old, new in edits.items():
        if old == case.content:
            parts["content"] = new
        elif old.startswith("--"):
            options = options.replace(old, new)
        else:
            parts = {key: text.replace(old, new) for key, text in parts.items()}
    return case._replace(options=options, **parts)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.advice)
def test_following_the_advice_gives_the_graph_that_was_meant(case):
    _, said = attempt(case)
    assert case.advice in said
    if isinstance(case.follow, str):
        assert all(option in said for option in re.findall(r"--format \S+|--\S+", case.follow))
    graph, said = attempt(followed(case))
    assert graph == meant(case), said
    assert not (said and case.settles)


def test_every_piece_of_advice_has_a_case():
    """Advice is a clause that names an option, or that starts as a remedy does."""
    starts = "if|to|for|say|pass|put|give|write|remove|name|save|unpack|recalculate|separate"
    said = "\n".join(attempt(case)[1] for case in CASES)
    clauses = []
    for path in Path(_formats.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text()))) if path.stem != "solutions" else []
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in (n for n in nodes if isinstance(n, ast.Constant) and n not in docstrings):
            clauses += node.value.split("; ") if isinstance(node.value, str) else []
    advice = {clause for clause in clauses if re.search(rf"^({starts}) \w| \(--\w", clause)}
    assert len(advice) > 40
    assert {clause for clause in advice if clause not in said} == set()
