// The public functions, for any set of kernels. `evaluate` is one call of an integral, from its input to its result.
import { evaluateFormula } from "../formula/evaluate.js";
import type { Formula } from "../formulas.js";
import type { IntegralName, Kernels } from "../kernels.js";
import { integrate } from "../quadrature/refine.js";
import { rulesFor } from "../rules/rules.js";
import { Workspace } from "../simd/workspace.js";
import { type GivenKernels, type KernelsIn, readKernels } from "./given-kernels.js";
import { readOptions } from "./options.js";
import { Planner } from "./planner.js";
import { readPoint } from "./point.js";
import { resultOf } from "./result.js";
import type { FormulaFunction, OutputsBeyondCube } from "./signatures.js";
import type { BubbleInput, Options, Result, SunsetInput, TadpoleInput } from "./types.js";

export interface Integrals {
  tadpole(input: TadpoleInput, options?: Options): Result;
  bubble(input: BubbleInput, options?: Options): Result;
  sunset(input: SunsetInput, options?: Options): Result;
}

/** The kernels of a formula need not say which outputs it has beyond the cube at rest. */
type FunctionOf<F> =
  F extends Formula<infer Input, infer Name>
    ? F extends OutputsBeyondCube<infer Still, infer Moving>
      ? FormulaFunction<Input, Name, Name & Still, Name & Moving>
      : FormulaFunction<Input, Name>
    : never;

/** The three integrals, and a function for each formula of the kernels. */
export type Library<K extends Kernels = Kernels> = Integrals &
  (K extends { formulas: infer All } ? { [Key in keyof All]: FunctionOf<All[Key]> } : unknown);

/** All sets of kernels in a thread share one workspace, and so one limit on memory. */
const sharedWorkspace = new Workspace();

export const createIntegrals = <Given extends GivenKernels>(kernels: Given): Library<KernelsIn<Given>> =>
  integralsIn(sharedWorkspace, readKernels(kernels));

export function integralsIn<K extends Kernels>(workspace: Workspace, kernels: K): Library<K> {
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
