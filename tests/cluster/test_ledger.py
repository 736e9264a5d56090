"""Ledgers and shared graphs, driven by hand."""

import random

import numpy as np
import pytest
from bitset_rig import both_kinds, composed
from core_graph import core_search, native
from long_cases import gnp
from oracle import alpha, complement, is_stable, random_matrix, weight_of
from sparse_rig import reference
from stored import BITSET, CUT, NEIGHBOURHOODS, frontier_of, parse_frontier, split_file, to_bytes

from repstab import _core


def search_by_slices(matrix, weights, kind, optimum, rng):
    """Looks for a set of the optimal weight, giving each cell that comes back to its own task."""
    n, clique = len(matrix), kind == NEIGHBOURHOODS
    graph = native(complement(matrix) if clique else matrix)
    shared = _core.SharedGraph(graph, clique, np.array(weights or [1] * n))
    tasks = [frontier_of(kind, optimum - 1, cells=[(2**62, [], rng.sample(range(n), n))])]
    slices = 0
    while tasks:
        slices += 1
        rest = parse_frontier(
            shared.work_on(tasks.pop(rng.randrange(len(tasks))), optimum, 0, 1e9, 0)[0]
        )
        if rest.best:
            assert is_stable(matrix, rest.best)
            assert weight_of(rest.best, weights) == optimum
            return slices
        for cell in rest.trees[0].cells:
            numbers = [2**62, 0, 1, kind, optimum - 1, 0, 0, 0, 0, 1, cell.bound, 0, cell.symmetric]
            for vertices in cell.chosen, cell.free, cell.branches:
                numbers += [len(vertices), *vertices]
            tasks.append(to_bytes([*numbers, 0, 0]))
    raise AssertionError("the optimum was in no cell")


@both_kinds
@pytest.mark.parametrize("kind", [BITSET, NEIGHBOURHOODS, CUT])
def test_a_task_finds_the_optimum_of_a_small_graph(kind, weighted):
    rng = random.Random(kind)
    for _ in range(30):
        matrix = random_matrix(rng, rng.randint(1, 30), rng.uniform(0.1, 0.8))
        weights = rng.choices(range(1, 99), k=len(matrix)) if weighted else None
        assert search_by_slices(matrix, weights, kind, alpha(matrix, weights), rng) >= 1
    if kind != CUT:
        matrix, weights, optimum = composed(rng, 150, weighted)
        assert search_by_slices(matrix, weights, kind, optimum, rng) >= 1


@pytest.mark.parametrize("kind", [BITSET, NEIGHBOURHOODS])
def test_the_cells_that_come_back_hold_the_only_optimum(kind):
    rng, split = random.Random(kind), 0
    for seed in range(8):
        matrix, weights = gnp(190, 0.3, seed), rng.choices(range(500, 1000), k=190)
        split += search_by_slices(matrix, weights, kind, reference(matrix, weights), rng) > 1
    assert split >= 4


@pytest.fixture
def shared(tmp_path):
    """A search that has handed its tree over, and its ledger."""
    search = core_search(gnp(300, 0.35), shared=True, checkpoint=bytes(tmp_path / "search"))
    while not (ledgers := search.take_new_ledgers()):
        assert not search.advance(1)
    return search, ledgers[0]


def run(ledger, task):
    return ledger.shared_graph().work_on(task, ledger.multiplier(), 0, 1e9, 0)[:2]


def test_a_search_stays_open_while_one_task_is_out(shared, tmp_path):
    search, ledger = shared
    [(lost, cells)] = ledger.lend(1)
    while tasks := ledger.lend(3):
        for ticket, task in tasks:
            ledger.repay(ticket, *run(ledger, task))
        search.advance(1)
    assert search.is_open()
    search.save(0)
    work = split_file((tmp_path / "search").read_bytes())[2]["auto"]
    [lent], saved = parse_frontier(cells).trees, parse_frontier(work).trees[0]
    assert all(cell in saved.cells for cell in lent.cells if cell.bound > search.value())

    ledger.recall(lost)
    ledger.repay(lost, frontier_of(BITSET, search.value()), 0)  # Too late to count.
    assert not search.advance(1)
    while not search.advance(1):
        for ticket, task in ledger.lend(2):
            ledger.repay(ticket, *run(ledger, task))
    assert search.value() == search.bound() == reference(gnp(300, 0.35))


def test_a_result_that_is_not_the_tasks_is_refused(shared):
    _, ledger = shared
    [(ticket, _)] = ledger.lend(1)
    for result in (
        b"",
        b"\x00" * 5,
        frontier_of(CUT, 0),
        frontier_of(BITSET, 0, cells=[(9, [], [300])]),
    ):
        with pytest.raises(ValueError):
            ledger.repay(ticket, result, 0)


def test_the_share_that_stays_behind_is_as_good_as_a_task(shared):
    _, ledger = shared
    first, second = (
        sorted(cell.bound for cell in parse_frontier(ledger.lend(1)[0][1]).trees[0].cells)
        for _ in range(2)
    )
    assert first[0] < second[-1]
