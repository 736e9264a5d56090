"""Kill a search at random moments, and measure how much work its checkpoint fails to keep.

The kills are spread over the first four fifths of the time that a plain search takes.
"""

from __future__ import annotations

import argparse
import json
import random
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import Any

from bench import options
from bench.instance import Instance
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import exact, rounded


def _header(path: Path) -> dict[str, Any]:
    """Of a checkpoint, as docs/checkpoints.md describes it."""
    data = path.read_bytes()
    return json.loads(data[20 : 20 + int.from_bytes(data[16:20], "little")])


def _saved_seconds(path: Path) -> float:
    return _header(path)["seconds"] if path.exists() else 0


def _seconds_lost(
    session: Session, instance: Instance, method: str, path: Path, lifetime: float
) -> float:
    """Search for that long. The cap then ends the process by a signal that nothing handles."""
    before = _saved_seconds(path)
    outcome = session.run(OURS, instance, lifetime, method=method, checkpoint=str(path))
    if outcome.status != "timeout":
        raise SystemExit(f"{instance.name}: the search ended before it could be killed")
    return lifetime - (_saved_seconds(path) - before)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    parser.add_argument("--kills", type=int, default=10, help="(default: 10)")
    parser.add_argument("--seed", type=int, default=0, help="of their moments")


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["plain, s", "nodes", "saved, s", "nodes", "mean loss", "most lost", "kB"]
    table, instances = options.table_of_rows(args, header)
    rng = random.Random(args.seed)
    for instance in instances:
        plain = session.prove(OURS, instance, method=args.method)
        moments = sorted(rng.uniform(0, 0.8 * plain.seconds) for _ in range(args.kills))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "search")
            losses = [
                _seconds_lost(session, instance, args.method, path, later - earlier)
                for earlier, later in pairwise([0, *moments])
            ]
            size = path.stat().st_size if path.exists() else 0
            session.prove(OURS, instance, method=args.method, checkpoint=str(path))
            saved = _header(path)
        work = [
            rounded(plain.seconds),
            exact(plain.nodes),
            rounded(saved["seconds"]),
            exact(saved["nodes"]),
        ]
        loss = [rounded(sum(losses) / len(losses)), rounded(max(losses))]
        table.add([instance.name, *work, *loss, rounded(size / 1000)])
    print(
        "\n- Saved is the work of all the runs that reached the file. Losses are seconds per kill"
    )
