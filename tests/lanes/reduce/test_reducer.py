import random
from itertools import combinations

import numpy as np
import pytest
import rigs
from core_graph import native
from oracle import alpha, is_stable, weight_of
from sparse_rig import mixed_cases, random_stable_set, rig

NAMES = ["heavy", "simplicial", "fold", "domination", "unconfined", "twin", "struction", "crown"]
RULES = {name: 1 << bit for bit, name in enumerate(NAMES)} | {"all": 255}


def reduce(matrix, weights, rules):
    return rigs.Kernel(native(matrix), weights or [1] * len(matrix), rules)


def matrix_of(n, edges):
    matrix = np.zeros((n, n), dtype=bool)
    for u, v in edges:
        matrix[u, v] = True
    return matrix


def best_set(lists, weights):
    matrix = matrix_of(len(lists), ((v, u) for v, around in enumerate(lists) for u in around))
    assert (matrix == matrix.T).all()
    assert all(around == sorted(set(around) - {v}) for v, around in enumerate(lists))
    engine = rig("bitset", matrix, weights)
    engine.advance(0, 2**60)
    return engine.vertices()


def check(matrix, weights, rules):
    """Tells whether the rules shrank the graph."""
    kernel = reduce(matrix, weights, rules)
    parts = kernel.parts()
    sets = [best_set(*part) for part in parts]
    value = kernel.offset + sum(weight_of(s, w) for s, (_, w) in zip(sets, parts, strict=True))
    lifted = kernel.lift(sets)
    assert is_stable(matrix, lifted)
    assert weight_of(lifted, weights) == value == alpha(matrix, weights)

    poor = kernel.lift([[0] for _ in parts])
    assert is_stable(matrix, poor)
    assert weight_of(poor, weights) == kernel.offset + sum(w[0] for _, w in parts)
    assert kernel.offset + sum(sum(w) for _, w in parts) <= 2**62
    assert weights or all(set(w) == {1} for _, w in parts)
    return sum(len(lists) for lists, _ in parts) < len(matrix)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("rule", RULES)
def test_a_rule_keeps_the_optimum(rule, weighted):
    shrunk = sum(check(*case, RULES[rule]) for case in mixed_cases(150, weighted=weighted))
    assert shrunk >= 30


@pytest.mark.parametrize("weighted", [False, True])
def test_any_choice_of_rules_keeps_the_optimum(weighted):
    cases = enumerate(mixed_cases(256, weighted=weighted))
    assert sum(check(*case, index % 256) for index, case in cases) >= 256


@pytest.mark.parametrize("weighted", [False, True])
def test_a_set_that_is_carried_into_the_kernel_gets_no_lighter(weighted):
    rng = random.Random(0)
    for index, (matrix, weights) in enumerate(mixed_cases(256, weighted=weighted)):
        start = random_stable_set(rng, matrix)
        rules = 255 if index % 2 else index % 256
        value, lifted = rigs.carry(native(matrix), weights or [1] * len(matrix), rules, start)
        assert is_stable(matrix, lifted)
        assert weight_of(lifted, weights) == value >= weight_of(start, weights)


def test_the_crown_rule_solves_a_bipartite_graph_with_a_perfect_matching():
    cube = matrix_of(
        16, ((u, v) for u, v in combinations(range(16), 2) if (u ^ v).bit_count() == 1)
    )
    kernel = reduce(cube, None, RULES["crown"])
    assert (kernel.offset, kernel.parts()) == (8, [])


def test_components_come_smallest_first():
    graph = matrix_of(7, [(0, 2), (2, 4), (4, 6), (1, 5)])
    assert [len(lists) for lists, _ in reduce(graph, None, 0).parts()] == [1, 2, 4]
