"""The caller's question in the caller's labels. The core's `Question` knows what it means."""

from collections.abc import Iterable
from time import perf_counter
from typing import Any

from . import _core
from ._graph import Graph
from ._labels import labels_at, positions_of
from ._limits import Model, Objective, Rules, refuse_rules
from ._options import Settings
from ._types import Array, Kind

NAMES: dict[Kind, str] = {"stable": "stable set", "clique": "clique", "cover": "vertex cover"}
_NUMBERS = {kind: number for number, kind in enumerate(NAMES)}  # The core's.


class Problem:
    def __init__(
        self,
        graph: Graph,
        kind: Kind,
        include: Iterable[Any] | None = (),
        exclude: Iterable[Any] | None = (),
        tie_break: "Array | None" = None,
        rules: Rules | None = None,
        objective: Objective | None = None,
    ) -> None:
        """`rules` and `objective` come from `rules_for` and `objective_of`."""
        if rules is None and isinstance(graph, Model):
            refuse_rules(graph, "this function")
        self.graph = graph
        self.objective = objective
        self.has_tie_break = tie_break is not None
        self.question = _core.Question(
            graph._stored,
            _NUMBERS[kind],
            graph._weights,
            self._positions(include, "include"),
            self._positions(exclude, "exclude"),
            tie_break,
            rules,
            graph._labels,
        )

    @property
    def scores(self) -> "Array | None":
        """The integer weights that the core searches with, or None for all ones."""
        return self.question.scores()

    def labels(self, answer: Array) -> list[Any]:
        return labels_at(self.graph._labels, answer)

    def stated(self, weight: float) -> float:
        """A value or a bound of the core's, in the sense of the caller's model if there is one."""
        return weight if self.objective is None else self.objective.of(weight)

    def start_from(self, initial: Iterable[Any]) -> Array:
        """The core's set for a solution of the caller's, which is checked."""
        labels = self.graph.labels
        return self.question.start_from(positions_of(labels, initial, "initial"), labels)

    def flaw(self, answer: Array) -> str | None:
        """Why a set of distinct positions is not a solution, if it is not."""
        return self.question.flaw(answer, self.graph.labels)

    def solver(self, settings: Settings, started: float) -> _core.Solver:
        """For work that the core drives, with what is left of the time limit."""
        return _core.Solver(self.question, settings, perf_counter() - started)

    def _positions(self, vertices: Iterable[Any] | None, role: str) -> "Array | None":
        if vertices is None or (type(vertices) is tuple and not vertices):
            return None
        return positions_of(self.graph.labels, vertices, role)
