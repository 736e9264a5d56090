"""Time `separate`, `decompose` and `maximal_sets` on random graphs, the last beside igraph."""

from __future__ import annotations

import argparse
import timeit
from collections.abc import Callable, Sequence
from functools import partial

import igraph
import numpy as np

import repstab
from bench.instance import Array
from bench.table import Table, rounded

_DENSITIES = 0.01, 0.1, 0.5, 0.9


def _edges(n: int, density: float) -> Array:
    return np.argwhere(np.triu(np.random.default_rng(0).random((n, n)) < density, 1))


def _milliseconds(call: Callable[[], object], repeats: int = 5) -> float:
    return 1000 * min(timeit.repeat(call, number=1, repeat=repeats))


def _pieces(separated: int, decomposed: int) -> None:
    header = ["density", "clique cuts", "all cuts", "decompose", "on 2 threads", "speed-up"]
    table = Table(header, [])
    for density in _DENSITIES:
        small = repstab.Graph.from_edges(_edges(separated, density), separated)
        large = repstab.Graph.from_edges(_edges(decomposed, density), decomposed)
        # Scaled so that some cliques are violated, but far from all.
        x = np.random.default_rng(1).random(separated) * min(1, 0.05 / density)
        separate = partial(repstab.separate, small, x, threads=1)
        times = [_milliseconds(partial(separate, families="clique")), _milliseconds(separate, 1)]
        times += [_milliseconds(partial(repstab.decompose, large, threads=t)) for t in (1, 2)]
        table.add([str(density), *map(rounded, [*times, times[2] / times[3]])])


def _listing(n: int) -> None:
    edges = _edges(n, 0.5)
    graph, theirs = repstab.Graph.from_edges(edges, n), igraph.Graph(n, edges.tolist())

    def listed(size: int) -> list[object]:
        return list(repstab.maximal_sets(graph, problem="clique", at_least=size or None))

    table = Table(["at least", "cliques", "repstab", "igraph", "ratio"], [])
    for size in (int(repstab.max_clique(graph).value) - 2, 0):
        calls = partial(listed, size), partial(theirs.maximal_cliques, min=size)
        count, their_count = (len(call()) for call in calls)
        if count != their_count:
            raise SystemExit(f"WRONG: {count} cliques against igraph's {their_count}")
        own, peer = (_milliseconds(call, 3) for call in calls)
        table.add([str(size), str(count), *map(rounded, (own, peer, peer / own))])


def main(argv: Sequence[str] | None = None) -> None:
    """Times are in milliseconds, from a `Graph` to the answer in Python."""
    parser = argparse.ArgumentParser(prog="python -m bench.pieces", description=__doc__)
    for name, n in (("separate", 1000), ("decompose", 4000), ("list", 300)):
        parser.add_argument(f"--{name}", type=int, default=n, help=f"vertices (default: {n})")
    args = parser.parse_args(argv)
    _pieces(args.separate, args.decompose)
    print()
    _listing(args.list)


if __name__ == "__main__":
    main()
