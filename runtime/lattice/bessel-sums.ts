// Lattice sums of 𝒦_ν(Y, Z) times powers of the windings, over all terms with Y up to a limit.
import type { Node } from "../node.js";
import { power } from "../numbers.js";
import { STANDARD_AT_REST } from "../moments.js";
import { calK, calKTilde, ORDER_SLOTS, ORDER_ZERO } from "./bessel-k.js";
import { angleR, angleS, type Box, determinantOf } from "./box.js";
import { MAX_PAIR_SHELL, MAX_SHELL, type Shells } from "./shells.js";

/** One direction's windings, with their share of Y and of the phase. */
interface Step {
  readonly r: number;
  readonly s: number;
  readonly Y: number;
  readonly cos: number;
  readonly sin: number;
  /** Its factor in each monomial. That of direction 0 includes the monomial's factors i². */
  readonly powers: readonly number[];
}

/** In nanoseconds: a term by the number of windings, and a shell. */
const TERM_WORK = { 1: 200, 2: 90 };
const SHELL_WORK = 100;
/** The pairs of windings in a shell, far out: 2π² by the volumes, times 4 for the shells that are empty. */
const PAIRS_PER_SHELL = 80;

/** About how many windings, or pairs of them, have Y up to this limit: the volume of a ball in 3 or 6 dimensions. */
export function termsBelow({ formR, formS, formN }: Node, { windings, sides }: Box, limit: number): number {
  const determinant = windings === 1 ? formR : determinantOf(formR, formS, formN);
  const ball = windings === 1 ? (4 * Math.PI) / 3 : Math.PI ** 3 / 6;
  return (ball * (limit ** windings / determinant) ** 1.5) / (sides[0] * sides[1] * sides[2]) ** windings;
}

/** At rest, the windings of equal length are one term, unless a moment has the cube's own invariant Σ_j l_j⁴. */
const hasShells = ({ atRest, sums }: Box) => atRest && !sums.monomials.hasFourthPowers;

/** About how many nanoseconds their sum takes; infinite past the shells that can be counted. */
export function workBelow(node: Node, box: Box, limit: number): number {
  const { formR, formS, formN } = node;
  if (!hasShells(box)) return TERM_WORK[box.windings] * box.sums.effort * termsBelow(node, box, limit);
  if (box.windings === 1) return limit / formR > MAX_SHELL ? Infinity : (SHELL_WORK * limit) / formR;
  const shells = (limit * (Math.max(formR, formS) + formN)) / determinantOf(formR, formS, formN);
  return shells > MAX_PAIR_SHELL ? Infinity : (SHELL_WORK * termsBelow(node, box, limit)) / PAIRS_PER_SHELL;
}

export class BesselSums {
  /** By order: the plain sum without phases. */
  readonly uncancelled: Float64Array;
  private readonly K = new Float64Array(ORDER_SLOTS);
  private readonly tilde = new Float64Array(ORDER_SLOTS);
  /** One term, and by order the sum of them all: over shells the moments, and otherwise the monomials. */
  private readonly term: Float64Array;
  private readonly raw: Float64Array[];
  /** For each moment beyond the standard ones, over shells: its powers of l_r², l_r·l_s and l_s². */
  private readonly further: number[][];

  constructor(
    private readonly node: Node,
    private readonly box: Box,
    private readonly lowest: number,
    private readonly highest: number,
    private readonly epsilon: boolean,
    private readonly shells: Shells,
  ) {
    const byOrder = (size: number) =>
      Array.from({ length: highest - lowest + 1 }, () => new Float64Array(size));
    node.lowestOrder = lowest;
    node.besselSums = byOrder(node.sum.length);
    const { moments, monomials } = box.sums;
    this.term = new Float64Array(hasShells(box) ? moments.length : monomials.count);
    this.raw = byOrder(this.term.length);
    this.further = moments
      .slice(STANDARD_AT_REST[box.windings])
      .map(({ factors }) => [0, 1, 2].map((ofS) => factors.filter(({ s }) => s === ofS).length));
    this.uncancelled = new Float64Array(this.raw.length);
  }

  sum(limit: number): void {
    const { node, box, raw } = this;
    for (const sums of raw) sums.fill(0);
    this.uncancelled.fill(0);
    const { moments, monomials } = box.sums;
    if (!hasShells(box)) {
      this.overVectors(limit);
      return raw.forEach((sums, order) =>
        monomials.contract(sums, node.p, box.sides, node.besselSums[order]),
      );
    }
    if (box.windings === 1) this.overShells(limit);
    else this.overPairsOfShells(limit);
    for (let order = 0; order < raw.length; order++)
      for (let k = 0; k < raw[order].length; k++) node.besselSums[order][moments[k].offset] = raw[order][k];
  }

  /** Leaves the sums at zero, and takes their size to be that of `count` terms at Y. */
  skip(Y: number, count: number): void {
    for (const sums of this.node.besselSums) sums.fill(0);
    this.uncancelled.fill(0);
    this.add(Y, count);
  }

  /** Adds `weight` × 𝒦_ν(Y) × `term`. */
  private add(Y: number, weight: number): void {
    const { node, K, tilde, term, raw, lowest, highest } = this;
    calK(Y, node.Z, lowest, highest, K);
    if (this.epsilon) calKTilde(Y, node.Z, lowest, highest, K, tilde);
    for (let order = 0, at = ORDER_ZERO + lowest; order < raw.length; order++, at++) {
      const factor = weight * (this.epsilon ? node.epsilon * K[at] + node.epsilonSlope * tilde[at] : K[at]);
      const sums = raw[order];
      this.uncancelled[order] += Math.abs(factor);
      for (let k = 0; k < term.length; k++) sums[k] += factor * term[k];
    }
  }

  private setFurther(rr: number, rs: number, ss: number): void {
    const { term, further } = this;
    for (let k = 0, at = term.length - further.length; k < further.length; k++, at++)
      term[at] = power(rr, further[k][0]) * power(rs, further[k][1]) * power(ss, further[k][2]);
  }

  private overShells(limit: number): void {
    const { term, node } = this;
    const highest = Math.floor(limit / node.formR);
    const counts = this.shells.counts(highest);
    // From the outside in, so that the small terms are not rounded away.
    for (let k = highest; k > 0; k--) {
      if (counts[k] === 0) continue;
      term[0] = 1;
      term[1] = k;
      term[2] = k * k;
      this.setFurther(k, 0, 0);
      this.add(node.formR * k, counts[k]);
    }
  }

  private overPairsOfShells(limit: number): void {
    const { term } = this;
    const { formR, formS, formN } = this.node;
    const determinant = determinantOf(formR, formS, formN);
    for (let kr = 1; kr * determinant <= limit * (formS + formN); kr++) {
      for (let ks = 1; ks * determinant <= limit * (formR + formN); ks++) {
        const base = formR * kr + formS * ks;
        if (base + formN * (kr + ks - 2 * Math.sqrt(kr * ks)) > limit) continue;
        const row = this.shells.pairCounts(kr, ks);
        for (let at = 0; at < row.length; at += 2) {
          const kn = kr + ks - 2 * row[at];
          if (base + formN * kn > limit) break;
          if (kn === 0) continue;
          term[0] = 1;
          term[1] = kr;
          term[2] = ks;
          term[3] = row[at];
          this.setFurther(kr, row[at], ks);
          this.add(base + formN * kn, row[at + 1]);
        }
      }
    }
  }

  private steps(j: number, limit: number): Step[] {
    const { node, box } = this;
    const side = box.sides[j];
    const [alpha, beta, gamma] =
      box.windings === 1 ? [node.formR, Infinity, 0] : [node.formR, node.formS, node.formN];
    const reach = (own: number, other: number) =>
      Math.floor(Math.sqrt(limit / (own + 1 / (1 / other + 1 / gamma))) / side);
    const [reachR, reachS] = [reach(alpha, beta), reach(beta, alpha)];
    const { degree, degrees, slots, width } = box.sums.monomials;
    const steps: Step[] = [];
    for (let nr = -reachR; nr <= reachR; nr++) {
      for (let ns = -reachS; ns <= reachS; ns++) {
        const Y = side * side * (alpha * nr * nr + (ns && beta * ns * ns) + gamma * (nr - ns) ** 2);
        if (Y > limit) continue;
        const angle = nr * angleR(node, box, j) + (ns && ns * angleS(node, box, j));
        const own: number[] = [];
        for (let d = 0; d <= degree; d++)
          for (let b = 0; b <= (box.windings === 1 ? 0 : d); b++) own.push(power(nr, d - b) * power(ns, b));
        const powers: number[] = [];
        for (let k = 0; k < degrees.length; k++)
          powers.push((j === 0 && degrees[k] & 2 ? -1 : 1) * own[slots[3 * k + j] - j * width]);
        steps.push({ r: nr, s: ns, Y, cos: Math.cos(angle), sin: Math.sin(angle), powers });
      }
    }
    return steps.sort((a, b) => a.Y - b.Y);
  }

  private overVectors(limit: number): void {
    const [xs, ys, zs] = [0, 1, 2].map((j) => this.steps(j, limit));
    const single = this.box.windings === 1;
    const { term } = this;
    const { evenCount } = this.box.sums.monomials;
    const ofXY = new Float64Array(term.length);
    for (const x of xs) {
      // A term and its mirror image are complex conjugates.
      const side = x.r || x.s;
      if (side < 0) continue;
      for (const y of ys) {
        if (x.Y + y.Y > limit) break;
        for (let k = 0; k < term.length; k++) ofXY[k] = x.powers[k] * y.powers[k];
        const [cosXY, sinXY] = [x.cos * y.cos - x.sin * y.sin, x.sin * y.cos + x.cos * y.sin];
        for (const z of zs) {
          const Y = x.Y + y.Y + z.Y;
          if (Y > limit) break;
          if (!(x.r || y.r || z.r)) continue;
          if (!single && (!(x.s || y.s || z.s) || (x.r === x.s && y.r === y.s && z.r === z.s))) continue;
          const even = cosXY * z.cos - sinXY * z.sin;
          const odd = -(sinXY * z.cos + cosXY * z.sin);
          const { powers } = z;
          for (let k = 0; k < evenCount; k++) term[k] = even * ofXY[k] * powers[k];
          for (let k = evenCount; k < term.length; k++) term[k] = odd * ofXY[k] * powers[k];
          this.add(Y, side > 0 ? 2 : 1);
        }
      }
    }
  }
}
