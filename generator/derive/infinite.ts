// The finite parts at L = ∞, by expanding Gamma functions in ε. docs/method.md gives the steps.
import { factorial, harmonic, Polynomial } from "../algebra/polynomial.js";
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
