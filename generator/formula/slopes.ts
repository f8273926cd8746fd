// What a back end prints for a step, besides its value.
import { Polynomial } from "../algebra/polynomial.js";
import { type LoweredStep, readsOf } from "./steps.js";

/** The derivative by each symbol that a step reads. It may use the step's own symbol. */
export function slopesOf(step: LoweredStep): [symbol: string, slope: Polynomial][] {
  const { symbol, body, apply } = step;
  const own = Polynomial.symbol(symbol);
  const outer = !apply
    ? Polynomial.one
    : { log: body.power(-1), sqrt: own.power(-1).scale(1, 2), exp: own }[apply];
  return readsOf(step).map((read) => [read, body.derivative(read).times(outer)]);
}

/** The body with every term positive. Rounding is relative to this. */
export const sizeOf = ({ body }: LoweredStep) =>
  Polynomial.of(body.terms.map(({ coefficient, powers }) => ({ coefficient: coefficient.abs(), powers })));

/** The slope of a logarithm or a root divides by its argument. */
export const divisorsOf = (step: LoweredStep) =>
  readsOf(step).filter((read) => step.apply || step.body.terms.some(({ powers }) => powers[read] < 0));
