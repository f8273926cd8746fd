/** Below this, the dual sum of (B.3) is the shorter one. */
const DUAL_BELOW = 0.5;
const TURN = 2 * Math.PI;

export const reducedAngle = (angle: number) => angle - TURN * Math.round(angle / TURN);

/**
 * Jacobi's theta function without its first term, and four derivatives:
 * out[k] = Σ_{n≠0} (in)^k exp(−an² + iφn). Terms below exp(−depth) of the largest are dropped.
 */
export function thetaMoments(a: number, angle: number, depth: number, out: Float64Array): void {
  const phi = reducedAngle(angle);
  let t0 = 0,
    t1 = 0,
    t2 = 0,
    t3 = 0,
    t4 = 0;
  if (a >= DUAL_BELOW) {
    const q = Math.exp(-a);
    const cos1 = Math.cos(phi),
      sin1 = Math.sin(phi);
    let weight = 2 * q,
      ratio = q,
      cos = cos1,
      sin = sin1;
    for (let n = 1; a * (n * n - 1) <= depth; n++) {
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
  } else {
    const b = 0.5 / a;
    const height = Math.sqrt(Math.PI / a);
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
    t0 -= 1;
    if (phi === 0) t1 = t3 = 0;
  }
  out[0] = t0;
  out[1] = t1;
  out[2] = t2;
  out[3] = t3;
  out[4] = t4;
}
