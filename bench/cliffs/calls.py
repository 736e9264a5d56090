"""A call of each public function, and the adapter that measures one."""

from __future__ import annotations

import ctypes
import gc
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any

import numpy as np

import repstab
from bench.cliffs.graphs import easy_instance
from bench.instance import Array, Instance
from bench.outcome import Outcome
from bench.solvers.adapters import Answer, Clock, Options, load_lp_solver

_SETS = 10  # Of a listing that may have exponentially many.
_POOL_ARENAS = 2 * 2**20  # Bytes. Python takes so much new memory only once its pools are full.


class Inputs:
    """One graph in each form that a call may need."""

    def __init__(self, instance: Instance) -> None:
        self.n, self.edges = instance.n, instance.edges

    @cached_property
    def graph(self) -> repstab.Graph:
        """As a `Graph`."""
        return repstab.Graph.from_edges(self.edges, self.n)

    @cached_property
    def groups(self) -> list[list[int]]:
        """A group for each edge, or for a complete graph one in all."""
        return [list(range(self.n))] if self._is_complete else self.edges.tolist()

    @cached_property
    def file(self) -> IO[str]:
        """In the DIMACS format. The file lasts as long as this object."""
        file = NamedTemporaryFile("w", suffix=".clq")  # noqa: SIM115
        m, ends = len(self.edges), tuple((self.edges.ravel() + 1).tolist())
        print(f"p edge {self.n} {m}", "e %d %d\n" * m % ends, sep="\n", file=file, flush=True)
        return file

    @cached_property
    def x(self) -> Array:
        """A random point of the unit cube."""
        return np.random.default_rng(0).random(self.n)

    @cached_property
    def positions(self) -> dict[int, Array] | None:
        """For a plot. A complete graph is drawn as its matrix."""
        points = np.random.default_rng(0).random((self.n, 2))
        return None if self._is_complete else dict(enumerate(points))

    @cached_property
    def result(self) -> repstab.Result:
        """Of a solve that stopped at its first set."""
        return _first_set(self.graph)

    @property
    def _is_complete(self) -> bool:
        return 2 * len(self.edges) == self.n * (self.n - 1)


@dataclass(frozen=True)
class Call:
    """`run` gets the `needs` of `Inputs`, and counts the vertices and edges of its output."""

    run: Callable[..., int]
    needs: tuple[str, ...] = ("graph",)
    is_quadratic: bool = False  # Its output is, on a sparse graph.
    is_hard: bool = False  # It needs a proven maximum stable set.


def _size(graph: repstab.Graph) -> int:
    return graph.n + graph.m


def _total(sets: Iterable[list[Any]]) -> int:
    return sum(map(len, sets))


def _first_set(graph: repstab.Graph) -> repstab.Result:
    return repstab.solve(graph, threads=1, callback=lambda _: True)


def _solving(solve: Callable[..., repstab.Result]) -> Callable[[repstab.Graph], int]:
    return lambda graph: len(solve(graph, threads=1).vertices)


def _listing(lister: Callable[..., Any], **options: Any) -> Callable[[repstab.Graph], int]:
    return lambda graph: _total(lister(graph, threads=1, **options))


def _first_partition(divide: Callable[..., repstab.Colouring]) -> Callable[[repstab.Graph], int]:
    return lambda graph: _total(divide(graph, threads=1, callback=lambda _: True).classes)


def _best_sets(graph: repstab.Graph) -> int:
    return _total(each.vertices for each in repstab.best_sets(graph, limit=_SETS, threads=1))


def _decompose(graph: repstab.Graph, count: int | None) -> int:
    subproblems = repstab.decompose(graph, threads=1).subproblems
    parts = (subproblems[i] for i in range(len(subproblems))[:count])
    return graph.n + sum(_total([part.vertices, *part.cover]) for part in parts)


def _separate(graph: repstab.Graph, x: Array) -> int:
    return _total(cut.vertices for cut in repstab.separate(graph, x, threads=1))


def _plot(result: repstab.Result, graph: repstab.Graph, positions: Any) -> int:
    from matplotlib import pyplot

    pyplot.close(repstab.plot(result, graph, positions=positions))
    return _size(graph)


# A name begins with that of its function.
CALLS = {
    "read": Call(lambda file: _size(repstab.read(file.name)), ("file",)),
    "from_edges": Call(lambda *given: _size(repstab.Graph.from_edges(*given)), ("edges", "n")),
    "from_groups": Call(lambda *given: _size(repstab.Graph.from_groups(*given)), ("groups", "n")),
    "from_points": Call(
        lambda x: _size(repstab.Graph.from_points(x, 2 / len(x), threads=1)), ("x",)
    ),
    "edges": Call(lambda graph: len(graph.edges())),
    "complement": Call(lambda graph: _size(graph.complement()), is_quadratic=True),
    "solve": Call(_solving(repstab.solve), is_hard=True),
    "solve, first set": Call(lambda graph: len(_first_set(graph).vertices)),
    "max_clique": Call(_solving(repstab.max_clique)),
    "min_vertex_cover": Call(_solving(repstab.min_vertex_cover), is_hard=True),
    "colour": Call(lambda graph: _total(repstab.colour(graph, threads=1).classes), is_hard=True),
    "color, first colouring": Call(_first_partition(repstab.color)),
    "clique_cover, first cover": Call(_first_partition(repstab.clique_cover)),
    "optima, 10 sets": Call(_listing(repstab.optima, limit=_SETS), is_hard=True),
    "optima, 10 cliques": Call(_listing(repstab.optima, problem="clique", limit=_SETS)),
    "best_sets, 10 sets": Call(_best_sets, is_hard=True),
    "maximal_sets, 10 sets": Call(_listing(repstab.maximal_sets, limit=_SETS)),
    "maximal_sets, all cliques": Call(_listing(repstab.maximal_sets, problem="clique")),
    "decompose, 10 subproblems": Call(lambda graph: _decompose(graph, _SETS)),
    "decompose, all subproblems": Call(lambda graph: _decompose(graph, None), is_quadratic=True),
    "separate, x = 1/2": Call(lambda graph: _separate(graph, np.full(graph.n, 0.5))),
    "separate, random x": Call(_separate, ("graph", "x")),
    "plot": Call(_plot, ("result", "graph", "positions")),
}


def measure(instance: Instance, clock: Clock, options: Options) -> Answer:
    """The call that `options` names. The value is the output's size, the peak the call's own."""
    call, inputs = CALLS[options["call"]], Inputs(instance)
    _load_what_is_imported_late(options["call"])
    arguments = [getattr(inputs, name) for name in call.needs]
    with _nothing_to_reuse():
        before = _bytes("VmRSS")
        with clock:
            output = call.run(*arguments)
        return None, Outcome("proved", value=output, peak_bytes=_bytes("VmHWM") - before)


@cache
def _load_what_is_imported_late(name: str) -> None:
    load_lp_solver()
    inputs = Inputs(easy_instance("path", 10))
    CALLS[name].run(*(getattr(inputs, need) for need in CALLS[name].needs))


@contextmanager
def _nothing_to_reuse() -> Iterator[None]:
    """Hides what the process did before, which would flatter a small call or burden a large one.

    Memory that malloc has free goes back to Linux, and Python's free pools are filled, so that all
    that the call takes shows in the peak. The garbage collector skips the objects that exist now.
    """
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    filling, full = [], _bytes("VmRSS") + _POOL_ARENAS
    while _bytes("VmRSS") < full:
        filling += [bytes(400) for _ in range(500)]
    gc.freeze()
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    try:
        yield
    finally:
        gc.unfreeze()


def _bytes(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])
