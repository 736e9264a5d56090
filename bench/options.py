"""Command-line options that several commands share."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence

from bench.index import Row, select
from bench.instance import Instance
from bench.solvers.peers import PEER_NAMES, parse_peer
from bench.table import Table


def positive(text: str) -> float:
    """A number of seconds; zero would switch a timer off."""
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return float(text)


def add_rows(parser: argparse.ArgumentParser) -> None:
    """Which graphs to run, and in what form."""
    add = parser.add_argument
    add("rows", nargs="+", metavar="ROWS", help="suites, row names or wildcards")
    add("--skip", nargs="+", default=[], metavar="ROWS", help="leave these rows out")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices, alike for everybody")
    add("--groups", action="store_true", help="give everybody the groups of a set packing")
    add("--graph-seed", type=int, default=0, metavar="SEED", help="of the generated graphs")


def load(row: Row, args: argparse.Namespace) -> Instance:
    """The row's graph, in the form that the options of `add_rows` ask for."""
    return row.load(args.shuffle, args.groups, args.graph_seed)


def table_of_rows(
    args: argparse.Namespace, header: Sequence[str]
) -> tuple[Table, Iterator[Instance]]:
    """Start a table for the chosen rows. Each graph is loaded when the iterator reaches it."""
    rows = select(args.rows, args.skip)
    table = Table(["graph", *header], [row.name for row in rows])
    return table, (load(row, args) for row in rows)


def add_method(parser: argparse.ArgumentParser) -> None:
    """Which of its methods repstab uses."""
    parser.add_argument("--method", default="auto", help="repstab's method (default: auto)")


def add_cap(parser: argparse.ArgumentParser, default: float) -> None:
    """How long one search may take."""
    parser.add_argument(
        "--cap", type=positive, default=default, help=f"seconds per search (default: {default})"
    )


def add_threads(parser: argparse.ArgumentParser) -> None:
    """How many threads repstab gets."""
    parser.add_argument("--threads", type=int, default=1, help="repstab's threads (default: 1)")


def add_peers(parser: argparse.ArgumentParser) -> None:
    """Who runs beside repstab."""
    parser.add_argument(
        "--peer",
        dest="peers",
        action="extend",
        type=parse_peer,
        default=[],
        metavar="NAME[=PATH]",
        help=f"a peer, with its executable or its environment's interpreter: {PEER_NAMES}",
    )


def add_thresholds(parser: argparse.ArgumentParser) -> None:
    """Which rows count in the summary."""
    for option, figure in (("--mean-over", "mean"), ("--worst-over", "worst ratio")):
        parser.add_argument(
            option,
            type=float,
            default=0.0,
            metavar="SECONDS",
            help=f"take the {figure} over the rows where the best peer needs longer than this",
        )
