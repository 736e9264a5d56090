import pickle
import random
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from cut_rig import circulant
from long_cases import gnp
from oracle import alpha, small_cases

import repstab


def alpha_within(matrix, vertices, weights):
    return alpha(matrix[np.ix_(vertices, vertices)], weights)


@pytest.mark.parametrize("weighted", [False, True])
def test_the_subproblems_agree_with_brute_force(weighted):
    for matrix, given in small_cases(200, weighted=weighted):
        weights = given or [1] * len(matrix)
        parts = repstab.decompose(matrix, weights=given)
        assert sorted(parts.order) == list(range(len(matrix)))
        outside = [v for v in parts.order if v not in parts.dominated]
        assert [part.representative for part in parts.subproblems] == outside
        optima = [0]
        for part in parts.subproblems:
            u = part.representative
            later = parts.order[parts.order.index(u) + 1 :]
            assert part.vertices == sorted(v for v in later if not matrix[u, v])
            assert all(matrix[pair] for clique in part.cover for pair in combinations(clique, 2))
            for v in part.vertices:
                assert (
                    sum(p for p, c in zip(part.prices, part.cover, strict=True) if v in c)
                    >= weights[v]
                )
            optima.append(
                weights[u]
                + alpha_within(matrix, part.vertices, [weights[v] for v in part.vertices])
            )
            assert optima[-1] <= part.bound == weights[u] + sum(part.prices)
        assert max(optima) == alpha(matrix, given)


def test_labels_and_fractions():
    weights = {"a": 0.5, "b": 0.25, "c": 2.0, "d": -1.0}
    parts = repstab.decompose({"a": ["b"], "c": ["b"], "d": []}, weights=weights)
    assert parts.order[0] == parts.dominated[0] == "b"
    first = parts.subproblems[0]
    assert (first.representative, first.vertices, first.bound) == (
        "a",
        ["c", "d"],
        pytest.approx(2.5),
    )
    assert sum(first.prices) == pytest.approx(2)
    assert pickle.loads(pickle.dumps(parts)).subproblems == parts.subproblems[:]
    assert max(part.bound for part in parts.subproblems) >= 2


def test_threads_change_nothing():
    matrix = gnp(1100, 0.2)
    one, three = (repstab.decompose(matrix, threads=threads) for threads in (1, 3))
    assert (one.order, one.dominated) == (three.order, three.dominated)
    assert one.subproblems[::100] == three.subproblems[::100]
    x = np.random.default_rng(0).random(1100) / 3
    assert repstab.separate(matrix, x, threads=1) == repstab.separate(matrix, x, threads=3) != []


def test_every_cut_is_valid_and_violated():
    rng, families = random.Random(0), set()
    for matrix, _ in small_cases(400, weighted=False, sizes=(1, 20)):
        top = rng.choice([1, 0.5, 0.4, 0.3])
        x = [rng.choice([0, top, top, rng.uniform(0, top)]) for _ in matrix]
        cuts = repstab.separate(matrix, x)
        for cut in cuts:
            assert alpha_within(matrix, cut.vertices, cut.coefficients) <= cut.rhs
            left = np.dot(cut.coefficients, np.take(x, cut.vertices))
            assert 0 < cut.violation == pytest.approx(left - cut.rhs)
            families.add(cut.family)
        assert cuts == sorted(cuts, key=lambda cut: -cut.violation)
        assert len({(*cut.vertices, *cut.coefficients, cut.rhs) for cut in cuts}) == len(cuts)
        assert repstab.separate(matrix, x, limit=2) == cuts[:2]
        if any(x[u] + x[v] > 1.03 for u, v in np.argwhere(matrix)):
            assert repstab.separate(matrix, x, families="clique")
    assert families == {"clique", "odd_cycle", "rank"}


def test_families_and_labels():
    pentagon = repstab.Graph.from_edges(zip("abcde", "bcdea", strict=True))
    half = dict.fromkeys("edcba", 0.5)
    assert repstab.separate(pentagon, half, families=["clique"]) == []
    assert repstab.separate(pentagon, half) == [
        repstab.Cut(list("abcde"), [1] * 5, 2, "odd_cycle", 0.5)
    ]


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([0.5] * 4, {}, "in x.*4 weights for 5"),
        ([0.5] * 4 + [np.nan], {}, "in x.*nan"),
        ([0.5] * 4 + [2], {}, "at position 4"),
        (None, {}, "x must give"),
        ([0.5] * 5, {"families": ["wheel"]}, "not 'wheel'"),
    ],
)
def test_bad_points_are_refused(x, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.separate(circulant(5, [1]), x, **options)


def test_no_lp_solver_is_loaded():
    code = (
        "import sys, repstab; edge = [[0, 1], [1, 0]]\n"
        "assert repstab.decompose(edge).subproblems and repstab.separate(edge, [1, 1])\n"
        "assert not {'cylp', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
