"""Keeps SciPy's OpenBLAS from being loaded where it would hang.

As it loads, OpenBLAS maps a buffer for each of its threads. If `ulimit -v` or `ulimit -d` leaves no
room for one, it tries again for ever, and heeds neither a time limit nor Ctrl-C.
"""

import mmap
import os
import resource
import sys

_MEGABYTE = 2**20
# With SciPy 1.17, the import takes 52 MB, and 40 MB more for each thread. The rest is a margin.
_FOR_LIBRARIES, _PER_THREAD = 128 * _MEGABYTE, 48 * _MEGABYTE
_MOST_THREADS = 64  # Of the OpenBLAS in SciPy's wheels.
_THREAD_VARIABLES = "OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS"


def require_room_to_load_blas() -> None:
    """Call it before an import that may load `scipy.linalg`. Raises MemoryError."""
    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    if "scipy.linalg" in sys.modules or set(limits) == {resource.RLIM_INFINITY}:
        return
    needed = _FOR_LIBRARIES + _PER_THREAD * _blas_threads()
    try:
        mmap.mmap(-1, needed, flags=mmap.MAP_PRIVATE).close()
    except OSError:
        raise MemoryError(
            f"loading SciPy's BLAS needs {needed // _MEGABYTE} MB of address space, and ulimit "
            "leaves less; raise the limit, or set OPENBLAS_NUM_THREADS=1"
        ) from None


def require_room_to_load_sparse() -> None:
    """The same for `scipy.sparse`, which in older releases of SciPy imports `scipy.linalg`."""
    import scipy

    if tuple(map(int, scipy.__version__.split(".")[:2])) < (1, 17):
        require_room_to_load_blas()


def _blas_threads() -> int:
    cpus = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    values = (os.environ.get(name, "") for name in _THREAD_VARIABLES)
    asked = next((int(value) for value in values if value.isdecimal() and int(value)), cpus)
    return min(asked, cpus, _MOST_THREADS)
