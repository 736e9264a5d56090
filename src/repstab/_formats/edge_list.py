"""Edge lists: one pair per row, of two numbers or names."""

import re

from .._graph import assemble
from .adjacency_lists import is_from_networkx, may_be_adjacency_lists
from .advice import AS_LISTS, FORCE, NAME_PAIR, SAY_HEADER
from .columns import Columns, choose_columns
from .comments import doubt_comments
from .counts import apply_counts, check_no_counts_row, is_bipartite
from .layout import Layout, find_layout, has_word_above_numbers, sounds_like_header
from .pair_doubts import Review
from .pairs import Pairs, parse_pairs
from .plink import with_full_names
from .request import Ends, Reading, Request
from .table import NUMBER, Table, are_ids, as_csv, to_id

# A bracket that opens a name and is not closed in it, or the reverse; or NetworkX's attributes.
_STRAY_BRACKET = re.compile(r"\{[}'].*|\([^)]*|\[[^]]*|\{[^}]*|([^(]*\)|[^[]*\]|[^{]*\})[,;]?")
_ONE_ATTRIBUTE = re.compile(rb"(?m)\{'\w+': (?:np\.\w+\()?([^\s,(){}']+)\)?\}[ \r]*$")
_VALUE_NAMES = ("weight", "value", "score", "distance", "count", "cost")


def read_edge_list(data: bytes, request: Request) -> Reading:
    if request.threshold and b"{'" in data[:4096]:  # NetworkX's {'weight': 3}.
        data = _ONE_ATTRIBUTE.sub(rb"\1", data)
    table = Table(data)
    if request.format is None and not request.columns and _is_transposed(table):
        return _read_transposed(table, request)
    bipartite = is_bipartite(data)
    try:
        layout, columns, pairs, doubts = _settle(table, request, bipartite)
    except ValueError as error:
        wide = any(len(row.filled) > 2 for row in table.sample)
        if "two vertices" in str(error) and wide and may_be_adjacency_lists(table.sample):
            raise ValueError(f"{error}; {AS_LISTS}") from None
        raise
    details = _describe(table, layout, columns, request)
    if renamed := with_full_names(table, layout, columns, pairs):
        valued = columns.value is not None and (
            request.threshold or len(request.columns or ()) != 2
        )
        settled = request._replace(header=False, columns=(0, 1, 2) if valued else (0, 1))
        reading = read_edge_list(renamed.rows, settled)
        return reading._replace(details=f"{details}; {renamed.details}")

    if request.format is None and not bipartite:
        _check_not_another_format(data, pairs)
        if not request.columns and not columns.certain:
            _check_brackets(layout, columns)
    doubts += (lost_rows := doubt_comments(table))
    if request.header is None and layout.rows and not (layout.header or bipartite or lost_rows):
        check_no_counts_row(layout, pairs, request)
    reading = Reading(assemble(pairs.native, pairs.graph_labels()), details, doubts)
    if layout.rows:
        reading = reading._replace(
            doubts=doubts + Review(table, layout, columns, pairs, request).doubts(),
            skipped=layout.titles(table),
            diagonal=pairs.diagonal,
            ends=_ends(layout, columns, pairs),
        )
    return apply_counts(reading, table, layout, pairs)


def _ends(layout: Layout, columns: Columns, pairs: Pairs) -> Ends:
    alike = not pairs.named or len({are_ids(layout.column(k)) for k in columns.pair}) == 1
    titles = tuple(map(columns.title, columns.pair))
    distinct = pairs.distinct_sources, pairs.distinct_targets
    advice = f"{NAME_PAIR}: {columns.listing(layout)}"
    return Ends(titles, pairs.rows, pairs.loops, distinct, alike, advice)


def _settle(
    table: Table, request: Request, bipartite: bool
) -> tuple[Layout, Columns, Pairs, list[str]]:
    """Parses the table, and again while the whole of it shows that its first row was mistaken."""
    layout = find_layout(table, request)
    doubts: list[str] = []
    while True:
        columns = choose_columns(layout, request)
        pairs = parse_pairs(table.data, layout, columns, request.threshold, bipartite)
        if layout.header and layout.presumed and _is_an_edge(layout.header.fields, columns, pairs):
            if has_word_above_numbers(layout.header.fields, layout.rows):
                line = layout.header.lines_before + 1
                doubts.append(f"line {line} is read as an edge, but may be a header; {SAY_HEADER}")
            layout = Layout(layout.separator, [layout.header, *layout.rows])
            continue
        if layout.settled or pairs.first_row_recurs or len(layout.rows) < 2:
            return layout, columns, pairs, doubts
        first, *below = layout.rows
        other_shape = {len(first.fields)}.isdisjoint(len(row.fields) for row in below)
        is_header = sounds_like_header(first.fields, below)
        if not is_header and not (other_shape and len(below) > 1):
            return layout, columns, pairs, [*doubts, _doubt_first_row(layout, pairs)]
        short = is_header and len(first.fields) + 1 == len(below[0].fields)
        header = first if short or not other_shape else None
        layout = Layout(layout.separator, below, header is not None, header)


def _is_an_edge(header: list[str], columns: Columns, pairs: Pairs) -> bool:
    if not pairs.named or any(name.lower() in _VALUE_NAMES for name in header[2:]):
        return False
    return any(columns.names[k] in pairs.labels for k in columns.pair if k < len(columns.names))


def _doubt_first_row(layout: Layout, pairs: Pairs) -> str:
    """Refuses the file if a header is as likely as an edge: in a table whose other names recur."""
    first = layout.rows[0]
    doubt = (
        f"line {first.lines_before + 1}: {first.fields[0]!r} and {first.fields[1]!r} appear in no "
        f"other row, so this may be a header or an edge; {SAY_HEADER}"
    )
    if layout.separator != " " and pairs.native.n < 2 * pairs.rows:
        raise ValueError(doubt)
    return f"{doubt}. It is read as an edge"


def _describe(table: Table, layout: Layout, columns: Columns, request: Request) -> str:
    source, target = map(columns.title, columns.pair)
    details = f"pairs in columns {source} and {target}"
    start = layout.rows[0].lines_before if layout.rows else 0
    if table.sample and start > table.sample[0].lines_before:
        details += f", from line {start + 1}"
    elif layout.header is None:
        details += ", no header"
    if request.threshold and columns.value is not None:
        details += "; " + request.threshold.describe(f"column {columns.title(columns.value)}")
    return details


def _is_transposed(table: Table) -> bool:
    """Whether there are just two long rows of vertices, as in a 2 x m array."""
    if not table.sample or len(table.sample) > 2 or len(table.sample[0].fields) < 4:
        return False
    rows = [row.fields for row, _ in zip(table.rows(table.sample[0]), range(3), strict=False)]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        return False
    one, other = rows
    cells = one + other
    alike = all(to_id(cell) is not None for cell in cells) or not any(map(NUMBER.match, cells))
    recurring = set(one[2:]) & set(other) or set(other[2:]) & set(one)
    return alike and all(cells) and bool(recurring) and all(map(str.__ne__, one, other))


def _read_transposed(table: Table, request: Request) -> Reading:
    one, other = (row.fields for row in table.rows(table.sample[0]))
    settled = request._replace(format="edgelist", header=False)
    reading = read_edge_list(as_csv(zip(one, other, strict=True)), settled)
    doubt = (
        f"the two rows are read as the ends of {len(one)} edges; if each row is one edge, pass "
        "columns=(0, 1) (--columns 0,1)"
    )
    return reading._replace(details="a pair in each column", doubts=[doubt, *reading.doubts])


def _check_brackets(layout: Layout, columns: Columns) -> None:
    for row in layout.rows:
        for name in filter(_STRAY_BRACKET.fullmatch, row.fields[columns.pair[0] :][:2]):
            raise ValueError(
                f"line {row.lines_before + 1}: the name {name[:40]!r} has stray brackets; write "
                f"two plain fields in each row, or, {FORCE}"
            )


def _check_not_another_format(data: bytes, pairs: Pairs) -> None:
    if not pairs.rows:
        raise ValueError("there is no edge; for an empty graph, name the format edgelist")
    if is_from_networkx(data):
        raise ValueError(
            "this opens like adjacency lists from NetworkX, but a vertex has no row or several; "
            "the multiline form is not read, and names must not hold the separator"
        )
    if 0 < pairs.named_rows <= 2 and pairs.rows > 3 * pairs.named_rows:
        raise ValueError(
            f"line {pairs.first_named_line} has a name where the other rows have numbers; "
            f"remove it if it is a note or a total, or, {FORCE}"
        )
    last = data[-1000:].rstrip().rpartition(b"\n")[2]
    total = re.match(rb'(?i)"?((?:grand )?total|sum)\b', last)
    if total and pairs.rows > 1 and data.count(total[1]) == 1:
        raise ValueError(f"the last row looks like a total; remove it, or, {FORCE}")
