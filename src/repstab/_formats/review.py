"""A reading of a table as pairs, with what is needed to ask whether it explains the whole table.

Counts come from every row, and the rest from a sample.
"""

import io
import re
from itertools import islice

from .. import _core
from .columns import Columns
from .layout import Layout
from .pairs import Pairs
from .request import Request
from .table import Row, Table, split, to_id

FORCE = "to read every row as an edge, pass format='edgelist' or --format edgelist"
AS_LISTS = "if each row is a vertex and its neighbours, pass format='adjlist' (--format adjlist)"
_WEIGHT = re.compile(r"(?i)weight|value|score|count|cost|dist|length|time|year|date|rank|^w$")


class Review:
    def __init__(
        self, table: Table, layout: Layout, columns: Columns, pairs: Pairs, request: Request
    ) -> None:
        self.table = table
        self.layout = layout
        self.columns = columns
        self.pairs = pairs
        self.request = request
        self.rows = layout.rows + self._first_odd_row()
        self.sources, self.targets = map(layout.column, columns.pair)
        self.width = max(len(row.filled) for row in self.rows)
        self.further = max(columns.pair) + 1  # The first column after the pair.
        self.confirm = f"if the reading is right, pass {columns.option(*columns.pair)}"

    def is_chain(self) -> bool:
        """Whether the rows are a path or a cycle, numbered along its way."""
        ids = [(to_id(u), to_id(v)) for u, v in zip(self.sources, self.targets, strict=True)]
        return all(u is not None and u + 1 == v for u, v in ids[:-1])

    def is_weight(self, k: int) -> bool:
        """Whether the header or the caller says that a column holds no vertices."""
        names = self.columns.names
        compared = k == self.columns.value and self.request.threshold is not None
        return compared or (k < len(names) and bool(_WEIGHT.search(names[k])))

    def _first_odd_row(self) -> list[Row]:
        """A row past the sample that is not as wide as the others."""
        line = self.pairs.first_odd_line
        if not self.layout.width or line <= self.layout.rows[-1].lines_before + 1:
            return []
        file = io.BytesIO(self.table.data)
        text = next(islice(file, line - 1, None)).decode(errors="replace").rstrip("\r\n")
        return [Row(line - 1, split(text, self.layout.separator))]


def before_remark(row: Row) -> list[str]:
    """The fields up to a comment, or to the attributes that NetworkX writes."""
    fields = row.filled
    marks = (k for k, field in enumerate(fields) if k > 1 and field.startswith(("#", "{")))
    return fields[: next(marks, None)]


def is_value(cell: str) -> bool:
    return _core.to_value(cell) is not None
