"""A graph and a question about it, held apart from repstab so that it can check repstab."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Limit = tuple[list[int], list[int], int]  # Vertices, their sizes, and the capacity.

# A solver of the other problem gets the complement, unless that has more edges than this.
MAX_COMPLEMENT_EDGES = 1_000_000


@dataclass(frozen=True)
class Known:
    """A value that some solution reaches; `is_optimum` if it is proven that none does better."""

    value: float
    is_optimum: bool = True


@dataclass(frozen=True, eq=False)
class Instance:
    """A `stable`, `clique` or `colouring` problem on 0..n-1; `edges` lists each edge once."""

    problem: str
    n: int
    edges: Array
    weights: Array | None = None
    groups: list[list[int]] | None = None  # At-most-one groups that make exactly these edges.
    name: str = ""
    known: Known | None = None
    limits: Sequence[Limit] = ()

    @classmethod
    def from_matrix(cls, problem: str, matrix: Array) -> Instance:
        """The instance whose edges are the upper triangle of `matrix`."""
        return cls(problem, len(matrix), np.argwhere(np.triu(matrix, 1)))

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.edges)

    @property
    def is_fractional(self) -> bool:
        """Whether some weight is not an integer."""
        return self.weights is not None and bool((self.weights % 1).any())

    def matrix(self) -> Array:
        """The adjacency matrix."""
        matrix = np.zeros((self.n, self.n), dtype=bool)
        u, v = self.edges.T
        matrix[u, v] = matrix[v, u] = True
        return matrix

    def full_weights(self) -> Array:
        """The weights, all 1 if there are none, and integers if they can be."""
        if self.weights is None:
            return np.ones(self.n, dtype=np.int64)
        return self.weights if self.is_fractional else self.weights.astype(np.int64)

    def integer_weights(self) -> Array:
        """The weights, in thousandths if they are fractional."""
        if not self.is_fractional:
            return self.full_weights()
        return np.maximum(1, np.rint(1000 * self.full_weights())).astype(np.int64)

    def can_pose(self, problem: str) -> bool:
        """Whether `posed_as(problem)` has a reasonable size."""
        missing = self.n * (self.n - 1) // 2 - self.m
        return problem == self.problem or missing <= MAX_COMPLEMENT_EDGES

    def posed_as(self, problem: str) -> Instance:
        """The instance of `problem` that has the same solutions."""
        return self if problem == self.problem else self._complement

    @cached_property
    def _complement(self) -> Instance:
        other = "clique" if self.problem == "stable" else "stable"
        edges = Instance.from_matrix(other, ~self.matrix()).edges
        return replace(self, problem=other, edges=edges, groups=None)

    def shuffled(self, seed: int) -> Instance:
        """A copy with its vertices renumbered at random, and its edges sorted anew."""
        position = np.random.default_rng(seed).permutation(self.n)
        edges = np.sort(position[self.edges], axis=1)
        weights = None if self.weights is None else self.weights[np.argsort(position)]
        groups = self.groups and [position[group].tolist() for group in self.groups]
        limits = [(position[vertices].tolist(), *rest) for vertices, *rest in self.limits]
        edges = edges[np.lexsort(edges.T[::-1])]
        return replace(self, edges=edges, weights=weights, groups=groups, limits=limits)

    def adjacency(self) -> tuple[Array, Array]:
        """The degrees, and all sorted neighbour lists end to end."""
        arcs = np.concatenate([self.edges, self.edges[:, ::-1]])
        return np.bincount(arcs[:, 0], minlength=self.n), arcs[np.lexsort(arcs.T[::-1]), 1]

    def is_solution(self, vertices: Array) -> bool:
        """Whether `vertices` are distinct and form a stable set or a clique within the limits."""
        size = len(vertices)
        if size and not (vertices.min() >= 0 and vertices.max() < self.n):
            return False
        chosen = np.zeros(self.n, dtype=bool)
        chosen[vertices] = True
        inside = np.count_nonzero(chosen[self.edges[:, 0]] & chosen[self.edges[:, 1]])
        wanted = 0 if self.problem == "stable" else size * (size - 1) // 2
        if any(chosen[members] @ sizes > capacity for members, sizes, capacity in self.limits):
            return False
        return bool(np.count_nonzero(chosen) == size and inside == wanted)

    def weight_of(self, vertices: Array) -> float:
        """The total weight of `vertices`: an exact integer unless weights are fractional."""
        if self.weights is None:
            return len(vertices)
        chosen = self.weights[vertices].tolist()
        return math.fsum(chosen) if self.is_fractional else sum(map(int, chosen))
