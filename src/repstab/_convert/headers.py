"""What the names of a table's columns say about where its pairs are."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_SUFFIX = r"([ _.-]?(node|vertex))?([ _.-]?(id|name))?"
_SOURCE = re.compile(rf"(source|src|from){_SUFFIX}")
_TARGET = re.compile(rf"(target|dst|dest|destination|to){_SUFFIX}")
_OPPOSITES = {"u": "v", "i": "j", "left": "right", "first": "second", "head": "tail", "row": "col"}
_SUCCESSORS = {"1": "2", "a": "b", "x": "y", "i": "j", "0": "1"}
_NUMBERED = re.compile(r"(.*\D)([01])|(.+[ _.-])([axi])|(.*[a-z])(A)")
_LONGEST_NAME = 100
# In the tables of PLINK, KING and VCFtools: the columns of the pair, if the third is there too.
_GENETICS = [
    ("IID1", "IID2", "IID1"),
    ("ID1", "ID2", "KINSHIP"),
    ("ID1", "ID2", "FID1"),
    ("INDV1", "INDV2", "INDV1"),
    ("SNP_A", "SNP_B", "SNP_A"),
    ("ID_A", "ID_B", "POS_A"),
]


class Twins(NamedTuple):
    """Two columns with matching names, such as `IID1` and `IID2`."""

    columns: tuple[int, int]
    stem: str  # What the names share, in lower case. Empty for a pair such as `u` and `v`.


def source_and_target(names: Sequence[str]) -> tuple[int, int] | None:
    sources = [k for k, name in enumerate(names) if _SOURCE.fullmatch(name.lower())]
    targets = [k for k, name in enumerate(names) if _TARGET.fullmatch(name.lower())]
    return (sources[0], targets[0]) if sources and targets else None


def genetics_pair(names: Sequence[str]) -> tuple[int, int] | None:
    place = {name.upper().lstrip("#"): k for k, name in enumerate(names)}
    known = (titles for titles in _GENETICS if all(title in place for title in titles))
    return next(((place[u], place[v]) for u, v, _ in known), None)


def find_twins(names: Sequence[str]) -> list[Twins]:
    """From left to right. Two of a longer series, such as `v1`, `v2`, `v3`, are no twins."""
    place = {name.lower().lstrip("#"): k for k, name in enumerate(names)}
    found = []
    for k, name in enumerate(names):
        name = name.lstrip("#")
        if _OPPOSITES.get(name.lower()) in place:
            found.append(Twins((k, place[_OPPOSITES[name.lower()]]), ""))
        elif len(name) < _LONGEST_NAME and (match := _NUMBERED.fullmatch(_folded(name))):
            stem, mark = (part.lower() for part in match.groups() if part)
            series = {"0": "2", "1": "03", "a": "c"}.get(mark, "")
            twin = place.get(stem + _SUCCESSORS[mark])
            if twin is not None and not any(stem + other in place for other in series):
                found.append(Twins((k, twin), stem.rstrip(" _.-")))
    return found


def names_a_pair(names: Sequence[object]) -> bool:
    """Whether these are the columns of a table of edges, rather than vertices."""
    texts = [str(name) for name in names]
    return bool(source_and_target(texts) or find_twins(texts))


def _folded(name: str) -> str:
    """In lower case, except for the last letter of a name such as `geneA`."""
    return name[:-1].lower() + "A" if re.search("[a-z]A$", name) else name.lower()
