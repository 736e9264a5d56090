"""Signs that a row of a table was taken for an edge and is none, or the other way round."""

from .. import _core
from .columns import RELATEDNESS
from .names import doubt_names
from .review import FORCE, Review, before_remark, is_value
from .table import NUMBER, is_default_header

SAY_HEADER = "say which with header=True or False (--header, --no-header)"
_ZERO_IS_NONE = (*RELATEDNESS, "freq", "count")  # Columns in which 0 says that there is no tie.
_CHOOSE = "to choose by value, pass above= or below= (--above, --below)"


def doubt_rows(review: Review) -> list[str]:
    checks = _overlong_row, _numbered_header, _title, _odd_name, _values
    return list(filter(None, (check(review) for check in checks)))


def _overlong_row(review: Review) -> str | None:
    """A separator inside a name shifts the rest of its row."""
    size = len(review.columns.names)
    some_fit = any(len(row.fields) == size for row in review.rows)
    for row in review.rows if size else ():
        fields = before_remark(row)
        if len(fields) <= size:
            continue
        if review.layout.separator != " ":
            shifted = some_fit
        elif size > review.further:  # The last column may be a note of several words.
            shifted = is_value(fields[-1]) and not all(map(is_value, fields[review.further :]))
        else:
            shifted = review.pairs.named and not all(map(is_value, fields[size:]))
        if shifted:
            return (
                f"line {row.lines_before + 1} has more fields than the header; if a name holds a "
                "separator, put it in quotes"
            )
    return None


def _numbered_header(review: Review) -> str | None:
    """The `0,1` that pandas writes above columns without names is also an edge."""
    first, pairs = review.layout.rows[0], review.pairs
    if review.request.header is not None or review.layout.header or pairs.rows < 2:
        return None
    if not is_default_header(first.fields):
        return None
    delimited = review.table.separator != " "
    if len(first.fields) == 2:
        odd = delimited and not pairs.first_row_recurs and pairs.native.n < 2 * pairs.rows
    else:
        whole = any(cell.isdecimal() for cell in review.layout.column(2)[1:])
        odd = not whole or (delimited and not review.is_chain())
    line = first.lines_before + 1
    return f"line {line} is read as an edge, but may be a header; {SAY_HEADER}" if odd else None


def _title(review: Review) -> str | None:
    start = review.layout.rows[0].lines_before
    above = [row for row in review.table.sample if row.lines_before < start]
    if review.layout.header or not above or not review.pairs.named:
        return None
    fields = above[-1].filled
    prose = len(fields) > 2 if review.layout.separator == " " else len(fields) == 1
    if prose and not NUMBER.match(fields[-1]):
        return None
    return (
        f"line {above[-1].lines_before + 1} is skipped as a title, but may name vertices; if so, "
        "give it the fields of the other rows, and if not, start it with #"
    )


def _odd_name(review: Review) -> str | None:
    if not review.pairs.named:
        return None
    names = review.columns.names
    titles = [names[k] for k in review.columns.pair if k < len(names)]
    if review.request.format is None and (doubt := doubt_names(review.pairs.labels)):
        return f"{doubt}, or, {FORCE}"
    if len(titles) == 2 and all(len(name) > 1 and name in review.pairs.labels for name in titles):
        return f"{titles[0]!r} and {titles[1]!r} are also vertices; is the header repeated?"
    return None


def _values(review: Review) -> str | None:
    """Whether the values say that some rows are no edges."""
    k, names, pairs = review.columns.value, review.columns.names, review.pairs
    if k is not None:
        column = f"column {review.columns.title(k)}"
        if review.request.threshold:
            missing = f"{pairs.missing} of the pairs have no value in {column}, and are no edges"
            return missing if pairs.missing else None
        values = (_core.to_value(cell) for cell in review.layout.column(k))
        telling = review.request.columns or (k < len(names) and names[k].lower() in _ZERO_IS_NONE)
        if (pairs.zeros and pairs.only_flags) or (
            telling and any(x is not None and x <= 0 for x in values)
        ):
            doubt = f"every row is read as an edge, even where {column} is 0 or less"
            return f"{doubt}; {_CHOOSE}; {review.confirm}"
    elif review.request.columns:
        return None
    n = pairs.native.n
    if pairs.native.m < n * (n - 1) // 2 or max(n, pairs.rows) <= 3:
        return None
    numbers = {
        tuple(cell for cell in row.fields[review.further :] if any(map(str.isdigit, cell)))
        for row in review.rows
    }
    doubt = f"every pair is listed, so the graph is complete; {_CHOOSE}; {review.confirm}"
    return doubt if len(numbers) > 1 else None
