"""Run `auto` beside each of its own engines alone, on one thread.

This compares times to the proof, or where nobody has one, bounds at 10 s and at 2 s.
"""

from __future__ import annotations

import argparse
from dataclasses import dataclass, field
from statistics import geometric_mean

from bench import options
from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import exact, rounded

# By name: the method, and the engines that it may use. A "+" has the reductions before it.
ALONE: dict[str, tuple[str, str | None]] = {
    "bitset": ("auto", "bitset"),
    "+bitset": ("auto", "reductions,bitset"),
    "+treewidth": ("auto", "reductions,treewidth"),
    "+folding": ("auto", "reductions,folding"),
    "cores": ("auto", "cores"),
    "+cores": ("auto", "reductions,cores"),
    "dual": ("auto", "dual"),
    "+dual": ("auto", "reductions,dual"),
    "theta": ("auto", "theta"),
    "stab": ("stab", None),
    "+cut": ("auto", "reductions,cut"),
}
AUTO = ("auto", None)

_COUNTED_OVER = 0.05  # Seconds. Shorter rows stay out of the mean.
_SLACK = 0.3  # Seconds that `auto` may take on top, in the worst ratio.
_AUTO_BOUND_SECONDS, _ALONE_BOUND_SECONDS = 10, 2


@dataclass(frozen=True)
class Runner:
    """Solves one row."""

    session: Session
    instance: Instance

    def run(self, setting: tuple[str, str | None], limit: float, repeats: int = 1) -> Outcome:
        """One checked run. A method that refuses the graph is `unfit`."""
        method, engines = setting
        told = {"method": method, "engines": engines, "time_limit": limit}
        return self.session.run(OURS, self.instance, repeats=repeats, **told)

    def time(self, setting: tuple[str, str | None], limit: float) -> Outcome:
        """The fastest of three runs, if they are short."""
        return self.run(setting, limit, repeats=3)


@dataclass
class Tally:
    """The rows so far, by what they show."""

    seconds: dict[str, tuple[float, float]] = field(default_factory=dict)  # auto, best engine.
    only_auto: list[str] = field(default_factory=list)
    only_engine: list[str] = field(default_factory=list)
    lost_to_limit: list[str] = field(default_factory=list)
    looser: dict[str, bool] = field(default_factory=dict)

    def show(self) -> None:
        """Print the summary."""
        print()
        ratios = [auto / best for auto, best in self.seconds.values() if best > _COUNTED_OVER]
        if ratios:
            print(
                f"- auto takes {rounded(geometric_mean(ratios))} times as long as the best engine, "
                f"by geometric mean over the {len(ratios)} rows where that needs {_COUNTED_OVER} s"
            )
        if worst := {name: (a - _SLACK) / best for name, (a, best) in self.seconds.items()}:
            name = max(worst, key=worst.__getitem__)
            print(f"- At worst {rounded(max(worst[name], 0))} times plus {_SLACK} s ({name})")
        for label, names in (
            ("Proved by an engine alone but not by auto", self.only_engine),
            ("Proved by auto and by no engine alone in that time", self.only_auto),
            ("Lost under a limit of twice the proof's time", self.lost_to_limit),
            (
                f"Of {len(self.looser)} open rows, bounded more tightly by an engine alone",
                [name for name, looser in self.looser.items() if looser],
            ),
        ):
            print(f"- {label} ({len(names)}): {', '.join(names) or 'none'}")


def _proofs(name: str, runner: Runner, auto: Outcome, cap: float, tally: Tally) -> list[str] | None:
    """An engine is stopped once it is slower than another, or takes twice as long as `auto`."""
    best, winner = None, ""
    twice = max(2 * auto.seconds, _COUNTED_OVER)
    limit = min(cap, twice) if auto.status == "proved" else cap
    for engine in sorted(ALONE, key=lambda engine: engine.lstrip("+") not in auto.engines):
        outcome = runner.time(ALONE[engine], min(limit, best.seconds if best else limit))
        if outcome.status == "proved" and (best is None or outcome.seconds < best.seconds):
            best, winner = outcome, engine
    if auto.status != "proved":
        if best is None:
            return None
        auto = runner.run(AUTO, 10 * cap)
        if auto.status != "proved":
            tally.only_engine.append(name)
            return [f">{10 * cap:g}", winner, rounded(best.seconds), ""]
        twice = 2 * auto.seconds
    if runner.run(AUTO, twice).status != "proved":
        tally.lost_to_limit.append(name)
    if best is None:
        tally.only_auto.append(name)
        return [rounded(auto.seconds), "none", f">{rounded(limit)}", "<0.5"]
    tally.seconds[name] = auto.seconds, best.seconds
    ratio = auto.seconds / best.seconds
    return [rounded(auto.seconds), winner, rounded(best.seconds), rounded(ratio)]


def _bounds(name: str, runner: Runner, auto: Outcome, tally: Tally) -> list[str]:
    runs = {engine: runner.run(ALONE[engine], _ALONE_BOUND_SECONDS) for engine in ALONE}
    bounds = {engine: run.bound for engine, run in runs.items() if run.bound is not None}
    winner = min(bounds, key=bounds.__getitem__)
    tally.looser[name] = bounds[winner] < (auto.bound or 0)
    return [f"\N{LESS-THAN OR EQUAL TO}{exact(auto.bound)}", winner, exact(bounds[winner]), ""]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_cap(parser, 20)
    parser.add_argument("--bounds", action="store_true", help="expect no proof: compare bounds")


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["auto", "best engine", "its figure", "ratio", "engines in auto"]
    table, instances = options.table_of_rows(args, header)
    tally = Tally()
    for instance in instances:
        runner, cells = Runner(session, instance), None
        if not args.bounds:
            auto = runner.time(AUTO, args.cap)
            cells = _proofs(instance.name, runner, auto, args.cap, tally)
        if cells is None:
            auto = runner.run(AUTO, _AUTO_BOUND_SECONDS)
            cells = _bounds(instance.name, runner, auto, tally)
        table.add([instance.name, *cells, auto.engines])
    tally.show()
