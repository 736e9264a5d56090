"""Every text format, however the file was saved, packed or cut."""

import bz2
import contextlib
import gzip
import io
import lzma
import random

import pytest
from exhaustive import edge_set, pairs

import repstab
from repstab._formats import source
from repstab._formats.registry import FORMATS

EDGES = pairs([(1, 2), (2, 3), (3, 4), (2, 4)])
SAMPLES = {
    "dimacs": "c a paw\np edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 2 4\n",
    "pace": "p td 4 4\n1 2\n2 3\n3 4\n2 4\n",
    "metis": "4 4\n2\n1 3 4\n2 4\n2 3\n",
    "mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 2\n4 3\n4 2\n",
    "snap": "# Nodes: 4 Edges: 4\n1\t2\n2\t3\n3\t4\n2\t4\n",
    "csv": "source,target\n1,2\n2,3\n3,4\n2,4\n",
}
OTHERS = [
    "a,b\nb,c\n",
    ":Fa@x^\n",
    ",a,b,c\na,0,1,0\nb,1,0,.5\nc,0,.5,0\n",
    "a b c\nb a\nc a\n",
    "4\na\nb .1\nc .5 .2\nd .3 .1 .2\n",
    "0\n.1 0\n.5 .2 0\n",
    "3\n4 5 6\n0 1 0\n1 0 1\n0 1 0\n",
    "goods 2\nbids 2\n0 1.5 0 1 #\n1 2 1 #\n",
    "2 3\n4 5 6\n2\n1 2\n2\n2 3\n",
    "p hs 3 2\n1 2\n2 3\n",
    " [,1] [,2]\n[1,] 0 1\n[2,] 1 0\n",
    "[(1, 2), (2, 3)]",
    "FID1 IID1 FID2 IID2 PI_HAT\nf 1 g 1 0.5\n",
    "% bip\n% 2 1 2\n1 1\n1 2\n",
    '*Vertices 2\n1 "a"\n*Edges\n1 2\n',
]
WIDE = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
SAVED = {
    "clean": str,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "upper case": str.upper,
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "padded": lambda text: text.replace("\n", "  \n"),
    "title": lambda text: "Conflicts of the spring term\n\n" + text,
    "code page": lambda text: f"% Café\n{text}".encode("cp1252"),
    "no last newline": str.rstrip,
    **{name: lambda text, name=name: text.encode(name) for name in WIDE},
    **{m.__name__: lambda text, m=m: m.compress(text.encode()) for m in (gzip, bz2, lzma)},
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("sample", SAMPLES)
def test_the_content_alone_gives_the_same_graph(read, sample, saved):
    graph = read(SAVED[saved](SAMPLES[sample]))
    assert (graph.n, edge_set(graph)) == (4, EDGES)


@pytest.mark.parametrize("sample", sorted(set(SAMPLES) - {"csv"}))
def test_no_truncation_passes_in_silence(read, sample):
    text = SAMPLES[sample]
    for end in range(len(text) - 1):
        with pytest.raises((ValueError, UserWarning)):
            read(text[:end], format=sample if sample in FORMATS else None)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_a_truncated_archive_is_refused(read, module):
    with pytest.raises(ValueError, match="compressed data is truncated"):
        read(module.compress(SAMPLES["csv"].encode())[:-6])


def test_open_files_text_and_binary():
    for file in io.StringIO(SAMPLES["pace"]), io.BytesIO(SAMPLES["pace"].encode()):
        assert edge_set(repstab.read(file)) == EDGES


@pytest.mark.parametrize(("byte", "message"), [(b"7", "line is longer"), (b"\0", "binary data")])
def test_an_endless_stream_is_refused(byte, message, monkeypatch):
    class Endless:
        def read(self, size):
            return byte * size

    monkeypatch.setattr(source, "MAX_LINE", 1 << 22)
    with pytest.raises(ValueError, match=message):
        repstab.read(Endless())


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", {}, "there is no edge"),
        (b"PK\x03\x04rest", {}, "zip archive"),
        (b"<!DOCTYPE html>\n<p>not found", {}, "web page"),
        (b'{"nodes": [1, 2],\n "links": []}', {}, "node-link JSON"),
        (b"1 2\n", {"format": "dot"}, "format must be one of"),
        (b"1 2\n", {"encoding": "nope"}, "unknown encoding"),
    ],
)
def test_other_files_are_named(read, content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_mutated_files_give_a_graph_or_a_value_error():
    rng = random.Random(0)
    pieces = [
        b"",
        b"\n",
        b"\r",
        b" ",
        b"\t",
        b",",
        b";",
        b'"',
        b"0",
        b"-",
        b"9" * 19,
        b"\xff",
        b"p",
    ]
    pieces += ["\N{SUPERSCRIPT TWO}".encode(), b"\x1c", b"from,to\n"]
    graphs = 0
    for _ in range(4000):
        data = bytearray(rng.choice([*SAMPLES.values(), *OTHERS]).encode())
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.randint(0, 2)] = rng.choice(pieces)
        with contextlib.suppress(ValueError):
            format = rng.choice([None, None, rng.choice(list(FORMATS))])
            options = rng.choice([{}, {}, {"above": 0}, {"columns": (1, 0)}, {"header": True}])
            graph = repstab.read(io.BytesIO(data), format, **options)
            assert len(set(graph.labels)) == graph.n > graph.edges().max(initial=-1)
            graphs += 1
    assert graphs > 100
