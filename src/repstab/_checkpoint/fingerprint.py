"""Tells the problem of a checkpoint from any other. Saved files rely on these digests."""

import hashlib

import numpy as np

from .._problem import NAMES, Problem
from .._types import Array

# In the order of blame: other weights or constraints also give other scores.
_PARTS = {
    "graph": "another graph, or the same with its vertices in another order",
    "weights": "other weights",
    "constraints": "other vertices to include or exclude",
    "tie_break": "another tie-break",
    "scores": "another scaling of the weights",
}


def fingerprint(problem: Problem) -> dict[str, str]:
    graph = problem.graph
    ones = np.ones(graph.n, np.int64)
    fixed = (ones[:0] if given is None else given for given in (problem.include, problem.exclude))
    return {
        "problem": problem.kind,
        "graph": _digest(np.array([graph.n]), graph.edges()),
        "weights": _digest(ones if graph.weights is None else graph.weights),
        "constraints": _digest(*fixed),
        "scores": _digest(ones if problem.scores is None else problem.scores),
    } | ({} if problem.tie_break is None else {"tie_break": _digest(problem.tie_break)})


def difference(saved: dict[str, str], problem: Problem, current: dict[str, str]) -> str | None:
    """What a saved fingerprint is for, if that is not the current problem."""
    if saved.get("problem") != problem.kind:
        other = (name for kind, name in NAMES.items() if kind == saved.get("problem"))
        return f"another problem: a {next(other, 'set')}, not a {NAMES[problem.kind]}"
    return next((_PARTS[part] for part in _PARTS if saved.get(part) != current.get(part)), None)


def _digest(*arrays: Array) -> str:
    digest = hashlib.sha256()
    for array in arrays:
        digest.update(array.size.to_bytes(8, "little"))
        numbers = np.ascontiguousarray(array, "<f8" if array.dtype.kind == "f" else "<i8")
        digest.update(numbers.reshape(-1).data)
    return digest.hexdigest()
