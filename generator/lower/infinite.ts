// The finite parts at L = ∞.
import { Polynomial } from "../algebra/polynomial.js";
import { degreeIn, isWinding } from "../algebra/tensor.js";
import type { Sources } from "../sources.js";
import { caseName } from "../spec/tables.js";
import { inPaperVariables } from "./bessel.js";
import { casesFor, type Lowering } from "./family.js";
import type { Integrand } from "./integrands.js";
import { composites } from "./lattice.js";
import type { LoweredFamily, LoweredKernel } from "./routine.js";

const { symbol } = Polynomial;
const logsOf = (...names: string[]) => Object.fromEntries(names.map((name) => [`log_${name}`, symbol(name)]));

/** One loop: the term l = 0, with each power of λ integrated by the spec's rule. */
export function toInfiniteVolume(sources: Sources, integrand: Integrand): Lowering {
  const { measure, fields, withMeasure } = inPaperVariables(integrand);
  return {
    title: "infinite volume",
    prepare: { measure, Z: fields.Z, ...logsOf("Z") },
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
}

/** The sunset, where a higher power is −(1/n) ∂/∂m² of the one below. */
export function infiniteSunset(sources: Sources, piece: "integrand" | "closed"): LoweredFamily {
  const Z = sources.scopes.rH.values.get("Z") ?? sources.spec.missing("rH-definitions", "Z");
  const withLog = (value: Polynomial, name: string) =>
    value.derivative(name).plus(value.derivative(`log_${name}`).over(symbol(name)));
  const total = (value: Polynomial, name: string) =>
    withLog(value, name).plus(withLog(value, "Z").times(Z.derivative(name)));
  const measure = (piece === "integrand" && sources.infiniteMeasure()) || Polynomial.one;

  const lowerCase = (poles: readonly number[]) => ({
    name: caseName(poles),
    kernels: sources.infiniteComponents().flatMap((kernel) => {
      const { value, entries } = sources.infiniteSunset(piece, kernel);
      let body = value.over(measure);
      for (const [a, power] of poles.entries()) {
        for (let n = 1; n < power; n++) body = total(body, `m${a + 1}sq`).scale(-1, n);
      }
      return (["rest", "general"] as const).flatMap((frame): LoweredKernel[] => [
        { kernel, frame, entries, operands: {}, derivative: "value", body },
        { kernel, frame, entries, operands: {}, derivative: "p2", body: total(body, "p.p") },
      ]);
    }),
  });
  const geometry = { ...composites("sigma", "yPlusZ"), Z, ...logsOf("x", "y", "z", "sigma", "Z") };
  return {
    title: `The sunset at infinite volume, ${piece === "closed" ? "closed terms" : "integrand over x and y"}`,
    prepare: { ...(piece === "integrand" && geometry), measure },
    cases: casesFor(sources.poles("sunset"), (poles) => poles, lowerCase),
  };
}
