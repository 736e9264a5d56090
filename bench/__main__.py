"""Run repstab beside its peers on rows of the index, and check every answer."""

from __future__ import annotations

import argparse
import math
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from bench import options, record
from bench.compare import Comparison, Contest
from bench.index import Row, select
from bench.outcome import DEFAULT_REPEATS, Outcome
from bench.packages import ours
from bench.summary import failures, print_summary
from bench.table import ComparisonTable


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    options.add_rows(parser)
    options.add_threads(parser)
    options.add_peers(parser)
    options.add_cap(parser, 60)
    options.add_thresholds(parser)
    add = parser.add_argument
    add("--problem", choices=["stable", "clique"], help="only the rows of this problem")
    add("--skip", nargs="+", default=[], metavar="ROWS", help="leave these rows out")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices, alike for everybody")
    add("--repeats", type=int, default=DEFAULT_REPEATS, help="attempts at a short run")
    add("--no-race", action="store_true", help="give every peer the full cap")
    add(
        "--enough",
        type=options.positive,
        default=math.inf,
        metavar="RATIO",
        help="stop a peer at this many times repstab's time, and count that as its time",
    )
    add("--reuse", type=Path, metavar="TSV", help="take the peers' outcomes that this run has")
    add("--out", type=Path, metavar="TSV", help="a new file for the run (default: in build/bench)")
    return parser


def _reusable(args: argparse.Namespace, settings: dict[str, str]) -> dict[str, dict[str, Outcome]]:
    """The outcomes to take over from the run `--reuse`, by row and peer."""
    if args.reuse is None:
        return {}
    earlier, rows = record.load(args.reuse)
    for key in ("cap", "shuffle", "race", "enough"):
        if earlier[key] != settings[key]:
            raise SystemExit(f"{args.reuse} was run with {key} {earlier[key]}, not {settings[key]}")
    missing = {peer for row in rows for peer in row.peers} - {peer.name for peer in args.peers}
    if missing:
        raise SystemExit(f"{args.reuse} also has {', '.join(sorted(missing))}: add with --peer")
    return {
        row.name: {peer: outcome for peer, outcome in row.peers.items() if not outcome.failed}
        for row in rows
    }


def _compare(
    contest: Contest, row: Row, shuffle: int | None, earlier: dict[str, Outcome]
) -> Comparison:
    try:
        instance = row.load(shuffle)
    except (OSError, ValueError) as error:
        return Comparison(row.name, Outcome("error", note=str(error)), {})
    return contest.run(row, instance, earlier)


def main(argv: Sequence[str] | None = None) -> int:
    """Exit with 1 if anybody crashed or was wrong, and with 130 if interrupted."""
    parser = _parser()
    args = parser.parse_args(argv)
    rows = select(args.rows, args.skip, args.problem)
    settings = {key: str(vars(args)[key]) for key in ("method", "threads", "shuffle", "repeats")}
    settings |= {
        "cap": f"{args.cap:g}",
        "race": str(not args.no_race),
        "enough": f"{args.enough:g}",
    }
    earlier = _reusable(args, settings)
    settings["peers"] = f"partly from {args.reuse.name}" if args.reuse else "run side by side"
    out = args.out or Path("build/bench", time.strftime("%Y%m%d-%H%M%S.tsv"))
    if out.exists():
        parser.error(f"{out} exists; give another --out")
    record.start(out, settings)
    contest = Contest(
        ours(args.method, args.threads),
        args.peers,
        args.cap,
        args.repeats,
        not args.no_race,
        args.enough,
    )
    table = ComparisonTable([row.name for row in rows], [peer.name for peer in args.peers])
    done: list[Comparison] = []
    try:
        for row in rows:
            done.append(_compare(contest, row, args.shuffle, earlier.get(row.name, {})))
            record.append(out, done[-1])
            table.add(done[-1])
    except KeyboardInterrupt:
        return 130
    finally:
        print_summary(done, args.mean_over, args.worst_over)
        print(f"- Times are in seconds; peers {settings['peers']}; saved in {out}")
    return 1 if failures(done) else 0


if __name__ == "__main__":
    sys.exit(main())
