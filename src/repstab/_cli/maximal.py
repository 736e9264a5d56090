"""The command `maximal`."""

import json
import sys
from argparse import Namespace
from time import perf_counter

from .._formats.solutions import listed
from .._listing import maximal_sets
from .._options import checked_settings
from .exit_codes import Exit
from .graphs import constraints, load_graph


def maximal(args: Namespace) -> int:
    """Prints each set on a line as it is found."""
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
    try:
        for vertices in sets:
            print(json.dumps(vertices) if args.json else " ".join(map(listed, vertices)))
    except TimeoutError as error:
        print(f"repstab: {error}", file=sys.stderr)
        return Exit.NO
    return Exit.DONE
