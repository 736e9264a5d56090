"""Decides which entries of a matrix from a file are edges."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _core
from .._convert import matrices
from .._convert.entries import doubt_entries
from .._graph import assemble
from .._types import Array
from .advice import BY_VALUE, UNDIRECTED
from .registry import MATRIX_FORMATS
from .request import Reading, Request, Threshold
from .table import check_decimal_mark

_NON_ZERO = "an edge where the entry is not 0"


def to_entry(field: str) -> float | None:
    """In a matrix that has a decimal comma, `1,000` is one."""
    return 0.0 if field == "-" else _core.to_value(field.replace(",", "."))


def is_entry(field: str) -> bool:
    return to_entry(field) is not None


def parse_entries(cells: list[str], line: str) -> Any:
    try:
        return np.array(cells, float)
    except ValueError:
        pass
    cells = ["0" if cell in ("", "-") else cell for cell in cells]
    check_decimal_mark(cells)
    # One comma that cannot separate thousands shows what the others mean.
    decimal = any("," in cell and _core.to_value(cell) is not None for cell in cells)
    numbers = [(to_entry if decimal else _core.to_value)(cell) for cell in cells]
    if None in numbers:
        found = cells[numbers.index(None)]
        raise ValueError(f"{line}: expected an entry such as 1200 or 0.5, found {found[:40]!r}")
    return numbers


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
        native = matrices.dense_pattern(edges | edges.T if request.undirected else edges)
    except ValueError as error:
        raise in_labels(error, labels) from None
    if threshold is None and (doubt := doubt_entries(values, native)):
        doubts.append(_judged(doubt, request))
    rule = threshold.describe("the entry") if threshold else _NON_ZERO
    return Reading(
        assemble(native, labels), f"{details}; {rule}", doubts, diagonal=values.diagonal().copy()
    )


def read_sparse_entries(matrix: Any, request: Request) -> Reading:
    rows = matrices.sparse_rows(matrix)
    labels = range(rows.shape[0])
    threshold = request.threshold
    if threshold is None:
        native = _sparse_pattern(rows, request)
        doubt = matrices.doubt_sparse(rows, native)
        doubts = [_judged(doubt, request)] if doubt else []
        return Reading(assemble(native, labels), _NON_ZERO, doubts, diagonal=rows.diagonal())
    doubts = ["a missing entry is no edge"] * bool(np.isnan(rows.data).any())
    if threshold.admits(np.zeros(1))[0]:
        doubts.append("an entry that is not stored is no edge, though 0 would be one")
    rows.data = _admitted(rows.data, threshold)
    native = _sparse_pattern(rows, request)
    return Reading(assemble(native, labels), threshold.describe("a stored entry"), doubts)


def _sparse_pattern(rows: Any, request: Request) -> _core.Graph:
    try:
        return matrices.sparse_pattern(
            abs(rows).maximum(abs(rows).T) if request.undirected else rows
        )
    except ValueError as error:
        raise in_labels(error, range(rows.shape[0])) from None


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
    if request.format not in MATRIX_FORMATS:
        raise ValueError(
            f"{doubt}; {BY_VALUE}, and if this is meant, format='matrix' (--format matrix)"
        )
    return f"{doubt}; {BY_VALUE}"


def in_labels(error: ValueError, labels: Sequence[Any]) -> ValueError:
    found = re.search(r"not symmetric: entry \((\d+), (\d+)\)", str(error))
    if found is None:
        return error
    u, v = (labels[int(position)] for position in found.groups())
    return ValueError(
        f"the matrix is not symmetric: row {u!r} has an edge to {v!r}, but row {v!r} has none to "
        f"{u!r}; {UNDIRECTED}"
    )
