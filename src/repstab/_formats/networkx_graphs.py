"""GML and node-link JSON through NetworkX, and what all the formats that it reads share."""

import json
import re
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from .. import _core
from .._convert.libraries import from_networkx
from .._graph import assemble
from .extras import refusing, require
from .request import Reading, Request
from .table import to_number
from .text import decoded

_BYTES_PER_BYTE = 250  # An edge takes as few as four bytes in a file, and 1000 in NetworkX.


def read_gml(data: bytes, request: Request) -> Reading:
    """The labels are the nodes' `label` or `name`, if each has its own, and else their ids."""
    text = checked_text(data)
    if not re.search(r"\bmultigraph\s+1", text):  # Or NetworkX refuses a repeated edge.
        text = re.sub(r"\bmultigraph\s+0", "", text)
        text = re.sub(r"(?m)^[ \t]*graph\s*\[", "graph [ multigraph 1 ", text, count=1)
    graph = parsed("GML", lambda networkx: networkx.parse_gml(text, label=None))
    for key in "label", "name":
        names = [node.get(key) for node in graph.nodes.values()]
        if None not in names and len(set(map(str, names))) == len(names):
            return from_parsed(graph, request, "set 'directed 0'", names, f"named by {key!r}")
    return from_parsed(graph, request, "set 'directed 0'")


def read_node_link(data: bytes, request: Request) -> Reading:
    text = checked_text(data)
    with refusing("JSON"):
        record = json.loads(text)
    keys = [key for key in ("edges", "links") if isinstance(record, dict) and key in record]
    if len(keys) != 1 or not isinstance(record.get("nodes"), list):
        raise ValueError("JSON is read in node-link form: a list 'nodes', and 'edges' or 'links'")
    # The name that NetworkX expects depends on its version.
    record |= dict.fromkeys(("edges", "links"), record[keys[0]]) | {"multigraph": True}
    graph = parsed("node-link JSON", lambda networkx: networkx.node_link_graph(record))
    if len(graph) != len(record["nodes"]):
        raise ValueError(
            "every node needs an 'id' of its own, and every edge must name two of them"
        )
    return from_parsed(graph, request, 'set "directed": false')


def checked_text(data: bytes) -> str:
    _core.require_memory(float(_BYTES_PER_BYTE * len(data)), "reading this through NetworkX")
    return decoded(data)


def parsed(format: str, parse: Callable[[Any], Any]) -> Any:
    """The graph that `parse` gets out of the module `networkx`."""
    networkx = require("networkx", format)
    with refusing(format), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About ports and untyped keys, which do not matter.
        return parse(networkx)


def from_parsed(
    graph: Any, request: Request, undirect: str, names: Sequence[Any] = (), details: str = ""
) -> Reading:
    """`undirect` says how to make a file of this format undirected."""
    if graph.is_directed():
        raise ValueError(f"the graph is directed; to ignore that, {undirect}")
    plain = from_networkx(graph, None)
    labels = _uniform(names or plain.labels)
    defaults = graph.graph.get("node_default") if isinstance(graph.graph, dict) else None
    nodes = [(defaults if isinstance(defaults, dict) else {}) | n for n in graph.nodes.values()]
    keys = set().union(*nodes)
    _core.require_memory(8.0 * len(keys) * len(nodes), "a table of all the node attributes")
    attributes = {key: [_typed(node.get(key)) for node in nodes] for key in keys}
    weights = attributes.get("weight") if request.weighted else None
    if weights and None in weights:
        raise ValueError(
            f"vertex {labels[weights.index(None)]!r} has no weight, but others do; give it one, "
            "or pass --unweighted"
        )
    return Reading(assemble(plain._native, labels, weights, attributes), details)


def _uniform(labels: Sequence[Any]) -> Sequence[Any]:
    """All integers or all strings, as the labels from any file are."""
    if all(type(label) is int for label in labels):
        return tuple(labels)
    names = tuple(map(str, labels))
    if len(set(names)) < len(names):
        raise ValueError("two nodes differ only in the type of their id, as 1 and '1' do")
    return names


def _typed(value: Any) -> Any:
    """Some writers declare every attribute a string."""
    number = to_number(value.strip()) if isinstance(value, str) else None
    return value if number is None else number
