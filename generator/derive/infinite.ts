// The finite parts at L = ∞, by expanding Gamma functions in ε. docs/method.md gives the steps.
import { factorial, harmonic, Polynomial } from "../algebra/polynomial.js";
import { special } from "../algebra/special.js";
import { logarithm } from "../algebra/variables.js";

const { monomial, number, one, product, sum, symbol } = Polynomial;
const epsilon = symbol("epsilon");

/** n + aε */
type Argument = readonly [n: number, a: number];

/** Far enough for the finite part of a double pole. */
const truncated = (series: Polynomial) => series.filter((powers) => (powers.epsilon ?? 0) <= 2);
const exponential = (x: Polynomial) => truncated(sum([one, x, x.power(2).scale(1, 2)]));

/** Γ(n + aε) = leading × exp(log), with log of order ε. */
function gamma([n, a]: Argument): { leading: Polynomial; log: Polynomial } {
  const x = epsilon.scale(a);
  if (n <= 0) {
    // Γ(z) = Γ(z + 1)/z
    const { leading, log } = gamma([n + 1, a]);
    if (n === 0) return { leading: leading.over(x), log };
    return {
      leading: leading.scale(1, n),
      log: log.minus(x.scale(1, n)).plus(x.power(2).scale(1, 2 * n * n)),
    };
  }
  const squares = sum(Array.from({ length: n - 1 }, (_, k) => number(1, (k + 1) ** 2)));
  const second = symbol("pi", 2).scale(1, 6).minus(squares).times(x.power(2)).scale(1, 2);
  return { leading: factorial(n - 1), log: x.times(harmonic(n - 1).minus(symbol("gammaE"))).plus(second) };
}

/**
 * The finite part of (4π/scale)^(loops × ε) ΠΓ(above)/ΠΓ(below). The scheme drops λ₀ = 1/ε + C and
 * λ₀² + C², which is the same as setting C = log 4π + 1 − γ to zero and dropping the poles.
 */
function finitePart(loops: number, logScale: Polynomial, above: Argument[], below: Argument[]): Polynomial {
  const [top, bottom] = [above.map(gamma), below.map(gamma)];
  const powers = symbol("gammaE").minus(one).minus(logScale).times(epsilon).scale(loops);
  const log = sum([powers, ...top.map((factor) => factor.log)]).minus(
    sum(bottom.map((factor) => factor.log)),
  );
  const leading = product(top.map((factor) => factor.leading)).over(
    product(bottom.map((factor) => factor.leading)),
  );
  return exponential(log).times(leading).coefficientOf("epsilon", 0);
}

/** ∫ dλ λ^(k−1+ε) (4π)^ε exp(−λZ) = (4π)^ε Γ(k + ε) Z^(−k−ε) */
export const infiniteOneLoop = (k: number) =>
  finitePart(1, symbol("log_Z"), [[k, 1]], []).times(symbol("Z", -k));

const TWO_LOOPS = monomial({ pi: -4 }).scale(1, 256);
const OVERALL: Argument = [-1, 2];

/** The integrals with one mass alone, and with p² alone, which are subtracted under the integral. */
export function infiniteClosed(k: number): Polynomial {
  const pair: Argument[] = [
    [1, -1],
    [1, -1],
  ];
  const term = (scale: string, above: Argument[], below: Argument[]) =>
    finitePart(
      2,
      scale === "p.p" ? Polynomial.zero : symbol(`log_${scale}`),
      [OVERALL, ...above],
      below,
    ).times(symbol(scale));
  return sum([
    term("m1sq", [...pair, [k, 1]], [[k + 2, -1]]),
    ...["m2sq", "m3sq"].map((mass) =>
      term(
        mass,
        [
          [0, 1],
          [1, -1],
          [k + 1, -1],
        ],
        [[k + 2, -1]],
      ),
    ),
    term("p.p", [...pair, [k + 1, -1]], [[k + 3, -3]]),
  ]).times(TWO_LOOPS);
}

/** Γ(−1 + 2ε) σ^(ε−2) τ^k times Z^(1−2ε) less those subtractions, at ε = 0. */
export function infiniteIntegrand(k: number): Polynomial {
  const power = (base: Polynomial) => base.times(finitePart(2, logarithm(base), [OVERALL], []));
  const masses = ["x", "y", "z"].map((share, a) => power(monomial({ [share]: 1, [`m${a + 1}sq`]: 1 })));
  const flow = power(monomial({ x: 1, y: 1, z: 1, sigma: -1 })).times(symbol("p.p"));
  // The terms without a logarithm add up to Z − Σ x_a m_a² − p² xyz/σ = 0.
  const logs = power(symbol("Z"))
    .minus(sum([...masses, flow]))
    .filter((powers) => Object.keys(powers).some((name) => name.startsWith("log_")));
  return product([logs, monomial({ y: k, z: k, sigma: -k - 2 }), TWO_LOOPS]);
}

/** One term of the integrand in position space at small u: factor × ΠΓ(above)/ΠΓ(below) × u^(power + rate ε) m^(−2ε(2 − rate)). */
interface ShortDistance {
  readonly factor: Polynomial;
  readonly power: number;
  readonly rate: 1 | 2;
  readonly logMass: Polynomial;
  readonly above: Argument[];
  readonly below: Argument[];
}

/**
 * The terms of u^(1 + k − ε) J(2 + k − ε) Π 𝒦_(−ν) that diverge, where a line with `ranks[a]` factors of its momentum has
 * ν = 1 + ranks[a] − ε, and u^ν 𝒦_(−ν) = Γ(ν) − m²u Γ(ν − 1) + (m²u)^ν Γ(−ν) + …
 */
function shortDistances(ranks: readonly number[]): ShortDistance[] {
  const k = ranks.reduce((a, b) => a + b);
  const above = ranks.map((rank): Argument => [1 + rank, -1]);
  const next = {
    power: -1,
    rate: 2,
    logMass: Polynomial.zero,
    above,
    below: [[2 + k, -1]],
  } satisfies Partial<ShortDistance>;
  const ofLine = (rank: number, a: number): ShortDistance[] => {
    const [mass, logMass] = [symbol(`m${a + 1}sq`), symbol(`log_m${a + 1}sq`)];
    const regular = { ...next, factor: mass.scale(-1), above: above.with(a, [rank, -1]) };
    if (rank > 0) return [regular];
    return [regular, { ...next, factor: mass, rate: 1, logMass, above: above.with(a, [-1, 1]) }];
  };
  return [
    { ...next, factor: one, power: -2 },
    { ...next, factor: symbol("p.p").scale(-1), below: [[3 + k, -1]] },
    ...ranks.flatMap(ofLine),
  ];
}

/** A term's finite part, with the logarithm of 1/u or of the mass that takes its place, and more gamma functions. */
const finiteTerm = (
  { factor, rate, logMass, above, below }: ShortDistance,
  log: Polynomial,
  more: Argument[],
) => factor.times(finitePart(2, log.scale(rate).plus(logMass).scale(1, 2), [...above, ...more], below));

/** The integrand in position space at ε = 0, less its divergent terms. Those with 1/u are cut off by u 𝒦_(−1)(u, m₀²). */
export function radialIntegrand(ranks: readonly number[]): Polynomial {
  const k = ranks.reduce((a, b) => a + b);
  const lines = ranks.map((rank, a) => special(`K${a + 1}`, -1 - rank));
  const subtracted = shortDistances(ranks).map((term) =>
    product([
      finiteTerm(term, symbol("log_u").scale(-1), []),
      symbol("u", term.power),
      term.power === -1 ? symbol("u").times(special("K0", -1)) : one,
    ]),
  );
  return product([symbol("u", 1 + k), special("J", 2 + k), ...lines])
    .minus(sum(subtracted))
    .times(TWO_LOOPS);
}

/** What was subtracted: ∫ du u^s 𝒦_(−1)(u, m₀²) = Γ(s) Γ(1 + s) m₀^(−2s). A bare power of u integrates to 0. */
export function radialClosed(ranks: readonly number[]): Polynomial {
  const terms = shortDistances(ranks)
    .filter(({ power }) => power === -1)
    .map((term) =>
      finiteTerm(term, symbol("log_m0sq"), [
        [0, term.rate],
        [1, term.rate],
      ]),
    );
  return sum(terms).times(TWO_LOOPS);
}
