import type { PoleCase } from "../kernels.js";

/**
 * The integrals over ξ of sector r at one u, without their common factor exp(−u(m₂ + m₃)²).
 * With ξ/(1 − ξ) = e^v m₂/m₃ the exponent is −z(cosh v − 1), so the error of the trapezoid rule in v is
 * that of a Bessel function of imaginary order, and the step for `wanted` e-folds is known in advance.
 */
export function integrateXi(
  add: NonNullable<PoleCase["addWeights"]>,
  u: number,
  m2: number,
  m3: number,
  wanted: number,
  w: Float64Array,
): void {
  const z = 2 * u * m2 * m3;
  // A narrow peak makes the weights nearly equal, and kernels take their differences.
  const depth = wanted + 2 * Math.log1p(z);
  const frequency = z > 2 * depth ? Math.sqrt(2 * depth * z) : (2 / Math.PI) * (depth + z);
  const step = (2 * Math.PI) / frequency;
  const growth = Math.exp(step / 2);
  for (let k = 0; k < w.length; k++) w[k] = 0;
  for (let root = 1; ; root *= growth) {
    const exponent = 0.5 * z * (root - 1 / root) ** 2;
    if (exponent > depth) return;
    const factor = step * Math.exp(-exponent);
    const ratio = root * root;
    const above = 1 / (m2 * ratio + m3);
    add(w, m2 * ratio * above, m3 * above, factor * m2 * m3 * ratio * above * above);
    if (root === 1) continue;
    const below = 1 / (m2 + m3 * ratio);
    add(w, m2 * below, m3 * ratio * below, factor * m2 * m3 * ratio * below * below);
  }
}
