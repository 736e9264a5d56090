"""The check's verdicts, on made-up runs, and its two modes from end to end."""

import os
import sys

import pytest

from bench.check import rows
from bench.check.trial import Trial, gap_ratios
from bench.commands import check
from bench.index import select
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import OURS

RELEASE = "--release", sys.executable
REAL_INDEX = os.environ.get("REPSTAB_INSTANCES")


def proof(seconds=1.0, nodes=5, **work):
    work = work or {"bitset": 10**9}
    return Outcome(
        "proved", seconds, 2, 2, nodes, lane_work=work, lane_seconds=dict.fromkeys(work, seconds)
    )


def stopped(value, bound):
    return Outcome("open", 1.0, value, bound)


@pytest.fixture
def play(monkeypatch):
    """Puts two functions in the place of the installs. Each gets the count of all runs so far."""

    def start(ours, release, kind="proof"):
        order = []

        def run(self, install, *_, **__):
            order.append(install is OURS)
            return (ours if install is OURS else release)(len(order))

        monkeypatch.setattr(Session, "run", run)
        monkeypatch.setattr(check, "trials", lambda: [Trial(kind, "tiny", "right")])
        return order

    return start


@pytest.mark.parametrize(("seconds", "code"), [(0.5, 0), (1.09, 0), (1.11, 1)])
def test_a_suite_fails_if_it_is_over_a_tenth_worse(bench, play, seconds, code):
    play(lambda _: proof(seconds), lambda _: proof(1))
    assert f"- {seconds:.2f}: right (tiny)" in bench("check", *RELEASE, code=code)


def test_neither_drift_nor_a_hiccup_fails_a_suite(bench, play):
    def machine(runs):
        return proof(0.1 * 1.2**runs * (10 if runs == 4 else 1))

    order = play(machine, machine)
    assert "Passed" in bench("check", *RELEASE)
    assert order[:4] == [True, False, False, True]


def test_a_proof_that_is_lost_fails_its_suite(bench, play):
    play(lambda _: Outcome("timeout", 20), lambda _: proof(3))
    assert "FAILED, as over 10% worse: tiny" in bench("check", *RELEASE, code=1)


@pytest.mark.parametrize(
    ("ours", "verdict"),
    [(stopped(88, 100), "tiny: sets"), (stopped(90, 102), "tiny: bounds")],
)
def test_sets_and_bounds_of_stopped_runs_are_judged_apart(bench, play, ours, verdict):
    play(lambda _: ours, lambda _: stopped(90, 100), kind="stopped")
    assert f"worse: {verdict} (" in bench("check", *RELEASE, code=1)


def test_one_stopped_run_counts_for_a_factor_of_two_at_most():
    assert gap_ratios((stopped(100, 900), stopped(90, 100))) == (0.5, 2)
    assert gap_ratios((stopped(9, 10), stopped(10, 10))) == (2, 1)


@pytest.mark.parametrize(
    ("ours", "code", "line"),
    [
        (proof(9, bitset=7, dual=3), 0, "identical on 1 of 1"),
        (proof(bitset=7, dual=4), 1, "right differs in dual"),
        (proof(bitset=3, dual=7), 1, "right differs in bitset, dual"),
        (proof(nodes=6, bitset=7, dual=3), 1, "right differs in its nodes"),
    ],
)
def test_counts_ignore_time_and_name_what_differs(bench, play, ours, code, line):
    play(lambda _: ours, lambda _: proof(bitset=7, dual=3))
    assert line in bench("check", "--counts", *RELEASE, code=code)


def test_the_pace_of_a_lane_is_in_nanoseconds_per_unit_of_work(bench, play):
    play(lambda _: proof(3), lambda _: proof(2))
    [line] = [
        line for line in bench("check", "--counts", *RELEASE).splitlines() if "bitset" in line
    ]
    assert line.replace("|", " ").split()[:3] == ["bitset", "3.00", "2.00"]


def test_two_real_installs_count_alike_and_a_wrong_answer_ends_the_check(bench, monkeypatch):
    trials = [Trial("proof", "tiny", row) for row in ("attachment", "misprint")]
    monkeypatch.setattr(check, "trials", lambda: trials)
    assert "identical on 1 of 1" in bench("check", "attachment", "--counts", *RELEASE)
    assert trials[0].turns[0][0].work > 0
    with pytest.raises(SystemExit, match="WRONG: repstab on misprint"):
        bench("check", "misprint", *RELEASE)


def test_without_a_release_the_check_says_how_to_install_it(bench, monkeypatch):
    monkeypatch.delenv("REPSTAB_RELEASE", raising=False)
    with pytest.raises(SystemExit, match="git worktree add"):
        bench("check")


@pytest.mark.skipif(not REAL_INDEX, reason="needs REPSTAB_INSTANCES")
def test_each_row_is_in_the_suite_that_it_stands_for(monkeypatch):
    monkeypatch.setenv("REPSTAB_INSTANCES", REAL_INDEX)
    for trial in rows.trials():
        if trial.kind != "small":
            [row] = select([trial.row])
            assert trial.kind != "proof" or trial.suite in row.suites, trial.label
