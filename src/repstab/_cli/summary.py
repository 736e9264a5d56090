"""A result in words."""

from .._core import TOLERANCE
from .._formats.solutions import Answer, listed
from .._graph import Graph
from .._limits import Model
from .._problem import NAMES
from .._result import Result, Stats, Status
from .._types import Kind

REASONS = {
    Status.TIME_LIMIT: "the time limit was reached",
    Status.TARGET: "the target is decided",
    Status.STOPPED: "the search was stopped",
    Status.MEMORY_LIMIT: "memory ran out",
}
_LONG_LIST = 200


def summary(answer: Answer, target: float | None, saved_to: str | None) -> str:
    graph, kind, complement, result, read_as = answer
    weighted = graph.weights is not None
    name = NAMES[kind] + (" of the complement" if complement else "")
    size = describe_size(len(result.vertices), result.value if weighted else None, graph)
    is_minimum = minimises(graph, kind)
    side = "least" if is_minimum else "most"
    if result.status is Status.INFEASIBLE:
        lines = [f"Infeasible: it is proven that no {name} keeps every rule."]
    elif not result.has_solution:
        lines = [
            f"No {name} that keeps every rule was found, or ruled out: {REASONS[result.status]}.",
            f"Proven bound: the optimum is at {side} {result.bound}.",
        ]
    elif result.is_optimal:
        best = ("Minimum" if is_minimum else "Maximum") + (" weight" if weighted else "")
        lines = [f"{best} {name}: {size}, proven optimal."]
    else:
        lines = [
            f"Best {name} found: {size}, not proven optimal: {REASONS[result.status]}.",
            f"Proven bound: the optimum is at {side} {result.bound} (gap {result.gap:.2%}).",
        ]
    if target is not None:
        lines.append(f"The target {target} {_verdict(result, is_minimum, target)}.")
    lines += effort(graph, result.stats, read_as)
    if saved_to is not None:
        return "\n".join([*lines, f"Written to {saved_to}."])
    if not result.has_solution:
        return "\n".join(lines)
    vertices = "Vertices: " + " ".join(map(listed, result.vertices))
    # A long list goes first, so that it does not push the verdict off the screen.
    return "\n".join(
        [vertices, *lines] if len(result.vertices) > _LONG_LIST else [*lines, vertices]
    )


def effort(graph: Graph, stats: Stats, read_as: str) -> list[str]:
    """The lines on how the graph was read, and on what it took."""
    groups = graph._unexpanded_groups
    edges = f"groups = {groups:,}" if groups else f"m = {graph.m:,}"
    nodes = f"Nodes searched: {stats.nodes:,}, in {stats.seconds:.3f} s."
    return [f"Read as {read_as}."] * bool(read_as) + [f"Graph: n = {graph.n:,}, {edges}. {nodes}"]


def engine_table(stats: Stats) -> str:
    engines = stats.engines
    if not engines:
        return "No engine was needed."
    total = sum(engine.work for engine in engines.values()) or 1
    lines = [f"{'engine':<16}{'work':>8}{'seconds':>10}{'sets':>8}{'bounds':>8}"]
    for name, engine in engines.items():
        effort = f"{engine.work / total:>8.1%}{engine.seconds:>10.3f}"
        lines.append(f"{name:<16}{effort}{engine.sets:>8}{engine.bounds:>8}")
    return "\n".join(lines)


def describe_size(count: int, weight: float | None, graph: Graph) -> str:
    size = "1 vertex" if count == 1 else f"{count} vertices"
    word = "objective" if isinstance(graph, Model) else "weight"
    return size if weight is None else f"{word} {weight} on {size}"


def minimises(graph: Graph, kind: Kind) -> bool:
    return kind == "cover" or (isinstance(graph, Model) and graph._objective.sign < 0)


def is_target_met(result: Result, is_minimum: bool, target: float) -> bool:
    if not result.has_solution:
        return False
    slack = TOLERANCE * abs(result.value) if isinstance(result.value, float) else 0
    return result.value - slack <= target if is_minimum else result.value + slack >= target


def _verdict(result: Result, is_minimum: bool, target: float) -> str:
    if is_target_met(result, is_minimum, target):
        return "is reached"
    decided = result.status in (Status.OPTIMAL, Status.TARGET, Status.INFEASIBLE)
    return "is proven out of reach" if decided else "is not reached, and not ruled out"
