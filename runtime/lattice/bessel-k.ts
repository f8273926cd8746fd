// Modified Bessel functions of the second kind. Written here because the accurate library, cephes,
// loads WebAssembly asynchronously on every import; the tests hold this file against it.
import { SMALLEST_EXPONENT } from "../numbers.js";

/** Chebyshev series of this length reach the last digit on a quarter of an octave. They start at SMALLEST. */
const TERMS = 13;
const PIECES_PER_OCTAVE = 4;
const SMALLEST = 2 ** -16;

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

const fits: Float64Array[] = Array<Float64Array>(32 * PIECES_PER_OCTAVE);
const k01 = new Float64Array(2);

function besselK01(z: number): void {
  if (z > SMALLEST_EXPONENT) return void k01.fill(0);
  const decay = Math.exp(-z);
  if (z < SMALLEST) return k01.set([decay * scaledK(0, z), decay * scaledK(1, z)]);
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
  k01[0] = decay * ((twice * a0 + c[0]) / 2 - b0);
  k01[1] = decay * ((twice * a1 + c[1]) / 2 - b1);
}

/** Order ν stands at this index plus ν. */
export const ORDER_ZERO = 16;
export const ORDER_SLOTS = 48;

/** 𝒦_ν(Y, Z) of (A.2) for lowest ≤ ν ≤ highest. The recurrence (A.5) runs away from 0, where it is stable. */
export function calK(Y: number, Z: number, lowest: number, highest: number, out: Float64Array): void {
  const root = Math.sqrt(Y / Z);
  besselK01(2 * root * Z);
  out[ORDER_ZERO] = 2 * k01[0];
  out[ORDER_ZERO + 1] = 2 * root * k01[1];
  for (let nu = 1, at = ORDER_ZERO + 1; nu < highest; nu++, at++)
    out[at + 1] = (nu * out[at] + Y * out[at - 1]) / Z;
  const overY = 1 / Y;
  for (let nu = 0, at = ORDER_ZERO; nu > lowest; nu--, at--)
    out[at - 1] = (Z * out[at + 1] - nu * out[at]) * overY;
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
