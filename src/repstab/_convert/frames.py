"""Data frames, and other matrices whose rows and columns have labels."""

from collections.abc import Sequence
from typing import Any

from .._graph import Graph, assemble
from .._warn import warn
from .headers import names_a_pair
from .matrices import FOR_EDGES, from_dense, require_square


def from_frame(frame: Any) -> Graph:
    require_square(frame.shape)
    labels, columns = tuple(frame.index), tuple(frame.columns)
    if len(set(labels)) < len(labels):
        raise ValueError("the index of the data frame names a vertex twice")
    order = column_order(labels, columns)
    if order is not None:
        return assemble(from_dense(frame.iloc[:, order].to_numpy())._native, labels)
    if len(columns) < 6 and names_a_pair(columns):
        raise ValueError(f"the columns {list(columns)} look like a table of edges; {FOR_EDGES}")
    unlabelled = _is_default(frame.index) or _is_default(frame.columns)
    if not unlabelled or not set(map(str, labels)).isdisjoint(map(str, columns)):
        raise ValueError(
            f"{mismatch(labels, columns)}; give both the same labels with reindex, pass "
            f"to_numpy() to go by position, or, {FOR_EDGES}"
        )
    graph = assemble(from_dense(frame.to_numpy())._native, labels)
    warn(
        "only one axis of the data frame has labels, so its rows are taken to be in the order of "
        f"its columns; label both axes, or, {FOR_EDGES}"
    )
    return graph


def column_order(rows: Sequence[Any], columns: Sequence[Any]) -> list[int] | None:
    """The column of each row's label, or None unless both name the same vertices, once each.

    A label also matches its own text, since a header that was read from a file is all strings.
    """
    for these, those in (rows, columns), (map(str, rows), map(str, columns)):
        place = {label: k for k, label in enumerate(those)}
        order = [place.get(label, -1) for label in these]
        if sorted(order) == list(range(len(columns))):
            return order
    return None


def mismatch(rows: Sequence[Any], columns: Sequence[Any]) -> str:
    """Why `column_order` found none."""
    for these, those, flaw in (rows, columns, "no column"), (columns, rows, "no row"):
        known = set(map(str, those))
        for label in these:
            if str(label) not in known:
                return f"the rows and columns name different vertices: {label!r} has {flaw}"
    return "the rows or the columns name a vertex twice"


def _is_default(axis: Any) -> bool:
    return type(axis).__name__ == "RangeIndex" and axis.name is None and axis.start == 0
