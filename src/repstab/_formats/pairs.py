"""The rows of a table of pairs, as the core's parser reports them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .. import _core
from .._types import Array
from .columns import Columns
from .layout import Layout
from .request import Threshold
from .text import not_utf8

_BYTES_PER_ROW = 64


class Pairs(NamedTuple):
    native: _core.Graph
    labels: Any  # An ascending array of ids, or a list of names.
    rows: int
    named_rows: int  # Those in which a vertex is not a whole number.
    first_named_line: int
    first_row_recurs: bool  # Another row mentions one of its vertices.
    loops: int
    diagonal: Array  # The values of the loops.
    distinct_sources: int
    distinct_targets: int
    first_odd_line: int  # The first that is not as wide as the layout says, or 0.
    zeros: int  # Of the values, if they were read.
    missing: int
    only_flags: bool  # Every value is 0 or 1.

    @property
    def named(self) -> bool:
        return isinstance(self.labels, list)

    def graph_labels(self) -> Sequence[Any]:
        found = self.labels
        if self.named:
            return tuple(found)
        if len(found) and found[-1] - found[0] == len(found) - 1:
            return range(found[0], found[-1] + 1)
        return tuple(found.tolist())


def parse_pairs(
    data: bytes, layout: Layout, columns: Columns, threshold: Threshold | None, bipartite: bool
) -> Pairs:
    if len(data) > 1 << 26:
        _core.require_memory(float(_BYTES_PER_ROW * data.count(b"\n")), "a list this long")
    skipped = layout.rows[0].lines_before if layout.rows else len(data)
    value = -1 if columns.value is None else columns.value
    try:
        found = _core.parse_edge_list(
            data,
            layout.separator,
            *columns.pair,
            layout.width,
            skipped,
            value,
            threshold,
            bipartite,
        )
    except UnicodeDecodeError as error:
        raise not_utf8(data, error.object) from None
    return Pairs(**found)
