"""Brings a text to the one form that the parsers read: UTF-8, with a newline ending each line."""

import codecs
import re
from collections.abc import Iterator

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_FILLED = re.compile(rb'[^\s,;"\x1a]')
# The typographic minus sign, U+2212, where it starts a number or its exponent.
_MINUS = re.compile(rb"\xe2\x88\x92(?:(?<![\w\x80-\xff]...)|(?<=\d[eE]...))(?=\.?\d)")
_FENCE = re.compile(rb"(?s)\s*?```\w*[ \r]*(\n.*\n)```\s*")  # Around a text that was in Markdown.
_HEAD = 1 << 20


def as_utf8(data: bytes, encoding: str | None) -> bytes:
    """Bytes of an unknown code page stay as they are: only in a vertex name do they matter."""
    encoding = encoding or _wide_encoding(data)
    if encoding is None and (declared := _DECLARED.match(data)) and not is_utf8(data):
        encoding = declared[1].decode()
    if encoding is not None:
        try:
            data = data.decode(encoding).encode()
        except LookupError:
            raise ValueError(f"unknown encoding {encoding!r}") from None
        except UnicodeError as error:
            raise ValueError(f"the text is truncated, or is not {encoding} ({error})") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    if (zero := data.find(b"\0")) >= 0:
        raise ValueError(f"line {line_at(data, zero)} holds binary data, not text")
    if b"\r" in data and re.search(rb"\r[^\r\n]", data):
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        data = data.replace("\N{NO-BREAK SPACE}".encode(), b" ")
        data = _MINUS.sub(b"-", data)
    fenced = _FENCE.fullmatch(data)
    return data[: data.index(b"`")] + fenced[1] if fenced else data


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def not_utf8(data: bytes, culprit: bytes) -> ValueError:
    return ValueError(
        f"line {line_at(data, max(data.find(culprit), 0))}: {culprit[:40]!r} is not UTF-8; name "
        "the code page, as in encoding='cp1252' or --encoding cp1252"
    )


def decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        start = data.rfind(b"\n", 0, error.start) + 1
        raise not_utf8(data, data[start : error.end + 40].partition(b"\n")[0]) from None


def numbered_lines(data: bytes) -> list[tuple[int, str]]:
    """The lines of a small text, numbered from 1, without blank lines and comments."""
    lines = []
    for number, line in enumerate(data.split(b"\n"), 1):
        try:
            if not line.lstrip().startswith((b"#", b"%")) and (text := line.decode()).strip():
                lines.append((number, text.rstrip("\r")))
        except UnicodeDecodeError:
            raise not_utf8(data, line) from None
    return lines


def all_rows(data: bytes) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, each with the count of lines above."""
    for number, line in _filled_lines(data, len(data)):
        try:
            yield number, line.decode()
        except UnicodeDecodeError:
            raise not_utf8(data, line) from None


def first_rows(data: bytes) -> Iterator[tuple[int, str]]:
    """The leading ones of these, whatever their code page."""
    budget = _HEAD
    for number, line in _filled_lines(data, _HEAD):
        yield number, line.decode(errors="replace")
        budget -= len(line)
        if budget <= 0:
            return


def _filled_lines(data: bytes, longest: int) -> Iterator[tuple[int, bytes]]:
    start = number = 0
    while start < len(data):
        end = data.find(b"\n", start) + 1 or len(data)
        line = data[start : min(end, start + longest)].rstrip(b"\r\n")
        if _FILLED.search(line) and not line.lstrip().startswith((b"#", b"%")):
            yield number, line
        start, number = end, number + 1


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for zeros, others, encoding in (1, 0, "utf-16-le"), (0, 1, "utf-16-be"):
        if 4 * head[zeros::2].count(0) > len(head) and not head[others::2].count(0):
            return encoding
    return None
