"""The connection that `--scheduler` opens, which must not hold up a time limit or a signal."""

import logging
import warnings
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from time import perf_counter
from typing import Any

from .._background import DaemonPool

_SHORTEST_WAIT = 0.5  # Seconds, to connect.
_WAIT_TO_CLOSE = 0.2


@contextmanager
def connected(address: str, deadline: float) -> Iterator[Any]:
    """A Dask client, or None if the scheduler has not answered in half of the time left."""
    if not address:
        raise ValueError("--scheduler needs an address, such as tcp://host:8786")
    try:
        from .._cluster.dask import connect, connect_timeout
    except ImportError as error:
        raise ImportError(
            f"--scheduler needs Dask: pip install 'repstab[dask]' ({error})"
        ) from None
    longest = 2 * connect_timeout()
    patience = min(max((deadline - perf_counter()) / 2, _SHORTEST_WAIT), longest)
    # Dask drops its requests to a frozen worker, and asyncio would print each one's timeout.
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)
    background = DaemonPool(1)
    connecting = background.submit(connect, address)
    try:
        if wait([connecting], patience).done:
            yield connecting.result()
        elif patience == longest:
            raise ValueError(f"cannot reach a Dask scheduler at {address}: it does not answer")
        else:
            warnings.warn(
                f"no Dask scheduler at {address} has answered in {patience:.1f} s; "
                "going on without it",
                RuntimeWarning,
                stacklevel=2,
            )
            yield None
    finally:
        closing = background.submit(_close, connecting)
        background.close()
        if connecting.done():
            wait([closing], _WAIT_TO_CLOSE)


def _close(connecting: Future[Any]) -> None:
    client = connecting.result()
    if client.status != "running":  # Dask logs a traceback when its reconnecting is cut short.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    client.close()
