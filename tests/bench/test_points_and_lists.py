"""The subcommands `points` and `best-sets`, which end at once if the sides disagree."""


def test_points(bench):
    printed = bench("points", "--rows", "plane", "embeddings", "--scale", 0.003)
    assert "SciPy" in printed and "scikit-learn" in printed


def test_best_sets(bench):
    assert "Geometric mean" in bench("best-sets", "--tracks", 60, "--sets", 10, "--seeds", 0)
