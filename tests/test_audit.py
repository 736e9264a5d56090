"""The audit, as far as it can be tested without a build with planted bugs."""

import pytest
from long_cases import gnp
from oracle import weight_of
from planted_bugs import BUGS, ROOT
from sparse_rig import drive, rig, sparse_cases

ENGINES = ["bitset", "treewidth", "cores", "clique", "reducing"]


@pytest.mark.parametrize("bug", BUGS, ids=lambda bug: bug.file)
def test_each_planted_bug_has_its_place(bug):
    assert (ROOT / "csrc" / bug.file).read_text().count(bug.right) == 1


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("name", ENGINES)
def test_a_true_witness_passes(name, weighted):
    for matrix, weights in sparse_cases(30, weighted=weighted, seed=4):
        solver = rig("bitset", matrix, weights)
        solver.advance(0, 2**60)
        optimum = weight_of(solver.vertices(), weights)
        engine = rig(name, matrix, weights, threshold_divisor=1000)
        engine.audit(solver.vertices())
        assert drive(engine, matrix, weights, optimum) == (optimum, optimum, False)


@pytest.mark.parametrize("name", ENGINES)
def test_a_witness_that_no_proof_can_keep_fails(name):
    engine = rig(name, gnp(80, 0.85 if name == "clique" else 0.05))
    engine.audit(list(range(80)))
    with pytest.raises(RuntimeError, match="audit: "):
        for _ in range(1000):
            engine.advance(0, 10**7)
