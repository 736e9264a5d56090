"""Engines that are saved and made anew after every slice of work.

A lost cell shows only if no heuristic finds the optimum first. So the bitset engine starts
from a tree whose hints say that its side activities have had their share.
"""

import random

import numpy as np
import pytest
from bitset_rig import both_kinds, composed, symmetric_graph
from long_cases import gnp, with_paths
from oracle import alpha, complement, is_stable, weight_of
from sparse_rig import reference, rig, rig_maker, sparse_cases
from stored import BITSET, forms, frontier_of, parse_frontier

SPENT = 10**17


def relay(name, matrix, weights, optimum, work, *, saved=None, multipliers=(0,), **options):
    """Gives the forms of open work that were saved before the optimum was found, and after."""
    early, late, value = set(), set(), 0
    make_engine = rig_maker(name, matrix, weights, **options)
    for multiplier in multipliers:
        while True:
            engine = make_engine()
            if saved:
                engine.resume(saved)
            for _ in range(2):
                value, bound, _ = engine.advance(multiplier, work)
            assert value <= optimum <= bound
            saved = engine.save()
            (early if value < optimum else late).update(forms(parse_frontier(saved)))
            work += work // 16 + 1000
            if bound < max(multiplier, value + 1):
                break
    assert is_stable(matrix, engine.vertices())
    assert weight_of(engine.vertices(), weights) == value == optimum
    return early, late


def bare_tree(matrix, weights, rng, but=None):
    """A tree in a random order, with no side activity but the one of that number."""
    n = len(matrix)
    activities = [0 if index == but else SPENT for index in range(5)]
    hints = [4, 1, rng.randint(0, 1), 0, 0, SPENT, 10**12, 0, *activities]
    return frontier_of(BITSET, 0, rng.sample(range(n), n), [sum(weights or [n])] * n, hints)


@both_kinds
def test_the_proof_alone_finds_the_optimum_in_resumed_cells(weighted):
    rng, found_late = random.Random(1), 0
    for seed in range(25):
        matrix = gnp(140, 0.4, seed)
        weights = rng.choices(range(50, 99), k=140) if weighted else None
        optimum = reference(matrix, weights)
        options = dict(saved=bare_tree(matrix, weights, rng), threads=rng.choice([1, 3]))
        rounds = rng.choice([(optimum,), (optimum + 1, optimum)])
        early, _ = relay("bitset", matrix, weights, optimum, 1, multipliers=rounds, **options)
        found_late += "bitset" in early
    assert found_late >= 8


@both_kinds
def test_dolls_resume(weighted):
    rng, seen = random.Random(2), set()
    cases = [composed(rng, 220, weighted) for _ in range(10)]
    for seed in range(5):
        matrix = gnp(140, 0.4, seed)
        weights = rng.choices(range(50, 99), k=140) if weighted else None
        cases.append((matrix, weights, reference(matrix, weights)))
    for matrix, weights, optimum in cases:
        saved = bare_tree(matrix, weights, rng, but=3)
        seen.update(
            *relay("bitset", matrix, weights, optimum, 1, saved=saved, threshold_divisor=100)
        )
    assert "dolls" in seen


@both_kinds
def test_orbits_resume(weighted):
    rng, seen = random.Random(3), set()
    for _ in range(4):
        matrix, weights = symmetric_graph(rng, weighted, (130, 150))
        saved = bare_tree(matrix, weights, rng, but=2)
        seen.update(*relay("bitset", matrix, weights, reference(matrix, weights), 1, saved=saved))
    assert "orbits" in seen


@both_kinds
@pytest.mark.parametrize("name", ["reducing", "race", "clique", "hard clique"])
def test_small_graphs_agree_with_brute_force(name, weighted):
    for matrix, weights in sparse_cases(40, weighted=weighted, seed=3):
        optimum = alpha(matrix, weights)
        relay(name, matrix, weights, optimum, 1, multipliers=(optimum + 1, 0))


@both_kinds
def test_the_parts_of_a_kernel_resume(weighted):
    matrix = with_paths(gnp(150, 0.3), gnp(160, 0.3, 1), gnp(20, 0.3))
    weights = random.Random(4).choices(range(50, 60), k=len(matrix)) if weighted else None
    optimum, _, _ = rig("reducing", matrix, weights).advance(0, 2**60)
    early, late = relay("reducing", matrix, weights, optimum, 10**5, multipliers=(optimum + 1, 0))
    assert {"kernel", "bitset"} <= early | late


@both_kinds
def test_hard_neighbourhoods_resume(weighted):
    """A bipartite graph of higher degree ends the order, so the dense part is no dense end."""
    rng = random.Random(5)
    graph = np.zeros((1500, 1500), bool)
    graph[:180, :180] = gnp(180, 0.8)
    graph[180:340, 340:] = graph[340:, 180:340] = True
    matrix = complement(graph)
    weights = rng.choices(range(50, 60), k=len(matrix)) if weighted else None
    optimum, _, _ = rig("clique", matrix, weights).advance(0, 2**60)
    rounds = optimum + 1, 0
    early, late = relay(
        "hard clique", matrix, weights, optimum, 10**5, multipliers=rounds, threshold_divisor=100
    )
    assert "neighbourhoods" in early | late
