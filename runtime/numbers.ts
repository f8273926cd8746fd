/** exp(−745) is the smallest double. */
export const SMALLEST_EXPONENT = 745;

/** Below this a sum of doubles has lost digits to underflow. */
export const UNDERFLOW = 1e-290;

/** For a whole exponent this is much faster than `**`. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (let k = Math.abs(exponent); k > 0; k--) result *= base;
  return exponent < 0 ? 1 / result : result;
}

/** λ^(n−1)/Γ(n), the weight that (A.1) gives the parameter λ of a propagator with the power n. */
export function poleWeight(lambda: number, n: number): number {
  let weight = 1;
  for (let k = 1; k < n; k++) weight *= lambda / k;
  return weight;
}

export function sumOf(numbers: readonly number[]): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}
