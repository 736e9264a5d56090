"""Solvers that are Python packages, repstab among them, each run by a worker process."""

from __future__ import annotations

import json
import math
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from bench.instance import Instance
from bench.outcome import Outcome, with_checked_set
from bench.solvers import adapters
from bench.solvers.adapters import Answer, Clock, Options
from bench.solvers.child import NO_CAP, Child, Ended
from bench.solvers.cover import edge_clique_cover
from bench.solvers.worker import REPLY


@dataclass(frozen=True)
class Package:
    """`problem` is the one that the package solves, or None if it solves both.

    `adapter` is a function of any module that the interpreter `path` can import.
    """

    name: str
    adapter: Callable[[Instance, Clock, Options], Answer] = field(repr=False)
    problem: str | None = None
    is_mip: bool = False
    max_total_weight: float = math.inf
    path: str = sys.executable

    @property
    def is_repstab(self) -> bool:
        """Whether it is this install of repstab or another."""
        return self.adapter is adapters.repstab_search

    def takes(self, instance: Instance, options: Options) -> bool:
        """Whether it can solve `instance`, and stop at a time limit if there is one."""
        total = instance.full_weights().sum(dtype=float) * (1000 if instance.is_fractional else 1)
        return bool(
            instance.can_pose(self.problem or instance.problem)
            and total <= self.max_total_weight
            and (self.is_repstab or self.is_mip or not instance.limits)
            and (self.is_repstab or self.is_mip or "time_limit" not in options)
        )


class Worker:
    """The process of a package. It starts when it is needed, and again after a cap has ended it."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._child: Child | None = None
        self.peak: int | None = None  # The bytes of memory of the last process that has ended.

    def attempt(self, instance: Instance, cap: float, options: Options) -> Outcome:
        """Solve once, and check the set."""
        return self.attempts([instance], cap, options)[0]

    def attempts(
        self, instances: Sequence[Instance], cap: float, options: Options
    ) -> list[Outcome]:
        """Solve the instances in a row, with nothing in between that would empty the caches."""
        package = self._package
        if not all(package.takes(instance, options) for instance in instances):
            return [Outcome("unfit")] * len(instances)
        if self._child is None:
            command = [package.path, "-m", "bench.solvers.worker"]
            self._child = Child(command, NO_CAP, subprocess.PIPE)
        path = self._child.folder / "arrays"
        adapter = f"{package.adapter.__module__}:{package.adapter.__name__}"
        request = {"adapter": adapter, "cap": cap, "options": options}
        request |= {"file": str(path), "instances": self._send(instances, path)}
        printed = _ask(self._child, json.dumps(request))
        if not printed or not printed[-1].startswith(REPLY):
            ended = replace(self._wait(self._child), output="".join(printed))
            return [ended.without_answer(cap)] * len(instances)
        outcomes = json.loads(printed[-1].removeprefix(REPLY))
        with path.open("rb") as file:
            return [
                with_checked_set(Outcome(**fields), instance, np.load(file))
                if has_set
                else Outcome(**fields)
                for (fields, has_set), instance in zip(outcomes, instances, strict=True)
            ]

    def stop(self) -> None:
        """End the process, if there is one."""
        if self._child:
            self._child.kill()
            self._wait(self._child)

    def _wait(self, child: Child) -> Ended:
        self._child = None
        ended = child.wait()
        self.peak = ended.peak_bytes
        return ended

    def _send(self, instances: Sequence[Instance], path: Path) -> list[object]:
        """Write the arrays of each instance to `path`, and return the rest of each."""
        rest: list[object] = []
        with path.open("wb") as file:
            for instance in instances:
                posed = instance.posed_as(self._package.problem or instance.problem)
                np.save(file, posed.edges.astype(np.int32))
                if posed.weights is not None:
                    np.save(file, posed.weights)
                needs_cover = self._package.is_mip and not posed.groups
                groups = edge_clique_cover(posed) if needs_cover else posed.groups
                rows = {"groups": groups, "limits": posed.limits}
                rest.append([posed.problem, posed.n, posed.weights is not None, rows])
        return rest


def _ask(child: Child, request: str) -> list[str]:
    """The lines that the worker prints after `request`, up to its reply or its end."""
    assert child.process.stdin and child.process.stdout
    with suppress(BrokenPipeError):  # Then its output says why it has ended.
        print(request, file=child.process.stdin, flush=True)
    printed = []
    for line in child.process.stdout:
        printed.append(line)
        if line.startswith(REPLY):
            break
    return printed


OURS = Package("repstab", adapters.repstab_search)

PACKAGES = (
    replace(OURS, name="release"),
    Package("HiGHS", adapters.highs_search, "stable", is_mip=True),
    Package("CP-SAT", adapters.cpsat_search, "stable", is_mip=True),
    Package("SCIP", adapters.scip_search, "stable", is_mip=True),
    Package("KaMIS", adapters.kamis_search, "stable", max_total_weight=2**31 - 1),
    Package("toulbar2", adapters.toulbar2_search, "stable", max_total_weight=2**50),
    Package("SciPy", adapters.flow_search, "stable", max_total_weight=2**31 - 1),
    Package("NetworkX", adapters.networkx_search, "clique"),
)
