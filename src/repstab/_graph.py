"""The graph that every input becomes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._edges import number_edges
from ._types import Array, WeightsLike
from ._weights import checked_weights


class Graph:
    """An immutable simple graph, with a label and optionally a weight on each vertex.

    Get one from `Graph.from_edges`, `Graph.from_groups` or `repstab.read`.
    """

    __slots__ = ("_attributes", "_labels", "_stored", "_weights")
    _stored: "_core.Graph | _core.AnyGraph"  # The second may keep its groups unexpanded.
    _labels: Sequence[Any]
    _weights: "Array | None"
    _attributes: Mapping[str, Sequence[Any]]  # None stands for a missing value.

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        raise TypeError("make a Graph with Graph.from_edges(edges) or repstab.read(path)")

    @staticmethod
    def from_edges(
        edges: Iterable[Any],
        n: int | None = None,
        *,
        labels: Iterable[Any] | None = None,
        weights: WeightsLike = None,
    ) -> "Graph":
        """Builds a graph from pairs of vertices or an m x 2 array.

        Integer ends are the vertices 0..n-1, where `n` defaults to the largest end plus one.
        Other ends, such as strings or tuples, are labels. If `labels` lists the vertices, the ends
        are looked up there, integers too. Loops are ignored and repeated edges count once.
        """
        ends, names = number_edges(edges, n, labels)
        return assemble(_core.Graph.from_edges(len(names), ends), names, weights)

    @staticmethod
    def from_points(
        points: Any,
        within: float,
        *,
        metric: str = "euclidean",
        labels: Iterable[Any] | None = None,
        weights: WeightsLike = None,
        threads: int | None = None,
    ) -> "Graph":
        """Builds the graph in which two rows conflict if their distance is below `within`.

        `metric` is "euclidean", "cosine", "haversine" (latitude and longitude in degrees, and
        kilometres), "hamming" (a count of positions) or "jaccard" (binary rows: one less the
        Tanimoto similarity). The vertices are 0..n-1, or `labels`, or a pandas frame's index.
        """
        from ._points import from_points

        return from_points(points, within, metric, labels, weights, threads)

    @staticmethod
    def from_groups(
        groups: Any,
        n: int | None = None,
        *,
        edges: Iterable[Any] | None = None,
        labels: Iterable[Any] | None = None,
        weights: WeightsLike = None,
    ) -> "Graph":
        """Builds the graph whose stable sets hold at most one vertex of each group.

        `groups` holds collections of vertices, which are read as `from_edges` reads ends, or is a
        SciPy sparse matrix with a row for each group. Empty groups and repeated members are
        harmless. `edges` adds plain pairs, as for `from_edges`. The graph takes memory for the
        members of its groups, and not for their pairs.
        """
        from ._groups import number_groups

        offsets, members, ends, names = number_groups(groups, edges, n, labels)
        return assemble(_core.AnyGraph(len(names), offsets, members, ends), names, weights)

    @property
    def _native(self) -> _core.Graph:
        """All edges. It expands the groups, or raises ValueError if they cannot fit."""
        stored = self._stored
        return stored if isinstance(stored, _core.Graph) else stored.lists()

    @property
    def _unexpanded_groups(self) -> int:
        return 0 if isinstance(self._stored, _core.Graph) else self._stored.unexpanded_groups

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self._stored.n

    @property
    def m(self) -> int:
        """The number of edges. Those of large groups are counted at the first call."""
        return self._stored.m

    @property
    def labels(self) -> Sequence[Any]:
        """The label of the vertex at each position 0..n-1."""
        return self._labels

    @property
    def weights(self) -> "Array | None":
        """The weight at each position, as a read-only array, or None if there are none."""
        return self._weights

    def edges(self) -> Array:
        """The edges as an m x 2 array of positions, the smaller first, in ascending order."""
        return self._stored.edges()

    def complement(self) -> "Graph":
        """The graph on the same vertices with exactly the edges that this one lacks."""
        return assemble(self._native.complement(), self._labels, self._weights, self._attributes)

    def __repr__(self) -> str:
        size = f"groups={count}" if (count := self._unexpanded_groups) else f"m={self.m}"
        return f"Graph(n={self.n}, {size}{'' if self._weights is None else ', weighted'})"

    def __reduce__(self) -> tuple[Any, ...]:
        rest = self._labels, self._weights, self._attributes
        if isinstance(self._stored, _core.Graph):
            return _restore, (self.edges(), *rest)
        return _restore_packed, (self._stored.packed(), *rest)


def assemble(
    stored: "_core.Graph | _core.AnyGraph",
    labels: Sequence[Any],
    weights: Any = None,
    attributes: Mapping[str, Sequence[Any]] | None = None,
) -> Graph:
    graph = object.__new__(Graph)
    graph._stored = stored
    graph._labels = labels
    graph._weights = None if weights is None else checked_weights(weights, labels)
    graph._attributes = attributes or {}
    return graph


def _restore(ends: Array, labels: Sequence[Any], weights: Any, attributes: Any) -> Graph:
    return assemble(_core.Graph.from_edges(len(labels), ends), labels, weights, attributes)


def _restore_packed(packed: tuple[Array, Array, Array], labels: Sequence[Any], *rest: Any) -> Graph:
    return assemble(_core.AnyGraph(len(labels), *packed), labels, *rest)


def _restore_groups(offsets: Array, members: Array, *rest: Any) -> Graph:
    """Stored pickles name this function."""
    return _restore_packed((offsets, members, members[:0]), *rest)
