"""The metrics: what each asks of a row, and which search finds its near pairs."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from .._types import Array, Mask
from .balls import Balls
from .bits import packed, search_bits
from .products import search_products
from .rows import refuse
from .tasks import Search
from .trees import search_trees

EARTH_RADIUS = 6371.0088  # The mean, in kilometres.

_MOST_FOR_TREES = 8  # Dimensions. Beyond them, a tree visits so many leaves that products win.
_LARGEST = 1e150  # Squares must not overflow.
_SLACK = 1e-10  # Far more than double precision can lose in a sum over any row that fits in memory.
_MOST_SYMBOLS = 64  # In a column, for which a bit each is still quicker than comparing them.


class Metric(ABC):
    def __init__(self, within: float) -> None:
        self.within = within

    @abstractmethod
    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        """Checked, and in the form that `search` takes."""

    @abstractmethod
    def search(self, rows: Array, degree: float) -> Search:
        """`degree` estimates the number of rows near each."""


def _finite(rows: Array, names: Sequence[Any]) -> Array:
    if rows.dtype.kind == "f" and rows.size and not np.isfinite([rows.min(), rows.max()]).all():
        refuse(np.isnan(rows), names, "holds NaN")
        refuse(np.isinf(rows), names, "holds an infinite value")
    return rows


def _floats(rows: Array, names: Sequence[Any]) -> Array:
    """Single precision stays, as it takes half the memory and converts exactly."""
    return _finite(np.ascontiguousarray(rows, "f4" if rows.dtype == "f4" else "f8"), names)


def _search_balls(balls: Balls, degree: float) -> Search:
    if balls.places.shape[1] > _MOST_FOR_TREES:
        return search_products(balls)
    return search_trees(balls._replace(places=np.asarray(balls.places, float)), degree)


class Euclidean(Metric):
    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        rows = _floats(rows, names)
        if rows.size and max(float(rows.max()), -float(rows.min())) > _LARGEST:
            refuse(np.abs(rows) > _LARGEST, names, f"holds a value beyond {_LARGEST:g}")
        return rows

    def search(self, rows: Array, degree: float) -> Search:
        radius, underflow = min(self.within, 1e4 * _LARGEST), 1 / _LARGEST
        inner, outer = max(radius * (1 - _SLACK) - underflow, 0), radius * (1 + _SLACK) + underflow
        return _search_balls(Balls(rows, inner, outer, rows, self._are_near), degree)

    def _are_near(self, a: Array, b: Array) -> Mask:
        difference = a - b
        return np.asarray(np.sqrt(_dots(difference, difference)) < self.within)


class Cosine(Metric):
    """Between unit vectors, the square of the Euclidean distance is twice this one."""

    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        rows = _floats(rows, names)
        refuse(~np.asarray(rows.any(axis=1)), names, "is a zero vector, which has no direction")
        return rows

    def search(self, rows: Array, degree: float) -> Search:
        places = _scaled(rows)
        places /= np.sqrt(_dots(places, places))[:, None]
        square = min(2 * self.within, 5)
        inner, outer = math.sqrt(max(square - _SLACK, 0)), math.sqrt(square + _SLACK)
        return _search_balls(Balls(places, inner, outer, rows, self._are_near), degree)

    def _are_near(self, a: Array, b: Array) -> Mask:
        a, b = _scaled(a), _scaled(b)
        cosines = _dots(a, b) / (np.sqrt(_dots(a, a)) * np.sqrt(_dots(b, b)))
        return np.asarray(1 - np.maximum(cosines, -1) < self.within)


class Haversine(Metric):
    """The chord through the globe grows with the arc on it."""

    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        if rows.shape[1] != 2:
            raise ValueError(
                f"haversine takes two columns, latitude and longitude, not {rows.shape[1]}"
            )
        rows = _floats(rows, names).astype(float)
        refuse(
            np.abs(rows[:, 0]) > 90, names, "has a latitude past 90 degrees; latitude goes first"
        )
        refuse(np.abs(rows[:, 1]) > 360, names, "has a longitude past 360 degrees")
        return rows

    def search(self, rows: Array, degree: float) -> Search:
        latitude, longitude = np.radians(rows).T
        ring = np.cos(latitude)
        places = np.column_stack(
            [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
        )
        chord = 2 * math.sin(min(self.within / EARTH_RADIUS, math.pi) / 2)
        inner, outer = max(chord - _SLACK, 0), chord + _SLACK
        return search_trees(Balls(places, inner, outer, rows, self._are_near), degree)

    def _are_near(self, a: Array, b: Array) -> Mask:
        north, east = np.sin(np.radians(a - b) / 2).T ** 2
        half = north + np.cos(np.radians(a[:, 0])) * np.cos(np.radians(b[:, 0])) * east
        return np.asarray(2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(half, 1))) < self.within)


class Jaccard(Metric):
    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        if not _is_binary(_finite(rows, names)):
            cause = "holds a value other than 0 and 1; for counts pass points > 0, and unpack bytes"
            refuse((rows != 0) & (rows != 1), names, cause)
        return packed(rows)

    def search(self, rows: Array, degree: float) -> Search:
        # The union has half of the total and the differences.
        return search_bits(
            rows, lambda odd, ones: 2 * odd / np.maximum(ones + odd, 1) < self.within
        )


class Hamming(Metric):
    """With a bit for each symbol of a column, two bits differ where the symbols do."""

    _bits_per_difference = 1  # 0 if the rows are not packed.

    def prepared(self, rows: Array, names: Sequence[Any]) -> Array:
        if _is_binary(_finite(rows, names)):
            return packed(rows)
        codes = np.column_stack([np.unique(c, return_inverse=True)[1].astype("i4") for c in rows.T])
        symbols = codes.max(axis=0) + 1
        if symbols.mean() > _MOST_SYMBOLS:
            self._bits_per_difference = 0
            return codes
        self._bits_per_difference = 2
        words = np.zeros((len(rows), -(-symbols.sum() // 64)), np.uint64)
        for bit in (codes + (np.cumsum(symbols) - symbols)).T:
            words[np.arange(len(rows)), bit // 64] |= np.uint64(1) << (bit % 64).astype(np.uint64)
        return words

    def search(self, rows: Array, degree: float) -> Search:
        if self._bits_per_difference:
            return search_bits(rows, lambda odd, _: odd < self._bits_per_difference * self.within)
        step = 10_000_000 // rows.size + 1  # Rows, for some milliseconds of work.
        return (partial(self._compare, rows, k, k + step) for k in range(0, len(rows), step))

    def _compare(self, rows: Array, first: int, last: int) -> Array:
        pairs = np.argwhere((rows[first:last, None] != rows[first:]).sum(axis=2) < self.within)
        return (pairs[pairs[:, 0] < pairs[:, 1]] + first).astype(np.int32)


def _is_binary(rows: Array) -> bool:
    if rows.dtype.kind == "f":
        return bool(((rows == 0) | (rows == 1)).all())
    return bool(rows.min(initial=0) >= 0 and rows.max(initial=0) <= 1)


def _dots(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", a, b))


def _scaled(rows: Array) -> Array:
    """Each row times a power of two, which is exact, so that its squares stay in range."""
    largest = np.maximum(rows.max(axis=1), -rows.min(axis=1))
    return np.asarray(np.ldexp(rows, -np.frexp(largest)[1][:, None], dtype=float))


METRICS: dict[str, type[Metric]] = {
    kind.__name__.lower(): kind for kind in (Euclidean, Cosine, Haversine, Hamming, Jaccard)
}
