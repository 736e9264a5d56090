"""The benchmark graphs, as published."""

import csv
import os
from pathlib import Path

import pytest

import repstab

ROOT = os.environ.get("REPSTAB_INSTANCES")


@pytest.mark.skipif(not ROOT, reason="REPSTAB_INSTANCES is not set")
@pytest.mark.filterwarnings("ignore:.*DSJC.*exactly half")
def test_every_file_gives_the_size_in_the_index():
    with open(Path(ROOT, "index.tsv"), newline="") as index:
        rows = {row["file"]: row for row in csv.DictReader(index, delimiter="\t")}
    assert rows
    for file, row in rows.items():
        graph = repstab.read(Path(ROOT, file))
        assert (file, graph.n, graph.m) == (file, int(row["n"]), int(row["m"]))
        assert graph.weights is not None or row["weighted"] == "no"
