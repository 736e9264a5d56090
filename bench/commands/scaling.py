"""Measure how much faster several threads are than one."""

from __future__ import annotations

import argparse
from statistics import geometric_mean

from bench import options
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import exact, rounded, seconds


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    options.add_cap(parser, 300)
    parser.add_argument("--threads", type=int, default=2, help="compared with 1 (default: 2)")
    parser.add_argument(
        "--over", type=float, default=2, help="count rows over this long on 1 thread (default: 2)"
    )
    parser.add_argument("--repeats", type=int, default=1, help="take the best of this many runs")


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["1 thread", "nodes", f"{args.threads} threads", "nodes", "speed-up"]
    table, instances = options.table_of_rows(args, header)
    counted = {}
    for instance in instances:
        attempts = [
            session.run(OURS, instance, args.cap, method=args.method, threads=threads)
            for threads in (1, args.threads) * args.repeats
        ]
        one, many = (min(attempts[first::2], key=lambda run: run.seconds) for first in (0, 1))
        speed_up = one.seconds / many.seconds if one.status == "proved" else None
        times = [seconds(one), exact(one.nodes), seconds(many), exact(many.nodes)]
        table.add([instance.name, *times, rounded(speed_up)])
        if speed_up and one.seconds > args.over:
            counted[instance.name] = speed_up
    print(f"\n- {len(counted)} rows are proved in over {args.over:g} s on one thread")
    if counted:
        worst = min(counted, key=counted.__getitem__)
        print(f"- Geometric mean of their speed-ups: {rounded(geometric_mean(counted.values()))}")
        print(f"- Worst speed-up: {rounded(counted[worst])} ({worst})")
