// A standalone formula as C99 that is also C++, and its header.
import Handlebars from "handlebars";
import {
  halfWidthOf,
  middleOf,
  type Standalone,
  type Statement,
  withSlack,
} from "../../export/standalone.js";
import { readsOf } from "../../formula/steps.js";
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

const template = (text: string) => Handlebars.compile(text, { noEscape: true, strict: true });

const HEADER = template(`{{comment}}
#ifndef {{id}}_H
#define {{id}}_H

#ifdef __cplusplus
extern "C" {
#endif

// The places of the inputs, of the outputs, and their numbers.
enum {
{{#each inputs}}
    {{../id}}_in_{{name}},{{note}}
{{/each}}
    {{id}}_inputs
};
enum { {{#each outputs}}{{../id}}_out_{{this}}, {{/each}}{{id}}_outputs };

// Returns 0; or 1 if an input is outside its range, or 2 if the formula has no finite value. Then all results are NaN.
// gradient may be NULL. Otherwise gradient[output * {{id}}_inputs + input] gets each derivative.
int {{id}}(const double *input, double *values, double *gradient);

#ifdef __cplusplus
}
#endif

#endif
`);

const SOURCE = template(`{{comment}}
#include "{{headerName}}"

#include <math.h>

#define PI 3.141592653589793
{{#if hasSeries}}
#define AXES {{axes}}
#define TERMS {{terms}}

// The Chebyshev polynomials along one axis, and their derivatives by its variable.
typedef struct {
    double t, scale, value[TERMS], slope[TERMS];
} Basis;

static void set_basis(Basis *basis, double x, double middle, double half_width, int count) {
    const double t = basis->t = (x - middle) / half_width;
    int k;
    basis->value[0] = 1;
    basis->value[1] = t;
    basis->slope[0] = 0;
    basis->slope[1] = basis->scale = 1 / half_width;
    for (k = 2; k < count; k++) {
        basis->value[k] = 2 * t * basis->value[k - 1] - basis->value[k - 2];
        basis->slope[k] = 2 * (t * basis->slope[k - 1] + basis->scale * basis->value[k - 1]) - basis->slope[k - 2];
    }
}

// numbers has the growth along each axis, and then the coefficients row by row. For each row, rows has its length and
// its degrees along all axes but the last; a length of 0 ends it. slopes may be NULL.
static double series(const Basis *bases, int axes, const unsigned char *rows, const double *numbers, double *slopes) {
    const Basis *last = bases + axes - 1;
    const double *coefficient = numbers + axes;
    double sum = 0, growth = 0, by[AXES] = {0};
    int axis, other, k;
    for (; rows[0] > 0; coefficient += rows[0], rows += axes) {
        double row = 0, row_slope = 0, factor = 1;
        for (k = 0; k < rows[0]; k++) row += coefficient[k] * last->value[k];
        for (axis = 0; axis < axes - 1; axis++) factor *= bases[axis].value[rows[axis + 1]];
        sum += factor * row;
        if (!slopes) continue;
        for (k = 1; k < rows[0]; k++) row_slope += coefficient[k] * last->slope[k];
        by[axes - 1] += factor * row_slope;
        for (axis = 0; axis < axes - 1; axis++) {
            double term = row;
            for (other = 0; other < axes - 1; other++)
                term *= (other == axis ? bases[other].slope : bases[other].value)[rows[other + 1]];
            by[axis] += term;
        }
    }
    for (axis = 0; axis < axes; axis++) growth += numbers[axis] * bases[axis].t;
    growth = exp(growth);
    for (axis = 0; slopes && axis < axes; axis++)
        slopes[axis] = growth * (by[axis] + sum * numbers[axis] * bases[axis].scale);
    return growth * sum;
}
{{/if}}

static int fail(int status, double *values, double *gradient) {
    int k;
    for (k = 0; k < {{id}}_outputs; k++) values[k] = NAN;
    for (k = 0; gradient && k < (int){{id}}_outputs * {{id}}_inputs; k++) gradient[k] = NAN;
    return status;
}

{{tables}}

int {{id}}(const double *input, double *values, double *gradient) {
{{body}}
}
`);

const NOTES = {
  required: "",
  optional: " // NAN for its default",
  fixed: " // not read: always its default",
  unused: " // not read",
};

/** `id` names the function, and `comment` has the paragraphs at the top. */
export function emitC(standalone: Standalone, id: string, headerName: string, comment: readonly string[]) {
  const { inputs, outputs } = standalone;
  const groups = groupsOf(standalone);
  const all = groups.flatMap(({ series }) => series);
  const context = {
    id,
    headerName,
    comment: comment.map((line) => commented("//", line)).join("\n"),
    inputs: inputs.map(({ name, use }) => ({ name, note: NOTES[use] })),
    outputs: Object.keys(outputs),
    hasSeries: groups.length > 0,
    axes: Math.max(...groups.map(({ axes }) => axes.length)),
    terms: Math.max(2, ...groups.flatMap(countsOf)),
    tables: all
      .flatMap(({ symbol, slopes, rows }) => [
        `static const unsigned char ${symbol}_rows[] = {${[...rows.flatMap((row) => [row.coefficients.length, ...row.degrees]), 0].join(", ")}};`,
        `static const double ${symbol}_numbers[] = {${[...slopes, ...rows.flatMap((row) => row.coefficients)].join(", ")}};`,
      ])
      .map((line) => wrapped(line))
      .join("\n"),
    body: bodyOf(standalone, id)
      .map((line) =>
        line.startsWith("//") ? `    ${line}` : wrapped(line && `    ${line}`, undefined, true),
      )
      .join("\n"),
  };
  return { source: SOURCE(context), header: HEADER(context) };
}

function bodyOf(standalone: Standalone, id: string): string[] {
  const { inputs, statements, outputs } = standalone;
  const place = (name: string) => `${id}_in_${name}`;
  const failing = (condition: string, status: number) =>
    `if (!(${condition})) return fail(${status}, values, gradient);`;
  const forwards = (statement: Statement): string[] => {
    if ("checked" in statement) {
      const { low, high } = withSlack(statement);
      return [
        failing(
          `${valueOf(statement.checked)} >= ${float(low)} && ${valueOf(statement.checked)} <= ${float(high)}`,
          1,
        ),
      ];
    }
    if ("body" in statement) {
      const { symbol } = statement;
      const input = inputs.find(({ name }) => name === symbol);
      const given =
        input?.use === "optional" ? `!isnan(input[${place(symbol)}]) ? input[${place(symbol)}] : ` : "";
      return [
        `const double ${valueOf(symbol)} = ${given}${stepValue(statement)};`,
        ...(input?.isPositive ? [failing(`${valueOf(symbol)} > 0`, 1)] : []),
      ];
    }
    const { label, axes, series } = statement;
    const counts = countsOf(statement);
    return [
      commented("//", label),
      ...axes.map(
        (axis, k) =>
          `set_basis(bases + ${k}, ${valueOf(axis.symbol)}, ${middleOf(axis)}, ${halfWidthOf(axis)}, ${counts[k]});`,
      ),
      ...series.flatMap(({ symbol }) => [
        `double ${symbol}_slopes[${axes.length}] = {0};`,
        `const double ${valueOf(symbol)} = series(bases, ${axes.length}, ${symbol}_rows, ${symbol}_numbers, gradient ? ${symbol}_slopes : 0);`,
      ]),
    ];
  };
  const required = inputs.filter(({ use }) => use === "required");
  const results = Object.values(outputs);
  return [
    ...(groupsOf(standalone).length > 0 ? ["Basis bases[AXES];"] : []),
    "(void)input;",
    ...required.map(({ name }) => `const double ${valueOf(name)} = input[${place(name)}];`),
    ...required.map(({ name, isPositive }) =>
      failing(`isfinite(${valueOf(name)})${isPositive ? ` && ${valueOf(name)} > 0` : ""}`, 1),
    ),
    ...statements.flatMap(forwards),
    ...results.map((symbol, k) => failing(`isfinite(values[${k}] = ${valueOf(symbol)})`, 2)),
    "",
    "// The chain rule, backwards from each output. x_bar is its derivative by x.",
    `for (int output = 0; gradient && output < ${id}_outputs; output++) {`,
    ...[
      `double ${symbolsOf(standalone)
        .map((symbol) => `${barOf(symbol)} = 0`)
        .join(", ")};`,
      ...results.map((symbol, k) => `${barOf(symbol)} += output == ${k};`),
      ...backwards(standalone).map(
        ({ to, term, onlyIfLacking }) =>
          `${onlyIfLacking ? `if (isnan(input[${place(onlyIfLacking)}])) ` : ""}${to} += ${term};`,
      ),
      ...statements.flatMap((one) =>
        "body" in one && readsOf(one).length === 0 ? `(void)${barOf(one.symbol)};` : [],
      ),
      `double *row = gradient + output * ${id}_inputs;`,
      ...inputs.map(
        ({ name, use }) =>
          `row[${place(name)}] = ${use === "unused" || use === "fixed" ? "0" : barOf(name)};`,
      ),
      `for (int k = 0; k < ${id}_inputs; k++) ${failing("isfinite(row[k])", 2)}`,
    ].map((line) => `    ${line}`),
    "}",
    "return 0;",
  ];
}
