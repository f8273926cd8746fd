// From the text of flags or cells to a call of the library.
import type { Integrals, IntegralName, Options, Result } from "../runtime/index.js";
import { InputError } from "../runtime/api/types.js";
import { oneOf } from "../runtime/api/validate.js";
import { items, quantities, quantity } from "./units.js";

export type Fields = Partial<
  Record<
    | "mass"
    | "masses"
    | "power"
    | "poles"
    | "p2"
    | "onShell"
    | "L"
    | "mL"
    | "mu"
    | "frame"
    | "twist"
    | "twists"
    | Exclude<keyof Options, "gradient">,
    string
  >
>;

/** The library checks all three. */
export interface Request {
  readonly integral: unknown;
  readonly input: unknown;
  readonly options?: unknown;
}

export interface ParsedRequest extends Request {
  readonly integral: IntegralName;
  readonly input: { L?: number | number[]; [field: string]: unknown };
  readonly options: Options;
  /** The lightest mass times the shortest side, if there is a box. */
  readonly mL?: number;
}

export const INTEGRALS = ["tadpole", "bubble", "sunset"] as const;
const DEFAULT_MU = 0.77;

export function integralNamed(name: unknown): IntegralName {
  return oneOf("integral", name ?? null, INTEGRALS) as IntegralName;
}

export function evaluate(integrals: Integrals, { integral, input, options }: Request): Result {
  return integrals[integralNamed(integral)](input as never, (options ?? undefined) as Options | undefined);
}

export const componentNames = (text: string) => text.trim().split(/[,;\s]+/);

const oneOrMany = (values: number[]) => (values.length === 1 ? values[0] : values);

function readTwists(field: string, text: string): number[][] {
  const angles = quantities(field, text, "angle");
  const groups = text.split(/[;:]/);
  if (angles.length % 3 !== 0 || (groups.length > 1 && groups.some((group) => items(group).length !== 3))) {
    throw new InputError(`${field} is "${text}", but must have three angles for each propagator`);
  }
  return Array.from({ length: angles.length / 3 }, (_, line) => angles.slice(3 * line, 3 * line + 3));
}

export function parseRequest(integral: IntegralName, fields: Fields): ParsedRequest {
  const read = <T>(field: keyof Fields, parse: (field: string, text: string) => T) => {
    const text = fields[field];
    return text === undefined ? undefined : parse(field, text);
  };
  const numbers = (field: string, text: string) => quantities(field, text, "number");
  const name = (_: string, text: string) =>
    text
      .trim()
      .toLowerCase()
      .replace(/^r([gh])$/, (part) => `r${part[1].toUpperCase()}`);
  if (fields.p2 !== undefined && fields.onShell !== undefined)
    throw new InputError("give p2 or on-shell, not both");
  if (fields.L !== undefined && fields.mL !== undefined) throw new InputError("give L or mL, not both");

  const options = {
    method: read("method", name),
    part: read("part", name),
    derivative: read("derivative", name),
    convention: read("convention", name),
    tolerance: read("tolerance", (field, text) => quantity(field, text, "number")),
    components: read("components", (_, text) => componentNames(text)),
  } as Options;

  const mass = read("mass", (field, text) => quantity(field, text, "mass"));
  const masses = read("masses", (field, text) => quantities(field, text, "mass"));
  const lightest = Math.min(...(masses ?? [mass ?? NaN]));
  const onShell = read("onShell", (_, text) => {
    const M =
      (/^m\d$/i.test(text) ? masses?.[Number(text[1]) - 1] : undefined) ?? quantity("on-shell", text, "mass");
    if (M < 0) throw new InputError(`on-shell is ${text}, but must be a mass, which is not negative`);
    return (options.convention === "minkowski" ? 1 : -1) * M * M;
  });
  const fromML = read("mL", (field, text) => {
    const mL = quantity(field, text, "number");
    if (mL <= 0) throw new InputError(`mL is ${text}, but must be positive`);
    return mL / lightest;
  });
  const L = read("L", (field, text) => oneOrMany(quantities(field, text, "length"))) ?? fromML;
  const input = {
    mass,
    masses,
    power: read("power", (field, text) => oneOrMany(numbers(field, text))),
    poles: read("poles", (field, text) => oneOrMany(numbers(field, text))),
    p2: read("p2", (field, text) => quantity(field, text, "p2")) ?? onShell,
    L,
    mu: read("mu", (field, text) => quantity(field, text, "mass")) ?? DEFAULT_MU,
    frame: read("frame", numbers),
    twist: read("twist", readTwists)?.flat(),
    twists: read("twists", readTwists),
  };
  const hasBox = L !== undefined && options.part !== "infinite-volume";
  return { integral, input, options, mL: hasBox ? lightest * Math.min(...[L].flat()) : undefined };
}

/** For a box that was probably meant in fm. */
export const smallBoxWarning = ({ mL }: ParsedRequest) =>
  mL !== undefined && mL < 1
    ? `warning: mL = ${mL.toPrecision(3)} is below 1. A bare L is in 1/GeV; for fm, write 3fm.`
    : undefined;
