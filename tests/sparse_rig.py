"""Graphs for the sparse engines, and the checks that each of those engines must pass."""

import random

import numpy as np
import rigs
from core_graph import native
from oracle import (
    alpha,
    complement,
    is_stable,
    random_matrix,
    random_weights,
    small_cases,
    weight_of,
)


def rig_maker(name, matrix, weights=None, *, threads=1, last_poll=0, threshold_divisor=1):
    """Makes engines for the stable sets of the matrix; a clique engine is given the complement."""
    graph = native(complement(matrix) if "clique" in name else matrix)
    weights = weights or [1] * len(matrix)
    return lambda: rigs.EngineRig(name, graph, weights, threads, last_poll, threshold_divisor)


def rig(name, matrix, weights=None, **options):
    return rig_maker(name, matrix, weights, **options)()


def sparse_cases(count, *, weighted, sizes=(10, 30), seed=0):
    """Graphs of mean degree 2 to 7, some with twins, some with weights that sum to nearly 2^62."""
    rng = random.Random(f"sparse {seed} {weighted}")
    for _ in range(count):
        n = rng.randint(*sizes)
        matrix = random_matrix(rng, n, rng.uniform(2, 7) / n)
        if rng.random() < 0.3:
            copies = [*range(n - 3), *rng.choices(range(n - 3), k=3)]
            matrix = matrix[np.ix_(copies, copies)]
        weights = random_weights(rng, n) if weighted else None
        if weighted and rng.random() < 0.2:
            weights = [w * (2**62 // sum(weights)) for w in weights]
        yield matrix, weights


def mixed_cases(count, *, weighted):
    yield from small_cases(count, weighted=weighted)
    yield from sparse_cases(count, weighted=weighted)


def random_stable_set(rng, matrix):
    chosen = []
    for v in rng.sample(range(len(matrix)), len(matrix)):
        if rng.random() < 0.9 and not matrix[v, chosen].any():
            chosen.append(v)
    return sorted(chosen)


def drive(engine, matrix, weights, optimum, *, multiplier=0, work=1):
    """Advances to the end of a round or to a stop, and checks every state on the way."""
    previous = 2**62
    while True:
        value, bound, stopped = engine.advance(multiplier, work)
        assert value <= optimum <= bound <= previous
        previous = bound
        if stopped or bound < max(multiplier, value + 1):
            break
    assert is_stable(matrix, engine.vertices())
    assert weight_of(engine.vertices(), weights) == value
    return value, bound, stopped


def check_optima(name, weighted, count=150):
    for matrix, weights in mixed_cases(count, weighted=weighted):
        optimum = alpha(matrix, weights)
        found = drive(rig(name, matrix, weights), matrix, weights, optimum)
        assert found == (optimum, optimum, False)


def check_descending_rounds(name, weighted):
    for matrix, weights in sparse_cases(40, weighted=weighted, seed=1):
        optimum = alpha(matrix, weights)
        engine = rig(name, matrix, weights)
        for multiplier in (optimum + 2, optimum + 1, optimum):
            value, bound, _ = drive(engine, matrix, weights, optimum, multiplier=multiplier)
            assert bound < max(multiplier, value + 1)
        assert value == optimum


def check_stops(name, weighted):
    """Stops at the first poll, the second and so on, in graphs that take a good many."""
    rng = random.Random(name)
    n, density = (150, 0.7) if "clique" in name else (50, 0.13)
    for _ in range(3):
        matrix = random_matrix(rng, n, density)
        weights = random_weights(rng, n) if weighted else None
        optimum = reference(matrix, weights)
        poll, stopped = 0, True
        while stopped:
            poll += 1 + poll // 8
            engine = rig(name, matrix, weights, last_poll=poll)
            value, _, stopped = drive(engine, matrix, weights, optimum, work=10**6)
        assert value == optimum


def reference(matrix, weights=None):
    """The optimum by the bitset engine, for graphs beyond the brute force."""
    engine = rigs.EngineRig("bitset", native(matrix), weights or [1] * len(matrix), 1, 0, 1)
    value, bound, _ = engine.advance(0, 2**60)
    assert value == bound
    return value


def check_larger_graphs(name, weighted):
    for matrix, weights in sparse_cases(40, weighted=weighted, sizes=(40, 64), seed=2):
        optimum = reference(matrix, weights)
        found = drive(rig(name, matrix, weights), matrix, weights, optimum, work=10**5)
        assert found == (optimum, optimum, False)
