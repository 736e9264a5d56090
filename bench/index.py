"""The catalogue of benchmark graphs: `index.tsv` in the folder that REPSTAB_INSTANCES names."""

from __future__ import annotations

import csv
import lzma
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

from bench.instance import Instance


@dataclass(frozen=True)
class Known:
    """A value that some solution reaches; `is_optimum` if it is proven that none does better."""

    value: float
    is_optimum: bool = True


@dataclass(frozen=True)
class Row:
    """One graph and problem of the index."""

    name: str
    path: Path
    problem: str
    size: tuple[int, int]
    known: Known | None
    suites: tuple[str, ...]
    best_peer: str

    def load(self, shuffle: int | None = None, with_groups: bool = False) -> Instance:
        """Read the graph, renumbered with the seed `shuffle` if there is one."""
        import repstab

        graph = repstab.read(self.path)
        if (graph.n, graph.m) != self.size:
            raise ValueError(f"{self.path} has (n, m) = {graph.n, graph.m}, not {self.size}")
        instance = Instance(self.problem, graph.n, graph.edges(), graph.weights)
        beside = self.path.with_name(f"{self.name}.groups.xz")
        if with_groups and beside.exists():
            lines = lzma.decompress(beside.read_bytes()).splitlines()
            groups = [[int(v) - 1 for v in line.split()] for line in lines]
            instance = replace(instance, groups=groups)
        return instance if shuffle is None else instance.shuffled(shuffle)


def parse_number(text: str) -> float:
    """An integer where `text` is one, so that large weights stay exact."""
    return int(text) if text.lstrip("-").isdigit() else float(text)


def read_index() -> list[Row]:
    """Every row of the index."""
    folder = Path(os.environ.get("REPSTAB_INSTANCES", ""))
    if not (folder / "index.tsv").is_file():
        raise SystemExit("set REPSTAB_INSTANCES to the folder that holds index.tsv")
    with (folder / "index.tsv").open(newline="") as file:
        return [_row(folder, fields) for fields in csv.DictReader(file, delimiter="\t")]


def _row(folder: Path, fields: dict[str, str]) -> Row:
    optimum = fields["optimum"]
    return Row(
        name=fields["name"],
        path=folder / fields["file"],
        problem=fields["problem"],
        size=(int(fields["n"]), int(fields["m"])),
        known=Known(parse_number(optimum), fields["known"] != "best known") if optimum else None,
        suites=tuple(fields["suites"].split(",")),
        best_peer=fields["best_peer"],
    )


def matching(rows: Sequence[Row], patterns: Sequence[str]) -> list[Row]:
    """The rows that a pattern selects: a suite, a row's name, or a wildcard over names."""
    found: dict[str, Row] = {}
    for pattern in patterns:
        hits = [row for row in rows if pattern in row.suites or fnmatchcase(row.name, pattern)]
        if not hits:
            raise SystemExit(f"no suite or row of the index matches {pattern!r}")
        found.update((row.name, row) for row in hits)
    return list(found.values())


def select(
    patterns: Sequence[str], skip: Sequence[str] = (), problem: str | None = None
) -> list[Row]:
    """The rows that match `patterns` and not `skip`, of one problem if that is given."""
    rows = read_index()
    skipped = matching(rows, skip)
    return [
        row
        for row in matching(rows, patterns)
        if row not in skipped and problem in (None, row.problem)
    ]
