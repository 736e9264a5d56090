"""Colour the graphs of `colouring/index.tsv` beside DSATUR, gcol and CaDiCaL.

The peers are the packages networkx, gcol and python-sat. Where repstab proves its number, gcol
cannot do better and is not run.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from statistics import geometric_mean, median

import numpy as np

import repstab
from bench import options
from bench.generated import power_law
from bench.index import instances_folder, records
from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers import colourers
from bench.solvers.packages import Package
from bench.table import Table, exact, megabytes, rounded

OURS = Package("repstab", colourers.repstab_colour)
DSATUR = Package("DSATUR", colourers.dsatur)
GCOL = Package("gcol", colourers.gcol)
CADICAL = Package("CaDiCaL", colourers.cadical)

_LEAST_TIME_TO_COMPARE = 0.1  # Seconds, of CaDiCaL's proof.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("rows", nargs="*", default=["*"], metavar="ROWS", help="row names or wildcards")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices, alike for everybody")
    add("--alone", action="store_true", help="run no peer")
    add("--sizes", action="store_true", help="instead, a graph of 10^6 vertices and ones of 30")
    options.add_cap(parser, 10)
    options.add_threads(parser)


def _instances(args: argparse.Namespace) -> Iterator[tuple[Instance, int]]:
    """Each with the fewest colours known."""
    for fields in records(instances_folder() / "colouring" / "index.tsv"):
        if any(fnmatchcase(fields["name"], pattern) for pattern in args.rows):
            graph = repstab.read(instances_folder() / fields["file"])
            instance = Instance("colouring", graph.n, graph.edges(), name=fields["name"])
            shuffled = instance if args.shuffle is None else instance.shuffled(args.shuffle)
            yield shuffled, int(fields["colours"])


def _proof(outcome: Outcome) -> str:
    return rounded(outcome.seconds) if outcome.status == "proved" else "-"


def _sizes(session: Session, cap: float) -> None:
    rng = np.random.default_rng(0)
    large = replace(power_law(rng, "colouring", 10**6), name="power-law-1e6")
    ours = session.run(OURS, large, memory=True, seconds=cap)
    print(
        f"- {large.name}: {ours.value} colours, at least {ours.bound}, "
        f"in {rounded(ours.seconds)} s and {megabytes(ours)} MB"
    )
    small = [Instance.from_matrix("colouring", rng.random((30, 30)) < 0.5) for _ in range(50)]
    ours_small = [session.prove(OURS, graph, seconds=cap, networkx=True) for graph in small]
    greedy = [session.run(DSATUR, graph) for graph in small]
    times = [rounded(1e3 * median(run.seconds for run in runs)) for runs in (ours_small, greedy)]
    print("- 30 vertices, median of 50 graphs: proven in {} ms; DSATUR takes {} ms".format(*times))


def main(args: argparse.Namespace, session: Session) -> int:
    if args.sizes:
        _sizes(session, args.cap)
        return 0
    rows = list(_instances(args))
    header = ["graph", "known", "repstab", "bound", "proof, s"]
    header += [] if args.alone else ["DSATUR", "gcol", "CaDiCaL", "its proof, s"]
    table = Table(header, [instance.name for instance, _ in rows], width=6)
    reached = proven = wrong = 0
    ratios, missed = [], []
    for instance, known in rows:
        ours = session.run(OURS, instance, seconds=args.cap, threads=args.threads)
        cells = [instance.name, str(known), exact(ours.value), exact(ours.bound), _proof(ours)]
        reached += (ours.value or 0) <= known
        proven += ours.status == "proved"
        wrong += (ours.bound or 0) > known
        if not args.alone:
            greedy = session.run(DSATUR, instance)
            tabu = (
                None if ours.status == "proved" else session.run(GCOL, instance, seconds=args.cap)
            )
            sat = session.run(CADICAL, instance, seconds=args.cap)
            cells += [
                exact(greedy.value),
                exact(tabu and tabu.value),
                exact(sat.value),
                _proof(sat),
            ]
            if sat.status == "proved" and ours.status != "proved":
                missed.append(instance.name)
            elif sat.status == "proved" and sat.seconds > _LEAST_TIME_TO_COMPARE:
                ratios.append(sat.seconds / ours.seconds)
        table.add(cells)
    print(
        f"\n- Of {len(rows)} rows, repstab reached the known value on {reached} and proved {proven}"
    )
    if not args.alone:
        print(f"- Proved by CaDiCaL but not by repstab: {', '.join(missed) or 'none'}")
    if ratios:
        mean = rounded(geometric_mean(ratios))
        print(
            f"- {mean} times as fast as CaDiCaL on the {len(ratios)} proofs that take it over 0.1 s"
        )
    return 1 if wrong else 0
