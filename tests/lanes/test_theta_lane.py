import subprocess
import sys

import numpy as np
import pytest
import rigs
from core_graph import native
from cut_rig import circulant
from long_cases import gnp
from oracle import alpha
from sparse_rig import mixed_cases

import repstab


def bounds(matrix, weights=None, fault="none"):
    found = rigs.theta_bounds(native(matrix), weights or [1] * len(matrix), fault)
    assert found == sorted(found, reverse=True)
    return found


def cases(count, weighted):
    return [case for case in mixed_cases(count, weighted=weighted) if len(case[0])]


@pytest.mark.parametrize("weighted", [False, True])
def test_the_bound_holds_and_is_mostly_close(weighted):
    ratios = []
    for case in cases(100, weighted):
        bound, optimum = bounds(*case)[-1], alpha(*case)
        assert bound >= optimum
        ratios.append(bound / optimum)
    assert np.quantile(ratios, 0.9) < 1.1


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("fault", ["low", "noise", "nan", "huge", "idle"])
def test_no_fault_of_the_eigensolver_makes_a_bound_wrong(fault, weighted):
    for case in cases(40, weighted):
        assert bounds(*case, fault)[-1] >= alpha(*case)


@pytest.mark.parametrize("n", [5, 13, 29])
def test_a_paley_graph_is_bounded_by_the_root_of_its_order(n):
    matrix = circulant(n, sorted({i * i % n for i in range(1, n)}))
    assert 0 <= bounds(matrix, [10**6] * n)[-1] / (10**6 * n**0.5) - 1 + 1e-6 < 1e-3


@pytest.mark.parametrize("weighted", [False, True])
def test_the_first_bound_is_already_near_the_last(weighted):
    weights = [1 + v % 5 if weighted else 1 for v in range(200)]
    found = [bound for bound in bounds(gnp(200, 0.15), weights) if bound <= sum(weights)]
    assert found[0] < 1.3 * found[-1]


def test_without_routines_there_is_no_lane():
    assert bounds(gnp(10, 0.3), fault="absent") == []


def test_theta_bounds_a_graph_with_no_large_clique_in_a_race():
    result = repstab.solve(
        gnp(400, 0.1), threads=1, callback=lambda r: r.bound <= 75, time_limit=60
    )
    assert result.stats.engines["theta"].bounds >= 1


def run(code):
    start = (
        "import sys, numpy as np, repstab\n"
        "matrix = np.triu(np.random.default_rng(0).random((300, 300)) < 0.1, 1)\n"
        "def solve(stop):\n"
        "    return repstab.solve(matrix | matrix.T, threads=1, time_limit=30, callback=stop)\n"
    )
    subprocess.run([sys.executable, "-W", "error", "-c", start + code], check=True, timeout=120)


def test_all_else_works_without_lapack():
    run(
        "sys.modules['repstab._lapack'] = None\n"
        "result = solve(lambda r: 'theta' in r.stats.engines)\n"
        "assert result.value < result.bound and result.stats.engines['theta'].bounds == 0"
    )


def test_a_lapack_with_64_bit_integers_is_not_called():
    run(
        "from ctypes import CFUNCTYPE, c_char_p, c_void_p, py_object, pythonapi\n"
        "from scipy.linalg import cython_lapack\n"
        "capsules, new, calls = cython_lapack.__pyx_capi__, pythonapi.PyCapsule_New, []\n"
        "new.restype, new.argtypes = py_object, [c_void_p, c_char_p, c_void_p]\n"
        "name = repr(capsules['ssytrd']).split('\"')[1].replace('int ', 'int64_t ').encode()\n"
        "stand_in = CFUNCTYPE(None)(lambda: calls.append(None))\n"
        "capsules['ssytrd'] = new(stand_in, name, None)\n"
        "result = solve(lambda r: 'theta' in r.stats.engines)\n"
        "assert 'theta' in result.stats.engines and not calls"
    )


def test_the_blas_runs_on_one_thread_and_gets_its_setting_back():
    run(
        "from ctypes import CFUNCTYPE, c_int\n"
        "from repstab import _lapack\n"
        "get, put = _lapack.thread_controls()\n"
        "get, put, calls = CFUNCTYPE(c_int)(get), CFUNCTYPE(None, c_int)(put), []\n"
        "put(2)\n"
        "spy = CFUNCTYPE(None, c_int)(lambda count: calls.append(count) or put(count))\n"
        "import ctypes\n"
        "addresses = [ctypes.cast(f, ctypes.c_void_p).value for f in (get, spy)]\n"
        "_lapack.thread_controls = lambda: addresses\n"
        "solve(lambda r: len(calls) > 4)\n"
        "assert calls == [1, 2] * (len(calls) // 2) and get() == 2"
    )
