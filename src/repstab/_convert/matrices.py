"""Adjacency matrices, dense and sparse."""

from numbers import Number
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .._types import Array, Mask
from .._warn import warn
from .entries import doubt_entries, doubt_values

FOR_EDGES = "for a list of edges, use Graph.from_edges"
_SAMPLE = 5000  # How many values of a sparse matrix are looked at.


def from_dense(matrix: Array) -> Graph:
    native = dense_pattern(matrix)
    if doubt := doubt_entries(matrix, native):
        _warn_of_values(doubt)
    return assemble(native, range(len(matrix)))


def dense_pattern(matrix: Array) -> _core.Graph:
    """The graph of the non-zero entries."""
    native = _core.Graph.from_matrix(matrix)
    if native is None:  # Not square, or of a type that the core does not read in place.
        if matrix.shape == (0,):
            matrix = matrix.reshape(0, 0)
        require_square(matrix.shape)
        native = _core.Graph.from_matrix(_nonzero(matrix))
        assert native is not None
    return native


def from_rows(rows: Any) -> Graph:
    try:
        matrix = np.asarray(rows)
    except ValueError:
        raise ValueError(
            "the rows of the adjacency matrix differ in length; "
            "for lists of neighbours, pass dict(enumerate(lists))"
        ) from None
    graph = from_dense(matrix)
    if graph.n == 2 and matrix.dtype.kind in "iu" and matrix.diagonal().max() > 1:
        warn(f"two pairs are read as a 2 x 2 matrix; {FOR_EDGES}")
    return graph


def from_sparse(matrix: Any) -> Graph:
    rows = sparse_rows(matrix)
    native = sparse_pattern(rows)
    if doubt := doubt_sparse(rows, native):
        _warn_of_values(doubt)
    return assemble(native, range(native.n))


def sparse_rows(matrix: Any) -> Any:
    """As compressed rows without repeated entries."""
    require_square(matrix.shape)
    _core.require_vertices(matrix.shape[0])
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    return rows


def sparse_pattern(rows: Any) -> _core.Graph:
    stored = rows.indptr[-1]
    values = rows.data[:stored]
    if values.dtype.kind in "fc":
        for k in np.flatnonzero(np.isnan(values))[:1]:
            raise _not_a_number(np.searchsorted(rows.indptr, k, "right") - 1, rows.indices[k])
    return _core.Graph.from_csr(rows.indptr, rows.indices[:stored], values != 0)


def doubt_sparse(rows: Any, native: _core.Graph) -> str | None:
    values = rows.data[: min(rows.indptr[-1], _SAMPLE)]
    if not len(values) or values.dtype.kind not in "iuf" or values.min() == values.max():
        return None
    owners = np.searchsorted(rows.indptr, np.arange(len(values)), "right") - 1
    return doubt_values(values[owners != rows.indices[: len(values)]], rows.diagonal(), native)


def _warn_of_values(doubt: str) -> None:
    warn(f"{doubt}; compare first, as in abs(adj) > 0.7, or pass adj != 0 if this is meant")


def require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {shape}; {FOR_EDGES}")


def _nonzero(matrix: Array) -> Mask:
    if matrix.dtype.kind == "O":
        for (i, j), entry in np.ndenumerate(matrix):
            if not isinstance(entry, Number | np.bool_):
                raise ValueError(f"entry ({i}, {j}) of the matrix is {entry!r}, not a number")
    elif matrix.dtype.kind not in "biufc":
        raise ValueError(f"an adjacency matrix holds numbers, not {matrix.dtype}; {FOR_EDGES}")
    _core.require_memory(2.0 * matrix.size, f"a dense matrix of {len(matrix)} rows")
    for i, j in np.argwhere(matrix != matrix)[:1]:
        raise _not_a_number(i, j)
    return np.asarray(matrix != 0, dtype=bool)


def _not_a_number(i: Any, j: Any) -> ValueError:
    return ValueError(f"entry ({i}, {j}) of the matrix is NaN; write 0 where there is no edge")
