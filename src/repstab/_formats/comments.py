"""The lines of a table that start with `#` or `%`: some are rows, and some are a header."""

import re

from .._convert.headers import names_a_pair
from .table import NUMBER, Row, Table, split
from .text import line_at

_ERROR_CELL = rb"#(N/A|[A-Z/0]+[!?])[\s,;]"


def doubt_comments(table: Table) -> list[str]:
    """Finds a skipped line that may be a row: a hashtag, or an error left by a spreadsheet."""
    data = table.data
    if b"#" not in data and b"%" not in data:
        return []
    row = _ERROR_CELL
    if table.separator != " ":
        row += rb"|[#%][^\s#%][^\n]*" + re.escape(table.separator.encode())
    header = commented_header(table)
    for found in filter(None, [re.match(rb"(%b)" % row, data), re.search(rb"\n(%b)" % row, data)]):
        number = line_at(data, found.start(1))
        if header is None or header.lines_before + 1 != number or not _is_header(header, table):
            hint = "if it is a row, put its first field in quotes"
            return [f"line {number} is skipped as a comment; {hint}"]
    if len(re.findall(rb"\n# \S+\r?\n[^#]", data[:4096])) > 1 and re.match(rb"# \S+\r?\n", data):
        return ["the lines that start with # are skipped; in LGL, which is not read, they are data"]
    return []


def commented_header(table: Table) -> Row | None:
    """The comment right above the first row, if it has a field for each of that row's."""
    if not table.sample or not (count := table.sample[0].lines_before):
        return None
    found = re.match(rb"(?:[^\n]*\n){%d}([^\n]*)" % (count - 1), table.data[: 1 << 16])
    line = found[1].decode(errors="replace") if found else ""
    if not line.startswith(("#", "%")) or re.match(_ERROR_CELL.decode(), line):
        return None
    fields = split(line[1:].lstrip(" "), table.separator)
    return Row(count - 1, fields) if len(fields) == len(table.sample[0].fields) else None


def _is_header(row: Row, table: Table) -> bool:
    above = zip(row.fields, table.sample[0].fields, strict=True)
    words = not any(map(NUMBER.match, row.fields))
    return names_a_pair(row.fields) or (words and any(NUMBER.match(f) for _, f in above))
