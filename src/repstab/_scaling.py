"""Turns floating-point weights into the integers that the core searches with."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ._types import Array
from ._weights import MAX_TOTAL

TOLERANCE = 1e-9


class Scaled(NamedTuple):
    weights: Array
    unit: Fraction  # What a weight of 1 stands for.
    # No set's weight is further than this many units from the sum of its integers, apart from the
    # last bit of each float.
    error: int


def scale(weights: Array, least_optimum: float, largest_set: int) -> Scaled:
    """Scales non-negative floats so that any `largest_set` of them stay within the tolerance.

    Decimals such as prices become exact integers, which the core divides by their common factor.
    Other floats keep only the bits that matter beside `least_optimum`: small integers let the LP
    engine round its bounds down.
    """
    largest, total = float(weights.max(initial=0)), float(weights.sum())
    if total == 0:
        return Scaled(weights.astype(np.int64), Fraction(1), 0)
    room = math.log2(MAX_TOTAL / 2) - math.log2(total)

    digits = min(math.floor(min(15 - math.log10(largest), room * math.log10(2))), 22)
    if digits >= 0:
        integers = np.rint(weights * 10.0**digits)
        if np.array_equal(integers / 10.0**digits, weights):
            return Scaled(integers.astype(np.int64), Fraction(1, 10**digits), 0)

    needed = math.log2(8 * largest_set / TOLERANCE) - math.log2(max(least_optimum, math.ulp(0)))
    bits = min(math.ceil(needed), math.floor(room))
    with np.errstate(under="ignore"):
        exact = np.ldexp(weights, bits)
    integers = np.rint(exact)
    error = min(float(np.abs(exact - integers).sum()), largest_set / 2)
    return Scaled(integers.astype(np.int64), Fraction(2) ** -bits, math.floor(error) + 1)
