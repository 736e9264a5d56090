"""Regenerate the paper's Tables 1, 2 and 3 as Markdown. The paper's figures are in brackets."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from fnmatch import fnmatchcase
from statistics import fmean, geometric_mean

from bench import options
from bench.paper.graphs import PaperRow, density, paper_rows
from bench.paper.runs import Run, ordering_properties, run
from bench.session import Session
from bench.table import Table, rounded

DENSE = 0.295  # The paper's "at least 30%", with room for a random graph's spread.
LONG_RUN_SECONDS = 2


def _number(figure: float | None) -> str:
    return "-" if figure is None else f"{round(figure, 3):.10g}"


def _time(result: Run, cap: float) -> str:
    return rounded(result.seconds) if result.proved else f">{cap:g}"


def _beside(row: PaperRow, **ours: str) -> list[str]:
    return [f"{text} ({row.figures[column]})" for column, text in ours.items()]


def _density(row: PaperRow) -> float:
    return fmean(map(density, row.matrices))


def _start(title: str, header: Sequence[str], rows: Sequence[PaperRow]) -> Table:
    print(f"\n### {title}\n")
    return Table(["graph", *header], [row.name for row in rows])


def _table_1(rows: Sequence[PaperRow]) -> None:
    header = ["n", "density", "open subproblems", "largest density", "mean density", "greedy set"]
    table = _start("Table 1: the decomposition", header, rows)
    for row in rows:
        valid, largest, mean, greedy = map(_number, ordering_properties(row))
        cells = _beside(row, valid=valid, max_density=largest, mean_density=mean, greedy=greedy)
        table.add([row.name, str(len(row.matrices[0])), f"{_density(row):.3f}", *cells])


def _table_2(session: Session, rows: Sequence[PaperRow], cap: float) -> dict[str, Run]:
    header = ["alpha", "stab: nodes", "stab: seconds", "first lambda"]
    table = _start(
        "Table 2: one thread", [*header, "lagrangian: nodes", "lagrangian: seconds"], rows
    )
    whole, divided = {}, {}
    for row in rows:
        stab = whole[row.name] = run(session, row, "stab", 1, cap)
        ours = divided[row.name] = run(session, row, "lagrangian", 1, cap)
        best = stab if stab.proved else ours
        alpha = _number(best.value) if best.proved else f"[{best.value:g}, {best.bound:g}]"
        cells = _beside(
            row,
            stab_nodes=">" * (not stab.proved) + _number(stab.nodes),
            stab_seconds=_time(stab, cap),
            first_lambda=_number(ours.first_lambda),
            nodes=">" * (not ours.proved) + _number(ours.nodes),
            seconds=_time(ours, cap),
        )
        table.add([row.name, alpha, *cells])
    print()
    _summarise_nodes(rows, divided)
    _summarise_claim(rows, whole, divided)
    return divided


def _summarise_nodes(rows: Sequence[PaperRow], divided: dict[str, Run]) -> None:
    finished = [row for row in rows if row.paper_finished and not row.is_random]
    proved = [row for row in finished if divided[row.name].proved]
    print(
        f"- `lagrangian` proves {len(proved)} of {len(finished)} DIMACS graphs that the paper did."
    )
    ratios = [
        max(divided[row.name].nodes, 1) / float(row.figures["nodes"])
        for row in proved
        if row.figures["nodes"] != "-"
    ]
    if ratios:
        print(
            f"- Its nodes are {geometric_mean(ratios):.3f} of the paper's (geometric mean over "
            f"{len(ratios)} proved rows, no nodes counted as one)."
        )


def _summarise_claim(
    rows: Sequence[PaperRow], whole: dict[str, Run], divided: dict[str, Run]
) -> None:
    for label, dense in (("30% and more", True), ("under 30%", False)):
        ratios = [
            whole[row.name].seconds / divided[row.name].seconds
            for row in rows
            if (_density(row) >= DENSE) == dense
            and (whole[row.name].proved or divided[row.name].proved)
        ]
        if ratios:
            print(
                f"- Density {label}: `lagrangian` is faster than `stab` on "
                f"{sum(ratio > 1 for ratio in ratios)} of {len(ratios)} rows that either proves; "
                f"its speed is {geometric_mean(ratios):.2f} times `stab`'s (a time-out counted "
                "as the cap)."
            )


def _table_3(
    session: Session, rows: Sequence[PaperRow], alone: dict[str, Run], threads: int, cap: float
) -> None:
    title = f"Table 3: `lagrangian` on {threads} threads (the paper: on 4)"
    table = _start(title, ["nodes", "seconds", "work (nodes ratio)", "speed-up"], rows)
    long_runs = []
    for row in rows:
        one = alone[row.name]
        if not one.proved or one.nodes == 0:
            continue
        many = run(session, row, "lagrangian", threads, cap)
        work, speedup = f"{many.nodes / one.nodes:.2f}", one.seconds / many.seconds
        cells = _beside(row, work_4=work, speedup_4=f"{speedup:.2f}" if many.proved else "time-out")
        table.add([row.name, _number(one.nodes), rounded(one.seconds), *cells])
        if one.seconds > LONG_RUN_SECONDS:
            long_runs.append(speedup)
    if long_runs:
        print(
            f"\n- Over the {len(long_runs)} runs longer than {LONG_RUN_SECONDS} s the speed-up is "
            f"{geometric_mean(long_runs):.2f} by geometric mean, and at least {min(long_runs):.2f}."
        )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("rows", nargs="*", default=["*"], metavar="ROWS", help="names or wildcards (default: all)")
    add("--skip", nargs="+", default=[], metavar="ROWS", help="leave these rows out")
    add("--threads", type=int, default=2, help="the threads of Table 3 (default: 2)")
    options.add_cap(parser, 60)


def main(args: argparse.Namespace, session: Session) -> None:
    rows = [
        row
        for row in paper_rows()
        if any(fnmatchcase(row.name, pattern) for pattern in args.rows)
        and not any(fnmatchcase(row.name, pattern) for pattern in args.skip)
    ]
    if not rows:
        raise SystemExit("no row of the paper matches")
    _table_1(rows)
    alone = _table_2(session, rows, args.cap)
    _table_3(session, rows, alone, args.threads, args.cap)
