// The paper's abbreviations, read off the derived exponents and averages.
import { Polynomial } from "../algebra/polynomial.js";
import { indexed } from "../algebra/tensor.js";
import { SCHWINGER_TO_PAPER } from "../algebra/variables.js";
import { memoise } from "../memoise.js";
import { derivation } from "./derivation.js";

const { symbol, monomial } = Polynomial;

/** An exponent is −λZ − Y/λ + iS. */
export function partsOf(exponent: Polynomial) {
  const [Y, phase, Z] = [-1, 0, 1].map((power) =>
    exponent.substitute(SCHWINGER_TO_PAPER).coefficientOf("lambda", power),
  );
  return { Y: Y.scale(-1), Z: Z.scale(-1), S: phase.over(symbol("i")) };
}

export const derivedDefinitions = memoise(() => {
  const gaussians = derivation.gaussians();
  const { Y, Z, S } = partsOf(gaussians.rH.exponent);
  const lambdaTilde = gaussians.rs.determinant;
  // ⟦1⟧ for single poles is z(A − B/λ − C/λ² + 2δ/λ), where only B has l·p.
  const simplest = derivation.oneWound(Polynomial.one, [1, 1]).rH.over(symbol("z"));
  const [A, first, second] = [0, -1, -2].map((power) => simplest.coefficientOf("lambda", power));
  const delta = first.coefficientOf("lr.p", 0).scale(1, 2);
  const rH = {
    ...{ Y, Z, A, delta, B: delta.scale(2).minus(first), C: second.scale(-1) },
    D: simplest.minus(delta.times(symbol("lambda", -1)).scale(2)),
    sigma: lambdaTilde.substitute(SCHWINGER_TO_PAPER).over(monomial({ lambda: 2 })),
    rho: Y.coefficientOf("lr.lr").scale(4),
    tau: S.coefficientOf("lr.p"),
  };
  // l_n is the winding that λ₃ multiplies in the mean of r.
  const mean = derivation
    .twoWound(indexed("r", "mu"))
    .times(lambdaTilde)
    .coefficientOf("lambda3")
    .coefficientOf("i")
    .scale(2);
  const ln = mean.substitute({ "lr[mu]": symbol("lr"), "ls[mu]": symbol("ls") });
  return {
    "one-loop": new Map([["mTildeSq", partsOf(gaussians["one-loop"].exponent).Z]]),
    rH: new Map(Object.entries(rH)),
    rs: new Map(Object.entries({ lambdaTilde, ln })),
  };
});
