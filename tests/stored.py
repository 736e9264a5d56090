"""Reads and writes checkpoints from their description in the docs, sharing no code with repstab."""

import hashlib
import json
import struct
from types import SimpleNamespace

MAGIC = b"\x89repstab\r\n\x1a\n"
BITSET, DOLLS, NEIGHBOURHOODS, CUT, COUNTED_DOLLS, KNAPSACK = range(6)


def split_file(data):
    """The header, the bytes of the set, and the open work by method."""
    assert data[:12] == MAGIC and hashlib.sha256(data[:-32]).digest() == data[-32:]
    version, size = struct.unpack_from("<II", data, 12)
    assert version in (1, 2, 3)
    header = json.loads(data[20 : 20 + size])
    at = 20 + size + 4 * header["size"]
    found, work = data[20 + size : at], {}
    for method, length in header["open_work"]:
        work[method] = data[at : at + length]
        at += length
    assert at == len(data) - 32
    return header, found, work


def join_file(header, found, work, version=2):
    text = json.dumps(header | {"open_work": [[k, len(v)] for k, v in work.items()]}).encode()
    data = MAGIC + struct.pack("<II", version, len(text)) + text + found + b"".join(work.values())
    return data + hashlib.sha256(data).digest()


def to_numbers(data):
    numbers, value, shift = [], 0, 0
    for byte in data:
        value |= (byte & 127) << shift
        shift += 7
        if byte < 128:
            numbers.append(value >> 1 ^ -(value & 1))
            value = shift = 0
    return numbers


def to_bytes(numbers):
    data = bytearray()
    for number in numbers:
        rest = 2 * number if number >= 0 else -2 * number - 1
        while rest >= 128:
            data.append(rest & 127 | 128)
            rest >>= 7
        data.append(rest)
    return bytes(data)


def parse_frontier(data):
    numbers = iter(to_numbers(data))
    number = numbers.__next__

    def several(read=number):
        return [read() for _ in range(number())]

    def record(**readers):
        return SimpleNamespace(**{name: read() for name, read in readers.items()})

    def cell():
        return record(
            bound=number, group=number, symmetric=number,
            chosen=several, free=several, branches=several,
        )  # fmt: skip

    def tree():
        kind = number()
        solved = number() if kind == COUNTED_DOLLS else None
        read = record(
            floor=number, order=several, orbit_ends=several, bounds=several, hints=several,
            cells=lambda: several(cell),
        )  # fmt: skip
        read.kind, read.solved = DOLLS if kind == COUNTED_DOLLS else kind, solved
        return read

    def part(on_groups):
        read = record(names=several, weights=several)
        read.neighbours = None if on_groups else [several() for _ in read.names]
        return read

    def frontier():
        read = record(bound=number, best=several, trees=lambda: several(tree), dense_end=number)
        read.kernel = None
        has_kernel = number()
        read.joined = has_kernel == 2
        if has_kernel:
            read.kernel = record(
                offset=number, name_limit=number, lifting=several,
                parts=lambda: several(lambda: part(has_kernel == 3)),
            )  # fmt: skip
        count = len(read.kernel.parts) if read.kernel else int(read.dense_end > 0)
        read.parts = [frontier() for _ in range(count)]
        return read

    whole = frontier()
    assert next(numbers, None) is None
    return whole


def frontier_of(kind, floor, order=(), bounds=(), hints=(), cells=()):
    """The bytes of a frontier with one tree. A cell is a bound, chosen and free vertices."""
    numbers = [2**62, 0, 1, kind, floor]
    for values in order, (), bounds, hints:
        numbers += [len(values), *values]
    numbers.append(len(cells))
    for bound, chosen, free in cells:
        numbers += [bound, 0, 0, len(chosen), *chosen, len(free), *free, 0]
    return to_bytes([*numbers, 0, 0])


def forms(frontier):
    """The kinds of open work that a frontier holds."""
    seen = {name for name in ("kernel", "joined", "dense_end") if getattr(frontier, name)}
    for tree in frontier.trees:
        if tree.cells:
            seen.add(("bitset", "dolls", "neighbourhoods", "cut", None, "knapsack")[tree.kind])
        if tree.orbit_ends:
            seen.add("orbits")
    return seen.union(*map(forms, frontier.parts))


def forms_in(path, method="auto"):
    work = split_file(path.read_bytes())[2].get(method)
    return forms(parse_frontier(work)) if work else set()
