// Modified Bessel functions of the second kind. Written here because the accurate library, cephes,
// loads WebAssembly asynchronously on every import; the tests hold this file against it.
import { EULER, ORDER_ZERO } from "../node.js";
import { SMALLEST_EXPONENT } from "../numbers.js";

/** Chebyshev series of this length reach the last digit on a quarter of an octave. They go from SMALLEST to LARGEST. */
const TERMS = 13;
const PIECES_PER_OCTAVE = 4;
const SMALLEST = 1;
const LARGEST = 2 ** 15;

/** e^z K_ν(z) = ∫₀^∞ exp(−2z sinh²(t/2)) cosh νt dt, by the trapezoid rule. */
function scaledK(nu: number, z: number): number {
  const step = Math.min(0.2, 0.5 / Math.sqrt(z));
  let sum = 0.5;
  for (let k = 1, term = 1; term > 1e-19 * sum; k++) {
    term = Math.exp(-2 * z * Math.sinh((k * step) / 2) ** 2) * Math.cosh(nu * k * step);
    sum += term;
  }
  return step * sum;
}

/** Chebyshev coefficients of the scaled K₀ and K₁, interleaved. */
function fit(low: number, width: number): Float64Array {
  const coefficients = new Float64Array(2 * TERMS);
  for (let k = 0; k < TERMS; k++) {
    const angle = (Math.PI * (k + 0.5)) / TERMS;
    for (const nu of [0, 1]) {
      const value = scaledK(nu, low + (width * (1 + Math.cos(angle))) / 2);
      for (let n = 0; n < TERMS; n++) coefficients[2 * n + nu] += (2 * value * Math.cos(n * angle)) / TERMS;
    }
  }
  return coefficients;
}

const fits: Float64Array[] = Array<Float64Array>(Math.log2(LARGEST / SMALLEST) * PIECES_PER_OCTAVE);
const k01 = new Float64Array(2);

const RECIPROCALS = Float64Array.from({ length: 16 }, (_, k) => 1 / k);

/** K₀ and K₁ below SMALLEST. Their series have the terms (z²/4)^k/k!², times log(z/2) + γ less a harmonic number. */
function seriesK01(z: number, logHalfZ: number): void {
  const quarter = (z * z) / 4;
  let log = logHalfZ + EULER,
    k0 = 0,
    k1 = 0;
  for (let k = 1, term = 1; term > 1e-17; k++) {
    const over = RECIPROCALS[k];
    k0 -= term * log;
    k1 += term * over * (log - over / 2);
    log -= over;
    term *= quarter * over * over;
  }
  k01[0] = k0;
  k01[1] = 1 / z + (z * k1) / 2;
}

/** K₀ and K₁ from SMALLEST on, times e^z. */
function scaledK01(z: number): void {
  if (z >= LARGEST) return k01.set([scaledK(0, z), scaledK(1, z)]);
  const octave = 31 - Math.clz32(z / SMALLEST);
  const start = SMALLEST * (1 << octave);
  const position = (z / start - 1) * PIECES_PER_OCTAVE;
  const piece = Math.floor(position);
  const width = start / PIECES_PER_OCTAVE;
  const c = (fits[octave * PIECES_PER_OCTAVE + piece] ??= fit(start + piece * width, width));
  const twice = 4 * (position - piece) - 2;
  let a0 = 0,
    b0 = 0,
    a1 = 0,
    b1 = 0;
  for (let n = 2 * TERMS - 2; n > 0; n -= 2) {
    const next0 = twice * a0 + (c[n] - b0);
    const next1 = twice * a1 + (c[n + 1] - b1);
    b0 = a0;
    b1 = a1;
    a0 = next0;
    a1 = next1;
  }
  k01[0] = (twice * a0 + c[0]) / 2 - b0;
  k01[1] = (twice * a1 + c[1]) / 2 - b1;
}

export { ORDER_ZERO };
export const ORDER_SLOTS = 48;

/** The other orders from 𝒦₀ and 𝒦₁. The recurrence (A.5) runs away from 0, where it is stable. */
function recur(Y: number, Z: number, lowest: number, highest: number, out: Float64Array): void {
  for (let nu = 1, at = ORDER_ZERO + 1; nu < highest; nu++, at++)
    out[at + 1] = (nu * out[at] + Y * out[at - 1]) / Z;
  const overY = 1 / Y;
  for (let nu = 0, here = out[ORDER_ZERO], above = out[ORDER_ZERO + 1]; nu > lowest; nu--) {
    const below = (out[ORDER_ZERO + nu - 1] = (Z * above - nu * here) * overY);
    above = here;
    here = below;
  }
}

/** 𝒦_ν(Y, Z) of (A.2) for lowest ≤ ν ≤ highest. */
export function calK(Y: number, Z: number, lowest: number, highest: number, out: Float64Array): void {
  const root = Math.sqrt(Y / Z);
  const z = 2 * root * Z;
  if (z < SMALLEST) seriesK01(z, Math.log(z / 2));
  else if (z <= SMALLEST_EXPONENT) scaledK01(z);
  const factor = z < SMALLEST ? 2 : z <= SMALLEST_EXPONENT ? 2 * Math.exp(-z) : 0;
  out[ORDER_ZERO] = factor * k01[0];
  out[ORDER_ZERO + 1] = factor * root * k01[1];
  recur(Y, Z, lowest, highest, out);
}

/**
 * The same for Y = root² and Z = mass², for a caller that knows log(root × mass).
 * It leaves out a factor exp(−exponent), and returns that exponent.
 */
export function scaledCalK(
  root: number,
  mass: number,
  log: number,
  lowest: number,
  highest: number,
  out: Float64Array,
): number {
  const z = 2 * root * mass;
  if (z < SMALLEST) seriesK01(z, log);
  else scaledK01(z);
  out[ORDER_ZERO] = 2 * k01[0];
  out[ORDER_ZERO + 1] = (2 * root * k01[1]) / mass;
  recur(root * root, mass * mass, lowest, highest, out);
  return z < SMALLEST ? 0 : z;
}

/** 𝒦̃_ν = ∂𝒦_ν/∂ν of (A.3), from the 𝒦_ν in `K`. It follows the derivative of their recurrence. */
export function calKTilde(
  Y: number,
  Z: number,
  lowest: number,
  highest: number,
  K: Float64Array,
  out: Float64Array,
): void {
  const log = Math.log(Y / Z) / 2;
  out[ORDER_ZERO] = log * K[ORDER_ZERO];
  out[ORDER_ZERO + 1] = log * K[ORDER_ZERO + 1] + K[ORDER_ZERO] / (2 * Z);
  for (let nu = 1, at = ORDER_ZERO + 1; nu < highest; nu++, at++)
    out[at + 1] = (K[at] + nu * out[at] + Y * out[at - 1]) / Z;
  for (let nu = 0, at = ORDER_ZERO; nu > lowest; nu--, at--)
    out[at - 1] = (Z * out[at + 1] - nu * out[at] - K[at]) / Y;
}
