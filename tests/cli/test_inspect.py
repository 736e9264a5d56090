import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest


@pytest.mark.parametrize("form", ["json", "list", "pace", "kamis"])
@pytest.mark.parametrize(("command", "problem"), [("solve", "stable"), ("cover", "cover")])
@pytest.mark.parametrize("graph", ["paw.clq", "path.csv", "path.csv --weights pay.csv"])
def test_check_accepts_what_the_solver_writes(run, graph, command, problem, form):
    solved = json.loads(run(f"{command} {graph} --json -o out --output-format {form}")[1])
    code, out, _ = run(f"check --problem {problem} --json {graph} out")
    assert (code, json.loads(out)["value"]) == (0, solved["value"])


@pytest.mark.parametrize(
    ("solution", "code", "words"),
    [
        ("1 3", 0, "Valid stable set: 2 vertices"),
        ("2\n3\n4\n", 1, "both ends of the edge (2, 3). It is valid with --problem clique"),
        ("1\n3\n3\n", 1, "vertex 3 is listed twice"),
        ("1\n7\n", 1, "line 2 names '7', which is not a vertex"),
        ("c note\ns vc 4 1\n2\n", 1, "the edge (3, 4) is not covered"),
        ('{"problem": "clique", "vertices": [1, 2], "value": 3}', 1, "claims the value 3"),
        ('{"problem": "clique", "complement": true, "vertices": [1, 3]}', 0, "of the complement"),
        ("s vc 4 2\n2\n", 2, "promises 2 vertices"),
        ("0\n1\n0\n", 2, "3 lines of 0 or 1 for 4 vertices"),
        ('{"vertices": [1', 2, "out: "),
    ],
)
def test_verdicts(run, solution, code, words):
    Path("out").write_text(solution)
    exit_code, out, err = run("check paw.clq out")
    assert exit_code == code
    assert words in (err if code == 2 else out)


def test_info(run):
    facts = json.loads(run("info paw.clq --json --complement")[1])
    assert facts.items() >= {"format": "dimacs", "n": 4, "m": 2, "isolated": 1}.items()
    assert "weights   1.0 to 2.5, total 4.5" in run("info path.csv --weights pay.csv")[1]


def test_an_empty_solution_is_valid_but_suspect(run):
    Path("out").write_text("\n")
    code, out, err = run("check paw.clq out")
    assert (code, out[:28]) == (0, "Valid stable set: 0 vertices")
    assert "lists no vertex" in err


@pytest.mark.parametrize("command", ["solve", "info"])
def test_one_line_says_how_the_file_was_read(run, command):
    Path("r.csv").write_text("n,x,y,r\n9,a,b,-0.9\n9,b,c,0.2\n")
    code, out, err = run(f"{command} r.csv --columns x,2,r --above 0.5 --absolute")
    how = "edgelist: pairs in columns 'x' and 'y', from line 2; an edge where the magnitude of "
    assert (code, err) == (0, "")
    assert f"{how}column 'r' is above 0.5" in out
    assert json.loads(run("info r.csv --columns 1,2,3 --below -0.5 --json")[1])["m"] == 1


def test_weights_that_only_some_nodes_have_can_be_ignored(run):
    Path("g.gml").write_text("graph [ node [ id 1 weight 3 pay 1 ] node [ id 2 pay 4 ] ]")
    assert "vertex 2 has no weight" in run("solve g.gml")[2]
    assert "set: 2 vertices" in run("solve g.gml --unweighted")[1]
    assert "weight 5 on" in run("solve g.gml --weights pay")[1]


def test_names_stay_text_in_every_output(run, monkeypatch):
    names = ["\x1b[2J", "\x9b1m", "a\u202eb", "=A1", "+A1", "-A1", "@A1", 'x",=A1', "x;=A1", "-7"]
    names += ["x\t=A1", "a\nb", "<&>", "$^$", "a\\b", "a-b", "me@home"]
    with open("odd.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["source", "target"], *(["hub", name] for name in names)])
    monkeypatch.setenv("MPLBACKEND", "Agg")
    shown = run("solve odd.csv")[1] + run("info odd.csv")[1]
    assert shown.replace("\n", "").isprintable()
    assert run("solve odd.csv -o out.csv --plot out.svg")[0] == 0
    assert ElementTree.parse("out.svg").getroot().tag.endswith("svg")
    lines = Path("out.csv").read_text(encoding="utf-8").splitlines()
    assert {"-7", "a-b", "me@home"} <= set(lines)
    for separator in ",;\t":
        cells = (cell for row in csv.reader(lines, delimiter=separator) for cell in row)
        assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == ["-7"]
    assert f"Valid stable set: {len(names)} vertices" in run("check odd.csv out.csv")[1]
