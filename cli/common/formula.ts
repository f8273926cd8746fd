// What the command line adds to a formula: published constants, warnings, orders and percentages.
import { AT_INFINITY, constantsAt, type Formula, type Values, WHOLE } from "../../runtime/formulas.js";
import type { Result } from "../../runtime/index.js";

export type AnyFormula = Formula<unknown>;

/** The inputs that are masses of propagators, as a decay constant is not. */
export function lineMassesOf({ inputs, variants }: AnyFormula): string[] {
  const names = Object.keys(inputs);
  const onLines = names.filter((name) => variants.cube.calls.some(({ masses }) => masses.includes(name)));
  return onLines.length > 0 ? onLines : names.filter((name) => inputs[name].isPositive);
}

/** The published constants that the input lacks, at its scale. All is in GeV. */
export function defaultConstants(
  { constants }: AnyFormula,
  input: Record<string, unknown>,
  mu: number,
): Values {
  const all = constants && mu > 0 ? Object.entries(constantsAt(constants, mu)) : [];
  return Object.fromEntries(all.filter(([name]) => input[name] === undefined));
}

/** The values are in GeV, and L is the shortest side. */
export const warningsFor = ({ warnings }: AnyFormula, values: Values): string[] =>
  warnings.flatMap(({ powers, limit, isUpper, condition, message }) => {
    const product = Object.entries(powers).reduce((total, [name, n]) => total * values[name] ** n, 1);
    return (isUpper ? product > limit : product < limit) ? [`${condition}: ${message}`] : [];
  });

export interface Breakdown {
  /** The result for each order, if the whole was asked for. */
  readonly orders: Record<string, Result>;
  /** For each output that is a correction to something: the name of that, and the factor that gives per cent of it. */
  readonly percent: Partial<Record<string, { of: string; factor: number }>>;
}

/** `compute` gives a part of some outputs, at the point where `result` is the part `part`. */
export function breakDown(
  { orders, outputs }: AnyFormula,
  result: Result,
  part: string = WHOLE,
  compute: (part: string, components: string[]) => Result,
): Breakdown {
  const names = Object.keys(result.values);
  const percent = names.flatMap((name) => {
    const { corrects, written } = outputs[name];
    if (!corrects || !written[AT_INFINITY] || part === AT_INFINITY) return [];
    // To first order, a mass changes by half the share that its square does. So the orders add up.
    const factor = 100 / (corrects.power * compute(AT_INFINITY, [name]).values[name]);
    return Number.isFinite(factor) ? [[name, { of: corrects.name, factor }] as const] : [];
  });
  return {
    orders: Object.fromEntries((part === WHOLE ? orders : []).map((order) => [order, compute(order, names)])),
    percent: Object.fromEntries(percent),
  };
}
