"""The one way in which the commands run a solver: timed, repeated, checked and recorded."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from bench.instance import Instance
from bench.outcome import OUR_TOLERANCE, PEER_TOLERANCE, Outcome, checked
from bench.record import Record
from bench.solvers.child import NO_CAP
from bench.solvers.packages import Package, Worker
from bench.solvers.peers import Solver

SHORT_RUN_SECONDS = 0.2
DEFAULT_REPEATS = 5


def fastest(attempt: Callable[[], Outcome], repeats: int) -> Outcome:
    """Make one attempt, or if that is a short proof, `repeats` of them, and keep the fastest."""
    best = attempt()
    if best.status != "proved" or best.seconds >= SHORT_RUN_SECONDS:
        return best
    for _ in range(repeats - 1):
        again = attempt()
        if again.failed:
            return again
        if again.status == "proved" and again.seconds < best.seconds:
            best = again
    return best


class Session:
    """Runs solvers one after another. A package keeps its process from one run to the next."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._workers: dict[Package, Worker] = {}

    def measure(
        self,
        solver: Solver,
        instance: Instance,
        cap: float = NO_CAP,
        repeats: int = 1,
        memory: bool = False,
        **options: Any,
    ) -> Outcome:
        """Solve, and check the answer. The solver is told `options`, and is killed at `cap`.

        With `memory`, a package gets a new process, whose peak of memory is then reported.
        """
        runner = self.worker(solver) if isinstance(solver, Package) else solver
        is_ours = isinstance(solver, Package) and solver.is_repstab
        tolerance = OUR_TOLERANCE if is_ours else PEER_TOLERANCE

        def attempt() -> Outcome:
            return checked(runner.attempt(instance, cap, options), instance.known, tolerance)

        if not (memory and isinstance(runner, Worker)):
            return fastest(attempt, repeats)
        runner.stop()
        outcome = fastest(attempt, repeats)
        runner.stop()
        return outcome if outcome.status == "unfit" else replace(outcome, peak_bytes=runner.peak)

    def run(
        self,
        solver: Solver,
        instance: Instance,
        cap: float = NO_CAP,
        repeats: int = 1,
        memory: bool = False,
        **options: Any,
    ) -> Outcome:
        """Measure, and keep the outcome."""
        outcome = self.measure(solver, instance, cap, repeats, memory, **options)
        return self.keep(solver, instance, outcome, **options)

    def prove(self, solver: Solver, instance: Instance, **options: Any) -> Outcome:
        """Run to the proof. Anything less ends the command."""
        outcome = self.run(solver, instance, **options)
        if outcome.status != "proved":
            raise SystemExit(f"{solver.name} did not prove {instance.name}: {outcome.status}")
        return outcome

    def keep(self, solver: Solver, instance: Instance, outcome: Outcome, **options: Any) -> Outcome:
        """Record the outcome and return it. A crash or a wrong answer ends the command."""
        self.record.add(instance.name, solver.name, outcome, **options)
        if outcome.failed:
            raise SystemExit(outcome.complaint(solver.name, instance.name))
        return outcome

    def worker(self, package: Package) -> Worker:
        """The process that runs `package`."""
        return self._workers.setdefault(package, Worker(package))

    def close(self) -> None:
        """End the processes."""
        for worker in self._workers.values():
            worker.stop()
