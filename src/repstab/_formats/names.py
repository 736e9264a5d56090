"""Finds the vertices that a text names, and names that may be slips of the hand."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from .._graph import Graph
from .table import to_labels, to_number

_MOST_TYPED = 50_000  # A program wrote a file with more names, so they are not compared.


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


def number_names(names: Iterable[str]) -> tuple[tuple[Any, ...], dict[str, int]]:
    """The labels, ascending if all are whole numbers, and the position of each name."""
    distinct = list(dict.fromkeys(names))
    labels = to_labels(distinct)
    ordered = sorted(set(labels)) if labels and isinstance(labels[0], int) else labels
    position = {label: v for v, label in enumerate(ordered)}
    return tuple(ordered), {name: position[x] for name, x in zip(distinct, labels, strict=True)}


def doubt_spelling(names: Sequence[str]) -> list[str]:
    """Finds two names that may stand for the same vertex."""
    if len(names) > _MOST_TYPED:
        return []
    text = "\0".join(names) + "\0"
    plain = unicodedata.normalize("NFKC", text).casefold().replace(".\0", "\0")
    if plain == text:
        return []
    spelled: dict[str, str] = {}
    twins = [
        (spelled[key], name)
        for name, key in zip(names, plain.split("\0"), strict=False)
        if spelled.setdefault(key, name) != name and len(key) > 1
    ]
    if not twins or len(twins) > 2 + len(names) // 10:  # Many show that case is meant to matter.
        return []
    one, other = twins[0]
    return [f"{one!r} and {other!r} are read as two names; if they are one, spell it alike"]
