"""Finds the separator, the title, the header row and the two columns of an edge list."""

import re
from itertools import islice
from typing import NamedTuple

from .table import NUMBER, find_separator, split, usual_width
from .text import first_rows

_SOURCE = re.compile(r"(source|src|from)([ _.-]?(node|vertex))?([ _.-]?(id|name))?$")
_TARGET = re.compile(r"(target|dst|dest|destination|to)([ _.-]?(node|vertex))?([ _.-]?(id|name))?$")
_PAIRS = {("u", "v"), ("i", "j"), ("left", "right"), ("first", "second"), ("head", "tail")}
_NUMBERED = re.compile(r"(.+?)(?:1 \1 ?2|[ _.-]a \1[ _.-]b|[ _.-]x \1[ _.-]y)$")
_MOST_TITLES = 20


class Row(NamedTuple):
    lines_before: int
    fields: list[str]


class Layout(NamedTuple):
    separator: str
    columns: tuple[int, int]
    rows: list[Row]  # A sample, from the first row that may be an edge.
    settled: bool  # That row is known to be an edge.

    @property
    def width(self) -> int:
        """The number of columns, or 0 if it varies. The last row may be cut short."""
        widths = {len(row.fields) for row in self.rows[:-1]}
        return widths.pop() if len(widths) == 1 and len(self.rows) > 2 else 0


def find_layout(data: bytes, header: bool | None) -> Layout:
    layout = _first_guess(data, header)
    numeric = all(_numbers(row) == 2 and all(row.fields) for row in layout.rows)
    if layout.separator == "\t" and layout.columns == (0, 1) and numeric:
        return layout._replace(separator=" ")  # Lists of numbers mix tabs with spaces.
    return layout


def _first_guess(data: bytes, header: bool | None) -> Layout:
    lines = list(islice(first_rows(data), 200))
    if lines and (declared := re.fullmatch(r'"?sep=([,;|\t])"?\s*', lines[0][1], re.IGNORECASE)):
        separator, lines = declared[1], lines[1:]
    else:
        separator = find_separator([line for _, line in lines])
    rows = [Row(number, split(line, separator)) for number, line in lines]
    rows = rows[_titles(rows) :]
    if header is False or not rows:
        return Layout(separator, (0, 1), rows, True)
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if columns := _named_columns(row.fields):
            if len({len(above.fields) for above in rows[: i + 1]}) == 1 and i > 2:
                break  # Far down among rows of its own shape, it is no header.
            return Layout(separator, columns, rows[i + 1 :], True)
    if not rows[0].fields[0] and len(rows[0].fields) > 2:  # Above the index of a data frame.
        return Layout(separator, (1, 2), rows[1:], True)
    numbers = next((i for i, row in enumerate(rows) if _numbers(row) == 2), len(rows))
    if 0 < numbers < min(len(rows), _MOST_TITLES) and _only_words_above(rows, numbers):
        return Layout(separator, (0, 1), rows[numbers:], True)
    if header:
        width = usual_width([row.fields for row in rows])
        first = next(i for i, row in enumerate(rows) if len(row.fields) == width)
        return Layout(separator, (0, 1), rows[first + 1 if first < 3 else 1 :], True)
    return Layout(separator, (0, 1), rows, numbers == 0)


def sounds_like_header(fields: list[str], below: list[Row]) -> bool:
    """Whether a row reads like `u v` or `task1,task2`, or has a word above a column of numbers."""
    u, v = (field.lower() for field in fields[:2])
    numbered = _NUMBERED.match(f"{u} {v}")
    if numbered and not any(f.lower().startswith(numbered[1]) for r in below for f in r.fields[:2]):
        return True
    return (u, v) in _PAIRS or any(
        field
        and not NUMBER.match(field)
        and all(len(row.fields) > k and NUMBER.match(row.fields[k]) for row in below)
        for k, field in enumerate(fields if below else ())
    )


def _titles(rows: list[Row]) -> int:
    """How many leading rows cannot be data, for lack of a second field."""
    for i, (_, fields) in enumerate(rows[:_MOST_TITLES]):
        if any(fields[1:]) or (NUMBER.match(fields[0]) and len(fields) > 1):
            return i
        if len(fields) > 1 and not any(_is_header(rows, k) for k in range(i + 1, i + 4)):
            return i  # An isolated vertex.
    return 0


def _is_header(rows: list[Row], i: int) -> bool:
    if i >= len(rows) or len(rows[i].fields) < 2:
        return False
    return bool(_named_columns(rows[i].fields)) or sounds_like_header(rows[i].fields, rows[i + 1 :])


def _named_columns(fields: list[str]) -> tuple[int, int] | None:
    sources = [k for k, field in enumerate(fields) if _SOURCE.match(field.lower())]
    targets = [k for k, field in enumerate(fields) if _TARGET.match(field.lower())]
    return (sources[0], targets[0]) if sources and targets else None


def _numbers(row: Row) -> int:
    return sum(bool(NUMBER.match(field)) for field in row.fields[:2])


def _only_words_above(rows: list[Row], first: int) -> bool:
    """Whether the rows from `first` on are numbers, and none above could be an edge among them."""
    if not all(NUMBER.match(row.fields[0]) for row in rows[first:]):
        return False
    width = len(rows[first].fields)
    return not any(_numbers(row) and len(row.fields) == width for row in rows[:first])
