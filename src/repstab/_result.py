"""What a solve gives back."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Any


class Status(str, Enum):
    """Why a solve ended. Each member equals its lower-case name."""

    OPTIMAL = "optimal"
    TIME_LIMIT = "time_limit"
    TARGET = "target"
    STOPPED = "stopped"
    MEMORY_LIMIT = "memory_limit"
    INFEASIBLE = "infeasible"

    def __str__(self) -> str:
        return str(self.value)

    def __repr__(self) -> str:
        return repr(self.value)


# A lane's name, work, nanoseconds, sets and bounds. Several lanes may have one name.
LaneCounts = tuple[str, int, int, int, int]


@dataclass(slots=True)
class EngineStats:
    """What one engine did, on all parts of the graph.

    `work` is counted in units of about a nanosecond, and repeats exactly on one thread. `sets` is
    how often the engine found a better set, and `bounds` how many of its turns lowered the bound.
    """

    work: int = 0
    seconds: float = 0.0
    sets: int = 0
    bounds: int = 0


class _ByEngine:
    # Not a field of `Stats`, so programs that unpack or list its seven fields keep working.
    __slots__ = ("_lanes",)
    _lanes: list[LaneCounts]

    def _keep(self, lanes: list[LaneCounts]) -> None:
        self._lanes = lanes

    @property
    def engines(self) -> dict[str, EngineStats]:
        """The engines that worked, by name, the busiest first."""
        engines: dict[str, EngineStats] = {}
        for name, work, nanoseconds, sets, bounds in getattr(self, "_lanes", ()):
            engine = engines.setdefault(name, EngineStats())
            engine.work += work
            engine.seconds += nanoseconds / 1e9
            engine.sets += sets
            engine.bounds += bounds
        return dict(sorted(engines.items(), key=lambda item: -item[1].work))


@dataclass(slots=True)
class Stats(_ByEngine):
    """The work behind a result.

    `multipliers` holds the lambda of each round, and `history` a (seconds, value, bound) triple
    for each change of value or bound. `engines` says who did the work.
    """

    nodes: int
    lp_solves: int
    cuts: int
    subproblems: int
    multipliers: list[float]
    history: list[tuple[float, float, float]]
    seconds: float


@dataclass(slots=True, repr=False)
class Result:
    """The best set found, in the caller's labels, and what is proven about it.

    No stable set or clique weighs more than `bound`; no vertex cover weighs less.
    """

    vertices: list[Any]
    value: float
    bound: float
    status: Status
    stats: Stats

    @property
    def is_optimal(self) -> bool:
        """Whether the set is proven optimal, so that `value` equals `bound`."""
        return self.status is Status.OPTIMAL

    @property
    def has_solution(self) -> bool:
        """False while no set is known that meets every group of `exactly_one`.

        `vertices` is then empty and `value` infinite. So is `bound` if the status is "infeasible".
        """
        return not math.isinf(self.value)

    @property
    def gap(self) -> float:
        """The distance between value and bound, as a fraction of the larger."""
        return relative_gap(self.value, self.bound)

    def __repr__(self) -> str:
        shown = repr(self.vertices[:20])
        if len(self.vertices) > 20:
            shown = f"{shown[:-1]}, ... {len(self.vertices) - 20} more]"
        return (
            f"Result(value={self.value}, bound={self.bound}, status={self.status!r}, "
            f"vertices={shown})"
        )


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `result` holds the best set, or colouring, and a proven bound."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result


def relative_gap(value: float, bound: float) -> float:
    if math.isinf(value) and value != bound:
        return math.inf
    return 0.0 if value == bound else math.fabs(bound - value) / max(abs(value), abs(bound))
