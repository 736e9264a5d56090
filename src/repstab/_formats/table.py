"""Splits the rows of a delimited text, to find out its layout or to read a small one."""

import csv
import re
from collections import Counter
from collections.abc import Sequence

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$", re.ASCII)


def to_number(field: str) -> float | None:
    """An int if the field is written as one, else a float, else None."""
    if not NUMBER.match(field):
        return None
    return int(field) if field.lstrip("+-").isdigit() else float(field)


def split(line: str, separator: str) -> list[str]:
    """The fields of one line. A space as separator stands for any run of blanks."""
    if '"' not in line:
        fields = line.split(None if separator == " " else separator)
    else:
        line = line.replace("\t", " ").strip() if separator == " " else line
        try:
            fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"cannot split the row {line[:40]!r}: {error}") from None
    return [field.strip() for field in fields]


def find_separator(lines: Sequence[str]) -> str:
    """The separator that splits the most rows, where one that yields numbers goes first."""
    lines = [re.sub(r'"[^"]*"', "x", line) for line in lines]

    by_tabs, by_blanks = ({len(split(line, s)) for line in lines} for s in "\t ")
    if len(by_tabs) == 1 < len(by_blanks) and by_tabs != {1} and "," not in lines[0]:
        return "\t"  # The blanks are inside fields, as in "1 400".

    def merit(separator: str) -> tuple[int, int]:
        rows = [split(line, separator) for line in lines]
        if separator == "\t":  # Tabs that pad rather than separate are just blanks.
            rows = [row for row in rows if not _is_padded(row)]
        if separator == " ":  # As in "1, 2".
            rows = [row for row in rows if not any(re.search("^[,;]|[,;]$", f) for f in row[:2])]
        pairs = [row[:2] for row in rows if len(row) > 1]
        numeric = sum(all(map(NUMBER.match, pair)) for pair in pairs)
        if 2 * numeric > len(lines):
            return 2, numeric
        return (1, 0) if 2 * len(pairs) > len(lines) and separator != " " else (0, len(pairs))

    return max("\t;, ", key=merit) if lines else " "


def usual_width(rows: Sequence[list[str]]) -> int:
    """The most common number of fields; in a tie, that of the later rows."""
    return Counter(map(len, reversed(rows))).most_common(1)[0][0]


def _is_padded(row: list[str]) -> bool:
    numbers_with_blanks = any(re.fullmatch(r"\d+( +\d+)+", field) for field in row[:2])
    return numbers_with_blanks or ("" in row[:2] and sum(map(bool, row)) > 1)
