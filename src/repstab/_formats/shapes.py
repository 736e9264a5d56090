"""Weighs the readings of a table that names no format: pairs, a matrix, lists of neighbours."""

from itertools import islice

from .. import _core
from .adjacency_lists import are_adjacency_lists, may_be_adjacency_lists
from .advice import AS_GROUPS, AS_LISTS, FORCE
from .matrix_frames import guess_frame, is_nearly_matrix
from .orlib import refuse_orlib
from .request import Request
from .table import NUMBER, Table, is_default_header
from .text import first_rows
from .triangles import is_triangle
from .weighted_matrix import refuse_weights_row


def table_format(data: bytes, request: Request, may_be_metis: bool) -> str:
    """Shapes that amount to a signature go first, and a list of pairs last."""
    if request.format not in (None, "matrix") or request.columns:
        return request.format or "edgelist"
    table = Table(data)
    if is_triangle(table, request):
        return "triangle"
    refuse_weights_row(table, request.header)
    format = request.format
    if not format and not request.threshold and are_adjacency_lists(table, request.header):
        format = "adjlist"
    elif not format and guess_frame(table, request.header):
        format = "matrix"
    numbers = _numeric_rows(table) if may_be_metis and not request.threshold else []
    # An edge list has rows of one width. Its own parser reports a last row that is cut short.
    ragged = len({len(row) for row in numbers[:-1]}) > 1
    if numbers and (ragged or int(numbers[0][0]) <= 2 * (data.count(b"\n") + 1)):
        flaw = _flaw_as_metis(data)
        format = format or ("edgelist" if all(len(row) == 2 for row in numbers) else None)
        if flaw is None and format:
            other = "an edge list" if format == "edgelist" else format
            raise ValueError(
                f"this reads both as METIS and as {other}; say which with format= "
                f"(--format metis, --format {format})"
            )
        if flaw is None:
            return "metis"
        if ragged and not format and not is_nearly_matrix(table):
            refuse_orlib(data)
            lists = [AS_LISTS] * may_be_adjacency_lists(table.sample)
            cause = (
                f"the format is unknown: the rows differ in length, and it is not METIS ({flaw})"
            )
            raise ValueError("; ".join([cause, *lists, AS_GROUPS, FORCE]))
    return format or ("matrix" if is_nearly_matrix(table) else "edgelist")


def _numeric_rows(table: Table) -> list[list[str]]:
    """The sample, if it is all numbers from a row on that could be the header of METIS."""
    if table.separator not in " \t":
        return []
    rows = [line.split() for _, line in islice(first_rows(table.data), len(table.sample))]
    while rows and not (rows[0] and rows[0][0].isdigit()):  # A title.
        del rows[0]
    if not rows or not 2 <= len(rows[0]) <= 4 or len(rows[0][0]) > 18:
        return []
    if is_default_header(rows[0]) and len({len(row) for row in rows[1:]}) == 1:
        return []
    numeric = "".join(rows[0]).isdecimal() and all(NUMBER.match(f) for row in rows for f in row)
    return rows if numeric else []


def _flaw_as_metis(data: bytes) -> str | None:
    try:
        _core.parse_metis(data)
    except ValueError as error:
        return str(error)
    return None
