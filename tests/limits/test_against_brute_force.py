"""Limits, max_size and exactly_one, alone and with each other option."""

import math

import numpy as np
import pytest
from exhaustive import METHODS, SOLVERS
from oracle import random_matrix
from ruled import Ruled, as_written, random_numbers, ruled_cases
from scipy.optimize import linear_sum_assignment

import repstab


def solve(case, **options):
    return SOLVERS[case.kind](case.matrix, weights=case.weights, **case.rules, **options)


def near(value):
    return value if type(value) is int else pytest.approx(float(value), rel=1e-9, abs=1e-12)


def assert_best(result, allowed):
    if not allowed:
        assert (result.status, result.vertices, result.has_solution) == ("infeasible", [], False)
        assert result.value == result.bound == -math.inf
        return
    assert result.is_optimal
    assert result.has_solution
    assert result.value == near(allowed[tuple(result.vertices)])
    assert result.value == near(max(allowed.values()))


@pytest.mark.parametrize("engines", [None, "knapsack", "cut"])
def test_the_best_allowed_set(engines, monkeypatch):
    cases = [(case, case.allowed()) for _, case in ruled_cases(500, engines)]
    if engines:
        monkeypatch.setenv("REPSTAB_ENGINES", engines)
    for case, allowed in cases:
        assert_best(solve(case), allowed)
    assert 20 < sum(not allowed for _, allowed in cases) < 200


@pytest.mark.parametrize("method", METHODS)
def test_exactly_one_needs_no_engine_of_its_own(method):
    for _, case in ruled_cases(100, method, groups=True):
        case.rules = {"exactly_one": case.rules["exactly_one"]}
        assert_best(solve(case, method=method), case.allowed())


def test_include_and_exclude():
    refused = 0
    for rng, case in ruled_cases(400, 1):
        vertices = rng.sample(range(len(case.matrix)), min(len(case.matrix), 3))
        include, exclude = vertices[: rng.randint(0, 2)], vertices[2:]
        if tuple(sorted(include)) in Ruled(case.matrix, case.kind, None, {}).allowed():
            if case.keeps_limits(include):
                assert_best(
                    solve(case, include=include, exclude=exclude), case.allowed(include, exclude)
                )
                continue
            with pytest.raises(ValueError, match=r"include.*(limit \d|max_size|group \d)"):
                solve(case, include=include)
            refused += 1
    assert refused > 10


def test_targets_and_initial_sets():
    for rng, case in ruled_cases(400, 2):
        allowed = case.allowed()
        if not allowed or any(type(weight) is float for weight in case.weights or ()):
            continue
        initial, optimum = rng.choice(list(allowed)), max(allowed.values())
        stopped = solve(case, initial=initial, time_limit=0)
        assert allowed[initial] <= allowed[tuple(stopped.vertices)] <= optimum <= stopped.bound
        target = optimum + rng.choice([-1, 0, 1])
        result = solve(case, target=target)
        assert result.bound >= optimum
        assert result.value >= target if target <= optimum else result.bound < target
        assert not result.has_solution or allowed[tuple(result.vertices)] == result.value


def test_tie_breaks():
    for rng, case in ruled_cases(500, 3):
        n = len(case.matrix)
        # The last two leave a single search too few bits.
        case.weights = [rng.choice([1, 2]) for _ in range(n)]
        case.weights = rng.choice(
            [case.weights, [w / 3 for w in case.weights], [w * 2**40 + w % 2 for w in case.weights]]
        )
        second = rng.choice([random_numbers(rng, n, -1), [rng.getrandbits(56) for _ in range(n)]])
        allowed = case.allowed()
        result = solve(case, tie_break=second)
        assert_best(result, allowed)
        if allowed:
            ties = [s for s, weight in allowed.items() if result.value == near(weight)]
            totals = {
                s: sum(x if type(x) is int else as_written(x) for x in map(second.__getitem__, s))
                for s in ties
            }
            assert near(totals[tuple(result.vertices)]) == max(totals.values())


def test_a_stopped_run_passes_no_partial_set_off_as_a_solution():
    without = 0
    for _, case in ruled_cases(300, 4, groups=True):
        allowed, seen = case.allowed(), []
        solve(case, callback=seen.append)
        for result in [solve(case, time_limit=0), *seen]:
            assert result.bound >= max(map(float, allowed.values()), default=-math.inf) - 1e-9
            if result.has_solution:
                assert result.value == near(allowed[tuple(result.vertices)])
            else:
                assert (result.vertices, result.value, result.is_optimal) == ([], -math.inf, False)
                assert result.status == "infeasible" or result.gap == math.inf
                without += 1
    assert without > 50


def test_the_cliques_of_a_large_sparse_graph():
    rng, _ = next(ruled_cases(1, 5))
    for _ in range(3):
        blocks = [random_matrix(rng, 10, 0.7) for _ in range(120)]
        weights, sizes = ([rng.randint(1, 50) for _ in range(1200)] for _ in range(2))
        edges = np.concatenate([np.argwhere(block) + 10 * i for i, block in enumerate(blocks)])
        optimum = 0
        for i, block in enumerate(blocks):
            own = slice(10 * i, 10 * i + 10)
            allowed = Ruled(block, "clique", weights[own], {"limits": [(sizes[own], 70)]}).allowed()
            optimum = max(optimum, *allowed.values())
        graph = repstab.Graph.from_edges(edges, 1200, weights=weights)
        result = repstab.max_clique(graph, limits=[(sizes, 70)])
        assert (result.value, result.status) == (optimum, "optimal")


def test_a_least_cost_assignment_of_raw_floats_is_proven():
    costs, cells = np.random.default_rng(0).random((60, 60)), np.arange(3600).reshape(60, 60)
    graph = repstab.Graph.from_edges([], 3600, weights=-costs.ravel())
    result = repstab.solve(graph, exactly_one=[*cells, *cells.T])
    assert result.is_optimal
    assert -result.value == near(costs[linear_sum_assignment(costs)].sum())
