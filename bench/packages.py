"""Solvers that are Python packages, repstab among them, each run by a worker process."""

from __future__ import annotations

import json
import math
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from bench import adapters
from bench.child import run_child
from bench.cover import edge_clique_cover
from bench.instance import Array, Instance
from bench.outcome import DEFAULT_REPEATS, Outcome

OURS = "repstab"

# The worker keeps the cap itself; this much more is for a worker that hangs off the clock.
_SETUP_SECONDS = 300


@dataclass(frozen=True)
class Package:
    """`problem` is the one that the package solves, or None if it solves both."""

    name: str
    adapter: Callable[[adapters.Task], adapters.Search]
    problem: str | None = None
    is_mip: bool = False
    max_total_weight: float = math.inf
    options: dict[str, Any] = field(default_factory=dict)
    path: str = sys.executable

    def run(
        self,
        instance: Instance,
        cap: float,
        repeats: int = DEFAULT_REPEATS,
        time_limit: float | None = None,
    ) -> Outcome:
        """Solve, and check the set. The package is told `time_limit`, and is killed at `cap`."""
        problem = self.problem or instance.problem
        if not instance.can_pose(problem) or not self._takes_weights(instance):
            return Outcome("unfit")
        posed = instance.posed_as(problem)
        job = {
            "adapter": self.adapter.__name__,
            "options": self.options,
            "problem": problem,
            "n": posed.n,
            "weighted": posed.weights is not None,
            "cliques": posed.groups or (edge_clique_cover(posed) if self.is_mip else []),
            "cap": cap,
            "repeats": repeats,
            "time_limit": time_limit,
        }
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "job.json").write_text(json.dumps(job))
            np.save(folder / "edges.npy", posed.edges.astype(np.int32))
            if posed.weights is not None:
                np.save(folder / "weights.npy", posed.weights)
            child = run_child([self.path, "-m", "bench.worker", name], cap + _SETUP_SECONDS)
            if not (folder / "outcome.json").exists() or (child.code and not child.capped):
                return child.without_answer(cap)
            outcome = Outcome(**json.loads((folder / "outcome.json").read_text()))
            vertices = np.load(folder / "vertices.npy")
        return with_checked_set(replace(outcome, peak_bytes=child.peak_bytes), instance, vertices)

    def _takes_weights(self, instance: Instance) -> bool:
        return bool(adapters.Task(instance).integer_weights().sum() <= self.max_total_weight)


def with_checked_set(outcome: Outcome, instance: Instance, vertices: Array) -> Outcome:
    """The outcome with the true weight of `vertices`; `wrong` if they are not what it claims."""
    if not instance.is_solution(vertices):
        return replace(outcome, status="wrong", note="the set is not a solution")
    weight = instance.weight_of(vertices)
    tolerance = 1e-9 * abs(weight) if instance.is_fractional else 0
    if outcome.value is not None and abs(outcome.value - weight) > tolerance:
        return replace(outcome, status="wrong", note=f"the set weighs {weight}")
    return replace(outcome, value=weight)


def ours(method: str = "auto", threads: int = 1, warm_lp: bool = True) -> Package:
    """repstab; without `warm_lp`, CyLP takes time and memory only if the search needs it."""
    options = {"method": method, "threads": threads, "warm_lp": warm_lp}
    return Package(OURS, adapters.repstab_search, options=options)


PACKAGES = (
    replace(ours(), name="release"),
    Package("HiGHS", adapters.highs_search, "stable", is_mip=True),
    Package("CP-SAT", adapters.cpsat_search, "stable", is_mip=True),
    Package("KaMIS", adapters.kamis_search, "stable", max_total_weight=2**31 - 1),
    Package("toulbar2", adapters.toulbar2_search, "stable", max_total_weight=2**50),
    Package("NetworkX", adapters.networkx_search, "clique"),
)
