"""Decides which entries of a matrix from a file are edges."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._convert import matrices
from .._convert.entries import doubt_entries
from .._graph import assemble
from .._types import Array
from .request import Reading, Request, Threshold

_CHOOSE = "choose the edges with above= or below= (--above, --below)"
_NON_ZERO = "an edge where the entry is not 0"


def read_entries(values: Array, labels: Sequence[Any], request: Request, details: str) -> Reading:
    """`values` holds each pair twice, or in one triangle with zeros in the other."""
    threshold = request.threshold
    doubts = []
    gaps = np.isnan(values) if values.dtype.kind == "f" else np.zeros((0, 0), bool)
    if gaps.any():
        values = np.where(gaps, 0, values)
    unused = _unused_triangle(values)
    edges = values != 0 if threshold is None else _admitted(values, threshold) & ~unused
    if gaps.any():
        edges &= ~gaps
        gaps &= ~unused & ~np.eye(len(values), dtype=bool)
        for i, j in np.argwhere(gaps)[:1]:
            doubts.append(f"the entry of {labels[i]!r} and {labels[j]!r} is missing, so no edge")
    try:
        native = matrices.dense_pattern(edges)
    except ValueError as error:
        raise _in_labels(error, labels) from None
    if threshold is None and (doubt := doubt_entries(values, native)):
        doubts.append(_judged(doubt, request))
    rule = threshold.describe("the entry") if threshold else _NON_ZERO
    return Reading(assemble(native, labels), f"{details}; {rule}", doubts)


def read_sparse_entries(matrix: Any, request: Request) -> Reading:
    rows = matrices.sparse_rows(matrix)
    labels = range(rows.shape[0])
    threshold = request.threshold
    if threshold is None:
        native = matrices.sparse_pattern(rows)
        doubt = matrices.doubt_sparse(rows, native)
        doubts = [_judged(doubt, request)] if doubt else []
        return Reading(assemble(native, labels), _NON_ZERO, doubts)
    doubts = ["a missing entry is no edge"] * bool(np.isnan(rows.data).any())
    if threshold.admits(np.zeros(1))[0]:
        doubts.append("an entry that is not stored is no edge, though 0 would be one")
    rows.data = _admitted(rows.data, threshold)
    native = matrices.sparse_pattern(rows)
    return Reading(assemble(native, labels), threshold.describe("a stored entry"), doubts)


def _admitted(values: Array, threshold: Threshold) -> Array:
    if values.dtype.kind == "c" and not threshold.absolute:
        raise ValueError("complex entries can be compared only with absolute")
    return threshold.admits(np.abs(values) if values.dtype.kind == "c" else values)


def _unused_triangle(values: Array) -> Array:
    """Flags the side of the diagonal that is all zeros, if the other is not."""
    upper = np.triu(np.ones(values.shape, bool), 1)
    above, below = (bool(np.any(values, where=side)) for side in (upper, upper.T))
    return np.zeros_like(upper) if above == below else upper.T if above else upper


def _judged(doubt: str, request: Request) -> str:
    """Refuses the matrix, unless the caller has said that it is one."""
    if request.format != "matrix":
        raise ValueError(f"{doubt}; {_CHOOSE}, or pass format='matrix' if this is meant")
    return f"{doubt}; {_CHOOSE}"


def _in_labels(error: ValueError, labels: Sequence[Any]) -> ValueError:
    found = re.search(r"not symmetric: entry \((\d+), (\d+)\)", str(error))
    if found is None:
        return error
    u, v = (labels[int(position)] for position in found.groups())
    return ValueError(
        f"the matrix is not symmetric: row {u!r} has an edge to {v!r}, but row {v!r} has none to "
        f"{u!r}; make it symmetric or triangular"
    )
