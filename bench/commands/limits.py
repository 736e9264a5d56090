"""Show the set and the bound that each solver holds at each of several time limits.

Every limit and seed has a run of its own, and the table shows the medians over the seeds.
"""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median_low

from bench import options
from bench.instance import Instance
from bench.limits import summary
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import OURS
from bench.solvers.peers import Solver
from bench.table import exact, megabytes, rounded, seconds

_OVERRUN_SECONDS = 120  # A solver that overruns its limit by this much is killed.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    options.add_threads(parser)
    options.add_peers(parser)
    add = parser.add_argument
    add("--limits", nargs="+", type=options.positive, default=[1, 10], help="(default: 1 10)")
    add("--seeds", type=int, default=1, help="runs for each median (default: 1)")
    add("--memory", action="store_true", help="give each run a new process, and show its peak")
    add("--plot", type=Path, metavar="FILE", help="value over time; needs matplotlib")


def _median(runs: Sequence[Outcome]) -> Outcome:
    """The run with the median set, and in it the median bound."""
    middle = sorted(runs, key=lambda run: run.value or 0)[(len(runs) - 1) // 2]
    bound = median_low(math.inf if run.bound is None else run.bound for run in runs)
    return replace(middle, bound=bound if bound < math.inf else None)


def _run(
    session: Session, solver: Solver, instance: Instance, limit: float, args: argparse.Namespace
) -> Outcome:
    told = {"time_limit": limit, "memory": args.memory}
    if solver is OURS:
        told |= {"method": args.method, "threads": args.threads}
    cap = limit + _OVERRUN_SECONDS
    return _median([session.run(solver, instance, cap, seed=k, **told) for k in range(args.seeds)])


def _cells(run: Outcome) -> list[str]:
    gap = 100 * (run.bound / run.value - 1) if run.value and run.bound else None
    return [seconds(run), exact(run.value), exact(run.bound), rounded(gap), megabytes(run)]


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["solver", "limit", "seconds", "value", "bound", "gap %", "MB", "best known"]
    table, instances = options.table_of_rows(args, header)
    solvers = [OURS, *args.peers]
    rows: summary.Rows = {}
    known = {}
    for instance in instances:
        name = instance.name
        if instance.known:
            known[name] = instance.known.value
        rows[name] = {limit: {} for limit in args.limits}
        for limit, runs in rows[name].items():
            for solver in solvers:
                run = runs[solver.name] = _run(session, solver, instance, limit, args)
                table.add([name, solver.name, f"{limit:g}", *_cells(run), exact(known.get(name))])
    print()
    for limit in args.limits:
        at_limit = {name: row[limit] for name, row in rows.items()}
        for line in (*summary.sets(at_limit), *summary.bounds(at_limit, known)):
            print(f"- At {limit:g} s {line}")
    if args.plot:
        from bench.limits.plot import plot

        plot(rows, [solver.name for solver in solvers], args.plot)
