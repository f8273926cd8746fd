// The three public functions, for any set of kernels.
import { Cache } from "./cache.js";
import { type IntegralName, KERNEL_FORMAT, type Kernels } from "./kernels.js";
import { makePlan, type Request } from "./plan.js";
import { readPoint } from "./point.js";
import { power } from "./power.js";
import { Integrator } from "./quadrature/refine.js";
import {
  type BubbleInput,
  DERIVATIVES,
  InputError,
  type Options,
  PARTS,
  type Result,
  type SunsetInput,
  type TadpoleInput,
} from "./types.js";
import { isPositive, oneOf, record, refuse } from "./validate.js";

export interface Integrals {
  tadpole(input: TadpoleInput, options?: Options): Result;
  bubble(input: BubbleInput, options?: Options): Result;
  sunset(input: SunsetInput, options?: Options): Result;
}

const OPTIONS = ["method", "tolerance", "components", "derivative", "convention", "part"];
const METHODS = ["theta", "bessel"] as const;
const CONVENTIONS = ["euclidean", "minkowski"];
const PLAN_BYTES = 150_000;

function readComponents(value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const valid = Array.isArray(value) && value.length > 0 && value.length <= 1000;
  if (valid && [...value].every((name) => typeof name === "string" && !name.includes(",")))
    return value as string[];
  return refuse("components", value, "a list of names, with at least one");
}

export function createIntegrals(kernels: Kernels): Integrals {
  if (kernels?.format !== KERNEL_FORMAT) {
    throw new InputError(
      `these kernels have format ${String(kernels?.format)}, but this version of sunsetgen runs format ${KERNEL_FORMAT}; regenerate them`,
    );
  }
  const integrators = new Cache<string, Integrator>();

  function evaluate(integral: IntegralName, input: unknown, given: unknown = {}): Result {
    const options = record("options", given, OPTIONS);
    const method = oneOf("method", options.method, METHODS) ?? "theta";
    const part = oneOf("part", options.part, PARTS[integral]) ?? "finite-volume";
    const derivative = oneOf("derivative", options.derivative, DERIVATIVES[integral]);
    const minkowski = oneOf("convention", options.convention, CONVENTIONS) === "minkowski";
    const components = readComponents(options.components);
    const { tolerance = 1e-8 } = options;
    if (!isPositive(tolerance) || tolerance >= 1) refuse("tolerance", tolerance, "a number between 0 and 1");

    const point = readPoint(kernels, integral, input, minkowski, part === "infinite-volume");
    const { poles, enteredAsGeneral, atRest } = point;
    const request: Request = {
      integral,
      method,
      part,
      derivative,
      poles,
      components,
      enteredAsGeneral,
      atRest,
    };
    const key = `${poles.join()}${method}${part}${derivative ?? ""}${!enteredAsGeneral ? ":" : atRest ? "=" : "~"}${components ? `,${components.join()}` : ""}`;
    const integrator =
      integrators.get(key) ?? integrators.set(key, new Integrator(makePlan(kernels, request)), PLAN_BYTES);
    const { plan } = integrator;
    if (plan.needsMu && Number.isNaN(point.mu))
      refuse("mu", undefined, "given, as this result depends on the subtraction scale");

    const estimate = integrator.integrate(point, tolerance);
    const result: Result = { values: {}, errors: {}, converged: estimate.converged };
    for (const output of plan.outputs) {
      const unit = power(point.unit, -output.dimension);
      let [value, error] = [0, 0];
      for (const [factor, index] of output.terms) {
        value += factor * estimate.values[index];
        error += Math.abs(factor) * estimate.errors[index];
      }
      // Adding 0 turns −0 into 0.
      result.values[output.name] = value * unit * (minkowski ? output.minkowski : 1) + 0;
      result.errors[output.name] = error > 0 ? error * unit + Number.MIN_VALUE : 0;
    }
    return result;
  }

  return {
    tadpole: (input, options) => evaluate("tadpole", input, options),
    bubble: (input, options) => evaluate("bubble", input, options),
    sunset: (input, options) => evaluate("sunset", input, options),
  };
}
