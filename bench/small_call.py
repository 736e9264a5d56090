"""The small call: `max_clique` on a NumPy matrix, with default options, as a pipeline makes it."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from statistics import fmean

import numpy as np

from bench.instance import Instance
from bench.outcome import Outcome
from bench.session import Session
from bench.solvers.packages import Package

_VERTICES, _DENSITY, _MATRICES = 50, 0.5, 20
_PASSES = 3
_CAP_SECONDS = 10


@cache
def _instances() -> list[Instance]:
    matrices = np.random.default_rng(0).random((_MATRICES, _VERTICES, _VERTICES)) < _DENSITY
    return [replace(Instance.from_matrix("clique", m), name="small call") for m in matrices]


def turn(session: Session, package: Package) -> Outcome:
    """The mean time of a call over the matrices, each at its best, and the sum of their optima.

    The matrices take turns, or the branch predictor would learn each search by heart.
    """
    options = {"matrix": True, "threads": None} if package.is_repstab else {}
    calls = session.worker(package).attempts(_instances() * _PASSES, _CAP_SECONDS, options)
    if unproven := [call for call in calls if call.status != "proved"]:
        outcome = Outcome("error", note=f"{unproven[0].status} {unproven[0].note}")
    else:
        seconds = fmean(min(call.seconds for call in calls[k::_MATRICES]) for k in range(_MATRICES))
        outcome = Outcome("proved", seconds, sum(call.value for call in calls[:_MATRICES]))
    return session.keep(package, _instances()[0], outcome)
