import random
from itertools import islice

import numpy as np
import pytest
from easy_graphs import easy_graph
from exhaustive import METHODS, P3, SOLVERS, best, solutions
from oracle import random_matrix, small_cases

import repstab
from repstab import Graph, _core


@pytest.mark.parametrize("kind", SOLVERS)
def test_every_optimum_comes_once(kind):
    rng = random.Random(kind)
    for matrix, _ in small_cases(150, weighted=False, sizes=(0, 10), seed=kind):
        whole = rng.choice([None, [rng.randint(-1, 3) for _ in matrix]])
        divisor = rng.choice([None, 10, 3])  # Sums of thirds tie only within the tolerance.
        weights = [w / divisor for w in whole] if whole and divisor else whole
        fixed = {rng.choice(["include", "exclude"]): [0] * rng.randint(0, min(len(matrix), 1))}
        known = solutions(matrix, kind, whole, **fixed)
        optimum = best(kind, known.values())
        found = repstab.optima(
            matrix, problem=kind, weights=weights, method=rng.choice(METHODS), **fixed
        )
        assert sorted(map(tuple, found)) == sorted(s for s in known if known[s] == optimum)


@pytest.mark.parametrize("seed", range(30))
def test_long_optima_are_all_found(seed):
    """Beside a small graph, many isolated vertices make a set long enough for the joint test."""
    rng = random.Random(seed)
    small, places = random_matrix(rng, 10, 0.3), sorted(rng.sample(range(60), 10))
    graph = Graph.from_edges(np.take(places, np.argwhere(small)), 60)
    known = solutions(small, "stable")
    size = max(known.values())
    found = [tuple(places.index(v) for v in each if v in places) for each in repstab.optima(graph)]
    assert sorted(found) == sorted(each for each in known if known[each] == size)


def test_the_first_of_very_many_come_without_the_rest():
    matching = Graph.from_edges([(2 * i, 2 * i + 1) for i in range(100)])
    first = list(repstab.optima(matching, limit=10))
    assert len(set(map(tuple, first))) == 10
    assert all([v // 2 for v in found] == list(range(100)) for found in first)


def test_a_large_unique_optimum_takes_two_solves(monkeypatch):
    made, solver = [], _core.Solver
    monkeypatch.setattr(_core, "Solver", lambda *a: made.append(solver(*a)) or made[-1])
    path = Graph.from_edges([(v, v + 1) for v in range(200)])
    assert list(repstab.optima(path)) == [list(range(0, 201, 2))]
    assert made[0].searches() == 2


def test_optima_that_are_one_swap_apart_take_no_further_solve(monkeypatch):
    made, solver = [], _core.Solver
    monkeypatch.setattr(_core, "Solver", lambda *a: made.append(solver(*a)) or made[-1])
    assert len(set(map(tuple, repstab.optima(easy_graph("path", 700), limit=10)))) == 10
    assert made[0].searches() == 1


@pytest.mark.parametrize("weight", [None, 3])
@pytest.mark.parametrize(("family", "n", "count"), [("path", 700, 351), ("grid", 1600, 2)])
def test_a_long_optimum_takes_few_solves_each(monkeypatch, family, n, count, weight):
    made, solver = [], _core.Solver
    monkeypatch.setattr(_core, "Solver", lambda *a: made.append(solver(*a)) or made[-1])
    graph = easy_graph(family, n)
    sets = repstab.optima(graph, weights=weight and [weight] * n, threads=1)
    found = [tuple(each) for each in islice(sets, 2)]
    assert made[0].searches() < 12
    found += map(tuple, sets)
    assert len(found) == len(set(found)) == count
    for each in found:
        assert len(each) == n // 2
        assert not np.isin(graph.edges(), each).all(axis=1).any()


def test_a_list_cut_short_by_time_says_so():
    with pytest.raises(TimeoutError, match="before every optimal set"):
        list(repstab.optima(P3, time_limit=0))


@pytest.mark.parametrize("options", [{"problem": "mis"}, {"limit": -1}, {"weights": [1]}])
def test_bad_arguments_fail_at_the_call(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        repstab.optima(P3, **options)
