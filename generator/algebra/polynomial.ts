import { Fraction } from "fraction.js";

export type Powers = Readonly<Record<string, number>>;

export interface Term {
  readonly coefficient: Fraction;
  readonly powers: Powers;
}

/** A formula that cannot be read or used. Whoever knows its file and line adds them. */
export class FormulaError extends Error {}

const MAX_PRODUCT = 400_000;

/** A Laurent polynomial with exact rational coefficients. The symbol `i` squares to −1. */
export class Polynomial {
  static readonly zero = Polynomial.of([]);
  static readonly one = Polynomial.number(1);

  private constructor(readonly terms: readonly Term[]) {}

  /** Collects like terms and puts them in a fixed order. */
  static of(terms: Iterable<Term>): Polynomial {
    const collected = new Map<string, Term>();
    for (const term of terms) {
      const [key, normal] = normalise(term);
      const earlier = collected.get(key);
      collected.set(
        key,
        earlier ? { ...earlier, coefficient: earlier.coefficient.add(normal.coefficient) } : normal,
      );
    }
    const sorted = [...collected.keys()].sort().map((key) => collected.get(key) as Term);
    return new Polynomial(sorted.filter((term) => term.coefficient.n !== 0n));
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

  get symbols(): string[] {
    return [...new Set(this.terms.flatMap((term) => Object.keys(term.powers)))].sort();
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
    return Polynomial.of(this.terms.flatMap((a) => other.terms.map((b) => multiply(a, b))));
  }

  over(other: Polynomial): Polynomial {
    return this.times(other.power(-1));
  }

  power(n: number): Polynomial {
    if (this.terms.length === 1) {
      const [{ coefficient, powers }] = this.terms;
      if (Math.max(Number(coefficient.n), Number(coefficient.d)) ** Math.abs(n) === Infinity)
        throw new FormulaError("a number is too large");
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
    const groups = new Map<string, [Powers, Term[]]>();
    for (const { coefficient, powers } of this.terms) {
      const entries = Object.entries(powers);
      const inside = entries.filter(([name]) => chosen(name));
      const group = groups.get(inside.join(" ")) ?? [Object.fromEntries(inside), []];
      group[1].push({ coefficient, powers: Object.fromEntries(entries.filter(([name]) => !chosen(name))) });
      groups.set(inside.join(" "), group);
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

function multiply(a: Term, b: Term): Term {
  const powers = { ...a.powers };
  for (const name in b.powers) powers[name] = (powers[name] ?? 0) + b.powers[name];
  return { coefficient: a.coefficient.mul(b.coefficient), powers };
}

/** A term with its symbols in order and i² taken out, and the key that like terms share. */
function normalise({ coefficient, powers }: Term): [key: string, term: Term] {
  const sorted: Record<string, number> = {};
  let key = "";
  for (const name of Object.keys(powers).sort()) {
    const power = name === "i" ? powers.i & 1 : powers[name];
    if (power === 0) continue;
    sorted[name] = power;
    key += `${name},${power} `;
  }
  return [key, { coefficient: (powers.i ?? 0) & 2 ? coefficient.neg() : coefficient, powers: sorted }];
}

export function factorial(n: number): Polynomial {
  return Polynomial.product(Array.from({ length: n }, (_, k) => Polynomial.number(k + 1)));
}

export function harmonic(n: number): Polynomial {
  return Polynomial.sum(Array.from({ length: n }, (_, k) => Polynomial.number(1, k + 1)));
}
