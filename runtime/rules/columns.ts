// From the sums along a row in λ₁ to the components. Sector r's kernels are linear in their columns and in the
// integrals over ξ, so they run once for each u, on those integrals; and for a gradient once more on each weighting.
import type { Integrand } from "../plan/integrand.js";
import type { Sums } from "../simd/memory.js";
import type { WeightTerm } from "./product-rule.js";

/** An irregular, fixed sequence of signs: the whole multiples of √2 k² are even or odd without a pattern. */
const SIGNS = Float64Array.from({ length: 256 }, (_, k) => 1 - 2 * (Math.floor(Math.SQRT2 * k * k) & 1));
/** Each row starts this much further on in the sequence. */
const SHIFT = 37;
/** The signs from each binary digit of a column's number, and then all plus. Any two columns both agree and differ in these. */
const signsByDigit = (count: number) =>
  Array.from({ length: 33 - Math.clz32(count - 1) }, (_, digit) =>
    SIGNS.map((_, k) => 1 - 2 * ((k >> digit) & 1)),
  );

/** What the columns lose to rounding, one independently of the other. */
const ROUNDING = Number.EPSILON / 2;

/** The coefficient that a variable brings down lies in the columns' weighting, or in that of the integrals over ξ. */
export interface ColumnTerm extends WeightTerm {
  readonly xi: number;
}

/**
 * Adds up the errors of `count` sums in `stepErrors`, for the rows that this sample stands for: from the step, from the
 * ξ integrals and from rounding, and from beyond the ends. Those can change abruptly, so every row has added its own.
 */
export function gatherErrors(count: number, sums: Sums, rows: number, tail: number, xiError: number): void {
  const { sizes, stepErrors, pooledEnds } = sums;
  for (let c = 0; c < count; c++) {
    stepErrors[c] = rows * (stepErrors[c] + (xiError + ROUNDING) * sizes[c]) + tail * pooledEnds[c];
    pooledEnds[c] = 0;
  }
}

export class ColumnKernels {
  private readonly outputs: Float64Array;
  private readonly signedXi: Float64Array;
  private readonly trials: readonly Float64Array[];

  /** `xi` holds the integrals over ξ of the row at hand, by weighting. */
  constructor(
    private readonly integrand: Integrand,
    private readonly columns: Int32Array,
    private readonly xi: readonly Float64Array[],
    private readonly terms: readonly ColumnTerm[],
  ) {
    this.outputs = new Float64Array(integrand.width);
    this.signedXi = new Float64Array(xi[0].length);
    this.trials = integrand.description.shape === "tadpole" ? signsByDigit(columns.length) : [SIGNS];
  }

  /** Turns the sums of the columns into values and sizes, in place. Adds the size of their terms to `uncancelled`. */
  toValues({ values, sizes }: Sums, times: number, uncancelled: Float64Array): void {
    const { integrand, outputs, terms } = this;
    const { node, components, partials, width } = integrand;
    for (let c = 0; c < width; c++) outputs[c] = 0;
    this.load(values, 0);
    node.w = this.xi[0];
    integrand.addValues(1, outputs);
    if (times > 0) components.addSizes(times, uncancelled, 0);
    if (times > 0) partials.addSizes(times, uncancelled, 0);
    for (let t = 0; t < terms.length; t++) {
      const { to, from, xi, factor } = terms[t];
      // The terms that read the plain columns come first.
      if (from > 0) this.load(values, from);
      node.w = this.xi[xi];
      components.call();
      components.addValues(-factor, outputs, to);
      if (times > 0) components.addSizes(times * factor, uncancelled, to);
    }
    for (let c = 0; c < width; c++) sizes[c] = Math.abs((values[c] = outputs[c]));
  }

  /**
   * Sends the errors that `gatherErrors` left through the kernels, in place.
   * Terms cancel in a kernel, but their errors need not, so each error and each integral over ξ gets an arbitrary sign.
   * Such a trial can come out small by chance, but not in every row; a tadpole, which has one row, makes several.
   */
  toErrors({ stepErrors }: Sums, row: number): void {
    const { integrand, outputs, terms } = this;
    for (let c = 0; c < integrand.width; c++) outputs[c] = 0;
    const start = SHIFT * row;
    for (let trial = 0; trial < this.trials.length; trial++) {
      const signs = this.trials[trial];
      this.loadWithSigns(stepErrors, 0, 0, signs, start);
      integrand.addSizes(1, outputs);
      for (let t = 0; t < terms.length; t++) {
        const { to, from, xi, factor } = terms[t];
        this.loadWithSigns(stepErrors, from, xi, signs, start);
        integrand.components.call();
        integrand.components.addSizes(factor, outputs, to);
      }
    }
    for (let c = 0; c < integrand.width; c++) stepErrors[c] = outputs[c];
  }

  private load(sums: Float64Array, from: number): void {
    const { columns } = this;
    const { v } = this.integrand.node;
    for (let c = 0; c < columns.length; c++) v[columns[c]] = sums[from + c];
  }

  private loadWithSigns(
    sums: Float64Array,
    from: number,
    weighting: number,
    signs: Float64Array,
    start: number,
  ): void {
    const { columns, signedXi } = this;
    const { node } = this.integrand;
    const { v } = node,
      xi = this.xi[weighting];
    for (let c = 0; c < columns.length; c++) v[columns[c]] = signs[(start + c) & 255] * sums[from + c];
    for (let k = 0; k < xi.length; k++) signedXi[k] = signs[(start - 1 - k) & 255] * xi[k];
    node.w = signedXi;
  }
}
