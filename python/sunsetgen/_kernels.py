"""One call, from its keywords to its result."""

from __future__ import annotations

import json
import math
import os
import warnings
from array import array
from typing import Callable, Mapping, Sequence, cast

import numpy as np

from ._inputs import Inputs
from ._types import ConvergenceWarning, Gradient, InputError, IntegralOptions, Plain, Result, Value
from ._uncertain import mean_of, propagate, shifts_of
from ._worker import Json, RowError, worker

OPTIONS = frozenset(IntegralOptions.__annotations__)


def compute(folder: str | None, name: str, arguments: Mapping[str, object]) -> Result:
    given = {key: value for key, value in arguments.items() if value is not None}
    options = {key: _option(key, given.pop(key)) for key in OPTIONS & given.keys()}
    inputs = Inputs(given)
    shifts = shifts_of(inputs)
    wants_gradient = options.get("gradient", False)
    if shifts and wants_gradient is False:
        options["gradient"] = True

    found = _ask(folder, name, inputs, options)
    values, errors, scales = (cast("dict[str, Plain]", found[key]) for key in ("values", "errors", "scales"))
    gradients = cast("dict[str, Gradient]", found.get("gradients"))
    converged = cast(Plain, found["converged"]) == 1
    if not (converged is True or np.all(converged)):
        failed = np.flatnonzero(np.logical_not(converged))
        where = f" at {len(failed)} of {np.size(converged)} points, first at {_at(failed[0], inputs)}"
        message = f"{name} has not converged{where if inputs.shape else ''}; see the result's errors"
        warnings.warn(message, ConvergenceWarning, stacklevel=3)
    return Result(
        propagate(values, gradients, shifts) if shifts else cast("dict[str, Value]", values),
        errors,
        scales,
        converged,
        gradients if wants_gradient else None,
        cast("dict[str, Gradient]", found["gradientErrors"]) if wants_gradient else None,
    )


def _option(key: str, value: object) -> object:
    """As JSON can carry it. Whether it is allowed is for the library to say."""
    if isinstance(value, str):
        return value.replace(",", " ").split() if key == "components" else value
    plain = getattr(value, "tolist", lambda: value)()
    try:
        json.dumps(plain, allow_nan=False)
    except (TypeError, ValueError):
        raise InputError(f"{key} is {value!r:.60}, but must be a finite number, a text or a list of texts") from None
    return plain


def _at(row: int | np.intp, inputs: Inputs) -> str:
    return f"position {', '.join(map(str, np.unravel_index(row, inputs.shape)))}"


def _ask(folder: str | None, name: str, inputs: Inputs, options: Mapping[str, object]) -> dict[str, object]:
    """The library's result, with an array for each number if the inputs have rows."""
    rows = math.prod(inputs.shape)
    header = {"ask": "compute", "kernels": folder, "name": name, "layout": inputs.layout, "options": options}
    try:
        answer, numbers = worker.ask({**header, "rows": rows if inputs.shape else None}, inputs.rows())
    except RowError as error:
        raise InputError(f"at {_at(error.row, inputs)}: {error}") from None
    if "result" in answer:
        return cast("dict[str, object]", answer["result"])
    columns = np.frombuffer(numbers).reshape(rows, -1).T.copy().reshape(-1, *inputs.shape)
    return cast("dict[str, object]", _fill(answer["layout"], list(columns) if inputs.shape else columns.tolist()))


def _fill(layout: Json, columns: Sequence[Plain]) -> object:
    if isinstance(layout, dict):
        return {key: _fill(item, columns) for key, item in layout.items()}
    if isinstance(layout, list):
        return [_fill(item, columns) for item in layout]
    return columns[int(cast(float, layout))]


def published_constants(folder: str | None, formula: str, mu: float) -> dict[str, float]:
    header = {"ask": "constants", "kernels": folder, "name": str(formula)}
    answer, _ = worker.ask(header, array("d", [mean_of("mu", mu)]).tobytes())
    return cast("dict[str, float]", answer)


class Kernels:
    """The kernels that `sunsetgen generate --out FOLDER` wrote. Each integral and formula is an attribute."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self._folder = os.path.abspath(os.path.expanduser(folder))
        answer, _ = worker.ask({"ask": "load", "kernels": self._folder})
        self._names = cast("list[str]", answer["names"])

    def constants(self, formula: str, mu: float) -> dict[str, float]:
        """The published constants of one of its formulas, at the scale `mu` in GeV."""
        return published_constants(self._folder, formula, mu)

    def __getitem__(self, name: str) -> Function:
        if name not in self._names:
            raise KeyError(f"{self._folder} has no {name}, but {', '.join(self._names)}")
        return Function(self._folder, name)

    def __getattr__(self, name: str) -> Callable[..., Result]:
        # Unpickling asks for attributes before there are any.
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __dir__(self) -> list[str]:
        return [*self._names, "constants"]


class Function:
    """A class, since a closure cannot be sent to another process."""

    def __init__(self, folder: str, name: str) -> None:
        self.folder, self.name = folder, name

    def __call__(self, /, **arguments: object) -> Result:
        return compute(self.folder, self.name, arguments)
