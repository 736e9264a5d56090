"""`best_sets`, against brute force. The C++ fuzzer also drives the code for large graphs."""

import random
import signal
import threading
from itertools import islice

import numpy as np
import pytest
from exhaustive import P3, solutions
from oracle import random_matrix
from ruled import random_numbers, ruled_cases

import repstab
from bench.commands.best_sets import tracking
from repstab import _core
from repstab._options import Settings
from repstab._problem import Problem


def assert_ranks(listed, expected, sign=1):
    assert sorted(tuple(each.vertices) for each in listed) == sorted(expected)
    in_order = sorted(map(float, expected.values()), reverse=sign > 0)
    assert [each.value for each in listed] == pytest.approx(in_order, rel=1e-12, abs=1e-9)


def maximal_among(answers, n, kind):
    sets = set(map(frozenset, answers))
    return {
        s: weight
        for s, weight in answers.items()
        if not any(frozenset(s) ^ {v} in sets for v in range(n) if (v in s) == (kind == "cover"))
    }


@pytest.mark.parametrize("kind", ["stable", "clique", "cover"])
def test_every_set_comes_once_and_in_order(kind):
    rng = random.Random(kind)
    for _ in range(80):
        n = rng.randint(1, 9)
        matrix = random_matrix(rng, n, rng.choice([0.2, 0.5, 0.8]))
        weights = random_numbers(rng, n, rng.choice([1, 0, -1])) if rng.random() < 0.8 else None
        include, exclude = ([v] if rng.random() < 0.3 else [] for v in (0, n - 1))
        if not (expected := solutions(matrix, kind, weights, include, exclude)):
            continue
        if maximal := rng.random() < 0.5:
            expected = maximal_among(expected, n, kind)
        options = {"weights": weights, "include": include, "exclude": exclude, "maximal": maximal}
        listed = list(repstab.best_sets(matrix, problem=kind, **options))
        assert_ranks(listed, expected, -1 if kind == "cover" else 1)


def test_the_rules_hold_also_for_optima():
    for rng, case in ruled_cases(120, 0):
        expected = case.allowed()
        options = {"problem": case.kind, "weights": case.weights, **case.rules}
        best = max(expected.values(), default=None)
        optima = sorted(map(tuple, repstab.optima(case.matrix, **options)))
        assert optima == sorted(s for s, weight in expected.items() if weight == best)
        if maximal := rng.random() < 0.5:
            expected = maximal_among(expected, len(case.matrix), case.kind)
        assert_ranks(list(repstab.best_sets(case.matrix, maximal=maximal, **options)), expected)


def test_a_cover_may_hold_a_vertex_that_no_optimum_does():
    listed = repstab.best_sets(P3, problem="cover", weights=[0.5, 100.0, 0.25])
    assert [each.value for each in listed] == [0.75, 100, 100.25, 100.5, 100.75]


def test_within_limit_and_labels():
    graph = repstab.Graph.from_edges([("a", "b"), ("b", "c")], weights=[0.1, 0.7, 0.3])
    assert list(repstab.best_sets(graph, within=0.3)) == [(["b"], 0.7), (["a", "c"], 0.4)]
    assert [len(list(repstab.best_sets(graph, within=x))) for x in (0, 0.29, 1, np.inf)] == [
        1,
        1,
        5,
        5,
    ]
    assert len(list(repstab.best_sets(P3, weights=[2, 6, 2], within=3.9))) == 2
    assert [len(list(repstab.best_sets(graph, limit=k))) for k in (0, 2)] == [0, 2]


def listing(graph, count):
    """The values of the first sets, and the searches that they took."""
    sets = _core.BestSets(Problem(graph, "stable").question, Settings(threads=1), 0, None, False)
    answers = [sets.next() for _ in range(count)]
    assert len({answer.tobytes() for answer in answers}) == count
    return [graph.weights[answer].sum() for answer in answers], sets.searches()


def test_the_answers_share_their_work():
    problem = tracking("crossing", 300, 10)
    graph = repstab.Graph.from_groups(problem.groups, problem.n, weights=problem.weights)
    values, searches = listing(graph, 100)
    assert values == sorted(values, reverse=True) and values[0] == repstab.solve(graph).value
    assert searches == 0


@pytest.mark.parametrize("heaviest", [3, 10**6])
def test_a_long_path_takes_few_searches(heaviest):
    n, count = 9000, 30
    weights = np.random.default_rng(0).integers(1, heaviest + 1, n)
    without, either = [], [0]
    for weight in weights.tolist():  # The best sets of each prefix.
        taking = [value + weight for value in without or [0]]
        without, either = either, sorted(either + taking, reverse=True)[:count]
    path = repstab.Graph.from_edges(np.c_[: n - 1, 1:n], weights=weights)
    values, searches = listing(path, count)
    assert values == either
    assert searches < 100


def test_large_groups_stay_unexpanded():
    weights = np.random.default_rng(0).integers(1, 10**6, (2, 60_000))
    graph = repstab.Graph.from_groups(np.arange(120_000).reshape(2, -1), weights=weights.ravel())
    first, second = np.sort(weights)[:, -20:]
    assert listing(graph, 20)[0] == sorted(np.add.outer(first, second).ravel())[:-21:-1]


def test_floats_too_far_apart_are_refused():
    with pytest.raises(ValueError, match="too wide a range"):
        list(repstab.best_sets(P3, weights=[np.pi, np.e, -1e30]))
    assert len(list(repstab.best_sets(P3, weights=[np.pi, np.e, -1e30], exclude=[2]))) == 3


def test_a_list_that_time_cuts_short_raises():
    sets = repstab.best_sets(np.zeros((60, 60)), time_limit=0.05)
    with pytest.raises(TimeoutError):
        list(sets)


def test_ctrl_c_ends_a_hard_search():
    sets = repstab.best_sets(random_matrix(random.Random(0), 400, 0.1), threads=1)
    threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        list(islice(sets, 2))


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"within": -1}, ValueError),
        ({"within": "1"}, TypeError),
        ({"maximal": "yes"}, TypeError),
        ({"problem": "cover", "max_size": 1}, ValueError),
    ],
)
def test_bad_options_fail_at_the_call(options, error):
    with pytest.raises(error, match=list(options)[-1]):
        repstab.best_sets(P3, **options)
