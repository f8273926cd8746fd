// The gradient of kernel × weight. The generator gives the partials, which differentiate the kernel. A variable in the
// weight's exponent brings down its coefficient there: −λ_a for a squared mass, and −flow for p².
import type { Integrand } from "../plan/integrand.js";
import type { Sums } from "../simd/memory.js";
import type { Totals } from "../simd/tally.js";

/** The term of a derivative in which its variable has brought down a coefficient. */
export interface WeightTerm {
  /** Where the derivative stands among the outputs. */
  readonly to: number;
  /** Where the sums stand whose weighting holds the coefficient, or as much of it as varies along a row. */
  readonly from: number;
  /** The rest of the coefficient, without its sign. */
  factor: number;
}

type Numbers = Float64Array | number[];

/** Turns the sums of the components, with their partials and weightings, into those of the value and the gradient. */
export class ProductRule {
  private readonly copy: Float64Array;

  constructor(
    private readonly integrand: Integrand,
    private readonly terms: readonly WeightTerm[],
  ) {
    this.copy = new Float64Array(terms.length * integrand.count);
  }

  /** In place. Values take the sign −1; sizes and errors take 1, so that they add up. */
  apply(sums: Numbers, sign: number): void {
    const { terms, copy } = this;
    const { count, filled, width } = this.integrand;
    for (let t = 0, at = 0; t < terms.length; t++) {
      const { from, factor } = terms[t];
      for (let c = 0; c < count; c++) copy[at++] = sign * factor * sums[from + c];
    }
    for (let c = filled; c < width; c++) sums[c] = 0;
    for (let t = 0, at = 0; t < terms.length; t++)
      for (let c = 0, { to } = terms[t]; c < count; c++) sums[to + c] += copy[at++];
  }
}

/** The flow xyz/σ and the Feynman parameters x, y, z are at most this. */
const LARGEST = [1 / 9, 1, 1, 1];

/**
 * The gradient in sector rs, whose coefficients are the total λ times the flow, x, y and z. Those are smooth and bounded,
 * so only the integral with λ is tallied, and lends its errors to all four derivatives.
 */
export class RadialGradient {
  /** How many of a row's sums the tally needs. */
  readonly tallied: number;
  private readonly product: ProductRule;
  private readonly values: Float64Array;

  /** The sums with λ stand at `from`. */
  constructor(
    private readonly integrand: Integrand,
    private readonly from: number,
  ) {
    this.tallied = from + integrand.count;
    this.product = new ProductRule(
      integrand,
      integrand.places.map((to, t) => ({ to, from, factor: LARGEST[t] })),
    );
    this.values = new Float64Array(LARGEST.length * integrand.count);
  }

  /** Adds a row, whose flow, x, y and z stand in `shares` from `start` on. */
  add(sums: Sums, shares: Float64Array, start: number): void {
    const { values, from } = this;
    for (let c = 0, at = 0; at < values.length; c++, at += 4) {
      const sum = sums.values[from + c];
      values[at] += shares[start] * sum;
      values[at + 1] += shares[start + 1] * sum;
      values[at + 2] += shares[start + 2] * sum;
      values[at + 3] += shares[start + 3] * sum;
    }
  }

  /** Completes the tally's totals, and starts anew. */
  totals(totals: Totals): Totals {
    const { values, product, integrand } = this;
    const { sizes, terms, step, inner, range } = totals;
    for (const bounds of [sizes, terms, step, inner, range]) product.apply(bounds, 1);
    product.apply(totals.values, 0);
    for (let at = 0; at < values.length; at++)
      totals.values[integrand.places[at & 3] + (at >> 2)] -= values[at];
    values.fill(0);
    return totals;
  }
}
