"""Show the value and the bound that are reached within each of several time limits."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

from bench import options
from bench.check import checked, require_sound
from bench.index import select
from bench.outcome import Outcome
from bench.packages import Package, ours
from bench.table import Table, exact, rounded

# A solver that overruns its limit by this much is killed.
_OVERRUN_SECONDS = 30


def gap_percent(outcome: Outcome) -> float | None:
    """How far the bound lies above the value, relative to the value."""
    if not outcome.value or outcome.bound is None or outcome.bound == float("inf"):
        return None
    return 100 * (outcome.bound - outcome.value) / outcome.value


def main(argv: Sequence[str] | None = None) -> None:
    """Make a fresh run for every row, limit and solver."""
    parser = argparse.ArgumentParser(prog="python -m bench.limits", description=__doc__)
    options.add_rows(parser)
    options.add_threads(parser)
    options.add_peers(parser, "HiGHS, CP-SAT")
    parser.add_argument(
        "--limits", nargs="+", type=options.positive, default=[1, 10], help="(default: 1 10)"
    )
    args = parser.parse_args(argv)
    if not all(isinstance(peer, Package) and peer.is_mip for peer in args.peers):
        parser.error("of the peers, only HiGHS and CP-SAT give a bound at a time limit")
    rows = select(args.rows)
    header = ["graph", "solver", "limit", "seconds", "value", "bound", "gap %", "best known"]
    table = Table(header, [row.name for row in rows])
    for row in rows:
        instance = row.load()
        for limit in args.limits:
            for solver in (ours(args.method, args.threads), *args.peers):
                outcome = solver.run(instance, limit + _OVERRUN_SECONDS, 1, time_limit=limit)
                require_sound(checked(outcome, row.known))
                ended = outcome.status in ("proved", "open")
                took = f"{outcome.seconds:.2f}" if ended else outcome.status
                found = [exact(outcome.value), exact(outcome.bound), rounded(gap_percent(outcome))]
                known = exact(row.known.value if row.known else None)
                table.add([row.name, solver.name, f"{limit:g}", took, *found, known])


if __name__ == "__main__":
    main()
