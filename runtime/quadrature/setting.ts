// A piece at a point: its lines in its own order, and the scales that its grid has to resolve.
import type { Box } from "../lattice/box.js";
import { Node } from "../node.js";
import type { Piece } from "../piece.js";
import type { Point } from "../point.js";
import { heap } from "../rows/heap.js";
import { MOMENTS } from "../rows/layout.js";

/** Evaluation is synchronous, so one node serves every piece. */
export const node = new Node();
node.sum = heap.subarray(MOMENTS, MOMENTS + node.sum.length);

export class Setting {
  /** Of the lines that have an integration variable. In sector r, lines 2 and 3 act as one. */
  readonly masses: readonly number[];
  /** The powers in their Schwinger weights λ^(n−1)/Γ(n). */
  readonly powers: readonly number[];
  readonly total: number;
  readonly lightest: number;
  readonly p2: number;
  /** The squared spatial momentum. */
  readonly spatial: number;
  /** 1 + p²/(Σm)² for timelike momenta, and 1 otherwise. */
  readonly gap: number;
  /** The piece falls like exp(−action) with the size of the box, or slower near the threshold. */
  readonly action: number;
  readonly box: Box;

  constructor(
    readonly piece: Piece,
    readonly point: Point,
  ) {
    const { shape, order, poles, frame } = piece.options;
    const first = point.masses[order[0]];
    const second = point.masses[order[1]];
    const third = point.masses[order[2]];
    const single = shape === "tadpole" || shape === "point";
    this.masses = single
      ? [first]
      : shape === "rs"
        ? [first, second, third]
        : [first, shape === "rH" ? second + third : second];
    this.powers = shape === "rH" ? [poles[0], 1] : poles;
    this.p2 = single ? 0 : point.p2;
    const { p, sides, twists } = point;
    this.spatial = single ? 0 : p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
    let total = 0,
      lightest = Infinity,
      heaviest = 0;
    for (const mass of this.masses) {
      total += mass;
      lightest = Math.min(lightest, mass);
      heaviest = Math.max(heaviest, mass);
    }
    this.total = total;
    this.lightest = lightest;
    this.gap = 1 + Math.min(0, this.p2) / (total * total);
    this.action = shape === "rs" ? total - heaviest : lightest;
    const atRest = frame === "rest";
    const secondSideSq = atRest ? 1 : sides.toSorted((a, b) => a - b)[1] ** 2;
    this.box = {
      windings: shape === "rs" ? 2 : 1,
      atRest,
      sides,
      secondSideSq,
      twistR: twists[order[0]],
      twistS: twists[order[1]],
    };
  }

  /** Gives the shared node and the piece this point. */
  load(): void {
    const { masses, p, p2, mu } = this.point;
    const { order } = this.piece.options;
    node.m1sq = masses[order[0]] ** 2;
    node.m2sq = order.length > 1 ? masses[order[1]] ** 2 : NaN;
    node.m3sq = order.length > 2 ? masses[order[2]] ** 2 : NaN;
    node.p2 = p2;
    for (let j = 0; j < 3; j++) node.p[j] = p[j];
    if (this.piece.needsMu) {
      node.log_muSq = 2 * Math.log(mu);
      node.log_m1sq = Math.log(node.m1sq / (mu * mu));
      node.log_m2sq = Math.log(node.m2sq / (mu * mu));
      node.log_m3sq = Math.log(node.m3sq / (mu * mu));
    }
    this.piece.setMomentum(p);
  }
}

export function logFactorial(n: number): number {
  return n < 2 ? 0 : Math.log(n) + logFactorial(n - 1);
}
