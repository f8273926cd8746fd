// What the command line adds to a formula: its orders, and percentages.
import { AT_INFINITY, type Formula, readsOf, WHOLE } from "../../runtime/formulas.js";
import { InputError, type Integrals, type Result } from "../../runtime/index.js";
import type { ParsedRequest } from "./request.js";
import { evaluate } from "./subject.js";

export type AnyFormula = Formula<unknown>;

/** The masses of its propagators, by symbol. A decay constant is none, and one that lacks an input is left out. */
export function lineMassesOf(
  { variants: { cube } }: AnyFormula,
  input: Record<string, unknown>,
): Record<string, number> {
  const values = new Map<string, number>();
  function valueOf(symbol: string): number {
    const step = input[symbol] === undefined && Object.hasOwn(cube.steps, symbol) && cube.steps[symbol];
    if (step && !values.has(symbol))
      values.set(
        symbol,
        step.compute(Object.fromEntries(readsOf(step).map((read) => [read, valueOf(read)]))).value,
      );
    return values.get(symbol) ?? Number(input[symbol]);
  }
  const masses = [...new Set(cube.calls.flatMap((call) => call.masses))].map(
    (symbol) => [symbol, valueOf(symbol)] as const,
  );
  return Object.fromEntries(masses.filter(([, mass]) => mass > 0));
}

/** The inputs that those masses are made of. */
export function massInputsOf({ inputs, variants: { cube } }: AnyFormula): string[] {
  const symbols = new Set(cube.calls.flatMap((call) => call.masses));
  for (const symbol of symbols)
    if (Object.hasOwn(cube.steps, symbol)) for (const read of readsOf(cube.steps[symbol])) symbols.add(read);
  return Object.keys(inputs).filter((name) => symbols.has(name) && inputs[name].dimension !== 0);
}

export interface Breakdown {
  /** The result for each order, if the whole was asked for. */
  readonly orders: Record<string, Result>;
  /** For each output that is a correction to something: the name of that, and the factor that gives per cent of it. */
  readonly percent: Partial<Record<string, { of: string; factor: number }>>;
}

export const hasConverged = (result: Result, { orders }: Breakdown) =>
  [result, ...Object.values(orders)].every(({ converged }) => converged);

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
