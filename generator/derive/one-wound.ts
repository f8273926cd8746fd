// Sector r by the paper's route (4.38–4.43): lines 2 and 3 are joined by the Feynman parameter xi,
// s is integrated, and what diverges is integrated by parts in xi.
import { differentiate, substitute } from "../algebra/calculus.js";
import { factorial, harmonic, Polynomial } from "../algebra/polynomial.js";
import { dot } from "../algebra/tensor.js";
import { logarithm, SEPARATED_TO_PAPER, vanishes } from "../algebra/variables.js";
import { LINES, propagator, twoLines } from "./definitions.js";
import { integrateGaussian } from "./gaussian.js";

const { symbol, monomial, one, zero } = Polynomial;
const xi = symbol("xi");
const withoutEta = { eta: one.minus(xi) };

/** A is the coefficient of λ₀. A and G are numerators of the tadpole; H is ⟦X⟧ of (4.48). */
export type Parts = Record<"rA" | "rG" | "rH", Polynomial>;

export function deriveOneWound() {
  const lambda4 = symbol("lambda4");
  const lines = [withoutEta.eta, xi].map((share, a) =>
    propagator(share.times(lambda4), LINES[a + 1], symbol(`m${a + 2}sq`)),
  );
  const inner = integrateGaussian(Polynomial.sum(lines), ["s"]);
  const innerConstant = inner.measure.times(lambda4.power(2));
  const mBarSq = inner.exponent.over(lambda4).scale(-1);
  const slope = differentiate(mBarSq, "xi");
  const logAtEnd = logarithm(substitute(mBarSq, "xi", one));

  // With u = ξηλ₄, the factor exp(−λ₄m̄²) is that of one line with the momentum p − r and this mass.
  const pairMassSq = monomial({ m2sq: 1, xi: -1 }).plus(monomial({ m3sq: 1, eta: -1 }));
  const flow = symbol("p").minus(symbol("r"));
  if (
    !vanishes(
      dot(flow, flow)
        .plus(pairMassSq)
        .times(monomial({ xi: 1, eta: 1 }))
        .minus(mBarSq),
    )
  ) {
    throw new Error("the integral over s did not leave a single line");
  }
  const outer = twoLines(pairMassSq);
  const toPaper = (value: Polynomial) =>
    value.substitute({ ...SEPARATED_TO_PAPER, lambda4: monomial({ lambda: 1, yPlusZ: 1 }) });
  // dλ₁ dλ₄ dξ = (λ²/λ₄) dx dy dλ. The paper leaves one factor y + z in ⟦X⟧.
  const share = symbol("yPlusZ");
  const measure = toPaper(
    outer.measure.times(innerConstant).times(monomial({ lambda: 2, lambda4: -1 })),
  ).over(share);

  function parts(numerator: Polynomial, [n2, n3]: readonly number[]): Parts {
    const weight = monomial({ eta: n2 - 1, xi: n3 - 1 }).over(factorial(n2 - 1).times(factorial(n3 - 1)));
    const integrand = inner
      .average(numerator)
      .times(weight)
      .times(lambda4.power(n2 + n3 - 3));
    let [A, G, H] = [zero, zero, integrand.filter((powers) => (powers.lambda4 ?? 0) >= 0)];
    for (const [{ lambda4: power = 0 }, coefficient] of integrand.collect((name) => name === "lambda4")) {
      if (power >= 0) continue;
      // ∫ dλ₄ λ₄^(−q−1+ε) exp(−λ₄m̄²) = (−m̄²)^q/q! (λ₀ + H_q − 1 − log m̄²)
      const q = -power - 1;
      const density = coefficient.substitute(withoutEta).times(mBarSq.scale(-1).power(q)).over(factorial(q));
      const primitive = integrateFromZero(density);
      const whole = primitive.substitute({ xi: one }).times(innerConstant);
      A = A.plus(whole);
      G = G.plus(whole.times(harmonic(q).minus(one).minus(logAtEnd)));
      H = H.plus(primitive.times(slope));
    }
    return { rA: A, rG: G, rH: toPaper(outer.average(H)).times(share) };
  }

  return { measure, exponent: toPaper(outer.exponent), parts, averageOverS: inner.average };
}

/** The primitive in xi that vanishes at 0. */
function integrateFromZero(density: Polynomial): Polynomial {
  return density.mapMonomials(
    (name) => name === "xi",
    ({ xi: n = 0 }) => symbol("xi", n + 1).scale(1, n + 1),
  );
}
