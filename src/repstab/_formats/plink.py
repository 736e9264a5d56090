"""The tables of PLINK and KING, in which an id alone need not tell who or what is meant.

A person's id is unique only within the family, and a person may have several samples. Variants
without an id all have the id `.`, and differ in their position.
"""

from collections.abc import Callable
from typing import NamedTuple

from .columns import Columns
from .layout import Layout
from .pairs import Pairs
from .table import Table, as_csv

_Namer = Callable[[list[str]], str]  # From the fields of a row to the name of one of its ends.


class Renamed(NamedTuple):
    rows: bytes  # The pairs, and their values if they have any.
    details: str


def with_full_names(table: Table, layout: Layout, columns: Columns, pairs: Pairs) -> Renamed | None:
    """The table with names that tell its vertices apart, if its ids do not."""
    place = {name.upper().lstrip("#"): k for k, name in enumerate(columns.names)}
    titles = {columns.name(k).upper().lstrip("#") for k in columns.pair}
    try:
        if layout.rows and titles in ({"IID1", "IID2"}, {"ID1", "ID2"}):
            return _people(table, layout, columns, place)
        if titles in ({"SNP_A", "SNP_B"}, {"ID_A", "ID_B"}) and pairs.named and "." in pairs.labels:
            return _variants(table, layout, columns, place)
    except IndexError:
        raise ValueError("a row has fewer fields than the header; is it truncated?") from None
    return None


def _people(
    table: Table, layout: Layout, columns: Columns, place: dict[str, int]
) -> Renamed | None:
    sides = [columns.name(k)[-1] for k in columns.pair]
    parts = {"IID": list(columns.pair)}
    for part in "FID", "SID":
        found = [
            place[t] for side in sides if (t := part if part in place else part + side) in place
        ]
        if len(found) == 2 and _varies_for_one_id(table, layout, columns.pair, found):
            parts[part] = found
    order = [part for part in ("FID", "IID", "SID") if part in parts]
    if len(order) == 1:
        return None

    def namer(end: int) -> _Namer:
        return lambda row: ":".join(row[parts[part][end]] for part in order)

    rows = _restated(table, layout, columns, namer(0), namer(1))
    return Renamed(rows, f"ids recur, so each is {':'.join(order)}")


def _varies_for_one_id(
    table: Table, layout: Layout, ids: tuple[int, int], others: list[int]
) -> bool:
    seen: dict[str, str] = {}
    ends = list(zip(ids, others, strict=True))
    rows = (row.fields for row in table.rows(layout.rows[0]))
    return any(seen.setdefault(row[i], row[k]) != row[k] for row in rows for i, k in ends)


def _variants(
    table: Table, layout: Layout, columns: Columns, place: dict[str, int]
) -> Renamed | None:
    stems = ("CHR_", "BP_") if "BP_A" in place else ("CHROM_", "POS_")
    if not all(stem + side in place for stem in stems for side in "AB"):
        return None

    def namer(k: int) -> _Namer:
        chromosome, position = (place[stem + columns.name(k)[-1].upper()] for stem in stems)
        return lambda row: f"{row[chromosome]}:{row[position]}" if row[k] == "." else row[k]

    rows = _restated(table, layout, columns, *map(namer, columns.pair))
    return Renamed(rows, "a variant without an id is named CHROMOSOME:POSITION")


def _restated(table: Table, layout: Layout, columns: Columns, *ends: _Namer) -> bytes:
    values = [] if columns.value is None else [columns.value]
    return as_csv(
        [end(row) for end in ends] + [row[k] for k in values]
        for _, row in table.rows(layout.rows[0])
    )
