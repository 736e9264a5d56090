"""Mistakes that only graphs too large for a test would show."""

import re
from pathlib import Path

CORE = Path(__file__).parent.parent / "csrc"


def test_work_is_counted_in_64_bits():
    """A plain number times a count of vertices is an int, which millions of vertices overflow."""
    product = re.compile(r"(spend\(|[wW]ork\b).*(?<![\w.'])\d+ \* [\w.>-]+(\bn\(\)|\bdegree\()")
    lines = [line for path in CORE.rglob("*.[ch]pp") for line in path.read_text().splitlines()]
    assert len(lines) > 1000
    assert [line for line in lines if product.search(line)] == []
