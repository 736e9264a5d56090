"""Peers that are programs: how each is started, and how its output is read."""

from __future__ import annotations

import math
import re
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.instance import Instance
from bench.outcome import Outcome
from bench.solvers import inputs
from bench.solvers.child import Ended, run_child

# What a time that was printed as zero counts as: a tenth of a clock that shows milliseconds.
ZERO_SECONDS = 1e-4

# The cap is on the search, so a program gets this much on top for starting and parsing.
_START_SECONDS = 0.2
_PARSE_SECONDS_PER_EDGE = 5e-6
_PARSE_RUNS = 3  # The shortest of them is the time to parse.


@dataclass(frozen=True)
class Program:
    """A solver that prints its answer only once it has proved it.

    In `arguments`, "{}" is the input; without it the input goes to standard input. `answer` is a
    pattern with the group `value` or `cover`, and perhaps `nodes`. The groups of `clock` add up
    to the search time, in units of `clock_unit` seconds. If it prints none, its time is the CPU
    time of the process, less that of a run with `parse_only` as arguments.
    """

    name: str
    problem: str
    write: Callable[[Instance, Path], Path]
    arguments: tuple[str, ...]
    answer: str
    clock: str | None = None
    clock_unit: float = 1.0
    parse_only: tuple[str, ...] | None = None
    max_total_weight: float | None = None
    max_vertices: float = math.inf
    limits: int = 0  # How many an instance must have.
    path: str = ""

    def attempt(self, instance: Instance, cap: float, options: dict[str, Any]) -> Outcome:
        """Solve, giving the search `cap` seconds. A program has no set at a time limit."""
        if "time_limit" in options or not self._takes(instance):
            return Outcome("unfit")
        posed = instance.posed_as(self.problem)
        seconds = cap + _START_SECONDS + _PARSE_SECONDS_PER_EDGE * posed.m
        with tempfile.TemporaryDirectory() as folder:
            source = self.write(posed, Path(folder))

            def start(arguments: tuple[str, ...]) -> Ended:
                command = [self.path, *(word.format(source) for word in arguments)]
                return run_child(command, seconds, None if "{}" in arguments else source)

            parsing = 0.0
            if self.parse_only:
                parsing = min(start(self.parse_only).cpu_seconds for _ in range(_PARSE_RUNS))
            return self._outcome(start(self.arguments), posed.n, cap, parsing)

    def _takes(self, instance: Instance) -> bool:
        if instance.n > self.max_vertices or not instance.can_pose(self.problem):
            return False
        if len(instance.limits) != self.limits:
            return False
        if instance.weights is None:
            return True
        if self.max_total_weight is None or instance.is_fractional:
            return False
        return bool(instance.weights.min() > 0 and instance.weights.sum() <= self.max_total_weight)

    def _outcome(self, child: Ended, n: int, cap: float, parsing: float) -> Outcome:
        answer = re.search(self.answer, child.output, re.DOTALL)
        if answer is None or child.capped:
            return child.without_answer(cap)
        seconds = max(child.cpu_seconds - parsing, ZERO_SECONDS)
        if self.clock and (clock := re.search(self.clock, child.output)):
            seconds = self.clock_unit * sum(float(t.replace(",", "")) for t in clock.groups())
        if seconds > cap:
            return Outcome("timeout", cap, peak_bytes=child.peak_bytes)
        numbers = {name: int(text) for name, text in answer.groupdict().items()}
        return Outcome(
            "proved",
            seconds if seconds > 0 else ZERO_SECONDS,
            value=numbers["value"] if "value" in numbers else n - numbers["cover"],
            nodes=numbers.get("nodes"),
            peak_bytes=child.peak_bytes,
        )


def _clisat(ordering: str, code: str) -> Program:
    # At its own time limit CliSAT would print an unproven value, so that is set out of reach.
    return Program(
        f"CliSAT({ordering})",
        "clique",
        inputs.write_dimacs,
        ("{}", "1000000", code),
        answer=r"omega:(?P<value>\d+).*steps:(?P<nodes>\d+)",
        clock=r"ts\(s\):(\S+)\s+tp\(s\):(\S+)",
        max_vertices=10_000,
    )


PROGRAMS = (
    _clisat("degree", "1"),
    _clisat("colour", "2"),
    Program(
        "MoMC",
        "clique",
        inputs.write_dimacs,
        ("{}",),
        answer=r"Max_CLQ (?P<value>\d+) Branching (?P<nodes>\d+)",
        clock=r" Time (\S+)",
        max_vertices=10_000,
    ),
    Program(
        "BBMC",
        "clique",
        inputs.write_dimacs,
        ("{}",),
        answer=r"size = (?P<value>\d+).*colourings = (?P<nodes>\d+)",
        clock=r"cpu = (\S+)",
        clock_unit=1e-3,
        max_vertices=10_000,
    ),
    Program(
        "MC-BRB",
        "clique",
        inputs.write_degrees_and_lists,
        ("MC-BRB", "{}"),
        answer=r"Maximum Clique Size: (?P<value>\d+)",
        clock=r"Max Depth: \d+, Total Time: ([\d,]+)",
        clock_unit=1e-6,
    ),
    Program(
        "TSM-MWC",
        "clique",
        inputs.write_wclq,
        ("{}",),
        answer=r"max_weight (?P<value>\d+) branches (?P<nodes>\d+)",
        clock=r"init_time (\S+) search_time (\S+)",
        max_total_weight=2**62,
    ),
    Program(
        "cliquer",
        "clique",
        inputs.write_dimacs,
        ("-q", "-q", "{}"),
        answer=r"size=\d+, weight=(?P<value>\d+)",
        parse_only=("-q", "-q", "--unweighted", "--reorder", "none", "--min", "1", "{}"),
        max_total_weight=2**31 - 1,
        max_vertices=10_000,
    ),
    Program(
        "WeGotYouCovered",
        "stable",
        inputs.write_pace,
        (),
        answer=r"s vc \d+ (?P<cover>\d+)",
        clock=r"c seconds (\S+)",
    ),
    Program(
        "CFS",
        "stable",
        inputs.write_knapsack,
        ("{}",),
        answer=r"\[w:(?P<value>\d+),[^,]+s\].*nSteps: (?P<nodes>\d+)",
        clock=r"\[w:\d+,([^,]+)s\]",
        max_total_weight=2**31 - 1,
        limits=1,
    ),
)
