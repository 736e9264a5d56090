import random

import numpy as np
import pytest
import rigs
from core_graph import native
from oracle import alpha, complement, is_stable, random_matrix, random_weights, weight_of
from scipy.sparse.csgraph import connected_components
from sparse_rig import reference

import repstab


def side_by_side(rng, sizes, density):
    matrix, start = np.zeros((sum(sizes), sum(sizes)), bool), 0
    for size in sizes:
        matrix[start : start + size, start : start + size] = random_matrix(rng, size, density)
        start += size
    order = rng.sample(range(len(matrix)), len(matrix))
    return matrix[np.ix_(order, order)]


@pytest.mark.parametrize("as_matrix", [False, True])
@pytest.mark.parametrize("joined", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_the_parts_give_the_optimum(weighted, joined, as_matrix):
    rng, splits = random.Random(0), 0
    for _ in range(60):
        apart = side_by_side(rng, [rng.randint(2, 6) for _ in range(rng.randint(1, 3))], 0.7)
        matrix = complement(apart) if joined else apart
        weights = random_weights(rng, len(matrix)) if weighted else [1] * len(matrix)
        kernel = rigs.split(native(matrix), weights, joined, as_matrix)
        assert (kernel is None) == (connected_components(apart)[0] == 1)
        if kernel is None:
            continue
        splits += 1
        optima = []
        for lists, part_weights in kernel.parts():
            part = np.array([[u in around for u in range(len(lists))] for around in lists])
            optima.append(alpha(part, part_weights))
        assert kernel.offset + (max if joined else sum)(optima) == alpha(matrix, weights)
    assert splits >= 20


@pytest.mark.parametrize("weighted", [False, True])
def test_dense_components_cost_no_more_than_their_own_searches(weighted):
    rng = random.Random(1)
    parts = [random_matrix(rng, 120, 0.7) for _ in range(3)]
    weights = [rng.randint(50, 99) if weighted else 1 for _ in range(360)]
    matrix = np.zeros((360, 360), bool)
    for i, part in enumerate(parts):
        matrix[120 * i : 120 * i + 120, 120 * i : 120 * i + 120] = part
    optima = [reference(part, weights[120 * i : 120 * i + 120]) for i, part in enumerate(parts)]
    for result in (
        repstab.solve(matrix, weights=weights, threads=1),
        repstab.max_clique(complement(matrix), weights=weights, threads=1),
    ):
        assert result.value == result.bound == sum(optima)
        assert is_stable(matrix, result.vertices)
        assert weight_of(result.vertices, weights) == result.value
        assert result.stats.nodes < 20_000
