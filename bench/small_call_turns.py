"""Time the small call in two installs of repstab, which take turns of a few milliseconds.

A machine's speed drifts by more than two installs differ, so separate runs cannot tell them apart.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import fmean, median

from bench.small_call import random_matrices, timed_call
from bench.table import Table, rounded


def serve() -> None:
    """For each line of input, prints the mean time of a call over the matrices."""
    matrices = random_matrices()
    for _ in sys.stdin:
        print(fmean(timed_call(matrix).seconds for matrix in matrices), flush=True)


def _start(python: str) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [python, "-c", "from bench.small_call_turns import serve; serve()"],
        cwd=Path(__file__).parents[1],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def _turn(server: subprocess.Popen[str]) -> float:
    assert server.stdin and server.stdout
    print(file=server.stdin, flush=True)
    if not (line := server.stdout.readline()):
        raise SystemExit("an install ended without a time")
    return float(line)


def main(argv: Sequence[str] | None = None) -> None:
    """The ratio is the median, over the turns, of the other install's time over this one's."""
    parser = argparse.ArgumentParser(prog="python -m bench.small_call_turns", description=__doc__)
    parser.add_argument("python", type=Path, help="the interpreter of the other install")
    parser.add_argument("--turns", type=int, default=2000)
    args = parser.parse_args(argv)
    with ExitStack() as stack:
        pythons = sys.executable, str(args.python.absolute())
        servers = [stack.enter_context(_start(python)) for python in pythons]
        turns = [[_turn(server) for server in servers] for _ in range(args.turns)]
    names = ["this", "other"]
    table = Table(["install", "least µs", "median µs", "ratio"], names)
    for k, name in enumerate(names):
        times = [1e6 * turn[k] for turn in turns]
        ratio = median(turn[k] / turn[0] for turn in turns)
        table.add([name, *map(rounded, (min(times), median(times), ratio))])


if __name__ == "__main__":
    main()
