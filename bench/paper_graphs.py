"""The graphs of the paper's tables, with the figures that the paper gives for them."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from bench.index import select
from bench.instance import Array

RANDOM_SEEDS = range(5)


@dataclass(frozen=True)
class PaperRow:
    """One row of the tables: a DIMACS graph, or five random graphs `g200.<density in percent>`."""

    name: str
    figures: dict[str, str]

    @property
    def is_random(self) -> bool:
        """Whether the row averages random graphs."""
        return self.name.startswith("g200.")

    @property
    def paper_finished(self) -> bool:
        """Whether the paper proved the optimum."""
        return not self.figures["seconds"].startswith(">")

    @cached_property
    def matrices(self) -> list[Array]:
        """The graphs whose stable sets are sought: for DIMACS, the complement of the file's."""
        if self.is_random:
            density = int(self.name.partition(".")[2]) / 100
            drawn = [np.random.default_rng(seed).random((200, 200)) for seed in RANDOM_SEEDS]
            upper = [np.triu(values < density, 1) for values in drawn]
            return [half | half.T for half in upper]
        instance = select([self.name])[0].load()
        matrix = ~np.eye(instance.n, dtype=bool)
        u, v = instance.edges.T
        matrix[u, v] = matrix[v, u] = False
        return [matrix]


def density(matrix: Array) -> float:
    """The share of pairs that are edges, in a graph of two vertices or more."""
    return float(matrix.sum()) / (len(matrix) * (len(matrix) - 1))


def paper_rows() -> list[PaperRow]:
    """All rows, in the paper's order."""
    text = Path(__file__).with_name("paper_figures.tsv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    return [PaperRow(row.pop("graph"), row) for row in csv.DictReader(lines, delimiter="\t")]
