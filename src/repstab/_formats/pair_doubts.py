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
from .columns import RELATEDNESS, Columns, share_names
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
        # A path that is numbered along its way has a first column that counts the rows.
        self.is_path = self.sources[1:] == self.targets[:-1]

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
            return "columns {} and {} could hold them too".format(
                *map(self.columns.title, self.columns.rival)
            )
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
        return self._row_names() or self._further_vertices() or self._names_elsewhere()

    def _row_names(self) -> str | None:
        """The first column may only name the rows, if two columns of one kind follow."""
        first, second, third = self.sources, self.targets, self.layout.column(self.further)
        unique = self.pairs.distinct_sources == self.pairs.rows > 1
        if not (unique or self.short_header) or self.columns.is_value(self.further, self.request):
            return None
        if are_ids(first) == are_ids(second):
            telling = counts_up(first) or len(first) >= _FEW_ROWS
            odd = are_ids(second) and are_ids(third) and telling and not self.is_path
        else:
            odd = are_ids(third) if are_ids(second) else not any(map(_is_value, third))
        return f"the first of them may only name the rows; {AS_LISTS}" if odd else None

    def _further_vertices(self) -> str | None:
        extras = [
            (row, cell)
            for row in self.rows
            for k, cell in enumerate(_before_remark(row)[self.further :], self.further)
            if cell and not self.columns.is_value(k, self.request)
        ]
        cells = [cell for _, cell in extras]
        if self.pairs.named and not are_ids(self.targets):
            words = {cell for cell in cells if not _is_value(cell)}
            # Neighbours that have no row of their own leave only the shape to go by.
            lists = self._is_ragged() and len({len(row.fields) for row in self.rows}) > 1
            culprits = words if lists or not words else words.intersection(self.pairs.labels)
        else:
            culprits = set(cells if are_ids(cells) and self._are_vertices(cells) else ())
        for row, cell in extras:
            if cell in culprits:
                example = f"such as {cell[:40]!r} in line {row.lines_before + 1}"
                return f"further fields, {example}, may be vertices; {AS_LISTS}"
        return None

    def _is_ragged(self) -> bool:
        """Whether the rows differ in length by more than a last field that some leave out."""
        names = self.columns.names
        if names and not is_default_header(names) and not is_default_header(names[1:]):
            return False
        lengths = {len(_before_remark(row)) for row in self.rows} - {1}
        unique = self.pairs.distinct_sources == self.pairs.rows
        return len(lengths) > 1 and (unique or max(lengths) > self.further + 1)

    def _are_vertices(self, numbers: list[str]) -> bool:
        """Any whole number could be a weight. But a weight sooner or later equals an end."""
        if self._is_ragged():
            return True
        if any(len(set(row.filled)) < len(row.filled) for row in self.rows):
            return False
        if len({name.rstrip("0123456789") for name in self.columns.names[-3:]}) == 1:
            return True  # As under `v1,v2,v3`.
        ends = {*self.sources, *self.targets}
        telling = len(self.rows) > (2 if self.pairs.distinct_sources == 1 else _FEW_ROWS)
        names_most_ends = telling and 2 * len(ends.intersection(numbers)) > len(ends)
        wide = self.width > min(max(len(self.rows), 3), _MOST_NUMBERS)
        return not self.columns.names and (wide or names_most_ends)

    def _names_elsewhere(self) -> str | None:
        """The two columns have no name in common, but others have, or the parts of their fields."""
        if not self.pairs.named:
            return None
        if self.pairs.distinct_sources == self.pairs.rows:
            packed = [cell for cell in self.targets if re.search(r"[\s,;|\[]", cell)]
            heads = set(self.pairs.labels).difference(packed) if packed else set()
            for cell in (cell for cell in packed if unpacked(cell, heads)):
                return f"{cell[:40]!r} may list several vertices; {AS_LISTS}"
        if set(self.sources) & set(self.targets):
            return None
        cells = [self.layout.column(k) for k in range(min(self.width, _MOST_COLUMNS))]
        if any(share_names(a, b) and len({*a, *b}) > 3 for a, b in combinations(cells, 2)):
            return "they share no name, while other columns do"
        if {name.lower() for name in self.columns.names}.intersection(RELATEDNESS):
            return "they share no name, as related people would"
        for separator in " ,;":
            rows = [split(cell.replace('"', ""), separator) for cell in self.sources]
            if all(len(row) > 1 for row in rows) and {r[0] for r in rows} & {r[1] for r in rows}:
                return (
                    f"{self.sources[0][:40]!r} may be a pair; if so, use one separator throughout"
                )
        return None

    def _long_row(self) -> str | None:
        """A separator inside a name shifts the rest of its row."""
        size = len(self.columns.names)
        some_fit = any(len(row.fields) == size for row in self.rows)
        for row in self.rows if size else ():
            fields = _before_remark(row)
            if len(fields) <= size:
                continue
            if self.layout.separator != " ":
                shifted = some_fit
            elif size > self.further:  # The last column may be a note of several words.
                shifted = _is_value(fields[-1]) and not all(map(_is_value, fields[self.further :]))
            else:
                shifted = self.pairs.named and not all(map(_is_value, fields[size:]))
            if shifted:
                return (
                    f"line {row.lines_before + 1} has more fields than the header; if a name "
                    "holds a separator, put it in quotes"
                )
        return None

    def _numbered_header(self) -> str | None:
        """The `0,1` that pandas writes above columns without names is also an edge."""
        first, pairs = self.rows[0], self.pairs
        unsaid = self.request.header is None and not self.layout.header
        if not unsaid or pairs.rows < 2 or not is_default_header(first.fields):
            return None
        delimited = self.table.separator != " "
        if len(first.fields) == 2:
            odd = delimited and not pairs.first_row_recurs and pairs.native.n < 2 * pairs.rows
        else:
            whole = any(cell.isdecimal() for cell in self.layout.column(2)[1:])
            odd = not whole or (delimited and not self.is_path)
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
