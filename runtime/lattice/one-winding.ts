// Theta sums over one winding l ≠ 0. They factorise by direction.
import type { Node } from "../node.js";
import { angleR, type Box, type ThetaSums } from "./box.js";
import type { Monomials } from "./monomials.js";
import { thetaMoments } from "./theta.js";

export class OneWinding implements ThetaSums {
  /** The theta functions of the three directions, one after the other, and each by itself. */
  private readonly thetas: Float64Array;
  private readonly byDirection: Float64Array[];
  private readonly sums: Float64Array;

  constructor(readonly monomials: Monomials) {
    const { width, count } = monomials;
    this.thetas = new Float64Array(3 * width);
    this.byDirection = [0, 1, 2].map((j) => this.thetas.subarray(j * width, (j + 1) * width));
    this.sums = new Float64Array(count);
  }

  sum(node: Node, box: Box): void {
    const { thetas, byDirection, sums, monomials } = this;
    const { slots, width } = monomials;
    if (box.atRest) {
      thetaMoments(node.formR, 0, byDirection[0]);
      for (let k = 0; k < width; k++) thetas[width + k] = thetas[2 * width + k] = thetas[k];
    } else {
      for (let j = 0; j < 3; j++)
        thetaMoments(node.formR * box.sides[j] ** 2, angleR(node, box, j), byDirection[j]);
    }
    // (1 + a)(1 + b)(1 + c) − 1, without the subtraction that would lose every digit at large mL.
    sums[0] = thetas[0] + (1 + thetas[0]) * (thetas[width] + (1 + thetas[width]) * thetas[2 * width]);
    for (let j = 0; j < 3; j++) thetas[j * width] += 1;
    for (let k = 1, at = 3; k < sums.length; k++, at += 3)
      sums[k] = thetas[slots[at]] * thetas[slots[at + 1]] * thetas[slots[at + 2]];
    monomials.contract(sums, node.p, box.sides, node.sum);
  }
}
