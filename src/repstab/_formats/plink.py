"""In the tables of PLINK and KING, a person's id need be unique only within the family."""

from .columns import Columns
from .layout import Layout
from .table import Table, as_csv


def with_families(table: Table, layout: Layout, columns: Columns) -> bytes | None:
    """The pairs and values with `family:id` as names, if some id occurs in two families."""
    names = [name.upper().lstrip("#") for name in columns.names]
    if not layout.rows or max(columns.pair) >= len(names):
        return None
    if {names[k] for k in columns.pair} not in ({"IID1", "IID2"}, {"ID1", "ID2"}):
        return None
    titles = ["FID" if "FID" in names else f"FID{names[k][-1]}" for k in columns.pair]
    if not set(titles) <= set(names):
        return None
    people = list(zip(map(names.index, titles), columns.pair, strict=True))
    values = [] if columns.value is None else [columns.value]
    families: dict[str, str] = {}
    try:
        for _, fields in table.rows(layout.rows[0]):
            if any(families.setdefault(fields[i], fields[f]) != fields[f] for f, i in people):
                return as_csv(
                    [f"{row[f]}:{row[i]}" for f, i in people] + [row[k] for k in values]
                    for _, row in table.rows(layout.rows[0])
                )
    except IndexError:
        raise ValueError("a row has fewer fields than the header; is it truncated?") from None
    return None
