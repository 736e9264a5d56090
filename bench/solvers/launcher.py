"""`launcher.py REPORT SECONDS COMMAND...` runs a command under a cap and reports its usage.

Linux starts a child's peak memory at the size of the process that forked it. The harness holds
whole graphs, so it has this bare interpreter, which imports next to nothing, do the forking.
"""

import os
import signal
import sys
from contextlib import suppress


def main() -> None:
    """Write the exit code, whether the cap ended the run, CPU seconds and peak bytes."""
    report, seconds, *command = sys.argv[1:]
    pid = os.fork()
    if pid == 0:
        # The timer survives exec, so the command ends even if the harness is killed first.
        signal.setitimer(signal.ITIMER_REAL, float(seconds))
        os.execv(command[0], command)

    def kill(*_: object) -> None:
        with suppress(ProcessLookupError):  # Its own timer can end it in the same instant.
            os.kill(pid, signal.SIGKILL)

    signal.signal(signal.SIGINT, kill)
    signal.signal(signal.SIGALRM, kill)
    signal.setitimer(signal.ITIMER_REAL, float(seconds))
    _, status, usage = os.wait4(pid, 0)
    left, _ = signal.setitimer(signal.ITIMER_REAL, 0)
    code = os.waitstatus_to_exitcode(status)
    capped = code == -signal.SIGALRM or (code == -signal.SIGKILL and left == 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(report, "w") as file:
        print(code, int(capped), usage.ru_utime + usage.ru_stime, peak, file=file)


if __name__ == "__main__":
    main()
