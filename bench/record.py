"""A run saved as TSV: comment lines that say how it was made, then a line per row and solver."""

from __future__ import annotations

import csv
import os
import platform
from dataclasses import astuple, fields
from pathlib import Path
from typing import Any

from bench.compare import Comparison
from bench.index import parse_number
from bench.outcome import Outcome
from bench.packages import OURS

_COLUMNS = ["name", "solver", *(field.name for field in fields(Outcome))]


def _hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    return f"{next(models, platform.machine())}, {os.cpu_count()} CPUs, {platform.system()}"


def start(path: Path, settings: dict[str, str]) -> None:
    """Begin a record, which must not exist yet."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x") as file:
        for key, value in {**settings, "hardware": _hardware()}.items():
            file.write(f"# {key}: {value}\n")
        file.write("\t".join(_COLUMNS) + "\n")


def append(path: Path, comparison: Comparison) -> None:
    """Add one row, which is on disk when this returns."""
    outcomes = {OURS: comparison.ours, **comparison.peers}
    with path.open("a", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows(
            [comparison.name, solver, *astuple(outcome)] for solver, outcome in outcomes.items()
        )


def load(path: Path) -> tuple[dict[str, str], list[Comparison]]:
    """The settings and the rows of a record."""
    lines = path.read_text().splitlines()
    comments = [line[2:].partition(": ") for line in lines if line.startswith("# ")]
    rows: dict[str, dict[str, Outcome]] = {}
    for line in csv.DictReader(lines[len(comments) :], delimiter="\t"):
        name, solver = line.pop("name"), line.pop("solver")
        values: dict[str, Any] = {
            key: text if key in ("status", "note", "engines") else parse_number(text)
            for key, text in line.items()
            if text
        }
        rows.setdefault(name, {})[solver] = Outcome(**values)
    settings = {key: value for key, _, value in comments}
    return settings, [Comparison(name, row.pop(OURS), row) for name, row in rows.items()]
