"""The subcommands from end to end."""

import sys
from dataclasses import replace

import numpy as np
import pytest

from bench import record
from bench.__main__ import main
from bench.commands import engines, simulate
from bench.generated import packing, point_matches, tree
from bench.instance import Instance
from bench.limits.summary import excess_ratio
from bench.solvers.packages import OURS


def last_cells(printed):
    rows = [line for line in printed.splitlines() if line.startswith("|")]
    return [cell.strip() for cell in rows[-1].strip("|").split("|")]


def gnp(problem, n, density):
    return Instance.from_matrix(problem, np.random.default_rng(0).random((n, n)) < density)


def test_a_value_that_differs_from_the_index_fails_the_run(bench, tmp_path, capsys):
    out = tmp_path / "run.jsonl"
    assert main(["compare", "tiny", "--cold", "--shuffle", "1", "--out", str(out)]) == 1
    rows = record.load(out, "compare")[1]
    assert [row["repstab"].status for row in rows.values()] == ["proved", "wrong"]
    assert rows["right"]["repstab"].peak_bytes > 10**7
    capsys.readouterr()
    assert "WRONG: repstab on misprint" in bench("report", out)
    with pytest.raises(SystemExit, match="exists"):
        main(["compare", "tiny", "--out", str(out)])


def test_a_peers_outcomes_are_reused_only_under_the_same_settings(bench, tmp_path):
    peer, out = tmp_path / "peer", tmp_path / "run.jsonl"
    peer.write_text("#!/bin/sh\necho size = 2 colourings = 7 cpu = 4000\n")
    peer.chmod(0o755)
    words = ["compare", "right", "--cold", "--peer", f"BBMC={peer}"]
    assert main([*words, "--out", str(out)]) == 0
    peer.write_text("#!/bin/sh\nexit 1\n")
    assert last_cells(bench(*words, "--reuse", out))[5] == "4.00"
    with pytest.raises(SystemExit, match="was run with cap 60"):
        bench(*words, "--reuse", out, "--cap", "5")
    bench("report", out, "--plot", tmp_path / "run.svg")
    assert "BBMC" in (tmp_path / "run.svg").read_text()


def test_a_package_is_ended_at_the_cap_and_starts_again(session):
    outcome = session.run(OURS, gnp("clique", 1000, 0.9), cap=0.05)
    assert (outcome.status, outcome.seconds) == ("timeout", 0.05)
    assert session.prove(OURS, gnp("clique", 4, 1)).value == 4


def test_a_crash_of_a_package_ends_the_command_with_its_cause(session):
    with pytest.raises(SystemExit, match=r"ERROR: repstab .*no_such_option"):
        session.run(OURS, gnp("clique", 4, 1), no_such_option=1)


def test_limits_compares_sets_and_bounds_with_another_install(bench):
    printed = bench("limits", "right", "--limits", 60, "--peer", f"release={sys.executable}")
    assert last_cells(printed)[4:6] == ["2", "2"]
    assert "ahead on 0, level on 1, behind on 0" in printed
    assert "is 1.00 of that of release, and larger on 0 of 1" in printed
    assert [excess_ratio(own, 14, 10) for own in (10, 12, 18)] == [0.1, 0.5, 2]


def test_limits_weighs_the_sets_of_a_local_search(bench, tmp_path):
    peer = tmp_path / "peer"
    peer.write_text('#!/bin/sh\necho 1 > "$4"\necho bound 2.5\n')
    peer.chmod(0o755)
    words = "limits", "right", "--seeds", 3, "--peer", f"CHILS={peer}"
    printed = bench(*words, "--plot", tmp_path / "sets.svg")
    assert "ahead on 1" in printed
    assert "is 0.100 of that of CHILS, and larger on 0 of 1" in printed
    assert "CHILS" in (tmp_path / "sets.svg").read_text()
    peer.write_text('#!/bin/sh\necho 1 2 > "$4"\n')
    with pytest.raises(SystemExit, match="not a solution"):
        bench(*words)


def test_generated_graphs_need_no_index(bench, monkeypatch):
    monkeypatch.delenv("REPSTAB_INSTANCES")
    name, least, middle, most = last_cells(bench("shuffles", "matches-10%-4sigma", "--copies", 2))
    assert name == "matches-10%-4sigma"
    assert 0 < float(least) <= float(middle) <= float(most)


def test_generated_graphs_have_what_was_planted(session):
    rng = np.random.default_rng(0)
    assert session.prove(OURS, point_matches(rng, 40, 20, 8)).value == 20
    assert session.prove(OURS, tree(rng, "clique", 50)).value == 2
    grouped = packing(rng, 300)
    assert (
        session.prove(OURS, grouped).value
        == session.prove(OURS, replace(grouped, groups=None)).value
    )


def test_pieces_counts_cliques_as_igraph_does(bench):
    printed = bench("pieces", "--separate", 30, "--decompose", 30, "--list", 30)
    assert int(last_cells(printed)[1]) > 30


def test_engines_run_alone_beside_auto(bench):
    assert last_cells(bench("engines", "right"))[2] in engines.ALONE
    assert last_cells(bench("engines", "right", "--bounds"))[3] == "2"


def test_scaling_counts_only_long_runs(bench):
    assert "- 0 rows" in bench("scaling", "tiny", "--skip", "mis*", "--over", 1000)


def test_the_simulation_gains_from_workers_and_pays_for_each_task(session):
    graph = gnp("stable", 300, 0.35)
    free, dear = (simulate.replay(graph, 8, 100, simulate.Costs(cost, 0)) for cost in (0, 60))
    assert free.value == dear.value == session.prove(OURS, graph).value
    assert free.seconds - free.start < 100 * free.task_seconds / 1.5
    assert dear.seconds > 60 * dear.tasks


def test_packages_take_turns_at_the_small_call(bench):
    name, least, middle, ratio = last_cells(bench("small-call", "--peer", "NetworkX", "--turns", 2))
    assert name == "NetworkX"
    assert 0 < float(least) <= float(middle)
    assert float(ratio) > 0
