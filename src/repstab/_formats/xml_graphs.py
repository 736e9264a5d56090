"""GraphML and GEXF, through NetworkX."""

import io
import re
from typing import Any
from xml.etree import ElementTree

from .. import _core
from .extras import refusing
from .networkx_graphs import from_parsed, parsed, require_undirected
from .request import Reading, Request

# What the tree and the graphs of NetworkX take at their peak, with a margin over what was measured.
_BYTES_PER_TAG = 2000
_BYTES_PER_BYTE = 12


_DIRECTED_EDGE = re.compile(rb"""<edge\b[^<>]*?\s(directed=["']true|type=["']directed)["']""")
_EDGE_DIRECTION = re.compile(rb"""(<edge\b[^<>]*?)\s(?:directed|type)=["']\w*["']""")
# NetworkX knows only some of the names, and the versions differ in nothing that is read here.
_GEXF_NAMESPACE = re.compile(rb"""xmlns=["']https?://(www\.)?gexf\.net/1\.[23](draft)?/?["']""")


def read_graphml(data: bytes, request: Request) -> Reading:
    text = _checked(data, request)
    if b"default>" in text or len(re.findall(rb"<(?:\w+:)?graph[\s>/]", text)) > 1:
        text = _simplified(text)
    return from_parsed(parsed("GraphML", lambda nx: nx.read_graphml(io.BytesIO(text))), request)


def read_gexf(data: bytes, request: Request) -> Reading:
    text = _GEXF_NAMESPACE.sub(b'xmlns="http://www.gexf.net/1.2draft"', _checked(data, request))
    if text.count(b"<edges") > 1 or 0 <= text.find(b"<edges") < text.rfind(b"</nodes>"):
        text = _with_one_list_of_edges(text)
    return from_parsed(parsed("GEXF", lambda nx: nx.read_gexf(io.BytesIO(text))), request)


def _with_one_list_of_edges(text: bytes) -> bytes:
    """NetworkX reads the graph's first list, and passes over those inside nodes."""
    with refusing("GEXF"):
        root = ElementTree.fromstring(text)
        for graph in root.findall("{*}graph"):
            lists = graph.findall(".//{*}edges")
            merged = ElementTree.Element(lists[0].tag)
            merged.extend([edge for edges in lists for edge in edges])
            graph.insert(0, merged)
        return bytes(ElementTree.tostring(root, "utf-8"))


def _checked(data: bytes, request: Request) -> bytes:
    if b"<!ENTITY" in data:
        raise ValueError("XML entities are not read, as they can grow without limit")
    size = _BYTES_PER_TAG * (data.count(b"<") - data.count(b"</")) + _BYTES_PER_BYTE * len(data)
    _core.require_memory(float(size), "reading XML this large")
    if request.undirected:  # NetworkX refuses a graph whose edges are of both kinds.
        data = _EDGE_DIRECTION.sub(rb"\1", data)
    elif _DIRECTED_EDGE.search(data):
        require_undirected(request)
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
