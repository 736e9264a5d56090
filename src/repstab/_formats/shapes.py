"""Weighs the readings of a table that names no format: pairs, a matrix, lists of neighbours."""

from itertools import islice

from .. import _core
from .adjacency_lists import are_adjacency_lists, may_be_adjacency_lists
from .matrix import guess_frame
from .request import Request
from .table import NUMBER, Table, is_default_header
from .text import first_rows


def table_format(data: bytes, request: Request, may_be_metis: bool) -> str:
    if request.columns:
        return "edgelist"
    table = Table(data)
    fitting = []
    if not request.threshold and are_adjacency_lists(table, request.header):
        fitting.append("adjlist")
    elif guess_frame(table, request.header):
        fitting.append("matrix")
    numbers = _numeric_rows(table) if may_be_metis and not request.threshold else []
    if not numbers:
        return fitting[0] if fitting else "edgelist"

    vertices = int(numbers[0][0])
    if vertices <= 2 * (data.count(b"\n") + 1) and _parses_as_metis(data):
        fitting += ["edgelist"] * all(len(row) == 2 for row in numbers)
        if fitting:
            other = "an edge list" if fitting[0] == "edgelist" else fitting[0]
            raise ValueError(
                f"this reads both as METIS and as {other}; "
                f"say which, as in format='metis' or --format {fitting[0]}"
            )
        return "metis"
    if fitting:
        return fitting[0]
    # An edge list has rows of one width. Its own parser reports a last row that is cut short.
    if len({len(row) for row in numbers[:-1]}) <= 1:
        return "edgelist"
    if may_be_adjacency_lists(table.sample) and vertices < len(numbers) - 1:
        raise ValueError(
            "the rows differ in length; if each is a vertex and its neighbours, pass "
            "format='adjlist' or --format adjlist, else name the format metis or edgelist"
        )
    return "metis"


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


def _parses_as_metis(data: bytes) -> bool:
    try:
        _core.parse_metis(data)
    except ValueError:
        return False
    return True
