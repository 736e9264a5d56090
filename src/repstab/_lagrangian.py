"""The rounds of a search: Python picks each multiplier, and the core advances the subproblems."""

from collections.abc import Callable

from ._core import Search


def run_rounds(
    search: Search, method: str, multipliers: list[int], tick: Callable[[], bool]
) -> None:
    """Advances the search until it is no longer open, appending each lambda to `multipliers`.

    `tick` is called between slices of work, and stops the search by returning True.
    """
    # One round just above the incumbent is a proof of optimality.
    multiplier = search.value() + 1
    multipliers.append(multiplier)
    while not search.advance(multiplier) or search.is_open():
        if tick():
            return
        multiplier = search.value() + 1
