"""Signed weights, include, exclude, initial and target."""

import math
import random

import pytest
from exhaustive import METHODS, P3, SOLVERS, best, solutions
from oracle import small_cases

import repstab


def questions(kind, count):
    """Yields a matrix, options that some solution satisfies, and all those solutions."""
    rng = random.Random(kind)
    for matrix, _ in small_cases(count, weighted=False, sizes=(0, 10), seed=kind):
        n = len(matrix)
        signed = [rng.randint(-3, 6) for _ in range(n)]
        weights = rng.choice([None, signed, [w / 4 for w in signed]])
        witness = rng.choice(list(solutions(matrix, kind)))
        include = [v for v in witness if rng.random() < 0.3]
        exclude = [v for v in range(n) if v not in witness and rng.random() < 0.2]
        options = {"weights": weights, "include": include, "exclude": exclude}
        yield matrix, options | {"method": rng.choice(METHODS)}, solutions(matrix, kind, **options)


@pytest.mark.parametrize("kind", SOLVERS)
def test_fixed_vertices_and_signed_weights(kind):
    for matrix, options, known in questions(kind, 300):
        result = SOLVERS[kind](matrix, **options)
        assert result.is_optimal
        assert known[tuple(result.vertices)] == result.value == best(kind, known.values())


@pytest.mark.parametrize("kind", SOLVERS)
def test_a_target_is_reached_or_refuted(kind):
    sign = -1 if kind == "cover" else 1
    for matrix, options, known in questions(kind, 100):
        optimum = float(best(kind, known.values()))
        for target in optimum - 2, optimum - 0.1, optimum, optimum + 0.1, math.inf, -math.inf:
            result = SOLVERS[kind](matrix, target=target, **options)
            assert result.status in ("target", "optimal")
            assert known[tuple(result.vertices)] == result.value
            assert sign * result.value <= sign * optimum <= sign * result.bound
            if sign * optimum >= sign * target:
                assert sign * result.value >= sign * target
            else:
                assert sign * result.bound < sign * target


@pytest.mark.parametrize("kind", SOLVERS)
def test_no_answer_is_worse_than_the_initial_set(kind):
    rng = random.Random(0)
    for matrix, options, known in questions(kind, 100):
        start = rng.choice(list(known))
        result = SOLVERS[kind](matrix, initial=start, time_limit=0, **options)
        assert known[tuple(result.vertices)] == best(kind, [result.value, known[start]])
        assert SOLVERS[kind](matrix, initial=start, **options).value == best(kind, known.values())


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        ("stable", {"initial": [0, 1]}, r"initial is not a stable set.*edge \(0, 1\)"),
        ("clique", {"initial": [0, 2]}, r"initial is not a clique.*no edge \(0, 2\)"),
        ("cover", {"initial": [0]}, r"edge \(1, 2\) is not covered"),
        ("stable", {"initial": [0], "include": [2]}, "initial lacks 2"),
        ("stable", {"initial": [0], "exclude": [0]}, "initial holds 0"),
        ("stable", {"include": [0], "exclude": [0]}, "0 is both included and excluded"),
        ("clique", {"include": [0, 2]}, r"no clique satisfies include.*\(0, 2\)"),
        ("cover", {"exclude": [1, 2]}, r"no vertex cover satisfies exclude.*\(1, 2\)"),
    ],
)
def test_contradictions_are_named(kind, options, message):
    with pytest.raises(ValueError, match=message):
        SOLVERS[kind](P3, **options)


def test_options_take_labels():
    path = {"a": ["b"], "b": ["c"], "c": ["d"]}
    assert repstab.solve(path, include={"b"}, initial=["b"]).vertices == ["b", "d"]
