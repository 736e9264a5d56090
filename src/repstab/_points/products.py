"""Near pairs in many dimensions, by matrix products on tiles.

|a - b|^2 = |a|^2 + |b|^2 - 2 a.b, so with two more columns one product gives the margin of every
pair in a tile. It only proposes pairs, so it may cut two corners:

- It runs in single precision. A sum of k products is then wrong by at most about k eps times the
  sum of their magnitudes (Higham, 2002). Each row's own term is widened by its share of that.
- It takes only the coordinates that vary most, as the distance in those is a lower bound.

A sample says how far either pays.
"""

from functools import partial
from typing import Any

import numpy as np

from .. import _core
from .._types import Array
from .balls import Balls
from .tasks import Search

_TILE = 1024  # Rows. BLAS is at full speed, and the product stays in the cache.
_SAMPLE = 512

# In the time that one coordinate of one pair takes in a product of single precision: to write and
# scan that pair's entry, and to check one coordinate of one pair by itself.
_SCAN_COST, _CHECK_COST = 16, 200


def search_products(balls: Balls) -> Search:
    places = balls.places
    sample = places[np.random.default_rng(0).permutation(len(places))[:_SAMPLE]].astype(float)
    centre = np.median(sample, axis=0)
    # In this unit no square overflows, and an infinite radius can be cut to a finite one.
    reach = np.maximum(places.max(axis=0) - centre, centre - places.min(axis=0))
    unit = float(np.linalg.norm(reach)) or 1.0
    inner, outer = (min(radius / unit, 3.0) for radius in (balls.inner, balls.outer))
    columns, dtype = _plan((sample - centre) / unit, inner, outer)
    complete = len(columns) == places.shape[1]

    _core.require_memory(24.0 * len(places) * len(columns), "a search among so many points")
    tiles = [
        _Tile(
            (places[start : start + _TILE, columns] - centre[columns]) / unit, start, outer, dtype
        )
        for start in range(0, len(places), _TILE)
    ]
    band = (outer**2 - inner**2) / 2 if complete else None
    for k, tile in enumerate(tiles):
        for other in tiles[k:]:
            yield partial(_pairs, balls, tile, other, band)


def _errors(squares: Array, radius: float, dimensions: int, dtype: Any) -> Array:
    """Each row's share of what rounding can do to the margin of a pair, with room to spare."""
    about = np.finfo(dtype)
    return np.asarray((dimensions + 8) * (about.eps * (squares + radius**2) + about.tiny))


class _Tile:
    """`left @ other.right.T` is at least (radius^2 - distance^2) / 2 for every pair."""

    def __init__(self, places: Array, start: int, radius: float, dtype: Any) -> None:
        squares = np.einsum("ij,ij->i", places, places)
        self.start, self.errors = start, _errors(squares, radius, places.shape[1], dtype)
        own, ones = radius**2 / 4 - squares / 2 + self.errors, np.ones(len(places))
        self.left = np.column_stack([places, own, ones]).astype(dtype)
        self.right = np.column_stack([places, ones, own]).astype(dtype)


def _plan(sample: Array, inner: float, outer: float) -> tuple[Array, Any]:
    """The coordinates and the precision that cost least, with the checks that they leave."""
    n, dimensions = sample.shape
    order = np.argsort(-sample.var(axis=0), kind="stable")
    plans, products, done = [], np.zeros((n, n)), 0
    for count in sorted(
        {-(-dimensions * sixteenths // 16) for sixteenths in (1, 2, 3, 4, 6, 8, 12, 16)}
    ):
        products += sample[:, order[done:count]] @ sample[:, order[done:count]].T
        squares, done = products.diagonal(), count
        apart = squares[:, None] + squares - 2 * products
        np.fill_diagonal(apart, np.inf)
        for price, dtype in (1, np.float32), (2, np.float64):
            errors = _errors(squares, outer, count, dtype)
            error = 2 * (errors[:, None] + errors)
            doubtful = apart < outer**2 + error
            if count == dimensions:
                doubtful &= apart > inner**2 - error
            cost = price * (count + _SCAN_COST) + _CHECK_COST * dimensions * doubtful.mean()
            plans.append((cost, count, dtype))
    _, count, dtype = min(plans, key=lambda plan: plan[0])
    return np.sort(order[:count]), dtype


def _pairs(balls: Balls, tile: _Tile, other: _Tile, band: float | None) -> Array:
    """A margin beyond `band` and the errors needs no check, if all coordinates are in it."""
    margins = tile.left @ other.right.T
    some = np.flatnonzero(margins.max(axis=1) >= 0)
    places, j = np.divmod(np.flatnonzero(margins[some] >= 0), margins.shape[1])
    i = some[places]
    if tile is other:
        i, j = i[i < j], j[i < j]
    pairs = np.column_stack([tile.start + i, other.start + j]).astype(np.int32)
    if band is None:
        return balls.checked(pairs)
    sure = margins[i, j] > band + 2 * (tile.errors[i] + other.errors[j])
    return np.concatenate([pairs[sure], balls.checked(pairs[~sure])])
