import random

import rigs
from core_graph import native
from oracle import alpha, random_matrix

import repstab
from repstab._lagrangian import next_multiplier


def test_the_multiplier_is_line_13():
    assert next_multiplier([40, 50, 36, 30], 12, 1.0) == 33
    assert next_multiplier([40, 50, 36, 30], 12, 0.05) == 39


def test_every_round_has_work_above_the_incumbent():
    rng = random.Random(0)
    for _ in range(2000):
        incumbent = rng.choice([0, 10, 2**61])
        spread = rng.choice([1, 5, 2**60])
        queue = [incumbent + rng.randint(1, spread) for _ in range(rng.randint(1, 4))]
        pi = rng.choice([0.05, 1.0, 100.0])
        assert incumbent < next_multiplier(queue, incumbent, pi) <= max(queue)
        assert next_multiplier(queue, incumbent, pi) == rigs.next_multiplier(queue, incumbent, pi)


def test_the_multipliers_descend_towards_the_optimum():
    rng = random.Random(1)
    matrix = random_matrix(rng, 100, 0.65)
    weights = [rng.randint(100, 110) for _ in matrix]
    result = repstab.solve(matrix, weights=weights, method="lagrangian", threads=1)
    multipliers = result.stats.multipliers
    assert result.value == alpha(matrix, weights) < multipliers[0]
    assert len(multipliers) > 1
    assert multipliers == sorted(set(multipliers), reverse=True)
    assert result.stats.subproblems > 1
    assert multipliers == rigs.multipliers(native(matrix), weights)
