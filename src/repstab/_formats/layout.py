"""Finds the titles and the header row of a table of pairs."""

import re
from typing import NamedTuple

from .._convert.headers import find_twins, genetics_pair, names_a_pair, source_and_target
from .comments import commented_header
from .request import Request
from .table import (
    MISSING,
    MOST_TITLES,
    NUMBER,
    Row,
    Table,
    counts_up,
    is_default_header,
    to_id,
    usual_width,
)


class Layout(NamedTuple):
    separator: str
    rows: list[Row]  # A sample, from the first row that may be an edge.
    settled: bool = True  # That row is known to be an edge.
    header: Row | None = None
    presumed: bool = False  # The header only looks like one: it is an edge if its names recur.

    @property
    def width(self) -> int:
        """The number of columns, or 0 if it varies. The last row may be cut short."""
        widths = {len(row.fields) for row in self.rows[:-1]}
        return widths.pop() if len(widths) == 1 and len(self.rows) > 2 else 0

    def titles(self, table: Table) -> list[Row]:
        """The rows above the header, or above the first edge."""
        return table.above(self.header or self.rows[0])

    def column(self, k: int) -> list[str]:
        """The sample's fields in a column, empty where a row is too short."""
        return [row.fields[k] if k < len(row.fields) else "" for row in self.rows]


def find_layout(table: Table, request: Request) -> Layout:
    layout = _first_guess(table, request)
    numeric = all(_numbers(row) == 2 and all(row.fields) for row in layout.rows)
    spaced = any(" " in field for row in layout.rows for field in row.fields)
    if layout.separator == "\t" and numeric and not (spaced and (layout.header or request.columns)):
        return layout._replace(separator=" ")  # Lists of numbers mix tabs with spaces.
    return layout


def _first_guess(table: Table, request: Request) -> Layout:
    rows = table.sample[_titles(table.sample) :]
    layout = Layout(table.separator, rows)
    if request.header is False or not rows:
        return layout

    def below(i: int, presumed: bool = False) -> Layout:
        return Layout(table.separator, rows[i + 1 :], True, rows[i], presumed)

    wanted = {c for c in request.columns or () if isinstance(c, str) and not c.isdecimal()}
    for i, row in enumerate(rows[:MOST_TITLES]):
        if wanted and wanted <= set(row.fields):
            return below(i)
        if genetics_pair(row.fields):
            return below(i)
        if source_and_target(row.fields):
            if len({len(above.fields) for above in rows[: i + 1]}) == 1 and i > 2:
                break  # Far down among rows of its own shape, it is no header.
            return below(i)
    if (comment := commented_header(table)) and _is_commented_header(table, comment, wanted):
        return layout._replace(header=comment)
    first = rows[0].fields
    if (not first[0] and len(first) > 2) or _numbers_the_columns(first, rows[1:]):
        return below(0)  # Above the index of a data frame, or its numbered columns.
    numbers = next((i for i, row in enumerate(rows) if _numbers(row) == 2), len(rows))
    if 0 < numbers < min(len(rows), MOST_TITLES) and _only_words_above(rows, numbers):
        return below(numbers - 1)
    width = usual_width([row.fields for row in rows])
    # R leaves out the field above its row names.
    short = len(first) == width - 1 > 1 and all(len(row.fields) == width for row in rows[1:])
    if short and not _numbers(rows[0]) and counts_up([row.fields[0] for row in rows[1:]]):
        return below(0)
    full = next(i for i, row in enumerate(rows) if len(row.fields) == width)
    if request.header and numbers == 0 and len(first) == 2 < width:
        return layout._replace(rows=rows[1:])  # Counts, which name no column.
    if request.header:
        return below(full if full < 3 and not (short and names_a_pair(first)) else 0)
    for i in (0, full) if full < 3 else (0,):
        if width > 2 and len(rows) > i + 1 and sounds_like_header(rows[i].fields, rows[i + 1 :]):
            return below(i, presumed=True)
    return layout._replace(settled=numbers == 0)


def sounds_like_header(fields: list[str], below: list[Row]) -> bool:
    """Whether a row reads like `u v` or `task1,task2`, or has a word above a column of numbers."""
    for columns, stem in find_twins(fields):
        cells = (row.fields[k] for row in below for k in columns if k < len(row.fields))
        if not stem or not any(cell.lower().startswith(stem) for cell in cells):
            return True
    return has_word_above_numbers(fields, below)


def has_word_above_numbers(fields: list[str], below: list[Row]) -> bool:
    for k, field in enumerate(fields if below else ()):
        if field and field not in MISSING and not _is_numeric(field):
            cells = [row.fields[k] if k < len(row.fields) else "?" for row in below]
            known = [cell for cell in cells if cell and cell not in MISSING]
            if 2 * len(known) > len(cells) and all(map(_is_numeric, known)):
                return True
    return False


def _is_numeric(field: str) -> bool:
    """Also a truth value, or the attributes that NetworkX writes."""
    other = field.lower() in ("true", "false") or field.startswith(("{'", "{}"))
    return other or bool(NUMBER.match(field.replace(",", ".", 1)))


def _is_commented_header(table: Table, comment: Row, wanted: set[str]) -> bool:
    """PLINK 2 writes `#IID1 IID2`. With a blank after the mark, it may be any remark."""
    if wanted:
        return wanted <= set(comment.fields)
    joined = re.search(rb"(?m)^#" + re.escape(comment.fields[0].encode()), table.data[: 1 << 16])
    return bool(joined) and names_a_pair(comment.fields)


def _numbers_the_columns(fields: list[str], below: list[Row]) -> bool:
    """Whether this is `0,1` above names, or above an index and two more columns."""
    if not below or not (is_default_header(fields) or is_default_header(fields[1:])):
        return False
    if all(len(row.fields) == len(fields) + 1 for row in below):
        return len({row.fields[0] for row in below}) == len(below) > 1
    start = not is_default_header(fields)
    return all(to_id(field) is None for row in below for field in row.fields[start:2])


def _titles(rows: list[Row]) -> int:
    """How many leading rows cannot be data, for lack of a second field."""
    for i, (_, fields) in enumerate(rows[:MOST_TITLES]):
        if any(fields[1:]) or (NUMBER.match(fields[0]) and len(fields) > 1):
            return i
        if len(fields) > 1 and not any(_is_header(rows, k) for k in range(i + 1, i + 4)):
            return i  # An isolated vertex.
    return 0


def _is_header(rows: list[Row], i: int) -> bool:
    if i >= len(rows) or len(rows[i].fields) < 2:
        return False
    fields = rows[i].fields
    return bool(source_and_target(fields)) or sounds_like_header(fields, rows[i + 1 :])


def _numbers(row: Row) -> int:
    return sum(bool(NUMBER.match(field)) for field in row.fields[:2])


def _only_words_above(rows: list[Row], first: int) -> bool:
    """Whether the rows from `first` on are numbers, and none above could be an edge among them."""
    if not all(NUMBER.match(row.fields[0]) for row in rows[first:]):
        return False
    width = len(rows[first].fields)
    return not any(_numbers(row) and len(row.fields) == width for row in rows[:first])
