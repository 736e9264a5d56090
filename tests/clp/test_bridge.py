import multiprocessing
import random
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from core_graph import core_search
from cut_rig import METHODS
from oracle import alpha, random_matrix

import repstab
from repstab import _clp

MATRIX = random_matrix(random.Random(0), 60, 0.5)


def solve(method="lagrangian"):
    result = repstab.solve(MATRIX, method=method, threads=2)
    assert result.stats.lp_solves > 0
    return result.value


@pytest.fixture
def unchecked():
    _clp._checked_cylp.cache_clear()
    yield
    _clp._checked_cylp.cache_clear()


@pytest.mark.parametrize("method", METHODS)
def test_a_missing_cylp_is_a_clear_error(monkeypatch, unchecked, method):
    monkeypatch.setitem(sys.modules, "cylp.cy.CyClpSimplex", None)
    with pytest.raises(RuntimeError, match=r"CyLP does not import.*pip install"):
        solve(method)


def test_another_clp_is_refused(monkeypatch, unchecked):
    monkeypatch.setattr(_clp, "_CLP_VERSION", (9, 9))
    with pytest.raises(RuntimeError, match=r"has CLP 1\.17, not 9\.9"):
        solve()


def test_a_missing_function_is_named():
    with pytest.raises(RuntimeError, match="does not export Clp_nothing"):
        _clp.address_of("Clp_nothing")


def test_cylp_is_imported_only_for_an_lp():
    code = (
        "import sys, repstab\n"
        "for method in 'auto', 'lagrangian': repstab.solve([[0, 1], [1, 0]], method=method)\n"
        "assert not {'cylp', 'repstab._clp'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_concurrent_solves_agree_and_print_nothing(capfd):
    with ThreadPoolExecutor(4) as executor:
        assert set(executor.map(solve, METHODS * 4)) == {alpha(MATRIX)}
    assert capfd.readouterr() == ("", "")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_forked_after_a_solve_solves():
    value = solve()
    child = multiprocessing.get_context("fork").Process(target=lambda: sys.exit(solve()))
    child.start()
    child.join(120)
    child.kill()
    assert child.exitcode == value


def test_auto_warns_once_and_goes_on_without_cylp(monkeypatch, unchecked):
    monkeypatch.setitem(sys.modules, "cylp.cy.CyClpSimplex", None)
    rng = random.Random(0)
    hard = repstab.Graph.from_edges([rng.sample(range(1500), 2) for _ in range(6000)])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        search = core_search(hard)
        while search.is_open() and not caught:
            search.advance(0)
        for _ in range(5):
            search.advance(0)
    assert [warning.category for warning in caught] == [RuntimeWarning]
    assert "going on without LPs" in str(caught[0].message)
    assert search.is_open()
