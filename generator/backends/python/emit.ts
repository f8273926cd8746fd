// A standalone formula as a Python module that needs the standard library alone.
import Handlebars from "handlebars";
import {
  halfWidthOf,
  middleOf,
  type Standalone,
  type Statement,
  withSlack,
} from "../../export/standalone.js";
import {
  backwards,
  barOf,
  commented,
  countsOf,
  float,
  groupsOf,
  stepValue,
  symbolsOf,
  valueOf,
  wrapped,
} from "../standalone.js";
import { PYTHON_KEYWORDS } from "./keywords.js";

const MODULE = Handlebars.compile(
  `{{comment}}
from __future__ import annotations

import math as _math
from operator import mul as _mul

PI = _math.pi


{{#each functions}}
{{signature}}
    """{{meaning}} Raises ValueError outside the ranges."""
{{call}}


{{/each}}
def _basis(x, middle, half_width, count):
    """The Chebyshev polynomials along one axis, and their derivatives by its variable."""
    t, scale = (x - middle) / half_width, 1 / half_width
    values, slopes = [1.0, t], [0.0, scale]
    for _ in range(2, count):
        slopes.append(2 * (t * slopes[-1] + scale * values[-1]) - slopes[-2])
        values.append(2 * t * values[-1] - values[-2])
    return values, slopes


def _series(bases, table, with_slopes):
    """A table has the growth along each axis, and rows: their degrees along all axes but the last, and coefficients."""
    rates, rows = table

    def total(derived=None):
        *others, last = (basis[axis == derived] for axis, basis in enumerate(bases))
        return _math.fsum(
            _math.prod(along[degree] for along, degree in zip(others, degrees)) * _math.fsum(map(_mul, row, last))
            for degrees, row in rows
        )

    growth = _math.exp(_math.fsum(rate * values[1] for rate, (values, _) in zip(rates, bases)))
    value = growth * total()
    axes = range(len(bases) if with_slopes else 0)
    return value, [growth * total(axis) + value * rates[axis] * bases[axis][1][1] for axis in axes]


def _number(name, value, is_positive):
    if value is None or not _math.isfinite(value) or (is_positive and value <= 0):
        raise ValueError(f"{name} is {value}, but must be a {'positive' if is_positive else 'finite'} number")
    return float(value)


def _within(name, value, low, high):
    if not low <= value <= high:
        raise ValueError(f"{name} is {value}, outside the range {low:.10g} to {high:.10g} of this export")


def _finite(given, with_gradient):
    try:
        values, gradients = _evaluate(given, with_gradient)
    except (ZeroDivisionError, OverflowError) as error:
        raise ValueError("the formula has no finite value here") from error
    if not all(_math.isfinite(x) for some in (values, *gradients.values()) for x in some.values()):
        raise ValueError("the formula has no finite value here")
    return gradients if with_gradient else values


def _evaluate(given, with_gradient):
{{body}}


_TABLES = {
{{tables}}
}
`,
  { noEscape: true, strict: true },
);

/** The names that the module needs. */
const BUILT_IN = "PI ValueError all enumerate float len map range zip".split(" ");
const usable = (name: string) => (PYTHON_KEYWORDS.has(name) ? `${name}_` : name);

/** `comment` has the paragraphs at the top. */
export function emitPython(standalone: Standalone, comment: readonly string[]): string {
  const { name, inputs } = standalone;
  const parameters = inputs.map(
    (input) => `${usable(input.name)}: float${input.use === "required" ? "" : " | None = None"}`,
  );
  const given = inputs.map((input) => `"${input.name}": ${usable(input.name)}`);
  const entry = (id: string, returns: string, meaning: string, withGradient: string) => ({
    signature: `def ${id}(\n${["*", ...parameters].map((text) => `    ${text},\n`).join("")}) -> ${returns}:`,
    meaning,
    call: wrapped(`    return _finite({${given.join(", ")}}, ${withGradient})`),
  });
  const tuple = (items: readonly unknown[]) => `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
  return MODULE({
    comment: comment.map((text) => commented("#", text)).join("\n"),
    functions: [
      entry(
        BUILT_IN.includes(name) ? `${name}_` : usable(name),
        "dict[str, float]",
        "The values by component.",
        "False",
      ),
      entry(
        `${name}_gradient`,
        "dict[str, dict[str, float]]",
        "For each component, its derivative by each input.",
        "True",
      ),
    ],
    body: bodyOf(standalone)
      .map((text) => (text.startsWith("#") ? `    ${text}` : wrapped(text && `    ${text}`)))
      .join("\n"),
    tables: groupsOf(standalone)
      .flatMap(({ series }) => series)
      .flatMap(({ symbol, slopes, rows }) => [
        `    "${symbol}": (${tuple(slopes)}, [`,
        ...rows.map(({ degrees, coefficients }) =>
          wrapped(`        (${tuple(degrees)}, ${tuple(coefficients)}),`),
        ),
        "    ]),",
      ])
      .join("\n"),
  });
}

function bodyOf(standalone: Standalone): string[] {
  const { inputs, statements, outputs } = standalone;
  const number = (name: string, value: string, isPositive: boolean) =>
    `${valueOf(name)} = _number("${name}", ${value}, ${isPositive ? "True" : "False"})`;
  const forwards = (statement: Statement): string[] => {
    if ("checked" in statement) {
      const { low, high } = withSlack(statement);
      return [`_within("${statement.name}", ${valueOf(statement.checked)}, ${float(low)}, ${float(high)})`];
    }
    if ("body" in statement) {
      const { symbol } = statement;
      const input = inputs.find(({ name }) => name === symbol);
      const value = stepValue(statement, "_math.");
      if (!input) return [`${valueOf(symbol)} = (${value})`];
      return [
        number(
          symbol,
          input.use === "optional" ? `${value} if given["${symbol}"] is None else given["${symbol}"]` : value,
          input.isPositive,
        ),
      ];
    }
    const { label, axes, series } = statement;
    const counts = countsOf(statement);
    return [
      commented("#", label),
      `bases = [${axes.map((axis, k) => `_basis(${valueOf(axis.symbol)}, ${middleOf(axis)}, ${halfWidthOf(axis)}, ${counts[k]})`).join(", ")}]`,
      ...series.flatMap(({ symbol }) => [
        `${valueOf(symbol)}, ${symbol}_slopes = _series(`,
        `    bases, _TABLES["${symbol}"], with_gradient)`,
      ]),
    ];
  };
  const slopes = inputs
    .filter(({ use }) => use !== "fixed")
    .map(({ name, use }) => `"${name}": ${use === "unused" ? "0.0" : barOf(name)}`);
  return [
    ...inputs
      .filter(({ use }) => use === "fixed")
      .flatMap(({ name }) => [
        `if given["${name}"] is not None:`,
        `    raise ValueError("${name} has no range in this export, which always uses its default")`,
      ]),
    ...inputs
      .filter(({ use }) => use === "required")
      .map(({ name, isPositive }) => number(name, `given["${name}"]`, isPositive)),
    ...statements.flatMap(forwards),
    `values = {${Object.entries(outputs)
      .map(([name, symbol]) => `"${name}": ${valueOf(symbol)}`)
      .join(", ")}}`,
    "",
    "# The chain rule, backwards from each output. x_bar is its derivative by x.",
    "gradients = {}",
    "for output in values if with_gradient else ():",
    ...[
      `(${symbolsOf(standalone).map(barOf).join(", ")},) = [0.0] * ${symbolsOf(standalone).length}`,
      ...Object.entries(outputs).map(([name, symbol]) => `${barOf(symbol)} += (output == "${name}")`),
      ...backwards(standalone).map(
        ({ to, term, onlyIfLacking }) =>
          `${to} += (${term}${onlyIfLacking ? ` if given["${onlyIfLacking}"] is None else 0.0` : ""})`,
      ),
      `gradients[output] = {${slopes.join(", ")}}`,
    ].map((line) => `    ${line}`),
    "return values, gradients",
  ];
}
