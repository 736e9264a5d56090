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
            if is_wrapped(type(vertex)) and not getattr(vertex, "ndim", 0):
                return position(_value(vertex))
            raise ValueError(f"{role} names {vertex!r}, which is not a vertex") from None

    return np.fromiter(map(position, vertices), np.int32, len(vertices))


def is_wrapped(kind: type) -> bool:
    """Whether this is the type of a tensor or of Arrow's scalars.

    A 0-d tensor is hashed by its identity, so each mention of one would be another vertex.
    """
    return hasattr(kind, "as_py") or (hasattr(kind, "ndim") and not issubclass(kind, np.generic))


def by_value(vertices: Iterable[Any]) -> list[Any]:
    """With Python's own values for those that are wrapped."""
    vertices = list(vertices)
    wrapped = set(filter(is_wrapped, set(map(type, vertices))))
    return [_value(v) if type(v) in wrapped else v for v in vertices] if wrapped else vertices


def is_missing(vertex: Any) -> bool:
    """Whether this is what a data frame holds in an empty cell."""
    nan = isinstance(vertex, float | np.floating) and vertex != vertex
    return vertex is None or bool(nan) or type(vertex).__name__ in ("NAType", "NaTType")


def _value(scalar: Any) -> Any:
    if hasattr(scalar, "as_py"):
        return scalar.as_py()
    if scalar.ndim:
        raise TypeError(f"expected one vertex, not an array of shape {tuple(scalar.shape)}")
    return scalar.item() if hasattr(scalar, "item") else np.asarray(scalar).item()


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
