"""Generated graphs, which nobody tuned on. Every command takes them by name or by suite."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np

import repstab
from bench.instance import Array, Instance
from bench.symmetric import SYMMETRIC

Random = np.random.Generator


def _stable(n: int, pairs: Array) -> Instance:
    edges = np.unique(np.sort(pairs, axis=1), axis=0)
    return Instance("stable", n, edges[edges[:, 0] != edges[:, 1]])


def _weighted(instance: Instance, rng: Random, least: int = 1) -> Instance:
    return replace(instance, weights=rng.integers(least, 1000, instance.n))


def _gnp(rng: Random, n: int, density: float) -> Instance:
    return Instance.from_matrix("clique", rng.random((n, n)) < density)


def _points(rng: Random, n: int, dimensions: int, radius: float) -> Instance:
    from scipy.spatial import KDTree

    points = KDTree(rng.random((n, dimensions)))
    return Instance("stable", n, points.query_pairs(radius, output_type="ndarray"))


def _tetrahedra(rng: Random, n: int) -> Instance:
    from scipy.spatial import Delaunay

    corners = Delaunay(rng.random((n, 3))).simplices
    return _stable(n, corners[:, list(combinations(range(4), 2))].reshape(-1, 2))


def _model(rng: Random, generator: str, *sizes: float) -> Instance:
    import networkx

    graph = getattr(networkx, generator)(*sizes, seed=int(rng.integers(2**31)))
    return _stable(len(graph), np.array(graph.edges))


def _regular(rng: Random, degree: int, n: int) -> Instance:
    return _model(rng, "random_regular_graph", degree, n)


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


def _bipartite(rng: Random, side: int, m: int) -> Instance:
    return _stable(2 * side, rng.integers(side, size=(m, 2)) + np.array([0, side]))


def _grid(side: int) -> Instance:
    cells = np.arange(side * side).reshape(side, side)
    steps = (cells[1:], cells[:-1]), (cells[:, 1:], cells[:, :-1])
    return _stable(side * side, np.concatenate([np.stack(s, -1).reshape(-1, 2) for s in steps]))


def _schedule(rng: Random, n: int, extra: int = 0) -> Instance:
    """Jobs that overlap 50 others and are worth about their length, and `extra` conflicts."""
    starts, lengths = np.sort(rng.random(n) * n), rng.random(n) * 50
    later = np.searchsorted(starts, starts + lengths) - np.arange(n) - 1
    first = np.repeat(np.arange(n), later)
    second = first + 1 + np.arange(len(first)) - np.repeat(later.cumsum() - later, later)
    pairs = np.concatenate([np.column_stack([first, second]), rng.integers(n, size=(extra, 2))])
    weights = (20 * lengths * rng.uniform(0.8, 1.2, n)).astype(np.int64) + 1
    return replace(_stable(n, pairs), weights=weights).shuffled(int(rng.integers(2**31)))


def power_law(rng: Random, problem: str, n: int) -> Instance:
    """A Chung-Lu graph of mean degree about 6, whose degrees have the exponent 2.5."""
    u, v = rng.permutation(n)[(n * rng.random((2, 3 * n)) ** 3).astype(np.int64)]
    keys = np.sort((np.minimum(u, v) * n + np.maximum(u, v))[u != v])
    return Instance(problem, n, np.column_stack(np.divmod(keys[np.diff(keys, prepend=-1) > 0], n)))


def tree(rng: Random, problem: str, n: int) -> Instance:
    """A tree in which each vertex hangs from a random earlier one, renumbered at random."""
    children = np.arange(1, n)
    numbers = rng.permutation(n)
    return Instance(problem, n, numbers[np.column_stack([rng.integers(children), children])])


def point_matches(rng: Random, n: int, inliers: int, tolerance: float) -> Instance:
    """Join two matches if they span the same distance in both clouds, within `tolerance` sigmas.

    The true matches are joined unless the noise is unusually large, so they form a near-clique.
    The false ones point anywhere, and get a few edges by chance.
    """
    noise = 0.002  # The standard deviation of a coordinate, in a scene that is the unit cube.
    source, target = rng.random((2, n, 3))
    true = rng.permutation(n)[:inliers]
    target[true] = source[true] + rng.normal(0, noise, (inliers, 3))
    before, after = (np.linalg.norm(cloud[:, None] - cloud, axis=2) for cloud in (source, target))
    return Instance.from_matrix("clique", abs(before - after) <= tolerance * noise)


def packing(rng: Random, items: int) -> Instance:
    """Groups of 2 to 200 items drawn at random, so that an item is in three on average."""
    sizes = rng.integers(2, 201, 3 * items // 100)
    groups = [rng.choice(items, size, replace=False).tolist() for size in sizes]
    memberships = np.bincount(np.concatenate(groups), minlength=items)
    weights = rng.integers(500, 1000, items) * memberships + 1
    edges = repstab.Graph.from_groups(groups, items).edges().astype(np.int32)
    return Instance("stable", items, edges, weights, groups)


def _with_budgets(instance: Instance, rng: Random, *fitting: int, bonus: int = 0) -> Instance:
    """A budget for each of `fitting`, which about so many vertices of mean cost fill.

    With a `bonus`, a vertex is worth its first cost plus that, the hard case of a knapsack.
    """
    costs = rng.integers(1, 200, (len(fitting), instance.n))
    weights = instance.weights if instance.weights is not None else rng.integers(1, 200, instance.n)
    everybody = list(range(instance.n))
    limits = [(everybody, c.tolist(), 100 * k) for c, k in zip(costs, fitting, strict=True)]
    weights = costs[0] + bonus if bonus else weights
    return replace(instance, problem="stable", weights=weights, limits=limits)


def _with_quotas(instance: Instance, rng: Random, count: int, size: int, most: int) -> Instance:
    """So many random sets of `size` vertices, of each of which `most` may be taken."""
    members = (rng.choice(instance.n, size, replace=False).tolist() for _ in range(count))
    return replace(instance, limits=[(some, [1] * size, most) for some in members])


SUITES: dict[str, dict[str, Callable[[Random], Instance]]] = {
    "random": {
        "gnp-800-0.5": lambda rng: _gnp(rng, 800, 0.5),
        "gnp-360-0.7": lambda rng: _gnp(rng, 360, 0.7),
        "gnp-215-0.9": lambda rng: _gnp(rng, 215, 0.9),
    },
    "provable": {
        "regular-4": lambda rng: _model(rng, "random_regular_graph", 4, 170),
        "small-world-w": lambda rng: _weighted(
            _model(rng, "watts_strogatz_graph", 1000, 12, 0.2), rng
        ),
        "attachment": lambda rng: _model(rng, "barabasi_albert_graph", 300, 6),
        "communities": lambda rng: _model(rng, "planted_partition_graph", 7, 32, 0.5, 0.03),
        "balls-w": lambda rng: _weighted(_points(rng, 2200, 3, 0.13), rng),
        "formula": lambda rng: _formula(rng, 120, 520),
        "rectangles-w": lambda rng: _weighted(_rectangles(rng, 4000), rng),
    },
    "regular": {
        f"random-{degree}-regular-{n}": partial(_regular, degree=degree, n=n)
        for degree, orders in {3: (280, 320), 4: (210, 230), 5: (180, 190), 6: (170, 180)}.items()
        for n in orders
    },
    "regular-w": {
        "random-4-regular-190-w": lambda rng: _weighted(_regular(rng, 4, 190), rng, least=900),
        "random-5-regular-170-w": lambda rng: _weighted(_regular(rng, 5, 170), rng, least=500),
    },
    "polynomial": {
        "bipartite-w": lambda rng: _weighted(_bipartite(rng, 100_000, 800_000), rng),
        "grid-500-w": lambda rng: _weighted(_grid(500), rng),
        "intervals-w": lambda rng: _schedule(rng, 100_000),
        "intervals-1000-more-w": lambda rng: _schedule(rng, 100_000, 1000),
    },
    "large": {
        "tetrahedra": lambda rng: _tetrahedra(rng, 20_000),
        "balls-30k-w": lambda rng: _weighted(_points(rng, 30_000, 3, 0.05), rng),
        "regular-8": lambda rng: _model(rng, "random_regular_graph", 8, 10_000),
        "small-world-20k-w": lambda rng: _weighted(
            _model(rng, "watts_strogatz_graph", 20_000, 10, 0.2), rng
        ),
    },
    "million": {"points": lambda rng: _points(rng, 10**6, 2, (20 / np.pi / 10**6) ** 0.5)},
    "growth": {
        f"{name}-1e{digits}({problem})": partial(make, problem=problem, n=10**digits)
        for name, make in (("power-law", power_law), ("tree", tree))
        for problem in ("stable", "clique")
        for digits in (6, 7)
    },
    "point-clouds": {
        f"matches-{percent}%-{sigmas}sigma": partial(
            point_matches, n=1900, inliers=19 * percent, tolerance=sigmas
        )
        for sigmas in (5, 4)
        for percent in (10, 30, 50, 70, 90, 98)
    },
    "budgets": {
        "dense-budget": lambda rng: _with_budgets(_gnp(rng, 400, 0.35), rng, 7),
        "dense-by-cost": lambda rng: _with_budgets(_gnp(rng, 300, 0.45), rng, 6, bonus=25),
        "dense-3-budgets": lambda rng: _with_budgets(_gnp(rng, 200, 0.25), rng, 9, 10, 11),
        "sparse-budget": lambda rng: _with_budgets(_gnp(rng, 800, 0.015), rng, 40),
        "sparse-by-cost": lambda rng: _with_budgets(_gnp(rng, 700, 0.008), rng, 25, bonus=25),
        "discs-2-budgets": lambda rng: _with_budgets(_points(rng, 2000, 2, 0.06), rng, 50, 60),
        "discs-quotas": lambda rng: _with_quotas(
            _weighted(_points(rng, 1500, 2, 0.05), rng), rng, 30, 100, 8
        ),
        "discs-triples": lambda rng: _with_quotas(
            _weighted(_points(rng, 1000, 2, 0.035), rng), rng, 1500, 3, 2
        ),
    },
    "symmetric": SYMMETRIC,
    "items": {f"items-1e{digits}": partial(packing, items=10**digits) for digits in (4, 5)},
}
