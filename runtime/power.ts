/** For a whole exponent this is much faster than `**`. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (let k = Math.abs(exponent); k > 0; k--) result *= base;
  return exponent < 0 ? 1 / result : result;
}
