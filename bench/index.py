"""The benchmark graphs: those of `index.tsv` in REPSTAB_INSTANCES, and the generated ones."""

from __future__ import annotations

import csv
import lzma
import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np

import repstab
from bench.generated import SUITES
from bench.instance import Instance, Known, Limit


@dataclass(frozen=True)
class Row:
    """One graph and problem. A row with no `path` is generated."""

    name: str
    suites: tuple[str, ...]
    path: Path | None = None
    problem: str | None = None
    size: tuple[int, int] | None = None
    known: Known | None = None
    best_peer: str = ""
    limits: Path | None = None

    def load(self, shuffle: int | None = None, groups: bool = False, seed: int = 0) -> Instance:
        """The graph, renumbered with the seed `shuffle` if there is one.

        It keeps its groups only if `groups` asks for them. `seed` is that of a generated graph.
        """
        if self.path is None:
            instance = SUITES[self.suites[0]][self.name](np.random.default_rng(seed))
        else:
            instance = self._read(self.path)
        kept = instance.groups if groups else None
        instance = replace(instance, groups=kept, name=self.name, known=self.known)
        return instance if shuffle is None else instance.shuffled(shuffle)

    def _read(self, path: Path) -> Instance:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Some headers miscount, and the index has the size.
            graph = repstab.read(path)
        if (graph.n, graph.m) != self.size:
            raise ValueError(f"{path} has (n, m) = {graph.n, graph.m}, not {self.size}")
        beside = path.with_name(path.name.removesuffix(".mis.xz") + ".groups.xz")
        lines = lzma.decompress(beside.read_bytes()).splitlines() if beside.exists() else []
        groups = [[int(v) - 1 for v in line.split()] for line in lines]
        plain = Instance(str(self.problem), graph.n, graph.edges(), graph.weights, groups or None)
        return replace(plain, limits=_read_limits(self.limits)) if self.limits else plain


def _read_limits(path: Path) -> list[Limit]:
    """Each line has a capacity, and then pairs `vertex:size`."""
    limits = []
    for line in lzma.decompress(path.read_bytes()).splitlines():
        capacity, *numbers = map(int, line.replace(b":", b" ").split())
        limits.append(([v - 1 for v in numbers[::2]], numbers[1::2], capacity))
    return limits


_GENERATED = [Row(name, (suite,)) for suite, rows in SUITES.items() for name in rows]


def _number(text: str) -> float:
    """An integer where `text` is one, so that large weights stay exact."""
    return int(text) if text.lstrip("-").isdigit() else float(text)


def instances_folder() -> Path:
    """The folder that REPSTAB_INSTANCES names."""
    folder = Path(os.environ.get("REPSTAB_INSTANCES", ""))
    if not (folder / "index.tsv").is_file():
        raise SystemExit("set REPSTAB_INSTANCES to the folder that holds index.tsv")
    return folder


def _read_index() -> list[Row]:
    folder = instances_folder()
    rows = [_row(folder, fields) for fields in records(folder / "index.tsv")]
    if (folder / "limits" / "index.tsv").is_file():
        for fields in records(folder / "limits" / "index.tsv"):
            proofs = [
                (float(t[:-2]), peer) for peer, t in fields.items() if re.fullmatch(r"[\d.]+ s", t)
            ]
            best_peer = min(proofs, default=(0, ""))[1]
            row = _row(
                folder, fields | {"problem": "stable", "suites": "limits", "best_peer": best_peer}
            )
            rows.append(replace(row, limits=folder / "limits" / f"{row.name}.limits.xz"))
    return rows


def records(path: Path) -> list[dict[str, str]]:
    """The lines of an index, each by the names of the columns."""
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def _row(folder: Path, fields: dict[str, str]) -> Row:
    optimum = fields["optimum"]
    return Row(
        name=fields["name"],
        path=folder / fields["file"],
        problem=fields["problem"],
        size=(int(fields["n"]), int(fields["m"])),
        known=Known(_number(optimum), fields["known"] != "best known") if optimum else None,
        suites=tuple(fields["suites"].split(",")),
        best_peer=fields["best_peer"],
    )


def _matching(pattern: str) -> list[Row]:
    # Generated rows need no index. A wildcard leaves them out, since some are huge, and so
    # it does rows with limits, which few solvers take.
    hits = [row for row in _GENERATED if pattern in (row.name, *row.suites)] or [
        row
        for row in _read_index()
        if pattern in (row.name, *row.suites) or (fnmatchcase(row.name, pattern) and not row.limits)
    ]
    if not hits:
        raise SystemExit(f"no suite or row of the index matches {pattern!r}")
    return hits


def select(patterns: Sequence[str], skip: Sequence[str] = ()) -> list[Row]:
    """The rows that match `patterns` and not `skip`: suites, names, or wildcards over names."""
    found = {row.name: row for pattern in patterns for row in _matching(pattern)}
    skipped = {row.name for pattern in skip for row in _matching(pattern)}
    return [row for name, row in found.items() if name not in skipped]
