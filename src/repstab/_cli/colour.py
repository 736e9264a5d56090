"""The command `colour`, and `check` for a colouring."""

import sys
from argparse import Namespace
from time import perf_counter

from .._colour import Colouring, clique_cover, colour, flaw
from .._formats import colourings
from .._formats.names import UnknownVertex
from .._graph import Graph
from .._options import checked_settings
from .._result import Interrupted, Status
from . import files, signals
from .exit_codes import Exit
from .graphs import load_graph
from .outputs import check_outputs, output_form, save_plot, verdict
from .summary import REASONS, effort, engine_table


def colour_graph(args: Namespace) -> int:
    started = perf_counter()
    limit = checked_settings("auto", args.time_limit, args.threads, args.seed).time_limit
    if output_form(args) == "pace":
        raise ValueError("PACE's form holds a vertex cover, and cannot hold a colouring")
    check_outputs(args, [args.file, args.weights])
    graph, reading = load_graph(args)
    initial = args.initial and colourings.read_classes(args.initial, graph, args.encoding).classes
    try:
        result = (clique_cover if args.complement else colour)(
            graph,
            time_limit=max(limit - (perf_counter() - started), 0),
            threads=args.threads,
            seed=args.seed,
            target=args.target,
            initial=initial,
            progress=sys.stderr.isatty() if args.progress is None else args.progress,
        )
        code = Exit.DONE if args.target is None or result.value <= args.target else Exit.NO
        code = Exit.FAILED if result.status is Status.MEMORY_LIMIT else code
    except Interrupted as interrupt:
        result, code = interrupt.result, signals.exit_code()
    with signals.postponed():
        _deliver(args, result, _summary(args, graph, result, reading.describe()))
        sys.stdout.flush()
    if args.verbose:
        print(engine_table(result.stats), file=sys.stderr)
    if args.plot:
        save_plot(args.plot, result, graph)
    return code


def _deliver(args: Namespace, result: Colouring, summary: str) -> None:
    def written(form: str) -> str:
        return colourings.written(result, args.complement, form)

    if args.output == "-" or (args.output is None and args.output_format):
        sys.stdout.write(written(output_form(args)))
        return
    classes = written("list").partition("\n")[2]
    try:
        if args.output is not None:
            files.write(args.output, written(output_form(args)).encode())
            classes = f"The classes are in {args.output}.\n"
    finally:  # If the file cannot be written, the classes are printed instead.
        sys.stdout.write(written("json") if args.json else f"{classes}{summary}\n")


def _count(value: int, complement: bool) -> str:
    return f"{value} {'clique' if complement else 'colour'}{'' if value == 1 else 's'}"


def _summary(args: Namespace, graph: Graph, result: Colouring, read_as: str) -> str:
    name, count = colourings.PROBLEMS[args.complement], _count(result.value, args.complement)
    lines = [f"Minimum {name}: {count}, proven optimal."]
    if not result.is_optimal:
        lines = [
            f"Best {name} found: {count}, not proven optimal: {REASONS[result.status]}.",
            f"Proven bound: at least {result.bound} are needed.",
        ]
    return "\n".join([*lines, *effort(graph, result.stats, read_as)])


def check_colouring(args: Namespace) -> int:
    graph, _ = load_graph(args)
    try:
        given = colourings.read_classes(args.solution, graph, args.encoding)
    except UnknownVertex as error:
        return verdict(args, f"Not valid: {error}.", valid=False, reason=str(error))
    complement = args.complement or given.complement
    name, value = colourings.PROBLEMS[complement], sum(map(bool, given.classes))
    reason = flaw(graph, complement, given.classes)
    if not reason and given.value not in (None, value):
        reason = f"it claims the value {given.value}, but has {value} classes"
    if reason:
        words = f"Not a valid {name}: {reason}."
        return verdict(args, words, valid=False, problem=name, reason=reason)
    words = f"Valid {name}: {_count(value, complement)}. Whether it is optimal was not checked."
    return verdict(args, words, valid=True, problem=name, value=value)
