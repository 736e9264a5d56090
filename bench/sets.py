"""Compare the sets that repstab and local searches hold at time limits, on one thread."""

from __future__ import annotations

import argparse
import math
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median_low

import numpy as np

import repstab
from bench import options
from bench.adapters import load_lp_solver
from bench.child import run_child
from bench.index import select
from bench.inline import graph_of
from bench.inputs import write_metis
from bench.instance import Array, Instance
from bench.packages import OURS
from bench.table import Table, exact

# Whether each takes graphs without weights, and with.
SEARCHES = {"CHILS": (True, True), "NuMVC": (True, False), "libmpopt": (False, True)}
_SECONDS_TO_LOAD = 120

Values = dict[str, dict[float, dict[str, float]]]  # By row, limit and solver: the median.
Run = tuple[float, float]  # The value and the bound.
_OUR_BOUND, _THEIR_BOUND = "bound", "peer's bound"


def _search(text: str) -> tuple[str, str]:
    name, _, path = text.partition("=")
    if name not in SEARCHES or not Path(path).is_file():
        raise argparse.ArgumentTypeError(f"give NAME=PATH, with one of {', '.join(SEARCHES)}")
    return name, str(Path(path).absolute())


def _weight(instance: Instance, vertices: Array, solver: str) -> float:
    if not instance.is_solution(vertices):
        raise SystemExit(f"WRONG: the set of {solver} is not a solution")
    return instance.weight_of(vertices)


def _ours(instance: Instance, limit: float, seed: int, threads: int) -> Run:
    solve = repstab.solve if instance.problem == "stable" else repstab.max_clique
    result = solve(graph_of(instance), time_limit=limit, threads=threads, seed=seed)
    return _weight(instance, np.array(result.vertices, dtype=np.int64), OURS), result.bound


def _theirs(instance: Instance, path: str, source: Path, limit: float, seed: int) -> Run:
    """Every search takes CHILS's arguments, and writes its set with vertices counted from 1.

    It may print a line `bound B`, in the weights of its input.
    """
    out = source.with_name("set")
    out.unlink(missing_ok=True)
    flags = {"-g": source, "-o": out, "-t": limit, "-r": seed, "-p": 1, "-c": 1}
    words = [str(word) for pair in flags.items() for word in pair]
    child = run_child([path, *words], limit + _SECONDS_TO_LOAD)
    if not out.exists():
        raise SystemExit(f"{path} wrote no set: {child.output.strip()}")
    value = _weight(instance, np.array(out.read_text().split(), dtype=np.int64) - 1, path)
    bound = re.search(r"^bound (\S+)", child.output, re.MULTILINE)
    return value, float(bound[1]) / (1000 if instance.is_fractional else 1) if bound else math.inf


def _run_row(instance: Instance, args: argparse.Namespace) -> dict[float, dict[str, float]]:
    seeds = range(1, args.seeds + 1)
    peers = {
        name: path for name, path in args.peers if SEARCHES[name][instance.weights is not None]
    }
    values: dict[float, dict[str, float]] = {}
    with tempfile.TemporaryDirectory() as folder:
        source = write_metis(instance.posed_as("stable"), Path(folder)) if peers else Path()
        for limit in args.limits:
            runs = {OURS: [_ours(instance, limit, seed, args.threads) for seed in seeds]}
            for name, path in peers.items():
                runs[name] = [_theirs(instance, path, source, limit, seed) for seed in seeds]
            values[limit] = {name: median_low(v for v, _ in found) for name, found in runs.items()}
            bounds = {name: median_low(b for _, b in found) for name, found in runs.items()}
            values[limit][_OUR_BOUND] = bounds.pop(OURS)
            if (tightest := min(bounds.values(), default=math.inf)) < math.inf:
                values[limit][_THEIR_BOUND] = tightest
    return values


def _best_peer(values: dict[str, float]) -> float | None:
    return max((value for name, value in values.items() if name in SEARCHES), default=None)


def _summary(values: Values, limit: float) -> str:
    pairs = {
        name: (row[limit][OURS], best)
        for name, row in values.items()
        if (best := _best_peer(row[limit]))
    }
    behind = [
        f"{name} by {exact(best - ours)} ({1 - ours / best:.2%})"
        for name, (ours, best) in pairs.items()
        if ours < best
    ]
    ahead = sum(ours > best for ours, best in pairs.values())
    level = len(pairs) - ahead - len(behind)
    text = f"- At {limit:g} s: ahead on {ahead}, level on {level}, behind on {len(behind)}"
    text += f": {', '.join(behind)}" if behind else ""
    if both := {name: row[limit] for name, row in values.items() if _THEIR_BOUND in row[limit]}:
        looser = [name for name, found in both.items() if found[_OUR_BOUND] > found[_THEIR_BOUND]]
        text += f"\n- Of {len(both)} bounds, looser than a peer's: {', '.join(looser) or 'none'}"
    return text


def _plot(values: Values, path: Path) -> None:
    from matplotlib.figure import Figure

    columns = min(len(values), math.isqrt(len(values) - 1) + 2, 6)
    lines = -(-len(values) // columns)
    figure = Figure(figsize=(2.4 * columns, 0.8 + 1.7 * lines), layout="constrained")
    curves = {}
    for place, (name, row) in enumerate(values.items(), 1):
        axes = figure.add_subplot(lines, columns, place, title=name, xscale="log")
        best = max(max(found[OURS], _best_peer(found) or 0) for found in row.values()) or 1
        for colour, solver in enumerate([OURS, *SEARCHES]):
            if short := [
                100 * (found[solver] / best - 1) for found in row.values() if solver in found
            ]:
                [curves[solver]] = axes.plot(list(row), short, "o-", color=f"C{colour}")
        axes.set_yscale("symlog", linthresh=1)  # One poor set must not flatten the other curves.
        axes.yaxis.set_major_formatter(lambda percent, _: f"{abs(percent):g}")
        lowest = min(axes.get_ylim()[0], -1)
        axes.set_yticks([0, -1, -10, -100] if lowest < -20 else [0, -0.5, -1, -2, -5, -10])
        axes.set_ylim(lowest, 0.1)
        axes.set_xticks(list(row), [f"{limit:g}" for limit in row])
        axes.minorticks_off()
    figure.legend(curves.values(), curves, loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("time limit, seconds")
    figure.supylabel("% below the best set")
    figure.savefig(path, dpi=90)


def main(argv: Sequence[str] | None = None) -> None:
    """Make a fresh run for every row, limit, solver and seed, and show the medians."""
    parser = argparse.ArgumentParser(prog="python -m bench.sets", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="+", metavar="ROWS", help="suites, row names or wildcards")
    add("--peer", dest="peers", action="append", type=_search, default=[], metavar="NAME=PATH")
    add("--limits", nargs="+", type=options.positive, default=[0.3, 5], help="(default: 0.3 5)")
    add("--seeds", type=int, default=3, help="runs for each median (default: 3)")
    add("--shuffle", type=int, metavar="SEED", help="renumber the vertices, alike for everybody")
    add("--plot", type=Path, metavar="FILE", help="value over time; needs matplotlib")
    options.add_threads(parser)
    args = parser.parse_args(argv)
    rows = select(args.rows)
    load_lp_solver()
    solvers = [OURS, *dict(args.peers), _OUR_BOUND, _THEIR_BOUND]
    table = Table(["graph", "limit", *solvers], [row.name for row in rows])
    values: Values = {}
    for row in rows:
        instance = row.load(args.shuffle)
        values[row.name] = _run_row(instance, args)
        for limit, found in values[row.name].items():
            table.add([row.name, f"{limit:g}", *(exact(found.get(name)) for name in solvers)])
    if args.peers:
        print("", *(_summary(values, limit) for limit in args.limits), sep="\n")
    if args.plot:
        _plot(values, args.plot)


if __name__ == "__main__":
    main()
