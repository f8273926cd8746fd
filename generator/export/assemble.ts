// Puts a formula's own steps and the series of its integrals into one list of statements.
import type { Kernels } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { type LoweredStep, readsOf } from "../formula/steps.js";
import { memoise } from "../memoise.js";
import type { Domain } from "./domain.js";
import { dimensionOf, type Fit, hasEnvelope } from "./fit.js";
import type { Standalone, StandaloneInput, Statement } from "./standalone.js";

const { symbol, monomial, sum } = Polynomial;

export function assemble(
  domain: Domain,
  fits: readonly Fit[],
  kernels: Kernels,
  accuracy: number,
): Standalone {
  const { formula, ranges } = domain.request;
  const statements: Statement[] = [];
  const ofCalls = domain.calls.flatMap(({ components }) => Object.keys(components));
  const taken = new Set([
    ...Object.keys(formula.inputs),
    ...ofCalls,
    ...[...domain.early, ...domain.late].map((step) => step.symbol),
  ]);
  function fresh(name: string): string {
    let free = name;
    for (let n = 2; taken.has(free); n++) free = `${name}_${n}`;
    taken.add(free);
    return free;
  }
  const define = memoise<[name: string, body: Polynomial, apply?: LoweredStep["apply"]], string>(
    (name, body, apply) => {
      const own = fresh(name);
      statements.push({ symbol: own, label: "", body, apply });
      return own;
    },
    (_, body, apply) => `${apply} ${print(body)}`,
  );
  const applied = (apply: LoweredStep["apply"], name: string, body: Polynomial) =>
    define(`${apply}_${name}`, symbol(define(name, body)), apply);

  for (const [name, range] of Object.entries(ranges))
    if (name !== "mL") statements.push({ name, checked: name, ...range });
  statements.push(...domain.early);
  const { lightest } = domain;
  if (lightest)
    statements.push({
      name: `${lightest}*L`,
      checked: define(`${lightest}_L`, monomial({ [lightest]: 1, L: 1 })),
      ...ranges.mL,
    });

  for (const fit of fits) {
    const { call, variables } = fit;
    const { mass } = variables;
    const axes = variables.axes.map(({ input, monomial: body, isLogarithm, low, high }) => {
      const name = input === "L" ? `${mass}_L` : `${input}_ratio`;
      return { symbol: isLogarithm ? applied("log", name, body) : define(name, body), low, high };
    });
    const decays = () =>
      [...new Set(call.masses)].map((line) =>
        symbol(applied("exp", `minus_${line}_L`, monomial({ [line]: 1, L: 1 }).scale(-1))),
      );
    const envelope = hasEnvelope(call) ? symbol(define("envelope", sum(decays()))) : Polynomial.one;
    const fitted = fit.series(accuracy);
    const components = Object.entries(call.components).map(([own, component], c) => {
      const series = fitted[c].flatMap((one, power) =>
        one.rows.length > 0 ? [{ ...one, power, symbol: fresh(`${own}_series${power}`) }] : [],
      );
      const terms = series.map(({ symbol: name, power }) =>
        symbol(name).times(
          power > 0
            ? symbol(applied("log", `mu_over_${mass}`, symbol("mu").over(symbol(mass))), power)
            : Polynomial.one,
        ),
      );
      const body = sum(terms)
        .times(envelope)
        .times(symbol(mass, dimensionOf(kernels, call, component)));
      return { series, step: { symbol: own, label: "", body } };
    });
    const series = components.flatMap((one) => one.series);
    // A constant is a series in a variable that never moves.
    const all = axes.length > 0 ? axes : [{ symbol: define("zero", Polynomial.zero), low: -1, high: 1 }];
    if (series.length > 0)
      statements.push({
        label: call.label,
        axes: all,
        series: series.map((one) => ({ ...one, slopes: axes.length > 0 ? one.slopes : [0] })),
      });
    statements.push(...components.map(({ step }) => step));
  }
  statements.push(...domain.late);
  const outputs = Object.entries(domain.sums).map(
    ([name, parts]) => [name, define(`${name}_whole`, sum(parts.map((part) => symbol(part))))] as const,
  );
  const needed = neededOf(
    statements,
    outputs.map(([, own]) => own),
  );
  return {
    name: formula.name,
    inputs: inputsOf(domain, needed),
    statements: needed,
    outputs: Object.fromEntries(outputs),
  };
}

const readBy = (statement: Statement) =>
  "body" in statement
    ? readsOf(statement)
    : "series" in statement
      ? statement.axes.map((axis) => axis.symbol)
      : [statement.checked];

/** Without the steps that nothing reads, which a compiler would warn of. */
function neededOf(statements: readonly Statement[], outputs: readonly string[]): Statement[] {
  const read = new Set(outputs);
  return statements
    .toReversed()
    .filter(
      (statement) =>
        (!("body" in statement) || read.has(statement.symbol)) &&
        readBy(statement).map((name) => read.add(name)),
    )
    .reverse();
}

function inputsOf(domain: Domain, statements: readonly Statement[]): StandaloneInput[] {
  const { inputs } = domain.request.formula;
  const read = new Set(statements.flatMap(readBy));
  const inIntegrals = new Set(domain.calls.flatMap(({ masses, p2 }) => [...masses, ...(p2 ? [p2] : [])]));
  for (const step of domain.early.toReversed())
    if (inIntegrals.has(step.symbol)) for (const name of readsOf(step)) inIntegrals.add(name);
  return [...Object.keys(inputs), "L", "mu"].map((name) => {
    const hasDefault = domain.early.some((step) => step.symbol === name);
    const use = !read.has(name)
      ? "unused"
      : !hasDefault
        ? "required"
        : inIntegrals.has(name)
          ? "fixed"
          : "optional";
    return { name, use, isPositive: inputs[name]?.isPositive ?? true };
  });
}
