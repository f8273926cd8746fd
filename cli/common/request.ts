// From the text of flags or cells to a call of the library.
import type { Kernels, Options, Values } from "../../runtime/index.js";
import { InputError } from "../../runtime/api/types.js";
import { DEFAULT_MU, defaultConstants, type Input, massesIn, mLOf, warningsFor } from "./defaults.js";
import { type AnyFormula, massInputsOf } from "./formula.js";
import { hasPhysicalUnit, readGeometry, WorkingUnit } from "./lattice.js";
import { formulasOf, nameOf, type Request, type Subject } from "./subject.js";
import { items, itemsWithUnits, quantities, quantity, unitOf } from "./units.js";

/** The texts of flags or cells, by the names below and by those of a formula's inputs. */
export type Fields = Partial<Record<string, string>>;

export interface ParsedRequest extends Request {
  readonly integral: string;
  readonly formula?: AnyFormula;
  readonly input: Input;
  readonly options: Options;
  /** Whether the input, and so the result, is in lattice units. If not, it is in powers of GeV. */
  readonly isLattice: boolean;
  /** The lightest mass times the shortest side, if there is a box. */
  readonly mL?: number;
  readonly hasDefaultMu: boolean;
  /** The inputs that were taken from the formula's published constants. */
  readonly constants: Values;
  readonly warnings: readonly string[];
}

/** The fields that have a mass dimension, and the others. */
const OF_INTEGRALS = {
  sized: { mass: 1, masses: 1, p2: 2, onShell: 1 },
  plain: ["power", "poles", "derivative", "convention"],
};
const OF_ALL = {
  sized: { L: -1, mu: 1 },
  plain: ["a", "mL", "frame", "twist", "twists", "method", "part", "tolerance", "components"],
};

const namesOf = ({ sized, plain }: { sized: object; plain: string[] }) => [...Object.keys(sized), ...plain];
export const fieldsOf = (subject: Subject) => [
  ...(typeof subject === "string" ? namesOf(OF_INTEGRALS) : Object.keys(subject.inputs)),
  ...namesOf(OF_ALL),
];

/** Those of a command's flags that describe a point. */
export function fieldsIn(flags: object, kernels: Kernels): Fields {
  const names = ["sunset" as const, ...formulasOf(kernels)].flatMap(fieldsOf);
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name))) as Fields;
}

export const flagName = (field: string) => field.replace("onShell", "on-shell");
export const componentNames = (text: string) => text.trim().split(/[,;\s]+/);

export function parseRequest(subject: Subject, given: Fields): ParsedRequest {
  const known = fieldsOf(subject);
  const stray = Object.keys(given).find((field) => given[field] !== undefined && !known.includes(field));
  if (stray) throw new InputError(`${nameOf(subject)} takes no ${flagName(stray)}`);
  if (given.L !== undefined && given.mL !== undefined) throw new InputError("give L or mL, not both");
  const formula = typeof subject === "string" ? undefined : subject;
  const geometry = given.L === undefined ? undefined : readGeometry(given.L);
  const fields: Fields = { ...given, L: geometry?.sides ?? given.L };

  const { numbers, unit, mixed } = readSized(subject, fields);
  const options = readOptions(subject, fields);
  const input: Input = {
    ...(formula ? numbers : ofIntegral(numbers, fields, options)),
    ...readFrame(fields),
  };
  const { GeV } = unit;
  const hasDefaultMu = input.mu === undefined && GeV !== undefined;
  if (hasDefaultMu) input.mu = DEFAULT_MU * GeV;
  const constants = formula && GeV !== undefined ? defaultConstants(formula, input, GeV) : {};
  Object.assign(input, constants);
  if (fields.mL !== undefined) {
    const mL = quantity("mL", fields.mL, "number");
    if (mL <= 0) throw new InputError(`mL is ${fields.mL}, but must be positive`);
    const masses = massesIn(subject, input);
    if (masses.length === 0)
      throw new InputError(
        `${subject === "tadpole" ? "mass" : "a propagator's mass"} is missing, and mL needs it`,
      );
    input.L = mL / Math.min(...masses);
  }

  const isBare =
    fields.a === undefined &&
    !unit.isLattice &&
    items(fields.L ?? "0 none").every((side) => unitOf(side) === "");
  const warnings = [
    ...[geometry?.doubt, mixed].filter((text) => text !== undefined),
    ...warningsFor(subject, input, options.part, GeV, isBare),
  ];
  const mL = mLOf(subject, input, options.part);
  return {
    integral: nameOf(subject),
    formula,
    input,
    options,
    isLattice: unit.isLattice,
    lacksSpacing: GeV === undefined,
    mL,
    hasDefaultMu,
    constants,
    warnings,
  };
}

const oneOrMany = (values: number[]) => (values.length === 1 ? values[0] : values);

/** The numbers that have a mass dimension, and a formula's other inputs, all in one unit. */
function readSized(subject: Subject, fields: Fields) {
  const own: [string, number][] =
    typeof subject === "string"
      ? Object.entries(OF_INTEGRALS.sized)
      : Object.entries(subject.inputs).map(([name, { dimension }]) => [name, dimension]);
  const lists = [...own, ...Object.entries(OF_ALL.sized)].flatMap(([field, dimension]) => {
    const text = fields[field];
    const isLine = field === "onShell" && typeof subject === "string" && /^m\d$/i.test(text ?? "");
    const isList = field === "L" || (field === "masses" && typeof subject === "string");
    return text === undefined || isLine
      ? []
      : [{ field, dimension, texts: isList ? itemsWithUnits(field, text) : [text] }];
  });
  const textsOf = (names: string[]) =>
    lists.flatMap(({ field, texts }) => (names.includes(field) ? texts : []));
  const masses = textsOf(typeof subject === "string" ? ["mass", "masses"] : massInputsOf(subject));
  const unit = new WorkingUnit(
    fields.a,
    masses,
    lists.flatMap(({ dimension, texts }) => (dimension === 0 ? [] : texts)),
  );
  const numbers = lists.map(
    ({ field, dimension, texts }) =>
      [field, oneOrMany(texts.map((text) => unit.read(flagName(field), text, dimension)))] as const,
  );
  const isMixed = (texts: string[]) =>
    texts.some(hasPhysicalUnit) && texts.some((text) => unitOf(text) === "");
  const list = [masses, textsOf(["L"])].find(isMixed);
  const bare = fields.a === undefined ? "powers of GeV" : "lattice units";
  const mixed = list && `${list.join(", ")} mixes bare numbers and units; the bare ones are taken in ${bare}`;
  return { numbers: Object.fromEntries(numbers), unit, mixed };
}

function ofIntegral(
  { onShell, ...numbers }: Record<string, number | number[]>,
  fields: Fields,
  { convention }: Options,
): Input {
  const input: Input = numbers;
  if (numbers.masses !== undefined) input.masses = [numbers.masses].flat();
  for (const field of ["power", "poles"])
    if (fields[field] !== undefined) input[field] = oneOrMany(quantities(field, fields[field], "number"));
  if (fields.onShell === undefined) return input;
  if (fields.p2 !== undefined) throw new InputError("give p2 or on-shell, not both");
  const M = Number(onShell ?? [numbers.masses].flat()[Number(fields.onShell[1]) - 1]);
  if (!(M >= 0))
    throw new InputError(
      `on-shell is ${fields.onShell}, but must be one of the masses, or a number that is not negative`,
    );
  return { ...input, p2: (convention === "minkowski" ? 1 : -1) * M * M };
}

function readOptions(subject: Subject, fields: Fields): Options {
  const name = (field: string) =>
    fields[field]
      ?.trim()
      .toLowerCase()
      .replace(/^r([gh])$/, (part) => `r${part[1].toUpperCase()}`);
  const isIntegral = typeof subject === "string";
  return {
    method: name("method"),
    part: isIntegral ? name("part") : fields.part?.trim(),
    derivative: name("derivative"),
    convention: name("convention"),
    tolerance: fields.tolerance === undefined ? undefined : quantity("tolerance", fields.tolerance, "number"),
    components: fields.components === undefined ? undefined : componentNames(fields.components),
  } as Options;
}

const readFrame = ({ frame, twist, twists }: Fields) => ({
  frame: frame === undefined ? undefined : quantities("frame", frame, "number"),
  twist: twist === undefined ? undefined : readTwists("twist", twist).flat(),
  twists: twists === undefined ? undefined : readTwists("twists", twists),
});

function readTwists(field: string, text: string): number[][] {
  const angles = quantities(field, text, "angle");
  const groups = text.split(/[;:]/);
  if (angles.length % 3 !== 0 || (groups.length > 1 && groups.some((group) => items(group).length !== 3))) {
    throw new InputError(`${field} is "${text}", but must have three angles for each propagator`);
  }
  return Array.from({ length: angles.length / 3 }, (_, line) => angles.slice(3 * line, 3 * line + 3));
}
