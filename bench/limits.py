"""Show the value and the bound that are reached within each of several time limits."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from statistics import geometric_mean

from bench import options
from bench.check import checked, require_sound
from bench.index import select
from bench.outcome import Outcome
from bench.packages import Package, ours
from bench.table import Table, exact, megabytes, rounded

# A solver that overruns its limit by this much is killed.
_OVERRUN_SECONDS = 30
# A gap that is closed counts as a tenth of the other, so that no one row decides the mean.
_LEAST_RATIO = 0.1


def gap_percent(outcome: Outcome) -> float | None:
    """How far the bound lies above the value, relative to the value."""
    if not outcome.value or outcome.bound is None or outcome.bound == float("inf"):
        return None
    return 100 * (outcome.bound - outcome.value) / outcome.value


def excess_ratio(own: float, other: float, best: float) -> float:
    """How far one bound lies above the best value, relative to another."""
    if other <= best:
        return 1 if own <= best else 1 / _LEAST_RATIO
    return max((own - best) / (other - best), _LEAST_RATIO)


def main(argv: Sequence[str] | None = None) -> None:
    """Make a fresh run for every row, limit and solver."""
    parser = argparse.ArgumentParser(prog="python -m bench.limits", description=__doc__)
    options.add_rows(parser)
    options.add_threads(parser)
    options.add_peers(parser, "HiGHS, CP-SAT, release")
    parser.add_argument(
        "--limits", nargs="+", type=options.positive, default=[1, 10], help="(default: 1 10)"
    )
    args = parser.parse_args(argv)
    if not all(
        isinstance(peer, Package) and (peer.is_mip or peer.name == "release") for peer in args.peers
    ):
        parser.error(
            "of the peers, only HiGHS, CP-SAT and the release give a bound at a time limit"
        )
    rows = select(args.rows)
    header = ["graph", "solver", "limit", "seconds", "value", "bound", "gap %", "best known", "MB"]
    table = Table(header, [row.name for row in rows])
    ratios: dict[tuple[str, float], list[float]] = {}
    for row in rows:
        instance = row.load()
        for limit in args.limits:
            runs = []
            for solver in (ours(args.method, args.threads), *args.peers):
                outcome = solver.run(instance, limit + _OVERRUN_SECONDS, 1, time_limit=limit)
                require_sound(checked(outcome, row.known))
                ended = outcome.status in ("proved", "open")
                took = f"{outcome.seconds:.2f}" if ended else outcome.status
                found = [exact(outcome.value), exact(outcome.bound), rounded(gap_percent(outcome))]
                known = exact(row.known.value if row.known else None)
                table.add(
                    [row.name, solver.name, f"{limit:g}", took, *found, known, megabytes(outcome)]
                )
                runs.append(outcome)
            best = max(row.known.value if row.known else 0, *(run.value or 0 for run in runs))
            for peer, run in zip(args.peers, runs[1:], strict=True):
                if run.bound is not None and runs[0].bound is not None:
                    ratio = excess_ratio(runs[0].bound, run.bound, best)
                    ratios.setdefault((peer.name, limit), []).append(ratio)
    for (name, limit), each in ratios.items():
        print(
            f"- At {limit:g} s the bound's excess over the best value is "
            f"{rounded(geometric_mean(each))} of that of {name}, and larger on "
            f"{sum(ratio > 1 for ratio in each)} of {len(each)} rows"
        )


if __name__ == "__main__":
    main()
