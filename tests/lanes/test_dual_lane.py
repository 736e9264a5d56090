import numpy as np
import pytest
from cut_rig import circulant
from oracle import alpha, is_stable, weight_of
from sparse_rig import mixed_cases, reference, rig


def bounded(matrix, weights, optimum, work):
    """The lane's last bound, with every state on the way checked and audited."""
    solver, lane = rig("bitset", matrix, weights), rig("dual", matrix, weights)
    solver.advance(0, 2**60)
    lane.audit(solver.vertices())
    previous = 2**62
    for _ in range(10):
        value, bound, _ = lane.advance(0, work // 10)
        assert value <= optimum <= bound <= previous
        previous = bound
    assert is_stable(matrix, lane.vertices())
    assert weight_of(lane.vertices(), weights) == value
    return bound


@pytest.mark.parametrize("weighted", [False, True])
def test_the_bound_holds_and_is_mostly_tight(weighted):
    cases = [(*case, alpha(*case)) for case in mixed_cases(100, weighted=weighted)]
    close = sum(bounded(*case, 2 * 10**6) <= 1.001 * case[2] for case in cases)
    assert close >= 0.9 * len(cases)


def wheel(spokes):
    matrix = np.pad(circulant(spokes, [1]), (0, 1), constant_values=True)
    matrix[-1, -1] = False
    return matrix


@pytest.mark.parametrize(
    ("matrix", "weights"),
    [
        (circulant(101, [1]), [10] * 101),  # An odd cycle that no piece can hold.
        (circulant(11, [2, 3, 4, 5]), [10] * 11),  # An antihole.
        (circulant(14, [1, 2, 3]), [10] * 14),  # A web.
        (wheel(7), [10] * 7 + [29]),
    ],
)
def test_it_goes_beyond_cliques(matrix, weights):
    optimum = reference(matrix, weights)
    assert bounded(matrix, weights, optimum, 2 * 10**7) == optimum


@pytest.mark.parametrize("weighted", [False, True])
def test_what_the_prices_keep_holds_the_optimum(weighted):
    shrunk = 0
    for matrix, weights in mixed_cases(300, weighted=weighted):
        lane = rig("shrinking dual", matrix, weights)
        lane.advance(0, 10**6)
        if kept := lane.kept():
            assert set(lane.vertices()) <= set(kept) < set(range(len(matrix)))
            inside = alpha(matrix[np.ix_(kept, kept)], weights and [weights[v] for v in kept])
            assert inside == alpha(matrix, weights)
            shrunk += 1
    assert shrunk >= 10


def strip(seed, weighted):
    """A long, thin graph in a random order, whose vertices have neighbours only nearby."""
    rng = np.random.default_rng(seed)
    gaps = np.subtract.outer(*[rng.permutation(120)] * 2)
    matrix = (gaps == 1) | (gaps > 1) & (gaps < 5) & (rng.random(gaps.shape) < 0.5)
    return matrix | matrix.T, rng.integers(1, 100, 120).tolist() if weighted else None


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_graph_in_bands_is_bounded_as_tightly(threads, weighted):
    close = 0
    for seed in range(20):
        matrix, weights = strip(seed, weighted)
        optimum = reference(matrix, weights)
        lane = rig("dual", matrix, weights, threads=threads, threshold_divisor=10_000)
        value, bound, _ = lane.advance(0, 2 * 10**7)
        assert value <= optimum <= bound
        close += bound <= 1.005 * optimum
    assert close >= 18
