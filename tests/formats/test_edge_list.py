import random

import pytest
from exhaustive import edge_set, pairs

NAMED = pairs([("ann", "bob"), ("bob", "cy"), ("cy", "dee")])


@pytest.mark.parametrize(
    "text",
    [
        "5 70\n70 900\n",
        "% note\n  5 \t70\n70  900\n900 70\n5 5",
        "5, 70\n70, 900\n",
        "5;70;0,5\n70;900;1,5\n",
        '"5","70"\n"70","900"\n,\n',
        "sep=;\nx;y\n5;70\n70;900\n",
        "exam,clashes with\n5,70\n70,900\n",
        "Spring term,,\n,,\na,b,count\n5,70,1\n70,900,2\n",
        "id,Target,Source\n1,5,70\n2,70,900\n",
        ",0,1\n0,5,70\n1,70,900\n",
        "5.0e+00 7.0e+01\n7.0e+01 9.0e+02\n",
        "5 70 {'weight': 3, 'kind': 1}\n70 900 {'weight': 4, 'kind': 2}\n",
    ],
)
def test_numbers(read, text):
    graph = read(text)
    assert (list(graph.labels), edge_set(graph)) == ([5, 70, 900], pairs([(5, 70), (70, 900)]))


@pytest.mark.parametrize(
    "text",
    [
        "ann bob\nbob cy\ncy dee\n",
        "ann\tbob\tsince May, 2020\nbob\tcy\t\ncy\tdee\tx\n",
        "FROM;TO\nann ; bob\nbob;cy\n;\ncy;dee\n",
        "person1,person2\nann,bob\nbob,cy\ncy,dee\n",
        "Who avoids whom\nu,v\nann,bob\nbob,cy\ncy,dee\n",
        "Who avoids whom,\nsource,target\nann,bob\nbob,cy\ncy,dee\n",
        "Who avoids whom\nann bob\nbob cy\ncy dee\n",
        'who,whom,days\nann,bob,1\nbob,cy,2\ncy,"dee",3\n',
        'ann,bob,"two\nlines"\nbob,cy,x\ncy,dee,y\n',
    ],
)
def test_names(read, text):
    graph = read(text)
    assert (graph.n, edge_set(graph)) == (4, NAMED)


def test_quotes_blanks_and_leading_zeros_are_part_of_a_name(read):
    graph = read('"Lee, Ann",New York\nNew York,"6"" pipe"\n007,7\nalone,\n')
    assert graph.labels == ("Lee, Ann", "New York", '6" pipe', "007", "7", "alone")
    assert graph.m == 3


@pytest.mark.parametrize("name", [lambda v: v - 50, lambda v: v * 10**14, lambda v: f"v{v}"])
def test_many_vertices(read, name):
    rng = random.Random(0)
    edges = [(name(v), name(rng.randrange(v))) for v in range(1, 3000)]
    assert edge_set(read("".join(f"{u} {v}\n" for u, v in edges))) == pairs(edges)


@pytest.mark.parametrize("thousand", ["1,000", "1.000", "1 000", "1e+3"])
def test_a_thousand_is_never_mistaken_for_vertex_1(read, thousand):
    graph = read(f"1\t2\n2\t{thousand}\n{thousand}\t3\n", "graph.tsv")
    assert (graph.n, graph.m) == (4, 3)


@pytest.mark.parametrize("text", ["a,b\n#tag,b\nb,c\n", "1\t2\n#N/A\t2\n2\t3\n"])
def test_a_comment_that_may_be_a_row_is_pointed_out(read, text):
    with pytest.warns(UserWarning, match="line 2 is skipped as a comment"):
        assert read(text).m == 2


def test_a_first_row_that_could_be_either_needs_the_header_option(read):
    text = "person,avoids\nann,bob\nbob,cy\ncy,dee\n"
    with pytest.raises(ValueError, match=r"line 1: 'person' and 'avoids'.*header=True"):
        read(text)
    assert edge_set(read(text, header=True)) == NAMED
    assert read(text, header=False).m == 4
    with pytest.warns(UserWarning, match="read as an edge"):
        assert read("ann bob\ncy dee\n").m == 2


def test_names_in_a_code_page_need_the_encoding(read):
    data = "ann,bob\nbob,zoë\n".encode("cp1252")
    with pytest.raises(ValueError, match=r"line 2: .* is not UTF-8.*encoding="):
        read(data)
    assert read(data, encoding="cp1252").labels == ("ann", "bob", "zoë")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n2,3\n3\n4,5\n", "line 3: expected two vertices, found '3'"),
        ("1,2\n2,3\n3,", "line 3: the last row is incomplete"),
        ("1 2 9\n2 3 9\n3 4 9\n4 5", "line 4: the last row is incomplete"),
        ('a,b\nb,"c\nc,d\n', "line 2: a quote is never closed"),
        ("1,2\n2,3\n3,4\n4,5\ntotal,4\n", "line 5 has a name where the other rows have numbers"),
        ("a,b,1\nb,c,2\nTotal,,3\n", "the last row looks like a total"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "a matrix is square.*3 rows of 4"),
        ("6 4\n1 2\n2 3\n3 4\n5 6\n", "line 1 may count the vertices and edges"),
    ],
)
def test_doubtful_lists_are_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)
