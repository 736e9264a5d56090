"""The `repstab` command."""

import io
import os
import sys
import warnings
from collections.abc import Sequence

from . import signals
from .arguments import build_parser
from .colour import colour_graph
from .exit_codes import Exit
from .inspect import check, info
from .lists import best, maximal
from .solve import solve

_COMMANDS = {"best": best, "check": check, "info": info, "maximal": maximal}
_COMMANDS |= {"colour": colour_graph, "color": colour_graph}


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with signals.handled():
        return _run(argv)


def _run(argv: Sequence[str] | None) -> int:
    try:
        args = build_parser().parse_args(argv)
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            code = _COMMANDS.get(args.command, solve)(args)
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        code = signals.exit_code()
        _say(code.name.lower())
        return code
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or the exit flushes again.
        return Exit.BROKEN_PIPE
    except MemoryError:
        _say("error: out of memory")
        return Exit.FAILED
    except RuntimeError as error:
        _say(f"error: {error}")
        return Exit.FAILED
    except OSError as error:
        _say(f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}")
        return Exit.BAD_INPUT
    except (ValueError, ImportError) as error:
        _say(f"error: {error}")
        return Exit.BAD_INPUT


def _say(message: str) -> None:
    print("repstab:", *message.splitlines(), file=sys.stderr)
