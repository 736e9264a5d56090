"""Translates between the caller's vertex labels and positions 0..n-1."""

from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ._types import Array


def labels_at(labels: Sequence[Any], positions: Array) -> list[Any]:
    if isinstance(labels, range) and labels.step == 1:
        shifted = positions + np.int64(labels.start) if labels.start else positions
        return shifted.tolist()  # type: ignore[no-any-return]
    return [labels[v] for v in positions.tolist()]


def positions_of(labels: Sequence[Any], vertices: Iterable[Any], role: str) -> Array:
    """The position of each vertex. `role` names the argument in errors."""
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise TypeError(f"{role} must be a collection of vertices, not {vertices!r}")
    vertices = vertices.tolist() if isinstance(vertices, np.ndarray) else list(vertices)
    if not vertices:
        return np.empty(0, np.int32)
    index = None if isinstance(labels, range) else {label: v for v, label in enumerate(labels)}

    def position(vertex: Any) -> int:
        try:
            if index is not None:
                return index[vertex]
            if isinstance(vertex, bool | np.bool_):
                raise TypeError
            return labels.index(int(vertex) if isinstance(vertex, Integral) else _whole(vertex))
        except (KeyError, TypeError, ValueError):
            raise ValueError(f"{role} names {vertex!r}, which is not a vertex") from None

    return np.fromiter(map(position, vertices), np.int32, len(vertices))


def in_fixed_order(items: Iterable[Any]) -> Iterable[Any]:
    """Sorts a set, whose order would change with the process's hash seed."""
    return sorted(items, key=_spelling) if isinstance(items, set | frozenset) else items


def _spelling(item: Any) -> str:
    if isinstance(item, set | frozenset):
        return str(sorted(map(_spelling, item)))
    return str([_spelling(part) for part in item]) if isinstance(item, tuple) else repr(item)


def _whole(number: Any) -> int:
    if isinstance(number, float) and number.is_integer():
        return int(number)
    raise TypeError
