import { MOMENT_COUNT } from "./moments.js";

/** Room for the columns of any pole case that ships. */
export const COLUMNS = 1024;

/** In a list of Bessel functions, order ν stands at this index plus ν. */
export const ORDER_ZERO = 16;
export const EULER = 0.5772156649015329;

/** 0, 1, 11, 111 and 1111 in base 3. */
const ONES = [0, 1, 4, 13, 40];

/** Everything that a kernel may read. Lengths are in units of the shortest side of the box. */
export class Node {
  // The point. Logarithms of masses are relative to μ².
  m1sq = NaN;
  m2sq = NaN;
  m3sq = NaN;
  log_m1sq = NaN;
  log_m2sq = NaN;
  log_m3sq = NaN;
  log_muSq = NaN;
  p2 = NaN;
  /** The spatial momentum. */
  p = new Float64Array(3);
  /** θ/L of lines 1 and 2. */
  twistR = new Float64Array(3);
  twistS = new Float64Array(3);

  // The integration variables: Schwinger parameters for the theta method, their ratios otherwise.
  lambda1 = NaN;
  lambda2 = NaN;
  lambda3 = NaN;
  u = NaN;
  x = NaN;
  y = NaN;
  z = NaN;

  // Set by a family's `prepare`.
  T = NaN;
  lambdaTilde = NaN;
  sigma = NaN;
  yPlusZ = NaN;
  log_x = NaN;
  log_y = NaN;
  log_z = NaN;
  log_sigma = NaN;
  log_Z = NaN;
  measure = NaN;
  /** The coefficient of −p² in the exponent. */
  flow = NaN;
  /** The coefficient of −λ in the exponent. */
  Z = NaN;
  /** The coefficients of −l_r², −l_s² and −(l_r − l_s)²; for the Bessel method, times λ. */
  formR = NaN;
  formS = NaN;
  formN = NaN;
  /** The coefficients of i l_r·p and i l_s·p. */
  phaseR = NaN;
  phaseS = NaN;
  /** The O(ε) term of the measure, over the measure, is epsilon + epsilonSlope × log λ. */
  epsilon = NaN;
  epsilonSlope = NaN;

  /** Theta method: the lattice sums, as moments.ts lays them out. */
  sum: Float64Array = new Float64Array(MOMENT_COUNT);
  /** Theta method, sector r: the integrals over ξ. */
  w: Float64Array = new Float64Array(0);

  /** Theta method, sector r: the columns at this node, or their integrals over λ₁. */
  v = new Float64Array(COLUMNS);
  /** The runtime sets `v` itself. For a caller who gives only `sum`, a general kernel does. */
  hasColumns = false;

  /** Bessel method: the summed powers of the lines that have a Schwinger weight. */
  n = 0;
  /** Bessel method: the lattice sums with 𝒦_ν, from ν = lowestOrder up. */
  besselSums: Float64Array[] = [];
  lowestOrder = 0;

  /** L = ∞ in position space, where `u` is a quarter of the squared distance: the mass that cuts off the subtractions. */
  m0sq = NaN;
  log_m0sq = NaN;
  log_u = NaN;
  readonly gammaE = EULER;
  /** There: 𝒦_ν(u, m²) for m₀ to m₃, with ν raised by n − 1 for a pole n, and J(ν). Only their product is unscaled. */
  specials: Float64Array[] = [];

  special(which: number, order: number): number {
    return this.specials[which][ORDER_ZERO + order];
  }

  /** The square of the spatial momentum. */
  get spatialSq(): number {
    return this.p[0] ** 2 + this.p[1] ** 2 + this.p[2] ** 2;
  }

  /** The place in a symmetric block of columns that has these directions in ascending order. */
  ascending(j: number, k: number, m: number, q = 0): number {
    const twos = (j >> 1) + (k >> 1) + (m >> 1) + (q >> 1);
    return ONES[j + k + m + q - twos] + ONES[twos];
  }

  K(order: number): Float64Array {
    return this.besselSums[order - this.lowestOrder];
  }
}
