import pytest
from oracle import alpha, is_stable, weight_of
from sparse_rig import rig, sparse_cases


@pytest.mark.parametrize("weighted", [False, True])
def test_finds_valid_sets_and_mostly_the_optimum(weighted):
    optimal = 0
    for matrix, weights in sparse_cases(60, weighted=weighted):
        engine = rig("local", matrix, weights)
        value, bound, _ = engine.advance(0, 10**6)
        optimum = alpha(matrix, weights)
        assert is_stable(matrix, engine.vertices())
        assert weight_of(engine.vertices(), weights) == value <= optimum <= bound
        optimal += value == optimum
    assert optimal >= 45
