"""The line of counts above a hypergraph: PACE's `p hs n m`, or hMETIS's `m n`."""

from itertools import chain

from .. import _core
from .table import to_id

_HMETIS_WEIGHTS = (1, 10, 11)  # A third number: weights on the groups, the vertices, or both.


def is_pace(first: list[str]) -> bool:
    return first[:2] == ["p", "hs"]


def stated_vertices(groups: list[list[str]], signed: bool) -> range | None:
    """The vertices, if the first row can count them and the rows below it.

    The file is `signed` if its first line or its extension says that it is a hypergraph.
    """
    first, *below = groups
    m = len(below)
    counts = [to_id(field) or 0 for field in first[2 * is_pace(first) :]]
    if m < 3 and not signed:  # So few are counted by chance.
        return None
    if len(counts) == 3 and counts[2] in _HMETIS_WEIGHTS and m in (counts[0], sum(counts[:2])):
        raise ValueError(
            "this looks like hMETIS with weights, which is not read; if the first row is a group, "
            "pass header=False (--no-header)"
        )
    if len(counts) != 2 or m not in counts:
        if signed:
            raise ValueError(f"the first line must count the {m} groups and the vertices")
        return None
    n = counts[1] if counts[0] == m else counts[0]
    ids = [to_id(name) for name in set(chain.from_iterable(below))]
    vertices = range(n) if 0 in ids else range(1, n + 1)
    if all(v is not None and v in vertices for v in ids):
        _core.require_memory(200.0 * n, f"a graph of {n} vertices")
        return vertices
    if signed:
        raise ValueError(f"a member is not among the {n} vertices that the first line states")
    return None
