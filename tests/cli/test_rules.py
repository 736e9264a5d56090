"""Limits, models and the command `best`."""

import json
from pathlib import Path

import pytest

MODEL = (
    "Minimize\n obj: 4 a + 2 b - c + 10\nst\n r: a + b = 1\n s: b + c <= 1\nBinary\n a b c\nEnd\n"
)


@pytest.fixture(autouse=True)
def files(run):
    for name, text in {
        "free.clq": "p edge 4 0\nn 1 5\nn 2 4\nn 3 3\nn 4 -1\n",
        "budget": "# capacity, then sizes\n0.3 1:0.3 2:0.2 3:0.1\n",
        "quota": "1 1 2 3\n",
        "slots": "late shift: 4\n",
        "clash": "1\n2\n1, 2\n",
        "model.lp": MODEL,
    }.items():
        Path(name).write_text(text)


@pytest.mark.parametrize(
    ("options", "vertices"),
    [
        ("--max-size 2", [1, 2]),
        ("--limits budget", [2, 3]),
        ("--limits budget --limits quota", [1]),
        ("--exactly-one slots --max-size 3", [1, 2, 4]),
    ],
)
def test_solve_keeps_the_rules_and_check_verifies_them(run, options, vertices):
    assert json.loads(run(f"solve free.clq {options} --json -o set")[1])["vertices"] == vertices
    assert run(f"check free.clq set {options}")[0] == 0
    assert json.loads(run(f"best free.clq {options} --json --limit 1")[1])["vertices"] == vertices
    Path("set").write_text("1 2 3")
    assert run("check free.clq set")[0] == 0
    code, said, _ = run(f"check free.clq set {options}")
    assert code == 1 and "Not a valid stable set" in said


def test_names_in_quotes(run):
    Path("limit").write_text('2 ann:1 "bob, jr":3 "#3"\n')
    assert run("solve path.csv --weights pay.csv --limits limit")[1].endswith('ann "#3"\n')


def test_infeasible_has_its_code_and_writes_no_set(run):
    code, said, _ = run("solve free.clq --exactly-one clash -o set")
    assert (code, Path("set").exists()) == (4, False) and said.startswith("Infeasible")
    assert run("solve free.clq --exactly-one clash -o -")[:2] == (4, "")
    record = json.loads(
        run("solve free.clq --exactly-one clash --json")[1], parse_constant=pytest.fail
    )
    assert (record["status"], record["value"], record["bound"]) == ("infeasible", None, None)
    assert run("best free.clq --exactly-one clash")[:2] == (4, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 1 9", "line 1 names '9', which is not a vertex"),
        ("\n1:2 2:3", "line 2: expected a capacity"),
        ("5 1:-2", "a size for '1' of 0 or more"),
        ("5 1:1 1:2", "names '1' twice"),
        ("5 1:2,4 2:1", "decimal comma"),
        ("5", "expected vertices"),
        ("", "empty"),
    ],
)
def test_a_bad_limit_is_named(run, text, message):
    Path("bad").write_text(text)
    code, _, said = run("solve free.clq --limits bad")
    assert code == 2 and message in said


def test_a_cover_takes_no_rules_and_their_file_is_not_overwritten(run):
    assert run("cover free.clq --max-size 1")[0] == 2
    assert run("solve free.clq --limits quota -o quota")[0] == 2


def test_a_model_is_answered_in_its_own_sense(run):
    code, said, _ = run("solve model.lp -o set.json")
    assert code == 0 and said.startswith("Minimum weight stable set: objective 12 on 1 vertex")
    assert "objective 12" in run("check model.lp set.json")[1]
    assert [run(f"solve model.lp --target {value}")[0] for value in (11, 12, 13)] == [1, 0, 0]
    assert run("best model.lp")[1] == "12: b\n13: a c\n14: a\n"
    assert run("clique model.lp")[0] == 2
    Path("set").write_text("c")
    assert run("check model.lp set")[0] == 1


def test_other_weights_keep_the_rows_of_a_model(run):
    Path("w").write_text("a -5\nb -7\nc 1\n")
    assert run("solve model.lp --weights w")[1].endswith("Vertices: a c\n")


def test_best(run):
    assert run("best paw.clq --maximal --problem clique")[1] == "3: 2 3 4\n2: 1 2\n"
    assert run("best free.clq --within 1")[1] == "12: 1 2 3\n11: 1 2 3 4\n"
    assert run("best free.clq --time-limit 0")[0] == 1
