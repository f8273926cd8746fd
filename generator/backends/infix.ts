// A factored sum as text, in the notation that TypeScript, C and Python share.
import type { Product, Sum } from "../lower/factor.js";

export interface Notation {
  /** A symbol to a positive power. */
  power(symbol: string, n: number): string;
  number?(whole: bigint): string;
  /** The symbols that it accepts stand last in a product. */
  isLast?(symbol: string): boolean;
}

export function infix(sum: Sum, notation: Notation): string {
  const { number = String, isLast = () => false } = notation;
  function product({ coefficient, powers, sums }: Product): string {
    const side = (sign: number, whole: bigint) => [
      ...(whole === 1n ? [] : [number(whole)]),
      ...Object.entries(powers)
        .filter(([, n]) => sign * n > 0)
        .sort(([a], [b]) => Number(isLast(a)) - Number(isLast(b)))
        .map(([name, n]) => notation.power(name, Math.abs(n))),
    ];
    const above = [...side(1, coefficient.n), ...sums.map((inner) => `(${infix(inner, notation)})`)].join(
      " * ",
    );
    const below = side(-1, coefficient.d);
    return (above || number(1n)) + (below.length === 0 ? "" : ` / (${below.join(" * ")})`);
  }
  const signed = sum.map((term) => `${term.coefficient.s < 0n ? "-" : "+"} ${product(term)}`);
  // JavaScript does not allow a minus sign right before x ** 2.
  return (
    signed
      .join(" ")
      .replace(/^\+ /, "")
      .replace(/^- (\S+ \*\* \d+)/, "-($1)")
      .replace(/^- /, "-") || number(0n)
  );
}
