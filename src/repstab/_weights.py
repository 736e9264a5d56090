"""Checks vertex weights and stores them as an array of int64 or float64."""

import math
from collections.abc import Sequence, Set
from numbers import Integral
from typing import Any

import numpy as np

from ._types import Array

MAX_TOTAL = 2**62


def checked_weights(given: Any, labels: Sequence[Any]) -> Array:
    """A read-only copy of a sequence or mapping of weights, in the order of `labels`."""
    if hasattr(given, "keys"):
        given = by_label(given) if hasattr(given, "iloc") else given
        given = [_entry(given, label) for label in labels]
    elif isinstance(given, Set | str | bytes) or not hasattr(given, "__iter__"):
        raise TypeError(
            "weights must be a sequence, a mapping or the name of a vertex attribute, "
            f"not {type(given).__name__}"
        )
    elif type(given) is not np.ndarray:
        given = list(given)
    if isinstance(given, np.ndarray) and given.ndim != 1:
        raise ValueError(f"weights must have one dimension, not the shape {given.shape}")
    if len(given) != len(labels):
        raise ValueError(f"there are {len(given)} weights for {len(labels)} vertices")

    weights = _numeric(given, labels)
    weights = _finite(weights, labels) if weights.dtype.kind == "f" else _bounded(weights)
    weights.flags.writeable = False
    return weights


def total(weights: Array) -> float:
    """The sum as a Python number: exact for integers, correctly rounded for floats."""
    return math.fsum(weights.tolist()) if weights.dtype.kind == "f" else int(weights.sum())


def by_label(series: Any) -> dict[Any, Any]:
    """A pandas Series as a dict. Indexing it could fall back on positions."""
    entries = dict(series.items())
    if series.ndim != 1 or len(entries) < len(series):
        raise ValueError("weights must be one column, whose index names each vertex once")
    return entries


def _entry(mapping: Any, label: Any) -> Any:
    try:
        return mapping[label]
    except KeyError:
        alike = [key for key in mapping.keys() if str(key) == str(label)]  # noqa: SIM118
        hint = f", only for {alike[0]!r}" if alike else ""
        raise ValueError(f"weights has no entry for vertex {label!r}{hint}") from None


def _numeric(given: Any, labels: Sequence[Any]) -> Array:
    """An array of floats, or of integers of any size."""
    if isinstance(given, np.ndarray) and given.dtype.kind in "biuf":
        return given
    types = set(map(type, given))
    if all(issubclass(kind, Integral | np.bool_) for kind in types):
        return np.array([int(weight) for weight in given], dtype=object)
    if types <= {float, np.float64}:
        return np.array(given)
    return np.array([_real(weight, label) for weight, label in zip(given, labels, strict=True)])


def _real(weight: Any, label: Any) -> float:
    if not isinstance(weight, str | bytes | complex | np.complexfloating | np.ndarray):
        try:
            return float(weight)
        except OverflowError:
            return math.inf
        except (TypeError, ValueError):
            pass
    raise ValueError(f"the weight of vertex {label!r} is {weight!r}, not a real number")


def _finite(weights: Array, labels: Sequence[Any]) -> Array:
    with np.errstate(over="ignore"):
        weights = weights.astype(np.float64)
        if np.abs(weights).sum() <= 1e307:
            return weights
    for v in np.flatnonzero(~np.isfinite(weights))[:1]:
        raise ValueError(f"the weight of vertex {labels[v]!r} is {weights[v]}; it must be finite")
    raise ValueError("the weights add up to more than 1e307; scale them down")


def _bounded(weights: Array) -> Array:
    largest = max(int(weights.max(initial=0)), -int(weights.min(initial=0)))
    if largest * len(weights) > MAX_TOTAL and sum(map(abs, weights.tolist())) > MAX_TOTAL:
        raise ValueError(
            "the integer weights add up to more than 2^62 in magnitude; "
            "scale them down or pass them as floats"
        )
    return weights.astype(np.int64)
