// Theta functions of one direction.
import { power } from "../numbers.js";

/** A series ends this many e-folds below its largest term, where the rest is less than the rounding. */
export const SERIES_DEPTH = 40;

/** Below this, the dual sum of (B.3) is the shorter one. */
export const DUAL_BELOW = 0.5;
export const TURN = 2 * Math.PI;

export function reducedAngle(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN + 0.5);
}

/**
 * Jacobi's theta function without its first term, and as many derivatives as `out` has room for, four at least:
 * out[k] = Σ_{n≠0} (in)^k exp(−an² + iφn).
 */
export function thetaMoments(a: number, angle: number, out: Float64Array): void {
  const phi = reducedAngle(angle);
  if (a < DUAL_BELOW) sumDually(a, phi, out);
  else sumDirectly(a, Math.exp(-a), Math.cos(phi), Math.sin(phi), out);
}

/** The sums up to n⁴ are written out, for speed. Each further power of n delays the end of a series by two e-folds. */
const WRITTEN_OUT = 5;
const depthFor = (out: Float64Array) => SERIES_DEPTH + 2 * (out.length - WRITTEN_OUT);

/** For a caller that has q = exp(−a), and the cosine and sine of φ. */
export function sumDirectly(a: number, q: number, cos1: number, sin1: number, out: Float64Array): void {
  let t0 = 0,
    t1 = t0,
    t2 = t0,
    t3 = t0,
    t4 = t0;
  let weight = 2 * q,
    ratio = q,
    cos = cos1,
    sin = sin1;
  for (let k = WRITTEN_OUT; k < out.length; k++) out[k] = 0;
  for (let n = 1, depth = depthFor(out); a * (n * n - 1) <= depth; n++) {
    const n2 = n * n;
    t0 += weight * cos;
    t1 -= weight * sin * n;
    t2 -= weight * cos * n2;
    t3 += weight * sin * n2 * n;
    t4 += weight * cos * n2 * n2;
    for (let k = WRITTEN_OUT; k < out.length; k++)
      out[k] += weight * power(n, k) * (k & 1 ? -sin : cos) * (k & 2 ? -1 : 1);
    ratio *= q * q;
    weight *= ratio;
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
  out[0] = t0;
  out[1] = t1;
  out[2] = t2;
  out[3] = t3;
  out[4] = t4;
}

/** For a reduced angle. */
export function sumDually(a: number, phi: number, out: Float64Array): void {
  let t0 = 0,
    t1 = t0,
    t2 = t0,
    t3 = t0,
    t4 = t0;
  const b = 0.5 / a;
  const height = Math.sqrt(TURN * b);
  const reach = Math.sqrt(4 * a * depthFor(out));
  for (let k = WRITTEN_OUT; k < out.length; k++) out[k] = 0;
  for (let x = phi - TURN * Math.floor((phi + reach) / TURN); x <= reach; x += TURN) {
    const weight = height * Math.exp(-0.5 * b * x * x);
    const slope = -b * x;
    const slope2 = slope * slope;
    t0 += weight;
    t1 += weight * slope;
    t2 += weight * (slope2 - b);
    let before = weight * slope * (slope2 - 3 * b);
    let last = weight * (slope2 * (slope2 - 6 * b) + 3 * b * b);
    t3 += before;
    t4 += last;
    for (let k = WRITTEN_OUT; k < out.length; k++) {
      // The recurrence of the Hermite polynomials.
      const next = slope * last - (k - 1) * b * before;
      before = last;
      last = next;
      if (phi !== 0 || k % 2 === 0) out[k] += next;
    }
  }
  out[0] = t0 - 1;
  out[1] = phi === 0 ? 0 : t1;
  out[2] = t2;
  out[3] = phi === 0 ? 0 : t3;
  out[4] = t4;
}
