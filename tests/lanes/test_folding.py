"""Branch-and-reduce on hard sparse graphs.

A threshold divisor shrinks the part that is left to the bitset search, so that small graphs are
relaxed and branched on: 1000 leaves it nothing, and 8 about ten vertices.
"""

import random

import numpy as np
import pytest
from oracle import alpha, is_stable, random_weights
from sparse_rig import drive, mixed_cases, reference, rig

import repstab

weighted_or_not = pytest.mark.parametrize("weighted", [False, True])


def nearly_regular(n, degree, seed=0):
    """The union of so many random perfect matchings."""
    rng = np.random.default_rng([n, degree, seed])
    matrix = np.zeros((n, n), bool)
    for _ in range(degree):
        u, v = rng.permutation(n).reshape(2, -1)
        matrix[u, v] = matrix[v, u] = True
    return matrix


def cores(count, weighted, orders):
    """Graphs that the rules leave nearly whole, so with weights that are often close."""
    rng = random.Random(f"cores {weighted}")
    for seed in range(count):
        n = rng.randrange(*orders, 2)
        least = rng.choice([1, 10, 17])
        weights = [rng.randint(least, 20) for _ in range(n)] if weighted else None
        yield nearly_regular(n, rng.randint(3, 7), seed), weights


def audited(matrix, weights, **options):
    """An engine that is given an optimum as its witness, and the weight of that."""
    solver = rig("bitset", matrix, weights)
    optimum, _, _ = solver.advance(0, 2**60)
    engine = rig("folding", matrix, weights, **options)
    engine.audit(solver.vertices())
    return engine, optimum


@weighted_or_not
@pytest.mark.parametrize("divisor", [8, 1000])
def test_agrees_with_brute_force(weighted, divisor):
    for matrix, weights in [*mixed_cases(60, weighted=weighted), *cores(40, weighted, (16, 30))]:
        optimum = alpha(matrix, weights)
        engine = rig("folding", matrix, weights, threshold_divisor=divisor)
        assert drive(engine, matrix, weights, optimum) == (optimum, optimum, False)


@weighted_or_not
@pytest.mark.parametrize("divisor", [2, 1000])
@pytest.mark.parametrize("threads", [1, 3])
def test_passes_the_audit_on_larger_graphs(weighted, divisor, threads):
    for matrix, weights in cores(12, weighted, (50, 84)):
        engine, optimum = audited(matrix, weights, threshold_divisor=divisor, threads=threads)
        assert drive(engine, matrix, weights, optimum, work=10**5) == (optimum, optimum, False)


def test_a_witness_that_no_proof_can_keep_fails():
    engine = rig("folding", nearly_regular(40, 3))
    engine.audit(list(range(40)))
    with pytest.raises(RuntimeError, match="audit: a rule of the folding search"):
        engine.advance(0, 10**7)


@weighted_or_not
def test_a_lower_multiplier_reopens_the_search(weighted):
    for matrix, weights in cores(15, weighted, (40, 60)):
        engine, optimum = audited(matrix, weights, threshold_divisor=1000)
        for multiplier in (optimum + 2, optimum + 1, optimum):
            value, bound, _ = drive(engine, matrix, weights, optimum, multiplier=multiplier)
            assert bound < max(multiplier, value + 1)
        assert value == optimum


@weighted_or_not
@pytest.mark.parametrize("threads", [1, 2])
def test_a_stop_leaves_a_valid_set_and_bound(weighted, threads):
    for matrix, weights in cores(3, weighted, (70, 80)):
        optimum = reference(matrix, weights)
        poll, stopped = 0, True
        while stopped:
            poll += 1 + poll // 2
            options = {"last_poll": poll, "threads": threads, "threshold_divisor": 4}
            engine = rig("folding", matrix, weights, **options)
            value, _, stopped = drive(engine, matrix, weights, optimum, work=10**6)
        assert value == optimum and poll > 2


@weighted_or_not
@pytest.mark.parametrize("n", [256, 257, 512])
def test_uses_every_bit_of_its_rows(n, weighted):
    """A core is spread over all numbers, the last among them, and the rest is isolated."""
    rng = random.Random(n)
    core = [*rng.sample(range(n - 1), 59), n - 1]
    matrix = np.zeros((n, n), bool)
    matrix[np.ix_(core, core)] = nearly_regular(60, 4)
    weights = random_weights(rng, n) if weighted else None
    engine, optimum = audited(matrix, weights, threshold_divisor=4)
    assert drive(engine, matrix, weights, optimum, work=10**5) == (optimum, optimum, False)


def test_it_does_most_of_the_proof_of_a_regular_graph():
    matrix = nearly_regular(210, 4)
    result = repstab.solve(matrix, threads=1)
    assert result.is_optimal and is_stable(matrix, result.vertices)
    engines = result.stats.engines
    assert max(engines, key=lambda name: engines[name].work) == "folding"


@pytest.mark.parametrize(("n", "degree"), [(80, 5), (130, 12)])
def test_it_leaves_small_and_denser_graphs_to_others(n, degree):
    assert "folding" not in repstab.solve(nearly_regular(n, degree), threads=1).stats.engines
