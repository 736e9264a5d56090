"""The commands `solve`, `clique` and `cover`."""

import re
import sys
from argparse import Namespace
from contextlib import AbstractContextManager, nullcontext
from time import perf_counter
from typing import Any

from .._formats import solutions
from .._graph import Graph
from .._options import checked_settings
from .._plot import MAX_IN_MATRIX
from .._result import Interrupted, Result, Status
from .._solve import SOLVERS
from .._types import Kind
from . import files, signals
from .exit_codes import Exit
from .graphs import constraints, load_graph, restate, rule_files, rules, with_tie_break
from .outputs import check_outputs, output_form, save_plot
from .summary import engine_table, is_target_met, minimises, summary


def solve(args: Namespace) -> int:
    started = perf_counter()
    kind: Kind = "stable" if args.command == "solve" else args.command
    limit = checked_settings(args.method, args.time_limit, args.threads, args.seed).time_limit
    _check_outputs(args, kind)
    graph, reading = load_graph(args)
    graph, tie_break = with_tie_break(args, graph)
    if kind == "stable" and not args.complement and re.search(r"(?i)\.w?clq(\.\w+)*$", args.file):
        print(
            "repstab: note: this finds a stable set of the graph as written; "
            "for the clique of a .clq file, use `repstab clique`",
            file=sys.stderr,
        )
    searched, question = restate(graph, kind, args.complement)
    options = _vertex_options(args, graph, kind)
    with _cluster(args.scheduler, started + limit) as executor:
        try:
            result = SOLVERS[question](
                searched,
                tie_break=tie_break,
                method=args.method,
                time_limit=max(limit - (perf_counter() - started), 0),
                threads=args.threads,
                seed=args.seed,
                target=args.target,
                progress=sys.stderr.isatty() if args.progress is None else args.progress,
                checkpoint=args.checkpoint,
                executor=executor,
                **options,
            )
            code = _exit_code(result, minimises(graph, kind), args.target)
        except Interrupted as interrupt:
            result, code = interrupt.result, signals.exit_code()
        with signals.postponed():
            how = reading.describe()
            _deliver(args, solutions.Answer(graph, kind, args.complement, result, how))
            sys.stdout.flush()
    if args.verbose:
        print(engine_table(result.stats), file=sys.stderr)
    if args.plot:
        drawn = graph.complement() if args.complement and graph.n <= MAX_IN_MATRIX else graph
        save_plot(args.plot, result, drawn)
    return code


def _cluster(address: str | None, deadline: float) -> AbstractContextManager[Any]:
    if address is None:
        return nullcontext()
    from .scheduler import connected

    return connected(address, deadline)


def _vertex_options(args: Namespace, graph: Graph, kind: Kind) -> dict[str, Any]:
    options = constraints(args, graph) | rules(args, graph)
    if args.initial is not None:
        given = solutions.read_solution(args.initial, graph, None, args.encoding)
        options["initial"] = given.vertices_for(kind, graph)
    return options


def _check_outputs(args: Namespace, kind: Kind) -> None:
    if kind == "clique" and output_form(args) == "pace":
        raise ValueError("PACE's form holds a vertex cover, and cannot hold a clique")
    inputs = args.file, args.weights, args.tie_break, args.checkpoint, *rule_files(args)
    check_outputs(args, inputs)
    if args.checkpoint:
        files.check_checkpoint(args.checkpoint)


def _deliver(args: Namespace, answer: solutions.Answer) -> None:
    form = output_form(args)
    is_printed = args.output == "-" or (args.output is None and args.output_format)
    if form != "json" and not answer.result.has_solution:  # An empty list would pass for a set.
        text = (
            solutions.written(answer, "json") if args.json else summary(answer, args.target, None)
        )
        print(text.rstrip("\n"), file=sys.stderr if is_printed else sys.stdout)
        return
    if is_printed:
        sys.stdout.write(solutions.written(answer, form))
        return
    saved = False
    try:
        if args.output is not None:
            files.write(args.output, solutions.written(answer, form).encode())
            saved = True
    finally:  # If the file cannot be written, the set is printed instead.
        if args.json:
            sys.stdout.write(solutions.written(answer, "json"))
        else:
            print(summary(answer, args.target, args.output if saved else None))


def _exit_code(result: Result, is_minimum: bool, target: float | None) -> Exit:
    if result.status is Status.MEMORY_LIMIT:
        return Exit.FAILED
    if not result.has_solution:
        return Exit.INFEASIBLE if result.status is Status.INFEASIBLE else Exit.NO
    return Exit.DONE if target is None or is_target_met(result, is_minimum, target) else Exit.NO
