"""The answer stays right whatever the LP solver does: its entry points are swapped for bad ones."""

import ctypes
from ctypes import CFUNCTYPE, c_double, c_int, c_void_p

import numpy as np
import pytest
from cut_rig import branch_and_cut, hard_cases
from oracle import alpha

from repstab import _clp

SET_LIMIT = CFUNCTYPE(None, c_void_p, c_int)
GET_ARRAY = CFUNCTYPE(c_void_p, c_void_p)
GET_NUMBER = CFUNCTYPE(c_int, c_void_p)
ROOM = 10_000


def stops_after(pivots, calls):
    real = SET_LIMIT(_clp.address_of("Clp_setMaximumIterations"))

    def set_limit(model, most):
        calls.append(most)
        real(model, min(most, pivots))

    return {"Clp_setMaximumIterations": SET_LIMIT(set_limit)}


def garbles(name, size_name, spoil, calls):
    real, size = GET_ARRAY(_clp.address_of(name)), GET_NUMBER(_clp.address_of(size_name))
    rng, array = np.random.default_rng(0), np.zeros(ROOM)

    def get(model):
        calls.append(count := size(model))
        ctypes.memmove(array.ctypes.data, real(model), 8 * count)
        array[:count] = spoil(array[:count], rng)
        return array.ctypes.data

    return {name: GET_ARRAY(get)}


def reports(name, kind, value, calls):
    def get(_):
        calls.append(value)
        return value

    return {name: CFUNCTYPE(kind, c_void_p)(get)}


def noise(values, rng):
    return values * rng.uniform(0.7, 1.1, len(values))


def nonsense(values, rng):
    return rng.choice([np.nan, np.inf, -np.inf, -1e300, 1e300, 0, -1, 1], len(values))


FAULTS = {
    "no pivot": lambda calls: stops_after(0, calls),
    "three pivots": lambda calls: stops_after(3, calls),
    "noisy prices": lambda calls: garbles("Clp_getRowPrice", "Clp_getNumRows", noise, calls),
    "absurd prices": lambda calls: garbles("Clp_getRowPrice", "Clp_getNumRows", nonsense, calls),
    "absurd point": lambda calls: garbles("Clp_getColSolution", "Clp_getNumCols", nonsense, calls),
    "infeasible": lambda calls: reports("Clp_status", c_int, 1, calls),
    "abandoned": lambda calls: reports("Clp_status", c_int, 4, calls),
    "always stopped": lambda calls: reports("Clp_status", c_int, 5, calls),
    "false objective": lambda calls: reports("Clp_objectiveValue", c_double, 1e9, calls),
}


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_lp_never_causes_a_wrong_answer(monkeypatch, fault, weighted):
    calls, real = [], _clp.address_of
    faulty = FAULTS[fault](calls)

    def address_of(name):
        return ctypes.cast(faulty[name], c_void_p).value if name in faulty else real(name)

    monkeypatch.setattr(_clp, "address_of", address_of)
    for matrix, weights, optimum in hard_cases(25, weighted=weighted, sizes=(20, 28)):
        value, bounds, _ = branch_and_cut(matrix, weights, work=1)
        assert value == min(bounds) == optimum
    assert len(calls) > 20


def test_weights_that_a_float_cannot_tell_apart_are_solved_exactly():
    rng = np.random.default_rng(0)
    for matrix, _, _ in hard_cases(30, weighted=False, sizes=(24, 30)):
        weights = [2**57 + int(extra) for extra in rng.integers(0, 4, len(matrix))]
        assert branch_and_cut(matrix, weights)[0] == alpha(matrix, weights)
