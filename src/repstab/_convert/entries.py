"""Notices a matrix whose entries are measurements, of which not every non-zero one is an edge."""

import numpy as np

from .. import _core
from .._types import Array

_ROWS = 50  # How many are looked at.
_NOISE = {4: 1e-6, 8: 1e-12}  # By item size: how far below other entries rounding errors are.


def doubt_entries(matrix: Array, native: _core.Graph) -> str | None:
    """What is odd about taking the non-zero entries of a dense matrix as the edges."""
    if matrix.dtype.kind not in "iuf" or native.n < 3 or not native.is_doubtful(matrix):
        return None
    rows = matrix[:_ROWS]
    values = rows[np.arange(len(rows))[:, None] != np.arange(len(matrix))]
    return doubt_values(values, matrix.diagonal(), native)


def doubt_values(values: Array, diagonal: Array, native: _core.Graph) -> str | None:
    """The same, given some entries off the diagonal."""
    values = values[values != 0]
    if values.dtype.kind not in "iuf" or not len(values) or values.min() == values.max():
        return None
    sizes = np.abs(values)
    noise = _NOISE.get(values.itemsize, 0)
    if values.dtype.kind == "f" and sizes.min() < noise * min(sizes.max(), 1):
        return f"entries as small as {sizes.min():.0e} count as edges, but may be rounding errors"
    pairs = native.n * (native.n - 1) // 2
    if native.m == pairs > 1:
        return "no pair has the entry 0, so the graph is complete"
    if native.m >= 0.9 * pairs > 1 and sizes.max() <= 1 and np.allclose(diagonal, 1):
        return "the entries look like correlations, so nearly every pair is an edge"
    return None
