import matplotlib
import pytest
from exhaustive import P3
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
