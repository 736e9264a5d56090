"""Write generated graphs with an index, so that every command can run on graphs nobody tuned on."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay, KDTree

from bench.inputs import write_dimacs
from bench.instance import Array, Instance

Random = np.random.Generator


def _stable(n: int, pairs: Array) -> Instance:
    edges = np.unique(np.sort(pairs, axis=1), axis=0)
    return Instance("stable", n, edges[edges[:, 0] != edges[:, 1]])


def _weighted(instance: Instance, rng: Random) -> Instance:
    return replace(instance, weights=rng.integers(1, 1000, instance.n))


def _gnp(rng: Random, n: int, density: float) -> Instance:
    return Instance.from_matrix("clique", rng.random((n, n)) < density)


def _points(rng: Random, n: int, dimensions: int, radius: float) -> Instance:
    tree = KDTree(rng.random((n, dimensions)))
    return Instance("stable", n, tree.query_pairs(radius, output_type="ndarray"))


def _tetrahedra(rng: Random, n: int) -> Instance:
    corners = Delaunay(rng.random((n, 3))).simplices
    return _stable(n, corners[:, list(combinations(range(4), 2))].reshape(-1, 2))


def _model(rng: Random, make: Callable[..., nx.Graph], *sizes: float) -> Instance:
    graph = make(*sizes, seed=int(rng.integers(2**31)))
    return _stable(len(graph), np.array(graph.edges))


def _formula(rng: Random, variables: int, clauses: int) -> Instance:
    """A vertex for each literal of each clause. The formula is satisfiable if all are met."""
    literals = rng.integers(2 * variables, size=3 * clauses)
    clause = np.arange(3 * clauses) // 3
    clash = (literals[:, None] == literals ^ 1) | (clause[:, None] == clause)
    return Instance.from_matrix("stable", clash)


def _rectangles(rng: Random, n: int) -> Instance:
    low = rng.random((n, 1, 2))
    high = low + 0.01 + rng.random((n, 1, 2)) / 18
    overlap = ((low < high.swapaxes(0, 1)) & (low.swapaxes(0, 1) < high)).all(axis=2)
    return Instance.from_matrix("stable", overlap)


SUITES: dict[str, dict[str, Callable[[Random], Instance]]] = {
    "random": {
        "gnp-800-0.5": lambda rng: _gnp(rng, 800, 0.5),
        "gnp-360-0.7": lambda rng: _gnp(rng, 360, 0.7),
        "gnp-215-0.9": lambda rng: _gnp(rng, 215, 0.9),
    },
    "provable": {
        "regular-4": lambda rng: _model(rng, nx.random_regular_graph, 4, 170),
        "small-world-w": lambda rng: _weighted(
            _model(rng, nx.watts_strogatz_graph, 1000, 12, 0.2), rng
        ),
        "attachment": lambda rng: _model(rng, nx.barabasi_albert_graph, 300, 6),
        "communities": lambda rng: _model(rng, nx.planted_partition_graph, 7, 32, 0.5, 0.03),
        "balls-w": lambda rng: _weighted(_points(rng, 2200, 3, 0.13), rng),
        "formula": lambda rng: _formula(rng, 120, 520),
        "rectangles-w": lambda rng: _weighted(_rectangles(rng, 4000), rng),
    },
    "large": {
        "tetrahedra": lambda rng: _tetrahedra(rng, 20_000),
        "balls-30k-w": lambda rng: _weighted(_points(rng, 30_000, 3, 0.05), rng),
        "regular-8": lambda rng: _model(rng, nx.random_regular_graph, 8, 10_000),
        "small-world-20k-w": lambda rng: _weighted(
            _model(rng, nx.watts_strogatz_graph, 20_000, 10, 0.2), rng
        ),
    },
    "million": {"points": lambda rng: _points(rng, 10**6, 2, (20 / np.pi / 10**6) ** 0.5)},
}


def main(argv: Sequence[str] | None = None) -> None:
    """Point REPSTAB_INSTANCES at the folder afterwards."""
    parser = argparse.ArgumentParser(prog="python -m bench.generate", description=__doc__)
    parser.add_argument("folder", type=Path, help="a new folder")
    parser.add_argument("suites", nargs="+", choices=SUITES)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args(argv)
    if args.folder.exists():
        parser.error(f"{args.folder} exists")
    args.folder.mkdir(parents=True)
    lines = ["name\tfile\tproblem\tn\tm\toptimum\tknown\tsuites\tbest_peer\n"]
    for suite in args.suites:
        for name, make in SUITES[suite].items():
            graph = make(np.random.default_rng(args.seed))
            file = write_dimacs(graph, args.folder).rename(args.folder / f"{name}.clq").name
            lines.append(f"{name}\t{file}\t{graph.problem}\t{graph.n}\t{graph.m}\t\t\t{suite}\t\n")
    (args.folder / "index.tsv").write_text("".join(lines))


if __name__ == "__main__":
    main()
