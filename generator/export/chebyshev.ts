// Chebyshev series in several variables on [−1, 1]. Arrays run fastest along the last axis.

/** Every tuple of indices, in the order of the arrays. */
export const indicesOf = (counts: readonly number[]): number[][] =>
  counts.reduce<number[][]>(
    (tuples, count) => tuples.flatMap((tuple) => Array.from({ length: count }, (_, k) => [...tuple, k])),
    [[]],
  );

export const nodeAt = (k: number, count: number) => Math.cos((Math.PI * (k + 0.5)) / count);

/** The series through these values at the nodes. */
export function coefficientsOf(values: readonly number[], counts: readonly number[]): number[] {
  let stride = values.length;
  return counts.reduce(
    (numbers, count) => {
      const step = (stride /= count);
      return numbers.map((_, at) => {
        const degree = Math.floor(at / step) % count;
        let sum = 0;
        for (let k = 0; k < count; k++)
          sum += numbers[at + (k - degree) * step] * Math.cos((Math.PI * degree * (k + 0.5)) / count);
        return ((degree === 0 ? 1 : 2) * sum) / count;
      });
    },
    [...values],
  );
}

/** The coefficients that share their degrees along all axes but the last. */
export interface Row {
  readonly degrees: readonly number[];
  readonly coefficients: readonly number[];
}

/** Drops the smallest coefficients at the rows' ends, and needless digits, so that the sum changes by `budget` at most. */
export function trimmed(coefficients: readonly number[], counts: readonly number[], budget: number): Row[] {
  let [spent, least] = [0, Infinity];
  for (const size of coefficients.map(Math.abs).sort((a, b) => a - b)) {
    if ((spent += size) <= 0.9 * budget) continue;
    least = size;
    break;
  }
  const length = counts[counts.length - 1];
  const lastDigit = Math.floor(Math.log10((0.2 * budget) / coefficients.length));
  const rounded = (value: number) => {
    const digits = Math.floor(Math.log10(Math.abs(value))) - lastDigit;
    return digits >= 0 ? Number(value.toExponential(Math.min(16, digits))) : 0;
  };
  return indicesOf(counts.slice(0, -1)).flatMap((degrees, k) => {
    const row = coefficients.slice(k * length, (k + 1) * length);
    const kept = row.slice(0, row.findLastIndex((value) => Math.abs(value) >= least) + 1);
    return kept.length > 0 ? [{ degrees, coefficients: kept.map(rounded) }] : [];
  });
}

export function sumAt(rows: readonly Row[], point: readonly number[]): number {
  const angles = point.map((t) => Math.acos(Math.max(-1, Math.min(1, t))));
  let sum = 0;
  for (const { degrees, coefficients } of rows) {
    const factor = degrees.reduce((product, degree, axis) => product * Math.cos(degree * angles[axis]), 1);
    coefficients.forEach(
      (value, degree) => (sum += factor * value * Math.cos(degree * angles[degrees.length])),
    );
  }
  return sum;
}
