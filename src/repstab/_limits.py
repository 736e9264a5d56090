"""The caller's limits, `max_size` and `exactly_one`, in positions. The core checks their values."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import chain
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from ._graph import Graph, assemble
from ._labels import in_fixed_order, positions_of
from ._options import real_number, whole_number
from ._types import Array
from ._weights import by_label, checked_weights


class Limit(NamedTuple):
    vertices: Array
    sizes: "Array | None"  # None for all ones.
    capacity: float


@dataclass(frozen=True, slots=True)
class Rules:
    """The core reads these by name."""

    limits: Sequence[Limit] = ()
    max_size: int | None = None
    exactly_one: Sequence[Array] = ()


class Objective(NamedTuple):
    """A model's objective is `sign` times the weight of a set, plus `offset`."""

    sign: int = 1
    offset: float = 0

    def of(self, weight: float) -> float:
        return self.sign * weight + self.offset

    def weight_for(self, objective: float) -> float:
        return self.sign * (objective - self.offset)


class Model(Graph):
    """A graph that was read from a model. Its stable sets must keep its rules.

    A function that does not heed the rules must refuse it: see `refuse_rules`.
    """

    __slots__ = ("_objective", "_rules")
    _objective: Objective
    _rules: Rules

    def complement(self) -> Graph:
        refuse_rules(self, "complement")
        return super().complement()

    def __reduce__(self) -> tuple[Any, ...]:
        plain = assemble(self._stored, self._labels, self._weights, self._attributes)
        return as_model, (plain, self._rules, self._objective)


def as_model(graph: Graph, rules: Rules, objective: Objective) -> Model:
    """The graph's weights are to be maximised, also for a model that minimises."""
    model = object.__new__(Model)
    for slot in Graph.__slots__:
        setattr(model, slot, getattr(graph, slot))
    model._rules, model._objective = rules, objective
    return model


def refuse_rules(adj: Any, purpose: str) -> None:
    if isinstance(adj, Model) and (adj._rules.limits or adj._rules.exactly_one):
        raise ValueError(
            f"the graph carries the limits or exactly_one groups of a model, and {purpose} "
            "cannot keep them"
        )


def objective_of(adj: Any, weights: Any) -> Objective | None:
    """Weights that the caller gives replace a model's objective, and are maximised."""
    return adj._objective if isinstance(adj, Model) and weights is None else None


def rules_for(
    adj: Any, graph: Graph, limits: Any = None, max_size: Any = None, exactly_one: Any = None
) -> Rules | None:
    """The given rules, and after them those that `adj` carries. `graph` is its graph."""
    carried = adj._rules if isinstance(adj, Model) else None
    if limits is None and max_size is None and exactly_one is None:
        return carried
    carried = carried or Rules()
    if max_size is not None:
        max_size = min(whole_number("max_size", max_size, 0, 2**1000), graph.n)
    return Rules(
        [*_limits(adj, graph, () if limits is None else limits), *carried.limits],
        max_size,
        [*_groups(graph, () if exactly_one is None else exactly_one), *carried.exactly_one],
    )


def _limits(adj: Any, graph: Graph, given: Any) -> list[Limit]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise TypeError(f"limits must be a list of (sizes, capacity) pairs, not {given!r}")
    parts = [_parts(adj, graph, number, limit) for number, limit in enumerate(given)]
    named = _positions(graph, [vertices or () for vertices, _, _ in parts], "limit {}")
    return [
        Limit(np.arange(graph.n) if vertices is None else positions, sizes, capacity)
        for positions, (vertices, sizes, capacity) in zip(named, parts, strict=True)
    ]


def _parts(
    adj: Any, graph: Graph, number: int, limit: Any
) -> "tuple[list[Any] | None, Array | None, float]":
    """The vertices that a limit names, or None for all, with their sizes and its capacity."""
    if not isinstance(limit, tuple | list) or len(limit) != 2 or isinstance(limit[0], Number):
        raise TypeError(
            f"limit {number} must be a pair (sizes, capacity); a single limit goes in a list, "
            "as in limits=[(sizes, capacity)]"
        )
    sizes, capacity = limit[0], real_number(f"the capacity of limit {number}", limit[1])
    if isinstance(sizes, Set):
        return list(sizes), None, capacity
    try:
        if isinstance(sizes, str):
            from ._convert import as_graph

            return None, as_graph(adj, sizes).weights, capacity
        if hasattr(sizes, "keys"):
            sizes = by_label(sizes) if hasattr(sizes, "iloc") else sizes
            vertices = list(sizes.keys())
            return vertices, checked_weights([sizes[v] for v in vertices], vertices), capacity
        return None, checked_weights(sizes, graph.labels), capacity
    except (TypeError, ValueError) as error:
        hint = "; to count each of some vertices as 1, give a set" * ("there are" in str(error))
        raise type(error)(
            f"in the sizes of limit {number}, which are read as weights are: {error}{hint}"
        ) from None


def _groups(graph: Graph, given: Any) -> list[Array]:
    if isinstance(given, Mapping):
        raise TypeError("exactly_one is a mapping; if its values are the groups, pass its values()")
    if (
        isinstance(given, str | bytes)
        or not isinstance(given, Iterable)
        or hasattr(given, "columns")
    ):
        raise TypeError(f"exactly_one must be a collection of groups, not a {type(given).__name__}")
    groups = []
    for number, group in enumerate(in_fixed_order(given)):
        if isinstance(group, str | bytes) or not isinstance(group, Iterable):
            raise TypeError(
                f"group {number} of exactly_one must be a collection of vertices, not {group!r}"
            )
        groups.append(group.tolist() if isinstance(group, np.ndarray) else list(group))
    return _positions(graph, groups, "group {} of exactly_one")


def _positions(graph: Graph, lists: Sequence[Sequence[Any]], role: str) -> list[Array]:
    """All are looked up at once, since each look-up first indexes the labels."""
    if not lists:
        return []
    try:
        flat = positions_of(graph.labels, chain.from_iterable(lists), "")
    except ValueError:
        known = set(graph.labels)
        for number, vertices in enumerate(lists):
            if not all(
                isinstance(v, Hashable) and type(v) is not bool and v in known for v in vertices
            ):
                positions_of(graph.labels, vertices, role.format(number))
        raise
    return np.split(flat, np.cumsum([len(vertices) for vertices in lists[:-1]], dtype=np.int64))
