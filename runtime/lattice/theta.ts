// Theta functions of one direction. This file also compiles to WebAssembly.
import type { Real } from "../rows/pair.js";

/** Below this, the dual sum of (B.3) is the shorter one. */
export const DUAL_BELOW: Real = 0.5;
export const TURN: Real = 2 * Math.PI;

export function reducedAngle(angle: Real): Real {
  return angle - TURN * Math.floor(angle / TURN + 0.5);
}

/**
 * Jacobi's theta function without its first term, and four derivatives:
 * out[k] = Σ_{n≠0} (in)^k exp(−an² + iφn). Terms below exp(−depth) of the largest are dropped.
 */
export function thetaMoments(a: Real, angle: Real, depth: Real, out: Float64Array): void {
  const phi = reducedAngle(angle);
  if (a < DUAL_BELOW) sumDually(a, phi, depth, out);
  else sumDirectly(a, Math.exp(-a), Math.cos(phi), Math.sin(phi), depth, out);
}

/** For a caller that has q = exp(−a), and the cosine and sine of φ. */
export function sumDirectly(a: Real, q: Real, cos1: Real, sin1: Real, depth: Real, out: Float64Array): void {
  let t0: Real = 0,
    t1 = t0,
    t2 = t0,
    t3 = t0,
    t4 = t0;
  let weight = 2 * q,
    ratio = q,
    cos = cos1,
    sin = sin1;
  for (let n: Real = 1; a * (n * n - 1) <= depth; n++) {
    const n2 = n * n;
    t0 += weight * cos;
    t1 -= weight * sin * n;
    t2 -= weight * cos * n2;
    t3 += weight * sin * n2 * n;
    t4 += weight * cos * n2 * n2;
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
export function sumDually(a: Real, phi: Real, depth: Real, out: Float64Array): void {
  let t0: Real = 0,
    t1 = t0,
    t2 = t0,
    t3 = t0,
    t4 = t0;
  const b = 0.5 / a;
  const height = Math.sqrt(TURN * b);
  const reach = Math.sqrt(4 * a * depth);
  for (let x = phi - TURN * Math.floor((phi + reach) / TURN); x <= reach; x += TURN) {
    const weight = height * Math.exp(-0.5 * b * x * x);
    const slope = -b * x;
    const slope2 = slope * slope;
    t0 += weight;
    t1 += weight * slope;
    t2 += weight * (slope2 - b);
    t3 += weight * slope * (slope2 - 3 * b);
    t4 += weight * (slope2 * (slope2 - 6 * b) + 3 * b * b);
  }
  out[0] = t0 - 1;
  out[1] = phi === 0 ? 0 : t1;
  out[2] = t2;
  out[3] = phi === 0 ? 0 : t3;
  out[4] = t4;
}
