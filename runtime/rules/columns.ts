// Sector r's kernels are linear in their columns, so they run once for each u, on the columns' integrals over λ₁.
import type { Integrand } from "../plan/integrand.js";
import type { Sums } from "../simd/memory.js";

/** An irregular, fixed sequence of signs: the whole multiples of √2 k² are even or odd without a pattern. */
const SIGNS = Float64Array.from({ length: 256 }, (_, k) => 1 - 2 * (Math.floor(Math.SQRT2 * k * k) & 1));
/** Each trial starts this much further on in the sequence. */
const SHIFT = 37;
const TRIALS_ALONE = 3;

/** What the columns lose to rounding, one independently of the other. */
const ROUNDING = Number.EPSILON / 2;

/** Turns the sums of the columns into the values and sizes of the components, in place. */
export function applyKernels(integrand: Integrand, columns: Int32Array, { values, sizes }: Sums): void {
  const { v } = integrand.node;
  for (let c = 0; c < columns.length; c++) v[columns[c]] = values[c];
  integrand.evaluate(1, values);
  for (let c = 0; c < integrand.count; c++) sizes[c] = Math.abs(values[c]);
}

/**
 * Adds up each column's errors in `ends`, for the rows that this sample stands for: from the step, from the
 * ξ integrals and from rounding, and from beyond the ends. Those can change abruptly, so every row has added its own.
 */
export function gatherErrors(count: number, sums: Sums, rows: number, tail: number, xiError: number): void {
  const { sizes, stepErrors, ends, pooledEnds } = sums;
  for (let c = 0; c < count; c++) {
    ends[c] = rows * (stepErrors[c] + (xiError + ROUNDING) * sizes[c]) + tail * pooledEnds[c];
    pooledEnds[c] = 0;
  }
}

/**
 * Sends the errors that `gatherErrors` left through the kernels, into the components' step errors.
 * Terms cancel in a kernel, but their errors need not, so each error and each integral over ξ gets an arbitrary sign.
 * Such a trial can come out small by chance, but not in every row; a grid with a single row makes several.
 */
export function propagateErrors(integrand: Integrand, sums: Sums, row: number, dimensions: number): void {
  const { stepErrors, ends } = sums;
  const { count } = integrand;
  const { v, w } = integrand.node;
  const columns = integrand.columns?.read;
  // Without columns, the table has the components themselves.
  for (let c = 0; c < count; c++) stepErrors[c] = columns ? 0 : ends[c];
  for (let trial = 0; columns && trial < (dimensions > 0 ? 1 : TRIALS_ALONE); trial++) {
    const start = SHIFT * (row + trial);
    for (let c = 0; c < columns.length; c++) v[columns[c]] = SIGNS[(start + c) & 255] * ends[c];
    for (let k = 0; k < w.length; k++) w[k] *= SIGNS[(start - 1 - k) & 255];
    integrand.addSizes(1, stepErrors);
  }
}
