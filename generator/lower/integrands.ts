// Each family of finite-volume integrands, put together from the sources, before a method is chosen.
import type { FiniteFamily, IntegralName } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { mapSlots } from "../algebra/tensor.js";
import type { Formula, GaussianName, Sources } from "../sources.js";
import { lookUpSlots } from "../spec/numerators.js";
import type { PoleCase } from "../spec/tables.js";

export interface Integrand {
  readonly title: string;
  readonly integral: IntegralName;
  /** Which integration variables it has. */
  readonly shape: "tadpole" | "bubble" | "rH" | "rs";
  readonly measure: Formula;
  readonly exponent: Formula;
  readonly epsilon?: Formula;
  /** The powers that the kernels depend on; the others enter through the Schwinger weights. */
  caseOf(poles: readonly number[]): PoleCase;
  numerator(tensor: Polynomial, poles: PoleCase): Formula;
}

const same = (formula: Formula) => formula;

/** One line is the bubble at x = 1, y = 0. */
const oneLine = ({ value, entries }: Formula): Formula => ({
  value: value.substitute({ x: Polynomial.one, y: Polynomial.zero }),
  entries,
});

export function integrandsOf(sources: Sources): Record<FiniteFamily, Integrand> {
  const plain = (name: GaussianName, restrict = same) => ({
    measure: restrict(sources.gaussian(name, "measure")),
    exponent: restrict(sources.gaussian(name, "exponent")),
    caseOf: (poles: readonly number[]) => (name === "rH" ? poles.slice(1) : []),
    numerator: (tensor: Polynomial, poles: PoleCase) => restrict(sources.integrand(name, tensor, poles)),
  });
  const tadpole = plain("one-loop", oneLine);
  const epsilon = sources.gaussian("one-loop", "epsilon");

  // The A and G parts are tadpoles, so their r's become ⌈X⌉.
  const tadpolePart = (name: "rA" | "rG", title: string): Integrand => ({
    ...tadpole,
    title,
    integral: "sunset",
    shape: "tadpole",
    caseOf: (poles) => poles.slice(1),
    numerator(tensor, poles) {
      const { value, entries } = sources.integrand(name, tensor, poles);
      const average = (product: Polynomial) => tadpole.numerator(product, []).value;
      return {
        entries,
        value: mapSlots(
          value,
          (vector) => vector === "r",
          (slots) => lookUpSlots(slots, average),
        ),
      };
    },
  });

  return {
    tadpole: { ...tadpole, epsilon, title: "The tadpole", integral: "tadpole", shape: "tadpole" },
    bubble: { ...plain("one-loop"), epsilon, title: "The bubble", integral: "bubble", shape: "bubble" },
    rA: tadpolePart("rA", "Sector r of the sunset, coefficient of λ₀"),
    rG: tadpolePart("rG", "Sector r of the sunset, G part"),
    rH: { ...plain("rH"), title: "Sector r of the sunset, H part", integral: "sunset", shape: "rH" },
    rs: { ...plain("rs"), title: "Sector rs of the sunset", integral: "sunset", shape: "rs" },
  };
}
