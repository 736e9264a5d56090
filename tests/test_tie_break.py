import math
import random
from fractions import Fraction

import networkx
import numpy as np
import pytest
from exhaustive import METHODS, P3, SOLVERS, best, solutions
from long_cases import gnp, stopped_at_poll
from oracle import small_cases
from scipy.spatial import KDTree

import repstab

FIRST = {
    "none": None,
    "small": lambda rng: rng.randint(-1, 3),
    "decimals": lambda rng: rng.choice([0.25, 0.5, 0.75, 0.0]),
    "floats": lambda rng: rng.choice([math.pi, math.e, 2 * math.pi]),
    "large": lambda rng: 2**40 + rng.randint(0, 1),
    "huge": lambda rng: 2**58 + rng.randint(0, 1),
}
SECOND = {
    "ranks": lambda rng: rng.randint(-20, 20),
    "floats": lambda rng: rng.uniform(-1, 3),
    "large": lambda rng: rng.randint(0, 2**40),
    "huge": lambda rng: rng.choice([-1, 1]) * 2**58 + rng.randint(0, 3),
}


@pytest.mark.parametrize("second", SECOND)
@pytest.mark.parametrize("first", FIRST)
def test_it_agrees_with_brute_force(first, second):
    rng = random.Random(first + second)
    for matrix, _ in small_cases(60, weighted=False, sizes=(0, 11), seed=first + second):
        kind = rng.choice(list(SOLVERS))
        weights = FIRST[first] and [FIRST[first](rng) for _ in matrix]
        ranks = [SECOND[second](rng) for _ in matrix]
        fixed = (
            {rng.choice(["include", "exclude"]): [0]} if len(matrix) and rng.random() < 0.3 else {}
        )
        known = solutions(matrix, kind, weights, **fixed)
        optimum = best(kind, known.values())
        by_rank = {s: sum(Fraction(ranks[v]) for v in s) for s in known if known[s] == optimum}
        options = {"weights": weights, "tie_break": ranks, "method": rng.choice(METHODS), **fixed}

        result = SOLVERS[kind](matrix, **options)
        assert result.is_optimal
        assert result.value == result.bound == (float(optimum) if first == "floats" else optimum)
        shortfall = abs(by_rank[tuple(result.vertices)] - best(kind, by_rank.values()))
        assert shortfall <= (3e-9 if second == "floats" else 0)

        early = SOLVERS[kind](matrix, time_limit=0, **options)
        assert early.is_optimal or best(kind, [Fraction(early.bound), optimum]) == early.bound


def test_a_stopped_run_bounds_the_first_weights_and_resumes(tmp_path):
    matrix, path = gnp(150, 0.3), tmp_path / "search"
    ranks = random.Random(0).sample(range(150), 150)
    whole = repstab.solve(matrix, tie_break=ranks)
    assert whole.value == repstab.solve(matrix).value
    with stopped_at_poll(20):
        stopped = repstab.solve(matrix, tie_break=ranks, checkpoint=path, threads=1)
    assert stopped.status == "time_limit"
    assert stopped.value == len(stopped.vertices) <= whole.value <= stopped.bound <= 150
    for other in None, ranks[::-1]:
        with pytest.raises(ValueError, match="another tie-break"):
            repstab.solve(matrix, tie_break=other, checkpoint=path)
    resumed = repstab.solve(matrix, tie_break=ranks, checkpoint=path)
    assert resumed.is_optimal
    assert sum(ranks[v] for v in resumed.vertices) == sum(ranks[v] for v in whole.vertices)


def test_an_optimal_value_alone_is_not_optimal():
    seen = []
    result = repstab.solve([[0, 1], [1, 0]], weights=[2**61] * 2, tie_break=[2**61, 2**61 - 1])
    assert (result.vertices, result.status) == ([0], "optimal")
    triangle = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    weights = [2**60, 2**60 + 1, 2**60 + 1]
    result = repstab.solve(triangle, weights=weights, tie_break=[2**61, 0, 1], callback=seen.append)
    assert (result.vertices, result.status) == ([2], "optimal")
    assert [each.is_optimal for each in seen] == [False] * (len(seen) - 1) + [True]


def test_a_target_speaks_of_the_first_weights():
    matrix, ranks = gnp(400, 0.1), list(range(400))
    assert repstab.solve(matrix, tie_break=ranks, target=30).value >= 30
    refuted = repstab.solve(matrix, tie_break=ranks, target=300)
    assert (refuted.status, refuted.bound < 300) == ("target", True)


def test_many_items_with_float_ranks_need_no_list_of_the_optima():
    pairs = repstab.Graph.from_edges([(2 * i, 2 * i + 1) for i in range(3000)])
    rng = random.Random(1)
    ranks = [rng.random() for _ in range(6000)]
    result = repstab.solve(pairs, tie_break=ranks, time_limit=60)
    assert result.is_optimal
    assert result.vertices == [v for v in range(6000) if ranks[v] > ranks[v ^ 1]]


def test_it_takes_the_forms_of_weights():
    graph = networkx.Graph([("a", "b")])
    networkx.set_node_attributes(graph, {"a": 1, "b": 2}, "rank")
    networkx.set_node_attributes(graph, 5, "pay")
    for given in "rank", {"b": 2, "a": 1}, [1, 2]:
        assert repstab.solve(graph, weights="pay", tie_break=given).vertices == ["b"]
    with pytest.raises(ValueError, match=r"tie_break.*2 weights for 3 vertices"):
        repstab.solve(P3, tie_break=[1, 2])


@pytest.mark.parametrize("weights", ["none", "billions", "floats"])
def test_raw_floats_break_the_ties_of_a_large_geometric_graph(weights):
    n, rng = 10_000, np.random.default_rng(0)
    pairs = KDTree(rng.random((n, 2))).query_pairs(
        math.sqrt(6 / math.pi / n), output_type="ndarray"
    )
    graph, ranks, steps = repstab.Graph.from_edges(pairs, n), rng.random(n), rng.integers(1, 3, n)
    # Each has the same optima as the small integers beside it, with which one search does it all.
    given, small = {
        "none": (None, None),
        "billions": (10**9 + steps, 10**4 + steps),
        "floats": (math.pi * steps, steps),
    }[weights]
    result = repstab.solve(graph, weights=given, tie_break=ranks, time_limit=60)
    rounded = repstab.solve(graph, weights=small, tie_break=ranks.round(6))
    assert result.is_optimal
    assert len(result.vertices) == len(rounded.vertices)
    assert given is None or steps[result.vertices].sum() == steps[rounded.vertices].sum()
    assert 0 <= ranks[result.vertices].sum() - ranks[rounded.vertices].sum() < n * 1e-6


def test_integers_that_each_fill_62_bits_need_no_list_of_the_optima():
    rng = random.Random(0)
    pentagons = [(5 * i + j, 5 * i + (j + 1) % 5) for i in range(200) for j in range(5)]
    weights = [2**51 + rng.randint(0, 1) for _ in range(1000)]
    ranks = [rng.randrange(2**52) for _ in weights]
    graph = repstab.Graph.from_edges(pentagons, 1000)
    result = repstab.solve(graph, weights=weights, tie_break=ranks, time_limit=60)

    def rank(pair):
        return sum(weights[v] for v in pair), sum(ranks[v] for v in pair)

    choices = ([(i + j, i + (j + 2) % 5) for j in range(5)] for i in range(0, 1000, 5))
    assert result.is_optimal
    assert result.vertices == sorted(v for pairs in choices for v in max(pairs, key=rank))
