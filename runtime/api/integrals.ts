// The public functions, for any set of kernels. `evaluate` is one call of an integral, from its input to its result.
import { evaluateFormula } from "../formula/evaluate.js";
import type { Formula } from "../formulas.js";
import { type IntegralName, KERNEL_FORMAT, type Kernels } from "../kernels.js";
import { integrate } from "../quadrature/refine.js";
import { rulesFor } from "../rules/rules.js";
import { Workspace } from "../simd/workspace.js";
import { readOptions } from "./options.js";
import { Planner } from "./planner.js";
import { readPoint } from "./point.js";
import { resultOf } from "./result.js";
import {
  type Answer,
  type BubbleInput,
  type FormulaOptions,
  InputError,
  type Options,
  type Result,
  type SunsetInput,
  type TadpoleInput,
} from "./types.js";

export interface Integrals {
  tadpole(input: TadpoleInput, options?: Options): Result;
  bubble(input: BubbleInput, options?: Options): Result;
  sunset(input: SunsetInput, options?: Options): Result;
}

/** A gradient has an entry for each number that was entered. */
export type FormulaFunction<Input, All extends string> = <
  Name extends All = All,
  Asked extends boolean = boolean,
  Entered extends Input = Input,
>(
  input: Entered & Input,
  options?: FormulaOptions<Name> & { gradient?: Asked },
) => Answer<Name, Asked, { [Field in keyof Omit<Entered, "frame">]: number }>;

/** The three integrals, and a function for each formula of the kernels. */
export type Library<K extends Kernels = Kernels> = Integrals &
  (K extends { formulas: infer All }
    ? {
        [Key in keyof All]: All[Key] extends Formula<infer Input, infer Name>
          ? FormulaFunction<Input, Name>
          : never;
      }
    : unknown);

/** All sets of kernels in a thread share one workspace, and so one limit on memory. */
const sharedWorkspace = new Workspace();

export const createIntegrals = <K extends Kernels>(kernels: K): Library<K> =>
  integralsIn(sharedWorkspace, kernels);

export function integralsIn<K extends Kernels>(workspace: Workspace, kernels: K): Library<K> {
  if (kernels?.format !== KERNEL_FORMAT) {
    throw new InputError(
      `these kernels have format ${String(kernels?.format)}, but this version of sunsetgen runs format ${KERNEL_FORMAT}; regenerate them`,
    );
  }
  const planner = new Planner(kernels, workspace);

  function evaluate(integral: IntegralName, input: unknown, given: unknown): Result {
    // Check the input, and put it in units of the box.
    const options = readOptions(integral, given);
    const point = readPoint(kernels, integral, input, options.minkowski, options.part === "infinite-volume");
    // Find the integrands that the result is a sum of: for a sunset, one or two for each sector.
    const plan = planner.planFor(integral, point, options);
    // Give each a rule, which lays out grids that suit this point and those near it.
    const rules = rulesFor(plan, point, workspace);
    // Sum them, and refine the grids until the errors that they measure meet the tolerance.
    const total = integrate(rules, point, plan.width, options.tolerance);
    return resultOf(total, plan, point, options);
  }

  const formulas: Kernels["formulas"] & object = kernels.formulas ?? {};
  const functions = Object.keys(formulas).map((name) => [
    name,
    (input: unknown, options: unknown) => evaluateFormula(formulas[name], planner, input, options),
  ]);
  const integrals: Integrals = {
    tadpole: (input, options) => evaluate("tadpole", input, options),
    bubble: (input, options) => evaluate("bubble", input, options),
    sunset: (input, options) => evaluate("sunset", input, options),
  };
  return { ...Object.fromEntries(functions), ...integrals } as Library<K>;
}
