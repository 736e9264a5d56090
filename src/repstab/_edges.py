"""Turns a collection of edges into an array of positions."""

from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np

from . import _core
from ._labels import by_value, in_fixed_order, is_missing, is_wrapped, positions_of
from ._options import whole_number
from ._types import Array
from ._warn import warn

_MANY_UNUSED = 100  # So many numbers without an edge suggest ids rather than positions.


def number_edges(
    edges: Iterable[Any], n: int | None, labels: Iterable[Any] | None
) -> tuple[Array, Sequence[Any]]:
    """The two ends of each edge as positions, and the label of each position."""
    return number_ends(flat_ends(edges), n, labels, "an edge")


def number_ends(
    ends: Any, n: int | None, labels: Iterable[Any] | None, owner: str
) -> tuple[Array, Sequence[Any]]:
    """The same for a flat list or array of vertices. In errors, `owner` is what names them."""
    if n is not None:
        n = whole_number("n", n, 0, _core.MAX_VERTICES)
    kinds = set() if isinstance(ends, np.ndarray) else set(map(type, ends))
    if any(map(is_wrapped, kinds)):
        return number_ends(by_value(ends), n, labels, owner)
    if labels is None and all(issubclass(kind, Real) for kind in kinds):
        return _numbered(np.asarray(ends), n, owner)
    if isinstance(ends, np.ndarray):
        ends = ends.tolist()
    names = tuple(dict.fromkeys(ends) if labels is None else by_value(in_fixed_order(labels)))
    if labels is None and not kinds <= {str, tuple}:
        for name in filter(is_missing, names):
            raise ValueError(f"{owner} names vertex {name}; drop the rows with a missing end")
    if len(set(names)) < len(names):
        raise ValueError("labels must be distinct")
    if n is not None and n != len(names):
        raise ValueError(f"n is {n}, but {len(names)} vertices are named; list them all in labels")
    return positions_of(names, ends, owner), names


def flat_ends(edges: Any) -> Any:
    """The two ends of one edge after another, as a list or an array of numbers."""
    if hasattr(edges, "adjacency"):
        raise TypeError("expected edges, not a graph; pass its edges, or solve it as it is")
    if hasattr(edges, "__array__"):
        array = np.asarray(edges)
        if array.size and (array.ndim != 2 or array.shape[1] != 2):
            hint = "; transpose it" if array.ndim == 2 and len(array) == 2 else ""
            raise ValueError(f"an edge array must have the shape (m, 2), not {array.shape}{hint}")
        if array.size and hasattr(edges, "recordmask"):  # A masked array.
            array = array[~np.ma.getmaskarray(edges).any(axis=1)]
        return array.reshape(-1) if array.dtype.kind in "biuf" else array.reshape(-1).tolist()
    ends = []
    for edge in in_fixed_order(edges):
        try:
            u, v = () if isinstance(edge, str | bytes) else in_fixed_order(edge)
        except (TypeError, ValueError):
            raise ValueError(f"an edge must be a pair of vertices, not {edge!r}") from None
        ends += [u, v]
    return ends


def _numbered(ends: Array, n: int | None, owner: str) -> tuple[Array, range]:
    if not ends.size:
        return np.empty(0, np.int32), range(n or 0)
    low, high = ends.min(), ends.max()
    limit = _core.MAX_VERTICES if n is None else n
    if not (low >= 0 and float(high) < limit):
        raise ValueError(
            f"{owner} names vertex {high if low >= 0 else low}, outside 0..{limit - 1}; "
            "to use other numbers as names, list them in labels"
        )
    positions = np.ascontiguousarray(ends, np.int32)
    if ends.dtype.kind not in "biu":
        for end in ends[positions != ends][:1]:
            raise ValueError(f"{owner} names vertex {end}, which is not a whole number")
    if n is None:
        n = int(high) + 1
        unused = max(int(low), n - ends.size)  # At least.
        if low >= _MANY_UNUSED or (unused >= _MANY_UNUSED and unused > 0.9 * n):
            warn(
                f"the vertices are 0..{n - 1}, of which {unused} or more have no edge; if the "
                "numbers are names, list them in labels=, and if this is meant, pass n="
            )
    return positions, range(n)
