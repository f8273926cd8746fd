// The user's options, checked and with their defaults.
import type { IntegralName, Method } from "../kernels.js";
import { type Derivative, DERIVATIVES, type Part, PARTS } from "./types.js";
import { isPositive, oneOf, record, refuse } from "./validate.js";

export interface CheckedOptions {
  readonly method: Method;
  readonly part: Part;
  readonly derivative: Derivative | undefined;
  readonly gradient: boolean;
  readonly minkowski: boolean;
  readonly components: readonly string[] | undefined;
  readonly tolerance: number;
}

export const COMMON_OPTIONS = ["method", "tolerance", "components", "gradient", "part"];
const METHODS = ["theta", "bessel"] as const;
const CONVENTIONS = ["euclidean", "minkowski"];
const MAX_COMPONENTS = 1000;

export function readOptions(integral: IntegralName, given: unknown = {}): CheckedOptions {
  const options = record("options", given, [...COMMON_OPTIONS, "derivative", "convention"]);
  const { method, gradient, components, tolerance } = readCommonOptions(options);
  return {
    method,
    part: oneOf("part", options.part, PARTS[integral]) ?? "finite-volume",
    derivative: oneOf("derivative", options.derivative, DERIVATIVES[integral]),
    gradient,
    minkowski: oneOf("convention", options.convention, CONVENTIONS) === "minkowski",
    components,
    tolerance,
  };
}

/** Those that mean the same for an integral and for a formula. */
export function readCommonOptions(options: Record<string, unknown>) {
  return {
    method: oneOf("method", options.method, METHODS) ?? "theta",
    gradient: readGradient(options.gradient),
    components: readComponents(options.components),
    tolerance: readTolerance(options.tolerance),
  };
}

function readComponents(value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const valid = Array.isArray(value) && value.length > 0 && value.length <= MAX_COMPONENTS;
  if (valid && [...value].every((name) => typeof name === "string" && !name.includes(",")))
    return value as string[];
  return refuse("components", value, "a list of names, with at least one");
}

function readGradient(value: unknown = false): boolean {
  return typeof value === "boolean" ? value : refuse("gradient", value, "true or false");
}

function readTolerance(value: unknown = 1e-8): number {
  return isPositive(value) && value < 1 ? value : refuse("tolerance", value, "a number between 0 and 1");
}
