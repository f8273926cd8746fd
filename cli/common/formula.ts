// What the command line adds to a formula: its orders, and percentages.
import { AT_INFINITY, type Formula, WHOLE } from "../../runtime/formulas.js";
import { InputError, type Integrals, type Result } from "../../runtime/index.js";
import type { ParsedRequest } from "./request.js";
import { evaluate } from "./subject.js";

export type AnyFormula = Formula<unknown>;

/** The inputs that are masses of propagators, as a decay constant is not. */
export function lineMassesOf({ inputs, variants }: AnyFormula): string[] {
  const names = Object.keys(inputs);
  const onLines = names.filter((name) => variants.cube.calls.some(({ masses }) => masses.includes(name)));
  return onLines.length > 0 ? onLines : names.filter((name) => inputs[name].isPositive);
}

export interface Breakdown {
  /** The result for each order, if the whole was asked for. */
  readonly orders: Record<string, Result>;
  /** For each output that is a correction to something: the name of that, and the factor that gives per cent of it. */
  readonly percent: Partial<Record<string, { of: string; factor: number }>>;
}

/** `result` is the answer to the request. */
export function breakDown(integrals: Integrals, request: ParsedRequest, result: Result): Breakdown {
  if (!request.formula) return { orders: {}, percent: {} };
  const { orders, outputs } = request.formula;
  const { part = WHOLE } = request.options;
  const compute = (other: string, components: string[]) =>
    evaluate(integrals, {
      ...request,
      options: { ...request.options, gradient: false, part: other, components },
    });
  const names = Object.keys(result.values);
  const percent = names.flatMap((name) => {
    const { corrects, written } = outputs[name];
    if (!corrects || !written[AT_INFINITY] || part === AT_INFINITY) return [];
    try {
      // To first order, a mass changes by half the share that its square does. So the orders add up.
      const factor = 100 / (corrects.power * compute(AT_INFINITY, [name]).values[name]);
      return Number.isFinite(factor) ? [[name, { of: corrects.name, factor }] as const] : [];
    } catch (error) {
      // The value at infinite volume can need an input that this part does not.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return {
    orders: Object.fromEntries((part === WHOLE ? orders : []).map((order) => [order, compute(order, names)])),
    percent: Object.fromEntries(percent),
  };
}
