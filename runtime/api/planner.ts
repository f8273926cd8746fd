// Keeps the plans of one set of kernels. A plan does not depend on the numbers of the point.
import type { IntegralName, Kernels } from "../kernels.js";
import { makePlan, type Plan } from "../plan/plan.js";
import { suitsRadial } from "../rules/infinite.js";
import type { Workspace } from "../simd/workspace.js";
import type { CheckedOptions } from "./options.js";
import type { Point } from "./point.js";
import { refuse } from "./validate.js";

export class Planner {
  /** Tells these kernels from others in the workspace's keys. */
  readonly id: number;

  constructor(
    readonly kernels: Kernels,
    readonly workspace: Workspace,
  ) {
    this.id = workspace.newId();
  }

  /** A formula gives the symbols of its `masses`, so that equal lines can share their sectors. */
  planFor(integral: IntegralName, point: Point, options: CheckedOptions, masses?: readonly string[]): Plan {
    const { kernels, workspace } = this;
    const { poles, enteredAsGeneral, atRest } = point;
    const { method, part, derivative, gradient, components } = options;
    const radial = part === "infinite-volume" && suitsRadial(point);
    const alike = masses?.map((mass) => masses.indexOf(mass)).join();
    const key = `plan ${this.id} ${integral} ${poles.join()} ${method} ${part} ${derivative} ${gradient} ${enteredAsGeneral} ${atRest} ${radial} ${alike} ${components ? `,${components.join()}` : ""}`;
    const plan = workspace.remember(key, () =>
      makePlan(
        kernels,
        { ...options, integral, poles, enteredAsGeneral, atRest, masses, suitsRadial: radial },
        () => workspace.newId(),
      ),
    );
    if (plan.needsMu && Number.isNaN(point.mu))
      refuse("mu", undefined, "given, as this result depends on the subtraction scale");
    return plan;
  }
}
