"""The formats whose rows are lists: SIF, sets, auctions and hypergraphs."""

import pytest
from exhaustive import edge_set, pairs

import repstab

AUCTION = "%% three goods\n\ngoods 3\nbids 4\ndummy 1\n\n"
AUCTION += "0\t2.5\t0\t1\t#\n1\t2\t1\t3\t#\n2\t1\t2\t3\t#\n3\t4\t#\n"
PACKING = " 2 4\n 5 6 7\n 8\n 3\n 1 2\n 3\n 2\n 3 4\n"


@pytest.mark.parametrize(
    ("text", "hub"),
    [("h pp a b\nb pd c\nalone\n", "h"), ("h 1\tbinds to\ta\tb\nb\tpd\tc\nalone\n", "h 1")],
)
def test_sif(read, text, hub):
    graph = read(text, "network.sif")
    assert (graph.n, edge_set(graph)) == (5, pairs([(hub, "a"), (hub, "b"), "bc"]))


def test_named_columns_make_a_table_of_a_sif_file(read):
    assert edge_set(read("a pp b\nb pd c\n", "a.sif", columns=(0, 2))) == pairs(["ab", "bc"])


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("a x y\nb y z\nc z\nd\n", {}),
        ("a: x, y\nb: y, z\nc: z\nd:\n", {}),
        ("a\t\tx\ty\nb\t\ty\tz\nc\t\tz\nd\t\tb\n", {}),
        ("bid,goods\na,1,2\nb,2,3\nc,3\nd,\n", {}),
        ("Spring\nbid,item\na,x\na,y\nb,y\nb,z\nc,z\nd,w\n", {"header": True}),
    ],
)
def test_sets(read, text, options):
    for graph in read(text, format="sets", **options), read(text, "a.sets", **options):
        assert (graph.labels, edge_set(graph)) == (tuple("abcd"), pairs(["ab", "bc"]))


def test_between_tabs_a_blank_is_part_of_a_candidate(read):
    graph = read("a road\t\tx\nb road\t\tx\ty\nc road\t\tz\n", format="sets")
    assert (graph.n, edge_set(graph)) == (3, pairs([("a road", "b road")]))


def test_an_auction(read):
    graph = read(AUCTION)
    assert (edge_set(graph), graph.weights.tolist()) == (pairs([(0, 1), (1, 2)]), [2.5, 2, 1, 4])
    assert repstab.solve(graph).value == 7.5


def test_set_packing_from_the_or_library(read):
    graph = read(PACKING, format="orlib")
    assert edge_set(graph) == pairs([(1, 2), (1, 3), (2, 3), (3, 4)])
    assert graph.weights.tolist() == [5, 6, 7, 8]


@pytest.mark.parametrize(
    ("top", "name", "header"),
    [("c note\np hs 6 3\n", "a", None), ("3 6\n", "a.hgr", None), ("3 6\n", "a", True)],
)
def test_the_counts_of_a_hypergraph_are_no_group(read, top, name, header):
    graph = read(top + "1 2 3\n3 4\n4 5\n", name, format="groups", header=header)
    assert (list(graph.labels), graph.m) == ([1, 2, 3, 4, 5, 6], 5)


@pytest.mark.parametrize(
    ("text", "format", "message"),
    [
        (AUCTION.replace("bids 4", "bids 5"), None, "promises 5 bids, but the file holds 4"),
        (AUCTION[:-3], None, "line 10: expected a bid's number, price, goods and '#'"),
        (AUCTION.replace("dummy 1", "dummy 0"), None, r"line 8: a good is outside 0\.\.2"),
        (AUCTION.replace("3\t4", "2\t4"), None, "a second bid 2"),
        (PACKING, None, "layout of OR-Library"),
        (PACKING, "groups", "layout of OR-Library"),
        (PACKING[:-3], "orlib", "is it truncated"),
        (PACKING + "1\n", "orlib", "line 9: there is more"),
        (PACKING.replace("3 4", "3 5"), "orlib", r"line 8: expected a vertex in 1\.\.4"),
        ("p hs 3 2\n1 2 3\n", "groups", "must count the 1 groups"),
        ("p hs 3 1\n1 2 4\n", "groups", "not among the 3 vertices"),
        ("a pp b\nb pp\n", "sif", "line 2: expected a vertex, a relation and its targets"),
        ("a,x\n,y\n", "sets", "line 2: the first field must name a candidate"),
    ],
)
def test_refusals(read, text, format, message):
    with pytest.raises(ValueError, match=message):
        read(text, format=format)
