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
from ._types import Array

if TYPE_CHECKING:
    from ._checkpoint import Checkpoint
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
        target: float | None = None,
        initial: "Array | None" = None,
        callback: Callback | None = None,
        checkpoint: "Checkpoint | None" = None,
        cluster: "Cluster | None" = None,
    ) -> None:
        self.problem = problem
        self.settings = settings
        self.method, time_limit, threads, seed = settings
        self.started = started
        self.has_target = target is not None
        self.callback = callback
        self.checkpoint = checkpoint
        self.cluster = cluster
        self.display: Display | None = None
        self.multipliers: list[int] = []
        self.history: list[tuple[float, float, float]] = []
        self.recorded = self.reported = (-1, -1)  # Score and bound, in the history and called back.
        self.halted = self.decided = False  # By the callback, and as to the target.
        self.search = _core.Search(
            problem.graph._native,
            problem.kind == "clique",
            problem.scores,
            self.method,
            time_limit - (perf_counter() - started),
            threads,
            seed,
            0 if target is None else problem.question.set_target(target),
            initial if checkpoint is None else checkpoint.better_start(initial),
            callback is not None,
            checkpoint is not None,
            cluster is not None,
        )
        if checkpoint is not None:
            checkpoint.resume(self.search)

    def finish(self) -> Result:
        search = self.search
        try:
            try:
                if search.is_open() and not (self.has_target and self._is_decided()):
                    run_rounds(search, self.method, self.multipliers, self._between_slices)
                if self.callback is not None or self.display is not None:
                    self._tick()
            finally:
                self._end()
            return self._last()
        except KeyboardInterrupt:
            raise Interrupted(self._current()) from None

    def _is_decided(self) -> bool:
        return self.problem.question.standing(self.search)[2]

    def _last(self) -> Result:
        problem = self.problem
        if problem.tie_break is None or self.halted:
            return self._current()
        if not problem.question.needs_settling(self.search):
            return self._current()
        result = self._result(problem.solver(self.settings, self.started).settle(self.search))
        if self.callback is not None:
            self.callback(result)
        return result

    def _end(self) -> None:
        self.search.join()
        try:
            self._save()
        except KeyboardInterrupt:
            self._save()  # The interrupt is meant for the search, not for its last save.
            raise
        finally:
            if self.cluster is not None:
                self.cluster.close()

    def _save(self) -> None:
        if self.checkpoint is not None:
            self.checkpoint.save(self.search, self._counts()[0])

    def _between_slices(self) -> bool:
        """True to stop the search."""
        self._tick()
        if self.halted or self.decided:
            return True
        if self.checkpoint is not None and self.checkpoint.is_due():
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
            seconds = perf_counter() - self.started
            value, bound, self.decided = self.problem.question.standing(search)
            self.history.append((seconds, value, bound))
        if self.display is not None:
            self.display.show(*self.history[-1][1:], nodes=self._counts()[0])
        if self.callback is not None:
            self._report(self.callback)

    def _report(self, callback: Callback) -> None:
        """Calls back with each better set since the last time, or else with a better bound."""
        search = self.search
        news = search.take_improvements()
        bound = search.bound()
        if not news and (search.value(), bound) != self.reported:
            news = [(search.value(), search.vertices())]
        for score, found in news:
            if self.halted:
                return
            self.reported = score, bound
            self.halted = bool(callback(self._current(None if score == search.value() else found)))

    def _current(self, found: "Array | None" = None) -> Result:
        """With the best set, or with an earlier one."""
        search = self.search
        is_recorded = False
        if self.history and found is None:
            is_recorded = self.recorded == (search.value(), search.bound())
        return self._result(self.problem.question.outcome(search, found), is_recorded)

    def _result(self, outcome: "_core.Outcome", is_recorded: bool = False) -> Result:
        answer, value, bound, status, too_imprecise = outcome
        if too_imprecise:
            warnings.warn(
                "the weights differ too much in magnitude to prove the optimum to within 1e-9; "
                "the result's bound says how close it is",
                RuntimeWarning,
                stacklevel=2,
            )
        counts, lanes = self.search.statistics()
        nodes, lp_solves, cuts, subproblems = counts if self.cluster is None else self._counts()
        multipliers = list(map(self.problem.question.worth, self.multipliers))
        vertices = self.problem.labels(answer)
        seconds = perf_counter() - self.started
        history = [*(self.history[:-1] if is_recorded else self.history), (seconds, value, bound)]
        stats = Stats(nodes, lp_solves, cuts, subproblems, multipliers, history, seconds)
        stats._keep(lanes)
        return Result(vertices, value, bound, _STATUSES[status], stats)
