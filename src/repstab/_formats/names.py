"""Finds the vertices that a text names."""

from typing import Any

from .._graph import Graph
from .table import to_number


class UnknownVertex(ValueError):
    pass


class Names:
    """The labels of a graph from a file, which are all integers or all strings."""

    def __init__(self, graph: Graph) -> None:
        labels = graph.labels
        self._labels = labels if isinstance(labels, range) else frozenset(labels)
        self._numeric = not labels or isinstance(labels[0], int)

    def __contains__(self, name: str) -> bool:
        return self._find(name) is not None

    def label(self, name: str, place: str) -> Any:
        label = self._find(name)
        if label is None:
            raise UnknownVertex(f"{place} names {name!r}, which is not a vertex")
        return label

    def _find(self, name: str) -> Any:
        if not self._numeric:
            return name if name in self._labels else None
        number = to_number(name)
        if number is None or number % 1 != 0:
            return None
        return int(number) if int(number) in self._labels else None
