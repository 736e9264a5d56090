"""Near pairs of binary rows, which the core compares as packed bits."""

from collections.abc import Callable
from functools import partial

import numpy as np

from .. import _core
from .._types import Array
from .tasks import Search

_WORDS_PER_TASK = 200_000_000  # Compared at the most, in a tenth of a second.


def packed(bits: Array) -> Array:
    """Each row as words of 64 bits."""
    if bits.dtype.kind == "f":  # np.packbits takes no floats.
        bits = bits != 0
    words = np.zeros((len(bits), -(-bits.shape[1] // 64)), np.uint64)
    words.view(np.uint8)[:, : -(-bits.shape[1] // 8)] = np.packbits(bits, axis=1)
    return words


def search_bits(words: Array, is_near: Callable[[Array, Array], Array]) -> Search:
    """`is_near` takes counts for two rows: the bits that differ, and the ones in both together.

    For each total, it must hold up to some number of differences and not beyond.
    """
    totals = np.arange(2 * 64 * words.shape[1] + 1)
    low, high = np.zeros_like(totals), totals + 1  # Bisects for the least that is not near.
    while (open_ := low < high).any():
        middle = (low + high) // 2
        near = is_near(middle, totals) & open_
        low, high = np.where(near, middle + 1, low), np.where(near, high, middle)
    rows = _core.BitRows(words, low)
    step = _WORDS_PER_TASK // words.size + 1
    for first in range(0, len(words), step):
        yield partial(rows.near_pairs, first, min(first + step, len(words)))
