"""One row of a benchmark: repstab and the peers, one after another, on the same instance."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from bench.instance import Instance, Known
from bench.outcome import Outcome
from bench.session import DEFAULT_REPEATS, SHORT_RUN_SECONDS, Session
from bench.solvers.peers import Solver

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
    options: Mapping[str, Any] = field(default_factory=dict)  # Those of `ours`.

    def run(
        self, session: Session, instance: Instance, earlier: Mapping[str, Outcome], first: str = ""
    ) -> Comparison:
        """Run everybody, except the peers that have an `earlier` outcome. `first` names a peer."""
        ours = session.measure(
            self.ours, instance, self.cap, self.repeats, memory=True, **self.options
        )
        session.record.add(instance.name, self.ours.name, ours, **self.options)
        if instance.known is None and ours.status == "proved" and ours.value is not None:
            instance = replace(instance, known=Known(ours.value))
        outcomes = dict(earlier)
        limit = self.cap
        if ours.status == "proved":
            limit = min(limit, max(self.enough * ours.seconds, 1.0))
        for peer in sorted(self.peers, key=lambda peer: peer.name != first):
            if peer.name not in outcomes:
                cap = min(limit, self._cap_after(outcomes))
                outcome = session.measure(peer, instance, cap, self.repeats, memory=True)
                if outcome.status == "timeout" and cap < limit:
                    outcome = replace(outcome, status="beaten")
                elif outcome.status == "timeout" and cap < self.cap:
                    outcome = replace(outcome, note=CUT_SHORT)
                outcomes[peer.name] = outcome
            session.record.add(instance.name, peer.name, outcomes[peer.name])
        return Comparison(instance.name, ours, outcomes)

    def _cap_after(self, outcomes: Mapping[str, Outcome]) -> float:
        proofs = [outcome.seconds for outcome in outcomes.values() if outcome.status == "proved"]
        if not self.race or not proofs:
            return self.cap
        # Short runs are always let finish: a repeat may be faster than the first attempt.
        return min(self.cap, max(min(proofs), SHORT_RUN_SECONDS))
