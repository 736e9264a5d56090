import json
import random
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from oracle import is_stable, random_matrix

COMMAND = [sys.executable, "-m", "repstab"]
HARD = random_matrix(random.Random(0), 500, 0.1)


@pytest.mark.parametrize(
    ("line", "code", "words"),
    [
        ("clique paw.clq", 0, "Maximum clique: 3 vertices, proven optimal."),
        ("cover paw.clq", 0, "Minimum vertex cover: 2 vertices, proven optimal."),
        ("solve paw.clq --complement", 0, "Maximum stable set of the complement: 3 vertices"),
        ("cover paw.clq --complement", 0, "Minimum vertex cover of the complement: 1 vertex"),
        ("solve path.csv --weights pay.csv", 0, "Maximum weight stable set: weight 2.5 on 1"),
        ("solve path.csv", 0, 'Vertices: ann "#3"'),
        ("clique paw.clq --include 2 --exclude 3,4", 0, "Vertices: 1 2\n"),
        ("clique paw.clq --target 3", 0, "The target 3 is reached."),
        ("clique paw.clq --target 4", 1, "The target 4 is proven out of reach."),
        ("cover paw.clq --exclude 3 --output-format pace", 0, "s vc 4 2\n2\n4\n"),
        ("clique paw.clq --output-format kamis", 0, "0\n1\n1\n1\n"),
    ],
)
def test_answers(run, line, code, words):
    exit_code, out, err = run(line)
    assert (exit_code, err) == (code, "")
    assert words in out


def test_a_time_limit_is_put_in_words(run):
    np.savetxt("hard.txt", np.argwhere(HARD), "%d")
    code, out, _ = run("cover hard.txt --time-limit 0")
    assert code == 0
    assert "not proven optimal: the time limit was reached" in out
    assert "the optimum is at least" in out


def test_solve_on_a_clq_file_points_to_clique_and_leaves_the_json_clean(run):
    _, out, err = run("solve paw.clq --json --exclude 4")
    assert "repstab clique" in err
    record = json.loads(out)
    expected = {"vertices": [1, 3], "value": 2, "bound": 2, "gap": 0, "status": "optimal"}
    assert record.items() >= expected.items()
    assert record["stats"].keys() >= {"nodes", "lp_solves", "cuts", "multipliers", "seconds"}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve absent.clq", "absent.clq: No such file"),
        ("solve broken.clq", "line 2: vertex 9 is outside 1..4"),
        ("clique paw.clq --format metis", "read as metis"),
        ("clique paw.clq --threads 0", "threads must be"),
        ("clique paw.clq --time-limit soon", "--time-limit"),
        ("clique paw.clq --include 9", "--include names '9'"),
        ("clique paw.clq -o paw.clq", "would overwrite"),
        ("clique paw.clq -o absent/out", "cannot write"),
        ("clique paw.clq -o paw.clq/out", "cannot write"),
        ("clique paw.clq --checkpoint absent/search", "cannot write the checkpoint absent/search"),
        ("clique paw.clq --checkpoint paw.clq/search", "Not a directory"),
        ("clique paw.clq -o out.vc", "cannot hold a clique"),
        ("clique paw.clq --plot out.doc", "--plot needs"),
        ("", "COMMAND"),
    ],
)
def test_errors_take_one_line_and_exit_2(run, line, words):
    code, out, err = run(line)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert words in err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_does_not_lose_the_set(run):
    code, out, err = run("clique paw.clq -o /dev/full")
    assert code == 2
    assert "Vertices: 2 3 4" in out
    assert "No space left" in err


def test_a_written_solution_starts_the_next_run(run):
    run("clique paw.clq -o best.json")
    assert "Vertices: 2 3 4" in run("clique paw.clq --initial best.json --time-limit 0")[1]


def test_plot(run, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "Agg")
    assert run("clique paw.clq --plot paw.svg")[0] == 0
    assert "3 of 4 vertices" in Path("paw.svg").read_text()


def test_ctrl_c_prints_the_best_set_of_a_graph_from_standard_input():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    options = ["solve", "-", "--json", "--progress", "--time-limit", "100"]
    with subprocess.Popen(COMMAND + options, **pipes) as process:
        np.savetxt(process.stdin, np.argwhere(HARD), "%d")
        process.stdin.close()
        shown = b""
        while b"bound" not in shown:
            shown += process.stderr.read1() or pytest.fail(shown.decode())
        process.send_signal(signal.SIGINT)
        record = json.load(process.stdout)
    assert (process.returncode, record["status"]) == (130, "stopped")
    assert len(record["vertices"]) == record["value"] < record["bound"]
    assert is_stable(HARD, record["vertices"])
