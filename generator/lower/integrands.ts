// Each family of finite-volume integrands, put together from the sources, before a method is chosen.
import type { FiniteFamily, Frame, IntegralName } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { mapSlots } from "../algebra/tensor.js";
import { derivation } from "../derive/derivation.js";
import { memoise } from "../memoise.js";
import { type Formula, type GaussianName, type Sources, using } from "../sources.js";
import { isOurs, lookUpSlots, type Numerator } from "../spec/numerators.js";
import { at } from "../spec/spec.js";
import type { PoleCase } from "../spec/tables.js";
import { type Projection, projections, restCoefficients } from "./project.js";
import { hiddenProjections } from "./relations.js";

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
  /** What its kernels compute. */
  projections(frame: Frame): readonly Projection[];
  numerator(numerator: Numerator, poles: PoleCase): Formula;
}

/** Refuses a decomposition that lacks a structure, before any time is spent on kernels. */
function requireComplete(integral: IntegralName, numerator: Numerator): void {
  const average = integral === "sunset" ? derivation.twoWound : derivation.oneLoop;
  at(numerator.entry, () => restCoefficients(integral, average(numerator.tensor), numerator));
}

const same = (formula: Formula) => formula;

/** One line is the bubble at x = 1, y = 0. */
const oneLine = ({ value, entries }: Formula): Formula => ({
  value: value.substitute({ x: Polynomial.one, y: Polynomial.zero }),
  entries,
});

export function integrandsOf(sources: Sources): Record<FiniteFamily, Integrand> {
  for (const integral of ["tadpole", "bubble", "sunset"] as const)
    for (const numerator of sources.numerators[integral].filter(isOurs)) requireComplete(integral, numerator);

  const plain = (name: GaussianName, restrict = same) => ({
    measure: restrict(sources.gaussian(name, "measure")),
    exponent: restrict(sources.gaussian(name, "exponent")),
    caseOf: (poles: readonly number[]) => (name === "rH" ? poles.slice(1) : []),
    formula: (tensor: Polynomial, poles: PoleCase) => restrict(sources.integrand(name, tensor, poles)),
  });
  const tadpole = plain("one-loop", oneLine);
  const epsilon = sources.gaussian("one-loop", "epsilon");

  // The A and G parts are tadpoles, so their r's become ⌈X⌉.
  const tadpolePart = (name: "rA" | "rG"): typeof tadpole => ({
    ...tadpole,
    caseOf: (poles) => poles.slice(1),
    formula(tensor, poles) {
      const formula = sources.integrand(name, tensor, poles);
      const average = (product: Polynomial) => tadpole.formula(product, []).value;
      const value = using(formula, (numerator) =>
        mapSlots(
          numerator,
          (vector) => vector === "r",
          (slots) => lookUpSlots(slots, average),
        ),
      );
      return { ...formula, value };
    },
  });

  const family = (
    title: string,
    integral: IntegralName,
    shape: Integrand["shape"],
    { formula, ...rest }: typeof tadpole,
  ): Integrand => ({
    ...rest,
    ...{ title, integral, shape },
    ...(integral !== "sunset" && { epsilon }),
    projections: memoise((frame: Frame) => [
      ...projections(integral, sources.numerators[integral], frame),
      ...(integral === "sunset" && shape !== "rs" ? hiddenProjections(sources, frame) : []),
    ]),
    numerator: memoise(
      ({ tensor, entry }, poles) => ({ ...at(entry, () => formula(tensor, poles)), askedBy: entry }),
      ({ tensor }, poles) => `${print(tensor)} ${poles.join()}`,
    ),
  });

  return {
    tadpole: family("The tadpole", "tadpole", "tadpole", tadpole),
    bubble: family("The bubble", "bubble", "bubble", plain("one-loop")),
    rA: family("Sector r of the sunset, coefficient of λ₀", "sunset", "tadpole", tadpolePart("rA")),
    rG: family("Sector r of the sunset, G part", "sunset", "tadpole", tadpolePart("rG")),
    rH: family("Sector r of the sunset, H part", "sunset", "rH", plain("rH")),
    rs: family("Sector rs of the sunset", "sunset", "rs", plain("rs")),
  };
}
