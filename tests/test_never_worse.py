"""No result, callback or resume has a worse set or a looser bound than the caller already had."""

import math
import random
from fractions import Fraction

import pytest
from exhaustive import METHODS, SOLVERS, is_solution
from long_cases import gnp, stopped_at_poll

import repstab

WEIGHTS = {
    "none": None,
    "billions": lambda rng: 10**9 + rng.randint(0, 3),
    "huge": lambda rng: 2**54 + rng.randint(0, 3),
    "prices": lambda rng: rng.randint(-1, 4) / 4,
    "floats": lambda rng: rng.choice([math.pi, 2 * math.pi, math.e, 0.0]),
    # Rounding puts these in another order than their true one.
    "near ties": lambda rng: 1 + 3e-11 * rng.random(),
}
TIE_BREAKS = {
    "none": None,
    "ranks": lambda rng: rng.randint(-20, 20),
    "timestamps": lambda rng: rng.randint(1_600_000_000_000, 1_700_000_000_000),
    "huge": lambda rng: rng.randint(-(2**54), 2**54),
    "floats": lambda rng: rng.uniform(-1, 3),
    "near ties": lambda rng: 1 + 3e-11 * rng.random(),
}
# The two kinds of near ties together are the documented exception: such weights count as equal.
PAIRS = [(a, b) for a in WEIGHTS for b in TIE_BREAKS if a != "near ties" or b == "none"]


class Caller:
    """Remembers the best that it has given or been told, in exact arithmetic."""

    def __init__(self, kind, matrix, weights, tie_break):
        self.kind, self.matrix = kind, matrix
        self.sign = -1 if kind == "cover" else 1
        self.numbers = weights or [1] * len(matrix), tie_break or [0] * len(matrix)
        self.best, self.bound, self.proven = (-math.inf,), math.inf, False

    def rank(self, vertices):
        return tuple(self.sign * sum(Fraction(each[v]) for v in vertices) for each in self.numbers)

    def gives(self, vertices):
        self.best = max(self.best, self.rank(vertices))

    def hears(self, result):
        assert self.rank(result.vertices) >= self.best
        assert result.is_optimal if self.proven else self.sign * result.bound <= self.bound
        self.best = self.rank(result.vertices)
        self.bound, self.proven = self.sign * result.bound, result.is_optimal


@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_over_a_series_of_stopped_calls(first, second, tmp_path):
    for seed in range(4):
        check_series(first, second, seed, tmp_path / str(seed))


def check_series(first, second, seed, path):
    rng = random.Random(f"{first} {second} {seed}")
    kind, method = rng.choice(list(SOLVERS)), rng.choice([*METHODS, "auto", "auto"])
    n = rng.randint(10, 110 if method == "auto" else 35)
    density = rng.choice([2 / n, 0.3, 0.5])
    matrix = gnp(n, 1 - density if kind == "clique" else density, seed)
    weights, tie_break = (
        draw and [draw(rng) for _ in matrix] for draw in (WEIGHTS[first], TIE_BREAKS[second])
    )

    def solve(**options):
        return SOLVERS[kind](
            matrix, weights=weights, tie_break=tie_break, method=method, threads=1, **options
        )

    caller = Caller(kind, matrix, weights, tie_break)
    whole = solve()
    offers = [whole.vertices, SOLVERS[kind](matrix, weights=weights).vertices]
    for poll in [*sorted(rng.choices([1, 2, 3, 5, 9, 20, 50, 200], k=4)), 0, 1]:
        options = {"checkpoint": path, "seed": rng.randrange(9)}
        if rng.random() < 0.25:
            options["initial"] = rng.choice(offers)
            caller.gives(options["initial"])
        if rng.random() < 0.5:
            halt = 0.2 if poll else 0
            options["callback"] = lambda news, halt=halt: caller.hears(news) or rng.random() < halt
        with stopped_at_poll(poll):
            result = solve(**options)
        caller.hears(result)
        assert is_solution(matrix, kind, result.vertices)
    assert result.is_optimal and whole.is_optimal
    for mine, other in zip(caller.best, caller.rank(whole.vertices), strict=True):
        assert mine == other or ("near ties" in (first, second) and abs(mine / other - 1) < 1e-9)


def test_weights_and_timestamps_that_need_over_62_bits(tmp_path):
    rng, matrix = random.Random(0), gnp(200, 0.3)
    weights = [WEIGHTS["billions"](rng) for _ in matrix]
    options = {"weights": weights, "tie_break": [TIE_BREAKS["timestamps"](rng) for _ in matrix]}
    heaviest = repstab.solve(matrix, weights=weights)
    for poll in 1, 30, 300:
        with stopped_at_poll(poll):
            stopped = repstab.solve(matrix, initial=heaviest.vertices, threads=1, **options)
        assert stopped.value == heaviest.value
    proven = repstab.solve(matrix, checkpoint=tmp_path / "saved", **options)
    again = repstab.solve(matrix, checkpoint=tmp_path / "saved", time_limit=0, **options)
    assert (again.vertices, again.value, again.status) == (
        proven.vertices,
        heaviest.value,
        "optimal",
    )
