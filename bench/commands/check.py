"""Compare this install with the release on rows of every suite. A ratio above 1 is a loss.

The exit code is 1 if a suite is over 10% worse, or if an answer is wrong.
"""

from __future__ import annotations

import argparse
import os
import time
from fnmatch import fnmatchcase

from bench.check import summary
from bench.check.rows import trials
from bench.check.trial import KINDS, Installs, Trial
from bench.session import Session
from bench.solvers.packages import OURS
from bench.solvers.peers import parse_peer
from bench.table import Table

RELEASE = "3201b8b"

# Noise alone can make a suite look 5% worse. Such a suite gets more turns, while there is time.
_SUSPECT = 1.05
_FURTHER_VISITS = 2
_LAST_VISIT_SECONDS = 540


_HOW_TO_INSTALL = f"""\
The check needs the release in an environment of its own. In a clone:

    git worktree add --detach build/release {RELEASE}
    python -m venv build/release/.venv
    build/release/.venv/bin/pip install build/release/
    export REPSTAB_RELEASE=$PWD/build/release/.venv/bin/python

Or name the interpreter of any other install with --release."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _HOW_TO_INSTALL
    add = parser.add_argument
    add("rows", nargs="*", default=["*"], metavar="ROWS", help="suites, row names or wildcards")
    add("--kinds", nargs="+", choices=KINDS, default=KINDS, help="only these kinds of run")
    add(
        "--release",
        type=lambda python: parse_peer(f"release={python}")[0],
        default=os.environ.get("REPSTAB_RELEASE") or None,
        metavar="PYTHON",
        help="the interpreter of the release's environment (default: $REPSTAB_RELEASE)",
    )
    add(
        "--counts",
        action="store_true",
        help="run each one-thread proof once, and fail only if its work or nodes differ",
    )


def _chosen(args: argparse.Namespace) -> list[Trial]:
    def matches(trial: Trial, pattern: str) -> bool:
        return pattern == trial.suite or fnmatchcase(trial.row, pattern)

    kinds = ["proof"] if args.counts else args.kinds
    candidates = [trial for trial in trials() if trial.kind in kinds]
    for pattern in args.rows:
        if not any(matches(trial, pattern) for trial in candidates):
            raise SystemExit(f"no suite or row of the check matches {pattern!r}")
    return [trial for trial in candidates if any(matches(trial, each) for each in args.rows)]


def _compare_counts(proofs: list[Trial], session: Session, installs: Installs) -> bool:
    table = Table(summary.ROW_HEADER, [trial.label for trial in proofs], width=11)
    for trial in proofs:
        trial.count(session, installs)
        table.add(summary.row_cells(trial))
    summary.print_lanes(proofs)
    summary.print_counts(proofs)
    return all(trial.has_same_counts() for trial in proofs)


def _compare_times(chosen: list[Trial], session: Session, installs: Installs) -> bool:
    start = time.monotonic()
    table = Table(summary.ROW_HEADER, [trial.label for trial in chosen], width=11)
    for trial in chosen:
        trial.visit(session, installs)
        table.add(summary.row_cells(trial))
    for _ in range(_FURTHER_VISITS):
        suspects = set(summary.suites_over(chosen, _SUSPECT))
        for trial in chosen:
            if suspects & trial.ratios().keys() and time.monotonic() - start < _LAST_VISIT_SECONDS:
                trial.visit(session, installs)
                table.add(summary.row_cells(trial))
    if one_thread := [trial for trial in chosen if trial.kind in ("proof", "stopped")]:
        summary.print_lanes(one_thread)
    if proofs := [trial for trial in chosen if trial.kind == "proof"]:
        summary.print_counts(proofs)
        summary.print_load(proofs)
    summary.print_suites(chosen)
    worse = summary.suites_over(chosen, summary.WORST_ALLOWED)
    verdict = f"FAILED, as over 10% worse: {', '.join(worse)}" if worse else "Passed"
    print(f"\n{verdict} ({time.monotonic() - start:.0f} s)")
    return not worse


def main(args: argparse.Namespace, session: Session) -> int:
    if args.release is None:
        raise SystemExit(_HOW_TO_INSTALL)
    compare = _compare_counts if args.counts else _compare_times
    return 0 if compare(_chosen(args), session, (OURS, args.release)) else 1
