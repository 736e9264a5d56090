"""The caller's question in the caller's labels. The core's `Question` knows what it means."""

from collections.abc import Iterable
from time import perf_counter
from typing import Any

import numpy as np

from . import _core
from ._graph import Graph
from ._labels import labels_at, positions_of
from ._options import Settings
from ._types import Array, Kind

NAMES: dict[Kind, str] = {"stable": "stable set", "clique": "clique", "cover": "vertex cover"}
_NUMBERS = {kind: number for number, kind in enumerate(NAMES)}  # The core's.


class Problem:
    """`found` always means a set of the core's, as positions, and `score` its integer weight."""

    def __init__(
        self,
        graph: Graph,
        kind: Kind,
        include: Iterable[Any] | None = (),
        exclude: Iterable[Any] | None = (),
        tie_break: "Array | None" = None,
    ) -> None:
        self.graph = graph
        self.kind = kind
        self.include = self._positions(include, "include")
        self.exclude = self._positions(exclude, "exclude")
        self.tie_break = tie_break
        self.question = _core.Question(
            graph._native,
            _NUMBERS[kind],
            graph._weights,
            self.include,
            self.exclude,
            tie_break,
            graph._labels,
        )
        self.scores = self.question.scores()  # None for all ones.

    def labels(self, answer: Array) -> list[Any]:
        return labels_at(self.graph._labels, answer)

    def score(self, found: Array) -> int:
        return len(found) if self.scores is None else int(self.scores[found].sum())

    def is_found(self, found: Array) -> bool:
        """Whether the core could have given these numbers as its set."""
        ascends = bool((np.diff(found) > 0).all())
        return ascends and self.graph._native.is_solution(found, self.kind == "clique")

    def start_from(self, initial: Iterable[Any]) -> Array:
        """The core's set for a solution of the caller's, which is checked."""
        labels = self.graph.labels
        return self.question.start_from(positions_of(labels, initial, "initial"), labels)

    def flaw(self, answer: Array) -> str | None:
        """Why a set of distinct positions is not a solution, if it is not."""
        return self.question.flaw(answer, self.graph.labels)

    def solver(self, settings: Settings, started: float) -> _core.Solver:
        """For work that the core drives, with what is left of the time limit."""
        method, time_limit, threads, seed = settings
        left = time_limit - (perf_counter() - started)
        return _core.Solver(self.question, method, left, threads, seed)

    def _positions(self, vertices: Iterable[Any] | None, role: str) -> "Array | None":
        if vertices is None or (type(vertices) is tuple and not vertices):
            return None
        return np.unique(positions_of(self.graph.labels, vertices, role))
