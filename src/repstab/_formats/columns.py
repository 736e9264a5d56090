"""Chooses the columns of a table that hold the pairs and their values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .. import _core
from .._convert.headers import find_twins, genetics_pair, source_and_target
from .advice import NAME_VALUE
from .layout import Layout
from .request import Request
from .table import NUMBER, are_ids, check_decimal_mark, counts_up, is_fraction, usual_width

# Of several twins, these hold the vertices.
_VERTEX_STEMS = ("iid", "snp", "id", "node", "vertex", "name", "sample", "")
# Of several columns of numbers, the one that users of PLINK, KING and VCFtools compare.
RELATEDNESS = ("pi_hat", "kinship", "relatedness_phi", "r2", "unphased_r2", "phased_r2")
_INDEX = re.compile(r"(?i)|unnamed: \d+|index|idx|row|no\.?|#|(edge|pair|row|link)?[ _]?id")
WEIGHT = re.compile(r"(?i)weight|value|score|count|cost|dist|length|time|year|date|rank|^w$")
_MOST_LISTED = 16


class Columns(NamedTuple):
    pair: tuple[int, int]
    names: list[str]  # One for each column, or none.
    certain: bool  # The caller or the header has named the pair.
    rival: tuple[int, int] | None = None  # Two others that could be the pair.
    value: int | None = None

    def name(self, k: int) -> str:
        return self.names[k] if k < len(self.names) else ""

    def title(self, k: int) -> str:
        return repr(self.name(k)[:60]) if self.name(k) else str(k)

    def option(self) -> str:
        """The option that selects the pair, in Python and on the command line."""
        names = tuple(map(self.name, self.pair))
        plain = all(name.isidentifier() and self.names.count(name) == 1 for name in names)
        chosen = names if plain else self.pair
        return f"columns={chosen} (--columns {chosen[0]},{chosen[1]})"

    def listing(self, layout: Layout) -> str:
        """The columns to choose from, with a few values of each."""
        width = max(len(row.filled) for row in layout.rows)
        samples = (
            list(dict.fromkeys(layout.column(k)))[:3] for k in range(min(width, _MOST_LISTED))
        )
        shown = [
            f"{self.title(k)} ({', '.join(c[:20] for c in cells)})"
            for k, cells in enumerate(samples)
            if any(cells)
        ]
        return ", ".join(shown + ["..."] * (width > _MOST_LISTED))


def choose_columns(layout: Layout, request: Request) -> Columns:
    names = _names(layout)
    if request.columns:
        chosen = [_position(column, request.columns, names, layout) for column in request.columns]
        if len(set(chosen)) < len(chosen):
            raise ValueError(f"columns names one column twice: {request.columns}")
        columns = Columns((chosen[0], chosen[1]), names, True, value=next(iter(chosen[2:]), None))
    else:
        columns = _find_pair(layout, names)
    if columns.value is None:
        columns = columns._replace(value=_value_column(layout, columns, request))
    if request.threshold and columns.value is not None:
        check_decimal_mark(layout.column(columns.value))
    return columns


def share_names(one: list[str], other: list[str]) -> bool:
    """Whether two columns hold words, and some of the same."""
    return _are_words(one) and _are_words(other) and bool(set(one) & set(other) - {""})


def _are_words(column: list[str]) -> bool:
    return any(column) and not any(map(NUMBER.match, column))


def _names(layout: Layout) -> list[str]:
    """The header's fields, each above its own column."""
    if layout.header is None:
        return []
    names = layout.header.fields
    if {len(row.fields) for row in layout.rows} != {len(names) + 1}:
        return names
    # R has no field above its row names. Otherwise it is the last column that has no name.
    first, second, third = map(layout.column, range(3))
    if names == ["row", "col"]:  # From R's `which`, whose row names repeat.
        return ["", *names]
    if len(set(first)) < len(first) or share_names(first, second):
        return names
    alike = are_ids(second + third) or (_are_words(second) and _are_words(third))
    indexed = (are_ids(first) and alike) or share_names(second, third)
    return ["", *names] if indexed else names


def _position(
    column: str | int, wanted: Sequence[str | int], names: list[str], layout: Layout
) -> int:
    width = max([len(names), *(len(row.fields) for row in layout.rows)])
    if isinstance(column, str):
        if names.count(column) > 1:
            raise ValueError(f"two columns are called {column!r}; give positions instead")
        if column in names:
            return names.index(column)
        if not column.isdecimal() or len(column) > 9:
            top = names or next((row.fields for row in layout.rows), [])
            absent = next((c for c in wanted if isinstance(c, str) and c not in top), column)
            raise ValueError(f"no column is called {absent!r}; the first row has {top[:30]}")
    if not 0 <= int(column) < width:
        raise ValueError(f"there is no column {column}; they are counted from 0 to {width - 1}")
    return int(column)


def _find_pair(layout: Layout, names: list[str]) -> Columns:
    """By the header's names. Unless those are a known format's, the first two are their rival."""
    if known := genetics_pair(names):
        return Columns(known, names, True)
    usual = _unnamed_pair(layout, names)
    first, second = map(layout.column, usual)
    possible = not any(map(is_fraction, first + second))
    possible &= not any(WEIGHT.search(name) for name in names[usual[0] : usual[1] + 1])
    linked = possible and bool(set(first) & set(second) - {""})
    if named := source_and_target(names):
        return Columns(named, names, True, usual if linked and usual[1] < min(named) else None)
    twins = {
        stem: pair
        for pair, stem in reversed(find_twins(names))
        if stem not in ("fid", "chr")
        and not any(is_fraction(c) for k in pair for c in layout.column(k))
    }
    if not twins or usual in twins.values():
        return Columns(usual, names, bool(twins))
    vertices = next((twins[stem] for stem in _VERTEX_STEMS if stem in twins), None)
    named = vertices or min(twins.values())
    if set(usual) & set(named):
        return Columns(named, names, True, usual if share_names(first, second) else None)
    if linked:
        return Columns(usual, names, False, vertices)
    if vertices or (counts_up(first) and len(twins) == 1):
        return Columns(named, names, True, usual if possible and not counts_up(first) else None)
    return Columns(usual, names, False, named)


def _unnamed_pair(layout: Layout, names: list[str]) -> tuple[int, int]:
    """The first two columns, after those that only number the rows."""
    k = 0
    width = usual_width([row.fields for row in layout.rows]) if layout.rows else len(names)
    while k + 2 < width and _is_index(layout, names, k):
        k += 1
    return k, k + 1


def _is_index(layout: Layout, names: list[str], k: int) -> bool:
    cells = layout.column(k)
    if len(set(cells)) < len(cells) or share_names(cells, layout.column(k + 1)):
        return False
    if k < len(names) and re.fullmatch(r"(?i)|unnamed: \d+", names[k]):
        stacked = names[:3] == ["", "", "0"]  # A frame whose index is the pair.
        return not stacked and not any(map(is_fraction, layout.column(k + 2)))
    if not counts_up(cells) or len(cells) < 2:
        return False
    words = _are_words(layout.column(k + 1)) and _are_words(layout.column(k + 2))
    called_so = k < len(names) and bool(_INDEX.fullmatch(names[k]))
    return (called_so and words) or share_names(layout.column(k + 1), layout.column(k + 2))


def _value_column(layout: Layout, columns: Columns, request: Request) -> int | None:
    """With a threshold there must be exactly one. Otherwise it is only looked at for doubts."""
    width = max((len(row.fields) for row in layout.rows), default=0)
    numeric = [
        k
        for k in range(min(width, 100))
        if k not in columns.pair and _are_values(layout.column(k))
        if k > min(columns.pair) or (columns.name(k) and not counts_up(layout.column(k)))
        if not columns.name(k) or not _INDEX.fullmatch(columns.name(k))
    ]
    known = [k for k in numeric if columns.name(k).lower() in RELATEDNESS]
    if len(known) == 1 or len(numeric) == 1:
        return (known or numeric)[0]
    if request.threshold is None or not layout.rows:
        return next((k for k in numeric if k == max(columns.pair) + 1), None)
    cause = "several columns hold numbers" if numeric else "no column besides the pair holds values"
    raise ValueError(f"{cause}; {NAME_VALUE}: {columns.listing(layout)}")


def _are_values(column: list[str]) -> bool:
    """Mostly: a stray word is for the parser to report, with its line."""
    cells = [cell for cell in column if cell]
    return 2 * sum(_core.to_value(cell.replace(",", ".")) is not None for cell in cells) > len(
        cells
    )
