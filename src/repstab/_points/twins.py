"""Identical rows. They are a group, and one of them stands for all in the search for pairs."""

from typing import Any

import numpy as np

from .._blas_room import require_room_to_load_sparse
from .._types import Array, Mask

_AT_ONCE = 1 << 17  # Entries, which stay in the cache.


class Twins:
    """Classes of identical rows, numbered as the rows of `distinct`.

    If there are no twins, that is `rows` itself, and the methods must not be called.
    """

    def __init__(self, rows: Array) -> None:
        self._n = len(rows)
        first = _first_copies(rows)
        self.distinct = rows
        if first is not None:
            leaders = np.flatnonzero(first == np.arange(len(rows)))
            self.distinct = rows[leaders]
            self._members = np.argsort(first, kind="stable").astype(np.int32)  # By class.
            self._sizes = np.bincount(first)[leaders]
            self._starts = np.cumsum(self._sizes) - self._sizes

    def describe(self) -> str:
        return f" (up to {self._sizes.max():,} rows are identical)"

    def size_of_graph(self, pairs: Array) -> float:
        """The edges and members of groups that `expand` makes of near pairs of classes."""
        p, q = self._sizes[pairs.T]
        return float(np.where(_is_worth_a_group(p, q), p + q, p * q).sum(dtype=float))

    def expand(self, pairs: Array) -> tuple[Any, Array]:
        """The groups, as a sparse matrix, and the edges between rows."""
        require_room_to_load_sparse()
        from scipy.sparse import csr_array

        # Two classes that are near each other make one clique.
        joint = _is_worth_a_group(*self._sizes[pairs.T])
        alone = np.flatnonzero(self._sizes > 1)
        classes = np.concatenate([alone, pairs[joint].ravel()])
        owners, places = _spread(self._sizes[classes])
        members = self._members[self._starts[classes][owners] + places]
        sizes = np.concatenate([[0], self._sizes[alone], self._sizes[pairs[joint]].sum(axis=1)])
        shape = len(sizes) - 1, self._n
        groups = csr_array((np.ones(len(members), bool), members, np.cumsum(sizes)), shape)
        return groups, self._edges(pairs[~joint])

    def _edges(self, pairs: Array) -> Array:
        """Every pair of rows of each pair of classes."""
        counts = self._sizes[pairs].prod(axis=1)
        cuts = np.searchsorted(np.cumsum(counts), np.arange(0, counts.sum(), _AT_ONCE))
        edges = [np.empty((0, 2), np.int32)]
        for some, sizes in zip(np.split(pairs, cuts), np.split(counts, cuts), strict=True):
            owners, places = _spread(sizes)
            within = np.column_stack(np.divmod(places, self._sizes[some[owners, 1]]))
            edges.append(self._members[self._starts[some[owners]] + within])
        return np.concatenate(edges)


def _is_worth_a_group(p: Array, q: Array) -> Mask:
    """If the p q edges between two classes would take twice the room of the p + q members."""
    return np.asarray(p * q > 2 * (p + q))


def _spread(sizes: Array) -> tuple[Array, Array]:
    """With lists of these sizes end to end: each entry's list, and its place in that."""
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return owners, np.arange(len(owners)) - (np.cumsum(sizes) - sizes)[owners]


def _first_copies(rows: Array) -> "Array | None":
    """For each row the first that equals it, or None if no two do. Hashes sift out most rows."""
    hashes = _hashes(rows)
    ordered = np.sort(hashes)
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    if not len(repeated):
        return None
    places = np.minimum(np.searchsorted(repeated, hashes), len(repeated) - 1)
    suspects = np.flatnonzero(repeated[places] == hashes)
    whole = np.dtype((np.void, rows.itemsize * rows.shape[1]))
    keys = np.ascontiguousarray(rows[suspects] + 0).view(whole).ravel()
    _, index, inverse = np.unique(keys, return_index=True, return_inverse=True)
    first = np.arange(len(rows))
    first[suspects] = suspects[index][inverse]
    return first


def _hashes(rows: Array) -> Array:
    factors = np.random.default_rng(0).integers(2**64, size=rows.shape[1], dtype=np.uint64) | 1
    step = _AT_ONCE // rows.shape[1] + 1
    hashes = np.empty(len(rows), np.uint64)
    for start in range(0, len(rows), step):
        # Adding 0 turns -0.0 into 0.0.
        words = (rows[start : start + step] + 0).view(f"u{rows.itemsize}").astype(np.uint64)
        hashes[start : start + step] = (words ^ words >> 32) @ factors
    return hashes
