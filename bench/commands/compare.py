"""Run repstab beside its peers on rows of the index, and check every answer.

The exit code is 1 if anybody crashed or was wrong.
"""

from __future__ import annotations

import argparse
import math
from pathlib import Path

from bench import options, record
from bench.compare.contest import Comparison, Contest
from bench.compare.summary import failures, print_summary
from bench.compare.table import ComparisonTable
from bench.index import select
from bench.outcome import Outcome
from bench.session import DEFAULT_REPEATS, Session
from bench.solvers.packages import OURS

# An earlier run's outcomes can be reused only if it agrees in these.
_DECISIVE = "cap", "shuffle", "groups", "graph_seed", "no_race", "enough"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    options.add_threads(parser)
    options.add_peers(parser)
    options.add_cap(parser, 60)
    options.add_thresholds(parser)
    add = parser.add_argument
    add("--problem", choices=["stable", "clique"], help="only the index's rows of this problem")
    add("--cold", action="store_true", help="import CyLP only on demand, and on the clock")
    add("--repeats", type=int, default=DEFAULT_REPEATS, help="attempts at a short run")
    add("--no-race", action="store_true", help="give every peer the full cap")
    add(
        "--enough",
        type=options.positive,
        default=math.inf,
        metavar="RATIO",
        help="stop a peer at this many times repstab's time, and count that as its time",
    )
    add("--reuse", type=Path, metavar="FILE", help="take the peers' outcomes that this run has")


def _reusable(args: argparse.Namespace) -> dict[str, dict[str, Outcome]]:
    """The outcomes to take over from the run `--reuse`, by row and peer."""
    if args.reuse is None:
        return {}
    earlier, rows = record.load(args.reuse, "compare")
    for key in _DECISIVE:
        if earlier[key] != vars(args)[key]:
            raise SystemExit(
                f"{args.reuse} was run with {key} {earlier[key]}, not {vars(args)[key]}"
            )
    peers = {peer.name for peer in args.peers}
    if missing := set().union(*rows.values()) - peers - {OURS.name}:
        raise SystemExit(f"{args.reuse} also has {', '.join(sorted(missing))}: add with --peer")
    return {
        name: {
            peer: outcome for peer, outcome in row.items() if peer in peers and not outcome.failed
        }
        for name, row in rows.items()
    }


def main(args: argparse.Namespace, session: Session) -> int:
    rows = [row for row in select(args.rows, args.skip) if args.problem in (None, row.problem)]
    earlier = _reusable(args)
    own = {"method": args.method, "threads": args.threads, "cold": args.cold}
    contest = Contest(OURS, args.peers, args.cap, args.repeats, not args.no_race, args.enough, own)
    table = ComparisonTable([row.name for row in rows], [peer.name for peer in args.peers])
    done: list[Comparison] = []
    try:
        for row in rows:
            try:
                instance = options.load(row, args)
            except (OSError, ValueError) as error:
                done.append(Comparison(row.name, Outcome("error", note=str(error)), {}))
                session.record.add(row.name, OURS.name, done[-1].ours)
            else:
                done.append(
                    contest.run(session, instance, earlier.get(row.name, {}), row.best_peer)
                )
            table.add(done[-1])
    finally:
        print_summary(done, args.mean_over, args.worst_over)
        source = f"partly from {args.reuse.name}" if args.reuse else "run side by side"
        print(f"- Times are in seconds; peers {source}")
    return 1 if failures(done) else 0
