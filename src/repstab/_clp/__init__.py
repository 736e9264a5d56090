"""CLP for the native core: CyLP makes the models, and the core calls the CLP inside them directly.

The core imports this package when it first needs an LP. What the bridge borrows is private to
CyLP, so it is tried on a tiny LP before anything relies on it.
"""

import os
from functools import cache, partial
from importlib import import_module
from types import ModuleType

from .._blas_room import require_room_to_load_sparse
from . import _bridge

_CLP_VERSION = (1, 17)
_ADVICE = "install a wheel of it with: pip install 'cylp>=0.94,<0.95'"


def address_of(name: str) -> int:
    """The address of one of CLP's functions. Raises RuntimeError if CLP cannot be used."""
    return _find(_checked_cylp(), name)


def new_model() -> _bridge.Model:
    """An empty model, which lives as long as the object returned."""
    return _bridge.Model(_checked_cylp().CyClpSimplex())


def _find(cylp: ModuleType, name: str) -> int:
    address = _bridge.find_symbol(os.fsencode(cylp.__file__ or ""), name.encode())
    if not address:
        raise RuntimeError(f"the LP solver cannot be used: CyLP does not export {name}; {_ADVICE}")
    return address


@cache
def _checked_cylp() -> ModuleType:
    try:
        require_room_to_load_sparse()
        cylp = import_module("cylp.cy.CyClpSimplex")
    except MemoryError as error:
        raise MemoryError(f"the LP solver cannot be loaded: {str(error) or 'no memory'}") from error
    except Exception as error:
        raise RuntimeError(
            f"the LP solver cannot be used: CyLP does not import ({error}); {_ADVICE}"
        ) from error
    find = partial(_find, cylp)
    if (version := _bridge.clp_version(find)) != _CLP_VERSION:
        raise RuntimeError(
            f"the LP solver cannot be used: CyLP has CLP {version[0]}.{version[1]}, "
            f"not {_CLP_VERSION[0]}.{_CLP_VERSION[1]}; {_ADVICE}"
        )
    probe = cylp.CyClpSimplex()
    _bridge.Model(probe).solve_probe(find)
    if probe.nVariables != 2 or abs(probe.objectiveValue + 3) > 1e-6:
        raise RuntimeError(f"the LP solver cannot be used: CyLP fails a test LP; {_ADVICE}")
    return cylp
