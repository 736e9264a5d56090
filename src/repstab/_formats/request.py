"""What the caller says about a file, and what a reader gives back."""

import math
from collections.abc import Iterable, Sequence, Set
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from .._graph import Graph
from .._options import real_number
from .._types import Array, Mask
from .registry import FORMATS
from .table import Row


class Threshold(NamedTuple):
    """Says which values make an edge. A limit that is not wanted is infinite."""

    above: float
    below: float
    absolute: bool

    def admits(self, values: Array) -> Mask:
        # Floats keep their own precision, or a 0.1 in float32 would be above 0.1.
        values = values if values.dtype.kind == "f" else values.astype(float)
        values = np.abs(values) if self.absolute else values
        with np.errstate(over="ignore"):
            high = values > self.above if math.isfinite(self.above) else ~np.isnan(values)
            return high & (values < self.below) if math.isfinite(self.below) else high

    def describe(self, subject: str) -> str:
        limits = zip(("above", "below"), (self.above, self.below), strict=True)
        test = " and ".join(f"{word} {x:.15g}" for word, x in limits if math.isfinite(x))
        return f"an edge where {'the magnitude of ' * self.absolute}{subject} is {test}"


class Request(NamedTuple):
    format: str | None = None  # None leaves it to a guess, which must then explain the whole file.
    header: bool | None = None
    encoding: str | None = None
    columns: tuple[str | int, ...] | None = None
    threshold: Threshold | None = None
    weighted: bool = True  # Whether the file's own vertex weights are wanted.
    undirected: bool = False
    sheet: str | int | None = None
    extension: str = ""  # Of the file's name, in lower case.
    # With a distance, the file is a table of points. These go to `Graph.from_points`.
    distance: float | None = None
    metric: str = "euclidean"
    threads: int | None = None


class Ends(NamedTuple):
    """What the two columns held that were read as pairs."""

    titles: tuple[str, ...]
    rows: int
    loops: int
    distinct: tuple[int, int]  # How many vertices each column names.
    alike: bool  # Both hold whole numbers, or neither does.
    advice: str  # How to choose others.


class Reading(NamedTuple):
    graph: Graph
    details: str = ""  # How the file was read, where its format leaves a choice.
    doubts: Sequence[str] = ()  # Signs of damage or of a misreading, which a sound file could show.
    format: str = ""
    # The rest is what the graph does not show, for `checks`.
    skipped: Sequence[Row] = ()  # The lines above the data, but for comments and a header.
    diagonal: "Array | Sequence[float]" = ()  # The values that pair a vertex with itself.
    ends: Ends | None = None
    items: Sequence[str] = ()  # What the vertices compete for, where the file names that.

    def describe(self) -> str:
        return f"{self.format}: {self.details}" if self.details else self.format


def checked_request(
    format: str | None,
    header: bool | None,
    encoding: str | None,
    columns: Any,
    above: float | None,
    below: float | None,
    absolute: bool,
    undirected: bool,
    sheet: Any,
) -> Request:
    if format not in (None, *FORMATS):
        raise ValueError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    if header not in (None, True, False):
        raise TypeError(f"header must be True, False or None, not {header!r}")
    header = None if header is None else bool(header)
    if undirected not in (True, False):
        raise TypeError(f"undirected must be True or False, not {undirected!r}")
    if isinstance(sheet, bool) or not isinstance(sheet, str | Integral | None):
        raise TypeError(f"sheet must be a name or a position from 0, not {sheet!r}")
    return Request(
        format,
        header,
        encoding,
        _columns(columns),
        _threshold(above, below, absolute),
        undirected=bool(undirected),
        sheet=int(sheet) if isinstance(sheet, Integral) else sheet,
    )


def _columns(given: Any) -> tuple[str | int, ...] | None:
    if given is None:
        return None
    if isinstance(given, str | bytes | Set) or not isinstance(given, Iterable):
        raise TypeError(f"columns must be a sequence such as ('from', 'to'), not {given!r}")
    columns = tuple(given)
    if len(columns) not in (2, 3):
        raise ValueError(f"columns takes two for the pair and a third for its value, not {columns}")
    for column in columns:
        if isinstance(column, bool) or not isinstance(column, str | Integral):
            raise TypeError(f"a column is a name or a position from 0, not {column!r}")
    return tuple(column if isinstance(column, str) else int(column) for column in columns)


def _threshold(above: float | None, below: float | None, absolute: bool) -> Threshold | None:
    if absolute not in (True, False):
        raise TypeError(f"absolute must be True or False, not {absolute!r}")
    if above is None and below is None:
        if absolute:
            raise ValueError("absolute needs above or below")
        return None
    low = -math.inf if above is None else _finite("above", above)
    high = math.inf if below is None else _finite("below", below)
    if low >= high:
        raise ValueError(
            f"no value is above {above} and below {below}; for large values of either sign, "
            "use above with absolute"
        )
    return Threshold(low, high, bool(absolute))


def _finite(name: str, given: float) -> float:
    number = real_number(name, given)
    if not abs(number) < 1e308:
        raise ValueError(f"{name} must be finite, not {given}")
    return float(number)
