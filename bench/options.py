"""Command-line options that several commands share."""

from __future__ import annotations

import argparse

from bench.peers import PEER_NAMES, parse_peer


def positive(text: str) -> float:
    """A number of seconds; zero would switch a timer off."""
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return float(text)


def add_rows(parser: argparse.ArgumentParser) -> None:
    """Which rows of the index to run, and by which method."""
    parser.add_argument("rows", nargs="+", metavar="ROWS", help="suites, row names or wildcards")
    parser.add_argument("--method", default="auto", help="repstab's method (default: auto)")


def add_cap(parser: argparse.ArgumentParser, default: float) -> None:
    """How long one search may take."""
    parser.add_argument(
        "--cap", type=positive, default=default, help=f"seconds per search (default: {default})"
    )


def add_threads(parser: argparse.ArgumentParser) -> None:
    """How many threads repstab gets."""
    parser.add_argument("--threads", type=int, default=1, help="repstab's threads (default: 1)")


def add_peers(parser: argparse.ArgumentParser, names: str = PEER_NAMES) -> None:
    """Who runs beside repstab."""
    parser.add_argument(
        "--peer",
        dest="peers",
        action="extend",
        type=parse_peer,
        default=[],
        metavar="NAME[=PATH]",
        help=f"a peer, with its executable or its environment's interpreter: {names}",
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
