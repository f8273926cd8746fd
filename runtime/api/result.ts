// From the sum of the pieces, in units of the box, to the user's components, units and signs.
import { power } from "../numbers.js";
import type { Plan } from "../plan/plan.js";
import { hasConverged, type Total } from "../quadrature/refine.js";
import type { CheckedOptions } from "./options.js";
import type { Point } from "./point.js";
import type { Result } from "./types.js";

export function resultOf(total: Total, plan: Plan, point: Point, options: CheckedOptions): Result {
  const result: Result = {
    values: {},
    errors: {},
    converged: hasConverged(total, options.tolerance),
    scales: {},
  };
  for (const { name, terms, dimension, minkowski } of plan.outputs) {
    const unit = power(point.unit, -dimension);
    let value = 0,
      error = 0,
      scale = 0;
    for (const [factor, index] of terms) {
      value += factor * total.values[index];
      error += Math.abs(factor) * total.errors[index];
      scale += Math.abs(factor) * total.scales[index];
    }
    // Adding 0 turns −0 into 0. An error that underflows in the user's units must not claim an exact result,
    // and its scale keeps it within the tolerance.
    const least = error > 0 ? Number.MIN_VALUE : 0;
    result.values[name] = value * unit * (options.minkowski ? minkowski : 1) + 0;
    result.errors[name] = error * unit + least;
    result.scales[name] = scale * unit + (2 * least) / options.tolerance;
  }
  return result;
}
