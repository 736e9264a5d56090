"""Compare repstab with MIP solvers on set packings, with everybody given the groups."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from dataclasses import replace
from statistics import geometric_mean

import numpy as np

import repstab
from bench import options
from bench.check import PEER_TOLERANCE, checked, require_sound
from bench.index import Known, select
from bench.instance import Instance
from bench.outcome import Outcome
from bench.packages import OURS, Package, ours
from bench.table import Table, exact, megabytes, rounded

_OVERRUN_SECONDS = 60  # A solver that overruns its limit by this much is killed.
_LARGEST_GROUP, _GROUPS_PER_ITEM = 200, 3


def generated(items: int, seed: int = 0) -> Instance:
    """Groups of 2 to 200 items drawn at random, so that an item is in three on average."""
    rng = np.random.default_rng(seed)
    sizes = rng.integers(2, _LARGEST_GROUP + 1, 2 * _GROUPS_PER_ITEM * items // _LARGEST_GROUP)
    groups = [rng.choice(items, size, replace=False).tolist() for size in sizes]
    memberships = np.bincount(np.concatenate(groups), minlength=items)
    weights = rng.integers(500, 1000, items) * memberships + 1
    edges = repstab.Graph.from_groups(groups, items).edges().astype(np.int32)
    return Instance("stable", items, edges, weights, groups)


def _run(solver: Package, instance: Instance, known: Known | None, limit: float) -> Outcome:
    outcome = solver.run(instance, limit + _OVERRUN_SECONDS, time_limit=limit)
    return require_sound(checked(outcome, known, PEER_TOLERANCE))


def _proof_time(outcome: Outcome, limit: float) -> str:
    return rounded(outcome.seconds) if outcome.status == "proved" else f">{rounded(limit)}"


def _compare_proofs(
    cases: dict[str, tuple[Instance, Known | None]], args: argparse.Namespace
) -> list[str]:
    """Returns the rows that no peer proves. A peer gets no more time than the last needed."""
    names = [peer.name for peer in args.peers]
    table = Table(["graph", OURS, "from edges", *names, "ratio"], list(cases))
    ratios, unproven = [], []
    for name, (instance, known) in cases.items():
        best, cells = None, []
        for peer in args.peers:
            limit = best or args.cap
            outcome = _run(peer, instance, known, limit)
            cells.append(_proof_time(outcome, limit))
            if outcome.status == "proved":
                best = min(outcome.seconds, limit)
        if best is None:
            unproven.append(name)
            continue
        both = instance, replace(instance, groups=None)
        own = [_run(ours(), each, known, args.cap) for each in both]
        ratios.append(best / own[0].seconds)
        ratio = ("" if own[0].status == "proved" else "<") + rounded(ratios[-1])
        table.add([name, *(_proof_time(outcome, args.cap) for outcome in own), *cells, ratio])
    if ratios:
        print(f"\n- Geometric mean {rounded(geometric_mean(ratios))}, least {rounded(min(ratios))}")
    return unproven


def _compare_stopped(
    cases: dict[str, tuple[Instance, Known | None]], args: argparse.Namespace
) -> None:
    table = Table(["graph", "solver", "seconds", "value", "bound", "MB"], list(cases))
    for name, (instance, known) in cases.items():
        for solver in (ours(), *args.peers):
            outcome = _run(solver, instance, known, args.limit)
            figures = [rounded(outcome.seconds), exact(outcome.value), exact(outcome.bound)]
            table.add([name, solver.name, *figures, megabytes(outcome)])


def main(argv: Sequence[str] | None = None) -> None:
    """Compare times where a peer has a proof, and sets and bounds at a time limit elsewhere."""
    parser = argparse.ArgumentParser(prog="python -m bench.packing", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROWS", help="suites, row names or wildcards")
    add("--items", nargs="+", type=int, default=[], help="also generate packings of these sizes")
    add("--limit", type=options.positive, default=10, help="for unproven rows (default: 10)")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices, alike for everybody")
    options.add_cap(parser, 60)
    options.add_peers(parser, "HiGHS, CP-SAT")
    args = parser.parse_args(argv)
    if not all(isinstance(peer, Package) and peer.is_mip for peer in args.peers):
        parser.error("of the peers, only HiGHS and CP-SAT take groups")
    rows = select(args.rows) if args.rows else []
    cases = {row.name: (row.load(args.shuffle, with_groups=True), row.known) for row in rows}
    stopped = {name: cases[name] for name in (_compare_proofs(cases, args) if cases else ())}
    stopped |= {f"{items} items": (generated(items), None) for items in args.items}
    if stopped:
        print()
        _compare_stopped(stopped, args)


if __name__ == "__main__":
    main()
