"""The table of a comparison with peers."""

from __future__ import annotations

from collections.abc import Sequence

from bench.compare.contest import Comparison
from bench.outcome import Outcome
from bench.table import Table, exact, megabytes, rounded, seconds


class ComparisonTable:
    """A row per comparison. Nodes and memory are shown for repstab and for the best peer."""

    def __init__(self, names: Sequence[str], peers: Sequence[str]) -> None:
        self._peers = peers
        versus = [*peers, "peer nodes", "peer MB", "ratio"] if peers else []
        self._table = Table(["graph", "value", "repstab", "nodes", "MB", *versus, "engines"], names)

    def add(self, row: Comparison) -> None:
        """Print one row."""
        ours = row.ours
        cells = [row.name, exact(ours.value), seconds(ours), exact(ours.nodes), megabytes(ours)]
        if self._peers:
            absent = Outcome("unfit")
            best = row.peers[row.best_peer] if row.best_peer else absent
            cells += [seconds(row.peers.get(peer, absent)) for peer in self._peers]
            side = {("proved", "timeout"): ">", ("timeout", "proved"): "<"}
            ratio = side.get((ours.status, best.status), "") + rounded(row.ratio)
            cells += [exact(best.nodes), megabytes(best), ratio]
        self._table.add([*cells, ours.engines])
