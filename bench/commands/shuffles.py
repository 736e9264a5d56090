"""Show how much the time to a proof depends on the numbering of the vertices."""

from __future__ import annotations

import argparse
from statistics import median

from bench import options
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import rounded


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    parser.add_argument("--copies", type=int, default=10, help="of each row (default: 10)")


def main(args: argparse.Namespace, session: Session) -> None:
    table, instances = options.table_of_rows(args, ["least", "median", "most"])
    for instance in instances:
        copies = map(instance.shuffled, range(args.copies))
        times = [session.prove(OURS, copy, method=args.method).seconds for copy in copies]
        table.add([instance.name, *map(rounded, (min(times), median(times), max(times)))])
