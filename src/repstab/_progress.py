"""A live line of value, bound, gap and nodes."""

import shutil
import sys
from typing import Any

from tqdm.auto import tqdm

from ._result import relative_gap


class Display:
    """Draws on standard error, or as a widget in a notebook."""

    def __init__(self) -> None:
        # tqdm would otherwise start a thread that outlives the solve.
        bar = type("Bar", (tqdm,), {"monitor_interval": 0})
        options: dict[str, Any] = {}
        if sys.stderr.isatty():
            # The line is erased at the end. tqdm draws nothing if a terminal reports no size.
            columns, rows = shutil.get_terminal_size()
            options = {"leave": False, "ncols": (columns or 80) - 1, "nrows": rows or 24}
        self._bar = bar(desc="starting", bar_format="{elapsed}  {desc}", miniters=0, **options)

    def show(self, value: float, bound: float, nodes: int) -> None:
        gap = relative_gap(value, bound)
        text = f"value {value:.12g}  bound {bound:.12g}  gap {gap:.2%}  nodes {nodes:,}"
        self._bar.set_description_str(text, refresh=False)
        self._bar.update(0)

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *exception: object) -> None:
        self._bar.close()
