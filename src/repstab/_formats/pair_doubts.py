"""Whether a table that was read as pairs is plainly a list of edges.

It is if its pair columns hold vertices, its other columns hold values or notes, and each of its
rows is an edge. Counts come from every row, and the rest from a sample.
"""

import io
import re
from itertools import combinations, islice

from .. import _core
from .adjacency_lists import unpacked
from .advice import AS_LISTS, BY_VALUE, FORCE, NAME_PAIR, SAY_HEADER
from .columns import RELATEDNESS, WEIGHT, Columns, share_names
from .layout import Layout
from .names import doubt_spelling
from .pairs import Pairs
from .request import Request
from .table import NUMBER, Row, Table, are_ids, counts_up, is_default_header, is_fraction, split

_MOST_COLUMNS = 30  # How many are compared with each other.
_MOST_NUMBERS = 8  # More whole numbers in a row, all different, are no pair with weights.
_FEW_ROWS = 6  # So few can show a pattern by chance.
_ZERO_IS_NONE = (*RELATEDNESS, "freq", "count")  # Columns in which 0 says that there is no tie.


class Review:
    def __init__(
        self, table: Table, layout: Layout, columns: Columns, pairs: Pairs, request: Request
    ) -> None:
        self.table, self.layout, self.columns = table, layout, columns
        self.pairs, self.request = pairs, request
        self.rows = layout.rows + self._first_odd_row()
        self.sources, self.targets = map(layout.column, columns.pair)
        self.width = max(len(row.filled) for row in self.rows)
        self.further = max(columns.pair) + 1  # The first column after the pair.
        self.short_header = 0 < len(columns.names) < min(len(row.fields) for row in self.rows)
        self.unique = pairs.distinct_sources == pairs.rows  # No two rows start alike.
        # A path that is numbered along its way has a first column that counts the rows.
        self.is_path = self.sources[1:] == self.targets[:-1]

    def is_value_column(self, k: int) -> bool:
        """Whether the header or the caller says that a column holds no vertices."""
        compared = k == self.columns.value and self.request.threshold is not None
        return compared or bool(WEIGHT.search(self.columns.name(k)))

    def doubts(self) -> list[str]:
        found = [self._long_row(), self._numbered_header(), self._title(), self._values()]
        found.append(self._odd_names() if self.pairs.named else None)
        if not self.request.columns and (cause := self._other_columns()):
            source, target = map(self.columns.title, self.columns.pair)
            doubt = f"the pairs are read from columns {source} and {target}, but {cause}"
            found.insert(0, f"{doubt}; {NAME_PAIR}: {self.columns.listing(self.layout)}")
        return list(filter(None, found))

    def _other_columns(self) -> str | None:
        """The first sign that the pair is elsewhere, or that a row has more vertices than two."""
        if self.columns.rival:
            one, other = map(self.columns.title, self.columns.rival)
            return f"columns {one} and {other} could hold them too"
        if self.layout.header and len(self.layout.header.fields) < len(self.columns.names):
            quoted = next(self.table.lines(self.rows[0]))[1].startswith('"')  # As R writes them.
            index = self.layout.column(0)
            numbered = counts_up(index) and index[1:] != self.sources[:-1]
            if are_ids(index + self.sources) and not (quoted or numbered):
                return "the header is one field short, perhaps at its end"
        if self.columns.certain and not self.short_header:
            return None
        for k, cells in zip(self.columns.pair, (self.sources, self.targets), strict=True):
            if all(map(_is_value, cells)) and any(float(c) % 1 for c in filter(is_fraction, cells)):
                return f"column {self.columns.title(k)} holds fractions"
        if self.pairs.rows > 1 and self._first_column_names_the_rows():
            return f"the first of them may only name the rows; {AS_LISTS}"
        cause = self._further_vertex() or self._packed_field()
        return f"{cause}; {AS_LISTS}" if cause else self._names_elsewhere()

    def _first_column_names_the_rows(self) -> bool:
        """It may, if it never repeats or has no title, and two columns of one kind follow."""
        first, second, third = self.sources, self.targets, self.layout.column(self.further)
        if not (self.unique or self.short_header) or self.is_value_column(self.further):
            return False
        if are_ids(first) != are_ids(second):
            return are_ids(third) if are_ids(second) else not any(map(_is_value, third))
        telling = counts_up(first) or len(first) >= _FEW_ROWS
        return are_ids(second) and are_ids(third) and telling and not self.is_path

    def _further_vertex(self) -> str:
        """The first field after the pair that is not plainly a value or a note."""
        extras = {
            cell: row.lines_before + 1
            for row in reversed(self.rows)
            for k, cell in enumerate(_before_remark(row)[self.further :], self.further)
            if cell and not self.is_value_column(k)
        }
        if self.pairs.named and not are_ids(self.targets):
            found = {cell for cell in extras if not _is_value(cell)}
            if found and not (self._is_ragged() and len({len(r.fields) for r in self.rows}) > 1):
                found.intersection_update(self.pairs.labels)
        else:
            found = set(extras if are_ids([*extras]) and self._are_vertices([*extras]) else ())
        line, cell = min(((extras[cell], cell) for cell in found), default=(0, ""))
        return f"further fields, such as {cell[:40]!r} in line {line}, may be vertices" * bool(line)

    def _is_ragged(self) -> bool:
        """Whether rows without titles differ in length by more than an optional last field."""
        lengths = {len(_before_remark(row)) for row in self.rows} - {1}
        titled = any(name and not name.isdecimal() for name in self.columns.names[1:])
        return not titled and len(lengths) > 1 and (self.unique or max(lengths) > self.further + 1)

    def _are_vertices(self, numbers: list[str]) -> bool:
        """Any whole number could be a weight. But a weight sooner or later equals an end."""
        if self._is_ragged() or any(len(set(row.filled)) < len(row.filled) for row in self.rows):
            return self._is_ragged()
        if self.columns.names:  # As under `v1,v2,v3`.
            return len({name.rstrip("0123456789") for name in self.columns.names[-3:]}) == 1
        ends = {*self.sources, *self.targets}
        telling = len(self.rows) > (2 if self.pairs.distinct_sources == 1 else _FEW_ROWS)
        wide = self.width > min(max(len(self.rows), 3), _MOST_NUMBERS)
        return wide or (telling and 2 * len(ends.intersection(numbers)) > len(ends))

    def _packed_field(self) -> str | None:
        packed = [cell for cell in self.targets if self.unique and re.search(r"[\s,;|\[]", cell)]
        heads = set(self.pairs.labels).difference(packed) if packed else set()
        lists = (cell for cell in packed if unpacked(cell, heads))
        return next((f"{cell[:40]!r} may list several vertices" for cell in lists), None)

    def _names_elsewhere(self) -> str | None:
        """The two columns have no name in common, though others do, or the words in the first."""
        if not self.pairs.named or set(self.sources) & set(self.targets):
            return None
        cells = [self.layout.column(k) for k in range(min(self.width, _MOST_COLUMNS))]
        if any(share_names(a, b) and len({*a, *b}) > 3 for a, b in combinations(cells, 2)):
            return "they share no name, while other columns do"
        if {name.lower() for name in self.columns.names}.intersection(RELATEDNESS):
            return "they share no name, as related people would"
        words = [re.split(r'[\s,;"]+', cell.strip('"')) for cell in self.sources]
        if min(map(len, words)) > 1 and {w[0] for w in words} & {w[1] for w in words}:
            return f"{self.sources[0][:40]!r} may be a pair; if so, use one separator throughout"
        return None

    def _long_row(self) -> str | None:
        """A separator inside a name shifts the rest of its row."""
        size, blanks = len(self.columns.names), self.layout.separator == " "
        for row in (row for row in self.rows if 0 < size < len(_before_remark(row))):
            numbers = list(map(_is_value, _before_remark(row)[self.further :]))
            is_note = size > self.further and not any(numbers[-1:])  # Of several words.
            if not (all(numbers) or is_note if blanks else self.short_header):
                cause = f"line {row.lines_before + 1} has more fields than the header"
                return f"{cause}; if a name holds a separator, put it in quotes"
        return None

    def _numbered_header(self) -> str | None:
        """The `0,1` that pandas writes above columns without names is also an edge."""
        first, delimited = self.rows[0], self.table.separator != " "
        said = self.request.header is not None or self.layout.header
        if said or self.pairs.rows < 2 or not is_default_header(first.fields):
            return None
        odd = delimited and not (self.is_path if first.fields[2:] else self.pairs.first_row_recurs)
        if first.fields[2:] and not any(cell.isdecimal() for cell in self.layout.column(2)[1:]):
            odd = True
        line = first.lines_before + 1
        return f"line {line} is read as an edge, but may be a header; {SAY_HEADER}" if odd else None

    def _title(self) -> str | None:
        above = self.layout.titles(self.table)
        if self.layout.header or not above or not self.pairs.named:
            return None
        fields = above[-1].filled
        prose = len(fields) > 2 if self.layout.separator == " " else len(fields) == 1
        if prose and not NUMBER.match(fields[-1]):
            return None
        return (
            f"line {above[-1].lines_before + 1} is skipped as a title, but may name vertices; if "
            "so, give it the fields of the other rows, and if not, start it with #"
        )

    def _odd_names(self) -> str | None:
        names, labels = self.columns.names, self.pairs.labels
        titles = [names[k] for k in self.columns.pair if k < len(names)]
        if len(titles) == 2 and all(len(name) > 1 and name in labels for name in titles):
            return f"{titles[0]!r} and {titles[1]!r} are also vertices; is the header repeated?"
        doubts = doubt_spelling(labels) if self.request.format is None else []
        return f"{doubts[0]}, or, {FORCE}" if doubts else None

    def _values(self) -> str | None:
        """Whether the values say that some rows are no edges."""
        k, pairs, named = self.columns.value, self.pairs, self.request.columns or ()
        column = "" if k is None else f"column {self.columns.title(k)}"
        if self.request.threshold:
            missing = f"{pairs.missing} of the pairs have no value in {column}, and are no edges"
            return missing if pairs.missing else None
        if len(named) == 2:
            return None
        advice = f"{BY_VALUE}; if every row is an edge, pass {self.columns.option()}"
        if k is not None:
            values = (_core.to_value(cell) for cell in self.layout.column(k))
            telling = named or self.columns.name(k).lower() in _ZERO_IS_NONE
            none = telling and any(x is not None and x <= 0 for x in values)
            if none or (pairs.zeros and pairs.only_flags):
                return f"every row is read as an edge, even where {column} is 0 or less; {advice}"
        n = pairs.native.n
        if pairs.native.m < n * (n - 1) // 2 or max(n, pairs.rows) <= 3:
            return None
        numbers = {tuple(re.findall(r"\d+", " ".join(r.fields[self.further :]))) for r in self.rows}
        return f"every pair is listed, so the graph is complete; {advice}" * (len(numbers) > 1)

    def _first_odd_row(self) -> list[Row]:
        """A row past the sample that is not as wide as the others."""
        line = self.pairs.first_odd_line
        if not self.layout.width or line <= self.layout.rows[-1].lines_before + 1:
            return []
        file = io.BytesIO(self.table.data)
        text = next(islice(file, line - 1, None)).decode(errors="replace").rstrip("\r\n")
        return [Row(line - 1, split(text, self.layout.separator))]


def _before_remark(row: Row) -> list[str]:
    """The fields up to a comment, or to the attributes that NetworkX writes."""
    fields = row.filled
    marks = (k for k, field in enumerate(fields) if k > 1 and field.startswith(("#", "{")))
    return fields[: next(marks, None)]


def _is_value(cell: str) -> bool:
    return _core.to_value(cell) is not None
