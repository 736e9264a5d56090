"""One row of the check, on which this install and the release take turns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from bench import small_call
from bench.index import select
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import Package

KINDS = "proof", "stopped", "threads", "small"

_CAP_SECONDS = 20  # A proof that has become this slow counts as finishing then.
_COUNTING_CAP_SECONDS = 600  # Counts need the whole proof, however busy the machine is.
_MOST_TURNS = {"proof": 9, "stopped": 3, "threads": 5, "small": 150}  # In one visit to a row.
_LEAST_TURNS = 3  # So that the median drops one that was disturbed.
_SECONDS_PER_VISIT = 4  # Of both installs together. After that, no further turn begins.
# A bound can fall by half within a moment, so one stopped run counts for at most this factor.
_LARGEST_GAP_RATIO = 2

Installs = tuple[Package, Package]  # This one, and the release.
Turn = tuple[Outcome, Outcome]  # A run of each.


@dataclass
class Trial:
    """`options` are those of the solver. `turns` holds all runs so far."""

    kind: str
    suite: str
    row: str
    options: dict[str, Any] = field(default_factory=dict)
    groups: bool = False
    turns: list[Turn] = field(default_factory=list)

    @property
    def label(self) -> str:
        """The row, with what tells this trial from others on the same graph."""
        notes = [self.options.get("method"), self.options.get("engines"), self.groups and "groups"]
        notes.append({"stopped": "stopped", "threads": "2 threads"}.get(self.kind))
        return ", ".join([self.row, *filter(None, notes)])

    def visit(self, session: Session, installs: Installs) -> None:
        """Add some turns: many if they are short. The install that goes first alternates."""
        run, seconds = self._runner(session, _CAP_SECONDS), 0.0
        for count in range(_MOST_TURNS[self.kind]):
            if count >= _LEAST_TURNS and seconds > _SECONDS_PER_VISIT:
                break
            step = -1 if len(self.turns) % 2 else 1
            ours, release = [run(install) for install in installs[::step]][::step]
            self.turns.append((ours, release))
            seconds += ours.seconds + release.seconds

    def count(self, session: Session, installs: Installs) -> None:
        """Add one turn, for its counted work and nodes."""
        ours, release = map(self._runner(session, _COUNTING_CAP_SECONDS), installs)
        self.turns.append((ours, release))

    def _runner(self, session: Session, cap: float) -> Callable[[Package], Outcome]:
        if self.kind == "small":
            return lambda install: small_call.turn(session, install)
        instance = select([self.row])[0].load(groups=self.groups)

        def run(install: Package) -> Outcome:
            # A proof repeats its search exactly. A stopped run has another seed in each turn.
            seed = len(self.turns) if self.kind == "stopped" else 0
            outcome = session.run(install, instance, cap, seed=seed, **self.options)
            if outcome.status not in ("proved", "open" if self.kind == "stopped" else "timeout"):
                raise SystemExit(f"{install.name} ended {self.label} as {outcome.status}")
            return outcome

        return run

    def ratios(self) -> dict[str, float]:
        """By suite, this install's figure over the release's: the median of the turns.

        The two runs of a turn are close in time, so the machine's drift cancels in their ratio.
        """
        if self.kind != "stopped":
            return {self.suite: median(ours.seconds / old.seconds for ours, old in self.turns)}
        sets, bounds = zip(*map(gap_ratios, self.turns), strict=True)
        return {f"{self.suite}: sets": median(sets), f"{self.suite}: bounds": median(bounds)}

    def has_same_counts(self) -> bool:
        """Whether all runs are proofs with the same nodes, and the same work in every lane."""
        first, *others = runs = [run for turn in self.turns for run in turn]
        return all(run.status == "proved" for run in runs) and all(
            (run.nodes, run.lane_work) == (first.nodes, first.lane_work) for run in others
        )


def gap_ratios(turn: Turn) -> tuple[float, float]:
    """By what factor the release's gap would change with our set, and with our bound."""
    ours, release = turn
    gap = release.bound - release.value

    def ratio(changed: float) -> float:
        if gap <= 0:
            return 1 if changed <= 0 else _LARGEST_GAP_RATIO
        return min(max(changed / gap, 1 / _LARGEST_GAP_RATIO), _LARGEST_GAP_RATIO)

    return ratio(release.bound - ours.value), ratio(ours.bound - release.value)
