"""Lower triangles, as the programs of genetics and statistics write them."""

import numpy as np
import pytest

N = 12
NAMES = [f"run/s{v}.fa" for v in range(N)]
VALUES = np.tril(np.random.default_rng(1).integers(1, 99, (N, N)) / 100, -1)
EDGES = np.argwhere(VALUES.T > 0.5).tolist()


def triangle(top="", names=(), diagonal=None, separator="\t"):
    rows = (
        [*names[i : i + 1], *VALUES[i, :i], *([] if diagonal is None else [diagonal(i)])]
        for i in range(N)
    )
    return top + "".join(separator.join(map(str, row)) + "\n" for row in rows if row)


def printed_by_r(names):
    return "   " + " ".join(names[:-1]) + "\n" + triangle("", names, None, "  ").partition("\n")[2]


NUMBERS = [str(v + 1) for v in range(N)]


@pytest.mark.parametrize(
    ("text", "name", "labels"),
    [
        (triangle(f"{N}\n", NAMES), "ani.matrix", NAMES),
        (triangle(f"\t{N}\n", NAMES), "mash.txt", NAMES),
        (triangle(f"Distances\n  {N}\n", NAMES, separator="  "), "infile", NAMES),
        (triangle(f"{N}\n", NAMES, lambda i: 0), "a.phy", NAMES),
        (triangle(f"{N}\n", NUMBERS), "a.phy", range(1, N + 1)),
        (triangle(f"{N}\n", NUMBERS, lambda i: 0), "a.phy", range(1, N + 1)),
        (triangle("", NAMES, separator=","), "a.csv", NAMES),
        (triangle("Distances\n", NAMES, lambda i: 0), "a.tsv", NAMES),
        (triangle(f"id,{','.join(NAMES)}\n", NAMES, lambda i: 1, ","), "a.csv", NAMES),
        (printed_by_r(NAMES), "dist.txt", NAMES),
        (printed_by_r(NUMBERS), "dist.txt", range(1, N + 1)),
        (triangle(), "plink2.king", range(N)),
        (triangle(), "plink.dist", range(N)),
        (triangle(f"{N}\n"), "a.txt", range(N)),
        (triangle(diagonal=lambda i: 1 + i / 100), "plink.rel", range(N)),
        (triangle(diagonal=lambda i: 1), "plink.ld", range(N)),
    ],
    ids=lambda value: "",
)
@pytest.mark.parametrize("format", [None, "matrix"])
def test_triangles(read, text, name, labels, format):
    graph = read(text, name, format=format, above=0.5)
    assert (list(graph.labels), graph.edges().tolist()) == (list(labels), EDGES)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (triangle(diagonal=lambda i: 1 + i / 100), "may be on the diagonal"),
        ("1\n2 1\n3 2 1\n4 3 2 1\n", "may be on the diagonal"),
        ("a\nb 1\nc 0 1\nd 0 0 1\n", "may be on the diagonal"),
        (triangle("", NAMES).partition("\n")[2], "the first vertex has no row"),
        (printed_by_r(NAMES).rsplit("\n", 2)[0] + "\n", "read as matrix"),
        (triangle(f"{N + 1}\n", NAMES), f"states {N + 1} vertices, but they give {N}"),
        (triangle(f"{N}\n", NAMES)[:-6], f"line {N + 1}: expected {N - 1} entries, found {N - 2}"),
        (
            triangle(f"{N}\n", NAMES).replace(f"\t{VALUES[1, 0]}\n", "\t?\n", 1),
            "line 3: expected an",
        ),
    ],
    ids=lambda value: "",
)
def test_refusals(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text, above=0.5)


def test_few_rows_are_a_triangle_only_by_their_extension(read):
    assert read("0.9\n0.1 0.2\n", "trio.king", above=0.5).n == 3
    assert read("Ties\nu v\n1 2 0.5\n2 3 0.5\n").m == 2


def test_a_column_label_that_no_row_has_is_named(read):
    text = "   a  b  x  d\nb  1\nc  2  3\nd  4  5  6\ne  7  8  9  1\n"
    with pytest.raises(ValueError, match="column 'x' stands where its rows have 'c'"):
        read(text, below=3)
