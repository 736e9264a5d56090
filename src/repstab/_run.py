"""One solve from start to result: drives the rounds and keeps the caller informed."""

import warnings
from collections.abc import Callable, Sequence
from operator import add
from time import perf_counter
from typing import TYPE_CHECKING

from . import _core
from ._lagrangian import run_rounds
from ._options import Settings
from ._problem import Problem
from ._result import Interrupted, Result, Stats, Status

if TYPE_CHECKING:
    from ._cluster import Cluster
    from ._progress import Display

Callback = Callable[[Result], object]
_STATUSES = tuple(Status)  # In the core's order.


class Run:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        started: float,
        callback: Callback | None,
        cluster: "Cluster | None",
    ) -> None:
        self.problem = problem
        self.settings = settings
        self.started = started
        self.callback = callback
        self.cluster = cluster
        self.display: Display | None = None
        self.multipliers: list[int] = []
        self.history: list[tuple[float, float, float]] = []
        self.recorded = (-1, -1)  # The score and the bound of the history's last entry.
        self.halted = False  # By the callback.
        settings.wants_news, settings.shared = callback is not None, cluster is not None
        self.search = _core.Search(problem.question, settings, perf_counter() - started)

    def finish(self) -> Result:
        search = self.search
        try:
            try:
                if search.is_open():
                    run_rounds(search, self.settings.method, self.multipliers, self._between_slices)
                if self.callback is not None or self.display is not None:
                    self._tick()
            finally:
                search.join()
                if self.settings.checkpoint or self.cluster is not None:
                    self._end()
            if self.problem.has_tie_break and search.has_ties_to_break() and not self.halted:
                try:
                    search.break_ties()
                finally:
                    self._save()
                self._tick()
            return self._result(search.outcome())
        except KeyboardInterrupt:
            raise Interrupted(self._result(search.outcome())) from None

    def _end(self) -> None:
        try:
            self._save()
        except KeyboardInterrupt:
            self._save()  # The interrupt is meant for the search, not for its last save.
            raise
        finally:
            if self.cluster is not None:
                self.cluster.close()

    def _save(self) -> None:
        remote_nodes = 0 if self.cluster is None else self.cluster.counts[0]
        if self.settings.checkpoint and (warning := self.search.save(remote_nodes)):
            warnings.warn(warning, RuntimeWarning, stacklevel=2)

    def _between_slices(self) -> bool:
        """True to stop the search."""
        self._tick()
        if self.halted:
            return True
        if self.search.is_save_due():
            self._save()
        if self.cluster is not None:
            self.cluster.exchange(self.search)
        return False

    def _counts(self) -> Sequence[int]:
        own = self.search.counts()
        return own if self.cluster is None else list(map(add, own, self.cluster.counts))

    def _tick(self) -> None:
        search = self.search
        state = search.value(), search.bound()
        if state != self.recorded:
            self.recorded = state
            value, bound = map(self.problem.stated, search.standing())
            self.history.append((perf_counter() - self.started, value, bound))
        if self.display is not None:
            self.display.show(*self.history[-1][1:], nodes=self._counts()[0])
        while self.callback is not None and not self.halted and (news := search.next_news()):
            self.halted = bool(self.callback(self._result(news)))

    def _result(self, outcome: "_core.Outcome") -> Result:
        answer, value, bound, status, too_imprecise = outcome
        if too_imprecise:
            warnings.warn(
                "the weights differ too much in magnitude to prove the optimum to within 1e-9; "
                "the result's bound says how close it is",
                RuntimeWarning,
                stacklevel=2,
            )
        if objective := self.problem.objective:
            value, bound = objective.of(value), objective.of(bound)
        counts, lanes = self.search.statistics()
        nodes, lp_solves, cuts, subproblems = counts if self.cluster is None else self._counts()
        multipliers = list(map(self.problem.question.worth, self.multipliers))
        vertices = self.problem.labels(answer)
        seconds = perf_counter() - self.started
        history = self.history[:]
        if history and self.recorded == (self.search.value(), self.search.bound()):
            history.pop()  # It is this state, whose exact figures follow.
        history.append((seconds, value, bound))
        stats = Stats(nodes, lp_solves, cuts, subproblems, multipliers, history, seconds)
        stats._keep(lanes)
        return Result(vertices, value, bound, _STATUSES[status], stats)
