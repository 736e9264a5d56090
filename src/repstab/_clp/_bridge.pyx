# cython: language_level=3
"""Borrows the C++ solver inside a CyLP model, so that native threads can run it without the GIL."""

from libc.stdint cimport uintptr_t

cdef extern from "<dlfcn.h>" nogil:
    enum: RTLD_LAZY, RTLD_NOLOAD
    void *dlopen(const char *, int)
    void *dlsym(void *, const char *)
    int dlclose(void *)

cdef extern from "Python.h":
    """
    /* How Cython lays out the start of a CyClpSimplex. */
    typedef struct { PyObject_HEAD void *methods; void *simplex; } CyClpSimplexHead;
    """
    ctypedef struct CyClpSimplexHead:
        void *simplex

# What CLP's C interface calls a Clp_Simplex.
cdef struct Handle:
    void *simplex
    void *message_handler

ctypedef void (*LoadProblem)(
    Handle *, int, int, const int *, const int *, const double *,
    const double *, const double *, const double *, const double *, const double *,
) noexcept nogil
ctypedef void (*SetLogLevel)(Handle *, int) noexcept nogil
ctypedef int (*Dual)(Handle *, int) noexcept nogil
ctypedef int (*Version)() noexcept nogil


def find_symbol(bytes library, bytes name):
    """The address of a symbol in a loaded library or in those that it needs, or 0."""
    cdef void *handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD)
    if handle == NULL:
        return 0
    cdef void *address = dlsym(handle, name)
    dlclose(handle)
    return <uintptr_t>address


def clp_version(address_of):
    """The major and minor version of the CLP that `address_of` looks into."""
    cdef Version major = <Version><uintptr_t>address_of("Clp_VersionMajor")
    cdef Version minor = <Version><uintptr_t>address_of("Clp_VersionMinor")
    return major(), minor()


cdef class Model:
    """Keeps a CyClpSimplex alive, and gives it a handle of CLP's C interface."""

    cdef Handle _handle
    cdef object _owner

    def __cinit__(self, owner):
        self._owner = owner
        self._handle.simplex = (<CyClpSimplexHead *><void *>owner).simplex
        self._handle.message_handler = NULL

    @property
    def handle(self):
        return <uintptr_t>&self._handle

    def solve_probe(self, address_of):
        """Minimises -2x - 3y subject to x + y <= 1, through the handle."""
        cdef int[3] starts = [0, 1, 2]
        cdef int[2] rows = [0, 0]
        cdef double[2] ones = [1, 1]
        cdef double[2] costs = [-2, -3]
        cdef SetLogLevel set_log_level = <SetLogLevel><uintptr_t>address_of("Clp_setLogLevel")
        cdef LoadProblem load = <LoadProblem><uintptr_t>address_of("Clp_loadProblem")
        cdef Dual dual = <Dual><uintptr_t>address_of("Clp_dual")
        set_log_level(&self._handle, 0)
        load(&self._handle, 2, 1, starts, rows, ones, NULL, ones, costs, NULL, ones)
        dual(&self._handle, 0)
