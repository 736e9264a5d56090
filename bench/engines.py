"""Run `auto` beside each of its own engines alone."""

from __future__ import annotations

import argparse
import os
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean
from unittest.mock import patch

import repstab
from bench import options
from bench.adapters import busiest, load_lp_solver
from bench.check import checked, require_sound
from bench.index import Row, select
from bench.inline import graph_of
from bench.outcome import Outcome, fastest
from bench.table import Table, exact, rounded

# By name: the method, and the engines that it may use. A "+" has the reductions before it.
ALONE: dict[str, tuple[str, str | None]] = {
    "bitset": ("auto", "bitset"),
    "+bitset": ("auto", "reductions,bitset"),
    "+treewidth": ("auto", "reductions,treewidth"),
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


class Runner:
    """Solves one row in this process, on one thread."""

    def __init__(self, row: Row, shuffle: int | None) -> None:
        self._row, self._instance = row, row.load(shuffle)

    def run(self, setting: tuple[str, str | None], limit: float | None) -> Outcome:
        """One checked run. A method that refuses the graph is `unfit`."""
        method, engines = setting
        solve = repstab.solve if self._row.problem == "stable" else repstab.max_clique
        graph = graph_of(self._instance)
        with patch.dict(os.environ, {"REPSTAB_ENGINES": engines} if engines else {}):
            start = time.perf_counter()
            try:
                result = solve(graph, method=method, time_limit=limit, threads=1)
            except ValueError:
                if method == "auto":
                    raise
                return Outcome("unfit")
            seconds = time.perf_counter() - start
        status = "proved" if result.is_optimal else "open"
        worked = busiest(result.stats.engines)
        outcome = Outcome(status, seconds, result.value, result.bound, engines=worked)
        return require_sound(checked(outcome, self._row.known))

    def time(self, setting: tuple[str, str | None], limit: float) -> Outcome:
        """The fastest of three runs, if they are short."""
        return fastest(lambda: self.run(setting, limit), 3)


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


def main(argv: Sequence[str] | None = None) -> None:
    """Compare times to the proof, or where nobody has one, bounds at 10 s and at 2 s."""
    parser = argparse.ArgumentParser(prog="python -m bench.engines", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="+", metavar="ROWS", help="suites, row names or wildcards")
    add("--skip", nargs="+", default=[], metavar="ROWS", help="rows to leave out")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices")
    add("--bounds", action="store_true", help="expect no proof, and compare the bounds only")
    options.add_cap(parser, 20)
    args = parser.parse_args(argv)
    rows = select(args.rows, args.skip)
    load_lp_solver()
    header = ["graph", "auto", "best engine", "its figure", "ratio", "engines in auto"]
    table, tally = Table(header, [row.name for row in rows]), Tally()
    for row in rows:
        runner, cells = Runner(row, args.shuffle), None
        if not args.bounds:
            auto = runner.time(AUTO, args.cap)
            cells = _proofs(row.name, runner, auto, args.cap, tally)
        if cells is None:
            auto = runner.run(AUTO, _AUTO_BOUND_SECONDS)
            cells = _bounds(row.name, runner, auto, tally)
        table.add([row.name, *cells, auto.engines])
    tally.show()


if __name__ == "__main__":
    main()
