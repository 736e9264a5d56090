"""Seeded tiny problems with limits, and their allowed sets by brute force in exact arithmetic."""

import random
from dataclasses import dataclass
from fractions import Fraction

from exhaustive import solutions
from oracle import random_matrix


def as_written(number):
    """A short decimal as it is written, and any other float as it is."""
    return Fraction(repr(number)) if len(repr(number)) < 8 else Fraction(number)


@dataclass
class Ruled:
    matrix: object
    kind: str
    weights: list | None
    rules: dict  # The keyword arguments limits, max_size and exactly_one.

    def keeps_limits(self, vertices):
        for sizes, capacity in self.rules.get("limits", ()):
            if isinstance(sizes, set):
                sizes = dict.fromkeys(sizes, 1)
            elif isinstance(sizes, list):
                sizes = dict(enumerate(sizes))
            if sum(as_written(sizes.get(v, 0)) for v in vertices) > as_written(capacity):
                return False
        groups = self.rules.get("exactly_one", ())
        return len(vertices) <= self.rules.get("max_size", len(vertices)) and all(
            len(set(group) & set(vertices)) <= 1 for group in groups
        )

    def allowed(self, include=(), exclude=()):
        """Maps each answer, as an ascending tuple, to its weight."""
        weights = self.weights and [w if type(w) is int else as_written(w) for w in self.weights]
        groups = [set(group) for group in self.rules.get("exactly_one", ())]
        return {
            vertices: weight
            for vertices, weight in solutions(
                self.matrix, self.kind, weights, include, exclude
            ).items()
            if all(group & set(vertices) for group in groups) and self.keeps_limits(vertices)
        }


def random_numbers(rng, n, low):
    draw = rng.choice(
        [
            lambda: rng.randint(low, 3),
            lambda: rng.randint(30 * low, 100),
            lambda: rng.randint(30 * low, 100) / 10,
            lambda: 0.01 + rng.random() + low / 3,
            lambda: 2**44 + rng.randint(0, 5),
        ]
    )
    return [draw() for _ in range(n)]


def random_limit(rng, n):
    vertices = rng.sample(range(n), rng.choice([n, rng.randint(0, n), min(n, 3)]))
    if rng.random() < 0.3:
        return set(vertices), rng.randint(0, 3)
    sizes = random_numbers(rng, len(vertices), 0)
    # A capacity that some set fills exactly, or one in between.
    filled = sum(map(as_written, rng.sample(sizes, min(len(sizes), rng.randint(1, 4)))))
    capacity = int(filled) if all(type(size) is int for size in sizes) else float(filled)
    if len(vertices) == n and rng.random() < 0.5:
        return sizes, capacity
    return dict(zip(vertices, sizes, strict=True)), capacity


def ruled_cases(count, seed, *, groups=None):
    rng = random.Random(seed)
    for _ in range(count):
        n, kind = rng.randint(1, 11), rng.choice(["stable", "clique"])
        density = rng.choice([0, 0.1, 0.2, 0.4])
        matrix = random_matrix(rng, n, 1 - density if kind == "clique" else density)
        rules = {"limits": [random_limit(rng, n) for _ in range(rng.choice([0, 1, 1, 2, 4]))]}
        if rng.random() < 0.3:
            rules["max_size"] = rng.randint(0, 5)
        if rng.random() < 0.4 if groups is None else groups:
            sizes = [rng.randint(1, min(n, 4)) for _ in range(rng.randint(1, 3))]
            rules["exactly_one"] = [rng.sample(range(n), size) for size in sizes]
        weights = random_numbers(rng, n, rng.choice([1, 0, -1])) if rng.random() < 0.8 else None
        yield rng, Ruled(matrix, kind, weights, rules)
