// The lattice of windings as a piece sees it, and how large its sums are before any phase cancels.
import type { Exponent } from "../kernels.js";
import type { Moment } from "../moments.js";
import type { Node } from "../node.js";
import { power } from "../numbers.js";
import type { Monomials } from "./monomials.js";

/** The moments that an integrand needs. */
export interface LatticeSums {
  readonly moments: readonly Moment[];
  readonly monomials: Monomials;
  /** About how many times more work they are than the standard ones. */
  readonly effort: number;
  /** Sets `node.sum`. */
  sumThetas(node: Node, box: Box): void;
}

export interface Box {
  readonly windings: 1 | 2;
  readonly atRest: boolean;
  /** The shortest is 1. */
  readonly sides: readonly number[];
  readonly exponent: Exponent;
  readonly sums: LatticeSums;
}

/** The phase of one winding of r, or of s, in direction j. */
export const angleR = (node: Node, box: Box, j: number) => box.exponent.angleR(node, j) * box.sides[j];
export const angleS = (node: Node, box: Box, j: number) => box.exponent.angleS(node, j) * box.sides[j];

/** The 6 nearest windings, and the 24 nearest pairs of them, as a factor for each dimension of the lattice. */
const NEAREST_ONE = 6 ** (2 / 3);
const NEAREST_TWO = 24 ** (1 / 3);

/** Of the quadratic form in two windings. */
export const determinantOf = (formR: number, formS: number, formN: number) =>
  formR * formS + formS * formN + formN * formR;

/** The smallest value that the node's quadratic form takes in the sum. */
export function leadingForm({ formR, formS, formN }: Node, box: Box): number {
  if (box.windings === 1) return formR;
  const all = formR + formS + formN;
  const low = Math.min(formR, formS, formN);
  const high = Math.max(formR, formS, formN);
  const secondSide = box.sides[0] + box.sides[1] + box.sides[2] - Math.max(...box.sides) - 1;
  // The three windings lie on a line, or form a right triangle.
  return Math.min(all + 3 * low, high + low + (all - high) * secondSide ** 2);
}

/**
 * Roughly how many terms of the theta sum are as large as the leading one. In each direction that goes from the few
 * nearest windings to the Gaussian integral over them all.
 */
function multiplicity({ formR, formS, formN }: Node, box: Box): number {
  let perDirection = NEAREST_ONE + Math.PI / formR;
  if (box.windings === 2) {
    const shortest = Math.min(formR + formS, formS + formN, formN + formR);
    const determinant = determinantOf(formR, formS, formN);
    perDirection = (NEAREST_TWO + Math.PI / shortest) * (NEAREST_TWO + (Math.PI * shortest) / determinant);
  }
  return perDirection * Math.sqrt(perDirection);
}

/** The typical size of one component of a winding, given the λ that divides the node's forms. */
export function typicalWinding({ formR, formS, formN }: Node, box: Box, lambda = 1): number {
  const spread =
    box.windings === 1 ? 1 / formR : (formR + formS + formN) / determinantOf(formR, formS, formN);
  return Math.sqrt(1 / 3 + (lambda * spread) / 2);
}

/** Fills the moments with their size if no term cancelled another, from that of the plain sum. */
export function fillUncancelled(
  node: Node,
  box: Box,
  size: number,
  winding: number,
  out: Float64Array,
): void {
  const p = Math.sqrt(node.p[0] ** 2 + node.p[1] ** 2 + node.p[2] ** 2);
  for (const { offset, end, degree, alongP, ways } of box.sums.moments) {
    const moment = size * ways * power(winding, degree) * power(p, alongP);
    for (let at = offset; at < end; at++) out[at] = moment;
  }
}

/** The size that the theta sums would have without their phases. */
export function sumUncancelled(node: Node, box: Box): void {
  const size = multiplicity(node, box) * Math.exp(-leadingForm(node, box));
  fillUncancelled(node, box, size, typicalWinding(node, box), node.sum);
}
