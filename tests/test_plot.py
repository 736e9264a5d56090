import matplotlib
import pytest
from exhaustive import P3
from long_cases import gnp
from matplotlib import pyplot

import repstab

matplotlib.use("Agg")


def test_the_history_and_the_set_are_drawn():
    result = repstab.solve(P3)
    history, graph = repstab.plot(result, P3, positions={v: (v, v * v) for v in range(3)}).axes
    assert [line.get_ydata()[-1] for line in history.lines] == [2, 2]
    edges, vertices = graph.collections
    assert [s.tolist() for s in edges.get_segments()] == [[[0, 0], [1, 1]], [[1, 1], [2, 4]]]
    first, middle, last = map(tuple, vertices.get_facecolors())
    assert first == last != middle
    pyplot.close("all")


def test_a_large_graph_needs_positions():
    graph = repstab.Graph.from_edges([], n=401)
    with pytest.raises(ValueError, match="pass their positions"):
        repstab.plot(repstab.solve(graph), graph)


@pytest.mark.parametrize(("solve", "inside"), [(repstab.solve, 0), (repstab.max_clique, 1)])
def test_a_dense_graph_is_drawn_as_its_matrix_with_the_set_first(solve, inside):
    matrix = gnp(80, 0.5)
    result = solve(matrix)
    axes = repstab.plot(result, matrix).axes[1]
    drawn, size = axes.images[0].get_array(), result.value
    assert drawn.sum() == matrix.sum()
    assert drawn[:size, :size].sum() == inside * size * (size - 1)
    assert axes.patches[0].get_width() == size
    pyplot.close("all")
