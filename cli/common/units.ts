// Numbers as people type them, with or without a unit, in powers of GeV.
import { HBAR_C, InputError } from "../../runtime/api/types.js";
import { shown } from "../../runtime/api/validate.js";

export type Kind = "mass" | "length" | "p2" | "angle" | "number";

const ENERGIES = Object.entries({ gev: 1, mev: 1e3 });

/** By how much a value in each unit is divided. */
const UNITS: Record<Kind, Map<string, number>> = {
  mass: new Map([...ENERGIES, ["fm-1", 1 / HBAR_C]]),
  length: new Map([["fm", HBAR_C], ...ENERGIES.map(([name, size]) => [`${name}-1`, 1 / size] as const)]),
  p2: new Map([
    ...ENERGIES.map(([name, size]) => [`${name}2`, size * size] as const),
    ["fm-2", 1 / HBAR_C ** 2],
  ]),
  angle: new Map([
    ["rad", 1],
    ["deg", 180 / Math.PI],
    ["°", 180 / Math.PI],
    ["pi", 1 / Math.PI],
  ]),
  number: new Map(),
};
const ALLOWED: Record<Kind, string> = {
  mass: "a number, with GeV, MeV or fm^-1 if you like",
  length: "a number, with fm, GeV^-1 or MeV^-1 if you like",
  p2: "a number, with GeV^2, MeV^2 or fm^-2 if you like",
  angle: "an angle, such as 1.57, pi/2 or 90deg",
  number: "a number",
};

/** Single plain spaces, and plain signs and digits for their typographic forms. A raised number becomes a power. */
export function plainText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[−–‒‑‐]/g, "-")
    .replaceAll("π", "pi")
    .replaceAll("×", "x")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

const spelled = (unit: string) =>
  plainText(unit)
    .toLowerCase()
    .replace(/[\s^*{}()]/g, "")
    .replace(/^1?\/([a-z]+)(2?)$/, (_, base: string, power: string) => `${base}-${power || 1}`);

/** The unit that marks a number as in lattice units, whatever its dimension. */
export const LATTICE = "lattice";
export const isLatticeUnit = (unit: string) => /^(lattice(units?)?|l\.?u\.?|a(-[12])?)$/.test(spelled(unit));

/** By how much to divide a value in this unit; undefined if it is no unit of that kind. */
export function unitSize(unit: string, kind: Kind): number | undefined {
  if (unit === "") return 1;
  const name = spelled(unit);
  return name === "" ? 1 : UNITS[kind].get(name);
}

export const isUnit = (text: string) => Object.values(UNITS).some((units) => units.has(spelled(text)));

const NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:(?:[ed]| ?[x*·] ?10\^)[-+]?\d+)?) ?(.*)$/i;

/** A number and what follows it. Fortran writes its exponents with a D, and a paper as x 10^-3. */
export function splitNumber(text: string): [value: number, unit: string] | undefined {
  const [, digits, unit] = NUMBER.exec(plainText(text)) ?? [];
  // In "31/GeV" the 1 belongs to the number, and in "3 1/GeV" to the unit.
  return digits ? [Number(digits.replace(/d| ?[x*·] ?10\^/i, "e")), unit] : undefined;
}

export const unitOf = (text: string) => splitNumber(text)?.[1] ?? "";

export function quantity(field: string, text: string, kind: Kind): number {
  const multiple =
    kind === "angle" ? /^([-+]?)([\d.]*) ?\*? ?pi(?: ?\/ ?([\d.]+))?$/i.exec(plainText(text)) : null;
  const [value, unit] = multiple
    ? [(Number(multiple[1] + (multiple[2] || 1)) * Math.PI) / Number(multiple[3] ?? 1), ""]
    : (splitNumber(text) ?? [NaN, ""]);
  const result = value / (unitSize(unit, kind) ?? NaN);
  if (Number.isFinite(result)) return result;
  throw new InputError(`${field} is ${shown(text)}, but must be ${ALLOWED[kind]}`);
}

/** Items are separated by commas, semicolons, colons, bars or spaces. A unit may follow its number after a space. */
export function items(text: string): string[] {
  const groups = plainText(text)
    .replace(/[[\]]|^\((.*)\)$/g, "$1")
    .split(/[,;:|]/);
  return groups.flatMap((group) => group.trim().split(/\s+(?=[-+.\d])(?!1\/)|(?<=[\di])\s+(?=-?pi)/));
}

/** Joins numbers that were given apart, so that a unit cannot have been meant for them all. */
export const APART = "|";

/** The items of a list, unless a unit may have been meant for them all. */
export function itemsWithUnits(field: string, text: string): string[] {
  const all = items(text);
  const hasUnit = all.map((item) => unitOf(item) !== "" && !isLatticeUnit(unitOf(item)));
  // 139.5,150,495MeV would be two masses of over 100 GeV.
  if (!text.includes(APART) && hasUnit.at(-1) && all.length > 1 && !hasUnit.slice(0, -1).includes(true)) {
    throw new InputError(
      `${field} is ${shown(text)}, where only the last number has a unit; give each its own`,
    );
  }
  return all;
}

export const quantities = (field: string, text: string, kind: Kind) =>
  items(text).map((item) => quantity(field, item, kind));

export function wholeNumber(field: string, text: string, lowest: number, highest: number): number {
  const value = quantity(field, text, "number");
  if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
  throw new InputError(`${field} is ${text}, but must be a whole number from ${lowest} to ${highest}`);
}
