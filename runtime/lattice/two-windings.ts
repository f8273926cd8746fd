// The standard theta sums over l_r, l_s, l_r − l_s ≠ 0. The three directions are multiplied out by class and only
// the products in sector rs are kept, so that, unlike in (4.91), nothing is subtracted.
import { STANDARD } from "../moments.js";
import type { Node } from "../node.js";
import { angleR, angleS, type Box } from "./box.js";
import { LINE_N, LINE_R, LINE_S, ORIGIN, Plane, REST } from "./plane.js";

const { lr2: R2, ls2: S2, lrls: R_DOT_S, lr: R, ls: S, "lr lr": RR, "lr ls": RS, "ls ls": SS } = STANDARD[2];

// Scratch space, on which no later result depends.
const planes = [new Plane(), new Plane(), new Plane()];
const partners = new Float64Array(5);

/** For each class of one direction: the part of the product of the other two that puts it on none of the three lines. */
export function partnersOf(a: Float64Array, b: Float64Array): Float64Array {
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
  return partners;
}

export const dot = (a: Float64Array, b: Float64Array) =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];

export function sumTwoWindings(node: Node, box: Box): void {
  const { sum, formR, formS, formN } = node;
  const { sides } = box;
  // At rest the three directions are alike, and only the first four moments are read.
  if (box.atRest) {
    const plane = planes[0];
    plane.sum(formR, formS, formN, 0, 0);
    const others = partnersOf(plane.plain, plane.plain);
    sum[0] = dot(plane.plain, others);
    sum[R2] = -3 * dot(plane.rr, others);
    sum[S2] = -3 * dot(plane.ss, others);
    sum[R_DOT_S] = -3 * dot(plane.rs, others);
    return;
  }
  for (let j = 0; j < 3; j++) {
    const area = sides[j] * sides[j];
    planes[j].sum(formR * area, formS * area, formN * area, angleR(node, box, j), angleS(node, box, j));
  }
  for (let j = 0; j < 3; j++) {
    const k = (j + 1) % 3;
    const own = planes[j],
      next = planes[k],
      last = planes[3 - j - k];
    // The planes carry i^degree, of which a moment keeps one i at most.
    const side = sides[j],
      square = -side * side,
      area = -side * sides[k];
    const others = partnersOf(next.plain, last.plain);
    if (j === 0) sum[0] = dot(own.plain, others);
    sum[R + j] = side * dot(own.r, others);
    sum[S + j] = side * dot(own.s, others);
    sum[RR + 4 * j] = square * dot(own.rr, others);
    sum[RS + 4 * j] = square * dot(own.rs, others);
    sum[SS + 4 * j] = square * dot(own.ss, others);

    const withR = partnersOf(own.r, last.plain);
    sum[RR + 3 * j + k] = sum[RR + 3 * k + j] = area * dot(next.r, withR);
    sum[RS + 3 * j + k] = area * dot(next.s, withR);
    const withS = partnersOf(own.s, last.plain);
    sum[RS + 3 * k + j] = area * dot(next.r, withS);
    sum[SS + 3 * j + k] = sum[SS + 3 * k + j] = area * dot(next.s, withS);
  }
  sum[R2] = sum[RR] + sum[RR + 4] + sum[RR + 8];
  sum[S2] = sum[SS] + sum[SS + 4] + sum[SS + 8];
  sum[R_DOT_S] = sum[RS] + sum[RS + 4] + sum[RS + 8];
}
