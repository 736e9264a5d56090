"""Searches that are stopped, saved and resumed end as if they had never stopped."""

import random
from itertools import count, pairwise
from pathlib import Path

import numpy as np
import pytest
from exhaustive import METHODS, SOLVERS, is_solution
from long_cases import CASES, gnp, long_case, stopped_at_poll
from oracle import alpha, complement, random_matrix, random_weights
from stored import forms_in, split_file

import repstab

both_kinds = pytest.mark.parametrize("weighted", [False, True])


def brute_force(matrix, kind, weights):
    best = alpha(complement(matrix) if kind == "clique" else matrix, weights)
    return sum(weights or [1] * len(matrix)) - best if kind == "cover" else best


def assert_brackets(result, matrix, kind, optimum):
    low, high = (result.bound, result.value) if kind == "cover" else (result.value, result.bound)
    assert low <= optimum <= high
    assert is_solution(matrix, kind, result.vertices)


@both_kinds
@pytest.mark.parametrize("kind", SOLVERS)
@pytest.mark.parametrize("method", METHODS)
def test_a_stop_at_every_poll_resumes_to_the_optimum(method, kind, weighted, tmp_path):
    rng = random.Random(f"{method} {kind} {weighted}")
    solve, stops = SOLVERS[kind], 0
    # The faster the method, the larger a graph must be before it polls at all.
    sizes = {"auto": [30, 70, 140], "lagrangian": [12, 30, 40], "stab": [12, 26]}[method]
    for case, n in enumerate(sizes):
        matrix = random_matrix(rng, n, 0.6 if n > 50 else 0.3)
        matrix = complement(matrix) if kind == "clique" else matrix
        weights = random_weights(rng, n) if weighted else None
        optimum = brute_force(matrix, kind, weights)
        for poll in count(1):
            options = dict(weights=weights, method=method, checkpoint=tmp_path / f"{case}-{poll}")
            with stopped_at_poll(poll):
                first = solve(matrix, threads=1, **options)
            assert_brackets(first, matrix, kind, optimum)
            resumed = solve(matrix, threads=rng.choice([1, 2]), **options)
            assert (resumed.value, resumed.bound, resumed.status) == (optimum, optimum, "optimal")
            if first.is_optimal:
                break
            stops += 1
    assert stops > 0


@both_kinds
@pytest.mark.parametrize("name", CASES)
def test_a_long_search_is_finished_in_many_short_runs(name, weighted, tmp_path):
    kind, matrix, options, form = long_case(name, weighted)
    solve, path, rng = SOLVERS[kind], tmp_path / "search", random.Random(name)
    whole = solve(matrix, threads=1, **options)
    results, seen = [], set()
    while not results or not results[-1].is_optimal:
        with stopped_at_poll(rng.randint(1, 40 + len(results) ** 2)):
            results.append(solve(matrix, threads=rng.choice([1, 3]), checkpoint=path, **options))
        assert_brackets(results[-1], matrix, kind, whole.value)
        seen |= forms_in(path, options["method"])
    assert form in seen
    assert all(abs(b.bound - b.value) <= abs(a.bound - a.value) for a, b in pairwise(results))
    assert split_file(path.read_bytes())[0]["nodes"] == sum(r.stats.nodes for r in results)
    if options["method"] == "auto":
        assert results[-1].stats.nodes < 0.75 * whole.stats.nodes


def test_a_finished_search_is_answered_from_its_file(tmp_path):
    matrix, path = gnp(200, 0.4), tmp_path / "search"
    first = repstab.solve(matrix, checkpoint=path)
    again = repstab.solve(matrix, checkpoint=str(path), time_limit=0)
    assert (again.vertices, again.status, again.stats.nodes) == (first.vertices, "optimal", 0)


def test_another_method_keeps_the_set_the_bound_and_the_first_ones_work(tmp_path):
    matrix, path = gnp(260, 0.35), tmp_path / "search"
    with stopped_at_poll(600):
        first = repstab.solve(matrix, threads=1, checkpoint=path)
    work = split_file(path.read_bytes())[2]["auto"]
    with stopped_at_poll(5):
        second = repstab.solve(matrix, method="lagrangian", checkpoint=path)
    assert first.value <= second.value < second.bound <= first.bound
    assert split_file(path.read_bytes())[2]["auto"] == work


@pytest.mark.parametrize("name", ["dense", "kernel", "dense end", "lagrangian"])
def test_what_a_high_target_pruned_is_searched_again_without_it(name, tmp_path):
    kind, matrix, options, _ = long_case(name, True)
    solve, path = SOLVERS[kind], tmp_path / "search"
    optimum = solve(matrix, **options).value
    with stopped_at_poll(200):
        first = solve(matrix, threads=1, target=optimum + 30, checkpoint=path, **options)
    assert first.bound > optimum
    assert solve(matrix, checkpoint=path, **options).bound == optimum


def test_the_better_of_the_saved_and_the_initial_set_is_the_start(tmp_path):
    matrix, path = gnp(260, 0.35), tmp_path / "search"
    best = repstab.solve(matrix).vertices
    assert repstab.solve(matrix, checkpoint=path, time_limit=0).value < len(best)
    for initial in best, []:
        assert (
            repstab.solve(matrix, checkpoint=path, time_limit=0, initial=initial).vertices == best
        )


@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
def test_an_exception_from_the_callback_saves_the_search(error, tmp_path):
    matrix, path, seen = gnp(500, 0.1), tmp_path / "search", []

    def callback(result):
        seen.append(result.value)
        if result.value >= 50:
            raise error

    with pytest.raises(error):
        repstab.solve(matrix, checkpoint=path, callback=callback)
    assert repstab.solve(matrix, checkpoint=path, time_limit=0).value >= seen[-1] >= 50


def test_constraints_and_fractional_weights_survive(tmp_path):
    matrix, path = gnp(260, 0.35), tmp_path / "search"
    weights = [random.Random(v).uniform(-0.1, 1) for v in range(260)]
    options = dict(weights=weights, include=[3, 4], exclude=[5], threads=1)
    whole = repstab.min_vertex_cover(matrix, **options)
    with stopped_at_poll(20):
        assert not repstab.min_vertex_cover(matrix, checkpoint=path, **options).is_optimal
    resumed = repstab.min_vertex_cover(matrix, checkpoint=path, **options)
    assert (resumed.vertices, resumed.status) == (whole.vertices, "optimal")


@pytest.mark.parametrize("name", ["integers", "floats"])
def test_a_file_whose_scores_squeezed_in_a_tie_break_resumes_whole(name, tmp_path):
    """Commit 3201b8b wrote these, and their results."""
    fixture, path = Path(__file__).parent / "squeezed" / name, tmp_path / "search"
    path.write_bytes(fixture.with_suffix(".checkpoint").read_bytes())
    case = np.load(fixture.with_suffix(".npz"))
    options = {"weights": case["weights"], "tie_break": case["tie_break"], "checkpoint": path}
    with stopped_at_poll(1):
        start = repstab.solve(case["matrix"], threads=1, **options)
    assert case["stopped"][0] <= start.value < start.bound <= case["stopped"][1]
    assert "bitset" in forms_in(path)
    for time_limit in None, 0:
        result = repstab.solve(case["matrix"], time_limit=time_limit, **options)
        assert (result.vertices, result.status) == (case["best"].tolist(), "optimal")
