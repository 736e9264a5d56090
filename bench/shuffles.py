"""Show how much the time to a proof depends on the numbering of the vertices."""

from __future__ import annotations

import argparse
import time
from collections.abc import Sequence
from statistics import median

from bench import options
from bench.adapters import load_lp_solver
from bench.index import select
from bench.inline import graph_of, prove
from bench.table import Table, rounded


def main(argv: Sequence[str] | None = None) -> None:
    """Prove shuffled copies of each row on one thread."""
    parser = argparse.ArgumentParser(prog="python -m bench.shuffles", description=__doc__)
    options.add_rows(parser)
    parser.add_argument("--copies", type=int, default=10, help="of each row (default: 10)")
    args = parser.parse_args(argv)
    rows = select(args.rows)
    load_lp_solver()
    table = Table(["graph", "least", "median", "most"], [row.name for row in rows])
    for row in rows:
        instance, times = row.load(), []
        for seed in range(args.copies):
            graph = graph_of(instance.shuffled(seed))
            start = time.perf_counter()
            prove(row, graph, method=args.method, threads=1)
            times.append(time.perf_counter() - start)
        table.add([row.name, *map(rounded, (min(times), median(times), max(times)))])


if __name__ == "__main__":
    main()
