"""Turns printed tuples, lists and arrays, such as `[(0, 1), (1, 2)]`, into plain rows."""

import re
from typing import Any

from .. import _core
from .table import as_csv, to_number
from .text import all_rows, first_rows

_TOKEN = re.compile(r"""'[^'\n]*'|"[^"\n]*"|\{'[^{}\n]*\}|\{\}|[][(){}]|[^][(){}\s,;]+""")
_WRAPPER = re.compile(r"np\.\w{1,20}\(([^()\n]{1,200})\)")  # As in np.int64(3).
_TUPLE_ENDS = re.compile(rb'(?m)^(\([^()"\n]*,[^()"\n]*\))([ \t,;])(\([^()"\n]*,[^()"\n]*\))')
_DEEPEST = 4


def as_rows(data: bytes) -> bytes:
    """The text itself, unless all of it is in brackets."""
    _, first = next(first_rows(data), (0, ""))
    if not first.lstrip().startswith(("(", "[", "{")):
        return data
    if re.match(r"\s*\[,1\]", first):
        return _from_r(data)
    if _TUPLE_ENDS.match(first.encode()) and first.count("(") == 2:  # The nodes of a grid.
        return _TUPLE_ENDS.sub(rb'"\1"\2"\3"', data)
    _core.require_memory(60.0 * len(data), "reading a printed list this large")
    lines = [line for _, line in all_rows(data)]
    rows = _groups(_WRAPPER.sub(r"\1", "\n".join(lines)))
    if len(rows) == 1 and rows[0] and all(isinstance(item, list) for item in rows[0]):
        rows = rows[0]
    elif len(rows) != len(lines) > 1:
        return data  # Brackets that do not go with the lines may be parts of names.
    if not rows or not all(isinstance(row, list) and len(row) > 1 for row in rows):
        return data
    if any("..." in row for row in rows):
        return data
    return as_csv([_name(item) for item in row] for row in rows)


def _from_r(data: bytes) -> bytes:
    """R prints `[,j]` above the columns and `[i,]` before the rows, and a wide matrix in blocks."""
    _core.require_memory(60.0 * len(data), "reading a printed matrix this large")
    rows: dict[str, list[str]] = {}
    for _, line in all_rows(data):
        head, *cells = line.split()
        if not head.startswith("[,"):
            rows.setdefault(head.strip("[,]"), []).extend(cell.strip('"') for cell in cells)
    if all(len(cells) == len(rows) for cells in rows.values()):
        return as_csv([["", *rows], *([head, *cells] for head, cells in rows.items())])
    return as_csv(rows.values())


def _groups(text: str) -> list[Any]:
    """The items, nested as their brackets are; none if these do not match."""
    stack: list[list[Any]] = [[]]
    for token in _TOKEN.findall(text):
        if token in ("(", "[", "{"):
            stack.append([])
        elif token in (")", "]", "}") and len(stack) > 1:
            closed = stack.pop()
            stack[-1].append(closed)
        elif token in (")", "]", "}") or token.endswith(":") or len(stack) > _DEEPEST:
            return []
        else:
            stack[-1].append(token)
    return stack[0] if len(stack) == 1 else []


def _name(item: Any) -> Any:
    if isinstance(item, list):
        return f"({', '.join(str(_name(part)) for part in item)})"
    if len(item) > 1 and item[0] == item[-1] in "'\"":
        return item[1:-1]
    number = to_number(item)
    return number if str(number) == item else item
