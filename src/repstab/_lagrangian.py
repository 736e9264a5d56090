"""Algorithm 1 of Campêlo and Corrêa: Python picks each multiplier, the core does the rounds.

Line numbers are the paper's. A round pushes the bound of every subproblem below lambda, or down to
the incumbent. The subproblems' trees are kept from one round to the next.
"""

import math
from collections.abc import Callable

from ._core import Search

Tick = Callable[[], bool]

# The paper gives pi no first value. With pi = |Q|, the first lambda would be the incumbent.
FIRST_PI_PER_SUBPROBLEM = 0.5
LEAST_PI = 0.05


def run_rounds(search: Search, method: str, multipliers: list[int], tick: Tick) -> None:
    """Advances the search until it is no longer open, appending each lambda to `multipliers`.

    `tick` is called between slices of work, and stops the search by returning True.
    """
    if method == "lagrangian":
        _solve_lagrangian_dual(search, multipliers, tick)
        return
    # One round just above the incumbent is a proof of optimality.
    multiplier = search.value() + 1
    multipliers.append(multiplier)
    while not search.advance(multiplier) and not tick():
        pass


def _solve_lagrangian_dual(search: Search, multipliers: list[int], tick: Tick) -> None:
    # Lines 1-8: the first bound is the total weight, and falls once the subproblems are made.
    if not _run_round(search, search.bound(), tick):
        return
    pi = FIRST_PI_PER_SUBPROBLEM * len(search.open_bounds())  # Line 11.
    while search.is_open():  # Line 12.
        multiplier = next_multiplier(search.open_bounds(), search.value(), pi)  # Line 13.
        multipliers.append(multiplier)
        if not _run_round(search, multiplier, tick):  # Lines 14-28.
            return
        pi = max(pi / 2, LEAST_PI)  # Line 30.


def next_multiplier(queue: list[int], incumbent: int, pi: float) -> int:
    """Line 13, for the bounds of the open subproblems.

    The only bound stands in for the second largest if there is no other. The result is above the
    incumbent and at most the largest bound, so every round makes progress.
    """
    second = sorted(queue)[-2:][0]
    step = pi * (second - incumbent) / len(queue)
    return max(second - math.ceil(step), incumbent + 1)


def _run_round(search: Search, multiplier: int, tick: Tick) -> bool:
    """Lines 14-28, in the core's threads. False if `tick` stopped the search."""
    while not search.advance(multiplier):
        if tick():
            return False
    return not (search.is_open() and tick())
