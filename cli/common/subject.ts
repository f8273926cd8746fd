// What can be computed: an integral, or a formula of the kernels.
import {
  InputError,
  type Integrals,
  type IntegralName,
  type Kernels,
  type Options,
  type Result,
} from "../../runtime/index.js";
import { oneOf, refuse } from "../../runtime/api/validate.js";
import type { AnyFormula } from "./formula.js";

export type Subject = IntegralName | AnyFormula;

/** The library checks all three. */
export interface Request {
  readonly integral: unknown;
  readonly input: unknown;
  readonly options?: unknown;
  /** Set where defaults are missing because they are in GeV, and the input is in lattice units. */
  readonly lacksSpacing?: boolean;
}

export const INTEGRALS = ["tadpole", "bubble", "sunset"] as const;

export const TITLES: Record<IntegralName, string> = {
  tadpole: "the one-propagator integral",
  bubble: "the two-propagator integral",
  sunset: "the two-loop sunset integral",
};

export const formulasOf = (kernels: Kernels): AnyFormula[] => Object.values(kernels.formulas ?? {});
export const subjectsOf = (kernels: Kernels): Subject[] => [...INTEGRALS, ...formulasOf(kernels)];
export const nameOf = (subject: Subject) => (typeof subject === "string" ? subject : subject.name);

export function subjectNamed(kernels: Kernels, name: unknown): Subject {
  const all = subjectsOf(kernels);
  return (
    all.find((subject) => nameOf(subject) === name) ??
    refuse("integral", name ?? null, `one of ${all.map(nameOf).join(", ")}`)
  );
}

/** Its components in the cube at rest, or in any other box. */
export const componentsOf = (kernels: Kernels, subject: Subject, frame: "rest" | "general") =>
  typeof subject === "string"
    ? kernels.integrals[subject].components[frame].map(({ name }) => name)
    : Object.keys(subject.outputs);

export function evaluate(integrals: Integrals, { integral, input, options, lacksSpacing }: Request): Result {
  const names = [...new Set([...INTEGRALS, ...Object.keys(integrals)])];
  const name = oneOf("integral", integral ?? null, names) as IntegralName;
  try {
    return integrals[name](input as never, (options ?? undefined) as Options | undefined);
  } catch (error) {
    if (lacksSpacing && error instanceof InputError && / is missing, but must be given/.test(error.message))
      error.message +=
        ". In lattice units, mu and published constants have a default only with the spacing: give --a";
    throw error;
  }
}
