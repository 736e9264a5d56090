"""The commands, their options and their help."""

import argparse
from typing import Any, NoReturn

from .._formats.registry import FORMATS
from .._formats.solutions import FORMS
from .._formats.table import split, to_number
from .._options import METHODS
from .._points.metrics import METRICS
from .._problem import NAMES
from . import exit_codes

_EXAMPLES = """\
examples:
  printf '1 2\\n2 3\\n3 4\\n' | repstab solve -     a graph from standard input
  repstab clique brock200_2.clq --time-limit 60  the best clique and a bound within a minute
  repstab solve conflicts.csv --weights pay.csv  named vertices, with weights from a second file
  repstab solve correlations.csv --above 0.7     a matrix whose large entries are the edges
  repstab solve sites.csv --distance 5           a table of points, of which near ones conflict
  repstab solve bids.txt --max-size 40           at most 40 vertices
  repstab best bids.txt --limit 10               the ten best sets, one on each line
  repstab maximal g.clq --problem clique         every maximal clique, one on each line
  repstab colour clashes.csv --time-limit 60     all vertices in the fewest stable sets
  repstab cover road.gr -o road.vc               write a vertex cover in PACE's form
  repstab check road.gr road.vc                  and verify it
"""
_QUESTIONS = {
    "solve": "find a maximum stable (independent) set: no two of its vertices are adjacent",
    "clique": "find a maximum clique: every two of its vertices are adjacent",
    "cover": "find a minimum vertex cover: it holds an end of every edge",
}
_FORMS_OF_SETS = (
    "json, a vertex per line, 's vc' and the cover, or a 0 or 1 per vertex (default: json for "
    ".json, pace for .vc, else list)"
)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            formatter_class=argparse.RawDescriptionHelpFormatter,
            epilog=f"{_EXAMPLES}\n{exit_codes.HELP}",
            allow_abbrev=False,
            **options,
        )

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print("repstab", version("repstab"))
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="repstab",
        description="Finds maximum stable sets, maximum cliques and minimum vertex covers, with\n"
        "or without vertex weights, and proves them optimal.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, *aliases: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, aliases=aliases, help=summary, description=summary)
        _add_input(added)
        added.add_argument("--json", action="store_true", help="print JSON instead of words")
        return added

    for name, summary in _QUESTIONS.items():
        solver = command(name, summary)
        _add_search(solver)
        _add_output(solver, FORMS, _FORMS_OF_SETS)
        if name != "cover":
            _add_rules(solver)
    _add_colouring(command("colour", "divide all vertices into the fewest stable sets", "color"))
    _add_ranking(command("best", "list sets in the order of their weight, the best first"))
    _add_listing(command("maximal", "list the stable sets or cliques that no vertex can join"))
    _add_solution(command("check", "verify that a solution is valid for a graph, and weigh it"))
    command("info", "show how a file is read: format, size, density, degrees and weights")
    return parser


def _add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph, plain or gz, bz2, xz; - for stdin")
    add = parser.add_argument_group("input").add_argument
    add(
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help=f"{', '.join(FORMATS)} (default: told from the content and the extension)",
    )
    add(
        "--weights",
        metavar="FILE",
        help="vertex weights, one per line or as 'vertex weight' rows; or a node attribute",
    )
    add("--unweighted", action="store_true", help="ignore the weights in the graph's file")
    add("--complement", action="store_true", help="swap edges and non-edges")
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of a table names the columns",
    )
    add("--encoding", metavar="NAME", help="the code page of vertex names, such as cp1252")
    add(
        "--columns",
        type=_columns,
        metavar="U,V[,VALUE]",
        help="the columns that hold the pairs, and their values, or a point's coordinates: "
        "names, or positions from 0",
    )
    for name in "above", "below":
        add(
            f"--{name}",
            type=_number,
            metavar="X",
            help=f"a pair or a matrix entry is an edge only if its value is {name} X",
        )
    add("--absolute", action="store_true", help="compare the magnitude of the value")
    add("--undirected", action="store_true", help="take an arc in either direction as an edge")
    add("--sheet", metavar="NAME", help="the sheet of a workbook: a name, or a position from 0")
    add(
        "--distance",
        type=_number,
        metavar="X",
        help="read a table of points, of which two conflict if they are less than X apart",
    )
    add(
        "--metric",
        choices=METRICS,
        help="of --distance (default: euclidean); haversine is in kilometres",
    )


def _add_rules(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("limits").add_argument
    add("--max-size", type=int, metavar="N", help="the most vertices that the set may hold")
    for name, text in (
        ("--limits", "on each line a capacity, then 'vertex:size' pairs, or vertices of size 1"),
        ("--exactly-one", "on each line a group, of which the set must hold exactly one vertex"),
    ):
        add(name, action="append", default=[], metavar="FILE", help=text)


def _add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("search").add_argument
    add("--time-limit", type=float, metavar="SECONDS", help="stop with the best set and a bound")
    add("--threads", type=int, metavar="N", help="default: every CPU that the process may use")
    add("--method", choices=METHODS, default="auto", help="default: auto, the fastest")
    add("--seed", type=int, default=0, metavar="N", help="with --threads 1, fixes the set found")
    add(
        "--tie-break",
        metavar="FILE",
        help="second weights, given as for --weights: among the optima, take the best by these",
    )
    add("--target", type=_number, metavar="VALUE", help="stop at a set this good, or prove none is")
    add("--initial", metavar="FILE", help="a solution to start from, in any form that -o writes")
    _add_constraints(add)
    add("--checkpoint", metavar="FILE", help="save the search here as it goes, and resume from it")
    add("--scheduler", metavar="ADDRESS", help="share the work out on this Dask cluster")


def _add_colouring(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("search").add_argument
    add("--time-limit", type=float, metavar="SECONDS", help="stop with a colouring and a bound")
    add("--threads", type=int, metavar="N", help="default: every CPU that the process may use")
    add("--seed", type=int, default=0, metavar="N", help="with --threads 1, fixes the colouring")
    add("--target", type=int, metavar="K", help="stop at K colours, or prove that more are needed")
    add("--initial", metavar="FILE", help="a colouring to start from, as -o writes it")
    _add_output(parser, ("json", "list"), "json, or a class per line (default: json for .json)")


def _add_constraints(add: Any) -> None:
    for name, verb in ("--include", "must"), ("--exclude", "must not"):
        add(name, action="append", default=[], metavar="U,V", help=f"vertices the set {verb} hold")


def _add_listing(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("list").add_argument
    add("--problem", choices=["stable", "clique"], default="stable", help="default: stable")
    add("--at-least", type=_number, metavar="VALUE", help="only sets of this size or weight")
    add("--limit", type=int, metavar="N", help="stop after so many sets")
    add("--time-limit", type=float, metavar="SECONDS", help="stop there, with exit code 1")
    _add_constraints(add)


def _add_ranking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("list").add_argument
    add("--problem", choices=NAMES, default="stable", help="default: stable")
    add("--limit", type=int, metavar="N", help="stop after so many sets")
    add("--within", type=_number, metavar="X", help="only sets at most X worse than the best")
    add("--maximal", action="store_true", help="only sets that no vertex can join")
    add("--time-limit", type=float, metavar="SECONDS", help="stop there, with exit code 1")
    add("--threads", type=int, metavar="N", help="default: every CPU that the process may use")
    add(
        "--seed", type=int, default=0, metavar="N", help="with --threads 1, fixes the order of ties"
    )
    _add_constraints(add)
    _add_rules(parser)


def _add_output(parser: argparse.ArgumentParser, forms: tuple[str, ...], words: str) -> None:
    add = parser.add_argument_group("output").add_argument
    add("-o", "--output", metavar="FILE", help="write the solution here")
    add(
        "--output-format",
        choices=forms,
        help=f"{words}; without -o, it replaces the summary",
    )
    add(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show value, bound, gap and nodes on standard error (default: on a terminal)",
    )
    add("--verbose", action="store_true", help="show what each engine did, on standard error")
    add("--plot", metavar="FILE", help="draw value and bound over time, and a small graph's set")


def _add_solution(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("solution", metavar="SOLUTION", help="in any form that -o writes")
    add = parser.add_argument_group("solution").add_argument
    add(
        "--problem",
        choices=[*NAMES, "colouring"],
        help="default: what the solution says it is, else stable",
    )
    add("--solution-format", choices=FORMS, help="default: told from the content")
    _add_rules(parser)


def _columns(text: str) -> list[str]:
    return split(text, ",")


def _number(text: str) -> float:
    number = to_number(text)
    if number is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number")
    return number
