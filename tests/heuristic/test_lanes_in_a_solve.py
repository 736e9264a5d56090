"""The orbits and the population, as `solve` runs them. These count work, and time nothing."""

from itertools import combinations

import numpy as np
import pytest
from oracle import is_stable

import repstab


def code(words, distance):
    words = np.random.default_rng(0).permutation(words).astype(np.float32)
    differences = words @ (1 - words).T
    return (differences + differences.T < distance) & ~np.eye(len(words), dtype=bool)


@pytest.mark.parametrize("weight", [None, 7])
def test_orbits_reach_the_best_known_constant_weight_code(weight):
    matrix = code([[i in ones for i in range(14)] for ones in combinations(range(14), 5)], 4)
    weights = weight and np.full(len(matrix), weight)
    target = 169 * (weight or 1)
    result = repstab.solve(matrix, weights=weights, target=target, threads=1, time_limit=120)
    assert result.value >= target
    assert is_stable(matrix, result.vertices)
    assert result.stats.engines["orbits"].sets > 0
    assert result.stats.engines["orbits"].work < 5e8


def test_the_population_alone_reaches_the_optimum_of_an_auction(monkeypatch):
    rng = np.random.default_rng(1)
    bundles = rng.random((250, 80)) < rng.uniform(0.02, 0.15, (250, 1))
    prices = (bundles.sum(axis=1) ** 1.1 * rng.uniform(800, 1200, 250)).astype(int) + 1
    matrix = (bundles @ bundles.T) & ~np.eye(250, dtype=bool)
    optimum = repstab.solve(matrix, weights=prices).value
    monkeypatch.setenv("REPSTAB_ENGINES", "population")
    result = repstab.solve(matrix, weights=prices, target=optimum, threads=1, time_limit=120)
    assert result.value == optimum
    assert is_stable(matrix, result.vertices)
    assert 0 < result.stats.engines["population"].work < 2e8
