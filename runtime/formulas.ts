// What a generated formula looks like. Like kernels.ts, this is part of the kernel format, and may only grow.
import type { Part } from "./api/types.js";
import type { IntegralName } from "./kernels.js";

/** Numbers by their symbol: the inputs, the integrals, and the results of steps. */
export type Values = Readonly<Record<string, number>>;

/** Every formula has these besides its own inputs. `turns_j` is p_j L/2π, where L is the shortest side. */
export const BOX_SYMBOLS = ["L", "mu", "turns_1", "turns_2", "turns_3"];

/** The part that is computed unless another is asked for. */
export const WHOLE = "finite-volume";
/** The part that the whole is a correction to. */
export const AT_INFINITY = "infinite-volume";

/** One line of a formula's algebra. */
export interface Step {
  /** What it is, in the words of the spec. */
  readonly label: string;
  /** The exact polynomial that it computes, or that it takes the function `apply` of. An export prints this anew. */
  readonly algebra: string;
  readonly apply?: "log" | "sqrt" | "exp";
  /** Its value, and its derivative by each symbol that it reads. */
  compute(values: Values): { value: number; slopes: Values };
  /** The size of its terms, from the absolute values of those symbols. */
  size(values: Values): number;
  /** The symbols that must not be 0. */
  readonly divisors?: readonly string[];
}

/** Whatever the values, a step has a slope for each symbol that it reads. */
export const readsOf = (step: Step) => Object.keys(step.compute({}).slopes);

/** All that a formula needs of one integral at one point. The masses and p² are symbols. */
export interface Call {
  readonly label: string;
  readonly integral: IntegralName;
  readonly masses: readonly string[];
  readonly p2?: string;
  readonly poles: readonly number[];
  readonly part: Part;
  /** Whether it reads the components of a general frame. */
  readonly isGeneral: boolean;
  /** The component that each symbol stands for. A prime marks the derivative by p². */
  readonly components: Readonly<Record<string, string>>;
}

/** A contraction with p has other components in the cube at rest, in any other box at rest, and in a moving frame. */
export const VARIANTS = ["cube", "still", "moving"] as const;
export type VariantName = (typeof VARIANTS)[number];

export interface Variant {
  /** By symbol, each after those that it reads. One with the name of an input is its default. */
  readonly steps: Readonly<Record<string, Step>>;
  readonly calls: readonly Call[];
  /** The symbol of each part of each output. */
  readonly results: Readonly<Record<string, Readonly<Partial<Record<string, string>>>>>;
  /** Why the other outputs do not exist here. */
  readonly refusals: Readonly<Partial<Record<string, string>>>;
}

export interface FormulaInput {
  readonly dimension: number;
  readonly isPositive: boolean;
  /** The formula of its default, if it has one. */
  readonly fallback?: string;
}

export interface FormulaOutput {
  readonly dimension: number;
  /** The quantity that it is a correction to, such as the second power of mpi. */
  readonly corrects?: { readonly name: string; readonly power: number };
  /** Its entries as the spec has them: p², and each part. */
  readonly written: Readonly<Record<string, string>>;
}

/** A warning is due where the product of these powers of the inputs, in GeV, lies beyond the limit. */
export interface Warning {
  readonly powers: Values;
  readonly limit: number;
  readonly isUpper: boolean;
  readonly condition: string;
  readonly message: string;
}

/** Published values of some inputs at the scale `mu`, in GeV, and their derivatives by log μ. */
export interface Constants {
  readonly source: string;
  /** Undefined if none of them runs. */
  readonly mu?: number;
  readonly values: Values;
  readonly running: Values;
}

export interface Formula<Input = Record<string, unknown>, Name extends string = string> {
  readonly name: string;
  readonly title: string;
  readonly note?: string;
  readonly noTwists?: string;
  readonly inputs: Readonly<Record<string, FormulaInput>>;
  readonly outputs: Readonly<Record<Name, FormulaOutput>>;
  /** As the spec has them. */
  readonly abbreviations: Readonly<Record<string, string>>;
  /** Every part that can be asked for, as a sum of those that outputs state. */
  readonly parts: Readonly<Record<string, readonly string[]>>;
  /** The parts that the whole is shown in. */
  readonly orders: readonly string[];
  readonly constants?: Constants;
  /** A point to start from, in powers of GeV. */
  readonly example?: Values;
  readonly warnings: readonly Warning[];
  readonly variants: Readonly<Record<VariantName, Variant>>;
  /** Never set: it only carries the type of the input. */
  readonly input?: Input;
}

/** The published constants at the scale `mu`, in GeV. */
export function constantsAt({ values, running, mu: published }: Constants, mu: number): Values {
  const logRatio = published === undefined ? 0 : Math.log(mu / published);
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, value + (running[name] ?? 0) * logRatio]),
  );
}
