// Lattice sums of 𝒦_ν(Y, Z) times powers of the windings, over all terms with Y up to a limit.
import { MOMENT_COUNT, PAIR_MOMENTS, TWO_WINDINGS } from "../moments.js";
import type { Node } from "../node.js";
import { calK, calKTilde, ORDER_SLOTS, ORDER_ZERO } from "./bessel-k.js";
import { angleR, angleS, type Box, determinantOf } from "./box.js";
import { contractMonomials, MONOMIAL_SLOTS, MONOMIALS } from "./monomials.js";
import { MAX_PAIR_SHELL, MAX_SHELL, type Shells } from "./shells.js";
import { takeTraces } from "./two-windings.js";

const { lr: R, ls: S, "lr lr": RR, "lr ls": RS, "ls ls": SS } = TWO_WINDINGS;

/** One direction's windings, with their share of Y and of the phase. */
interface Step {
  readonly r: number;
  readonly s: number;
  readonly Y: number;
  readonly cos: number;
  readonly sin: number;
}

/** In nanoseconds: a term by the number of windings, a shell, and a pair of shells. */
const TERM_WORK = { 1: 200, 2: 90 };
const SHELL_WORK = 100;
const PAIR_SHELL_WORK = 10;

/** About how many windings, or pairs of them, have Y up to this limit: the volume of a ball in 3 or 6 dimensions. */
export function termsBelow({ formR, formS, formN }: Node, { windings, sides }: Box, limit: number): number {
  const determinant = windings === 1 ? formR : determinantOf(formR, formS, formN);
  const ball = windings === 1 ? (4 * Math.PI) / 3 : Math.PI ** 3 / 6;
  return (ball * (limit ** windings / determinant) ** 1.5) / (sides[0] * sides[1] * sides[2]) ** windings;
}

/** About how many nanoseconds their sum takes; infinite past the shells that can be counted. */
export function workBelow(node: Node, box: Box, limit: number): number {
  const { formR, formS, formN } = node;
  if (!box.atRest) return TERM_WORK[box.windings] * termsBelow(node, box, limit);
  if (box.windings === 1) return limit / formR > MAX_SHELL ? Infinity : (SHELL_WORK * limit) / formR;
  // Shells of pairs gather more terms the further out they lie.
  const shells = (limit * (Math.max(formR, formS) + formN)) / determinantOf(formR, formS, formN);
  return shells > MAX_PAIR_SHELL ? Infinity : PAIR_SHELL_WORK * termsBelow(node, box, limit) ** 0.75;
}

export class BesselSums {
  /** By order: the plain sum without phases. */
  readonly uncancelled: Float64Array;
  private readonly K = new Float64Array(ORDER_SLOTS);
  private readonly tilde = new Float64Array(ORDER_SLOTS);
  private readonly term = new Float64Array(MONOMIAL_SLOTS);
  private readonly raw: Float64Array[];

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
    node.besselSums = byOrder(MOMENT_COUNT);
    this.raw = box.windings === 1 && !box.atRest ? byOrder(MONOMIAL_SLOTS) : node.besselSums;
    this.uncancelled = new Float64Array(this.raw.length);
  }

  sum(limit: number): void {
    const { node, box, raw } = this;
    for (const sums of raw) sums.fill(0);
    this.uncancelled.fill(0);
    if (box.atRest) return box.windings === 1 ? this.overShells(limit) : this.overPairsOfShells(limit);
    this.overVectors(limit);
    raw.forEach((sums, order) =>
      box.windings === 1 ? contractMonomials(sums, node.p, node.besselSums[order]) : takeTraces(sums),
    );
  }

  /** Leaves the sums at zero, and takes their size to be that of `count` terms at Y. */
  skip(Y: number, count: number): void {
    for (const sums of this.node.besselSums) sums.fill(0);
    this.uncancelled.fill(0);
    this.add(Y, count, 0);
  }

  /** Adds `weight` × 𝒦_ν(Y) × the first `count` entries of `term`. */
  private add(Y: number, weight: number, count: number): void {
    const { node, K, tilde, term, raw, lowest, highest } = this;
    calK(Y, node.Z, lowest, highest, K);
    if (this.epsilon) calKTilde(Y, node.Z, lowest, highest, K, tilde);
    for (let order = 0, at = ORDER_ZERO + lowest; order < raw.length; order++, at++) {
      const factor = weight * (this.epsilon ? node.epsilon * K[at] + node.epsilonSlope * tilde[at] : K[at]);
      const sums = raw[order];
      this.uncancelled[order] += Math.abs(factor);
      if (count < MONOMIAL_SLOTS) for (let k = 0; k < count; k++) sums[k] += factor * term[k];
      else for (const { index } of MONOMIALS) sums[index] += factor * term[index];
    }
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
      this.add(node.formR * k, counts[k], 3);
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
          this.add(base + formN * kn, row[at + 1], 4);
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
    const steps: Step[] = [];
    for (let nr = -reachR; nr <= reachR; nr++) {
      for (let ns = -reachS; ns <= reachS; ns++) {
        const Y = side * side * (alpha * nr * nr + (ns && beta * ns * ns) + gamma * (nr - ns) ** 2);
        const angle = nr * angleR(node, box, j) + (ns && ns * angleS(node, box, j));
        if (Y <= limit)
          steps.push({ r: nr * side, s: ns * side, Y, cos: Math.cos(angle), sin: Math.sin(angle) });
      }
    }
    return steps.sort((a, b) => a.Y - b.Y);
  }

  private overVectors(limit: number): void {
    const [xs, ys, zs] = [0, 1, 2].map((j) => this.steps(j, limit));
    const single = this.box.windings === 1;
    for (const x of xs) {
      // A term and its mirror image are complex conjugates.
      const side = x.r || x.s;
      if (side < 0) continue;
      for (const y of ys) {
        const [cosXY, sinXY] = [x.cos * y.cos - x.sin * y.sin, x.sin * y.cos + x.cos * y.sin];
        for (const z of zs) {
          const Y = x.Y + y.Y + z.Y;
          if (Y > limit) break;
          if (!(x.r || y.r || z.r)) continue;
          if (!single && (!(x.s || y.s || z.s) || (x.r === x.s && y.r === y.s && z.r === z.s))) continue;
          const even = cosXY * z.cos - sinXY * z.sin;
          const odd = -(sinXY * z.cos + cosXY * z.sin);
          (single ? monomialsOf : pairMomentsOf)(x, y, z, even, odd, this.term);
          this.add(Y, side > 0 ? 2 : 1, single ? MONOMIAL_SLOTS : PAIR_MOMENTS);
        }
      }
    }
  }
}

const components = new Float64Array(15);

function monomialsOf(x: Step, y: Step, z: Step, even: number, odd: number, out: Float64Array): void {
  const powers = components;
  powers[0] = powers[5] = powers[10] = 1;
  for (let k = 1; k < 5; k++) {
    powers[k] = powers[k - 1] * x.r;
    powers[5 + k] = powers[4 + k] * y.r;
    powers[10 + k] = powers[9 + k] * z.r;
  }
  for (const { index, a, b, c, degree } of MONOMIALS) {
    out[index] = (degree & 1 ? odd : even) * powers[a] * powers[5 + b] * powers[10 + c];
  }
}

function pairMomentsOf(x: Step, y: Step, z: Step, even: number, odd: number, out: Float64Array): void {
  const l = components;
  l[0] = x.r;
  l[1] = y.r;
  l[2] = z.r;
  l[3] = x.s;
  l[4] = y.s;
  l[5] = z.s;
  out[0] = even;
  for (let j = 0; j < 3; j++) {
    out[R + j] = odd * l[j];
    out[S + j] = odd * l[3 + j];
    for (let k = 0; k < 3; k++) {
      out[RR + 3 * j + k] = even * l[j] * l[k];
      out[RS + 3 * j + k] = even * l[j] * l[3 + k];
      out[SS + 3 * j + k] = even * l[3 + j] * l[3 + k];
    }
  }
}
