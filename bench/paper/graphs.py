"""The graphs of the paper's tables, with the figures that the paper gives for them."""

from __future__ import annotations

import csv
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from bench.index import select
from bench.instance import Array, Instance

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
    def instances(self) -> list[Instance]:
        """The graphs whose stable sets are sought: for DIMACS, the complement of the file's."""
        if not self.is_random:
            return [select([self.name])[0].load().posed_as("stable")]
        density = int(self.name.partition(".")[2]) / 100
        drawn = [np.random.default_rng(seed).random((200, 200)) < density for seed in RANDOM_SEEDS]
        return [
            replace(Instance.from_matrix("stable", matrix), name=f"{self.name}-{seed}")
            for seed, matrix in zip(RANDOM_SEEDS, drawn, strict=True)
        ]

    @property
    def matrices(self) -> list[Array]:
        """Their adjacency matrices."""
        return [instance.matrix() for instance in self.instances]


def density(matrix: Array) -> float:
    """The share of pairs that are edges, in a graph of two vertices or more."""
    return float(matrix.sum()) / (len(matrix) * (len(matrix) - 1))


def paper_rows() -> list[PaperRow]:
    """All rows, in the paper's order."""
    text = Path(__file__).with_name("figures.tsv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    return [PaperRow(row.pop("graph"), row) for row in csv.DictReader(lines, delimiter="\t")]
