import random

import numpy as np
import pytest
import rigs
from core_graph import native
from oracle import alpha, is_stable, weight_of
from sparse_rig import mixed_cases, random_stable_set


@pytest.mark.parametrize("weighted", [False, True])
def test_the_mix_is_the_best_set_within_both(weighted):
    rng, better = random.Random(0), 0
    for matrix, weights in mixed_cases(150, weighted=weighted):
        weights = weights or [1] * len(matrix)
        one, other = random_stable_set(rng, matrix), random_stable_set(rng, matrix)
        both = sorted({*one, *other})
        mix = rigs.mix(native(matrix), weights, one, other)
        assert is_stable(matrix, mix) and set(mix) <= set(both)
        value = weight_of(mix, weights)
        assert value == alpha(matrix[np.ix_(both, both)], [weights[v] for v in both])
        better += value > max(weight_of(one, weights), weight_of(other, weights))
    assert better >= 30
