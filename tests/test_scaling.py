import math
import random
from fractions import Fraction

import numpy as np
import pytest
from exhaustive import METHODS, SOLVERS, best, solutions
from oracle import small_cases

import repstab
from repstab._problem import Problem

DRAWS = {
    "uniform": lambda rng: rng.random(),
    "prices": lambda rng: rng.randint(1, 9999) / 100,
    "near ties": lambda rng: 1 + 1e-8 * rng.random(),
    "spread": lambda rng: 10 ** rng.uniform(-20, 20),
    "two scales": lambda rng: rng.random() * rng.choice([1e-150, 1e150]),
    "extremes": lambda rng: rng.choice([0.0, 5e-324, 3e-310, 1.0, 1e300]),
    "tiny": lambda rng: rng.randint(0, 9) * 5e-324,
}


@pytest.mark.parametrize("draw", DRAWS)
@pytest.mark.parametrize("kind", SOLVERS)
def test_floats_meet_the_tolerance_and_bounds_stay_valid(kind, draw):
    rng = random.Random(draw)
    for matrix, _ in small_cases(60, weighted=False, sizes=(1, 10), seed=draw):
        weights = [DRAWS[draw](rng) for _ in matrix]
        known = solutions(matrix, kind, weights)
        optimum = best(kind, known.values())
        result = SOLVERS[kind](matrix, weights=weights, method=rng.choice(METHODS))
        assert result.is_optimal
        assert result.value == result.bound == math.fsum(weights[v] for v in result.vertices)
        assert abs(known[tuple(result.vertices)] - optimum) <= optimum / 10**9

        early = SOLVERS[kind](matrix, weights=weights, time_limit=0)
        if not early.is_optimal:
            assert best(kind, [Fraction(early.bound), optimum]) == early.bound


def test_decimals_become_exact_multiples():
    graph = repstab.Graph.from_edges([], 3, weights=[0.1, 0.25, 19.99])
    scores = Problem(graph, "stable").scores
    assert (scores // np.gcd.reduce(scores)).tolist() == [10, 25, 1999]


def test_a_decimal_target_is_met_although_floats_fall_short():
    result = repstab.solve([[0, 0], [0, 0]], weights=[0.1, 0.7], target=0.8)
    assert result.vertices == [0, 1]


def groups_with_near_ties(spread):
    """Many sets meet all 60 groups, and to tell which is the very heaviest would take long."""
    rng = np.random.default_rng(0)
    group = np.arange(600) // 10
    matrix = np.triu(rng.random((600, 600)) < 0.025, 1) | np.triu(group[:, None] == group, 1)
    return matrix, 1 + spread * rng.random(600)


@pytest.mark.parametrize("kind", ["stable", "cover"])
def test_a_gap_within_the_tolerance_is_a_proof(kind, tmp_path):
    matrix, weights = groups_with_near_ties(1e-10)
    seen, options = [], {"weights": weights, "checkpoint": tmp_path / "saved"}
    result = SOLVERS[kind](matrix, time_limit=30, callback=seen.append, **options)
    assert len(result.vertices) == (60 if kind == "stable" else 540)
    assert result.is_optimal and seen[-1].is_optimal
    assert SOLVERS[kind](matrix, time_limit=0, **options).is_optimal


def test_a_gap_beyond_the_tolerance_is_none():
    matrix, weights = groups_with_near_ties(3e-8)
    result = repstab.solve(matrix, weights=weights, threads=1, callback=lambda r: r.gap < 1e-7)
    assert result.status == "stopped" and 1e-9 < result.gap < 1e-7
