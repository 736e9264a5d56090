"""The commands `maximal` and `best`, which print each set on a line as it is found."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from time import perf_counter

from .._formats.solutions import listed
from .._listing import best_sets, maximal_sets
from .._options import checked_settings
from .exit_codes import Exit
from .graphs import constraints, load_graph, restate, rules


def maximal(args: Namespace) -> int:
    started = perf_counter()
    limit = checked_settings("auto", args.time_limit, None, 0).time_limit
    graph, _ = load_graph(args)
    sets = maximal_sets(
        graph,
        problem="clique" if (args.problem == "clique") != args.complement else "stable",
        at_least=args.at_least,
        limit=args.limit,
        time_limit=max(limit - (perf_counter() - started), 0),
        **constraints(args, graph),
    )
    lines = (json.dumps(each) if args.json else " ".join(map(listed, each)) for each in sets)
    return Exit.NO if _print(lines) is None else Exit.DONE


def best(args: Namespace) -> int:
    started = perf_counter()
    limit = checked_settings("auto", args.time_limit, args.threads, args.seed).time_limit
    graph, _ = load_graph(args)
    searched, kind = restate(graph, args.problem, args.complement)
    sets = best_sets(
        searched,
        problem=kind,
        limit=args.limit,
        within=args.within,
        maximal=args.maximal,
        time_limit=max(limit - (perf_counter() - started), 0),
        threads=args.threads,
        seed=args.seed,
        **constraints(args, graph),
        **rules(args, graph),
    )
    count = _print(
        json.dumps({"value": each.value, "vertices": each.vertices})
        if args.json
        else " ".join([f"{each.value}:", *map(listed, each.vertices)])
        for each in sets
    )
    if count == 0 != args.limit:
        print("repstab: infeasible: no set meets every group of exactly one", file=sys.stderr)
        return Exit.INFEASIBLE
    return Exit.NO if count is None else Exit.DONE


def _print(lines: Iterable[str]) -> int | None:
    """Returns their number, or None if time ran out."""
    count = 0
    try:
        for line in lines:
            print(line)
            count += 1
    except TimeoutError as error:
        print(f"repstab: {error}", file=sys.stderr)
        return None
    return count
