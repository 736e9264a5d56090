"""The check that every reading passes, whether it was guessed or the caller named it.

Each sign here says that the graph may not be the one that the file means. A reader does not judge
these itself; it only hands over what it saw, in the fields of its `Reading`.
"""

import numpy as np

from .request import Reading, Request
from .table import MISSING, to_number

_MOSTLY_LOOPS = 0.8  # Rows that name one vertex twice declare it, but seldom so many do.


def check(reading: Reading, request: Request) -> list[str]:
    signs = _constant_column, _loops, _skipped_numbers, _missing_id
    doubts = [sign(reading) for sign in signs]
    # With a threshold the values are measurements, which a vertex also has with itself.
    if request.weighted and not request.threshold:
        doubts.append(_diagonal(reading))
    return list(filter(None, doubts))


def _constant_column(reading: Reading) -> str | None:
    """Only a star has one. Its hub is named like its leaves, and it lists each of them once."""
    ends = reading.ends
    if ends is None or ends.rows < 3 or min(ends.distinct) > 1:
        return None
    if ends.alike and max(ends.distinct) == ends.rows:
        return None
    title = ends.titles[ends.distinct.index(1)]
    return f"column {title} is read as vertices, but never varies; {ends.advice}"


def _loops(reading: Reading) -> str | None:
    ends = reading.ends
    if ends is None or not ends.loops or ends.loops < _MOSTLY_LOOPS * ends.rows:
        return None
    cause = f"{ends.loops} of {ends.rows} rows name one vertex twice, which is no edge"
    return f"{cause}; {ends.advice}"


def _skipped_numbers(reading: Reading) -> str | None:
    """A line that is mostly numbers is no title, unless they count what was read."""
    if not reading.skipped:  # Counting the edges of large groups takes time.
        return None
    counts = {None, reading.graph.n, reading.graph.m, reading.ends and reading.ends.rows}
    for row in reading.skipped:
        numbers = [to_number(field) for field in row.fields if field]
        if 2 * numbers.count(None) < len(numbers) and not counts.issuperset(numbers):
            return (
                f"line {row.lines_before + 1} is skipped, but holds numbers, which may be counts "
                "or weights; if it is only a remark, start it with #"
            )
    return None


def _missing_id(reading: Reading) -> str | None:
    labels = reading.graph.labels
    named = labels if labels and isinstance(labels[0], str) else ()
    for role, names in ("vertex", named), ("item", reading.items):
        for name in sorted(MISSING.intersection(names)):
            return (
                f"{name!r} is read as one {role}, but may stand for a missing id; if so, write "
                "the true ids, and nothing where there is none"
            )
    return None


def _diagonal(reading: Reading) -> str | None:
    """Loops are ignored, but values of their own on most vertices are no mere loops."""
    values = np.asarray(reading.diagonal)
    values = values[(values != 0) & (values == values)]
    if 2 * len(values) <= reading.graph.n or (values == values[0]).all():
        return None
    examples = " and ".join(f"{x:g}" for x in (values[0], values[values != values[0]][0]))
    return (
        f"the diagonal is ignored, but holds values such as {examples}; if they are vertex "
        "weights (negated, in a QUBO), give those as weights= (--weights), and if they mean "
        "nothing, pass above=0 and absolute=True (--above 0 --absolute)"
    )
