"""One row of a benchmark: repstab and the peers, one after another, on the same instance."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bench.check import PEER_TOLERANCE, checked
from bench.index import Known, Row
from bench.instance import Instance
from bench.outcome import DEFAULT_REPEATS, SHORT_RUN_SECONDS, Outcome
from bench.peers import Solver

CUT_SHORT = "stopped before the cap"


@dataclass(frozen=True)
class Comparison:
    """The outcomes on one row."""

    name: str
    ours: Outcome
    peers: Mapping[str, Outcome]

    @property
    def best_peer(self) -> str | None:
        """The fastest peer to a proof, or failing that, one that ran to the cap."""
        timed = [name for name, peer in self.peers.items() if peer.status in ("proved", "timeout")]
        return min(timed, key=lambda name: self.peers[name].seconds, default=None)

    @property
    def peer_seconds(self) -> float | None:
        """The best peer's time, a time-out counted as its cap."""
        return None if self.best_peer is None else self.peers[self.best_peer].seconds

    @property
    def ratio(self) -> float | None:
        """How many times as fast as the best peer repstab was."""
        if self.peer_seconds is None or self.ours.status not in ("proved", "timeout"):
            return None
        return self.peer_seconds / self.ours.seconds


@dataclass(frozen=True)
class Contest:
    """Who runs, and for how long.

    With `race`, a peer stops once it cannot be the best one. A peer also stops, after a second at
    least, once it has had `enough` times repstab's time: that can only understate the ratio.
    """

    ours: Solver
    peers: Sequence[Solver]
    cap: float
    repeats: int = DEFAULT_REPEATS
    race: bool = True
    enough: float = math.inf

    def run(self, row: Row, instance: Instance, earlier: Mapping[str, Outcome]) -> Comparison:
        """Run everybody on `instance`, except the peers that have an `earlier` outcome."""
        ours = checked(self.ours.run(instance, self.cap, self.repeats), row.known)
        known = row.known
        if known is None and ours.status == "proved" and ours.value is not None:
            known = Known(ours.value)
        outcomes = dict(earlier)
        limit = self.cap
        if ours.status == "proved":
            limit = min(limit, max(self.enough * ours.seconds, 1.0))
        for peer in sorted(self.peers, key=lambda peer: peer.name != row.best_peer):
            if peer.name in outcomes:
                continue
            cap = min(limit, self._cap_after(outcomes))
            outcome = checked(peer.run(instance, cap, self.repeats), known, PEER_TOLERANCE)
            if outcome.status == "timeout" and cap < limit:
                outcome = replace(outcome, status="beaten")
            elif outcome.status == "timeout" and cap < self.cap:
                outcome = replace(outcome, note=CUT_SHORT)
            outcomes[peer.name] = outcome
        return Comparison(row.name, ours, outcomes)

    def _cap_after(self, outcomes: Mapping[str, Outcome]) -> float:
        proofs = [outcome.seconds for outcome in outcomes.values() if outcome.status == "proved"]
        if not self.race or not proofs:
            return self.cap
        # Short runs are always let finish: a repeat may be faster than the first attempt.
        return min(self.cap, max(min(proofs), SHORT_RUN_SECONDS))
