import multiprocessing
import pickle
import warnings

import pytest
from guest.host import METHODS, in_own_process, worth_threads

import repstab


@pytest.mark.parametrize(
    "start", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods()))
)
@in_own_process()
def test_a_child_solves_on_threads_after_its_parent_did(start):
    # Python warns of a fork while any thread is listed, even one that has been joined.
    warnings.filterwarnings("ignore", "This process .* is multi-threaded")
    jobs = [([worth_threads(method)], {"method": method, "threads": 2}) for method in METHODS]
    here = [repstab.solve(*arguments, **options) for arguments, options in jobs]
    with multiprocessing.get_context(start).Pool(1) as pool:
        there = [pool.apply(repstab.solve, *job) for job in jobs]
    assert [(r.value, r.status) for r in there] == [(r.value, "optimal") for r in here]


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_graphs_and_results_pickle(protocol):
    graph = repstab.Graph.from_edges([(0, 1), (1, 2)], n=4)
    copy = pickle.loads(pickle.dumps(graph, protocol))
    assert (copy.n, copy.m) == (4, 2)
    result = repstab.solve(copy)
    assert result.vertices == [0, 2, 3]
    assert pickle.loads(pickle.dumps(result, protocol)) == result
