from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    NO = 1
    BAD_INPUT = 2
    FAILED = 3
    INFEASIBLE = 4
    INTERRUPTED = 130
    BROKEN_PIPE = 141
    TERMINATED = 143


HELP = """\
exit codes:
  0    a set was found (optimal, or the best within --time-limit), or the solution is valid
  1    --target was not reached, the solution is not valid, or time ran out before a list ended
       or before any set met every group of --exactly-one
  2    bad options, or a file that cannot be read or written
  3    out of memory, or the solver failed
  4    infeasible: no set meets every group of --exactly-one, or every row of a model
  130  Ctrl-C; the best set so far is still printed and written
  143  SIGTERM; likewise
"""
