import os
import random

import numpy as np
import pytest
from core_graph import core_search
from cut_rig import METHODS, circulant, hard_cases
from oracle import alpha, complement, random_matrix, small_cases

import repstab
from bench.index import select

both_methods = pytest.mark.parametrize("method", METHODS)
both_kinds = pytest.mark.parametrize("weighted", [False, True])


@both_methods
@both_kinds
def test_small_graphs_agree_with_brute_force(method, weighted):
    for i, (matrix, weights) in enumerate(small_cases(600, weighted=weighted, sizes=(0, 26))):
        options = {"weights": weights, "method": method, "threads": 1 + i % 3}
        if i % 2:
            result = repstab.solve(matrix, **options)
        else:
            result = repstab.max_clique(complement(matrix), **options)
        assert result.is_optimal
        assert result.value == alpha(matrix, weights)


@both_methods
@both_kinds
def test_threads_agree_and_one_thread_repeats(method, weighted):
    rng = random.Random(3)
    matrix = random_matrix(rng, 100, 0.65)
    weights = [rng.randint(50, 60) for _ in matrix] if weighted else None
    first, again, *threaded = (
        repstab.solve(matrix, weights=weights, method=method, threads=threads)
        for threads in (1, 1, 2, 13)
    )
    assert first.stats.lp_solves > 0
    assert (first.vertices, first.stats.nodes) == (again.vertices, again.stats.nodes)
    assert {result.value for result in (first, *threaded)} == {alpha(matrix, weights)}


@both_methods
@both_kinds
def test_a_stop_at_any_poll_leaves_a_true_bound(method, weighted):
    stops = 0
    for matrix, weights, optimum in hard_cases(6, weighted=weighted, sizes=(30, 36)):
        for poll in range(1, 1000):
            search = core_search(matrix, weights, method=method)
            search.expire_at_poll(poll)
            while search.is_open():
                search.advance(0)
            assert search.value() <= optimum <= search.bound()
            if search.value() == search.bound():
                break
            stops += 1
    assert stops > 20


def test_only_stab_on_cliques_needs_a_matrix():
    path = repstab.Graph.from_edges(np.column_stack([np.arange(99_999), np.arange(1, 100_000)]))
    with pytest.raises(ValueError, match="'stab' takes at most 5000 vertices when"):
        repstab.max_clique(path, method="stab")
    assert repstab.solve(path, method="stab").value == 50_000
    assert repstab.solve(path, method="lagrangian").value == 50_000
    assert repstab.max_clique(path, method="lagrangian").value == 2


def union(pieces):
    starts = np.cumsum([0, *map(len, pieces)])
    edges = [np.argwhere(np.triu(piece)) + at for piece, at in zip(pieces, starts, strict=False)]
    return repstab.Graph.from_edges(np.vstack(edges), int(starts[-1]))


@both_methods
def test_a_large_sparse_graph_is_priced_and_proven(method):
    rng = random.Random(2)
    pieces = [circulant(11, [1, 2 + i % 2]) for i in range(500)]
    weights = [[rng.randint(100, 130) for _ in piece] for piece in pieces]
    result = repstab.solve(union(pieces), weights=np.ravel(weights), method=method, threads=1)
    assert result.value == result.bound == sum(map(alpha, pieces, weights))
    assert result.stats.engines["dual"].bounds > 0


@both_kinds
def test_the_cliques_of_a_large_graph_are_divided_into_neighbourhoods(weighted):
    rng = random.Random(4)
    pieces = [random_matrix(rng, 26, 0.6) for _ in range(200)]
    weights = [[rng.randint(50, 60) if weighted else 1 for _ in piece] for piece in pieces]
    result = repstab.max_clique(union(pieces), weights=np.ravel(weights), method="lagrangian")
    assert result.value == result.bound == max(map(alpha, map(complement, pieces), weights))
    assert result.stats.subproblems > 1


@pytest.mark.skipif("REPSTAB_INSTANCES" not in os.environ, reason="needs REPSTAB_INSTANCES")
@pytest.mark.parametrize(
    ("method", "names"),
    [
        ("lagrangian", ["brock200_2", "keller4", "C125.9", "p_hat300-1", "hamming8-4", "c-fat*"]),
        ("stab", ["san200_0.9_1", "hamming8-4", "Grids_26", "N980_d0.8_s0_r1.415"]),
    ],
)
def test_real_graphs_are_proved(method, names):
    for row in select(names):
        solve = repstab.max_clique if row.problem == "clique" else repstab.solve
        result = solve(repstab.read(row.path), method=method)
        assert result.is_optimal
        assert result.value == pytest.approx(row.known.value, rel=1e-9), row.name
