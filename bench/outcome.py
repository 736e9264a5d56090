"""What one solver did on one instance, and the rule by which short runs are repeated."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

# open: stopped itself at a time limit, with a value and a bound. timeout: ended at the cap.
# beaten: ended once it was slower than another peer. unfit: cannot take this instance.
Status = Literal["proved", "open", "timeout", "beaten", "unfit", "wrong", "error"]

SHORT_RUN_SECONDS = 0.2
DEFAULT_REPEATS = 5


@dataclass(frozen=True)
class Outcome:
    """For `timeout` and `beaten`, `seconds` is the cap that the solver ran into."""

    status: Status
    seconds: float = 0.0
    value: float | None = None
    bound: float | None = None
    nodes: int | None = None
    peak_bytes: int | None = None
    note: str = ""
    engines: str = ""  # Those of repstab that did the work.

    @property
    def failed(self) -> bool:
        """Whether the solver crashed or gave a wrong answer."""
        return self.status in ("wrong", "error")


def fastest(attempt: Callable[[], Outcome], repeats: int) -> Outcome:
    """Make one attempt, or if that is a short proof, `repeats` of them, and keep the fastest."""
    best = attempt()
    if best.status != "proved" or best.seconds >= SHORT_RUN_SECONDS:
        return best
    for _ in range(repeats - 1):
        again = attempt()
        if again.status == "proved" and again.seconds < best.seconds:
            best = again
    return best
