"""Checking a solver's value and bound against what is known about the instance."""

from __future__ import annotations

from dataclasses import replace

from bench.index import Known
from bench.outcome import Outcome

# Only fractional optima get slack. The index gives them to six decimals, and some peers round
# their weights or stop within a tolerance of their own.
_INDEX_PRECISION = 1e-6
OUR_TOLERANCE = 1e-9
PEER_TOLERANCE = 1e-5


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


def require_sound(outcome: Outcome) -> Outcome:
    """The outcome, unless it is a crash or a wrong answer, which ends the command."""
    if outcome.failed:
        raise SystemExit(f"{outcome.status.upper()}: {outcome.note}")
    return outcome
