"""Figures as text, in Markdown tables that are aligned so as to be read in a terminal too."""

from __future__ import annotations

from collections.abc import Sequence

from bench.outcome import Outcome


class Table:
    """Prints its header at once and each row as it comes. The first column holds `names`."""

    def __init__(self, header: Sequence[str], names: Sequence[str], width: int = 9) -> None:
        first = max(map(len, [header[0], *names]))
        self._widths = [first, *(max(len(title), width) for title in header[1:])]
        self.add(header)
        self.add(["-" * first, *("-" * (width - 1) + ":" for width in self._widths[1:])])

    def add(self, cells: Sequence[str]) -> None:
        """Print one row."""
        padded = [cell.rjust(width) for cell, width in zip(cells, self._widths, strict=True)]
        padded[0] = cells[0].ljust(self._widths[0])
        print("|", " | ".join(padded), "|", flush=True)


def rounded(figure: float | None) -> str:
    """A measurement, to three significant digits or to the unit."""
    if figure is None:
        return ""
    exponent = int(f"{figure:.2e}".partition("e")[2])
    return f"{figure:.{max(0, 2 - exponent)}f}"


def exact(number: float | None) -> str:
    """A value, a bound or a count."""
    if number is None:
        return ""
    return str(number if isinstance(number, int) else round(number, 6))


def seconds(outcome: Outcome) -> str:
    """A solver's time, `>t` if it was ended at t, or why it has none."""
    if outcome.status in ("timeout", "beaten"):
        return f">{rounded(outcome.seconds)}"
    if outcome.failed:
        return outcome.status.upper()
    return "-" if outcome.status == "unfit" else rounded(outcome.seconds)


def megabytes(outcome: Outcome) -> str:
    """A solver's peak memory."""
    return "" if outcome.peak_bytes is None else f"{outcome.peak_bytes / 1e6:.0f}"
