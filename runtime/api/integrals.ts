// The three public functions, for any set of kernels. `evaluate` is one call, from its input to its result.
import { type IntegralName, KERNEL_FORMAT, type Kernels } from "../kernels.js";
import { makePlan, type Plan } from "../plan/plan.js";
import { integrate } from "../quadrature/refine.js";
import { suitsRadial } from "../rules/infinite.js";
import { rulesFor } from "../rules/rules.js";
import { Workspace } from "../simd/workspace.js";
import { type CheckedOptions, readOptions } from "./options.js";
import { type Point, readPoint } from "./point.js";
import { resultOf } from "./result.js";
import {
  type BubbleInput,
  InputError,
  type Options,
  type Result,
  type SunsetInput,
  type TadpoleInput,
} from "./types.js";
import { refuse } from "./validate.js";

export interface Integrals {
  tadpole(input: TadpoleInput, options?: Options): Result;
  bubble(input: BubbleInput, options?: Options): Result;
  sunset(input: SunsetInput, options?: Options): Result;
}

/** All sets of kernels in a thread share one workspace, and so one limit on memory. */
const sharedWorkspace = new Workspace();

export const createIntegrals = (kernels: Kernels): Integrals => integralsIn(sharedWorkspace, kernels);

export function integralsIn(workspace: Workspace, kernels: Kernels): Integrals {
  if (kernels?.format !== KERNEL_FORMAT) {
    throw new InputError(
      `these kernels have format ${String(kernels?.format)}, but this version of sunsetgen runs format ${KERNEL_FORMAT}; regenerate them`,
    );
  }
  const kernelsId = workspace.newId();

  function evaluate(integral: IntegralName, input: unknown, given: unknown): Result {
    // Check the input, and put it in units of the box.
    const options = readOptions(integral, given);
    const point = readPoint(kernels, integral, input, options.minkowski, options.part === "infinite-volume");
    // Find the integrands that the result is a sum of: for a sunset, one or two for each sector.
    const plan = planFor(integral, point, options);
    if (plan.needsMu && Number.isNaN(point.mu))
      refuse("mu", undefined, "given, as this result depends on the subtraction scale");
    // Give each a rule, which lays out grids that suit this point and those near it.
    const rules = rulesFor(plan, point, workspace);
    // Sum them, and refine the grids until the errors that they measure meet the tolerance.
    const total = integrate(rules, point, plan.width, options.tolerance);
    return resultOf(total, plan, point, options);
  }

  /** A plan does not depend on the numbers of the point, and is kept. */
  function planFor(integral: IntegralName, point: Point, options: CheckedOptions): Plan {
    const { poles, enteredAsGeneral, atRest } = point;
    const { method, part, derivative, gradient, components } = options;
    const radial = part === "infinite-volume" && suitsRadial(point);
    const key = `plan ${kernelsId} ${integral} ${poles.join()} ${method} ${part} ${derivative} ${gradient} ${enteredAsGeneral} ${atRest} ${radial} ${components ? `,${components.join()}` : ""}`;
    const request = {
      integral,
      method,
      part,
      derivative,
      gradient,
      components,
      poles,
      enteredAsGeneral,
      atRest,
      suitsRadial: radial,
    };
    return workspace.remember(key, () => makePlan(kernels, request, () => workspace.newId()));
  }

  return {
    tadpole: (input, options) => evaluate("tadpole", input, options),
    bubble: (input, options) => evaluate("bubble", input, options),
    sunset: (input, options) => evaluate("sunset", input, options),
  };
}
