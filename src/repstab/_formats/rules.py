"""The files of `--limits` and `--exactly-one`, which name vertices of a graph."""

import json
import re
from collections.abc import Callable
from typing import Any, TypeVar

from .._graph import Graph
from .._printable import printable
from .names import Names
from .source import name_of, read_bytes
from .table import to_number
from .text import as_utf8, numbered_lines

T = TypeVar("T")

# A name in JSON's quotes, if there is one, and the rest of the field.
_FIELD = re.compile(r'(?=[^\s,;])("(?:[^"\\]|\\.)*")?([^\s,;]*)')
_Fields = list[tuple[str, str]]


def read_limits(source: Any, graph: Graph, encoding: str | None) -> list[tuple[Any, float]]:
    """Each line is a capacity, and then vertices, each with `:size` unless that is 1."""
    return _read(source, graph, encoding, _limit)


def read_groups(source: Any, graph: Graph, encoding: str | None) -> list[list[Any]]:
    """Each line lists the vertices of a group, perhaps after its own name and a colon."""
    return _read(source, graph, encoding, _group)


def _read(
    source: Any, graph: Graph, encoding: str | None, parse: Callable[[_Fields, Names, str], T]
) -> list[T]:
    names = Names(graph)
    try:
        lines = numbered_lines(as_utf8(read_bytes(source), encoding))
        rows = [(number, fields) for number, line in lines if (fields := _FIELD.findall(line))]
        if not rows:
            raise ValueError("the file is empty")
        return [parse(fields, names, f"line {number}") for number, fields in rows]
    except ValueError as error:
        raise ValueError(printable(f"{name_of(source)}: {error}")) from None


def _limit(fields: _Fields, names: Names, line: str) -> tuple[dict[Any, float], float]:
    capacity = _amount("".join(fields[0]), f"{line}: expected a capacity")
    if len(fields) == 1:
        raise ValueError(f"{line}: expected vertices after the capacity")
    sizes: dict[Any, float] = {}
    for quoted, rest in fields[1:]:
        name, colon, size = rest.rpartition(":")
        if quoted and not name and (colon or not rest):
            name = json.loads(quoted)
        elif not colon or (name not in names and rest in names):
            name, colon = quoted + rest, ""
        label = names.label(name, line)
        if label in sizes:
            raise ValueError(f"{line} names {name!r} twice")
        sizes[label] = _amount(size, f"{line}: expected a size for {name!r}") if colon else 1
    # With a decimal comma, `7:2,5` would pass for a size of 2 and the vertex 5.
    if len({":" in rest for _, rest in fields[1:]}) > 1 and isinstance(label, int):
        raise ValueError(f"{line} gives sizes to only some vertices, or has a decimal comma")
    return sizes, capacity


def _amount(field: str, complaint: str) -> float:
    number = to_number(field)
    if number is None or not 0 <= number < 1e308:
        raise ValueError(f"{complaint} of 0 or more, found {field[:40]!r}")
    return number


def _group(fields: _Fields, names: Names, line: str) -> list[Any]:
    members = [json.loads(quoted) + rest if quoted else rest for quoted, rest in fields]
    titles = (k + 1 for k, name in enumerate(members) if name.endswith(":") and name not in names)
    return [names.label(name, line) for name in members[next(titles, 0) :]]
