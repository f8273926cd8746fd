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
        # These could be one point, or a column that happens to have as many rows as the others.
        for field, value in given.items():
            is_doubtful = isinstance(value, list) if field == "L" else field in DEPTHS and _is_series(value)
            if is_doubtful and self.shape[-1:] == (len(cast("list[object]", value)),):
                raise InputError(
                    f"{field} has as many entries as the other inputs have rows; "
                    f"give {'three sides as a tuple, and boxes as an array' if field == 'L' else 'it as a tuple'}"
                )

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


def _is_series(value: object) -> bool:
    return hasattr(value, "iloc") and not hasattr(value, "columns")


def _depth(field: str, value: object) -> int:
    """A tuple, a list or a table for L holds the three sides."""
    if field != "L" or not (isinstance(value, (tuple, list)) or hasattr(value, "columns")):
        return DEPTHS.get(field, 0)
    if (count := len(getattr(value, "columns", cast("list[object]", value)))) != 3:
        raise InputError(f"L has {count} sides, but must have 3; for several boxes, give a numpy array")
    return 1


def _items(field: str, value: object, depth: int) -> Iterable[object] | None:
    """What the value holds for each line or direction. A lone number is left for the library to judge."""
    if isinstance(value, tuple):
        items = list(cast("tuple[object]", value))
    elif hasattr(value, "columns"):
        return [column for _, column in getattr(value, "items")()]
    elif isinstance(value, list) or np.ndim(cast(float, value)) > 0:
        items = list(cast("list[object]", value))
    else:
        return None
    # One entry for each ensemble would be read across, if the counts happen to agree.
    shapes = [np.shape(np.asarray(item, object)) for item in items]
    is_square = all(len(shape) >= depth and shape[-1] == len(items) for shape in shapes)
    is_table = not isinstance(value, tuple) and (is_square or len(items) > 3 and len(shapes[0]) >= depth)
    if items and (is_table or depth == 1 and all(isinstance(item, tuple) for item in items)):
        raise InputError(f"{field} looks like a list of points; give a tuple of columns, one per line or direction")
    return items
