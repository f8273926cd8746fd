// A product of powers of symbols, in the form in which like terms are found and multiplied quickly.

export type Powers = Readonly<Record<string, number>>;

/** Symbols in ascending order, each with a power other than 0. That of `i` is 1. */
type Factors = readonly (readonly [name: string, power: number])[];

export class Monomial {
  static readonly one = new Monomial([]);
  /** What like terms share. */
  readonly key: string;
  private record: Powers | undefined;

  private constructor(readonly factors: Factors) {
    this.key = factors.map((factor) => `${factor[0]},${factor[1]} `).join("");
  }

  /** Drops i². The caller supplies its sign. */
  static of(powers: Powers): Monomial {
    const names = Object.keys(powers).sort();
    const factors = names.map((name) => [name, name === "i" ? powers.i & 1 : powers[name]] as const);
    return new Monomial(factors.filter(([, power]) => power !== 0));
  }

  /** Most monomials are never asked for this, and it is slow to build. */
  get powers(): Powers {
    return (this.record ??= Object.fromEntries(this.factors));
  }

  get isImaginary(): boolean {
    return this.factors.some((factor) => factor[0] === "i");
  }

  /** Drops i², as `of` does. */
  times(other: Monomial): Monomial {
    const a = this.factors,
      b = other.factors;
    if (a.length === 0 || b.length === 0) return a.length === 0 ? other : this;
    const product: Factors[number][] = [];
    for (let j = 0, k = 0; j < a.length || k < b.length;) {
      if (k === b.length || (j < a.length && a[j][0] < b[k][0])) product.push(a[j++]);
      else if (j === a.length || a[j][0] !== b[k][0]) product.push(b[k++]);
      else {
        const name = a[j][0],
          power = a[j++][1] + b[k++][1];
        if (power !== 0 && name !== "i") product.push([name, power]);
      }
    }
    return new Monomial(product);
  }

  /** The part with the symbols that `keep` accepts. */
  only(keep: (name: string) => boolean): Monomial {
    const kept = this.factors.filter((factor) => keep(factor[0]));
    return kept.length === this.factors.length ? this : kept.length === 0 ? Monomial.one : new Monomial(kept);
  }
}
