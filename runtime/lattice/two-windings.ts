// Theta sums over l_r, l_s, l_r − l_s ≠ 0. The three directions are multiplied out by class and only
// the products in sector rs are kept, so that, unlike in (4.91), nothing is subtracted.
import { TWO_WINDINGS } from "../moments.js";
import type { Node } from "../node.js";
import { angleR, angleS, type Box } from "./box.js";
import { LINE_N, LINE_R, LINE_S, newPlane, ORIGIN, REST, sumPlane } from "./plane.js";

const { lr: R, ls: S, "lr lr": RR, "lr ls": RS, "ls ls": SS } = TWO_WINDINGS;
const planes = [newPlane(), newPlane(), newPlane()];
const pair = new Float64Array(5);

/** The part of a product that lies on none of the three lines. */
function inSector(a: Float64Array, b: Float64Array): number {
  return (
    a[REST] * (b[ORIGIN] + b[LINE_R] + b[LINE_S] + b[LINE_N] + b[REST]) +
    a[LINE_R] * (b[LINE_S] + b[LINE_N] + b[REST]) +
    a[LINE_S] * (b[LINE_R] + b[LINE_N] + b[REST]) +
    a[LINE_N] * (b[LINE_R] + b[LINE_S] + b[REST]) +
    a[ORIGIN] * b[REST]
  );
}

/** Two directions together, by class, into `pair`. */
function join(a: Float64Array, b: Float64Array): void {
  pair[ORIGIN] = a[ORIGIN] * b[ORIGIN];
  for (let line = LINE_R; line <= LINE_N; line++)
    pair[line] = a[line] * (b[ORIGIN] + b[line]) + a[ORIGIN] * b[line];
  pair[REST] = inSector(a, b);
}

export function sumTwoWindings(node: Node, box: Box, depth: number): void {
  const { sum, formR, formS, formN } = node;
  if (box.atRest) {
    const plane = planes[0];
    sumPlane(formR, formS, formN, 0, 0, depth, plane);
    join(plane[0], plane[0]);
    sum[0] = inSector(plane[0], pair);
    sum[1] = -3 * inSector(plane[3], pair);
    sum[2] = -3 * inSector(plane[5], pair);
    sum[3] = -3 * inSector(plane[4], pair);
    return;
  }
  for (let j = 0; j < 3; j++) {
    const area = box.sides[j] * box.sides[j];
    sumPlane(
      formR * area,
      formS * area,
      formN * area,
      angleR(node, box, j),
      angleS(node, box, j),
      depth,
      planes[j],
    );
  }
  for (let j = 0; j < 3; j++) {
    const k = (j + 1) % 3;
    const own = planes[j],
      next = planes[k],
      last = planes[(j + 2) % 3];
    const side = box.sides[j];
    join(next[0], last[0]);
    if (j === 0) sum[0] = inSector(own[0], pair);
    sum[R + j] = side * inSector(own[1], pair);
    sum[S + j] = side * inSector(own[2], pair);
    sum[RR + 4 * j] = -side * side * inSector(own[3], pair);
    sum[RS + 4 * j] = -side * side * inSector(own[4], pair);
    sum[SS + 4 * j] = -side * side * inSector(own[5], pair);

    const area = -side * box.sides[k];
    join(own[1], last[0]);
    sum[RR + 3 * j + k] = sum[RR + 3 * k + j] = area * inSector(next[1], pair);
    sum[RS + 3 * j + k] = area * inSector(next[2], pair);
    join(own[2], last[0]);
    sum[RS + 3 * k + j] = area * inSector(next[1], pair);
    sum[SS + 3 * j + k] = sum[SS + 3 * k + j] = area * inSector(next[2], pair);
  }
  takeTraces(sum);
}

/** Sets the sums of l_r², l_s² and l_r·l_s from those of their components. */
export function takeTraces(sum: Float64Array): void {
  sum[1] = sum[RR] + sum[RR + 4] + sum[RR + 8];
  sum[2] = sum[SS] + sum[SS + 4] + sum[SS + 8];
  sum[3] = sum[RS] + sum[RS + 4] + sum[RS + 8];
}
