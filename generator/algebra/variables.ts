// The three sets of integration variables, and the maps between them:
//   Schwinger   lambda1, lambda2, lambda3, lambdaTilde
//   paper       lambda, x, y, z, sigma, yPlusZ          (4.25)
//   separated   lambda1, u, T, xi, eta = 1 − xi         (docs/method.md)
// Sums that occur in denominators are symbols of their own, so every map is monomial.
import { FormulaError, Polynomial, type Powers, withinDoubles } from "./polynomial.js";
import { anatomy, isVector } from "./tensor.js";

const m = (powers: Powers) => Polynomial.monomial(powers);
const sum = (...monomials: Powers[]) => Polynomial.sum(monomials.map(m));

/** The sums that have a symbol. A later one never contains an earlier one. */
export const COMPOSITES: Readonly<Record<string, Polynomial>> = {
  lambdaTilde: sum({ lambda1: 1, lambda2: 1 }, { lambda2: 1, lambda3: 1 }, { lambda3: 1, lambda1: 1 }),
  sigma: sum({ x: 1, y: 1 }, { y: 1, z: 1 }, { z: 1, x: 1 }),
  yPlusZ: sum({ y: 1 }, { z: 1 }),
  T: sum({ lambda1: 1 }, { u: 1 }),
};

export const SCHWINGER_TO_PAPER = {
  lambda1: m({ x: 1, lambda: 1 }),
  lambda2: m({ y: 1, lambda: 1 }),
  lambda3: m({ z: 1, lambda: 1 }),
  lambdaTilde: m({ sigma: 1, lambda: 2 }),
};

export const SEPARATED_TO_PAPER = {
  lambda1: m({ x: 1, lambda: 1 }),
  u: m({ y: 1, z: 1, yPlusZ: -1, lambda: 1 }),
  T: m({ sigma: 1, yPlusZ: -1, lambda: 1 }),
  xi: m({ z: 1, yPlusZ: -1 }),
  eta: m({ y: 1, yPlusZ: -1 }),
};

export const PAPER_TO_SEPARATED = {
  x: m({ lambda1: 1, lambda: -1 }),
  y: m({ u: 1, xi: -1, lambda: -1 }),
  z: m({ u: 1, eta: -1, lambda: -1 }),
  yPlusZ: m({ u: 1, xi: -1, eta: -1, lambda: -1 }),
  sigma: m({ u: 1, T: 1, xi: -1, eta: -1, lambda: -2 }),
};

/** With two propagators the separated variables are lambda1, u = lambda2 and their sum T. */
export const BUBBLE_TO_SEPARATED = {
  x: m({ lambda1: 1, T: -1 }),
  y: m({ u: 1, T: -1 }),
  lambda: m({ T: 1 }),
};
export const BUBBLE_TO_PAPER = {
  lambda1: m({ x: 1, lambda: 1 }),
  u: m({ y: 1, lambda: 1 }),
  T: m({ lambda: 1 }),
};

/** Writes a sum that is a monomial times a composite with that composite's symbol. */
export function recognise(value: Polynomial): Polynomial {
  for (const [name, definition] of Object.entries(COMPOSITES)) {
    if (value.terms.length !== definition.terms.length) continue;
    for (const term of value.terms) {
      const factor = Polynomial.of([term]).over(Polynomial.of([definition.terms[0]]));
      if (factor.times(definition).equals(value)) return factor.times(Polynomial.symbol(name));
    }
  }
  return value;
}

/** x + y + z = 1 for the sunset, x + y = 1 for the bubble. */
export const SIMPLEX = { z: Polynomial.one.minus(sum({ x: 1 }, { y: 1 })) };
export const INTERVAL = { y: Polynomial.one.minus(m({ x: 1 })) };

/** Whether a formula is identically zero: each definition is put in and its denominator cleared. */
export function vanishes(value: Polynomial, constraint: Readonly<Record<string, Polynomial>> = {}): boolean {
  const definitions = { ...COMPOSITES, eta: Polynomial.one.minus(m({ xi: 1 })), ...constraint };
  return Object.entries(definitions).reduce((rest, [name, definition]) => {
    const lowest = Math.min(0, ...rest.terms.map((term) => term.powers[name] ?? 0));
    return rest.times(Polynomial.symbol(name, -lowest)).substitute({ [name]: definition });
  }, value).isZero;
}

function symbolDimension(symbol: string): number {
  const { heads } = anatomy(symbol);
  if (heads.every(isVector)) return heads.reduce((sum, head) => sum + (head.startsWith("l") ? -1 : 1), 0);
  if (/^(m\d?sq|muSq|Z)$/.test(symbol)) return 2;
  if (/^(lambda[123]?|u|T)$/.test(symbol)) return -2;
  return symbol === "lambdaTilde" ? -4 : 0;
}

export function massDimension(monomial: Powers): number {
  return Object.entries(monomial).reduce((sum, [name, power]) => sum + power * symbolDimension(name), 0);
}

/** The logarithm of a product, as a sum of symbols such as `log_m3sq` and `log_2`. */
export function logarithm(value: Polynomial): Polynomial {
  const [term] = withinDoubles(value).terms;
  if (value.terms.length !== 1 || term.coefficient.s < 0n || term.powers.i) {
    throw new FormulaError("log needs a positive product of symbols");
  }
  const logs = Object.entries(term.powers).map(([name, n]) => Polynomial.symbol(`log_${name}`).scale(n));
  const logOf = (n: bigint): Polynomial =>
    n % 2n === 0n ? logOf(n / 2n).plus(m({ log_2: 1 })) : m({ [`log_${n}`]: 1 }).scale(n === 1n ? 0 : 1);
  return Polynomial.sum([...logs, logOf(term.coefficient.n)]).minus(logOf(term.coefficient.d));
}
