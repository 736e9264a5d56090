"""The paper's decomposition by representatives, for callers who solve its subproblems."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, overload

import numpy as np

from . import _core
from ._convert import as_graph
from ._graph import Graph
from ._labels import labels_at
from ._limits import refuse_rules
from ._options import checked_threads
from ._problem import Problem
from ._types import Array, WeightsLike


@dataclass(frozen=True, slots=True)
class Subproblem:
    """The stable sets that hold `representative`, and otherwise only some of `vertices`.

    Those are the later vertices that are not adjacent to it. `cover` lists cliques of them, whose
    `prices` add up to at least each vertex's weight. So no such set weighs more than `bound`: the
    weight of the representative and all the prices.
    """

    representative: Any
    vertices: list[Any]
    bound: float
    cover: list[list[Any]]
    prices: list[float]


@dataclass(frozen=True, slots=True)
class Decomposition:
    """The `order`, the vertices that need represent no set, and a subproblem for each other."""

    order: list[Any]
    dominated: list[Any]
    subproblems: Sequence[Subproblem]


def decompose(
    adj: Any, *, weights: WeightsLike = None, threads: int | None = None
) -> Decomposition:
    """Divides the search for a heaviest stable set into independent subproblems.

    The best of their optima is the graph's. A negative weight counts as zero. The arguments are
    those of `solve`.
    """
    refuse_rules(adj, "decompose")
    graph = as_graph(adj, weights)
    scores, unit = _in_units(graph)
    listing = _core.Listing(graph._native, scores, checked_threads(threads))
    order = labels_at(graph.labels, listing.order())
    dominated = labels_at(graph.labels, listing.dominated())
    return Decomposition(order, dominated, _Subproblems(listing, graph.labels, unit))


def _in_units(graph: Graph) -> "tuple[Array | None, float]":
    """The weights as integers, None for all ones, and the weight that 1 stands for.

    Floats are rounded up, to a power of two so large that all of them add up to under 2^53 units.
    Every price, and every sum of prices, is then an exact float, and none falls short.
    """
    if graph.weights is None or graph.weights.dtype.kind != "f":
        return Problem(graph, "stable").scores, 1
    weights = np.maximum(graph.weights, 0)
    _, largest = math.frexp(weights.max(initial=0))
    _, total = math.frexp(np.ldexp(weights, -largest).sum())
    unit = max(math.ldexp(1, largest + total - 52), math.ulp(0))
    return np.maximum(np.ceil(weights / unit), weights > 0).astype(np.int64), unit


class _Subproblems(Sequence[Subproblem]):
    """Makes each when it is asked for: together they can hold millions of vertices."""

    def __init__(self, listing: _core.Listing, labels: Sequence[Any], unit: float) -> None:
        self._listing = listing
        self._labels = labels
        self._unit = unit

    def __len__(self) -> int:
        return len(self._listing)

    @overload
    def __getitem__(self, index: int) -> Subproblem: ...
    @overload
    def __getitem__(self, index: slice) -> list[Subproblem]: ...
    def __getitem__(self, index: int | slice) -> Subproblem | list[Subproblem]:
        places = range(len(self))[index]
        return self._make(places) if isinstance(places, int) else list(map(self._make, places))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return f"<{len(self)} subproblems>"

    def _make(self, place: int) -> Subproblem:
        names, unit = self._labels, self._unit
        representative, bound, vertices, members, ends, prices = self._listing.entry(place)
        labelled = labels_at(names, members)
        return Subproblem(
            names[representative],
            labels_at(names, vertices),
            bound * unit,
            [labelled[start:end] for start, end in pairwise([0, *ends])],
            [price * unit for price in prices],
        )
