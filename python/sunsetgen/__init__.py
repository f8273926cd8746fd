"""Finite-volume loop integrals, and the corrections to meson masses and decay constants, with error estimates.

Inputs and options are keywords. Numbers give numbers, arrays broadcast, and numbers of `gvar` or `uncertainties`
give the same kind back. The options are `components`, `tolerance`, `part`, `method` and `gradient`, and for the
integrals also `derivative` and `convention`.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, TypeVar, cast

from ._kernels import Kernels, compute, published_constants
from ._types import ConvergenceWarning, InputError, Result, WorkerError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Su2Arguments, Su3Arguments, SunsetArguments, TadpoleArguments

__all__ = [
    "tadpole", "bubble", "sunset", "su2", "su3", "constants", "load", "fm", "HBAR_C",
    "Kernels", "Result", "InputError", "WorkerError", "ConvergenceWarning",
]

#: ħc in GeV fm.
HBAR_C = 0.1973269718

Length = TypeVar("Length")


def fm(length: Length) -> Length:
    """A length in fm, as GeV⁻¹. Three sides stay a tuple or a list."""
    if isinstance(length, (tuple, list)):
        return cast(Length, type(length)(map(fm, length)))
    return cast(Length, cast(float, length) / HBAR_C)


def tadpole(**arguments: Unpack[TadpoleArguments]) -> Result:
    """The one-propagator integral, of `mass` and `L`; optionally `power`, `mu` and `twist`."""
    return compute(None, "tadpole", arguments)


def bubble(**arguments: Unpack[SunsetArguments]) -> Result:
    """The two-propagator integral, of two `masses`, `p2` and `L`; optionally `poles`, `mu`, `frame` and `twists`."""
    return compute(None, "bubble", arguments)


def sunset(**arguments: Unpack[SunsetArguments]) -> Result:
    """The two-loop sunset, of three `masses`, `p2`, `L` and `mu`; optionally `poles`, `frame` and `twists`.

    `p2` is Euclidean, and so −M² on shell.
    """
    return compute(None, "sunset", arguments)


def su2(**arguments: Unpack[Su2Arguments]) -> Result:
    """The corrections `mpi2` and `Fpi` with two flavours, from `mpi`, `Fpi`, `L`, `mu` and `l1r` to `l4r`."""
    return compute(None, "su2", arguments)


def su3(**arguments: Unpack[Su3Arguments]) -> Result:
    """The corrections `mpi2`, `mK2`, `meta2`, `Fpi`, `FK` and `Feta` with three flavours.

    They need `mpi`, `mK`, `Fpi`, `L`, `mu` and `L1r` to `L8r`. `meta` and `frame` are optional.
    """
    return compute(None, "su3", arguments)


def constants(formula: str, mu: float) -> dict[str, float]:
    """The published low-energy constants of "su2" or "su3", run to the scale `mu` in GeV."""
    return published_constants(None, formula, mu)


def load(folder: str | os.PathLike[str]) -> Kernels:
    """Your own kernels and formulas. This runs the code in that folder, and reads it anew each time."""
    return Kernels(folder)
