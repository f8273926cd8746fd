"""Numbers of `gvar` and `uncertainties`. Their own arithmetic keeps the correlations, so neither is imported."""

from __future__ import annotations

import math
import numbers
import sys
from decimal import Decimal
from typing import TYPE_CHECKING, Mapping, cast

import numpy as np
from numpy.typing import NDArray

from ._types import Gradient, InputError, IntegralOptions, Plain, Value

if TYPE_CHECKING:
    from ._inputs import Inputs

#: For each package, an attribute that only its numbers have, and the one that holds their mean.
MEANS = {"sdev": "mean", "std_dev": "nominal_value"}
#: Sides vary together if their relative changes agree this well.
SAME_SHAPE = 1e-10

Shifts = dict[tuple[str, "int | None"], NDArray[np.object_]]


def mean_of(field: str, cell: object) -> float:
    # An empty cell becomes NaN, which the library refuses with its row.
    if cell is None or type(cell).__name__ == "NAType":
        return math.nan
    if isinstance(cell, (numbers.Real, Decimal)) and not isinstance(cell, bool):
        return float(cell) if not abs(cast(float, cell)) > sys.float_info.max else math.inf
    for spread, mean in MEANS.items():
        if hasattr(cell, spread):
            return float(getattr(cell, mean))
    options = ", ".join(IntegralOptions.__annotations__)
    raise InputError(f"{field} holds {cell!r:.60}, but an input must hold real numbers; the options are {options}")


def shifts_of(inputs: Inputs) -> Shifts:
    """By field and line: each uncertain input less its mean."""
    cells = [cell for entry in inputs.entries if entry.uncertain is not None for cell in entry.uncertain.flat]
    if not cells:
        return {}
    if all(any(hasattr(cell, spread) for cell in cells) for spread in MEANS):
        raise InputError("the inputs mix numbers of gvar and of uncertainties, which do not add")
    shifts: Shifts = {}
    for field, places in inputs.layout.items():
        entries = [entry for entry in inputs.entries if entry.field == field]
        if all(entry.uncertain is None for entry in entries):
            continue
        if field in ("frame", "twist", "twists", "poles", "power"):
            raise InputError(f"{field} has no gradient, and so cannot be uncertain")
        means = [np.asarray(entry.means) for entry in entries]
        changes = [np.asarray((m if e.uncertain is None else e.uncertain) - m, object) for e, m in zip(entries, means)]
        if isinstance(places, int):
            shifts[field, None] = changes[0]
        elif field == "L":
            shifts[field, None] = _shift_of_box(changes, means)
        else:
            shifts.update({(field, line): change for line, change in enumerate(changes)})
    return shifts


def _shift_of_box(changes: list[NDArray[np.object_]], sides: list[NDArray[np.float64]]) -> NDArray[np.object_]:
    """That of the shortest side. The gradient holds the shape fixed, so the others must follow it."""
    first, *others = [np.asarray(change / side, object) for change, side in zip(changes, sides)]
    if any(np.any(_spread(other - first) > SAME_SHAPE * _spread(first)) for other in others):
        raise InputError("the sides of L may be uncertain only by one common factor, such as the lattice spacing")
    return np.asarray(first * np.minimum(np.minimum(sides[0], sides[1]), sides[2]), object)


def _spread(cells: object) -> NDArray[np.float64]:
    """Two measures for each cell: a fitter gets its derivatives from gvars that have a `der` but no `sdev`."""

    def measures(cell: object) -> tuple[float, float]:
        return max(getattr(cell, spread, 0.0) for spread in MEANS), float(np.abs(getattr(cell, "der", 0.0)).sum())

    column = np.asarray(cells, object)
    return np.array([measures(cell) for cell in column.flat]).reshape(*column.shape, 2)


def propagate(values: Mapping[str, Plain], gradients: Mapping[str, Gradient], shifts: Shifts) -> dict[str, Value]:
    """Each value to first order in the shifts."""

    def shifted(name: str) -> Value:
        total = np.asarray(values[name], object)
        for (field, line), shift in shifts.items():
            slope = gradients[name][field]
            total = total + shift * (slope if line is None else cast("list[Plain]", slope)[line])
        return cast(Value, total)

    return {name: shifted(name) for name in values}
