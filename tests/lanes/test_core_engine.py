import random

from oracle import random_matrix
from sparse_rig import reference, rig


def test_long_proofs_keep_a_valid_bound():
    """Graphs that take enough conflicts for learnt clauses to be forgotten along the way."""
    rng = random.Random(0)
    closed = 0
    for _ in range(12):
        matrix = random_matrix(rng, rng.randint(70, 95), 0.12)
        optimum = reference(matrix)
        value, bound, _ = rig("cores", matrix).advance(0, 10**8)
        assert value <= optimum <= bound
        closed += value == bound
    assert closed >= 3
