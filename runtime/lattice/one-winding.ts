// The standard theta sums over one winding l ≠ 0. They factorise by direction.
import { STANDARD } from "../moments.js";
import type { Node } from "../node.js";
import { angleR, type Box } from "./box.js";
import { thetaMoments } from "./theta.js";

/** The index of the monomial l₁^a l₂^b l₃^c is a + 5b + 25c. */
const STRIDES = [1, 5, 25];
const [X, Y, Z] = STRIDES;

const { l2: L2, "l2 l2": L2_L2, lp: LP, "l2 lp": L2_LP, "lp lp": LP_LP } = STANDARD[1];
const { l: L, "l l2": L_L2, "l lp": L_LP, "l l": L_L } = STANDARD[1];
const { "l l l2": L_L_L2, "l l lp": L_L_LP, "l l l": L_L_L } = STANDARD[1];

// Scratch space, which carries nothing from one call to the next.
const thetas = [0, 1, 2].map(() => new Float64Array(5));
const [x, y, z] = thetas;
const monomials = new Float64Array(5 ** 3);

/** (1 + a)(1 + b)(1 + c) − 1, without the subtraction that would lose every digit at large mL. */
export const withoutOrigin = (a: number, b: number, c: number) => a + (1 + a) * (b + (1 + b) * c);

export function sumOneWinding(node: Node, box: Box): void {
  const { sum, formR } = node;
  // At rest the three directions are alike, and only the first three moments are read.
  if (box.atRest) {
    thetaMoments(formR, 0, x);
    const full = 1 + x[0];
    sum[0] = withoutOrigin(x[0], x[0], x[0]);
    sum[1] = -3 * x[2] * full * full;
    sum[2] = 3 * full * (x[4] * full + 2 * x[2] * x[2]);
    return;
  }
  for (let j = 0; j < 3; j++) {
    const side = box.sides[j];
    thetaMoments(formR * side * side, angleR(node, box, j), thetas[j]);
    for (let k = 1, power = side; k <= 4; k++, power *= side) thetas[j][k] *= power;
  }
  const plain = withoutOrigin(x[0], y[0], z[0]);
  for (let j = 0; j < 3; j++) thetas[j][0] += 1;
  // The thetas carry i^degree, of which a moment keeps one i at most.
  for (let c = 0; c <= 4; c++) {
    for (let b = 0; b + c <= 4; b++) {
      const outer = y[b] * z[c];
      for (let a = 0; a + b + c <= 4; a++)
        monomials[a + 5 * b + 25 * c] = ((a + b + c) & 2 ? -outer : outer) * x[a];
    }
  }
  monomials[0] = plain;
  contractMonomials(node.p, sum);
}

function contractMonomials(p: Float64Array, out: Float64Array): void {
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
