import { Fraction } from "fraction.js";
import { Monomial, type Powers } from "./monomial.js";

export type { Powers };

export interface Term {
  readonly coefficient: Fraction;
  readonly powers: Powers;
}

/** A term as a polynomial keeps it. */
class NormalTerm implements Term {
  constructor(
    readonly coefficient: Fraction,
    readonly monomial: Monomial,
  ) {}

  get powers(): Powers {
    return this.monomial.powers;
  }
}

/** A formula that cannot be read or used. Whoever knows its file and line adds them. */
export class FormulaError extends Error {}

const MAX_PRODUCT = 400_000;

/** A Laurent polynomial with exact rational coefficients. The symbol `i` squares to −1. */
export class Polynomial {
  static readonly zero = Polynomial.of([]);
  static readonly one = Polynomial.number(1);

  private names: readonly string[] | undefined;

  private constructor(readonly terms: readonly NormalTerm[]) {}

  /** Collects like terms and puts them in a fixed order. */
  static of(terms: Iterable<Term>): Polynomial {
    const sorted = Array.from(terms, normalise).sort(({ monomial: a }, { monomial: b }) =>
      a.key === b.key ? 0 : a.key < b.key ? -1 : 1,
    );
    const collected: NormalTerm[] = [];
    for (const term of sorted) {
      const last = collected.length - 1;
      if (last < 0 || collected[last].monomial.key !== term.monomial.key) collected.push(term);
      else collected[last] = new NormalTerm(collected[last].coefficient.add(term.coefficient), term.monomial);
    }
    return new Polynomial(collected.filter((term) => term.coefficient.n !== 0n));
  }

  static number(numerator: number | bigint | Fraction, denominator: number | bigint = 1): Polynomial {
    return Polynomial.of([{ coefficient: new Fraction(numerator).div(denominator), powers: {} }]);
  }

  static monomial(powers: Powers): Polynomial {
    return Polynomial.of([{ coefficient: new Fraction(1), powers }]);
  }

  static symbol(name: string, power = 1): Polynomial {
    return Polynomial.monomial({ [name]: power });
  }

  static sum(parts: readonly Polynomial[]): Polynomial {
    return Polynomial.of(parts.flatMap((part) => part.terms));
  }

  static product(factors: readonly Polynomial[]): Polynomial {
    return factors.reduce((a, b) => a.times(b), Polynomial.one);
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get symbols(): readonly string[] {
    if (this.names) return this.names;
    const names = new Set<string>();
    for (const { monomial } of this.terms) for (const factor of monomial.factors) names.add(factor[0]);
    return (this.names = [...names].sort());
  }

  /** The value, if no symbol occurs. */
  get constant(): Fraction | undefined {
    return this.symbols.length > 0 ? undefined : (this.terms[0]?.coefficient ?? new Fraction(0));
  }

  plus(other: Polynomial): Polynomial {
    return Polynomial.sum([this, other]);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other.scale(-1));
  }

  scale(numerator: number, denominator = 1): Polynomial {
    return this.times(Polynomial.number(numerator, denominator));
  }

  times(other: Polynomial): Polynomial {
    if (this.terms.length * other.terms.length > MAX_PRODUCT) {
      throw new FormulaError(`a product expands to more than ${MAX_PRODUCT} terms`);
    }
    const products: NormalTerm[] = [];
    for (const a of this.terms) for (const b of other.terms) products.push(multiply(a, b));
    return Polynomial.of(products);
  }

  over(other: Polynomial): Polynomial {
    return this.times(other.power(-1));
  }

  power(n: number): Polynomial {
    if (this.terms.length === 1) {
      const [{ coefficient, powers }] = this.terms;
      if (Math.max(Number(coefficient.n), Number(coefficient.d)) ** Math.abs(n) === Infinity)
        throw new FormulaError("a number is too large or too small for double precision");
      const raised = Object.entries(powers).map(([name, power]) => [name, power * n] as const);
      return Polynomial.of([{ coefficient: coefficient.pow(n), powers: Object.fromEntries(raised) }]);
    }
    if (n < 0) throw new FormulaError(this.isZero ? "division by zero" : "cannot divide by this sum");
    return Polynomial.product(Array<Polynomial>(n).fill(this));
  }

  equals(other: Polynomial): boolean {
    return this.minus(other).isZero;
  }

  filter(keep: (powers: Powers) => boolean): Polynomial {
    return new Polynomial(this.terms.filter((term) => keep(term.powers)));
  }

  /** Splits into Σ monomial × coefficient, where the monomials hold the chosen symbols. */
  collect(chosen: (name: string) => boolean): [monomial: Powers, coefficient: Polynomial][] {
    const inside = new Set(this.symbols.filter((name) => chosen(name)));
    if (inside.size === 0) return this.isZero ? [] : [[{}, this]];
    const groups = new Map<string, [Powers, Term[]]>();
    for (const { coefficient, monomial } of this.terms) {
      const own = monomial.only((name) => inside.has(name));
      const group = groups.get(own.key) ?? [own.powers, []];
      group[1].push(
        new NormalTerm(
          coefficient,
          monomial.only((name) => !inside.has(name)),
        ),
      );
      groups.set(own.key, group);
    }
    return [...groups.values()].map(([monomial, terms]) => [monomial, Polynomial.of(terms)]);
  }

  /** Replaces each monomial in the chosen symbols, the empty one included. */
  mapMonomials(chosen: (name: string) => boolean, replace: (monomial: Powers) => Polynomial): Polynomial {
    return Polynomial.sum(this.collect(chosen).map(([monomial, rest]) => replace(monomial).times(rest)));
  }

  /** Replaces all the named symbols at once. */
  substitute(values: Readonly<Record<string, Polynomial>>): Polynomial {
    return this.mapMonomials(
      (name) => Object.hasOwn(values, name),
      (monomial) => Polynomial.product(Object.entries(monomial).map(([name, n]) => values[name].power(n))),
    );
  }

  coefficientOf(name: string, power = 1): Polynomial {
    return this.filter((powers) => (powers[name] ?? 0) === power).over(Polynomial.symbol(name, power));
  }

  /** The partial derivative, every other symbol held fixed. */
  derivative(name: string): Polynomial {
    return this.mapMonomials(
      (other) => other === name,
      ({ [name]: n = 0 }) => Polynomial.symbol(name, n - 1).scale(n),
    );
  }

  evaluate(values: Readonly<Record<string, number>>): number {
    const value = ({ coefficient, powers }: Term) =>
      Object.entries(powers).reduce(
        (product, [name, n]) => product * values[name] ** n,
        coefficient.valueOf(),
      );
    return this.terms.reduce((sum, term) => sum + value(term), 0);
  }
}

const isOne = ({ s, n, d }: Fraction) => s === 1n && n === 1n && d === 1n;

function multiply(a: NormalTerm, b: NormalTerm): NormalTerm {
  const product = isOne(a.coefficient)
    ? b.coefficient
    : isOne(b.coefficient)
      ? a.coefficient
      : a.coefficient.mul(b.coefficient);
  const isNegated = a.monomial.isImaginary && b.monomial.isImaginary;
  return new NormalTerm(isNegated ? product.neg() : product, a.monomial.times(b.monomial));
}

/** A term with its symbols in order and i² taken out. */
function normalise(term: Term): NormalTerm {
  if (term instanceof NormalTerm) return term;
  const { coefficient, powers } = term;
  return new NormalTerm((powers.i ?? 0) & 2 ? coefficient.neg() : coefficient, Monomial.of(powers));
}

/** Leaves room below the largest double, 1.8e308, for the factors that derivatives bring. */
const MAX_DIGITS = 280;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);

/** Returns the formula if its coefficients can be written with doubles, even over their common denominator. */
export function withinDoubles(value: Polynomial): Polynomial {
  let denominator = 1n;
  for (const { coefficient } of value.terms)
    if (denominator < TOO_LARGE && denominator % coefficient.d !== 0n)
      denominator *= coefficient.mul(denominator).d;
  const fits = ({ coefficient }: Term) => (coefficient.n * denominator) / coefficient.d < TOO_LARGE;
  if (denominator < TOO_LARGE && value.terms.every(fits)) return value;
  throw new FormulaError(
    `a number is too large or too small for double precision: over their common denominator, the coefficients may have ${MAX_DIGITS} digits`,
  );
}

export function factorial(n: number): Polynomial {
  return Polynomial.product(Array.from({ length: n }, (_, k) => Polynomial.number(k + 1)));
}

export function harmonic(n: number): Polynomial {
  return Polynomial.sum(Array.from({ length: n }, (_, k) => Polynomial.number(1, k + 1)));
}
