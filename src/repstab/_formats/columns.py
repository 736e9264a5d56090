"""Chooses the columns of a table that hold the pairs and their values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .. import _core
from .._convert.headers import Twins, find_twins, source_and_target
from .layout import Layout
from .request import Request
from .table import NUMBER, are_ids, check_decimal_mark, counts_up, is_fraction, usual_width

# Of several twins, these hold the vertices. PLINK has also FID1, CHR_A and BP_A.
_VERTEX_STEMS = ("iid", "snp", "id", "node", "vertex", "name", "sample", "")
# Of several columns of numbers, the one that PLINK and KING users compare.
RELATEDNESS = ("pi_hat", "kinship", "r2", "unphased_r2", "phased_r2")
_INDEX = re.compile(r"(?i)|unnamed: \d+|index|idx|row|no\.?|#|(edge|pair|row|link)?[ _]?id")


class Columns(NamedTuple):
    pair: tuple[int, int]
    value: int | None
    names: list[str]  # One for each column, or none.
    certain: bool  # The caller or the header has named the pair.

    def title(self, k: int) -> str:
        return repr(self.names[k][:60]) if k < len(self.names) and self.names[k] else str(k)

    def option(self, *columns: int) -> str:
        """The option that selects these columns, in Python and on the command line."""
        named = all(k < len(self.names) and self.names[k] for k in columns)
        chosen = tuple(self.names[k] if named else k for k in columns)
        return f"columns={chosen} (--columns {','.join(map(str, chosen))})"


def choose_columns(layout: Layout, request: Request) -> Columns:
    names = _names(layout)
    if request.columns:
        chosen = [_position(column, request.columns, names, layout) for column in request.columns]
        if len(set(chosen)) < len(chosen):
            raise ValueError(f"columns names one column twice: {request.columns}")
        columns = Columns((chosen[0], chosen[1]), next(iter(chosen[2:]), None), names, True)
    else:
        named = _named_pair(layout, names)
        columns = Columns(named or _unnamed_pair(layout, names), None, names, named is not None)
    if columns.value is None and (request.threshold or not request.columns):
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


def _named_pair(layout: Layout, names: list[str]) -> tuple[int, int] | None:
    named = source_and_target(names)
    usual = _unnamed_pair(layout, names)
    twins = [t for t in find_twins(names) if _holds_vertices(layout, t)]
    if named or not twins:
        return named
    leading = [t for t in twins if t.columns == usual and t.stem not in ("fid", "chr")]
    known = [t for stem in _VERTEX_STEMS for t in twins if t.stem == stem]
    if leading or (known and not share_names(*map(layout.column, usual))):
        return (leading or known)[0].columns
    if any(t.stem == "fid" for t in twins) and known:
        return known[0].columns
    first, second = map(layout.column, usual)
    if len(twins) == 1 and (
        set(usual) & set(twins[0].columns) or (counts_up(first) and not set(first) & set(second))
    ):
        return twins[0].columns
    return None


def _holds_vertices(layout: Layout, twins: Twins) -> bool:
    return not any(is_fraction(cell) for k in twins.columns for cell in layout.column(k))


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
        if k > min(columns.pair) or (columns.title(k) != str(k) and not counts_up(layout.column(k)))
    ]
    known = [
        k for k in numeric if k < len(columns.names) and columns.names[k].lower() in RELATEDNESS
    ]
    if len(known) == 1 or len(numeric) == 1:
        return (known or numeric)[0]
    if request.threshold is None or not layout.rows:
        return next((k for k in numeric if k == max(columns.pair) + 1), None)
    if not numeric:
        raise ValueError(
            "above and below need a column of numbers; name it third in columns= (--columns), "
            "or, for a matrix, pass format='matrix'"
        )
    raise ValueError(
        f"the columns {', '.join(map(columns.title, numeric[:12]))} all hold numbers; name the one "
        f"to compare, as in {columns.option(*columns.pair, numeric[0])}"
    )


def _are_values(column: list[str]) -> bool:
    """Mostly: a stray word is for the parser to report, with its line."""
    cells = [cell for cell in column if cell]
    return 2 * sum(_core.to_value(cell.replace(",", ".")) is not None for cell in cells) > len(
        cells
    )
