import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from exhaustive import P3

import repstab


@pytest.mark.parametrize(
    "weights",
    [
        (1, 5, 2),
        {2: 2, 1: 5, 0: 1, "unused": 9},
        np.array([1, 5, 2], np.uint8),
        np.array([2, 0, 5, 0, 1], ">f4")[::-2],
        [Fraction(1), Decimal(5), np.float16(2)],
        pd.Series([5, 2, 1], index=[1, 2, 0]),
        iter([1, 5, 2]),
    ],
)
def test_weights_in_any_container(weights):
    result = repstab.solve(P3, weights=weights)
    assert (result.vertices, result.value) == ([1], 5)


def test_integers_are_exact_up_to_the_limit():
    assert repstab.solve(P3, weights=[2**60, 2**61, 2**60 - 1]).vertices == [1]
    assert repstab.solve(P3, weights=[2**60, 2**61 - 1, 2**60 + 1]).value == 2**61 + 1


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, 2], "2 weights for 3 vertices"),
        ({0: 1, 1: 1}, "no entry for vertex 2"),
        ([1, math.nan, 1], "vertex 1 is nan"),
        ([1, 1, -math.inf], "vertex 2 is -inf"),
        ([1, "2", 3], "vertex 1 is '2', not a real number"),
        ([1, None, 3], "vertex 1 is None"),
        (np.array([1j, 2, 3]), "not a real number"),
        (np.ones((3, 1)), "one dimension"),
        ([2**62, 1, 0], r"more than 2\^62"),
        ([2**63, -1, 0], r"more than 2\^62"),
        (np.full(3, 2**63, np.uint64), r"more than 2\^62"),
        (np.full(3, -(2**63)), r"more than 2\^62"),
        ([1e308, 1e308, 0], "more than 1e307"),
        ("cost", "no attribute 'cost'"),
        ({1, 2, 3}, "not set"),
        (7, "not int"),
    ],
)
def test_bad_weights_are_named(weights, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.solve(P3, weights=weights)


@pytest.mark.parametrize(
    ("index", "message"),
    [(["2", "1", "0"], "no entry for vertex 0, only for '0'"), ([0, 1, 1], "each vertex once")],
)
def test_a_series_is_never_read_by_position(index, message):
    with pytest.raises(ValueError, match=message):
        repstab.solve(P3, weights=pd.Series([1, 5, 2], index))
