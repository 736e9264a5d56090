"""Makes SIGTERM, which batch systems send before they kill, stop the command as Ctrl-C does."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .exit_codes import Exit

_DEFAULTS: dict[signal.Signals, Any] = {
    signal.SIGINT: signal.default_int_handler,
    signal.SIGTERM: signal.SIG_DFL,
}

_received: list[int] = []
_raises = True


@contextmanager
def handled() -> Iterator[None]:
    """In this block the first of the two signals raises KeyboardInterrupt.

    A signal that is ignored, or that a host program handles, is left as it is.
    """
    global _raises
    _received.clear()
    _raises = True
    taken = [number for number, default in _DEFAULTS.items() if signal.getsignal(number) == default]
    if threading.current_thread() is not threading.main_thread():
        taken = []
    try:
        for number in taken:
            signal.signal(number, _on_signal)
        yield
    finally:
        for number in taken:
            signal.signal(number, _DEFAULTS[number])
        if _received:
            # If the interrupt struck in an `exec`, as in many an import, CPython has noted it as
            # unhandled and would end the process by SIGINT. The next `exec` clears that note.
            exec("")


@contextmanager
def postponed() -> Iterator[None]:
    """For handing over the answer: a first signal in this block takes effect at its end."""
    global _raises
    _raises, earlier = False, len(_received)
    try:
        yield
    finally:
        _raises = True
    if _received and not earlier:
        raise KeyboardInterrupt


def exit_code() -> Exit:
    """For a command that a KeyboardInterrupt has stopped."""
    return Exit.TERMINATED if _received[:1] == [signal.SIGTERM] else Exit.INTERRUPTED


def _on_signal(number: int, _: object) -> None:
    # A second Ctrl-C insists. A second SIGTERM does not: it is often sent to a process and then to
    # its group.
    raises = number == signal.SIGINT if _received else _raises
    _received.append(number)
    if raises:
        raise KeyboardInterrupt
