"""GML and node-link JSON through NetworkX, and what all the formats that it reads share."""

import json
import re
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from .. import _core
from .._convert.libraries import from_networkx
from .._graph import assemble
from .advice import UNDIRECTED
from .extras import refusing, require
from .request import Reading, Request
from .table import to_number
from .text import decoded

_BYTES_PER_BYTE = 250  # An edge takes as few as four bytes in a file, and 1000 in NetworkX.
# A string, or a number such as 5e-05, of which NetworkX would read only the 5.
_BARE_EXPONENT = re.compile(r'"[^"]*"|(?<=\s)([-+]?\d+)(?=[eE][-+]?\d)')


def read_gml(data: bytes, request: Request) -> Reading:
    """The labels are the nodes' `label` or `name`, if each has its own, and else their ids."""
    text = _BARE_EXPONENT.sub(lambda found: found[0] + ".0" * bool(found[1]), checked_text(data))
    if not re.search(r"\bmultigraph\s+1", text):  # Or NetworkX refuses a repeated edge.
        text = re.sub(r"\bmultigraph\s+0", "", text)
        text = re.sub(r"(?m)^[ \t]*graph\s*\[", "graph [ multigraph 1 ", text, count=1)
    graph = parsed("GML", lambda networkx: networkx.parse_gml(text, label=None))
    for key in "label", "name":
        names = [node.get(key) for node in graph.nodes.values()]
        if None not in names and len(set(map(str, names))) == len(names):
            return from_parsed(graph, request, names, f"named by {key!r}")
    return from_parsed(graph, request)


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
    for node in graph.nodes.values():
        if isinstance(node.get("data"), dict):  # Where rustworkx puts the attributes.
            node.update(node.pop("data") | node)
    return from_parsed(graph, request)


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
    graph: Any, request: Request, names: Sequence[Any] = (), details: str = ""
) -> Reading:
    if graph.is_directed():
        require_undirected(request)
    plain = from_networkx(graph.to_undirected(as_view=True) if graph.is_directed() else graph, None)
    defaults = graph.graph.get("node_default") if isinstance(graph.graph, dict) else None
    nodes = [(defaults if isinstance(defaults, dict) else {}) | n for n in graph.nodes.values()]
    return with_attributes(plain._native, _uniform(names or plain.labels), nodes, request, details)


def require_undirected(request: Request) -> None:
    if not request.undirected:
        raise ValueError(f"the graph is directed; {UNDIRECTED}")


def with_attributes(
    native: _core.Graph,
    labels: Sequence[Any],
    nodes: list[dict[str, Any]],
    request: Request,
    details: str,
) -> Reading:
    """The attribute called `weight` gives the weights. The others can be asked for by name."""
    keys = set().union(*nodes)
    _core.require_memory(8.0 * len(keys) * len(nodes), "a table of all the node attributes")
    attributes = {key: [_typed(node.get(key)) for node in nodes] for key in keys}
    weights = attributes.get("weight") if request.weighted else None
    if weights and None in weights:
        raise ValueError(
            f"vertex {labels[weights.index(None)]!r} has no weight, but others do; give it one, "
            "or pass --unweighted"
        )
    return Reading(assemble(native, labels, weights, attributes), details)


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
