"""Binary packing models in the LP and MPS formats, which HiGHS parses."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from .. import _core
from .._limits import Limit, Objective, Rules, as_model
from .._types import Array
from .extras import refusing, require
from .lists import from_groups
from .request import Reading, Request
from .text import decoded

_BYTES_PER_BYTE = 30  # In HiGHS's tokens and matrix, and then in ours.
_ROUNDING = 1e-12  # A sum that passes a capacity by less may only do so as a sum of floats.
_TAKEN = "only rows that cap a sum of sizes, or ask for exactly one variable, can be read"


def read_lp(data: bytes, request: Request) -> Reading:
    lp = _parsed(data, "lp")
    return _reading(lp, lp.sense_.name == "kMaximize", [])


def read_mps(data: bytes, request: Request) -> Reading:
    """The format itself has no sense. Solvers add a section for it, and PuLP a comment."""
    lp = _parsed(data, "mps")
    maximises, doubts = lp.sense_.name == "kMaximize", []
    if not re.search(rb"(?mi)^\s*OBJSENSE|^\*SENSE:Min", data):
        maximises = re.search(rb"(?mi)^\*SENSE:Max", data) is not None
        is_trivial = min(lp.col_cost_, default=0) >= 0 and max(lp.row_lower_, default=0) <= 0
        if is_trivial and any(lp.col_cost_) and not maximises:
            doubts.append(
                "the model states no sense, so it is minimised, and no variable is worth taking; "
                "if it is to be maximised, put the line 'OBJSENSE MAX' above ROWS"
            )
    return _reading(lp, maximises, doubts)


def _parsed(data: bytes, format: str) -> Any:
    """HiGHS reads only files, and tells their format by the name."""
    highspy = require("highspy", format)
    _core.require_memory(float(_BYTES_PER_BYTE * len(data)), "reading a model this large")
    decoded(data)  # The names must be text.
    highs, log = highspy.Highs(), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model.{format}")
        path.write_bytes(data + b"\n")
        highs.setOptionValue("log_to_console", False)
        highs.setOptionValue("small_matrix_value", 1e-12)
        highs.setOptionValue("large_matrix_value", 1e20)
        highs.cbLogging.subscribe(lambda event: log.append(event.message))
        with refusing(format.upper()):
            status = highs.readModel(str(path))
        complaints = _complaints("".join(log).replace(str(path), "the file"))
    if status == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read this: {'; '.join(complaints[:3])}")
    # What HiGHS leaves out with a warning would make this another model.
    for complaint in (text for text in complaints if "more than once in this" not in text):
        raise ValueError(f"HiGHS does not read all of this as written: {complaint}")
    if highs.getHessianNumNz():
        raise ValueError("the objective is quadratic, and only a linear one can be read")
    return highs.getLp()


def _complaints(log: str) -> list[str]:
    """Each warning or error, with the line of the file that it points at."""
    complaints = []
    for text in re.split(r"(?m)^(?:WARNING|ERROR):", log)[1:]:
        place = re.search(r"(?m)^ *(\d+) \|(.*)", text)
        where = f"line {place[1]} ({place[2].strip()[:60]!r}): " if place else ""
        complaints.append(where + text.strip().partition("\n")[0][:200])
    return complaints


def _reading(lp: Any, maximises: bool, doubts: list[str]) -> Reading:
    names = tuple(lp.col_names_)
    if not names:
        raise ValueError("the model has no variable")
    if len(set(names)) < lp.num_col_:
        raise ValueError("two variables have the same name")
    rows = _Rows(names)
    kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * len(names)
    for v, column in enumerate(zip(kinds, lp.col_lower_, lp.col_upper_, strict=True)):
        rows.add_variable(v, *column)
    matrix = lp.a_matrix_
    index = np.array(matrix.index_, np.int64)
    order = np.argsort(index, kind="stable")
    columns = np.repeat(np.arange(len(names), dtype=np.int32), np.diff(matrix.start_))[order]
    values = np.array(matrix.value_)[order]
    ends = np.cumsum(np.bincount(index, minlength=lp.num_row_)).tolist()
    for name, low, high, first, last in zip(
        lp.row_names_, lp.row_lower_, lp.row_upper_, [0, *ends][:-1], ends, strict=True
    ):
        rows.add(name, columns[first:last], values[first:last].tolist(), low, high)

    sign = 1 if maximises else -1
    graph = from_groups(rows.groups, names, _plain(sign * np.array(lp.col_cost_) + 0.0))
    objective = Objective(sign, _plain(np.array([lp.offset_])).item())
    model = as_model(graph, Rules(rows.limits, None, rows.exactly_one), objective)
    counts = len(rows.groups) - len(rows.exactly_one), len(rows.exactly_one), len(rows.limits)
    details = "{}, with rows of at most one: {}, of exactly one: {}, and limits: {}"
    return Reading(model, details.format("maximise" if maximises else "minimise", *counts), doubts)


def _plain(numbers: Array) -> Array:
    """As integers, if all are whole."""
    whole = (numbers == np.rint(numbers)).all() and np.abs(numbers).sum() < 2**53
    return numbers.astype(np.int64) if whole else numbers


class _Rows:
    """Sorts a model's rows and bounds into groups, limits and groups of `exactly_one`."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._names = names
        self.groups: list[Any] = []
        self.limits: list[Limit] = []
        self.exactly_one: list[Array] = []

    def add_variable(self, v: int, kind: str, low: float, high: float) -> None:
        if not (low == high in (0, 1) or (kind == "kInteger" and low > -1 and high < 2)):
            what = re.sub("(?<=.)(?=[A-Z])", "-", kind[1:]).lower()
            raise ValueError(
                f"variable {self._names[v]!r} is {what}, from {low:g} to {high:g}; only binary "
                "variables can be read"
            )
        if low > 0 or high < 1:
            self.add(self._names[v], np.array([v], np.int32), [1], low, high)

    def add(self, name: str, members: Array, sizes: list[float], low: float, high: float) -> None:
        if sizes and max(sizes) < 0:
            sizes, low, high = [-size for size in sizes], -high, -low
        if min(sizes, default=0) < 0:
            if low <= sum(min(x, 0) for x in sizes) and sum(max(x, 0) for x in sizes) <= high:
                return
            up, down = (self._names[members[sizes.index(x)]] for x in (max(sizes), min(sizes)))
            raise ValueError(f"row {name!r} adds {up!r} and subtracts {down!r}; {_TAKEN}")
        if high < max(low, 0) or sum(sizes) * (1 + _ROUNDING) < low:  # No set satisfies it.
            members, sizes, low, high = members[:0], [], 1, 1
        takes_one = len(sizes) < 2 or sum(sorted(sizes)[:2]) > high * (1 + _ROUNDING)
        if low > 0:
            if not takes_one:
                raise ValueError(f"row {name!r} has a lower bound of {low:g}; {_TAKEN}")
            fits = np.array([low <= size <= high for size in sizes], bool)
            self.groups.append(members[fits])
            self.exactly_one.append(members[fits])
            if not fits.all():
                self.limits.append(Limit(members[~fits], None, 0))
        elif takes_one and max(sizes, default=0) <= high:
            self.groups.append(members)
        elif sum(sizes) * (1 + _ROUNDING) > high:
            self.limits.append(
                Limit(members, _plain(np.array(sizes)), _plain(np.array(high)).item())
            )
