"""The whole bitset engine, on graphs hard enough for all of its activities to take part."""

import random
from itertools import pairwise

from bitset_rig import UNLIMITED, both_kinds, composed, make_rig, symmetric_graph
from oracle import is_stable, random_matrix, random_weights, weight_of


def hard_cases(rng, weighted):
    """Graphs with their optima: by construction, or else by one plain round with no symmetry."""
    for size in (150, 300):
        yield composed(rng, size, weighted)
    graphs = [symmetric_graph(rng, weighted, (130, 160)) for _ in range(3)]
    for density in (0.2, 0.4):
        graphs.append(
            (random_matrix(rng, 140, density), random_weights(rng, 140) if weighted else None)
        )
    for matrix, weights in graphs:
        rig = make_rig(matrix, weights, rng, plain=True)
        rig.round(1, UNLIMITED)
        yield matrix, weights, rig.state()[0]


def assert_brackets(trace, optimum):
    assert all(value <= optimum <= bound for value, bound in trace)
    assert all(old[0] <= new[0] and old[1] >= new[1] for old, new in pairwise(trace))


@both_kinds
def test_value_and_bound_bracket_the_optimum_at_every_pause_and_stop(weighted):
    rng = random.Random(8)
    for matrix, weights, optimum in hard_cases(rng, weighted):
        for threads, work in [(1, 1), (3, 10**7)]:
            rig = make_rig(matrix, weights, rng, threads=threads, portable=rng.random() < 0.3)
            trace = rig.engine(1, work, 0)
            assert_brackets(trace, optimum)
            assert trace[-1] == (optimum, optimum)
            assert is_stable(matrix, rig.state()[1])
            assert weight_of(rig.state()[1], weights) == optimum
        for poll in [*range(1, 12), 20, 35, 60, 100, 200]:
            rig = make_rig(matrix, weights, rng)
            assert_brackets(rig.engine(1, UNLIMITED, poll), optimum)
            assert is_stable(matrix, rig.state()[1])


@both_kinds
def test_a_multiplier_above_the_optimum_is_disproved(weighted):
    rng = random.Random(9)
    for matrix, weights, optimum in hard_cases(rng, weighted):
        multiplier = optimum + 1 + optimum // 10
        trace = make_rig(matrix, weights, rng).engine(multiplier, 10**6, 0)
        assert_brackets(trace, optimum)
        assert trace[-1][1] < multiplier
