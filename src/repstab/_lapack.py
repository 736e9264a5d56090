"""SciPy's LAPACK for the native core, which imports this module when it first needs it."""

import os

from scipy.linalg import cython_blas, cython_lapack

from ._clp._bridge import find_symbol

# The functions that get and set the number of threads, in each BLAS that is known to be fast.
_THREAD_CONTROLS = (
    (b"scipy_openblas_get_num_threads", b"scipy_openblas_set_num_threads"),
    (b"openblas_get_num_threads", b"openblas_set_num_threads"),
    (b"MKL_Get_Max_Threads", b"MKL_Set_Num_Threads"),
)


def routine(name: str) -> object:
    """The capsule that holds the address of a routine of LAPACK or of the BLAS."""
    return cython_lapack.__pyx_capi__.get(name) or cython_blas.__pyx_capi__[name]


def thread_controls() -> list[int]:
    """The addresses of those two functions. Raises LookupError for any other BLAS."""
    library = os.fsencode(cython_lapack.__file__)
    for names in _THREAD_CONTROLS:
        if all(addresses := [find_symbol(library, name) for name in names]):
            return addresses
    raise LookupError("the threads of SciPy's BLAS cannot be limited")
