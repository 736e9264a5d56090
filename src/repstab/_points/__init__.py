"""The graph of points that are too near each other.

A metric turns the distinct rows into a `Search`, whose tasks each give some of the near pairs: from
k-d trees, from matrix products or from packed bits. Identical rows stay out of that, as groups.
"""

import math
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from typing import Any

import numpy as np

from .. import _core
from .._edges import number_ends
from .._graph import Graph, assemble
from .._options import checked_threads, real_number
from .._types import Array, WeightsLike
from .._weights import checked_weights
from .metrics import METRICS, Metric
from .rows import as_rows, index_of
from .tasks import results_of, serial_blas
from .twins import Twins

_BYTES_PER_PAIR = 32  # As it is found, in one array with the others, in the graph and in a solve.

# A sample of so many rows has half a million pairs. It grows with the rows, so that a result too
# large for a few gigabytes still shows as hundreds of near pairs.
_LEAST_SAMPLE, _ROWS_PER_SAMPLED = 1000, 500


def from_points(
    points: Any,
    within: float,
    metric: str,
    labels: Iterable[Any] | None,
    weights: WeightsLike,
    threads: int | None,
) -> Graph:
    if not isinstance(metric, str) or metric not in METRICS:
        raise ValueError(f"metric must be one of {', '.join(METRICS)}, not {metric!r}")
    if real_number("within", within) < 0:
        raise ValueError(f"within must be a distance of 0 or more, not {within!r}")
    within = float(within) if within < 1e308 else math.inf
    workers = checked_threads(threads) or _core.usable_cpus()
    rows = as_rows(points, metric)
    names = _names(index_of(points) if labels is None else labels, len(rows))
    checked = None if weights is None else checked_weights(weights, names)
    measure = METRICS[metric](within)
    rows = measure.prepared(rows, names)
    if within == 0 or len(rows) < 2:
        return assemble(_core.Graph.from_edges(len(rows), np.empty(0, np.int32)), names, checked)

    twins = Twins(rows)
    # Finding the libraries takes milliseconds, and on few rows BLAS hardly starts a thread.
    with serial_blas() if len(rows) > _LEAST_SAMPLE else nullcontext():
        pairs = _near_pairs(measure, twins.distinct, workers)
    if twins.distinct is rows:
        return assemble(_core.Graph.from_edges(len(rows), pairs), names, checked)
    _require_room(twins.size_of_graph(pairs), within, twins.describe())
    groups, edges = twins.expand(pairs)
    return assemble(Graph.from_groups(groups, len(rows), edges=edges)._stored, names, checked)


def _names(labels: Iterable[Any] | None, n: int) -> Sequence[Any]:
    names = number_ends([], n if labels is None else None, labels, "")[1]
    if len(names) != n:
        raise ValueError(f"there are {len(names)} labels for {n} points")
    return names


def _near_pairs(metric: Metric, rows: Array, workers: int) -> Array:
    n = len(rows)
    degree = 0.0
    size = max(_LEAST_SAMPLE, n // _ROWS_PER_SAMPLED)
    if n > 4 * size:
        sample = rows[np.random.default_rng(0).choice(n, size, replace=False)]
        hits = sum(map(len, results_of(metric.search(sample, 0), 1)))
        degree = 2 * hits * n / size**2
        # Less three standard deviations. The count below catches what a sample misses.
        _require_room(max(hits - 3 * math.sqrt(hits), 0) * (n / size) ** 2, metric.within)
    found, count, next_look = [np.empty((0, 2), np.int32)], 0, 0
    for pairs in results_of(metric.search(rows, degree), workers):
        found.append(pairs)
        count += len(pairs)
        if count > next_look:
            _require_room(count, metric.within)
            next_look = count + count // 8
    return np.concatenate(found)


def _require_room(pairs: float, within: float, remark: str = "") -> None:
    cause = f"within={within:g} is too large: it joins some {pairs:.2g} pairs or more{remark}"
    _core.require_memory(float(_BYTES_PER_PAIR * pairs), f"{cause}, and such a graph")
