"""Colouring and clique cover, against a brute force. The C++ fuzzer goes further."""

import os
import pickle
import random
import signal
from functools import cache

import networkx as nx
import numpy as np
import pytest
from oracle import complement, is_stable, random_matrix, small_cases

import repstab

HARD = nx.mycielski_graph(8)  # It needs 8 colours, and no bound shows that in minutes.


def chromatic_number(matrix):
    """The class of the last vertex is one of the maximal stable sets that hold it."""
    around = [sum(1 << u for u in np.flatnonzero(row).tolist()) for row in matrix]

    def classes(free):
        if not free:
            yield 0
            return
        v = free.bit_length() - 1
        yield from (rest | 1 << v for rest in classes(free & ~around[v] & ~(1 << v)))
        if free & around[v]:
            yield from classes(free ^ 1 << v)

    @cache
    def fewest(left):
        if not left:
            return 0
        v = left.bit_length() - 1
        others = left & ~around[v] & ~(1 << v)
        return 1 + min(fewest(left & ~(members | 1 << v)) for members in classes(others))

    return fewest((1 << len(matrix)) - 1)


def assert_proper(result, matrix):
    assert sorted(v for members in result.classes for v in members) == list(range(len(matrix)))
    assert all(members and is_stable(matrix, members) for members in result.classes)
    assert len(result.classes) == result.value >= result.bound
    assert all(v in result.classes[colour] for v, colour in result.assignment.items())


@cache
def solved_cases():
    return [(m, chromatic_number(m)) for m, _ in small_cases(150, weighted=False, sizes=(0, 15))]


@pytest.mark.parametrize("lanes", [None, "clauses", "fractional"])
def test_the_fewest_colours_are_proven(lanes, monkeypatch):
    if lanes:
        monkeypatch.setenv("REPSTAB_COLOURING_LANES", lanes)
    for matrix, fewest in solved_cases():
        for result in repstab.colour(matrix), repstab.clique_cover(complement(matrix)):
            assert_proper(result, matrix)
            assert (result.value, result.status, result.gap) == (fewest, "optimal", 0)


@pytest.mark.parametrize("lane", ["eviction", "memetic"])
def test_each_search_alone_finds_a_hidden_colouring(lane, monkeypatch):
    rng = np.random.default_rng(0)
    hidden = np.arange(120) % 6
    matrix = np.triu(rng.random((120, 120)) < 0.35, 1) & (hidden[:, None] != hidden)
    monkeypatch.setenv("REPSTAB_COLOURING_LANES", lane)
    result = repstab.colour(matrix, target=6, threads=1)
    assert_proper(result, matrix | matrix.T)
    assert result.value == 6
    assert result.stats.engines[lane].sets > 0


def test_a_target_is_decided_and_the_bound_stays_true():
    for matrix, fewest in solved_cases():
        for target in range(max(fewest - 2, 0), fewest + 3):
            result = repstab.colour(matrix, target=target)
            assert result.bound <= fewest <= result.value
            assert result.value <= target if fewest <= target else result.bound > target


def test_the_lp_proves_what_no_clique_does():
    result = repstab.colour(nx.complement(nx.cycle_graph(101)), threads=1)
    assert (result.value, result.status) == (51, "optimal")


def test_a_large_sparse_graph_is_covered_without_its_complement():
    tree = nx.random_labeled_tree(30_000, seed=0)
    result = repstab.clique_cover(tree)
    assert sorted(v for members in result.classes for v in members) == list(range(30_000))
    assert all(len(members) == 1 or tree.has_edge(*members) for members in result.classes)
    assert (result.value, result.status) == (repstab.solve(tree).value, "optimal")


def test_there_is_a_colouring_at_any_limit():
    matrix = nx.to_numpy_array(HARD)
    for limit in 0, 0.001, 0.02:
        result = repstab.color(matrix, time_limit=limit)
        assert_proper(result, matrix)
        assert (result.status, result.is_optimal) == ("time_limit", False)
        assert 2 <= result.bound < 8 <= result.value
    assert pickle.loads(pickle.dumps(result)).classes == result.classes


def test_ctrl_c_and_a_callback_stop_it():
    with pytest.raises(repstab.Interrupted) as caught:
        repstab.colour(HARD, callback=lambda _: os.kill(os.getpid(), signal.SIGINT))
    assert_proper(caught.value.result, nx.to_numpy_array(HARD))
    assert repstab.colour(HARD, callback=lambda result: result.bound > 2).status == "stopped"


def test_an_initial_colouring_is_kept_in_either_form():
    matrix = random_matrix(random.Random(0), 40, 0.5)
    best = repstab.colour(matrix)
    assert repstab.colour(matrix, time_limit=0).value > best.value
    for initial in best.classes, {v: f"slot {c}" for v, c in best.assignment.items()}:
        assert repstab.colour(matrix, initial=initial, time_limit=0).classes == best.classes


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"initial": [["a", "b"], ["c"]]}, "'a' and 'b' in one class, although they are adjacent"),
        ({"initial": {"a": 0, "b": 1}}, "gives vertex 'c' 0 colours"),
        ({"initial": [["a", "c"], ["b"], ["c"]]}, "gives vertex 'c' 2 colours"),
        ({"initial": [["a", "z"]]}, "names 'z'"),
        ({"initial": [0, 1, 0]}, "mapping from vertex to colour, or a list of classes"),
        ({"target": 2.5}, "target must be an integer"),
        ({"callback": 1}, "callable"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.colour({"a": ["b"], "b": ["c"]}, **options)


def test_weights_are_ignored_with_a_warning():
    graph = repstab.Graph.from_edges([("a", "b")], weights=[1, 9])
    with pytest.warns(UserWarning, match="weights are ignored"):
        assert repstab.colour(graph).assignment == {"a": 0, "b": 1}
