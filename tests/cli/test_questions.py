"""The tie-break, and the command `maximal`."""

import json
from pathlib import Path


def test_a_tie_break_file_picks_among_the_optima(run):
    for ranks, wanted in ("0\n0\n2\n1\n", [1, 3]), ("4,2\n3,1\n2,9\n1,0\n", [1, 4]):
        Path("ranks.csv").write_text(ranks)
        code, out, _ = run("solve paw.clq --tie-break ranks.csv --json")
        assert (code, json.loads(out)["value"], json.loads(out)["vertices"]) == (0, 2, wanted)
    assert run("solve paw.clq --tie-break ranks.csv -o ranks.csv")[0] == 2


def test_a_vertex_that_only_the_tie_break_names_is_isolated(run):
    Path("ranks.csv").write_text("1,0\n2,9\n3,1\n4,2\n7,0\n")
    assert json.loads(run("solve paw.clq --tie-break ranks.csv --json")[1])["vertices"] == [1, 4, 7]


def test_maximal_sets_come_one_to_a_line(run):
    def lines(options):
        code, out, _ = run(f"maximal paw.clq {options}")
        assert code == 0
        return sorted(out.splitlines())

    assert lines("") == ["1 3", "1 4", "2"]
    assert lines("--problem clique") == lines("--complement") == ["1 2", "2 3 4"]
    assert lines("--at-least 2 --exclude 4 --json") == ["[1, 3]"]
    assert len(lines("--limit 2")) == 2


def test_a_list_cut_short_by_time_is_no_success(run):
    code, _, err = run("maximal paw.clq --time-limit 0")
    assert (code, "time limit" in err) == (1, True)
