"""Orbits and orbital branching against brute force."""

import random
from itertools import permutations

import numpy as np
from bitset_rig import UNLIMITED, assert_holds, both_kinds, make_rig, symmetric_graph
from oracle import alpha


@both_kinds
def test_orbits_are_those_of_all_automorphisms(weighted):
    rng = random.Random(6)
    for _ in range(40):
        matrix, weights = symmetric_graph(rng, weighted, (2, 6))
        labels = make_rig(matrix, weights, rng).use_symmetry()
        automorphisms = [
            image
            for image in permutations(range(len(matrix)))
            if (matrix[np.ix_(image, image)] == matrix).all()
            and (not weights or [weights[v] for v in image] == weights)
        ]
        for v, label in enumerate(labels):
            assert {u for u, other in enumerate(labels) if other == label} == {
                image[v] for image in automorphisms
            }


@both_kinds
def test_steps_that_are_cut_short_lose_no_orbit(weighted):
    rng = random.Random(8)
    for _ in range(60):
        rig = make_rig(*symmetric_graph(rng, weighted, (8, 60)), rng)
        labels, cuts = rig.interrupted_orbits()
        assert cuts > 0
        assert labels == rig.use_symmetry()


@both_kinds
def test_orbital_branching_keeps_the_optimum(weighted):
    rng = random.Random(7)
    symmetric = 0
    for _ in range(250):
        matrix, weights = symmetric_graph(rng, weighted, (8, 36))
        optimum = alpha(matrix, weights)
        rig = make_rig(matrix, weights, rng, threads=rng.choice([1, 1, 3]))
        symmetric += len(set(rig.use_symmetry())) <= len(matrix) / 2
        rig.round(rng.choice([1, optimum]), rng.choice([1, UNLIMITED]))
        assert_holds(rig, matrix, weights, optimum)
    assert symmetric > 150
