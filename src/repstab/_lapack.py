"""SciPy's LAPACK for the native core, which imports this module when it first needs it."""

import os
import re
from types import ModuleType

from ._blas_room import require_room_to_load_blas
from ._clp._bridge import find_symbol

# The arguments that the core passes, all by pointer: a character, a 32-bit integer or a float.
_ARGUMENTS = {
    "ssytrd": "cififfffii",
    "sstedc": "cifffifiiii",
    "sormtr": "ccciififfifii",
    "ssyrk": "cciiffiffi",
}
_C_TYPES = {"c": "char", "i": "int", "f": r"(?:float|\w+_s)"}  # Cython mangles SciPy's `s`.

# The functions that get and set the number of threads, in each BLAS that is known to be fast.
_THREAD_CONTROLS = (
    (b"scipy_openblas_get_num_threads", b"scipy_openblas_set_num_threads"),
    (b"openblas_get_num_threads", b"openblas_set_num_threads"),
    (b"MKL_Get_Max_Threads", b"MKL_Set_Num_Threads"),
)


def routine(name: str) -> object:
    """The capsule that holds the address of a routine of LAPACK or of the BLAS.

    Raises LookupError if it takes other types than the core passes, as in a SciPy that was built
    with 64-bit integers. Cython names each capsule by its function's signature.
    """
    lapack, blas = _modules()
    capsule = lapack.__pyx_capi__.get(name) or blas.__pyx_capi__[name]
    arguments = ", ".join(rf"{_C_TYPES[letter]} \*" for letter in _ARGUMENTS[name])
    if not re.search(rf'"void \({arguments}\)"', repr(capsule)):
        raise LookupError(f"SciPy's {name} has an unknown signature: {capsule!r}")
    return capsule


def thread_controls() -> list[int]:
    """The addresses of those two functions. Raises LookupError for any other BLAS."""
    library = os.fsencode(_modules()[0].__file__ or "")
    for names in _THREAD_CONTROLS:
        if all(addresses := [find_symbol(library, name) for name in names]):
            return addresses
    raise LookupError("the threads of SciPy's BLAS cannot be limited")


def _modules() -> tuple[ModuleType, ModuleType]:
    require_room_to_load_blas()
    from scipy.linalg import cython_blas, cython_lapack

    return cython_lapack, cython_blas
