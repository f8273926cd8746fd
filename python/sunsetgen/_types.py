"""What the functions take, give and raise."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Protocol, Sequence, TypedDict, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Uncertain(Protocol):
    """A number of `gvar` or of `uncertainties`."""

    def __add__(self, other: Number, /) -> Uncertain: ...
    def __radd__(self, other: Number, /) -> Uncertain: ...
    def __sub__(self, other: Number, /) -> Uncertain: ...
    def __rsub__(self, other: Number, /) -> Uncertain: ...
    def __mul__(self, other: Number, /) -> Uncertain: ...
    def __rmul__(self, other: Number, /) -> Uncertain: ...
    def __truediv__(self, other: Number, /) -> Uncertain: ...


Number = Union[float, Uncertain]
Plain = Union[float, NDArray[np.float64]]
Value = Union[Plain, Uncertain, NDArray[np.object_]]
Column = Union[Number, ArrayLike, Sequence[Number]]
Columns = Union[Sequence[Column], ArrayLike]
Gradient = dict[str, Union[Plain, list[Plain]]]


@dataclass(frozen=True)
class Result:
    """Each dict goes by component. Its entries are numbers, or arrays of the shape that the inputs broadcast to."""

    values: dict[str, Value]
    #: Estimates of the absolute error of the integration. They are not part of an uncertain value's spread.
    errors: dict[str, Plain]
    #: The sizes that the tolerance is relative to.
    scales: dict[str, Plain]
    converged: bool | NDArray[np.bool_]
    #: With `gradient=True`, the derivative by each input as it was entered.
    gradients: dict[str, Gradient] | None = None
    gradientErrors: dict[str, Gradient] | None = None


class InputError(ValueError):
    """Input that has no answer. The message names the field, its value and what is allowed."""


class WorkerError(RuntimeError):
    """Node could not be found or started, or it failed."""


class ConvergenceWarning(RuntimeWarning):
    """A result has not reached its tolerance. Its `errors` say what it has reached."""


class Options(TypedDict, total=False):
    method: Literal["theta", "bessel"]
    tolerance: float
    components: Sequence[str]
    gradient: bool
    part: str


class IntegralOptions(Options, total=False):
    derivative: str
    convention: Literal["euclidean", "minkowski"]


class Box(TypedDict, total=False):
    L: Column | Columns
    mu: Column


class TadpoleArguments(Box, IntegralOptions, total=False):
    mass: Column
    power: Column
    twist: Columns


class SunsetArguments(Box, IntegralOptions, total=False):
    masses: Columns
    poles: int | Columns
    p2: Column
    frame: Columns
    twists: Sequence[Columns] | ArrayLike


class MesonArguments(Box, Options, total=False):
    mpi: Column
    Fpi: Column
    frame: Columns


class Su2Arguments(MesonArguments, total=False):
    l1r: Column
    l2r: Column
    l3r: Column
    l4r: Column


class Su3Arguments(MesonArguments, total=False):
    mK: Column
    meta: Column
    L1r: Column
    L2r: Column
    L3r: Column
    L4r: Column
    L5r: Column
    L6r: Column
    L7r: Column
    L8r: Column
