// The Bessel method: the integral over the total λ is done first, by (A.2).
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { COMPOSITES, SCHWINGER_TO_PAPER } from "../algebra/variables.js";
import { using } from "../sources.js";
import type { Lowering } from "./family.js";
import type { Integrand } from "./integrands.js";
import { anglesOf, composites, epsilonFields, splitExponent, toMoments } from "./lattice.js";

const lambda = Polynomial.symbol("lambda");

/** An integrand in the paper's variables, with the exponent as −λZ − Y/λ + i × phase. */
export function inPaperVariables({ shape, measure, exponent }: Integrand) {
  const windings = shape === "rs" ? 2 : 1;
  const [share, common] = using(measure, (value) => {
    const parts = value.substitute(SCHWINGER_TO_PAPER).collect((name) => name === "lambda");
    if (parts.length !== 1) throw new FormulaError("the measure must be a single product");
    return parts[0];
  });
  const fields = using(exponent, (value) => {
    const [lattice, rest] = splitExponent(value.substitute(SCHWINGER_TO_PAPER), windings);
    const scaled = Object.entries(lattice).map(
      ([name, field]) => [name, name.startsWith("form") ? field.times(lambda) : field] as const,
    );
    const all = { Z: rest.over(lambda).scale(-1), ...Object.fromEntries(scaled) };
    if (Object.values(all).some((field) => field.symbols.includes("lambda"))) {
      throw new FormulaError("the exponent must have the form −λZ − Y/λ + i × phase");
    }
    return all;
  });
  return {
    windings,
    measure: common,
    fields,
    /** A kernel with the measure's power of λ, so that λ^j stands for 𝒦_(n+j). */
    withMeasure: (integrand: Polynomial) =>
      integrand.substitute(SCHWINGER_TO_PAPER).times(Polynomial.monomial(share)),
  };
}

/** Writes y + z out wherever that saves terms, as in y + (y + z) − z. */
function shortened(value: Polynomial): Polynomial {
  const groups = value
    .collect((name) => !["y", "z", "yPlusZ"].includes(name))
    .map(([monomial, rest]) => {
      const lowest = Polynomial.symbol(
        "yPlusZ",
        Math.min(...rest.terms.map(({ powers }) => powers.yPlusZ ?? 0)),
      );
      const written = rest.over(lowest).substitute({ yPlusZ: COMPOSITES.yPlusZ }).times(lowest);
      return (written.terms.length <= rest.terms.length ? written : rest).times(
        Polynomial.monomial(monomial),
      );
    });
  return Polynomial.sum(groups);
}

export function toBessel(integrand: Integrand): Lowering {
  const { windings, measure, fields, withMeasure } = inPaperVariables(integrand);
  const sums = integrand.shape === "rH" || integrand.shape === "rs" ? composites("sigma", "yPlusZ") : {};
  return {
    title: "Bessel method",
    prepare: {
      ...sums,
      measure,
      ...fields,
      flow: fields.Z.derivative("p.p"),
      ...epsilonFields(integrand.epsilon),
    },
    exponent: anglesOf(windings),
    lower: (value) => toMoments(shortened(withMeasure(value)), windings, true),
  };
}
