"""GraphML and GEXF, through NetworkX."""

import io
import re
from typing import Any
from xml.etree import ElementTree

from .. import _core
from .extras import refusing
from .networkx_graphs import from_parsed, parsed
from .request import Reading, Request

# What the tree and the graphs of NetworkX take at their peak, with a margin over what was measured.
_BYTES_PER_TAG = 2000
_BYTES_PER_BYTE = 12


def read_graphml(data: bytes, request: Request) -> Reading:
    """A node attribute called `weight` gives the weights. The others can be asked for by name."""
    text = _checked(data)
    if b"default>" in text or len(re.findall(rb"<(?:\w+:)?graph[\s>/]", text)) > 1:
        text = _simplified(text)
    graph = parsed("GraphML", lambda networkx: networkx.read_graphml(io.BytesIO(text)))
    return from_parsed(graph, request, 'set edgedefault="undirected"')


def read_gexf(data: bytes, request: Request) -> Reading:
    text = _checked(data)
    graph = parsed("GEXF", lambda networkx: networkx.read_gexf(io.BytesIO(text)))
    return from_parsed(graph, request, 'set defaultedgetype="undirected"')


def _checked(data: bytes) -> bytes:
    if b"<!ENTITY" in data:
        raise ValueError("XML entities are not read, as they can grow without limit")
    size = _BYTES_PER_TAG * (data.count(b"<") - data.count(b"</")) + _BYTES_PER_BYTE * len(data)
    _core.require_memory(float(size), "reading XML this large")
    return re.sub(rb"^\s*<\?xml[^>]*>", b"", data)  # It is UTF-8 by now, whatever this declares.


def _simplified(text: bytes) -> bytes:
    """Restates what NetworkX would pass over: nested graphs, and keys that apply to everything."""
    with refusing("GraphML"):
        root = ElementTree.fromstring(text)
    for key in root.findall("{*}key"):
        if key.get("for", "all") == "all":
            key.set("for", "node")
    graphs = root.findall("{*}graph")
    if len(graphs) > 1:
        raise ValueError(f"there are {len(graphs)} graphs; a file can hold only one")
    for graph in graphs:
        _flatten(graph)
    with refusing("GraphML"):
        return bytes(ElementTree.tostring(root, "utf-8"))


def _flatten(top: Any) -> None:
    """A node that holds a graph stays a vertex, and the vertices inside it join the others."""
    nested = [(item, g) for item in top.iter() if item is not top for g in item.findall("{*}graph")]
    for holder, graph in nested:
        holder.remove(graph)
        holder.attrib.pop("yfiles.foldertype", None)
        if graph.get("edgedefault") == "directed" and graph.find("{*}edge") is not None:
            top.set("edgedefault", "directed")
        top.extend([item for item in graph if item.tag.endswith(("node", "edge"))])
