"""Pictures of a result, drawn with Matplotlib."""

from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import numpy as np

from ._colour import Colouring
from ._convert import as_graph
from ._graph import Graph
from ._labels import positions_of
from ._printable import printable
from ._result import Result
from ._types import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_LAID_OUT, MAX_IN_MATRIX = 400, 5000  # Vertices.
_MOST_EDGES_PER_VERTEX = 5  # With more, lines make a blot.
_MAX_LABELLED = 60
_CHOSEN, _OTHER, _BOUND = "#d55e00", "#d9d9d9", "#0072b2"
_Blocks = list[tuple[Array, str]]  # Vertices, and the colour to draw them in.


def plot(
    result: Result | Colouring,
    adj: Any = None,
    *,
    positions: Mapping[Any, Sequence[float]] | None = None,
) -> "Figure":
    """Draws value and bound over time, and beside it, if `adj` is given, the graph with its answer.

    `positions` maps each vertex to its (x, y). Without it, a sparse graph of up to 400 vertices is
    laid out by springs, and a dense one of up to 5,000 is shown as its matrix, with the set, or
    each class, as a block. Needs Matplotlib and NetworkX.
    """
    require_libraries()
    from matplotlib import pyplot

    graph = None if adj is None else as_graph(adj)
    if graph is not None:
        points = None if positions is None and _suits_matrix(graph) else _points(graph, positions)
        blocks = _blocks(graph, result)
    panels = 1 if graph is None else 2
    figure = pyplot.figure(figsize=(6 * panels, 4.8), layout="constrained")
    _draw_history(figure.add_subplot(1, panels, 1), result)
    if graph is not None:
        what = f"{len(blocks)} classes" if isinstance(result, Colouring) else len(blocks[0][0])
        axes = figure.add_subplot(1, panels, 2, title=f"{what} of {graph.n} vertices")
        if points is None:
            _draw_matrix(axes, graph, blocks)
        else:
            _draw_graph(axes, graph, points, blocks)
    return figure


def _blocks(graph: Graph, result: Result | Colouring) -> _Blocks:
    if isinstance(result, Result):
        return [(positions_of(graph.labels, result.vertices, "the result"), _CHOSEN)]
    from matplotlib.colors import hsv_to_rgb, to_hex

    listed = positions_of(graph.labels, result.assignment, "the result")
    ends = np.cumsum([len(members) for members in result.classes], dtype=int)
    # Steps of the golden ratio keep any number of hues apart.
    return [
        (members, to_hex(hsv_to_rgb((i * 0.618 % 1, 0.6, 0.95)).tolist()))
        for i, members in enumerate(np.split(listed, ends)[:-1])
    ]


def can_draw(graph: Graph) -> bool:
    """Without positions."""
    return graph.n <= MAX_LAID_OUT or _suits_matrix(graph)


def _suits_matrix(graph: Graph) -> bool:
    return (
        graph.n <= MAX_IN_MATRIX and graph.m > max(_MOST_EDGES_PER_VERTEX, graph.n / 200) * graph.n
    )


def require_libraries() -> None:
    if not (find_spec("matplotlib") and find_spec("networkx")):
        raise ImportError("plots need Matplotlib and NetworkX: pip install matplotlib networkx")


def _points(graph: Graph, positions: Mapping[Any, Sequence[float]] | None) -> Array:
    if positions is not None:
        try:
            return np.array([positions[label] for label in graph.labels], float).reshape(graph.n, 2)
        except KeyError as error:
            raise ValueError(f"positions has no entry for vertex {error}") from None
    if graph.n > MAX_LAID_OUT:
        raise ValueError(f"to draw more than {MAX_LAID_OUT} vertices, pass their positions")
    import networkx

    drawn = networkx.empty_graph(graph.n)
    drawn.add_edges_from(graph.edges().tolist())
    # A weak pull towards an invisible hub keeps small components from flying off.
    drawn.add_edges_from(((graph.n, v) for v in range(graph.n)), weight=0.3)
    layout = networkx.spring_layout(drawn, iterations=200, seed=0)
    return np.array([layout[v] for v in range(graph.n)]).reshape(graph.n, 2)


def _draw_history(axes: "Axes", result: Result | Colouring) -> None:
    seconds, values, bounds = zip(*result.stats.history, strict=True)
    axes.step(seconds, bounds, "s-", where="post", color=_BOUND, markersize=5, label="bound")
    axes.step(seconds, values, "o-", where="post", color=_CHOSEN, markersize=3, label="value")
    axes.set_xlim(left=0)
    axes.set_xlabel("seconds")
    axes.set_title(f"value {result.value:.12g}, bound {result.bound:.12g} ({result.status})")
    axes.legend()


def _draw_graph(axes: "Axes", graph: Graph, points: Array, blocks: _Blocks) -> None:
    from matplotlib.collections import LineCollection

    labelled = graph.n <= _MAX_LABELLED
    colours = np.full(graph.n, _OTHER)
    for members, colour in blocks:
        colours[members] = colour
    axes.add_collection(LineCollection(list(points[graph.edges()]), colors="0.7", linewidths=0.6))
    axes.scatter(points[:, 0], points[:, 1], s=220 if labelled else 25, c=colours, zorder=3)
    if labelled:
        for label, (x, y) in zip(graph.labels, points, strict=True):
            name = printable(str(label))
            axes.text(x, y, name, ha="center", va="center", fontsize=8, parse_math=False)
    axes.set_axis_off()


def _draw_matrix(axes: "Axes", graph: Graph, blocks: _Blocks) -> None:
    from matplotlib.patches import Rectangle

    block = np.full(graph.n, len(blocks))
    for number, (members, _) in enumerate(blocks):
        block[members] = number
    place = np.argsort(np.argsort(block, kind="stable"))
    matrix = np.zeros((graph.n, graph.n), np.uint8)
    rows, columns = place[graph.edges()].T
    matrix[rows, columns] = matrix[columns, rows] = 1
    axes.imshow(matrix, cmap="Greys", vmin=0, vmax=1.3)
    start = -0.5
    for members, colour in blocks:
        corner, size, fill = (start, start), len(members), f"{colour}40"
        axes.add_patch(
            Rectangle(corner, size, size, ec=colour, fc=fill, lw=2, clip_on=False, zorder=3)
        )
        start += size
    axes.set(xticks=[], yticks=[], xlabel="adjacency matrix, with the answer's vertices first")
