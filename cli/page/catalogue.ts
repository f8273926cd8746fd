// What the page offers: for each formula and integral, its fields and a worked example.
import { DERIVATIVES, PARTS } from "../../runtime/api/types.js";
import { WHOLE } from "../../runtime/formulas.js";
import type { IntegralName, Kernels } from "../../runtime/kernels.js";
import { DEFAULT_MU } from "../common/defaults.js";
import { gevTo } from "../common/format.js";
import type { AnyFormula } from "../common/formula.js";
import type { Fields } from "../common/request.js";
import { formulasOf, INTEGRALS, TITLES } from "../common/subject.js";

export interface Field {
  /** As in `Fields`. */
  readonly name: string;
  /** What it is, beside its name. */
  readonly about: string;
  /** What holds if it is left empty, or else an example. */
  readonly hint?: string;
  readonly choices?: readonly string[];
  /** Whether a pasted table has it in a column. Any other field holds for all rows. */
  readonly isByRow?: boolean;
}

export interface Group {
  /** The first group has none, and is always open. */
  readonly title?: string;
  readonly fields: readonly Field[];
}

export interface Entry {
  readonly name: string;
  readonly title: string;
  readonly groups: readonly Group[];
  readonly example: Fields;
  readonly exampleTable?: string;
}

const field = (name: string, about: string, hint?: string): Field => ({ name, about, hint });
const byRow = (one: Field): Field => ({ ...one, isByRow: true });
const choice = (name: string, about: string, choices: readonly string[]): Field => ({ name, about, choices });

const BOX = [
  byRow(field("L", "side of the box", "3fm, or 32^3x64")),
  byRow(field("mL", "instead of L")),
  field("a", "lattice spacing", "such as 0.064fm"),
];
const FRAME = field("frame", "momentum in 2π/L", "such as 0,0,1");
const options = (parts: readonly string[], ...more: Field[]): Group => ({
  title: "Scale and options",
  fields: [
    field("mu", "subtraction scale", `${DEFAULT_MU}GeV`),
    choice("part", "of the result", parts),
    ...more,
    field("components", "separated by commas", "all"),
    field("tolerance", "relative", "1e-8"),
    choice("method", "Bessel is the slow check", ["theta", "bessel"]),
  ],
});

const PION = { mpi: "135MeV", Fpi: "92.2MeV", L: "5fm" };
const EXAMPLES: Partial<Record<string, Fields>> = {
  su3: { ...PION, mK: "495MeV" },
  su2: PION,
  tadpole: { mass: "139.5MeV", L: "3fm" },
  bubble: { masses: "139.5MeV, 495MeV", onShell: "m1", L: "3fm" },
  sunset: { masses: "139.5MeV, 150MeV, 495MeV", p2: "-0.16", L: "3fm" },
};
const MESONS = new Map(
  Object.entries({ mpi: "pion mass", mK: "kaon mass", meta: "η mass", Fpi: "92 MeV, not 130" }),
);

function integralEntry(name: IntegralName): Pick<Entry, "title" | "groups"> {
  const own =
    name === "tadpole"
      ? [byRow(field("mass", "not squared")), field("power", "of the propagator", "1")]
      : [
          byRow(field("masses", "not squared")),
          byRow(field("p2", "Euclidean by default")),
          byRow(field("onShell", "instead of p2", "m1, or 495MeV")),
          field("poles", "their powers", name === "bubble" ? "1,1" : "1,1,1"),
        ];
  const twists =
    name === "tadpole"
      ? [field("twist", "three angles", "0,0,pi/2")]
      : [
          FRAME,
          field("twists", "three angles for each line", `0,0,pi/2:0,0,0${name === "sunset" ? ":0,0,0" : ""}`),
        ];
  return {
    title: TITLES[name],
    groups: [
      { fields: [...own, ...BOX, ...twists] },
      options(
        PARTS[name],
        choice("derivative", "by p² or a squared mass", ["", ...DERIVATIVES[name]]),
        choice("convention", "of the signs", ["euclidean", "minkowski"]),
      ),
    ],
  };
}

function formulaEntry({ name, title, inputs, constants, parts, example = {} }: AnyFormula): Entry {
  const isConstant = (input: Field) => constants?.values[input.name] !== undefined;
  const all = Object.entries(inputs).map(([input, { dimension, fallback }]) =>
    field(input, MESONS.get(input) ?? (dimension ? `in ${gevTo(dimension)}` : ""), fallback && "optional"),
  );
  const published = all
    .filter(isConstant)
    .map((input) => ({ ...input, hint: String(Number(constants?.values[input.name].toPrecision(3))) }));
  return {
    name,
    title,
    groups: [
      { fields: [...all.filter((input) => !isConstant(input)).map(byRow), ...BOX, FRAME] },
      ...(published.length > 0
        ? [{ title: "Constants at mu; published by default", fields: published }]
        : []),
      options([WHOLE, ...Object.keys(parts).filter((part) => part !== WHOLE)]),
    ],
    example: Object.fromEntries(Object.entries(example).map(([input, value]) => [input, String(value)])),
  };
}

/** The page opens on the first: a user's own formula if there is one, and otherwise su3. */
export function catalogueOf(kernels: Kernels, tables: { su: string; sunset: string }): Entry[] {
  const isOurs = ({ name }: { name: string }) => Object.hasOwn(EXAMPLES, name);
  const formulas = formulasOf(kernels).map(formulaEntry);
  const ours = formulas.filter(isOurs).toReversed();
  return [
    ...formulas.filter((entry) => !isOurs(entry)),
    ...ours.map((entry) => ({ ...entry, example: EXAMPLES[entry.name] ?? {}, exampleTable: tables.su })),
    ...INTEGRALS.map((name) => ({
      ...integralEntry(name),
      name,
      example: EXAMPLES[name] ?? {},
      exampleTable: name === "sunset" ? tables.sunset : undefined,
    })),
  ];
}
