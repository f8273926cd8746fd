"""Keywords as a table of doubles, with one row for each point."""

from __future__ import annotations

import numbers
from array import array
from typing import Iterable, Mapping, NamedTuple, Union, cast

import numpy as np
from numpy.typing import NDArray

from ._types import InputError
from ._uncertain import mean_of

#: The input with each number replaced by its place in a row.
Layout = Union[int, list["Layout"]]

#: How deep the lists of these inputs are. All others are one number.
DEPTHS = {"masses": 1, "poles": 1, "frame": 1, "twist": 1, "twists": 2}


class Entry(NamedTuple):
    """One number of the input, or a column of them."""

    field: str
    means: float | NDArray[np.float64]
    #: The numbers as they were given, if any of them is uncertain.
    uncertain: NDArray[np.object_] | None


class Inputs:
    def __init__(self, given: Mapping[str, object]) -> None:
        self.entries: list[Entry] = []
        self._index: object = None
        self.layout = {field: self._place(field, value, _depth(field, value)) for field, value in given.items()}
        shapes = [(field, means.shape) for field, means, _ in self.entries if isinstance(means, np.ndarray)]
        try:
            self.shape: tuple[int, ...] = np.broadcast_shapes(*(shape for _, shape in shapes)) if shapes else ()
        except ValueError:
            listed = ", ".join(f"{field} {shape}" for field, shape in shapes)
            raise InputError(f"these shapes do not broadcast: {listed}") from None
        if 0 in self.shape:
            raise InputError(f"{next(field for field, shape in shapes if 0 in shape)} is empty")
        if isinstance(given.get("L"), list) and self.shape[-1:] == (3,):
            raise InputError("L is a list beside columns of 3 rows; give three sides as a tuple, and boxes as an array")

    def rows(self) -> bytes:
        if not self.shape:
            return array("d", [cast(float, entry.means) for entry in self.entries]).tobytes()
        return np.stack([np.broadcast_to(entry.means, self.shape) for entry in self.entries], axis=-1).tobytes()

    def _place(self, field: str, value: object, depth: int) -> Layout:
        items = _items(field, value, depth) if depth else None
        if items is not None:
            return [self._place(field, item, depth - 1) for item in items]
        self.entries.append(Entry(field, value, None) if type(value) is float else self._column(field, value))
        return len(self.entries) - 1

    def _column(self, field: str, value: object) -> Entry:
        self._check_index(field, value)
        if np.ma.is_masked(value):
            raise InputError(f"{field} has masked entries; leave those rows out")
        if hasattr(value, "unit") or hasattr(value, "magnitude"):
            raise InputError(f"{field} has a unit, but must be a bare number in powers of one mass unit, such as GeV")
        try:
            column = np.asarray(value)
        except ValueError:
            raise InputError(f"{field} has rows of different lengths") from None
        if column.dtype.kind in "iuf":
            return Entry(field, column.astype(np.float64) if column.ndim else float(column), None)
        cells = column.astype(object)
        means = np.array([mean_of(field, cell) for cell in cells.flat], dtype=np.float64).reshape(cells.shape)
        is_plain = all(isinstance(cell, numbers.Number) for cell in cells.flat)
        return Entry(field, means if means.ndim else float(means), None if is_plain else cells)

    def _check_index(self, field: str, value: object) -> None:
        """Columns of pandas are paired by position, which is right only if they have the same index."""
        equals = getattr(getattr(value, "index", None), "equals", None)
        if equals and self._index is None:
            self._index = getattr(value, "index")
        elif equals and not equals(self._index):
            raise InputError(f"{field} has another index than the columns before it; align them, or use .to_numpy()")


def _depth(field: str, value: object) -> int:
    """A tuple or a list for L is the three sides of one box."""
    if field != "L" or not isinstance(value, (tuple, list)):
        return DEPTHS.get(field, 0)
    if (count := len(cast("list[object]", value))) != 3:
        raise InputError(f"L has {count} sides, but must have 3; for several boxes, give a numpy array")
    return 1


def _items(field: str, value: object, depth: int) -> Iterable[object] | None:
    """What the value holds for each line or direction. A lone number is left for the library to judge."""
    if isinstance(value, (tuple, list)):
        return cast("list[object]", value)
    if hasattr(value, "columns"):
        return [column for _, column in getattr(value, "items")()]
    shape = np.shape(cast("list[float]", value))
    if len(shape) > depth and (shape[0] == shape[-1] or shape[0] > 3):
        raise InputError(f"{field} has the shape {shape}; give a tuple with one column for each line or direction")
    return cast("list[object]", value) if shape else None
