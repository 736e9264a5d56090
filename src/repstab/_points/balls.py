"""What the searches in Euclidean space are asked."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._types import Array, Mask

_ENTRIES_AT_ONCE = 1 << 16  # Of the rows that are gathered for a check, to stay in the cache.


class Balls(NamedTuple):
    """Pairs of `places` nearer than `inner` are near, and those from `outer` on are not.

    The two radii differ only by what rounding could do. In between, `are_near` decides on the
    caller's own `rows`.
    """

    places: Array
    inner: float
    outer: float
    rows: Array
    are_near: Callable[[Array, Array], Mask]

    def checked(self, pairs: Array) -> Array:
        """The near ones among these pairs."""
        step = _ENTRIES_AT_ONCE // self.rows.shape[1] + 1
        near = np.empty(len(pairs), bool)
        for start in range(0, len(pairs), step):
            a, b = (self.rows[ends].astype(float) for ends in pairs[start : start + step].T)
            near[start : start + step] = self.are_near(a, b)
        return pairs[near]
