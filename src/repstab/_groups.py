"""Turns a collection of groups into arrays of positions."""

import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ._edges import flat_ends, number_ends
from ._labels import by_value, in_fixed_order
from ._options import whole_number
from ._types import Array
from ._warn import warn


class Numbered(NamedTuple):
    """Group i is `members[offsets[i]:offsets[i + 1]]`. `ends` has two vertices for each edge."""

    offsets: Array
    members: Array
    ends: Array
    labels: Sequence[Any]


def number_groups(groups: Any, edges: Any, n: int | None, labels: Iterable[Any] | None) -> Numbered:
    ends = [] if edges is None else flat_ends(edges)
    listed = None if labels is None else tuple(by_value(in_fixed_order(labels)))
    sparse = sys.modules.get("scipy.sparse")
    if sparse is not None and sparse.issparse(groups):
        return _from_sparse(groups, ends, n, listed)
    rows = _rows(groups)
    if _is_incidence_matrix(rows) and n in (None, len(rows[0])):
        warn(
            "each group is read as a list of the vertices 0 and 1; if the rows are those of an "
            "incidence matrix, pass scipy.sparse.csr_array(matrix)"
        )
    offsets = np.cumsum([0, *map(len, rows)])
    try:
        # Together, since either may name a vertex that the other lacks.
        positions, names = number_ends(_flat([*rows, ends]), n, listed, "a group")
    except ValueError as error:
        if not str(error).startswith("a group"):
            raise
        raise _blame([*rows, ends], n, listed, error) from None
    except TypeError as error:
        if "unhashable" not in str(error):
            raise
        what = "a member of a group" + " or an end of an edge" * (len(ends) > 0)
        raise TypeError(f"{what} must be a vertex ({error})") from None
    return Numbered(offsets, positions[: offsets[-1]], positions[offsets[-1] :], names)


def _rows(groups: Any) -> list[Any]:
    if isinstance(groups, Mapping):
        raise TypeError("groups is a mapping; if its values are the groups, pass groups.values()")
    if hasattr(groups, "columns"):  # Of pandas, polars or Arrow.
        raise TypeError("groups is a DataFrame; pass lists, as in df.groupby(item)[bid].agg(list)")
    if isinstance(groups, str | bytes) or not isinstance(groups, Iterable):
        raise TypeError(f"groups must be a collection of groups, not {groups!r}")
    return [_row(number, group) for number, group in enumerate(in_fixed_order(groups))]


def _row(number: int, group: Any) -> Any:
    if isinstance(group, str | bytes) or not isinstance(group, Iterable):
        raise ValueError(f"group {number} must be a collection of vertices, not {group!r}")
    if hasattr(group, "recordmask"):  # A masked array.
        group = np.ma.asarray(group).compressed()
    if isinstance(group, np.ndarray) and group.ndim == 1 and group.dtype.kind in "iuf":
        return group
    return group.tolist() if hasattr(group, "tolist") else list(in_fixed_order(group))


def _is_incidence_matrix(rows: list[Any]) -> bool:
    """As groups, these would name the vertices 0 and 1 again and again."""
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 3:
        return False
    return all(isinstance(x, int | float | np.generic) and x in (0, 1) for x in chain(*rows))


def _flat(rows: list[Any]) -> Any:
    rows = [row for row in rows if len(row)]
    lists = [row for row in rows if not isinstance(row, np.ndarray)]
    if len(lists) < len(rows) and all(type(v) is int for row in lists for v in row):
        joined = np.concatenate(rows)
        if joined.dtype.kind in "iu":  # A mix of types gives floats, which may round large ids.
            return joined
    return list(chain.from_iterable(r.tolist() if isinstance(r, np.ndarray) else r for r in rows))


def _blame(
    rows: list[Any], n: int | None, labels: Sequence[Any] | None, error: ValueError
) -> ValueError:
    """The error of the first row that has one, found by bisection. The last row has the edges."""
    sound, faulty = 0, len(rows)  # Lengths of prefixes.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        while faulty - sound > 1:
            middle = (sound + faulty) // 2
            try:
                number_ends(_flat(rows[:middle]), n, labels, "a group")
                sound = middle
            except ValueError as found:
                if str(found).startswith("a group"):
                    faulty, error = middle, found
                else:
                    sound = middle
    owner = "an edge" if sound == len(rows) - 1 else f"group {sound}"
    return ValueError(str(error).replace("a group", owner, 1))


def _from_sparse(matrix: Any, ends: Any, n: int | None, labels: Sequence[Any] | None) -> Numbered:
    if matrix.ndim != 2:
        raise ValueError("a matrix of groups must have two dimensions")
    rows, width = matrix.tocsr(copy=True), matrix.shape[1]
    rows.check_format()
    rows.sum_duplicates()
    rows.eliminate_zeros()
    for place in np.flatnonzero(rows.data != 1)[:1]:
        raise ValueError(
            f"group {np.searchsorted(rows.indptr, place, 'right') - 1} has the entry "
            f"{rows.data[place]} for vertex {rows.indices[place]}; entries must be 0 or 1, so if "
            "any other value means membership, pass matrix != 0"
        )
    for count in (n, None if labels is None else len(labels)):
        if count is not None and whole_number("n", count, 0, sys.maxsize) != width:
            raise ValueError(f"the matrix has {width} columns for {count} vertices")
    return Numbered(rows.indptr, rows.indices, *number_ends(ends, width, labels, "an edge"))
