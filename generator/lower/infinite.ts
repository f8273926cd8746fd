// The finite parts at L = ∞ of the tadpole and the bubble, and the derivatives that the sunset shares with them.
import type { Variable } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { mapSpecials, readSpecial, special } from "../algebra/special.js";
import { degreeIn, isWinding } from "../algebra/tensor.js";
import { memoise } from "../memoise.js";
import type { Sources } from "../sources.js";
import { inPaperVariables } from "./bessel.js";
import { type Lowering, lowerFamily } from "./family.js";
import type { Integrand } from "./integrands.js";
import type { LoweredCase, LoweredFamily, LoweredKernel } from "./routine.js";

const { symbol, sum } = Polynomial;

export const logsOf = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`log_${name}`, symbol(name)]));

/** The derivative of a formula that holds Z, logarithms relative to μ², and the Bessel functions of position space. */
export function totalDerivative(value: Polynomial, variable: Variable | "m0sq", Z: Polynomial): Polynomial {
  if (variable === "log_muSq") {
    const logs = value.symbols.filter((name) => /^log_(m\dsq|Z)$/.test(name));
    return value.derivative("log_u").minus(sum(logs.map((name) => value.derivative(name))));
  }
  const name = variable === "p2" ? "p.p" : variable;
  const withLog = (by: string) => value.derivative(by).plus(value.derivative(`log_${by}`).over(symbol(by)));
  // ∂𝒦_n/∂m² = −𝒦_(n+1), and ∂J(n)/∂p² = −u J(n + 1).
  const [own, factor] = variable === "p2" ? ["J", symbol("u")] : [`K${variable[1]}`, Polynomial.one];
  const bessel = value.symbols
    .filter((other) => readSpecial(other)?.name === own)
    .map((other) => value.derivative(other).times(mapSpecials(symbol(other), (_, n) => special(own, n + 1))));
  return withLog(name)
    .plus(withLog("Z").times(Z.derivative(name)))
    .minus(sum(bessel).times(factor));
}

/** A gradient takes its derivatives by the masses from the next higher poles, so those are generated too. */
export const withRaised = (all: readonly number[][]) =>
  all.flatMap((poles) => [poles, ...poles.map((n, line) => poles.with(line, n + 1))]);

/** One loop: the term l = 0, with each power of λ integrated by the spec's rule. */
export function infiniteOneLoop(sources: Sources, integrand: Integrand): LoweredFamily {
  const { measure, fields, withMeasure } = inPaperVariables(integrand);
  const lowering: Lowering = {
    title: "infinite volume",
    prepare: { measure, Z: fields.Z, flow: fields.Z.derivative("p.p"), ...logsOf("Z") },
    caseOf: (poles) => [poles.reduce((a, b) => a + b)],
    lower(value, [n]) {
      const unwound = withMeasure(value).filter((powers) => degreeIn(powers, isWinding) === 0);
      const body = unwound.mapMonomials(
        (name) => name === "lambda",
        ({ lambda = 0 }) => sources.infiniteOneLoop(n + lambda).value,
      );
      return { body, operands: {} };
    },
  };
  const family = lowerFamily(sources, integrand, lowering, withRaised(sources.poles(integrand.integral)));

  // Z holds the masses and p², and a gradient finds the derivative by Z in the next case. But log Z holds μ too.
  const withPartials = (kernel: LoweredKernel): LoweredKernel[] => [
    kernel,
    { ...kernel, partial: "p2", body: kernel.body.derivative("p.p") },
    { ...kernel, partial: "log_muSq", body: totalDerivative(kernel.body, "log_muSq", fields.Z) },
  ];
  const complete = memoise(
    ({ name, kernels }: LoweredCase): LoweredCase => ({
      name,
      kernels: kernels
        .filter(({ partial }) => !partial)
        // The finite-volume kernels explain the errata already.
        .map((kernel) => ({ ...kernel, entries: kernel.entries.map(({ erratum, ...entry }) => entry) }))
        .flatMap(withPartials)
        .filter(({ body }) => !body.isZero),
    }),
    ({ name }) => name,
  );
  const cases = Object.entries(family.cases).map(
    ([poles, lowerCase]) => [poles, () => complete(lowerCase())] as const,
  );
  return { ...family, cases: Object.fromEntries(cases) };
}
