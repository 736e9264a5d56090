"""A guess about a table of pairs must explain all of it."""

import itertools
import random
import re

import pytest
from exhaustive import edge_set, pairs

from repstab._formats.table import Table

STAR = [("hub", "ann"), ("hub", "bob"), ("cy", "hub"), ("cy", "dee")]
NUMBERS = [(4, 7), (4, 9), (2, 4), (2, 8)]


def table(header, row, edges=STAR):
    lines = [row.format(u=u, v=v, k=k, r=k + 1) for k, (u, v) in enumerate(edges)]
    return "".join(f"{line}\n" for line in [header] * bool(header) + lines)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("edge,gene1,gene2", "{r},{u},{v}"),
        ("id,person,avoids", "{k},{u},{v}"),
        ("", "{k},{u},{v}"),
        (",Unnamed: 0,who,whom", "{k},{k},{u},{v}"),
        ("year;proteinA;proteinB", "2020;{u};{v}"),
        ('"who" "whom" "days"', '"{r}" "{u}" "{v}" 3'),
        ("from\tto", "row{r}\t{u}\t{v}"),
        ("0\t1", "{u}\t{v}"),
        (" FID1 IID1 FID2 IID2 RT  Z0 Z1 Z2 PI_HAT", "  f {u}  f {v} OT 0.5 0.5 0 0.25"),
        ("#FID1\tIID1\tFID2\tIID2\tNSNP\tKINSHIP", "0\t{u}\t0\t{v}\t900\t0.2"),
        ("FID\tID1\tID2\tKinship", "f\t{u}\t{v}\t0.2"),
        ("CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2", "1 {k} {u} 1 {r} {v} 0.9"),
        ("Cluster\tFID1 IID1 FID2 IID2 PI_HAT", "1\t0 {u} 0 {v} 0.3"),
        ("INDV1\tINDV2\tN_AaAa\tRELATEDNESS_PHI", "{u}\t{v}\t80\t0.2"),
        ("id,weight,node1,node2", "{r},2,{u},{v}"),
        ("", "{u} {v} {{'since': 3, 'note': 'a, b'}}"),
        ("", "{u},{v},{{'since': 3, 'until': 4}}"),
        ("", "('{u}', '{v}'),"),
        ("", "['{u}', '{v}', {{'weight': 2}}]"),
        ("", "{u}|{v}|2"),
    ],
)
def test_the_pairs_are_found(read, header, row):
    graph = read(table(header, row))
    assert (graph.n, edge_set(graph)) == (5, pairs(STAR))


@pytest.mark.parametrize(
    "text",
    [
        table("pair,node_1,node_2", "{r},{u},{v}", NUMBERS),
        table('"from" "to"', '"{r}" {u} {v}', NUMBERS),
        table("from to", "{k} {u} {v}", NUMBERS),
        table("    row col", "gene{u} {u} {v}", NUMBERS),
        table("", "(np.int64({u}), np.int64({v}))", NUMBERS),
        "[[4 7]\n [4 9]\n [2 4]\n [2 8]]",
        str(NUMBERS),
        str(set(NUMBERS)),
    ],
)
def test_pairs_of_numbers_are_found(read, text):
    graph = read(text)
    assert (graph.n, edge_set(graph)) == (5, pairs(NUMBERS))


@pytest.mark.parametrize("header", ["", "source,target,a,b,c,d,e,f,g"])
def test_a_list_that_happens_to_be_square_is_no_matrix(read, header):
    for rows, width in [(9, 9)] if header else [(3, 4), (4, 4), (4, 5), (5, 5), (6, 6)]:
        lines = [f"{k + 1},{k + 2}" + f",{k + 0.5}" * (width - 2) for k in range(rows)]
        assert read("\n".join([header, *lines])).m == rows


def test_names_that_recur_beside_numbers_are_no_labels_of_a_matrix(read):
    assert read("ann,1,red\nann,2,red\nbob,2,red\n").m == 3


def test_names_may_stand_in_brackets(read):
    assert read("[a b],[c d]\n[c d],[e f]\n").labels == ("[a b]", "[c d]", "[e f]")


def test_tuples_can_be_names(read):
    graph = read("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n")
    assert (graph.labels, graph.m) == (("(0, 0)", "(0, 1)", "(1, 1)"), 2)


def test_an_id_that_recurs_in_another_family_is_another_person(read):
    graph = read("FID1 IID1 FID2 IID2 PI_HAT\nA 1 A 2 0.5\nB 1 B 2 0.5\nA 1 B 2 0.01\n", above=0.2)
    assert edge_set(graph) == pairs([("A:1", "A:2"), ("B:1", "B:2")])


def test_each_sample_of_a_person_is_a_vertex(read):
    text = "#IID1\tSID1\tIID2\tSID2\tKINSHIP\na\t2\ta\t1\t0.5\nb\t1\ta\t1\t0.01\n"
    graph = read(text, above=0.2)
    assert (graph.n, edge_set(graph)) == (3, pairs([("a:1", "a:2")]))


@pytest.mark.parametrize(
    "header", ["CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2", "#CHROM_A POS_A ID_A CHROM_B POS_B ID_B R2"]
)
def test_variants_without_an_id_go_by_their_position(read, header):
    graph = read(
        f"{header}\n1 10 . 1 20 rs2 0.9\n1 20 rs2 1 30 . 0.9\n2 10 . 2 20 . 0.1\n", above=0.8
    )
    assert (graph.n, edge_set(graph)) == (5, pairs([("1:10", "rs2"), ("rs2", "1:30")]))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("INDV1,INDV2,N_AaAa,N1_Aa,RELATEDNESS_PHI", "{u},{v},80,9,0.{k}"),
        ("Source,Target,Type,Id,Label,Weight", "{u},{v},Undirected,{k},,0.{k}"),
    ],
)
def test_a_count_or_an_id_is_not_the_value(read, header, row):
    assert edge_set(read(table(header, row), above=0.15)) == pairs(STAR[2:])


@pytest.mark.parametrize(
    ("header", "row", "first"),
    [
        ("stop,next,id1,id2", "{u},{v},1{k},2{k}", NUMBERS),
        ("stop,next,node1,node2", "s{u},s{v},1{k},2{k}", [(f"s{u}", f"s{v}") for u, v in NUMBERS]),
        ("shelf,bin,id1,id2", "1{u},2{v},{u},{v}", NUMBERS),
        ("stop,next,from,to", "{v},{u},{u},{v}", NUMBERS),
    ],
)
def test_two_pairs_of_columns_that_could_both_be_meant(read, header, row, first):
    with pytest.warns(UserWarning, match="could hold them too"):
        assert edge_set(read(table(header, row, NUMBERS))) == pairs(first)


def test_the_triangles_of_a_mesh_are_no_pairs_with_weights(read):
    cells = [v for v in range(30) if v % 6 < 5]
    text = "".join(f"{v} {v + 1} {v + 6}\n{v + 7} {v + 6} {v + 1}\n" for v in cells)
    with pytest.warns(UserWarning, match="may be vertices"):
        read(text)


@pytest.mark.parametrize("separator", " ,\t")
@pytest.mark.parametrize("name", [str, "v{}".format])
@pytest.mark.parametrize(
    "extra", [[], ["1"], ["{w}"], ["0.{w}"], ["{w}", "170000000{w}"], ["same room"], ["kind{w}"]]
)
def test_plain_lists_draw_no_warning(read, separator, name, extra):
    rng = random.Random(0)
    path = [(v, v + 1) for v in range(9)]
    star = [(0, v) for v in range(1, 30)]
    scattered = rng.sample(list(itertools.combinations(range(40), 2)), 300)
    for edges in path, star, scattered, sorted(scattered):
        rows = ([name(u), name(v), *extra] for u, v in edges)
        text = "".join(separator.join(row).format(w=rng.randint(3, 9)) + "\n" for row in rows)
        assert read(text).m == len(edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("", "{k},{u},{v}", NUMBERS), r"only name the rows.*1 \(4, 2\), 2 \(7, 9, 4\)"),
        (table("", "e{k} {u} {v}", NUMBERS), "may only name the rows"),
        ("from to\n1 2 7\n2 3 4\n", "one field short"),
        (table("", "{u} binds {v}"), "column 1 is read as vertices, but never varies"),
        (table("", "7 {u} {v}", NUMBERS), "column 0 is read as vertices, but never varies"),
        (table("", "1 {u} 1 {v}").replace("1 cy", "2 cy"), "further fields, such as 'hub'"),
        ("mon,x,a,b\ntue,y,b,c\ntue,x,c,d\n", "share no name"),
        (table("", "{u} {u} {v}", NUMBERS), "4 of 4 rows name one vertex twice"),
        ("a,b,c\nb,c,d\nd,a,e\n", "such as 'c' in line 1.*adjlist"),
        ("a,b,x,y\nb,z\n", "further fields, such as 'x'"),
        ("1,2,3,4\n2,5\n3,5,6\n", "--format adjlist"),
        ("v1,v2,v3\n1,2,3\n1,4,5\n", "further fields, such as '3'"),
        ("Ann Lee Bob Ray\nBob Ray Cy Poe\nAnn Lee Cy Poe\n", "further fields, such as 'Bob'"),
        ("a,b\n" * 300 + "Lee, b,a\n", "such as 'a' in line 301"),
        ("source,target\na,b\nLee, Bob,c\n", "line 3 has more fields than the header"),
        ("from to weight\nAnn Lee Bob Ray 2\n", "line 2 has more fields than the header"),
        ("a b likes x, y\nb c likes x, y\n", "may be a pair"),
        ("a,0.5\nb,1.5\na,2.5\n", "column 1 holds fractions"),
        ("0,1,2\n3,4,0.5\n3,5,0.7\n", "line 1 is read as an edge, but may be a header"),
        ("0,1\n3,4\n3,5\n", "line 1 is read as an edge, but may be a header"),
        ("a,b,kind\na,c,1\nb,d,2\n", "line 1 is read as an edge, but may be a header"),
        ("alone\na b\nb c\n", "line 1 is skipped as a title"),
        ("cy,dee,note\na,b\nb,c\n", "line 1 is skipped as a title"),
        ("9\n1 2\n2 3\n", "line 1 is skipped, but holds numbers"),
        ("from,to\na,b\nfrom,to\nb,c\n", "is the header repeated"),
        ("a,b\nb,NA\nc,NA\n", "'NA' is read as one vertex"),
        ("ann,bob\nBob.,cy\ncy,ann\n", "'bob' and 'Bob.' are read as two names"),
        ("ann,zo\xeb\nzoe\u0308,ann\n", "are read as two names"),
        ("".join(" ".join(map(str, range(k, 99, 11))) + "\n" for k in [*range(11)] * 2), "further"),
        ("#REF!,2\n2,3\n3,4\n", "line 1 is skipped as a comment"),
        ("#tag,b\nb,c\nc,d\n", "line 1 is skipped as a comment"),
        ("# a\nb 1\nc 2\n# b\nc 3\n# c\nb 1\n", "LGL"),
        ("a,b,TRUE\n" * 300 + "b,c,FALSE\n", "even where column 2 is 0.*--above"),
        ("ID1 ID2 Kinship\na b 0.25\nb c -0.01\n", "even where column 'Kinship' is 0 or less"),
        ("Var1,Var2,Freq\na,b,3\nb,c,0\n", "even where column 'Freq' is 0"),
        ("a a 1\na b .3\nb a .3\nb b 1\n", "every pair is listed.*--above"),
        ("# Nodes: 5 Edges: 2\n10 20\n20 30\n", "states 5 vertices, but the rows name 3"),
        ("# Nodes: 3 Edges: 1\n1 2\n2 3\n", "promises 1 edges, but the file holds 2"),
    ],
)
def test_what_is_left_unexplained_draws_a_warning(read, text, message):
    with pytest.warns(UserWarning) as caught:
        read(text)
    assert any(re.search(message, str(warning.message)) for warning in caught)


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        (table("", "{k},{u},{v}", NUMBERS), {"columns": (1, 2)}, NUMBERS),
        (table("", "{u} binds {v}"), {"columns": [0, 2]}, STAR),
        (table("x y z", "{v} 1 {u}"), {"columns": ("z", "x")}, STAR),
        (table("# x y z", "{v} 1 {u}"), {"columns": ("z", "x")}, STAR),
        (table("", "{u},{v},0"), {"columns": (0, 1)}, STAR),
        ("4 2\n1 2\n2 1\n2 3\n3 2\n", {"header": True}, [(1, 2), (2, 3)]),
        ("1 2 3 4\n2 3 4 1\n", {"columns": (0, 1)}, [(1, 2), (2, 3)]),
        ("(a b\nb c)\n", {"format": "edgelist"}, [("(a", "b"), ("b", "c)")]),
    ],
)
def test_the_named_option_settles_it(read, text, options, edges):
    with pytest.raises((UserWarning, ValueError)):
        read(text)
    assert edge_set(read(text, **options)) == pairs(edges)


@pytest.mark.parametrize("rows", ["4 4 2 2\n7 9 4 8\n", "hub,hub,cy,cy\nann,bob,hub,dee\n"])
def test_two_long_rows_are_the_ends_of_the_edges(read, rows):
    with pytest.warns(UserWarning, match="ends of 4 edges"):
        assert edge_set(read(rows)) in (pairs(STAR), pairs(NUMBERS))


@pytest.mark.parametrize(
    ("text", "labels", "edges"),
    [
        ("# Nodes: 4 Edges: 1\n0 2\n", [0, 1, 2, 3], [(0, 2)]),
        ("% sym\n% 1 3 3\n1 3\n", [1, 2, 3], [(1, 3)]),
        ("% bip\n% 2 1 3\n1 1\n1 3\n", ["L1", "R1", "R2", "R3"], [("L1", "R1"), ("L1", "R3")]),
        ("% bip positive\n2 1 5\n1 2 4\n", ["L1", "L2", "R1", "R2"], [("L2", "R1"), ("L1", "R2")]),
    ],
)
def test_stated_vertices_and_sides(read, text, labels, edges):
    graph = read(text)
    assert (list(graph.labels), edge_set(graph)) == (labels, pairs(edges))


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ({"above": 0.5}, "ab"),
        ({"below": 0}, "bc"),
        ({"above": 0.5, "absolute": True}, "ab bc"),
        ({"below": 0.6, "absolute": True}, "cd de"),
        ({"above": 0, "below": 0.9}, "cd"),
    ],
)
@pytest.mark.parametrize(
    ("header", "row", "columns"),
    [
        ("", "{} {} {}", None),
        ("", "{} {} {{'weight': {}}}", None),
        (",from,to,r", "0,{},{},{}", None),
        ("n\tx\ty\tr\tp", "9\t{}\t{}\t{}\t0.7", ("x", "y", "r")),
        ("", "{2};{0};{1}", (1, 2, 0)),
    ],
)
def test_thresholds_are_strict_and_keep_every_vertex(read, header, row, columns, options, kept):
    rows = [("a", "b", 0.9), ("b", "c", -0.8), ("c", "d", 0.5), ("d", "e", 0)]
    text = "\n".join([header, *(row.format(*each) for each in rows)]) + "\n"
    graph = read(text.replace(".", ",") if ";" in row else text, columns=columns, **options)
    assert (graph.n, edge_set(graph)) == (5, pairs(kept.split()))


def test_points_among_decimal_commas_may_separate_thousands(read):
    for text in "a;b;0,5\nb;c;1.200\n", "0;0,5;1.200\n0,5;0;0\n1.200;0;0\n":
        with pytest.raises(ValueError, match=r"'1\.200' stands among decimal commas"):
            read(text, above=2)


def test_a_missing_value_is_no_edge(read):
    with pytest.warns(UserWarning, match="2 of the pairs have no value"):
        assert read("a,b,1\nb,c,NA\nc,d,\n", below=2).m == 1


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("7 3\n1 2\n2 1\n2 3\n3 2\n3 4\n4 3\n", {}, "line 1 may count the vertices"),
        ("(0, 1\n(1, 2\n", {}, "stray brackets"),
        ("{0: [1, 2], 1: [0]}", {}, "stray brackets"),
        ("1 2 3 4 5\n2 6\n6\n", {}, "expected two vertices.*adjlist"),
        ("% bip\n% 1 2 2\n1 3\n", {}, "outside the stated sides"),
        ("u,v\na,b\n", {"columns": ("u", "w")}, "no column is called 'w'"),
        ("a,b\n", {"columns": (0, 2)}, "counted from 0 to 1"),
        ("a,b\n", {"columns": (1, 1)}, "one column twice"),
        ("a,b\n", {"columns": (0,)}, "two for the pair"),
        ("a,b\n", {"columns": "ab"}, "must be a sequence"),
        ("a,b\nb,c\n", {"above": 1}, "no column besides the pair holds values"),
        ("u,v,r,p\na,b,1,2\n", {"above": 1}, r"several columns hold numbers.*'r' \(1\), 'p'"),
        ("a,b,1\nb,c,2\nc,d,x\n", {"above": 1}, "line 3: expected a value .* found 'x'"),
        ("a;b;1,200\n", {"above": 5}, "found '1,200'"),
        ("a,b,1\n", {"absolute": True}, "needs above or below"),
        ("a,b,1\n", {"above": 2, "below": 1}, "no value is above 2 and below 1"),
        ("a,b,1\n", {"above": float("nan")}, "not NaN"),
        ("p edge 2 1\ne 1 2\n", {"above": 0}, "apply only to a table of pairs or a matrix"),
        ("p edge 2 1\ne 1 2\n", {"columns": (1, 2)}, "applies only to a table of pairs"),
    ],
)
def test_refusals_name_the_cause(read, text, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        read(text, **options)


@pytest.mark.parametrize("row", ["{0}x 1\n", "1,{0}x\n", "a{0} b{0}\n", "{0}.{0}x,2\n"])
def test_a_long_field_is_read(read, row):
    """A pattern that backtracks would take hours on these."""
    assert read(row.format("7" * 500_000) * 2, format="edgelist").m == 1


@pytest.mark.parametrize("row", ["{u} {v} 1", "{u}\t{v}\t{w}", "n{u},n{v},0.{w}", "n{u},n{v},kin"])
def test_a_long_plain_list_is_left_to_the_core(read, monkeypatch, row):
    rng = random.Random(0)
    rows = (row.format(u=u, v=u + 1, w=rng.randint(3000, 9000)) for u in range(3, 2000))
    monkeypatch.delattr(Table, "rows")  # Which splits every row in Python.
    assert read("\n".join(rows)).m == 1997
