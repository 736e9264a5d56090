"""Measure how time and memory grow on large generated power-law graphs and trees."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

import numpy as np

from bench import options
from bench.check import require_sound
from bench.instance import Array, Instance
from bench.packages import ours
from bench.table import Table, exact, megabytes, rounded, seconds

_BUDGET_PER_EDGE = 100
_BUDGET_PER_VERTEX = 200


def power_law(n: int, rng: np.random.Generator) -> Array:
    """A Chung-Lu graph of mean degree about 6, whose degrees have the exponent 2.5."""
    u, v = rng.permutation(n)[(n * rng.random((2, 3 * n)) ** 3).astype(np.int64)]
    keys = np.sort((np.minimum(u, v) * n + np.maximum(u, v))[u != v])
    return np.column_stack(np.divmod(keys[np.diff(keys, prepend=-1) > 0], n))


def tree(n: int, rng: np.random.Generator) -> Array:
    """A tree in which each vertex hangs from a random earlier one, renumbered at random."""
    children = np.arange(1, n)
    return rng.permutation(n)[np.column_stack([rng.integers(children), children])]


def main(argv: Sequence[str] | None = None) -> None:
    """Growth is linear if the time and the bytes per item stay level as the size rises."""
    parser = argparse.ArgumentParser(prog="python -m bench.growth", description=__doc__)
    options.add_threads(parser)
    options.add_cap(parser, 300)
    parser.add_argument("--sizes", nargs="+", type=int, default=[10**6, 10**7], help="vertices")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args(argv)
    families = {"power-law": power_law, "tree": tree}
    header = ["graph", "problem", "vertices", "edges", "value", "seconds", "ns/item", "MB"]
    table = Table([*header, "bytes/item", "of budget"], list(families))
    solver = ours(threads=args.threads, warm_lp=False)
    for family, generate in families.items():
        for n in args.sizes:
            edges = generate(n, np.random.default_rng(args.seed))
            m = len(edges)
            for problem in ("stable", "clique"):
                outcome = require_sound(solver.run(Instance(problem, n, edges), args.cap, 1))
                peak = outcome.peak_bytes or 0
                share = peak / (_BUDGET_PER_EDGE * m + _BUDGET_PER_VERTEX * n)
                pace = 1e9 * outcome.seconds / (n + m) if outcome.status == "proved" else None
                size = [exact(n), exact(m), exact(outcome.value)]
                memory = [megabytes(outcome), rounded(peak / (n + m)), f"{share:.0%}"]
                table.add([family, problem, *size, seconds(outcome), rounded(pace), *memory])
    print("\n- An item is a vertex or an edge. Memory is the whole process, input included")
    print(f"- The budget is {_BUDGET_PER_EDGE} bytes per edge and {_BUDGET_PER_VERTEX} per vertex")


if __name__ == "__main__":
    main()
