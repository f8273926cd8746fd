// From the sum of the pieces, in units of the box, to the user's components, units and signs.
import { power } from "../numbers.js";
import { blockOf, blockOfLine } from "../plan/blocks.js";
import type { Output, Plan } from "../plan/plan.js";
import { hasConverged, type Total } from "../quadrature/refine.js";
import type { CheckedOptions } from "./options.js";
import type { Point } from "./point.js";
import type { Gradients, Result } from "./types.js";

export function resultOf(total: Total, plan: Plan, point: Point, options: CheckedOptions): Result {
  const result: Result = {
    values: {},
    errors: {},
    converged: hasConverged(total, options.tolerance),
    scales: {},
  };
  const gradients: Gradients | undefined = options.gradient
    ? { gradients: {}, gradientErrors: {} }
    : undefined;
  for (const output of plan.outputs) {
    const { name, dimension, minkowski } = output;
    const unit = power(point.unit, -dimension);
    const sign = options.minkowski ? minkowski : 1;
    const error = sizeOf(output, total.errors, 0);
    // Adding 0 turns −0 into 0. An error that underflows in the user's units must not claim an exact result,
    // and its scale keeps it within the tolerance.
    const least = error > 0 ? Number.MIN_VALUE : 0;
    result.values[name] = valueOf(output, total.values, 0) * unit * sign + 0;
    result.errors[name] = error * unit + least;
    result.scales[name] = sizeOf(output, total.scales, 0) * unit + (2 * least) / options.tolerance;
    if (!gradients) continue;
    const valueIn = (block: number, factor: number) =>
      valueOf(output, total.values, block * plan.count) * factor * unit * sign + 0;
    const errorIn = (block: number, factor: number) =>
      factor === 0 ? 0 : sizeOf(output, total.errors, block * plan.count) * Math.abs(factor) * unit + least;
    gradients.gradients[name] = byInputs(valueIn, dimension, plan, point, options);
    gradients.gradientErrors[name] = byInputs(errorIn, dimension, plan, point, options);
  }
  return gradients ? Object.assign(result, gradients) : result;
}

function valueOf({ terms }: Output, numbers: readonly number[], start: number): number {
  let sum = 0;
  for (const [factor, index] of terms) sum += factor * numbers[start + index];
  return sum;
}

function sizeOf({ terms }: Output, numbers: readonly number[], start: number): number {
  let sum = 0;
  for (const [factor, index] of terms) sum += Math.abs(factor) * numbers[start + index];
  return sum;
}

/** The chain rule from the blocks to the user's inputs. `read` gives a block's number times a factor. */
function byInputs(
  read: (block: number, factor: number) => number,
  dimension: number,
  plan: Plan,
  { masses, p2, mu, L, unit, atRest }: Point,
  { minkowski, part }: CheckedOptions,
): Gradients["gradients"][string] {
  const byMasses = masses.map((mass, line) => read(blockOfLine(line), 2 * mass * unit));
  const gradient: Gradients["gradients"][string] =
    masses.length === 1
      ? { mass: byMasses[0] }
      : { masses: byMasses, p2: read(blockOf("p2"), minkowski ? -unit * unit : unit * unit) };
  const dependsOnMu = Number(plan.needsMu);
  if (!Number.isNaN(L)) {
    // Scaling L up is scaling all that has a mass dimension up, and the result down by its own dimension.
    const overL = part === "infinite-volume" && atRest ? 0 : 1 / (L * unit);
    gradient.L = masses.reduce(
      (sum, mass, line) => sum + read(blockOfLine(line), 2 * mass * mass * overL),
      read(0, -dimension * overL) +
        read(blockOf("p2"), 2 * p2 * overL) +
        read(blockOf("log_muSq"), 2 * dependsOnMu * overL),
    );
  }
  if (!Number.isNaN(mu)) gradient.mu = read(blockOf("log_muSq"), (2 * dependsOnMu * unit) / mu);
  return gradient;
}
