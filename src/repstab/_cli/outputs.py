"""What the commands that search and check have in common in handing over an answer."""

import io
import json
import os
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .._colour import Colouring
from .._graph import Graph
from .._plot import can_draw, plot, require_libraries
from .._result import Result
from . import files
from .exit_codes import Exit


def output_form(args: Namespace) -> str:
    by_extension = {".json": "json", ".vc": "pace"}.get(Path(args.output or "").suffix.lower())
    return args.output_format or by_extension or ("json" if args.json else "list")


def check_outputs(args: Namespace, inputs: Iterable[str | None]) -> None:
    """Fails before the search, rather than after hours of it."""
    if args.json and args.output_format not in (None, "json") and args.output in (None, "-"):
        raise ValueError("--json and --output-format both claim standard output; add -o FILE")
    if args.plot:
        require_libraries()
        from matplotlib.backend_bases import FigureCanvasBase

        if Path(args.plot).suffix[1:].lower() not in FigureCanvasBase.get_supported_filetypes():
            raise ValueError(f"--plot needs a name that ends in .png, .svg or .pdf: {args.plot}")
    taken = [os.path.realpath(path) for path in inputs if path]
    for path in args.output, args.plot:
        if path in (None, "-"):
            continue
        real = os.path.realpath(path)
        if real in taken:
            raise ValueError(f"writing to {path} would overwrite another file of this command")
        taken.append(real)
        files.check_output(path)


def save_plot(path: str, result: Result | Colouring, graph: Graph) -> None:
    picture = io.BytesIO()
    figure = plot(result, graph if can_draw(graph) else None)
    figure.savefig(picture, format=Path(path).suffix[1:])
    files.write(path, picture.getvalue())


def verdict(args: Namespace, words: str, **facts: Any) -> Exit:
    print(json.dumps(facts) if args.json else words)
    return Exit.DONE if facts["valid"] else Exit.NO
