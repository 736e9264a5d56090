"""Graphs with many automorphisms: words that conflict if they are too alike."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations, permutations, product

import numpy as np

from bench.instance import Array, Instance

Random = np.random.Generator


def _conflicts(words: Array, are_near: Callable[[Array], Array]) -> Instance:
    """`are_near` gets the differences between words, with a row for each position."""
    letters = np.ascontiguousarray(words.T, dtype=np.int8)
    edges = []
    for u in range(len(words)):
        earlier = np.flatnonzero(are_near(letters[:, :u] - letters[:, u, None]))
        edges.append(np.column_stack([earlier, np.full_like(earlier, u)]))
    return Instance("stable", len(words), np.concatenate(edges))


def _code(words: Array, distance: int) -> Instance:
    return _conflicts(words, lambda gaps: (gaps != 0).sum(axis=0, dtype=np.int8) < distance)


def _words(rng: Random, letters: int, length: int) -> Array:
    return rng.permutation(list(product(range(letters), repeat=length)))


def _constant_weight(rng: Random, length: int, ones: int, distance: int) -> Instance:
    words = [[i in chosen for i in range(length)] for chosen in combinations(range(length), ones)]
    return _code(rng.permutation(words), distance)


def _cycle_power(rng: Random, cycle: int, power: int) -> Instance:
    """The strong power of a cycle, whose stable sets bound its Shannon capacity."""
    return _conflicts(
        _words(rng, cycle, power), lambda gaps: ((abs(gaps) <= 1) | (abs(gaps) == cycle - 1)).all(0)
    )


def _weighted_code(rng: Random, letters: int, length: int, distance: int) -> Instance:
    """A word's weight is random, and depends only on its number of zeros."""
    words = _words(rng, letters, length)
    weights = rng.integers(50, 100, length + 1)[(words == 0).sum(axis=1)]
    return replace(_code(words, distance), weights=weights)


SYMMETRIC: dict[str, Callable[[Random], Instance]] = {
    "barcodes-7-3": lambda rng: _code(_words(rng, 4, 7), 3),
    "code-16-4-6": lambda rng: _constant_weight(rng, 16, 6, 4),
    "permutations-7-4": lambda rng: _code(rng.permutation(list(permutations(range(7)))), 4),
    "cycle-9-power-4": lambda rng: _cycle_power(rng, 9, 4),
    "ternary-8-3-w": lambda rng: _weighted_code(rng, 3, 8, 3),
}
