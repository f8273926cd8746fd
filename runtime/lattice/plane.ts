// One direction of the sum over two windings: the plane of (n_r, n_s), split into five classes.
import { reducedAngle, thetaMoments } from "./theta.js";

/** The classes: the origin, the lines n_s = 0, n_r = 0 and n_r = n_s, and the rest. */
export const [ORIGIN, LINE_R, LINE_S, LINE_N, REST] = [0, 1, 2, 3, 4];

/** The sums of 1, i n_r, i n_s, −n_r², −n_r n_s and −n_s², each by class. */
export type Plane = Float64Array[];
export const newPlane = (): Plane => Array.from({ length: 6 }, () => new Float64Array(5));

/** The directions of the three lines, chosen to add up to zero. */
const ALONG_R = [0, 1, 0, -1];
const ALONG_S = [0, 0, 1, -1];
const DUAL_BELOW = 1;
const TURN = 2 * Math.PI;

const theta = new Float64Array(5);
/** The sums of 1, in, im, −n², −nm and −m² in the reduced basis. */
const reduced = new Float64Array(6);
/** By line: the coefficient that its own form lacks, and its angle. */
const lacking = new Float64Array(4);
const angles = new Float64Array(4);

/** Sums exp(−α n_r² − β n_s² − γ(n_r − n_s)² + iφ_r n_r + iφ_s n_s). */
export function sumPlane(
  alpha: number,
  beta: number,
  gamma: number,
  phiR: number,
  phiS: number,
  depth: number,
  out: Plane,
): void {
  lacking[LINE_R] = beta;
  lacking[LINE_S] = alpha;
  lacking[LINE_N] = gamma;
  let first = LINE_R,
    third = LINE_N;
  out[0][ORIGIN] = 1;
  for (let line = LINE_R; line <= LINE_N; line++) {
    const r = ALONG_R[line],
      s = ALONG_S[line];
    angles[line] = reducedAngle(r * phiR + s * phiS);
    thetaMoments(alpha * r * r + beta * s * s + gamma * (r - s) * (r - s), angles[line], depth, theta);
    out[0][line] = theta[0];
    out[1][line] = r * theta[1];
    out[2][line] = s * theta[1];
    out[3][line] = r * r * theta[2];
    out[4][line] = r * s * theta[2];
    out[5][line] = s * s * theta[2];
    if (lacking[line] > lacking[first]) first = line;
  }
  if (third === first) third = LINE_R;
  if (lacking[6 - first - third] < lacking[third]) third = 6 - first - third;
  const second = 6 - first - third;

  // The two shortest lines are a reduced basis, in which the form is a(n − cm)² + dm².
  const a = lacking[second] + lacking[third];
  const c = lacking[third] / a;
  const d = (alpha * beta + beta * gamma + gamma * alpha) / a;
  const dual = a < DUAL_BELOW;
  (dual ? sumRowsDually : sumRestDirectly)(a, c, d, angles[first], angles[second], depth);

  const r1 = ALONG_R[first],
    s1 = ALONG_S[first],
    r2 = ALONG_R[second],
    s2 = ALONG_S[second];
  const n = reduced[1],
    m = reduced[2],
    nn = reduced[3],
    nm = reduced[4],
    mm = reduced[5];
  out[0][REST] = reduced[0];
  out[1][REST] = r1 * n + r2 * m;
  out[2][REST] = s1 * n + s2 * m;
  out[3][REST] = r1 * r1 * nn + 2 * r1 * r2 * nm + r2 * r2 * mm;
  out[4][REST] = r1 * s1 * nn + (r1 * s2 + r2 * s1) * nm + r2 * s2 * mm;
  out[5][REST] = s1 * s1 * nn + 2 * s1 * s2 * nm + s2 * s2 * mm;
  // A row is long here, so taking two points out of it loses less than a digit.
  if (dual) for (const moment of out) moment[REST] -= moment[second] + moment[third];
}

/** Every point off the three lines. The half plane m > 0 gives it all. */
function sumRestDirectly(a: number, c: number, d: number, phiN: number, phiM: number, depth: number): void {
  const limit = a * (1 + c) * (1 + c) + d + depth;
  const stepCos = Math.cos(phiN),
    stepSin = Math.sin(phiN);
  let one = 0,
    sumN = 0,
    sumM = 0,
    sumNN = 0,
    sumNM = 0,
    sumMM = 0;
  for (let m = 1; d * m * m < limit && d * m * m < 745; m++) {
    const reach = Math.min(Math.sqrt((limit - d * m * m) / a), Math.sqrt(745 / a));
    let n = Math.ceil(c * m - reach);
    let cos = Math.cos(phiN * n + phiM * m),
      sin = Math.sin(phiN * n + phiM * m);
    for (; n <= c * m + reach; n++) {
      if (n !== 0 && n !== m) {
        const weight = 2 * Math.exp(-a * (n - c * m) ** 2 - d * m * m);
        one += weight * cos;
        sumN -= weight * sin * n;
        sumM -= weight * sin * m;
        sumNN -= weight * cos * n * n;
        sumNM -= weight * cos * n * m;
        sumMM -= weight * cos * m * m;
      }
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
  }
  reduced[0] = one;
  reduced[1] = sumN;
  reduced[2] = sumM;
  reduced[3] = sumNN;
  reduced[4] = sumNM;
  reduced[5] = sumMM;
}

/** Every point with m ≠ 0. Poisson summation over n, (B.3), leaves a theta function of m. */
function sumRowsDually(a: number, c: number, d: number, phiN: number, phiM: number, depth: number): void {
  for (let k = 0; k < 6; k++) reduced[k] = 0;
  const b = 0.5 / a;
  const height = Math.sqrt(Math.PI / a);
  const reach = Math.sqrt(4 * a * depth);
  for (let x = phiN - TURN * Math.floor((phiN + reach) / TURN); x <= reach; x += TURN) {
    const weight = height * Math.exp(-0.5 * b * x * x);
    const slope = -b * x;
    thetaMoments(d, phiM + c * x, depth, theta);
    reduced[0] += weight * theta[0];
    reduced[1] += weight * (slope * theta[0] + c * theta[1]);
    reduced[2] += weight * theta[1];
    reduced[3] += weight * ((slope * slope - b) * theta[0] + c * (2 * slope * theta[1] + c * theta[2]));
    reduced[4] += weight * (slope * theta[1] + c * theta[2]);
    reduced[5] += weight * theta[2];
  }
  if (phiN === 0 && phiM === 0) reduced[1] = reduced[2] = 0;
}
