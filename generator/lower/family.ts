// The passes that every kernel goes through: project, differentiate, and then a method's own lowering.
import type { Frame } from "../../runtime/kernels.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { memoise } from "../memoise.js";
import { type Sources, using } from "../sources.js";
import { caseName, type PoleCase } from "../spec/tables.js";
import type { Integrand } from "./integrands.js";
import { withPartials } from "./partials.js";
import type { Lowered, LoweredCase, LoweredFamily, LoweredKernel } from "./routine.js";

/** A method of evaluation, as the generator sees it. */
export interface Lowering {
  readonly title: string;
  readonly prepare: LoweredFamily["prepare"];
  readonly exponent?: LoweredFamily["exponent"];
  /** For a method whose kernels depend on more of the powers than the integrand does. */
  caseOf?(poles: readonly number[]): PoleCase;
  lower(integrand: Polynomial, poles: PoleCase): Lowered;
}

const FRAMES: Frame[] = ["rest", "general"];

/** ∂/∂p² of integrand × exp(exponent), over exp(exponent), at fixed spatial momentum. */
function differentiate(integrand: Polynomial, exponent: Polynomial): Polynomial {
  return integrand.derivative("p.p").plus(integrand.times(exponent.derivative("p.p")));
}

export function lowerFamily(
  sources: Sources,
  integrand: Integrand,
  lowering: Lowering,
  generated = sources.poles(integrand.integral),
): LoweredFamily {
  const { exponent } = integrand;
  const lowerCase = (poles: PoleCase): LoweredCase => ({
    name: caseName(poles),
    kernels: FRAMES.flatMap((frame) =>
      integrand.projections(frame).flatMap(({ kernel, numerator, apply }) => {
        const formula = integrand.numerator(numerator, lowering.caseOf ? [] : poles);
        const common = { kernel, frame, entries: formula.entries };
        return using(formula, (tensor): LoweredKernel[] => {
          const value = apply(tensor);
          const kernels: LoweredKernel[] = [
            { ...common, derivative: "value", ...lowering.lower(value, poles) },
            {
              ...common,
              derivative: "p2",
              ...lowering.lower(differentiate(value, exponent.value), poles),
            },
          ];
          return kernels.flatMap(withPartials);
        });
      }),
    ),
  });
  // Sectors s and t ask for sector r with its powers in another order.
  const orders = integrand.caseOf([1, 1, 1]).length > 0 ? [sources.order("s"), sources.order("t")] : [];
  const all = generated.flatMap((poles) => [poles, ...orders.map((order) => order.map((a) => poles[a]))]);
  return {
    title: `${integrand.title}, ${lowering.title}`,
    prepare: lowering.prepare,
    exponent: lowering.exponent,
    cases: casesFor(all, lowering.caseOf ?? integrand.caseOf, lowerCase),
  };
}

function casesFor(
  configurations: readonly number[][],
  caseOf: (poles: readonly number[]) => PoleCase,
  lowerCase: (poles: PoleCase) => LoweredCase,
): LoweredFamily["cases"] {
  const once = memoise((poles: PoleCase): LoweredCase => {
    const { name, kernels } = lowerCase(poles);
    return { name, kernels: kernels.filter(({ body }) => !body.isZero) };
  });
  const sorted = configurations.toSorted((a, b) => a.join().localeCompare(b.join()));
  return Object.fromEntries(sorted.map((poles) => [poles.join(), () => once(caseOf(poles))]));
}
