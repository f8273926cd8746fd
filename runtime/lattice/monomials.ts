// From sums of Cartesian monomials l₁^a l₂^b l₃^c to the contracted moments that kernels read.
import { ONE_WINDING } from "../moments.js";

/** A monomial's index is a + 5b + 25c. */
const STRIDES = [1, 5, 25];
const [X, Y, Z] = STRIDES;
export const MONOMIAL_SLOTS = 125;

/** The monomials up to degree 4. */
export const MONOMIALS = Array.from({ length: MONOMIAL_SLOTS }, (_, index) => {
  const [a, b, c] = STRIDES.map((stride) => Math.floor(index / stride) % 5);
  return { index, a, b, c, degree: a + b + c };
}).filter(({ degree }) => degree <= 4);

const { l2: L2, "l2 l2": L2_L2, lp: LP, "l2 lp": L2_LP, "lp lp": LP_LP } = ONE_WINDING;
const { l: L, "l l2": L_L2, "l lp": L_LP, "l l": L_L } = ONE_WINDING;
const { "l l l2": L_L_L2, "l l lp": L_L_LP, "l l l": L_L_L } = ONE_WINDING;

export function contractMonomials(monomials: Float64Array, p: Float64Array, out: Float64Array): void {
  const px = p[0],
    py = p[1],
    pz = p[2];
  // A monomial times l², and times l·p.
  const squared = (at: number) => monomials[at + 2 * X] + monomials[at + 2 * Y] + monomials[at + 2 * Z];
  const alongP = (at: number) => px * monomials[at + X] + py * monomials[at + Y] + pz * monomials[at + Z];
  for (let j = 0; j < 3; j++) {
    const one = STRIDES[j];
    out[L + j] = monomials[one];
    out[L_L2 + j] = squared(one);
    out[L_LP + j] = alongP(one);
    for (let k = 0, at = 3 * j; k < 3; k++, at++) {
      const two = one + STRIDES[k];
      out[L_L + at] = monomials[two];
      out[L_L_L2 + at] = squared(two);
      out[L_L_LP + at] = alongP(two);
      out[L_L_L + 3 * at] = monomials[two + X];
      out[L_L_L + 3 * at + 1] = monomials[two + Y];
      out[L_L_L + 3 * at + 2] = monomials[two + Z];
    }
  }
  out[0] = monomials[0];
  out[L2] = squared(0);
  out[LP] = alongP(0);
  out[L2_L2] = out[L_L_L2] + out[L_L_L2 + 4] + out[L_L_L2 + 8];
  out[L2_LP] = px * out[L_L2] + py * out[L_L2 + 1] + pz * out[L_L2 + 2];
  out[LP_LP] = px * out[L_LP] + py * out[L_LP + 1] + pz * out[L_LP + 2];
}
