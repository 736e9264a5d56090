"""Adjacency matrices, dense and sparse."""

from numbers import Number
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .._types import Array, Mask

_FOR_EDGES = "for a list of edges, use Graph.from_edges"


def from_dense(matrix: Array) -> Graph:
    native = _core.Graph.from_matrix(matrix)
    if native is None:  # Not square, or of a type that the core does not read in place.
        if matrix.shape == (0,):
            matrix = matrix.reshape(0, 0)
        _require_square(matrix.shape)
        native = _core.Graph.from_matrix(_nonzero(matrix))
        assert native is not None
    return assemble(native, range(len(matrix)))


def from_rows(rows: Any) -> Graph:
    try:
        matrix = np.asarray(rows)
    except ValueError:
        raise ValueError(
            "the rows of the adjacency matrix differ in length; "
            "for lists of neighbours, pass dict(enumerate(lists))"
        ) from None
    return from_dense(matrix)


def from_frame(frame: Any) -> Graph:
    _require_square(frame.shape)
    labels = tuple(frame.index)
    if len(set(labels)) < len(labels):
        raise ValueError("the index of the data frame names a vertex twice")
    if set(labels) == set(frame.columns):
        frame = frame.loc[:, list(labels)]
    return assemble(from_dense(frame.to_numpy())._native, labels)


def from_sparse(matrix: Any) -> Graph:
    _require_square(matrix.shape)
    n = matrix.shape[0]
    _core.require_vertices(n)
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    stored = rows.indptr[-1]
    values = rows.data[:stored]
    if values.dtype.kind in "fc":
        for k in np.flatnonzero(np.isnan(values))[:1]:
            raise _not_a_number(np.searchsorted(rows.indptr, k, "right") - 1, rows.indices[k])
    return assemble(_core.Graph.from_csr(rows.indptr, rows.indices[:stored], values != 0), range(n))


def _require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {shape}; {_FOR_EDGES}")


def _nonzero(matrix: Array) -> Mask:
    if matrix.dtype.kind == "O":
        for (i, j), entry in np.ndenumerate(matrix):
            if not isinstance(entry, Number | np.bool_):
                raise ValueError(f"entry ({i}, {j}) of the matrix is {entry!r}, not a number")
    elif matrix.dtype.kind not in "biufc":
        raise ValueError(f"an adjacency matrix holds numbers, not {matrix.dtype}; {_FOR_EDGES}")
    _core.require_memory(2.0 * matrix.size, f"a dense matrix of {len(matrix)} rows")
    for i, j in np.argwhere(matrix != matrix)[:1]:
        raise _not_a_number(i, j)
    return np.asarray(matrix != 0, dtype=bool)


def _not_a_number(i: Any, j: Any) -> ValueError:
    return ValueError(f"entry ({i}, {j}) of the matrix is NaN; write 0 where there is no edge")
