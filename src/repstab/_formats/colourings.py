"""Writes and reads colourings: as JSON, or as a title and then one class on each line."""

import json
import os
import re
from typing import Any, NamedTuple

from .._colour import Colouring
from .._graph import Graph
from .._printable import printable
from .names import Names, UnknownVertex
from .solutions import fields_of, inert, stats_record
from .source import name_of, read_bytes
from .text import as_utf8, decoded

PROBLEMS = ("colouring", "clique cover")  # The second is a colouring of the complement.
_SIGNATURE = re.compile(rb'\W*(?:problem\W+)?(?:colouring|clique cover)(?:"|\s*$)', re.MULTILINE)


class Classes(NamedTuple):
    """A partition, and what its file says about it."""

    classes: list[list[Any]]
    complement: bool = False
    value: Any = None


def written(result: Colouring, complement: bool, form: str) -> str:
    if form == "json":
        fields = ("value", "bound", "gap", "is_optimal", "status", "classes")
        record = {name: getattr(result, name) for name in fields}
        problem = {"problem": PROBLEMS[complement]}
        return json.dumps(problem | record | {"stats": stats_record(result.stats)}) + "\n"
    lines = (" ".join(map(inert, members)) for members in result.classes)
    return "\n".join([f"# {PROBLEMS[complement]}", *lines]) + "\n"


def is_colouring(path: str) -> bool:
    """By the start of a file that `written` made. A stream cannot be read twice, so it is not."""
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        start = file.read(64)
    return start.lstrip(b"\xef\xbb\xbf \r\n")[:1] in (b"#", b"{") and bool(_SIGNATURE.match(start))


def read_classes(source: Any, graph: Graph, encoding: str | None) -> Classes:
    try:
        text = decoded(as_utf8(read_bytes(source), encoding)).strip()
        given = _from_json(text) if text.startswith(("{", "[")) else _from_lines(text)
        names = Names(graph)
        classes = [[names.label(str(v), "the colouring") for v in row] for row in given.classes]
        return given._replace(classes=classes)
    except UnknownVertex:
        raise
    except (ValueError, RecursionError) as error:
        raise ValueError(printable(f"{name_of(source)}: {error}")) from None


def _from_json(text: str) -> Classes:
    record = json.loads(text)
    record = record if isinstance(record, dict) else {"classes": record}
    classes = record.get("classes")
    if not isinstance(classes, list) or not all(isinstance(row, list) for row in classes):
        raise ValueError("the JSON has no list of lists called 'classes'")
    return Classes(classes, record.get("problem") == PROBLEMS[True], record.get("value"))


def _from_lines(text: str) -> Classes:
    lines = [line.strip() for line in text.split("\n")]
    classes = [fields_of(line) for line in lines if line and not line.startswith("#")]
    return Classes(classes, lines[0] == f"# {PROBLEMS[True]}")
