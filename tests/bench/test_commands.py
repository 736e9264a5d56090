"""The commands from end to end, on an index and graphs that the tests write."""

import sys

import numpy as np
import pytest

from bench import (
    engines,
    generate,
    growth,
    limits,
    packing,
    pieces,
    point_cloud,
    record,
    report,
    scaling,
    sets,
    shuffles,
    simulate,
    small_call_turns,
)
from bench.__main__ import main
from bench.instance import Instance
from bench.packages import ours


@pytest.fixture(autouse=True)
def index(tmp_path, monkeypatch):
    edges = "".join(f"e {v} {v % 5 + 1}\n" for v in range(1, 6))
    (tmp_path / "c5.clq").write_text(f"p edge 5 5\n{edges}")
    (tmp_path / "index.tsv").write_text(
        "name\tfile\tproblem\tn\tm\toptimum\tknown\tsuites\tbest_peer\n"
        "right\tc5.clq\tstable\t5\t5\t2\tpublished\ttiny\t\n"
        "misprint\tc5.clq\tclique\t5\t5\t3\tpublished\ttiny\t\n"
    )
    monkeypatch.setenv("REPSTAB_INSTANCES", str(tmp_path))


def last_cells(capsys):
    rows = [line for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
    return [cell.strip() for cell in rows[-1].strip("|").split("|")]


def test_a_value_that_differs_from_the_index_fails_the_run(tmp_path, capsys):
    out = tmp_path / "run.tsv"
    assert main(["tiny", "--shuffle", "1", "--out", str(out)]) == 1
    assert [row.ours.status for row in record.load(out)[1]] == ["proved", "wrong"]
    capsys.readouterr()
    report.main([str(out)])
    assert "WRONG: repstab on misprint" in capsys.readouterr().out


def test_a_package_is_ended_at_the_cap():
    hopeless = Instance.from_matrix("clique", np.random.default_rng(0).random((1000, 1000)) < 0.9)
    outcome = ours(warm_lp=False).run(hopeless, cap=0.05)
    assert (outcome.status, outcome.seconds) == ("timeout", 0.05)


def test_limits_shows_value_and_bound(capsys):
    limits.main(["right", "--limits", "60"])
    assert last_cells(capsys)[4:6] == ["2", "2"]


def test_limits_compares_bounds_with_another_install(capsys):
    limits.main(["right", "--limits", "60", "--peer", f"release={sys.executable}"])
    assert "is 1.00 of that of release, and larger on 0 of 1" in capsys.readouterr().out
    assert [limits.excess_ratio(own, 14, 10) for own in (10, 12, 18)] == [0.1, 0.5, 2]


def test_generated_graphs_serve_the_other_commands(tmp_path, monkeypatch, capsys):
    generate.main([str(tmp_path / "new"), "provable"])
    monkeypatch.setenv("REPSTAB_INSTANCES", str(tmp_path / "new"))
    shuffles.main(["attachment", "--copies", "2"])
    name, least, middle, most = last_cells(capsys)
    assert name == "attachment"
    assert 0 < float(least) <= float(middle) <= float(most)


def test_pieces_counts_cliques_as_igraph_does(capsys):
    pieces.main(["--separate", "30", "--decompose", "30", "--list", "30"])
    assert int(last_cells(capsys)[1]) > 30


def test_packing_shows_a_generated_packing(capsys):
    packing.main(["--items", "300", "--limit", "0.2"])
    value, bound = map(int, last_cells(capsys)[3:5])
    assert 0 < value <= bound


def test_engines_run_alone_beside_auto(capsys):
    engines.main(["right"])
    assert last_cells(capsys)[2] in engines.ALONE
    engines.main(["right", "--bounds"])
    assert last_cells(capsys)[3] == "2"


@pytest.mark.parametrize(("written", "verdict"), [("1", "ahead on 1"), ("1 3", "level on 1")])
def test_sets_are_weighed_beside_a_peers(written, verdict, tmp_path, capsys):
    peer = tmp_path / "peer"
    peer.write_text(f'#!/bin/sh\necho {written} > "$4"\necho bound 2.5\n')
    peer.chmod(0o755)
    sets.main(["right", "--peer", f"CHILS={peer}", "--plot", str(tmp_path / "sets.png")])
    shown = capsys.readouterr().out
    assert verdict in shown
    assert "Of 1 bounds, looser than a peer's: none" in shown
    assert (tmp_path / "sets.png").stat().st_size > 0
    peer.write_text('#!/bin/sh\necho 1 2 > "$4"\n')
    with pytest.raises(SystemExit, match="not a solution"):
        sets.main(["right", "--peer", f"CHILS={peer}"])


def test_scaling_counts_only_long_runs(capsys):
    scaling.main(["tiny", "--skip", "mis*", "--over", "1000"])
    assert "- 0 rows" in capsys.readouterr().out


def test_the_simulation_gains_from_workers_and_pays_for_each_task():
    matrix = np.random.default_rng(0).random((300, 300)) < 0.35
    graph = Instance.from_matrix("stable", matrix)
    free, dear = (simulate.replay(graph, 8, 100, simulate.Costs(cost, 0)) for cost in (0, 60))
    assert free.value == dear.value == ours().run(graph, 60, 1).value
    assert free.seconds - free.start < 100 * free.task_seconds / 1.5
    assert dear.seconds > 60 * dear.tasks


def test_two_installs_take_turns_at_the_small_call(capsys):
    small_call_turns.main([sys.executable, "--turns", "2"])
    rows = [line.split("|") for line in capsys.readouterr().out.splitlines()[2:]]
    assert [row[1].strip() for row in rows] == ["this", "other"]
    assert all(0 < float(row[2]) <= float(row[3]) for row in rows)


def test_growth_finds_an_edge_in_a_tree(capsys):
    growth.main(["--sizes", "50"])
    assert last_cells(capsys)[:5] == ["tree", "clique", "50", "49", "2"]


def test_point_cloud_finds_the_inliers(capsys):
    point_cloud.main(["--matches", "40", "--inliers", "50", "--tolerances", "8"])
    assert last_cells(capsys)[4] == "20"
