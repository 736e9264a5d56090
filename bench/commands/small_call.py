"""Time one call of `max_clique` on a 50-vertex matrix of density 0.5, beside other packages.

They take turns of a few milliseconds, so that all meet the machine at the same speed. A peer starts
from its own type of graph. Its ratio is the median, over the turns, of its time over repstab's.
"""

from __future__ import annotations

import argparse
from statistics import median

from bench import options, small_call
from bench.session import Session
from bench.solvers.packages import OURS, Package
from bench.table import Table, rounded


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_peers(parser)
    parser.add_argument("--turns", type=int, default=200, help="(default: 200)")


def main(args: argparse.Namespace, session: Session) -> None:
    packages = [OURS, *args.peers]
    if not all(isinstance(package, Package) for package in packages):
        raise SystemExit("the peers of the small call must be Python packages")
    turns = [[small_call.turn(session, each) for each in packages] for _ in range(args.turns)]
    if len({run.value for turn in turns for run in turn}) > 1:
        raise SystemExit("WRONG: the solvers disagree on an optimum")
    table = Table(["solver", "least µs", "median µs", "ratio"], [each.name for each in packages])
    for k, package in enumerate(packages):
        times = [1e6 * turn[k].seconds for turn in turns]
        ratio = median(turn[k].seconds / turn[0].seconds for turn in turns)
        table.add([package.name, *map(rounded, (min(times), median(times), ratio))])
