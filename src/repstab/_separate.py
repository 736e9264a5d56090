"""The solver's cuts, for a point of the caller's own LP."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, get_args

from . import _core
from ._convert import as_graph_with
from ._labels import labels_at
from ._options import checked_limit, checked_threads
from ._types import WeightsLike

Family = Literal["clique", "odd_cycle", "rank"]
_FAMILIES: tuple[Family, ...] = get_args(Family)  # In the core's order.


@dataclass(slots=True)
class Cut:
    """In every stable set, the `coefficients` of these `vertices` add up to at most `rhs`.

    At the point that was separated, they add up to `violation` more.
    """

    vertices: list[Any]
    coefficients: list[int]
    rhs: int
    family: Family
    violation: float


def separate(
    adj: Any,
    x: WeightsLike,
    *,
    families: Iterable[Family] | Family | None = None,
    limit: int | None = None,
    threads: int | None = None,
) -> list[Cut]:
    """Finds inequalities that every stable set satisfies and `x` violates, the most violated first.

    The search is heuristic, and passes over violations of under 0.02.

    Args:
        adj: A graph, as for `solve`. In a loop, a `Graph` spares converting it each time.
        x: A value from 0 to 1 for each vertex, in any form that weights can have.
        families: Some of "clique", "odd_cycle" and "rank". By default all.
        limit: The most cuts to return.
        threads: By default, the CPUs that the process may use. The cuts do not depend on it.
    """
    wanted = [families] if isinstance(families, str) else list(families or ())
    for family in wanted:
        if family not in _FAMILIES:
            raise ValueError(f"a family must be one of {', '.join(_FAMILIES)}, not {family!r}")
    graph, values = as_graph_with(adj, x, "x")
    vertices, coefficients, found, _ = _core.separate(
        graph._native,
        values,
        list(map(_FAMILIES.index, _FAMILIES if families is None else wanted)),
        checked_limit(limit),
        checked_threads(threads),
    )
    labels, numbers = labels_at(graph.labels, vertices), coefficients.tolist()
    cuts, start = [], 0
    for end, rhs, number, violation in found:
        cuts.append(Cut(labels[start:end], numbers[start:end], rhs, _FAMILIES[number], violation))
        start = end
    return cuts
