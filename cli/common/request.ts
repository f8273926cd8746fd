// From the text of flags or cells to a call of the library.
import type {
  FormulaInput,
  Integrals,
  IntegralName,
  Kernels,
  Options,
  Result,
  Values,
} from "../../runtime/index.js";
import { InputError } from "../../runtime/api/types.js";
import { oneOf, refuse } from "../../runtime/api/validate.js";
import { type AnyFormula, defaultConstants, lineMassesOf, warningsFor } from "./formula.js";
import { items, type Kind, quantities, quantity } from "./units.js";

/** The texts of flags or cells, by the names below and by those of a formula's inputs. */
export type Fields = Partial<Record<string, string>>;

/** The library checks all three. */
export interface Request {
  readonly integral: unknown;
  readonly input: unknown;
  readonly options?: unknown;
}

export interface ParsedRequest extends Request {
  readonly integral: string;
  readonly formula?: AnyFormula;
  readonly input: { L?: number | number[]; [field: string]: unknown };
  readonly options: Options;
  /** The lightest mass times the shortest side, if there is a box. */
  readonly mL?: number;
  /** The inputs that were taken from the formula's published constants. */
  readonly constants?: Values;
  readonly warnings: readonly string[];
}

export const INTEGRALS = ["tadpole", "bubble", "sunset"] as const;
const DEFAULT_MU = 0.77;
const OF_INTEGRALS = ["mass", "masses", "power", "poles", "p2", "onShell", "derivative", "convention"];
const OF_ALL = ["L", "mL", "mu", "frame", "twist", "twists", "method", "part", "tolerance", "components"];
const KINDS: Partial<Record<number, Kind>> = { 1: "mass", 2: "p2", [-1]: "length" };

export const kindOf = ({ dimension }: FormulaInput): Kind => KINDS[dimension] ?? "number";
export const formulasOf = (kernels: Kernels): AnyFormula[] => Object.values(kernels.formulas ?? {});

/** An integral, or a formula of these kernels. */
export function subjectNamed(kernels: Kernels, name: unknown): IntegralName | AnyFormula {
  const all = [...INTEGRALS, ...formulasOf(kernels)];
  return (
    all.find((subject) => nameOf(subject) === name) ??
    refuse("integral", name ?? null, `one of ${all.map(nameOf).join(", ")}`)
  );
}

export const nameOf = (subject: IntegralName | AnyFormula) =>
  typeof subject === "string" ? subject : subject.name;

export function evaluate(integrals: Integrals, { integral, input, options }: Request): Result {
  const names = [...new Set([...INTEGRALS, ...Object.keys(integrals)])];
  const name = oneOf("integral", integral ?? null, names) as IntegralName;
  return integrals[name](input as never, (options ?? undefined) as Options | undefined);
}

/** Those of a command's flags that describe a point. */
export function fieldsIn(flags: object, kernels: Kernels): Fields {
  const names = [
    ...OF_INTEGRALS,
    ...OF_ALL,
    ...formulasOf(kernels).flatMap(({ inputs }) => Object.keys(inputs)),
  ];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name))) as Fields;
}

export const componentNames = (text: string) => text.trim().split(/[,;\s]+/);

const definedIn = (fields: object) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

const oneOrMany = (values: number[]) => (values.length === 1 ? values[0] : values);

function readTwists(field: string, text: string): number[][] {
  const angles = quantities(field, text, "angle");
  const groups = text.split(/[;:]/);
  if (angles.length % 3 !== 0 || (groups.length > 1 && groups.some((group) => items(group).length !== 3))) {
    throw new InputError(`${field} is "${text}", but must have three angles for each propagator`);
  }
  return Array.from({ length: angles.length / 3 }, (_, line) => angles.slice(3 * line, 3 * line + 3));
}

export function parseRequest(subject: IntegralName | AnyFormula, given: Fields): ParsedRequest {
  const formula = typeof subject === "string" ? undefined : subject;
  const own = formula ? Object.keys(formula.inputs) : OF_INTEGRALS;
  const stray = Object.keys(given).find(
    (field) => given[field] !== undefined && !own.includes(field) && !OF_ALL.includes(field),
  );
  if (stray) throw new InputError(`${nameOf(subject)} takes no ${stray.replace("onShell", "on-shell")}`);
  const fields = formula ? Object.fromEntries(OF_ALL.map((field) => [field, given[field]])) : given;
  const inputs = Object.entries(formula?.inputs ?? {}).flatMap(([field, input]) =>
    given[field] === undefined ? [] : [[field, quantity(field, given[field], kindOf(input))] as const],
  );
  const read = <T>(field: string, parse: (field: string, text: string) => T) => {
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
    part: read("part", formula ? (_, text) => text.trim() : name),
    derivative: read("derivative", name),
    convention: read("convention", name),
    tolerance: read("tolerance", (field, text) => quantity(field, text, "number")),
    components: read("components", (_, text) => componentNames(text)),
  } as Options;

  const mass = read("mass", (field, text) => quantity(field, text, "mass"));
  const masses = read("masses", (field, text) => quantities(field, text, "mass"));
  const onLines =
    formula && inputs.flatMap(([field, value]) => (lineMassesOf(formula).includes(field) ? value : []));
  const lightest = Math.min(...(onLines ?? masses ?? [mass ?? NaN]));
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
    ...(formula ? {} : { mass, masses }),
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
  const mL = hasBox ? lightest * Math.min(...[L].flat()) : undefined;
  // For a box that was probably meant in fm.
  const warnings =
    mL !== undefined && mL < 1
      ? [`mL = ${mL.toPrecision(3)} is below 1. A bare L is in 1/GeV; for fm, write 3fm.`]
      : [];
  if (!formula) return { integral: nameOf(subject), input, options, mL, warnings };
  const completed = withConstants(formula, { ...Object.fromEntries(inputs), ...definedIn(input) });
  return {
    ...completed,
    integral: formula.name,
    formula,
    options,
    mL,
    warnings: [...warnings, ...completed.warnings],
  };
}

/** A formula's input with the default scale and the published constants, and the warnings that it calls for. */
export function withConstants(formula: AnyFormula, given: ParsedRequest["input"]) {
  const mu = (given.mu ?? DEFAULT_MU) as number;
  const constants = defaultConstants(formula, given, mu);
  const input = { ...given, mu, ...constants };
  const L = Math.min(...[given.L ?? NaN].flat());
  return { input, constants, warnings: warningsFor(formula, { ...input, L } as Values) };
}
