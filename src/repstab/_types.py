"""Type aliases that several modules share."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
Mask: TypeAlias = "NDArray[np.bool_]"
WeightsLike: TypeAlias = Iterable[Any] | Mapping[Any, Any] | str | None
LimitsLike: TypeAlias = Iterable[tuple[Any, float]] | None
GroupsLike: TypeAlias = Iterable[Iterable[Any]] | None
Method: TypeAlias = Literal["auto", "lagrangian", "stab"]
Kind: TypeAlias = Literal["stable", "clique", "cover"]
