"""Callbacks, progress and early stops."""

import random
from itertools import pairwise

import pytest
from exhaustive import METHODS, SOLVERS, is_solution
from oracle import random_matrix

import repstab

MEDIUM = random_matrix(random.Random(1), 60, 0.4)
HARD = random_matrix(random.Random(1), 500, 0.1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", SOLVERS)
def test_a_callback_sees_only_improvements_and_the_last_is_the_result(kind, method):
    seen = []
    result = SOLVERS[kind](MEDIUM, method=method, callback=seen.append)
    sign = -1 if kind == "cover" else 1
    states = [(sign * each.value, -sign * each.bound) for each in seen]
    assert all(a != b and a[0] <= b[0] and a[1] <= b[1] for a, b in pairwise(states))
    assert all(is_solution(MEDIUM, kind, each.vertices) for each in seen)
    assert (seen[-1].value, seen[-1].bound) == (result.value, result.bound)
    assert result.is_optimal


def test_true_from_a_callback_stops_the_run():
    seen = []
    result = repstab.solve(HARD, callback=lambda r: seen.append(r) or r.value > 0)
    assert result.status == "stopped"
    assert 0 < seen[-1].value <= result.value < result.bound
    assert sum(each.value > 0 for each in seen) == 1


def test_an_exception_in_a_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        repstab.solve(HARD, callback=lambda result: 1 / 0)


def test_a_time_limit_gives_a_set_and_a_bound():
    result = repstab.solve(HARD, time_limit=0.05)
    assert (result.status, result.is_optimal) == ("time_limit", False)
    assert is_solution(HARD, "stable", result.vertices)
    assert result.gap == (result.bound - result.value) / result.bound > 0


def test_a_target_ends_a_search_that_could_not_be_finished():
    result = repstab.solve(HARD, target=40)
    assert result.status == "target"
    assert result.value >= 40


def test_progress_goes_to_standard_error_only_when_asked(capfd):
    repstab.solve(MEDIUM)
    assert capfd.readouterr() == ("", "")
    value = repstab.solve(MEDIUM, progress=True).value
    out, err = capfd.readouterr()
    assert not out
    assert f"value {value}  bound {value}  gap 0.00%  nodes" in err
