"""Signs that the two columns which were taken for the pairs are not, or are not all the vertices.

Weights and notes explain a further column. Vertices do not, and nothing explains a pair column
that only counts the rows or never varies.
"""

import re
from itertools import combinations

import numpy as np

from .. import _core
from .._convert.headers import find_twins
from .adjacency_lists import unpacked
from .columns import share_names
from .review import AS_LISTS, FORCE, Review, before_remark, is_value
from .table import NUMBER, are_ids, counts_up, is_default_header, is_fraction, split, to_id

_MOST_COLUMNS = 30  # How many are compared with each other.
_MOST_NUMBERS = 8  # More whole numbers in a row, all different, are no pair with weights.
_FEW_ROWS = 6  # Fewer can differ in their first field, or interlock, by chance.


def doubt_columns(review: Review) -> list[str]:
    """The first sign, if there is any."""
    if review.request.columns:
        return []
    checks = [_short_header, _loops]
    if not review.columns.certain:
        if review.request.format is None:
            _refuse_other_shapes(review)
        checks[:0] = [_fractions, _twins, _row_numbers, _constant, _further_vertices]
        checks += [_lists_in_a_field, _disjoint]
    doubt = next(filter(None, (check(review) for check in checks)), None)
    return [f"{doubt}; {review.confirm}"] if doubt else []


def _refuse_other_shapes(review: Review) -> None:
    flags = {*review.sources, *review.targets} <= {"0", "1"}
    if flags and review.width > 2 and review.pairs.rows > 2:
        raise ValueError(
            "this looks like an adjacency matrix, but it is not square, or its labels do not "
            f"match; {FORCE}"
        )
    for row, *names in zip(review.layout.rows, review.sources, review.targets, strict=True):
        for name in filter(_has_stray_brackets, names):
            raise ValueError(
                f"line {row.lines_before + 1}: the name {name[:40]!r} has stray brackets; write "
                f"two plain fields in each row, or, {FORCE}"
            )


def _has_stray_brackets(name: str) -> bool:
    last = name.rstrip(",;")[-1:]
    return name.startswith(("{}", "{'")) or any(
        (name[:1] == opening and closing not in name) or (last == closing and opening not in name)
        for opening, closing in ("()", "[]", "{}")
    )


def _fractions(review: Review) -> str | None:
    for k, cells in zip(review.columns.pair, (review.sources, review.targets), strict=True):
        numbers = [_core.to_value(cell) for cell in cells if cell]
        fractions = sum(1 for x in numbers if x is not None and x % 1 > 0)
        if None not in numbers and 3 * fractions > len(numbers):
            return (
                f"column {review.columns.title(k)} is read as vertices, but holds fractions; "
                "name the columns of the pairs, or the format matrix"
            )
    return None


def _twins(review: Review) -> str | None:
    if set(review.sources) & set(review.targets) and not counts_up(review.sources):
        return None
    for pair, _ in find_twins(review.columns.names):
        if not any(map(is_fraction, review.layout.column(pair[0]))):
            return _rather(review, pair, "the header names another pair of columns")
    return None


def _row_numbers(review: Review) -> str | None:
    """No two rows start alike, which few graphs allow, and two columns of one kind follow."""
    pairs, (first, second) = review.pairs, review.columns.pair
    if pairs.distinct_sources < pairs.rows or pairs.rows < 2 or review.is_weight(review.further):
        return None
    third = review.layout.column(review.further)
    telling = counts_up(review.sources) or pairs.rows >= _FEW_ROWS
    if are_ids(review.targets) and are_ids(third):
        odd = (telling or pairs.named) and not (review.is_chain() and review.width < 5)
    else:
        words = all(third) and not any(map(NUMBER.match, review.targets + third))
        odd = telling and words and are_ids(review.sources)
    cause = f"column {review.columns.title(first)} never repeats, so it may only number the rows"
    return f"{_rather(review, (second, review.further), cause)}; {AS_LISTS}" if odd else None


def _constant(review: Review) -> str | None:
    """A star has such a column too. But it has each edge once, and its weights are no vertices."""
    pairs, (source, target) = review.pairs, review.columns.pair
    third = review.layout.column(review.further)
    if len(set(third)) < 2 or not all(third) or review.is_weight(review.further):
        return None
    ends = (source, pairs.distinct_sources, target), (target, pairs.distinct_targets, source)
    for k, count, other in ends:
        cells = review.layout.column(other)
        if count > 1 or are_ids(cells) != are_ids(third):
            continue
        tagged = are_ids(cells) and not are_ids(review.layout.column(k))
        repeats = len(set(cells)) < len(cells)
        chained = cells[1:] == third[:-1] and len(cells) > 2
        if tagged or repeats or chained or share_names(cells, third):
            cause = f"column {review.columns.title(k)} never varies"
            return _rather(review, (other, review.further), cause)
    return None


def _further_vertices(review: Review) -> str | None:
    extras = [
        (row, cell)
        for row in review.rows
        for k, cell in enumerate(before_remark(row)[review.further :], review.further)
        if cell and not review.is_weight(k)
    ]
    cells = [cell for _, cell in extras]
    names = review.columns.names
    unnamed = not names or is_default_header(names) or is_default_header(names[1:])
    ragged = unnamed and len({len(before_remark(row)) for row in review.rows} - {1}) > 1
    if review.pairs.named and not are_ids(review.targets):
        culprits = _stray_names(review, cells, ragged)
    else:
        culprits = set(cells if are_ids(cells) and _are_stray_ids(review, unnamed, ragged) else ())
    for row, cell in extras:
        if cell in culprits:
            return (
                f"line {row.lines_before + 1}: further fields such as {cell[:40]!r} are dropped, "
                f"but may be vertices; {AS_LISTS}; quote a name that holds a separator"
            )
    return None


def _stray_names(review: Review, cells: list[str], ragged: bool) -> set[str]:
    words = [cell for cell in cells if not is_value(cell)]
    known = set(words).intersection(review.pairs.labels) if words else set()
    if known and (ragged or 4 * sum(word in known for word in words) >= len(words)):
        return known
    # Neighbours that have no row of their own each appear once. Notes repeat, or have a column.
    unpadded = len({len(row.fields) for row in review.rows}) > 1
    lists = ragged and unpadded and review.pairs.distinct_sources == review.pairs.rows
    return set(words) if lists and len(set(words)) == len(words) else set()


def _are_stray_ids(review: Review, unnamed: bool, ragged: bool) -> bool:
    """Any whole number could be a weight, so it is the shape of the table that tells."""
    pairs = review.pairs
    optional_weight = review.layout.width == review.width == 3
    if ragged and (pairs.distinct_sources == pairs.rows or not optional_weight):
        return True
    if unnamed and review.width > max(pairs.rows, 4 if pairs.rows > 1 else 3):
        return True
    rows = [row.filled for row in review.rows]
    if pairs.named or any(len(set(row)) < len(row) for row in rows):
        return False
    if not unnamed:  # As under `v1,v2,v3`.
        return len({name.rstrip("0123456789") for name in review.columns.names[-3:]}) == 1
    if review.width > _MOST_NUMBERS or pairs.distinct_sources == 1:  # The second is a star.
        return review.width > _MOST_NUMBERS
    # In the triangles of a mesh, say, a further vertex is often paired with the others elsewhere.
    sides = {frozenset(row[:2]) for row in rows}
    closed = sum(any(frozenset((u, v)) in sides for u in row[:2] for v in row[2:]) for row in rows)
    known = np.isin([to_id(cell) or 0 for row in rows for cell in row[2:]], pairs.labels)
    return len(rows) > _FEW_ROWS and 3 * closed > len(rows) and 10 * known.sum() > 7 * len(known)


def _lists_in_a_field(review: Review) -> str | None:
    pairs = review.pairs
    packed = [cell for cell in review.targets if re.search(r"[\s,;|\[]", cell)]
    if not packed or pairs.distinct_sources < pairs.rows:
        return None
    heads = set(pairs.labels).difference(packed)
    for cell in packed:
        if unpacked(cell, heads):
            return f"{cell[:40]!r} is read as one vertex, but may list several; {AS_LISTS}"
    return None


def _disjoint(review: Review) -> str | None:
    """The two columns have no name in common, but other columns, or parts of the first, have."""
    if not review.pairs.named or set(review.sources) & set(review.targets):
        return None
    cells = [set(review.layout.column(k)) for k in range(min(review.width, _MOST_COLUMNS))]
    for i, j in combinations(range(len(cells)), 2):
        shared = [cell for cell in cells[i] & cells[j] if not is_value(cell)]
        if len(shared) > 1 and len(cells[i] | cells[j]) > 3:
            return _rather(review, (i, j), "they share no name, while others do")
    for separator in " ,;":
        rows = [split(cell.replace('"', ""), separator) for cell in review.sources]
        if all(len(row) > 1 for row in rows) and {r[0] for r in rows} & {r[1] for r in rows}:
            name = review.sources[0][:40]
            return f"{name!r} is read as one name, but may be a pair; use one separator throughout"
    return None


def _short_header(review: Review) -> str | None:
    """Above three columns of numbers, two names may leave out the first or the last."""
    header, first = review.layout.header, review.layout.rows[0]
    if not header or len(header.fields) == len(review.columns.names):
        return None
    quoted = next(review.table.lines(first))[1].startswith('"')  # As R writes its row names.
    index = review.layout.column(0)
    path = index[1:] == review.sources[:-1]
    if quoted or review.pairs.named or (counts_up(index) and not path):
        return None
    return _rather(review, (0, 1), "the header is one field short, perhaps at its end")


def _loops(review: Review) -> str | None:
    pairs = review.pairs
    loops = sum(u == v for u, v in zip(review.sources, review.targets, strict=True))
    if 5 * loops < 4 * len(review.sources) or 5 * pairs.loops < 4 * pairs.rows:
        return None
    return (
        f"{pairs.loops} of {pairs.rows} rows name one vertex twice, which is no edge; name the "
        "columns of the pairs"
    )


def _rather(review: Review, pair: tuple[int, int], cause: str) -> str:
    source, target = map(review.columns.title, review.columns.pair)
    return (
        f"columns {source} and {target} are read as the pairs, but {cause}; to read others, pass "
        f"{review.columns.option(*pair)}"
    )
