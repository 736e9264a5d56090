"""What one solver did on one instance, and whether that can be true."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

from bench.instance import Array, Instance, Known

# open: stopped itself at a time limit, with a value and a bound. timeout: ended at the cap.
# beaten: ended once it was slower than another peer. unfit: cannot take this instance.
Status = Literal["proved", "open", "timeout", "beaten", "unfit", "wrong", "error"]

# Only fractional optima get slack. The index gives them to six decimals, and some peers round
# their weights or stop within a tolerance of their own.
_INDEX_PRECISION = 1e-6
OUR_TOLERANCE = 1e-9
PEER_TOLERANCE = 1e-5


@dataclass(frozen=True)
class Outcome:
    """For `timeout` and `beaten`, `seconds` is the cap that the solver ran into."""

    status: Status
    seconds: float = 0.0
    value: float | None = None
    bound: float | None = None
    nodes: int | None = None
    peak_bytes: int | None = None
    cpu_seconds: float | None = None  # Of a package's process, while it was on the clock.
    note: str = ""
    # Only repstab reports these: the counted work and the time of each lane, and the first lambda.
    lane_work: dict[str, int] = field(default_factory=dict)
    lane_seconds: dict[str, float] = field(default_factory=dict)
    first_multiplier: float | None = None

    @property
    def failed(self) -> bool:
        """Whether the solver crashed or gave a wrong answer."""
        return self.status in ("wrong", "error")

    @property
    def work(self) -> int:
        """The counted work of all lanes."""
        return sum(self.lane_work.values())

    @property
    def engines(self) -> str:
        """The lanes that had a tenth of the work or more, each with its share."""
        shares = {name: work / max(self.work, 1) for name, work in self.lane_work.items()}
        return ", ".join(f"{name} {share:.0%}" for name, share in shares.items() if share >= 0.1)

    def complaint(self, solver: str, row: str) -> str:
        """The line that reports a failed outcome."""
        return f"{self.status.upper()}: {solver} on {row}: {self.note}"


def checked(outcome: Outcome, known: Known | None, tolerance: float = OUR_TOLERANCE) -> Outcome:
    """The outcome, as `wrong` if it contradicts `known`."""
    if known is None or outcome.value is None or outcome.failed:
        return outcome
    slack = 0 if isinstance(known.value, int) else _INDEX_PRECISION + tolerance * abs(known.value)
    bound = outcome.value if outcome.status == "proved" else outcome.bound
    if known.is_optimum and outcome.value > known.value + slack:
        note = f"value {outcome.value} is above the optimum {known.value}"
    elif bound is not None and bound < known.value - slack:
        note = f"claims at most {bound}, but {known.value} can be reached"
    else:
        return outcome
    return replace(outcome, status="wrong", note=note)


def _with_checked_colours(outcome: Outcome, instance: Instance, colours: Array) -> Outcome:
    u, v = instance.edges.T
    count = len(set(colours.tolist()))
    if len(colours) != instance.n or (colours[u] == colours[v]).any():
        return replace(outcome, status="wrong", note="the colouring is not proper")
    if outcome.value not in (None, count):
        return replace(outcome, status="wrong", note=f"it has {count} colours")
    return replace(outcome, value=count)


def with_checked_set(outcome: Outcome, instance: Instance, vertices: Array) -> Outcome:
    """The outcome with the true weight of `vertices`; `wrong` if they are not what it claims."""
    if instance.problem == "colouring":
        return _with_checked_colours(outcome, instance, vertices)
    if not instance.is_solution(vertices):
        return replace(outcome, status="wrong", note="the set is not a solution")
    weight = instance.weight_of(vertices)
    tolerance = 1e-9 * abs(weight) if instance.is_fractional else 0
    if outcome.value is not None and abs(outcome.value - weight) > tolerance:
        return replace(outcome, status="wrong", note=f"the set weighs {weight}")
    return replace(outcome, value=weight)
