// The sums over a plane of the powers from the third on. plane.ts has the lower ones written out, which is much faster.
import { power } from "../numbers.js";
import { indexOf } from "./monomials.js";

const LOWEST = 3;

export class HigherPowers {
  /** The sums of (in)^a (im)^b in some basis (n, m), at indexOf(a, b). */
  private readonly sums: Float64Array;
  private readonly scratch: Float64Array;

  constructor(readonly degree: number) {
    this.sums = new Float64Array(indexOf(degree + 1, 0));
    this.scratch = new Float64Array(degree + 1);
  }

  /** Adds the point (n, m) and its mirror image, whose terms have this real and imaginary part. */
  addPoint(n: number, m: number, real: number, imaginary: number): void {
    for (let d = LOWEST, at = indexOf(d, 0); d <= this.degree; d++) {
      const weight = (d & 1 ? -imaginary : real) * (d & 2 ? -1 : 1);
      for (let b = 0; b <= d; b++) this.sums[at++] += weight * power(n, d - b) * power(m, b);
    }
  }

  /** Adds a product of sums over m and over n. The latter are the derivatives of a Gaussian with this curvature. */
  addProduct(overM: Float64Array, gaussian: number, slope: number, curvature: number): void {
    for (let a = 0, overN = gaussian, before = 0; a <= this.degree; a++) {
      for (let b = Math.max(0, LOWEST - a); a + b <= this.degree; b++)
        this.sums[indexOf(a, b)] += overN * overM[b];
      const next = slope * overN - a * curvature * before;
      before = overN;
      overN = next;
    }
  }

  dropOdd(): void {
    for (let d = LOWEST; d <= this.degree; d += 2) this.sums.fill(0, indexOf(d, 0), indexOf(d + 1, 0));
  }

  /** Writes the sums for n_r = r1 n + r2 m and n_s = s1 n + s2 m to one class, and starts anew. */
  moveTo(out: readonly Float64Array[], kind: number, r1: number, r2: number, s1: number, s2: number): void {
    const { sums, scratch: ofPowerOfM } = this;
    for (let d = LOWEST, first = indexOf(d, 0); d <= this.degree; first += ++d) {
      for (let b = 0; b <= d; b++) {
        // Multiplies out n_r^(d − b) n_s^b, one factor at a time.
        ofPowerOfM[0] = 1;
        for (let factors = 1; factors <= d; factors++) {
          const n = factors > b ? r1 : s1,
            m = factors > b ? r2 : s2;
          ofPowerOfM[factors] = 0;
          for (let k = factors; k > 0; k--) ofPowerOfM[k] = n * ofPowerOfM[k] + m * ofPowerOfM[k - 1];
          ofPowerOfM[0] *= n;
        }
        let sum = 0;
        for (let k = 0; k <= d; k++) sum += ofPowerOfM[k] * sums[first + k];
        out[first + b][kind] = sum;
      }
    }
    sums.fill(0);
  }

  /** Writes the sums along the line with the step (r, s), from those over the number of steps. */
  writeLine(out: readonly Float64Array[], line: number, r: number, s: number, theta: Float64Array): void {
    for (let d = LOWEST, at = indexOf(d, 0); d <= this.degree; d++)
      for (let b = 0; b <= d; b++) out[at++][line] = power(r, d - b) * power(s, b) * theta[d];
  }
}
