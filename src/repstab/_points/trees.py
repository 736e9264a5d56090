"""Near pairs in few dimensions, by SciPy's k-d tree.

One tree on all points would be one long call that neither threads nor Ctrl-C could enter. So the
points are first halved into cells. A task searches one cell, and its borders with the later ones.
"""

from functools import partial
from typing import Any

import numpy as np

from .._blas_room import require_room_to_load_blas
from .._types import Array
from .balls import Balls
from .tasks import Search

# A cell fits the processor's cache, and is smaller where it would give over a million pairs.
_LARGEST_CELL, _SMALLEST_CELL, _PAIRS_PER_CELL = 16_384, 1024, 1_000_000


def search_trees(balls: Balls, degree: float) -> Search:
    """`degree` estimates the number of points near each."""
    require_room_to_load_blas()
    size = np.clip(2 * _PAIRS_PER_CELL / max(degree, 1), _SMALLEST_CELL, _LARGEST_CELL)
    cells = _cells(balls.places.T.copy(), np.arange(len(balls.places), dtype=np.int32), int(size))
    lows, highs = np.array([cell.low for cell in cells]), np.array([cell.high for cell in cells])
    for k, cell in enumerate(cells):
        yield partial(_inside, balls, cell)
        gaps = np.maximum(lows[k + 1 :] - cell.high, cell.low - highs[k + 1 :])
        for other in np.flatnonzero(gaps.max(axis=1) <= balls.outer):
            yield partial(_across, balls, cell, cells[k + 1 + other])


class _Cell:
    def __init__(self, columns: Array, names: Array) -> None:
        self.columns, self.names = columns, names
        self.low, self.high = columns.min(axis=1), columns.max(axis=1)

    def facing(self, other: "_Cell", radius: float) -> Array:
        """The places here of the points that may be near the other cell."""
        gaps = np.maximum(other.low[:, None] - self.columns, self.columns - other.high[:, None])
        return np.flatnonzero(gaps.max(axis=0) <= radius)


def _cells(columns: Array, names: Array, size: int) -> list[_Cell]:
    if len(names) <= size:
        return [_Cell(columns, names)]
    # Some hundred points tell the widest axis and its median well enough.
    sample = columns[:, :: len(names) // 256 + 1]
    axis = np.ptp(sample, axis=1).argmax()
    lower = columns[axis] < np.median(sample[axis])
    if not len(names) < 4 * lower.sum() < 3 * len(names):  # Many ties, or a misleading sample.
        lower[:] = False
        lower[np.argpartition(columns[axis], len(names) // 2)[: len(names) // 2]] = True
    halves = np.flatnonzero(lower), np.flatnonzero(~lower)
    return [cell for half in halves for cell in _cells(columns.take(half, 1), names[half], size)]


def _tree(columns: Array) -> Any:
    from scipy.spatial import KDTree

    # For a single query, a balanced tree does not repay the time to build it.
    return KDTree(columns.T, balanced_tree=False)


def _inside(balls: Balls, cell: _Cell) -> Array:
    pairs = _tree(cell.columns).query_pairs(balls.outer, output_type="ndarray")
    first, second = pairs.T.copy()
    squares = sum((column[first] - column[second]) ** 2 for column in cell.columns)
    return _near(balls, cell.names[pairs], np.sqrt(squares))


def _across(balls: Balls, cell: _Cell, other: _Cell) -> Array:
    ours, theirs = cell.facing(other, balls.outer), other.facing(cell, balls.outer)
    if not len(ours) or not len(theirs):
        return np.empty((0, 2), np.int32)
    found = _tree(cell.columns[:, ours]).sparse_distance_matrix(
        _tree(other.columns[:, theirs]), balls.outer, output_type="ndarray"
    )
    pairs = np.column_stack([cell.names[ours[found["i"]]], other.names[theirs[found["j"]]]])
    return _near(balls, pairs, found["v"])


def _near(balls: Balls, pairs: Array, distances: Array) -> Array:
    sure = distances < balls.inner
    return pairs if sure.all() else np.concatenate([pairs[sure], balls.checked(pairs[~sure])])
