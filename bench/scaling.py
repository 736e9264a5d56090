"""Measure how much faster several threads are than one."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from statistics import geometric_mean

from bench import options
from bench.check import checked, require_sound
from bench.index import select
from bench.packages import ours
from bench.table import Table, exact, rounded, seconds


def main(argv: Sequence[str] | None = None) -> None:
    """Print both times and node counts for each row, then the mean and the worst speed-up."""
    parser = argparse.ArgumentParser(prog="python -m bench.scaling", description=__doc__)
    options.add_rows(parser)
    options.add_cap(parser, 300)
    parser.add_argument("--threads", type=int, default=2, help="compared with 1 (default: 2)")
    parser.add_argument("--skip", nargs="+", default=[], metavar="ROWS", help="rows to leave out")
    parser.add_argument(
        "--over", type=float, default=2, help="count rows over this long on 1 thread (default: 2)"
    )
    parser.add_argument("--repeats", type=int, default=1, help="take the best of this many runs")
    args = parser.parse_args(argv)
    rows = select(args.rows, args.skip)
    header = ["graph", "1 thread", "nodes", f"{args.threads} threads", "nodes", "speed-up"]
    table = Table(header, [row.name for row in rows])
    counted = {}
    for row in rows:
        instance = row.load()
        attempts = [
            require_sound(checked(ours(args.method, threads).run(instance, args.cap), row.known))
            for threads in (1, args.threads) * args.repeats
        ]
        one, many = (min(attempts[first::2], key=lambda run: run.seconds) for first in (0, 1))
        speed_up = one.seconds / many.seconds if one.status == "proved" else None
        times = [seconds(one), exact(one.nodes), seconds(many), exact(many.nodes)]
        table.add([row.name, *times, rounded(speed_up)])
        if speed_up and one.seconds > args.over:
            counted[row.name] = speed_up
    print(f"\n- {len(counted)} rows are proved in over {args.over:g} s on one thread")
    if counted:
        worst = min(counted, key=counted.__getitem__)
        print(f"- Geometric mean of their speed-ups: {rounded(geometric_mean(counted.values()))}")
        print(f"- Worst speed-up: {rounded(counted[worst])} ({worst})")


if __name__ == "__main__":
    main()
