// One direction of the sum over two windings: the plane of (n_r, n_s), split into five classes.
import { SMALLEST_EXPONENT } from "../numbers.js";
import { HigherPowers } from "./higher-powers.js";
import { indexOf } from "./monomials.js";
import {
  DUAL_BELOW,
  reducedAngle,
  SERIES_DEPTH,
  sumDirectly,
  sumDually,
  thetaMoments,
  TURN,
} from "./theta.js";

// The classes: the origin, the lines n_s = 0, n_r = 0 and n_r = n_s, and the rest.
export const ORIGIN = 0;
export const LINE_R = 1;
export const LINE_S = 2;
export const LINE_N = 3;
export const REST = 4;

/** One step along each line, as n_r and n_s. The three steps add up to zero. */
const ALONG_R = [0, 1, 0, -1];
const ALONG_S = [0, 0, 1, -1];

/** Below this coefficient of n², a row of the plane is shorter as its dual sum. */
const ROWS_DUAL_BELOW = 1;
/** A direct sum has coefficients of order 1 or more, and ends well within this distance of the origin. */
const MAX_WINDING = 64;

const byClass = () => new Float64Array(5);

export class Plane {
  /** The sums of 1, i n_r, i n_s, −n_r², −n_r n_s and −n_s², each by class. */
  readonly plain = byClass().fill(1, ORIGIN, ORIGIN + 1);
  readonly r = byClass();
  readonly s = byClass();
  readonly rr = byClass();
  readonly rs = byClass();
  readonly ss = byClass();
  /** Those, and the sums of the higher powers. */
  readonly sums = [this.plain, this.r, this.s, this.rr, this.rs, this.ss];
  private readonly higher: HigherPowers | undefined;

  /** By line: the angle of one step along it, and its cosine and sine. */
  private readonly angles = byClass();
  private readonly cosines = byClass().fill(1);
  private readonly sines = byClass();
  /** By line: the coefficient that vanishes along it, and the exponential of minus that. */
  private readonly lacking = byClass();
  private readonly decays = byClass();
  private readonly theta: Float64Array;
  /** The rest, in a basis (n, m) of two lines: the sums of 1, in, im, −n², −nm and −m². */
  private readonly rest = new Float64Array(6);
  /** Around MAX_WINDING: the factors of a term that depend on n alone, with their phase, and on n − m alone. */
  private readonly cosinesOfN = new Float64Array(2 * MAX_WINDING);
  private readonly sinesOfN = new Float64Array(2 * MAX_WINDING);
  private readonly weightsOfDifference = new Float64Array(2 * MAX_WINDING);

  constructor(degree = 2) {
    while (this.sums.length < indexOf(degree + 1, 0)) this.sums.push(byClass());
    this.higher = degree > 2 ? new HigherPowers(degree) : undefined;
    this.theta = new Float64Array(Math.max(degree, 4) + 1);
  }

  /** Sums exp(−α n_r² − β n_s² − γ(n_r − n_s)² + iφ_r n_r + iφ_s n_s). */
  sum(alpha: number, beta: number, gamma: number, phiR: number, phiS: number): void {
    const { lacking, decays, angles } = this;
    this.setAngles(reducedAngle(phiR), reducedAngle(phiS));
    lacking[LINE_R] = beta;
    lacking[LINE_S] = alpha;
    lacking[LINE_N] = gamma;
    // The lines in the order of their length, which is the sum of the two coefficients that they do not lack.
    const first = alpha > beta ? (gamma > alpha ? LINE_N : LINE_S) : gamma > beta ? LINE_N : LINE_R;
    const next = (first % 3) + 1,
      last = (next % 3) + 1;
    const second = lacking[next] >= lacking[last] ? next : last;
    const third = next + last - second;
    if (lacking[first] + lacking[second] >= DUAL_BELOW)
      for (let line = LINE_R; line <= LINE_N; line++) decays[line] = Math.exp(-lacking[line]);
    this.sumLine(first, second, third);
    this.sumLine(second, third, first);
    this.sumLine(third, first, second);

    // The two shortest lines are a reduced basis, in which the form is a(n − cm)² + dm².
    const a = lacking[second] + lacking[third];
    const c = lacking[third] / a;
    const d = lacking[first] + c * lacking[second];
    for (let k = 0; k < 6; k++) this.rest[k] = 0;
    if (a < ROWS_DUAL_BELOW) this.sumRowsDually(a, c, d, angles[first], angles[second]);
    else if (d < SMALLEST_EXPONENT) this.sumRestDirectly(a, c, d, first, second, third);
    this.changeBasis(first, second, a < ROWS_DUAL_BELOW ? c : 0);
    if (a >= ROWS_DUAL_BELOW) return;
    // The dual rows include two lines. A row is long here, so taking two points out of it loses less than a digit.
    for (const sums of this.sums) sums[REST] -= sums[second] + sums[third];
  }

  private setAngles(phiR: number, phiS: number): void {
    const { angles, cosines, sines } = this;
    if (phiR === angles[LINE_R] && phiS === angles[LINE_S]) return;
    angles[LINE_R] = phiR;
    angles[LINE_S] = phiS;
    angles[LINE_N] = reducedAngle(-phiR - phiS);
    for (let line = LINE_R; line <= LINE_S; line++) {
      cosines[line] = Math.cos(angles[line]);
      sines[line] = Math.sin(angles[line]);
    }
    cosines[LINE_N] = cosines[LINE_R] * cosines[LINE_S] - sines[LINE_R] * sines[LINE_S];
    sines[LINE_N] = -(sines[LINE_R] * cosines[LINE_S] + cosines[LINE_R] * sines[LINE_S]);
  }

  private sumLine(line: number, other: number, another: number): void {
    const { lacking, decays, theta } = this;
    const form = lacking[other] + lacking[another];
    if (form < DUAL_BELOW) sumDually(form, this.angles[line], theta);
    else sumDirectly(form, decays[other] * decays[another], this.cosines[line], this.sines[line], theta);
    const r = ALONG_R[line],
      s = ALONG_S[line];
    this.plain[line] = theta[0];
    this.r[line] = r * theta[1];
    this.s[line] = s * theta[1];
    this.rr[line] = r * r * theta[2];
    this.rs[line] = r * s * theta[2];
    this.ss[line] = s * s * theta[2];
    this.higher?.writeLine(this.sums, line, r, s, theta);
  }

  /** From n steps along the first line and m along the second to n_r and n_s. The higher powers are of n − shift × m. */
  private changeBasis(first: number, second: number, shift: number): void {
    const r1 = ALONG_R[first],
      s1 = ALONG_S[first],
      r2 = ALONG_R[second],
      s2 = ALONG_S[second];
    const { rest } = this;
    const n = rest[1],
      m = rest[2],
      nn = rest[3],
      nm = rest[4],
      mm = rest[5];
    this.plain[REST] = rest[0];
    this.r[REST] = r1 * n + r2 * m;
    this.s[REST] = s1 * n + s2 * m;
    this.rr[REST] = r1 * r1 * nn + 2 * r1 * r2 * nm + r2 * r2 * mm;
    this.rs[REST] = r1 * s1 * nn + (r1 * s2 + r2 * s1) * nm + r2 * s2 * mm;
    this.ss[REST] = s1 * s1 * nn + 2 * s1 * s2 * nm + s2 * s2 * mm;
    this.higher?.moveTo(this.sums, REST, r1, r2 + shift * r1, s1, s2 + shift * s1);
  }

  /** Every point off the three lines. The half plane m > 0 gives it all. */
  private sumRestDirectly(
    a: number,
    c: number,
    d: number,
    first: number,
    second: number,
    third: number,
  ): void {
    const { rest, higher, decays, cosinesOfN, sinesOfN, weightsOfDifference } = this;
    // The nearest point off the lines is (n, m) = (−1, 1).
    const limit = a * (1 + c) * (1 + c) + d + SERIES_DEPTH;
    // How far n and n − m reach: over the whole ellipse, and over its part with m ≥ 1.
    const ofEllipse = Math.sqrt((limit * (d + a * (1 - c) * (1 - c))) / (a * d));
    const count = Math.floor(Math.min(ofEllipse, Math.sqrt(limit / d) + Math.sqrt((limit - d) / a))) + 1;
    this.tabulateFactors(count, decays[second], decays[third], this.cosines[first], this.sines[first]);
    const q = decays[first],
      cos1 = this.cosines[second],
      sin1 = this.sines[second];
    // Twice q^(m²) exp(iφm), by recurrence.
    let cos = 2,
      sin = 0,
      ratio = q;
    for (let m = 1; d * m * m < limit; m++, ratio *= q * q) {
      const next = ratio * (cos * cos1 - sin * sin1);
      sin = ratio * (sin * cos1 + cos * sin1);
      cos = next;
      const reach = Math.sqrt((limit - d * m * m) / a);
      let real = 0,
        imaginary = 0,
        realN = 0,
        imaginaryN = 0,
        realNN = 0;
      for (let n = Math.ceil(c * m - reach) | 0, last = Math.floor(c * m + reach) | 0; n <= last; n++) {
        const at = MAX_WINDING + n;
        const weight = weightsOfDifference[at - m];
        const even = weight * (cosinesOfN[at] * cos - sinesOfN[at] * sin);
        const odd = weight * (sinesOfN[at] * cos + cosinesOfN[at] * sin);
        real += even;
        imaginary += odd;
        realN += even * n;
        imaginaryN += odd * n;
        realNN += even * n * n;
        higher?.addPoint(n, m, even, odd);
      }
      rest[0] += real;
      rest[1] -= imaginaryN;
      rest[2] -= imaginary * m;
      rest[3] -= realNN;
      rest[4] -= realN * m;
      rest[5] -= real * m * m;
    }
  }

  private tabulateFactors(count: number, qN: number, qDifference: number, cos1: number, sin1: number): void {
    const { cosinesOfN, sinesOfN, weightsOfDifference } = this;
    let cos = 1,
      sin = 0,
      weight = 1,
      ratioN = qN,
      ratio = qDifference;
    for (let k = 1; k <= count; k++) {
      const next = ratioN * (cos * cos1 - sin * sin1);
      sin = ratioN * (sin * cos1 + cos * sin1);
      cos = next;
      weight *= ratio;
      ratioN *= qN * qN;
      ratio *= qDifference * qDifference;
      // The entries for 0 stay 0, which leaves out the lines n = 0 and n = m.
      cosinesOfN[MAX_WINDING + k] = cosinesOfN[MAX_WINDING - k] = cos;
      sinesOfN[MAX_WINDING + k] = sin;
      sinesOfN[MAX_WINDING - k] = -sin;
      weightsOfDifference[MAX_WINDING + k] = weightsOfDifference[MAX_WINDING - k] = weight;
    }
  }

  /** Every point with m ≠ 0. Poisson summation over n, (B.3), leaves a theta function of m. */
  private sumRowsDually(a: number, c: number, d: number, phiN: number, phiM: number): void {
    const { rest, theta } = this;
    const b = 0.5 / a;
    const height = Math.sqrt(TURN * b);
    const reach = Math.sqrt(4 * a * SERIES_DEPTH);
    for (let x = phiN - TURN * Math.floor((phiN + reach) / TURN); x <= reach; x += TURN) {
      const weight = height * Math.exp(-0.5 * b * x * x);
      const slope = -b * x;
      thetaMoments(d, phiM + c * x, theta);
      rest[0] += weight * theta[0];
      rest[1] += weight * (slope * theta[0] + c * theta[1]);
      rest[2] += weight * theta[1];
      rest[3] += weight * ((slope * slope - b) * theta[0] + c * (2 * slope * theta[1] + c * theta[2]));
      rest[4] += weight * (slope * theta[1] + c * theta[2]);
      rest[5] += weight * theta[2];
      this.higher?.addProduct(theta, weight, slope, b);
    }
    // Without phases the odd sums vanish, and rounding must not make them noise.
    if (phiN !== 0 || phiM !== 0) return;
    rest[1] = rest[2] = 0;
    this.higher?.dropOdd();
  }
}
