// Theta sums over l_r, l_s, l_r − l_s ≠ 0. The three directions are multiplied out by class and only
// the products in sector rs are kept, so that, unlike in (4.91), nothing is subtracted.
import type { Node } from "../node.js";
import { angleR, angleS, type Box, type ThetaSums } from "./box.js";
import type { Monomials } from "./monomials.js";
import { LINE_N, LINE_R, LINE_S, ORIGIN, Plane, REST } from "./plane.js";

/** For each class of one direction: the part of the product of the other two that puts it on none of the three lines. */
function findPartners(a: Float64Array, b: Float64Array, partners: Float64Array): void {
  const r = a[LINE_R] * (b[ORIGIN] + b[LINE_R]) + a[ORIGIN] * b[LINE_R];
  const s = a[LINE_S] * (b[ORIGIN] + b[LINE_S]) + a[ORIGIN] * b[LINE_S];
  const n = a[LINE_N] * (b[ORIGIN] + b[LINE_N]) + a[ORIGIN] * b[LINE_N];
  const rest =
    a[REST] * (b[ORIGIN] + b[LINE_R] + b[LINE_S] + b[LINE_N] + b[REST]) +
    a[LINE_R] * (b[LINE_S] + b[LINE_N] + b[REST]) +
    a[LINE_S] * (b[LINE_R] + b[LINE_N] + b[REST]) +
    a[LINE_N] * (b[LINE_R] + b[LINE_S] + b[REST]) +
    a[ORIGIN] * b[REST];
  partners[ORIGIN] = rest;
  partners[LINE_R] = s + n + rest;
  partners[LINE_S] = r + n + rest;
  partners[LINE_N] = r + s + rest;
  partners[REST] = a[ORIGIN] * b[ORIGIN] + r + s + n + rest;
}

const dot = (a: Float64Array, b: Float64Array) =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];

export class TwoWindings implements ThetaSums {
  /** The cube at rest needs one plane, and any other box three. */
  private readonly planes: Plane[];
  /** Their sums, in the order of the monomials' slots. */
  private readonly powers: Float64Array[];
  private readonly partners = new Float64Array(5);
  private readonly sums: Float64Array;

  constructor(
    readonly monomials: Monomials,
    atRest: boolean,
  ) {
    this.planes = (atRest ? [0] : [0, 1, 2]).map(() => new Plane(monomials.degree));
    this.powers = [0, 1, 2].flatMap((j) => this.planes[atRest ? 0 : j].sums);
    this.sums = new Float64Array(monomials.count);
  }

  sum(node: Node, box: Box): void {
    const { planes, powers, partners, sums, monomials } = this;
    const { formR, formS, formN } = node;
    if (box.atRest) planes[0].sum(formR, formS, formN, 0, 0);
    else {
      for (let j = 0; j < 3; j++) {
        const area = box.sides[j] ** 2;
        planes[j].sum(formR * area, formS * area, formN * area, angleR(node, box, j), angleS(node, box, j));
      }
    }
    const { slots } = monomials;
    for (let k = 0, at = 0; k < sums.length; k++, at += 3) {
      if (k === 0 || slots[at + 1] !== slots[at - 2] || slots[at + 2] !== slots[at - 1])
        findPartners(powers[slots[at + 1]], powers[slots[at + 2]], partners);
      sums[k] = dot(powers[slots[at]], partners);
    }
    monomials.contract(sums, node.p, box.sides, node.sum);
  }
}
