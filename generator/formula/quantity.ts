// Arithmetic that carries a mass dimension along, and the derivative that is being taken.
import { FormulaError, Polynomial, withinDoubles } from "../algebra/polynomial.js";

export interface Quantity {
  readonly value: Polynomial;
  /** Inside `derivative(…)`, the derivative. Elsewhere 0. */
  readonly slope: Polynomial;
  /** Undefined for the number 0, which has every dimension. */
  readonly dimension: number | undefined;
}

/** Abbreviations can raise powers to powers. No physical formula comes near this. */
const MAX_POWER = 64;

export const fixed = (value: Polynomial, dimension: number | undefined): Quantity => ({
  value,
  slope: Polynomial.zero,
  dimension,
});

export const ZERO = fixed(Polynomial.zero, undefined);
export const ONE = fixed(Polynomial.one, 0);

const mapQuantity = ({ value, slope, dimension }: Quantity, change: (value: Polynomial) => Polynomial) => ({
  value: change(value),
  slope: change(slope),
  dimension,
});

export const negated = (a: Quantity) => mapQuantity(a, (value) => value.scale(-1));

export function withDimension(a: Quantity, dimension: number | undefined, what: string): Quantity {
  if (a.dimension === undefined || dimension === undefined || a.dimension === dimension) return a;
  throw new FormulaError(`wrong mass dimension: ${what} has ${a.dimension}, expected ${dimension}`);
}

/** The caller has checked the dimensions. */
export const plus = (a: Quantity, b: Quantity): Quantity => ({
  value: a.value.plus(b.value),
  slope: a.slope.plus(b.slope),
  dimension: a.dimension ?? b.dimension,
});

export function times(
  a: Quantity,
  b: Quantity,
  multiply = (x: Polynomial, y: Polynomial) => x.times(y),
): Quantity {
  const value = withinDoubles(multiply(a.value, b.value));
  if (value.terms.some(({ monomial }) => monomial.factors.some(([, n]) => Math.abs(n) > MAX_POWER)))
    throw new FormulaError(`no symbol may have a power beyond ${MAX_POWER}`);
  return {
    value,
    slope: multiply(a.slope, b.value).plus(multiply(a.value, b.slope)),
    dimension: a.dimension === undefined || b.dimension === undefined ? undefined : a.dimension + b.dimension,
  };
}

/** Of a quantity whose value is one term. */
export const inverse = ({ value, slope, dimension }: Quantity): Quantity => ({
  value: value.power(-1),
  slope: slope.times(value.power(-2)).scale(-1),
  dimension: -(dimension ?? 0),
});
