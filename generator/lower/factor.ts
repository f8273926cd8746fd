// The pass from a sum of terms to a short expression: common factors first, then repeated subexpressions.
import { Fraction } from "fraction.js";
import { Polynomial, type Powers } from "../algebra/polynomial.js";
import { memoiseOn } from "../memoise.js";

/** coefficient × powers × the product of the sums. */
export interface Product {
  readonly coefficient: Fraction;
  readonly powers: Powers;
  readonly sums: readonly Sum[];
}
export type Sum = readonly Product[];

/** Nests the terms. Symbols that `outermost` accepts are pulled out first, as a reader expects of lattice sums. */
export function factor(value: Polynomial, outermost: (name: string) => boolean = () => false): Sum {
  if (value.isZero) return [];
  if (value.terms.length === 1)
    return value.terms.map(({ coefficient, powers }) => ({ coefficient, powers, sums: [] }));
  const common = commonFactor(value);
  const inner = value.over(common);
  const [{ coefficient, powers }] = common.terms;
  const sum = split(inner, outermost).flatMap((part) => factor(part, outermost));
  const positiveFirst = sum.toSorted((a, b) => Number(b.coefficient.s - a.coefficient.s));
  if (!common.constant?.abs().equals(1)) return [{ coefficient, powers, sums: [positiveFirst] }];
  return positiveFirst.map((product) => ({ ...product, coefficient: product.coefficient.mul(coefficient) }));
}

/** For each symbol: how many terms have it with a positive and with a negative power, and the power nearest to 0. */
function census(value: Polynomial) {
  const found = new Map(value.symbols.map((name) => [name, { above: 0, below: 0, least: Infinity }]));
  for (const { monomial } of value.terms) {
    for (const [name, power] of monomial.factors) {
      const entry = found.get(name);
      if (!entry) continue;
      entry[power > 0 ? "above" : "below"]++;
      if (Math.abs(power) < Math.abs(entry.least)) entry.least = power;
    }
  }
  return [...found];
}

function commonFactor(value: Polynomial): Polynomial {
  const powers = census(value)
    .filter(([, { above, below }]) => Math.max(above, below) === value.terms.length)
    .map(([name, { least }]) => [name, least] as const);
  const gcd = (side: "n" | "d") =>
    value.terms.reduce((a, term) => a.gcd(term.coefficient[side]), new Fraction(0));
  // Most terms end up positive. A tie goes to the first, so that a sum and its negative are hoisted as one.
  const votes = value.terms.reduce(
    (sum, term) => sum + 2n * term.coefficient.s,
    value.terms[0].coefficient.s,
  );
  const coefficient = gcd("n")
    .div(gcd("d"))
    .mul(votes < 0n ? -1 : 1);
  return Polynomial.of([{ coefficient, powers: Object.fromEntries(powers) }]);
}

/** Splits off the terms with the most frequent factor. */
function split(value: Polynomial, outermost: (name: string) => boolean): Polynomial[] {
  const groups = value.collect(outermost);
  if (groups.length > 1) return groups.map(([monomial, rest]) => rest.times(Polynomial.monomial(monomial)));
  const best = census(value)
    .flatMap(([name, { above, below }]) => [
      { name, sign: 1, count: above },
      { name, sign: -1, count: below },
    ])
    .reduce((a, b) => (b.count > a.count ? b : a));
  if (best.count === 1) return value.terms.map((term) => Polynomial.of([term]));
  const hasBest = (powers: Powers) => best.sign * powers[best.name] > 0;
  return [value.filter(hasBest), value.filter((powers) => !hasBest(powers))];
}

const keyOf: (sum: Sum) => string = memoiseOn((sum: Sum) =>
  sum
    .map(
      ({ coefficient, powers, sums }) =>
        `${coefficient.toFraction()}${JSON.stringify(powers)}(${sums.map(keyOf).join()})`,
    )
    .join("+"),
);

/** Names the sums that occur more than once. A name is defined before it is used. */
export function hoist(expression: Sum): { definitions: [name: string, value: Sum][]; result: Sum } {
  const counts = new Map<string, number>();
  const count = (sum: Sum): void => {
    const earlier = counts.get(keyOf(sum)) ?? 0;
    counts.set(keyOf(sum), earlier + 1);
    if (earlier === 0) sum.forEach((product) => product.sums.forEach(count));
  };
  count(expression);

  const definitions: [string, Sum][] = [];
  const names = new Map<string, string>();
  const nameOf = (sum: Sum): string => {
    if (!names.has(keyOf(sum))) {
      const value = rewrite(sum);
      names.set(keyOf(sum), `c${definitions.length + 1}`);
      definitions.push([`c${definitions.length + 1}`, value]);
    }
    return names.get(keyOf(sum)) as string;
  };
  const isRepeated = (sum: Sum) => counts.get(keyOf(sum)) !== 1;
  const rewrite = (sum: Sum): Sum =>
    sum.map(({ coefficient, powers, sums }) => ({
      coefficient,
      powers: {
        ...powers,
        ...Object.fromEntries(sums.filter(isRepeated).map((inner) => [nameOf(inner), 1])),
      },
      sums: sums.filter((inner) => !isRepeated(inner)).map(rewrite),
    }));
  return { definitions, result: rewrite(expression) };
}

/** Additions and multiplications, counting a division as one of those. */
export function operationCount(sum: Sum): number {
  const ofProduct = ({ coefficient, powers, sums }: Product) =>
    Object.values(powers).reduce((total, n) => total + Math.abs(n), 0) +
    Number(!coefficient.abs().equals(1)) +
    sums.reduce((total, inner) => total + 1 + operationCount(inner), 0);
  return Math.max(
    0,
    sum.reduce((total, product) => total + Math.max(1, ofProduct(product)), -1),
  );
}
