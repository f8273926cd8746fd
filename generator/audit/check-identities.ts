// The paper's other statements that can be decided exactly.
import { differentiate } from "../algebra/calculus.js";
import { expand, extend, integer, scopeOf } from "../algebra/expand.js";
import { parse, sides } from "../algebra/parse.js";
import { factorial, FormulaError, Polynomial } from "../algebra/polynomial.js";
import { INTERVAL, logarithm, SIMPLEX } from "../algebra/variables.js";
import { partsOf } from "../derive/auxiliary.js";
import { winding } from "../derive/definitions.js";
import { derivation } from "../derive/derivation.js";
import type { Sources } from "../sources.js";
import { numbers, paperScope } from "./check-rest-tables.js";
import { allOf, type Check, exactly } from "./finding.js";

const { monomial, one, symbol, zero } = Polynomial;

/** The λ of the one-loop theta forms is in units of L²/4. */
const UNIT = symbol("L", 2).scale(1, 4);
const RESCALED = symbol("lambda").times(UNIT);

/** A relation between integrals holds for all masses and frames just if it holds between their numerators. */
const identity: Check = ({ formula }) => {
  const sunset = (numerator: Polynomial, a: Polynomial, b: Polynomial, c: Polynomial) => {
    const order = [a, b, c].map((line) => integer(line, "a line") - 1);
    if (order.toSorted().join() !== "0,1,2") throw new FormulaError("the lines are 1, 2 and 3 in some order");
    return derivation.inStandardOrder(numerator, order);
  };
  const base = scopeOf("i r s p m1sq m2sq m3sq", { functions: { sunset, wound: derivation.averageOverS } });
  const scope = extend(base, { x: symbol("xi"), dl: differentiate(winding("r"), "lr") });
  const [first, ...others] = sides(parse(formula)).map((side) => expand(side, scope));
  if (others.length === 0) throw new FormulaError('an identity needs "="');
  return allOf(others.map((side) => exactly(side.minus(first))));
};

const oneLoopMeasure: Check = ({ key, formula }) => {
  const { measure, exponent } = derivation.gaussians()["one-loop"];
  const single = key.startsWith("A");
  const Gamma = (n: Polynomial) => factorial(integer(n, "the argument of Gamma", 1) - 1);
  const base = extend(scopeOf("pi x y lambda L p m1sq m2sq", { functions: { Gamma } }), {
    msq: symbol("m1sq"),
  });
  const outcomes = [1, 2, 3].flatMap((n1) =>
    (single ? [0] : [1, 2, 3]).map((n2) => {
      const weights = single
        ? one.over(factorial(n1 - 1))
        : monomial({ x: n1 - 1, y: n2 - 1 }).over(factorial(n1 - 1).times(factorial(n2 - 1)));
      const density = weights.times(measure).times(symbol("lambda", n1 + n2 - 1));
      const wanted = key.endsWith("exponent")
        ? partsOf(exponent).Z.times(RESCALED).scale(-1)
        : key.includes("Bessel")
          ? density.substitute({ lambda: one })
          : density.substitute({ lambda: RESCALED }).times(UNIT);
      const stated = expand(formula, extend(base, numbers({ n: n1, n1, n2 })));
      return exactly(stated.minus(single ? wanted.substitute({ x: one, y: zero }) : wanted), INTERVAL);
    }),
  );
  return allOf(outcomes);
};

const epsilonTerm: Check = ({ key, formula }) => {
  // The paper leaves the factor μ^(2ε) out. Under the integral over λ, log λ turns 𝒦 into 𝒦-tilde.
  const log_lambda = key === "Bessel" ? monomial({ AKtilde: 1, A: -1 }) : logarithm(RESCALED);
  const wanted = derivation.gaussians()["one-loop"].epsilon.substitute({ log_muSq: zero, log_lambda });
  return exactly(expand(formula, scopeOf("pi lambda L A AKtilde")).minus(wanted.times(symbol("A"))));
};

export function identityChecks(derived: Sources): Record<string, Check> {
  return {
    "claims-identities": identity,
    "claims-one-loop-measure": oneLoopMeasure,
    "claims-epsilon": epsilonTerm,
    "claims-rs-exponent": ({ key, formula }) => {
      if (key !== "S" && key !== "Y" && key !== "Z")
        throw new FormulaError("the exponent has the parts S, Y and Z");
      return exactly(
        expand(formula, paperScope(derived)).minus(partsOf(derivation.gaussians().rs.exponent)[key]),
        SIMPLEX,
      );
    },
  };
}
