"""Keeps a name from acting on the terminal or the picture that shows it."""

import re

# Control characters, line separators, overrides of the writing direction, and what XML forbids.
_UNSAFE = "[\x00-\x1f\x7f-\xa0\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"


def printable(text: str) -> str:
    """The text with each such character escaped, as in JSON."""
    return text if text.isprintable() else re.sub(_UNSAFE, lambda m: escaped(m[0]), text)


def escaped(character: str) -> str:
    return f"\\u{ord(character):04x}"
