import pytest
import sparse_rig

pytestmark = [
    pytest.mark.parametrize(
        "name",
        ["treewidth", "cores", "clique", "hard clique", "race", "reducing"],
    ),
    pytest.mark.parametrize("weighted", [False, True]),
]


def test_agrees_with_brute_force(name, weighted):
    sparse_rig.check_optima(name, weighted)


def test_agrees_with_the_bitset_engine(name, weighted):
    sparse_rig.check_larger_graphs(name, weighted)


def test_descending_rounds(name, weighted):
    sparse_rig.check_descending_rounds(name, weighted)


def test_a_stop_leaves_a_valid_set_and_bound(name, weighted):
    sparse_rig.check_stops(name, weighted)
