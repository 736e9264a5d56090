"""The harness's own logic, with shell scripts in the place of peer programs."""

import sys
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from bench import record
from bench.compare.contest import Comparison, Contest
from bench.compare.summary import print_summary, ratios
from bench.instance import Instance, Known
from bench.outcome import Outcome, checked, with_checked_set
from bench.session import fastest
from bench.solvers.child import run_child
from bench.solvers.cover import edge_clique_cover
from bench.solvers.peers import parse_peer
from bench.solvers.programs import ZERO_SECONDS

PATH = Instance("stable", 3, np.array([[0, 1], [1, 2]]), name="path", known=Known(2))


def script_peer(folder, name, body):
    path = folder / name
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return replace(parse_peer(f"bbmc={path}")[0], name=name)


def prints(value, milliseconds):
    return f"echo size = {value} colourings = 7 cpu = {milliseconds}"


def proved(seconds):
    return Outcome("proved", seconds, value=2)


@pytest.mark.parametrize(
    ("outcome", "known", "status"),
    [
        (Outcome("proved", value=5), Known(5), "proved"),
        (Outcome("proved", value=4), Known(5), "wrong"),
        (Outcome("proved", value=6), Known(5), "wrong"),
        (Outcome("proved", value=6), Known(5, is_optimum=False), "proved"),
        (Outcome("proved", value=2**60), Known(2**60 + 1), "wrong"),
        (Outcome("proved", value=1.2345674), Known(1.234567), "proved"),
        (Outcome("proved", value=1.2345), Known(1.234567), "wrong"),
        (Outcome("open", value=3, bound=5), Known(5), "open"),
        (Outcome("open", value=3, bound=4), Known(5, is_optimum=False), "wrong"),
    ],
)
def test_values_and_bounds_are_checked(outcome, known, status):
    assert checked(outcome, known).status == status


@pytest.mark.parametrize(
    ("vertices", "status"),
    [([0, 2], "proved"), ([0, 1], "wrong"), ([0, 0], "wrong"), ([0, 3], "wrong"), ([1], "wrong")],
)
def test_sets_are_checked(vertices, status):
    assert with_checked_set(proved(1), PATH, np.array(vertices)).status == status


def test_a_wrong_or_crashed_peer_is_never_the_best(session, tmp_path):
    bodies = {"liar": prints(3, 1), "broken": "echo no luck; exit 3", "sound": prints(2, 500)}
    peers = [script_peer(tmp_path, name, body) for name, body in bodies.items()]
    row = Contest(peers[-1], peers, cap=60).run(session, PATH, {}, first="quick")
    assert [peer.status for peer in row.peers.values()] == ["wrong", "error", "proved"]
    assert row.peers["broken"].note == "exit code 3: no luck"
    assert (row.best_peer, row.peer_seconds) == ("sound", 0.5)


@pytest.mark.parametrize(("race", "slow"), [(True, ("beaten", 3)), (False, ("proved", 9))])
def test_later_peers_are_capped_at_the_best_time(session, tmp_path, race, slow):
    peers = [
        script_peer(tmp_path, name, prints(2, t)) for name, t in (("slow", 9e3), ("quick", 3e3))
    ]
    row = Contest(peers[1], peers, cap=60, race=race).run(session, PATH, {}, first="quick")
    assert (row.peers["slow"].status, row.peers["slow"].seconds) == slow
    assert row.best_peer == "quick"


def test_a_peer_stopped_early_understates_the_ratio(session, tmp_path, capsys):
    us, peer = (script_peer(tmp_path, n, prints(2, t)) for n, t in (("us", 2e3), ("peer", 5e4)))
    row = Contest(us, [peer], cap=60, enough=10).run(session, PATH, {}, first="quick")
    assert (row.peers["peer"].status, row.ratio) == ("timeout", 10)
    print_summary([row], 0, 0)
    assert "repstab alone (0)" in capsys.readouterr().out


def test_a_program_that_never_ends_counts_as_the_cap(session, tmp_path):
    peer = script_peer(tmp_path, "endless", "trap '' ALRM; exec sleep 1000")
    outcome = session.run(peer, PATH, cap=0.05)
    assert (outcome.status, outcome.seconds) == ("timeout", 0.05)


def test_a_printed_zero_counts_as_the_floor(session, tmp_path):
    assert session.run(script_peer(tmp_path, "instant", prints(2, 0)), PATH).seconds == ZERO_SECONDS


@pytest.mark.parametrize(("times", "kept"), [([0.1, 0.02, 0.05], 0.02), ([5, 1, 1], 5)])
def test_only_short_runs_are_repeated(times, kept):
    assert fastest(map(proved, times).__next__, repeats=3).seconds == kept


def test_peak_memory_is_the_childs_own():
    ballast = np.ones(200_000_000, dtype=np.uint8)
    child = run_child([sys.executable, "-c", "b'x' * 50_000_000"], seconds=60)
    assert 50_000_000 < child.peak_bytes < ballast.nbytes / 2


ROWS = [
    Comparison("a", proved(1), {"p": proved(2), "q": Outcome("beaten", 2)}),
    Comparison("b", proved(7.5), {"p": Outcome("timeout", 60), "q": Outcome("unfit")}),
    Comparison("c", proved(0.04), {"p": proved(0.02), "q": proved(0.01)}),
    Comparison("d", Outcome("timeout", 60), {"p": proved(15), "q": Outcome("error", note="a\tb")}),
]


def test_summary(capsys):
    assert ratios(ROWS) == {"a": 2, "b": 8, "c": 0.25, "d": 0.25}
    print_summary(ROWS, mean_over=0.05, worst_over=0.2)
    text = capsys.readouterr().out
    assert f"Geometric mean of the ratio: {4 ** (1 / 3):.2f}, over 3 rows" in text
    assert "Worst ratio: 0.250 (d)" in text
    assert "repstab alone (1): b\n" in text
    assert "a peer but not by repstab (1): d\n" in text


def test_a_record_gives_back_its_rows(tmp_path):
    saved = record.Record(tmp_path / "run.jsonl", {"command": "compare", "cap": 60})
    written = {row.name: {"repstab": row.ours, **row.peers} for row in ROWS}
    for name, outcomes in written.items():
        for solver, outcome in outcomes.items():
            saved.add(name, solver, outcome)
    settings, rows = record.load(saved.path, "compare")
    assert (settings["cap"], rows) == (60, written)
    with pytest.raises(SystemExit, match="not of `check`"):
        record.load(saved.path, "check")


def test_shuffling_and_complementing_keep_the_solutions():
    rng = np.random.default_rng(0)
    graph = replace(
        Instance.from_matrix("stable", rng.random((8, 8)) < 0.4), weights=2 ** np.arange(8)
    )

    def solutions(instance):
        subsets = (np.array(subset) for k in range(1, 9) for subset in combinations(range(8), k))
        return {instance.weight_of(subset) for subset in subsets if instance.is_solution(subset)}

    shuffled = graph.shuffled(1)
    assert not np.array_equal(shuffled.edges, graph.edges)
    assert solutions(graph) == solutions(shuffled) == solutions(shuffled.posed_as("clique"))


def test_the_cover_has_exactly_the_edges():
    graph = Instance.from_matrix("stable", np.random.default_rng(0).random((30, 30)) < 0.5)
    cliques = edge_clique_cover(graph)
    covered = {pair for clique in cliques for pair in combinations(sorted(clique), 2)}
    assert covered == set(map(tuple, graph.edges.tolist()))
    assert len(cliques) < graph.m / 3
