import type { IntegralName } from "../runtime/kernels.js";
import { HBAR_C, type Result } from "../runtime/api/types.js";
import { flatGradient, shownError, signed, significant, table } from "./format.js";
import { loadIntegrals } from "./kernels.js";
import { EXIT, print, warn } from "./process.js";
import { evaluate, type Fields, type ParsedRequest, parseRequest, smallBoxWarning } from "./request.js";

const UNITS: Partial<Record<string, string>> = {
  mass: " GeV",
  masses: " GeV",
  mu: " GeV",
  p2: " GeV²",
  L: " fm",
};

/** What was understood. With a second request, only what the two have in common. */
export function describe(request: ParsedRequest, other = request): string {
  const settingsOf = ({ input: { L, ...input }, options, mL }: ParsedRequest) => {
    const inFm = Array.isArray(L) ? L.map((side) => side * HBAR_C) : (L ?? NaN) * HBAR_C;
    const box = mL === undefined ? {} : { L: inFm, mL: Number(mL.toPrecision(4)) };
    return Object.entries<unknown>({ ...input, ...box, ...options, components: undefined });
  };
  const short = (value: unknown, twin: unknown): string => {
    if (Array.isArray(value))
      return `(${value.map((item, k) => short(item, (twin as unknown[])[k])).join(", ")})`;
    return value !== twin
      ? "varied"
      : String(typeof value === "number" ? Number(value.toPrecision(6)) : value);
  };
  const twins = new Map(settingsOf(other));
  const settings = settingsOf(request)
    .filter(([name, value]) => value !== undefined && short(value, twins.get(name)) !== "varied")
    .map(([name, value]) => `${name} = ${short(value, twins.get(name))}${UNITS[name] ?? ""}`);
  return `${request.integral}: ${settings.join(", ")}`;
}

export const NOT_CONVERGED =
  "warning: the tolerance was not reached; the errors say how good the values are.";

const GRADIENT_NOTE =
  "Derivatives are in powers of GeV, each with all other inputs fixed, p2 and L among them.";

const row = (name: string, value: number, error: number) => [
  name,
  signed(significant(value, error)),
  `± ${shownError(value, error)}`,
];

function gradientRows({ gradients, gradientErrors }: Result, name: string): string[][] {
  if (!gradients || !gradientErrors) return [];
  const errors = flatGradient(gradientErrors[name]);
  return flatGradient(gradients[name]).map(([input, slope], k) => row(`  ∂/∂${input}`, slope, errors[k][1]));
}

export async function runPoint(
  integral: IntegralName,
  flags: Fields & { json?: boolean; gradient?: boolean; kernels?: string },
): Promise<void> {
  const request = parseRequest(integral, flags);
  const result = evaluate(await loadIntegrals(flags.kernels), {
    ...request,
    options: { ...request.options, gradient: flags.gradient },
  });
  const warning = smallBoxWarning(request);
  if (warning) warn(warning);
  const { values, errors } = result;
  const rows = Object.keys(values).flatMap((name) => [
    row(name, values[name], errors[name]),
    ...gradientRows(result, name),
  ]);
  print(flags.json ? JSON.stringify(result) : `${describe(request)}\n\n${table(rows)}`);
  if (flags.gradient && !flags.json) print(`\n${GRADIENT_NOTE}`);
  if (result.converged) return;
  warn(NOT_CONVERGED);
  process.exitCode = EXIT.notConverged;
}
