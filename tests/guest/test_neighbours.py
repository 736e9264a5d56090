"""Other native libraries in the same process. Each test chooses the order of imports."""

import sys

import pytest
from guest.host import METHODS, graph, in_own_process, worth_threads


def use_repstab():
    import repstab

    for method in METHODS:
        matrix = worth_threads(method)
        result = repstab.solve(matrix, method=method, threads=2)
        assert (result.status, result.value) == ("optimal", repstab.solve(matrix, threads=1).value)


def use_sklearn():
    from sklearn.cluster import KMeans

    labels = KMeans(2, n_init=1, random_state=0).fit_predict([[0.0]] * 2000 + [[9.0]] * 2000)
    assert labels.sum() == 2000


def use_highspy():
    import highspy

    model = highspy.Highs()
    model.silent()
    chosen = model.addBinaries(5)
    for v in range(5):
        model.addConstr(chosen[v] + chosen[(v + 1) % 5] <= 1)
    model.maximize(chosen.sum())
    assert model.getObjectiveValue() == pytest.approx(2)


@pytest.mark.parametrize("first", ["repstab", "others"])
@in_own_process()
def test_beside_scikit_learn_and_highspy(first):
    assert not {"repstab", "sklearn", "highspy"} & set(sys.modules)
    if first == "repstab":
        use_repstab()
    use_sklearn()
    use_highspy()
    use_repstab()
    use_sklearn()
    use_highspy()


@in_own_process()
def test_a_plain_solve_imports_nothing_heavy():
    import repstab

    assert repstab.solve(graph(50, 0.5)).is_optimal
    assert not {"cylp", "scipy", "networkx", "matplotlib"} & set(sys.modules)
