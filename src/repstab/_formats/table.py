"""Splits the rows of a delimited text, to find out its layout or to read a small one."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from .._convert.headers import genetics_pair
from .text import all_rows, first_rows

NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$", re.ASCII)
MOST_TITLES = 20
MISSING = frozenset({".", "NA", "N/A", "#N/A", "NaN", "nan", "<NA>", "NULL", "null", "None"})
_OPAQUE = re.compile(r'"[^"]*"|' r"\{'.*")  # Quoted fields, and attributes as NetworkX writes them.
_SAMPLE = 200
_MOST_LINES_IN_A_FIELD = 100
_LONGEST_INTEGER = 400  # Past the range of floats. Python converts digits in quadratic time.


class Row(NamedTuple):
    lines_before: int
    fields: list[str]

    @property
    def filled(self) -> list[str]:
        """Without the empty fields that pad it at the end."""
        size = len(self.fields)
        while size > 1 and not self.fields[size - 1]:
            size -= 1
        return self.fields[:size]


class Table:
    """A text as rows of fields, without its comments and blank lines."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        lines = list(islice(first_rows(data), _SAMPLE))
        if lines and (declared := re.fullmatch(r'(?i)"?sep=([,;|\t])"?\s*', lines[0][1])):
            self.separator, lines = declared[1], lines[1:]
        else:
            self.separator = find_separator(tuple(line for _, line in lines))
        rows = (Row(number, split(line, self.separator)) for number, line in lines)
        self.sample = [row for row in rows if row.fields]

    def above(self, row: Row) -> list[Row]:
        return [other for other in self.sample if other.lines_before < row.lines_before]

    def lines(self, first: Row) -> Iterator[tuple[int, str]]:
        """The text of every row from this one on."""
        return (line for line in all_rows(self.data) if line[0] >= first.lines_before)

    def rows(self, first: Row) -> Iterator[Row]:
        lines = self.lines(first)
        for number, line in lines:
            for _ in range(_MOST_LINES_IN_A_FIELD):
                if not self._ends_in_quotes(line):
                    break
                line += "\n" + next(lines, (0, ""))[1]
            else:
                raise ValueError(f"line {number + 1}: a quote is never closed")
            if fields := split(line, self.separator):
                yield Row(number, fields)

    def _ends_in_quotes(self, line: str) -> bool:
        """Then a separator that is appended becomes part of the last field."""
        if line.count('"') % 2 == 0:
            return False
        return split(f"{line}{self.separator}.", self.separator)[-1] != "."


def to_number(field: str) -> float | None:
    """An int if the field is written as one, else a float, else None."""
    if not NUMBER.match(field):
        return None
    whole = field.lstrip("+-").isdigit() and len(field) < _LONGEST_INTEGER
    return int(field) if whole else float(field)


def to_id(field: str) -> int | None:
    """The whole number that names a vertex, as the core's parser of edge lists tells it."""
    if re.match(r"-?0\d|[+.]", field) or field.endswith(".000"):
        return None
    number = to_number(field)
    if isinstance(number, float):
        exact = abs(number) < 1e15 and number.is_integer() and ("." in field or "+" in field)
        return int(number) if exact else None
    return number if number is not None and abs(number) < 10**18 else None


def to_labels(names: Sequence[str]) -> Sequence[Any]:
    """Integers if every name is a whole number."""
    ids = list(map(to_id, names))
    return tuple(names if None in ids else ids)


def is_fraction(field: str) -> bool:
    return to_id(field) is None and "." in field and bool(NUMBER.match(field))


def are_labels(fields: list[str]) -> bool:
    return all(fields) and len(set(fields)) == len(fields) and not any(map(is_fraction, fields))


def are_ids(cells: list[str]) -> bool:
    """Whole numbers, also as pandas writes them in a column that has gaps."""
    ids = (to_id(cell.removesuffix(",0")) for cell in cells if cell)
    return any(cells) and None not in ids


def counts_up(fields: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2 and so on, or 1, 2, 3."""
    ids = list(map(to_id, fields))
    return any(ids == list(range(first, first + len(ids))) for first in (0, 1))


def check_decimal_mark(fields: Sequence[str]) -> None:
    """Refuses `1.200` among numbers such as `0,5`, where its point may separate thousands."""
    if any(re.fullmatch(r"[-+]?[\d.]*,\d+", field) for field in fields):
        for field in filter(re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}").fullmatch, fields):
            raise ValueError(f"{field!r} stands among decimal commas; write it without a point")


def is_default_header(fields: Sequence[str]) -> bool:
    """Whether this is `0,1,2`, as pandas writes above columns that have no names."""
    return len(fields) > 1 and all(field == str(k) for k, field in enumerate(fields))


def split(line: str, separator: str) -> list[str]:
    """The fields of one line. A space as separator stands for any run of blanks."""
    line, attributes = _without_attributes(line)
    if '"' not in line:
        fields = line.split(None if separator == " " else separator)
    else:
        line = line.replace("\t", " ") if separator == " " else line
        line = line.strip(" \r")
        try:
            fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"cannot split the row {line[:40]!r}: {error}") from None
    return [field.strip() for field in fields] + attributes


def as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    """A text that `Table` reads as these rows, each on the line of its number."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerows(rows)
    return text.getvalue().encode()


@lru_cache(maxsize=1)  # A table is looked at twice: for its format, and by its reader.
def find_separator(sample: tuple[str, ...]) -> str:
    """The separator that splits the most rows, where one that yields numbers goes first."""
    lines = [re.sub(_OPAQUE, "x", line) for line in sample]

    if lines and "\t" in lines[0] and any(genetics_pair(f.split()) for f in lines[0].split("\t")):
        return " "  # A column was pasted to a table that PLINK aligned with blanks.
    by_tabs, by_blanks = ({len(split(line, s)) for line in lines} for s in "\t ")
    if len(by_tabs) == 1 < len(by_blanks) and by_tabs != {1} and "," not in lines[0]:
        return "\t"  # The blanks are inside fields, as in "1 400".

    if _repeats_names(lines, "|") and not any(_repeats_names(lines, s) for s in "\t;, "):
        return "|"

    def merit(separator: str) -> tuple[int, int]:
        rows = [split(line, separator) for line in lines]
        if separator == "\t":  # Tabs that pad rather than separate are just blanks.
            rows = [row for row in rows if not _is_padded(row)]
        if separator == " ":  # As in "1, 2".
            rows = [row for row in rows if not any(re.search("^[,;|]|[,;]$", f) for f in row[:2])]
        pairs = [row[:2] for row in rows if len(row) > 1]
        numeric = sum(all(map(NUMBER.match, pair)) for pair in pairs)
        if 2 * numeric > len(lines):
            return 2, numeric
        common = separator not in " |"  # Blanks and bars also occur inside names.
        return (1, 0) if 2 * len(pairs) > len(lines) and common else (0, len(pairs))

    present = [s for s in "\t;, |" if s in "\t " or any(s in line for line in lines)]
    return max(present, key=merit) if lines else " "


def usual_width(rows: Sequence[list[str]]) -> int:
    """The most common number of fields; in a tie, that of the later rows."""
    return Counter(map(len, reversed(rows))).most_common(1)[0][0]


def _without_attributes(line: str) -> tuple[str, list[str]]:
    """Takes off the dict that NetworkX writes after an edge, which counts as one field."""
    start = line.find("{'")
    if start < 1 or line[start - 1] not in " \t,;|" or not line.rstrip().endswith("}"):
        return line, []
    return line[: start - 1], [line[start:].rstrip()]


def _repeats_names(lines: Sequence[str], separator: str) -> bool:
    """Whether every line splits in two or more, and the first two columns have a name in common."""
    if not all(separator in line for line in lines):
        return False
    rows = [split(line, separator) for line in lines]
    return bool({row[0] for row in rows if row} & {row[1] for row in rows if len(row) > 1})


def _is_padded(row: list[str]) -> bool:
    numbers_with_blanks = any(re.fullmatch(r"\d+( +\d+)+", field) for field in row[:2])
    return numbers_with_blanks or ("" in row[:2] and sum(map(bool, row)) > 1)
