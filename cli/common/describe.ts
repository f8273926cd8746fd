// A request in words.
import { readPoint } from "../../runtime/api/point.js";
import type { IntegralName, Kernels } from "../../runtime/kernels.js";
import { makePlan } from "../../runtime/plan/plan.js";
import { HBAR_C } from "../../runtime/api/types.js";
import { gevTo } from "./format.js";
import type { ParsedRequest } from "./request.js";

const DIMENSIONS: Partial<Record<string, number>> = { mass: 1, masses: 1, mu: 1, p2: 2 };

/** The unit of a result with this mass dimension. */
export const unitFor = ({ isLattice }: ParsedRequest, dimension: number) =>
  isLattice ? gevTo(-dimension).replace("GeV", "a") : gevTo(dimension);

/** The unit of each component of a result. */
export function unitsOf(kernels: Kernels, request: ParsedRequest): Record<string, string> {
  if (request.formula) {
    const outputs = Object.entries(request.formula.outputs);
    return Object.fromEntries(outputs.map(([name, { dimension }]) => [name, unitFor(request, dimension)]));
  }
  const integral = request.integral as IntegralName;
  const { part = "finite-volume", convention, derivative } = request.options;
  const { poles, enteredAsGeneral, atRest } = readPoint(
    kernels,
    integral,
    request.input,
    convention === "minkowski",
    part === "infinite-volume",
  );
  const { outputs } = makePlan(
    kernels,
    { poles, enteredAsGeneral, atRest, integral, method: "theta", part, derivative, gradient: false },
    () => 0,
  );
  return Object.fromEntries(outputs.map(({ name, dimension }) => [name, unitFor(request, dimension)]));
}

/** What was understood. With a second request, only what the two have in common. */
export function describe(request: ParsedRequest, other = request): string {
  const { isLattice, formula } = request;
  const settingsOf = ({ input: { L, ...input }, options, mL, constants }: ParsedRequest) => {
    for (const name in constants) input[name] = undefined;
    const sides = [L ?? NaN].flat().map((side) => side * (isLattice ? 1 : HBAR_C));
    const box =
      mL === undefined ? {} : { L: Array.isArray(L) ? sides : sides[0], mL: Number(mL.toPrecision(4)) };
    return Object.entries<unknown>({
      ...input,
      ...box,
      ...options,
      components: undefined,
      gradient: undefined,
    });
  };
  const short = (value: unknown, twin: unknown): string => {
    if (Array.isArray(value))
      return `(${value.map((item, k) => short(item, (twin as unknown[])[k])).join(", ")})`;
    return value !== twin
      ? "varied"
      : String(typeof value === "number" ? Number(value.toPrecision(6)) : value);
  };
  const unitOf = (name: string) =>
    isLattice ? "" : name === "L" ? "fm" : gevTo(formula?.inputs[name]?.dimension ?? DIMENSIONS[name] ?? 0);
  const twins = new Map(settingsOf(other));
  const settings = settingsOf(request)
    .filter(
      ([name, value]) =>
        value !== undefined && /[^(), ]/.test(short(value, twins.get(name)).replaceAll("varied", "")),
    )
    .map(([name, value]) => `${name} = ${short(value, twins.get(name))} ${unitOf(name)}`.trimEnd());
  return `${request.integral}${isLattice ? ", in lattice units" : ""}: ${settings.join(", ")}`;
}

/** The source of the published constants that a request uses. */
export const sourceOf = ({ formula, constants }: Pick<ParsedRequest, "formula" | "constants">) =>
  Object.keys(constants).length > 0 ? formula?.constants?.source : undefined;

export function constantsNote(request: ParsedRequest): string | undefined {
  const values = Object.entries(request.constants).map(
    ([name, value]) => `${name} = ${Number(value.toPrecision(4))}`,
  );
  const source = sourceOf(request);
  return source && `constants from ${source}, run to mu: ${values.join(", ")}`;
}
