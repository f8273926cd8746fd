// One direction of the sum over two windings: the plane of (n_r, n_s), split into five classes.
// This file also compiles to WebAssembly.
import { type Int, type Real, whole } from "../rows/pair.js";
import { DUAL_BELOW, reducedAngle, sumDirectly, sumDually, thetaMoments, TURN } from "./theta.js";

// The classes: the origin, the lines n_s = 0, n_r = 0 and n_r = n_s, and the rest.
export const ORIGIN = 0;
export const LINE_R = 1;
export const LINE_S = 2;
export const LINE_N = 3;
export const REST = 4;

// A plane has the sums of 1, i n_r, i n_s, −n_r², −n_r n_s and −n_s², each by class.
export const OF_R = 5;
export const OF_S = 10;
export const OF_RR = 15;
export const OF_RS = 20;
export const OF_SS = 25;
export const PLANE = 30;

/** The planes of the three directions. */
export const planes = new Float64Array(3 * PLANE);

const ROWS_DUAL_BELOW: Real = 1;
const UNDERFLOW: Real = 745;
/** No direct sum goes further than this from the origin, to a depth of 700 e-folds. */
const MAX_WINDING = 64;

/** By direction and line: the angle of one step along it, and its cosine and sine. */
const angles = new Float64Array(12);
const cosines = new Float64Array(12);
const sines = new Float64Array(12);
/** By line: the coefficient that its own form lacks, and the exponential of minus that. */
const lacking = new Float64Array(4);
const decays = new Float64Array(4);

const theta = new Float64Array(5);
/** The sums of 1, in, im, −n², −nm and −m² in the reduced basis. */
const reduced = new Float64Array(6);

// The directions of the three lines, chosen to add up to zero.
function alongR(line: Int): Real {
  return line === LINE_R ? 1 : line === LINE_S ? 0 : -1;
}
function alongS(line: Int): Real {
  return line === LINE_S ? 1 : line === LINE_R ? 0 : -1;
}

export function setAngles(j: Int, phiR: Real, phiS: Real): void {
  const r = 4 * j + LINE_R,
    s = 4 * j + LINE_S,
    n = 4 * j + LINE_N;
  for (let at = r; at <= s; at++) {
    angles[at] = reducedAngle(at === r ? phiR : phiS);
    cosines[at] = Math.cos(angles[at]);
    sines[at] = Math.sin(angles[at]);
  }
  angles[n] = reducedAngle(-angles[r] - angles[s]);
  cosines[n] = cosines[r] * cosines[s] - sines[r] * sines[s];
  sines[n] = -(sines[r] * cosines[s] + cosines[r] * sines[s]);
}

/** Sums exp(−α n_r² − β n_s² − γ(n_r − n_s)² + iφ_r n_r + iφ_s n_s), with the angles of direction j. */
export function sumPlane(j: Int, alpha: Real, beta: Real, gamma: Real, depth: Real): void {
  lacking[LINE_R] = beta;
  lacking[LINE_S] = alpha;
  lacking[LINE_N] = gamma;
  let first = LINE_R,
    third = LINE_N;
  for (let line = LINE_R; line <= LINE_N; line++) if (lacking[line] > lacking[first]) first = line;
  if (third === first) third = LINE_R;
  if (lacking[6 - first - third] < lacking[third]) third = 6 - first - third;
  const second = 6 - first - third;
  if (lacking[first] + lacking[second] >= DUAL_BELOW)
    for (let line = LINE_R; line <= LINE_N; line++) decays[line] = Math.exp(-lacking[line]);

  const out = j * PLANE;
  planes[out + ORIGIN] = 1;
  sumLine(j, first, second, third, depth);
  sumLine(j, second, third, first, depth);
  sumLine(j, third, first, second, depth);

  // The two shortest lines are a reduced basis, in which the form is a(n − cm)² + dm².
  const a = lacking[second] + lacking[third];
  const c = lacking[third] / a;
  const d = lacking[first] + c * lacking[second];
  const dual = a < ROWS_DUAL_BELOW;
  if (dual) sumRowsDually(a, c, d, angles[4 * j + first], angles[4 * j + second], depth);
  else sumRestDirectly(j, a, c, d, first, second, depth);

  const r1 = alongR(first),
    s1 = alongS(first),
    r2 = alongR(second),
    s2 = alongS(second);
  const n = reduced[1],
    m = reduced[2],
    nn = reduced[3],
    nm = reduced[4],
    mm = reduced[5];
  planes[out + REST] = reduced[0];
  planes[out + OF_R + REST] = r1 * n + r2 * m;
  planes[out + OF_S + REST] = s1 * n + s2 * m;
  planes[out + OF_RR + REST] = r1 * r1 * nn + 2 * r1 * r2 * nm + r2 * r2 * mm;
  planes[out + OF_RS + REST] = r1 * s1 * nn + (r1 * s2 + r2 * s1) * nm + r2 * s2 * mm;
  planes[out + OF_SS + REST] = s1 * s1 * nn + 2 * s1 * s2 * nm + s2 * s2 * mm;
  // A row is long here, so taking two points out of it loses less than a digit.
  if (dual)
    for (let at = out; at < out + PLANE; at += 5)
      planes[at + REST] -= planes[at + second] + planes[at + third];
}

function sumLine(j: Int, line: Int, other: Int, another: Int, depth: Real): void {
  const form = lacking[other] + lacking[another];
  const angle = 4 * j + line;
  if (form < DUAL_BELOW) sumDually(form, angles[angle], depth, theta);
  else sumDirectly(form, decays[other] * decays[another], cosines[angle], sines[angle], depth, theta);
  const at = j * PLANE + line,
    r = alongR(line),
    s = alongS(line);
  planes[at] = theta[0];
  planes[at + OF_R] = r * theta[1];
  planes[at + OF_S] = s * theta[1];
  planes[at + OF_RR] = r * r * theta[2];
  planes[at + OF_RS] = r * s * theta[2];
  planes[at + OF_SS] = s * s * theta[2];
}

/** Around MAX_WINDING: the factors of a term that depend on n alone, with their phase, and on n − m alone. */
const cosinesOfN = new Float64Array(2 * MAX_WINDING);
const sinesOfN = new Float64Array(2 * MAX_WINDING);
const weightsOfDifference = new Float64Array(2 * MAX_WINDING);

function tabulateFactors(count: Int, qN: Real, qDifference: Real, cos1: Real, sin1: Real): void {
  let cos: Real = 1,
    sin: Real = 0,
    weight: Real = 1,
    ratioN = qN,
    ratio = qDifference;
  for (let k: Int = 1; k <= count; k++) {
    const next = ratioN * (cos * cos1 - sin * sin1);
    sin = ratioN * (sin * cos1 + cos * sin1);
    cos = next;
    weight *= ratio;
    ratioN *= qN * qN;
    ratio *= qDifference * qDifference;
    // The entries for 0 stay 0, which leaves out the lines n = 0 and n = m.
    cosinesOfN[MAX_WINDING + k] = cos;
    cosinesOfN[MAX_WINDING - k] = cos;
    sinesOfN[MAX_WINDING + k] = sin;
    sinesOfN[MAX_WINDING - k] = -sin;
    weightsOfDifference[MAX_WINDING + k] = weight;
    weightsOfDifference[MAX_WINDING - k] = weight;
  }
}

/** Every point off the three lines. The half plane m > 0 gives it all. */
function sumRestDirectly(j: Int, a: Real, c: Real, d: Real, first: Int, second: Int, depth: Real): void {
  for (let k: Int = 0; k < 6; k++) reduced[k] = 0;
  if (!(d < UNDERFLOW)) return;
  const limit = a * (1 + c) * (1 + c) + d + depth;
  // How far n and n − m reach: over the whole ellipse, and over its part with m ≥ 1.
  const ofEllipse = Math.sqrt((limit * (d + a * (1 - c) * (1 - c))) / (a * d));
  const count = whole(Math.min(ofEllipse, Math.sqrt(limit / d) + Math.sqrt((limit - d) / a))) + 1;
  tabulateFactors(
    count,
    decays[second],
    decays[6 - first - second],
    cosines[4 * j + first],
    sines[4 * j + first],
  );
  const q = decays[first],
    cos1 = cosines[4 * j + second],
    sin1 = sines[4 * j + second];
  let cos: Real = 2,
    sin: Real = 0,
    ratio = q;
  for (let m: Real = 1; d * m * m < limit; m++, ratio *= q * q) {
    const next = ratio * (cos * cos1 - sin * sin1);
    sin = ratio * (sin * cos1 + cos * sin1);
    cos = next;
    const reach = Math.sqrt((limit - d * m * m) / a);
    const shift = whole(m);
    let n = Math.ceil(c * m - reach);
    let real: Real = 0,
      imaginary = real,
      realN = real,
      imaginaryN = real,
      realNN = real;
    for (let at = MAX_WINDING + whole(n); n <= c * m + reach; n++, at++) {
      const weight = weightsOfDifference[at - shift];
      const even = weight * (cosinesOfN[at] * cos - sinesOfN[at] * sin);
      const odd = weight * (sinesOfN[at] * cos + cosinesOfN[at] * sin);
      real += even;
      imaginary += odd;
      realN += even * n;
      imaginaryN += odd * n;
      realNN += even * n * n;
    }
    reduced[0] += real;
    reduced[1] -= imaginaryN;
    reduced[2] -= imaginary * m;
    reduced[3] -= realNN;
    reduced[4] -= realN * m;
    reduced[5] -= real * m * m;
  }
}

/** Every point with m ≠ 0. Poisson summation over n, (B.3), leaves a theta function of m. */
function sumRowsDually(a: Real, c: Real, d: Real, phiN: Real, phiM: Real, depth: Real): void {
  for (let k: Int = 0; k < 6; k++) reduced[k] = 0;
  const b = 0.5 / a;
  const height = Math.sqrt(TURN * b);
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
  if (phiN !== 0 || phiM !== 0) return;
  reduced[1] = 0;
  reduced[2] = 0;
}
