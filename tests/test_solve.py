import inspect
import math
import pickle
import random
import subprocess
import sys

import numpy as np
import pytest
from exhaustive import METHODS, P3, SOLVERS, is_solution
from oracle import alpha, complement, random_matrix, small_cases, weight_of

import repstab


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("threads", [1, 3])
def test_every_method_and_problem_agrees_with_brute_force(weighted, threads):
    for matrix, weights in small_cases(500, weighted=weighted, seed=threads):
        stable = alpha(matrix, weights)
        expected = {
            "stable": stable,
            "clique": alpha(complement(matrix), weights),
            "cover": weight_of(range(len(matrix)), weights) - stable,
        }
        for kind, solver in SOLVERS.items():
            for method in METHODS:
                result = solver(matrix, weights=weights, method=method, threads=threads)
                assert result.value == result.bound == expected[kind]
                assert result.status == "optimal"
                assert weight_of(result.vertices, weights) == result.value
                assert is_solution(matrix, kind, result.vertices)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "fast"}, ValueError, "method must be one of auto, lagrangian, stab"),
        ({"time_limit": -1}, ValueError, "time_limit must be at least 0"),
        ({"time_limit": math.nan}, ValueError, "time_limit must be a number"),
        ({"time_limit": "5"}, TypeError, "time_limit must be a number"),
        ({"threads": 0}, ValueError, "threads must be between 1 and"),
        ({"threads": 10**9}, ValueError, "threads must be between 1 and"),
        ({"threads": 1.5}, TypeError, "threads must be an integer"),
        ({"seed": -1}, ValueError, "seed must be between 0 and"),
        ({"target": math.nan}, ValueError, "target must be a number"),
        ({"callback": 3}, TypeError, "callback must be callable"),
        ({"include": 1}, TypeError, "include must be a collection"),
        ({"exclude": [3]}, ValueError, "exclude names 3, which is not a vertex"),
        ({"include": [-1]}, ValueError, "include names -1"),
        ({"initial": [True, False, True]}, ValueError, "initial names True"),
    ],
)
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        repstab.solve(P3, **options)


def test_numpy_scalars_and_huge_limits_are_options_too():
    result = repstab.solve(P3, threads=np.int8(2), seed=np.uint64(2**64 - 1), time_limit=10**400)
    assert result.vertices == [0, 2]


def test_results_hold_plain_numbers_and_pickle():
    result = repstab.max_clique(random_matrix(random.Random(0), 40, 0.5))
    assert {type(x) for x in [result.value, result.bound, *result.vertices]} == {int}
    assert (result.gap, result.is_optimal, f"{result.status}") == (0, True, "optimal")
    assert result.stats.history[-1] == (result.stats.seconds, result.value, result.bound)
    assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(repstab.Interrupted(result))).result == result


def test_the_solvers_look_like_ordinary_functions():
    for solver in SOLVERS.values():
        assert pickle.loads(pickle.dumps(solver)) is solver
        assert "time_limit" in inspect.signature(solver).parameters
        assert "time_limit:" in solver.__doc__


def test_a_small_solve_imports_no_other_library():
    libraries = "{'scipy', 'networkx', 'igraph', 'rustworkx', 'cylp', 'tqdm', 'matplotlib'}"
    code = f"import repstab, sys; repstab.solve({P3}); print({libraries} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
