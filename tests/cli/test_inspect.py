import json
from pathlib import Path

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
        ("", 0, "Valid stable set: 0 vertices"),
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
