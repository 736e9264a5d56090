"""Time one call of `max_clique` on a small NumPy matrix, as a pipeline would make it."""

from __future__ import annotations

import argparse
import time
from collections.abc import Sequence
from statistics import fmean

import numpy as np

import repstab
from bench import options
from bench.check import checked, require_sound
from bench.index import Known
from bench.instance import Array, Instance
from bench.outcome import Outcome
from bench.packages import OURS, with_checked_set
from bench.table import Table, rounded

_VERTICES = 50
_DENSITY = 0.5
_MATRICES = 20
_REPEATS = 20
_CAP_SECONDS = 10


def random_matrices() -> list[Array]:
    """The same ones in every run."""
    shape = _MATRICES, _VERTICES, _VERTICES
    upper = np.triu(np.random.default_rng(0).random(shape) < _DENSITY, 1)
    return list(upper | upper.transpose(0, 2, 1))


def timed_call(matrix: Array) -> Outcome:
    """The set is checked after the clock has stopped."""
    start = time.perf_counter()
    result = repstab.max_clique(matrix)
    vertices = result.vertices
    seconds = time.perf_counter() - start
    outcome = Outcome("proved" if result.is_optimal else "open", seconds, result.value)
    instance = Instance.from_matrix("clique", matrix)
    return require_sound(with_checked_set(outcome, instance, np.array(vertices)))


def main(argv: Sequence[str] | None = None) -> None:
    """repstab starts from the matrix, with default options; a peer from its own graph type."""
    parser = argparse.ArgumentParser(prog="python -m bench.small_call", description=__doc__)
    options.add_peers(parser)
    args = parser.parse_args(argv)
    matrices = random_matrices()
    # The matrices take turns, or the branch predictor would learn each search by heart.
    passes = [[timed_call(matrix) for matrix in matrices] for _ in range(_REPEATS)]
    times = {OURS: [min(call.seconds for call in calls) for calls in zip(*passes, strict=True)]}
    for peer in args.peers:
        times[peer.name] = []
        for matrix, call in zip(matrices, passes[0], strict=True):
            outcome = peer.run(Instance.from_matrix("clique", matrix), _CAP_SECONDS, _REPEATS)
            require_sound(checked(outcome, Known(call.value or 0)))
            times[peer.name].append(outcome.seconds)
    table = Table(["solver", "mean µs", "worst µs", "ratio"], list(times))
    for name, each in times.items():
        figures = (1e6 * fmean(each), 1e6 * max(each), fmean(each) / fmean(times[OURS]))
        table.add([name, *map(rounded, figures)])
    print(f"\n- {_MATRICES} matrices of {_VERTICES} vertices, the best of {_REPEATS} calls on each")


if __name__ == "__main__":
    main()
