// Theta sums over one winding l ≠ 0. They factorise by direction.
import type { Node } from "../node.js";
import { angleR, type Box } from "./box.js";
import { contractMonomials, MONOMIAL_SLOTS } from "./monomials.js";
import { thetaMoments } from "./theta.js";

// Scratch space, which carries nothing from one call to the next.
const thetas = [0, 1, 2].map(() => new Float64Array(5));
const [x, y, z] = thetas;
const monomials = new Float64Array(MONOMIAL_SLOTS);

/** (1 + a)(1 + b)(1 + c) − 1, without the subtraction that would lose every digit at large mL. */
const withoutOrigin = (a: number, b: number, c: number) => a + (1 + a) * (b + (1 + b) * c);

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
  contractMonomials(monomials, node.p, sum);
}
