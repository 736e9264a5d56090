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


class Run:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        started: float,
        target: int | None = None,
        initial: "Array | None" = None,
        callback: Callback | None = None,
        checkpoint: "Checkpoint | None" = None,
        cluster: "Cluster | None" = None,
    ) -> None:
        self.problem = problem
        self.method, time_limit, threads, seed = settings
        self.started = started
        self.target = target
        self.callback = callback
        self.checkpoint = checkpoint
        self.cluster = cluster
        self.display: Display | None = None
        self.multipliers: list[int] = []
        self.history: list[tuple[float, float, float]] = []
        self.recorded = self.reported = (-1, -1)  # Score and bound, in the history and called back.
        self.halted = False
        self.search = _core.Search(
            problem.graph._native,
            problem.kind == "clique",
            problem.weights,
            self.method,
            max(time_limit - (perf_counter() - started), 0.0),
            threads,
            seed,
            target or 0,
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
                if self.target != 0 and search.is_open():
                    run_rounds(search, self.method, self.multipliers, self._between_slices)
                if self.callback is not None or self.display is not None:
                    self._tick()
            finally:
                self._end()
            return self._current()
        except KeyboardInterrupt:
            raise Interrupted(self._current()) from None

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
        if self.halted:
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
        search, problem = self.search, self.problem
        state = score, bound = search.value(), search.bound()
        if state != self.recorded:
            self.recorded = state
            seconds = perf_counter() - self.started
            self.history.append((seconds, problem.worth(score), problem.bound(bound)))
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
            self.halted = bool(callback(self._result(found, score, bound)))

    def _current(self) -> Result:
        search = self.search
        return self._result(search.vertices(), search.value(), search.bound())

    def _result(self, found: Array, score: int, bound_score: int) -> Result:
        problem = self.problem
        answer = problem.answer(found)
        value = bound = problem.value(answer)
        if score == bound_score and problem.is_within_tolerance(answer):
            status = Status.OPTIMAL
        else:
            bound = problem.bound(bound_score)
            status = self._reason(score, bound_score)
        counts, lanes = self.search.statistics()
        nodes, lp_solves, cuts, subproblems = counts if self.cluster is None else self._counts()
        multipliers = list(map(problem.worth, self.multipliers))
        vertices = problem.labels(answer)
        seconds = perf_counter() - self.started
        earlier = self.history[:-1] if self.recorded == (score, bound_score) else self.history
        history = [*earlier, (seconds, value, bound)]
        stats = Stats(nodes, lp_solves, cuts, subproblems, multipliers, history, seconds)
        stats._keep(lanes)
        return Result(vertices, value, bound, status, stats)

    def _reason(self, score: int, bound: int) -> Status:
        """Why a set is handed out with no proof that it is optimal."""
        if self.target is not None and not score < self.target <= bound:
            return Status.TARGET
        if score == bound:
            warnings.warn(
                "the weights differ too much in magnitude to prove the optimum to within 1e-9; "
                "the result's bound says how close it is",
                RuntimeWarning,
                stacklevel=2,
            )
        return Status(self.search.stop_reason() or "stopped")
