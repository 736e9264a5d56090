"""Measure repstab. docs/measuring.md has the method."""

from __future__ import annotations

import argparse
import os
import sys
import time
from collections.abc import Sequence
from contextlib import closing
from importlib import import_module
from pathlib import Path
from types import ModuleType

from bench.record import Record
from bench.session import Session

# Each is a module of bench/commands. Only the chosen one is imported, as some need more packages.
COMMANDS = {
    "check": "this install beside the release, in a few minutes",
    "compare": "times to the proof, beside peers",
    "report": "saved comparisons, as one table and a plot",
    "colouring": "colours and bounds, beside DSATUR, gcol and CaDiCaL",
    "limits": "sets and bounds at time limits, beside peers",
    "engines": "auto beside each of its engines alone",
    "scaling": "one thread against several",
    "shuffles": "times over renumbered copies of a graph",
    "small-call": "one call on a 50-vertex matrix",
    "pieces": "separate, decompose and maximal_sets",
    "groups": "graphs of groups too large to expand, beside peers",
    "points": "Graph.from_points beside SciPy, scikit-learn and RDKit",
    "best-sets": "best_sets beside Lawler's method over solve",
    "cliffs": "every public function on easy graphs of two sizes",
    "paper": "the paper's three tables",
    "cluster": "one thread against a Dask cluster on loopback",
    "simulate": "the speed-up on many simulated workers",
    "kills": "the work that a checkpointed search loses when it is killed",
}


def parse(words: Sequence[str]) -> tuple[ModuleType, argparse.Namespace]:
    """The module of the subcommand that the first word names, and its arguments."""
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        own = commands.add_parser(
            name, help=summary, formatter_class=argparse.RawDescriptionHelpFormatter
        )
        if name in words[:1]:
            command = import_module(f"bench.commands.{name.replace('-', '_')}")
            own.description = command.__doc__
            command.add_arguments(own)
            own.add_argument("--out", type=Path, help="a new file (default: in build/bench)")
    args = parser.parse_args(words)
    return command, args


def main(words: Sequence[str]) -> int:
    """Run a subcommand, and return the exit code."""
    command, args = parse(words)
    stamp = f"{args.command}-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}"
    out = args.out or Path("build/bench", f"{stamp}.jsonl")
    if out.exists():
        raise SystemExit(f"{out} exists; give another --out")
    try:
        with closing(Session(Record(out, vars(args)))) as session:
            return command.main(args, session) or 0
    except KeyboardInterrupt:
        return 130
    finally:
        if out.exists():
            print(f"The runs are saved in {out}", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
