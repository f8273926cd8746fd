// The cells of the paper's tables: which value each one is, and whether it agrees with a computed one.
import { fm, InputError, type Integrals, type Part } from "../../runtime/index.js";
import { FormulaError } from "../algebra/polynomial.js";
import type { Entry, Spec } from "./spec.js";

export const CELLS = "claims-cells";

export const cellsOf = (spec: Spec) => spec.section(CELLS).filter(({ key }) => key !== "point");

/** The settings of a cell: those of its table's caption, then its own. */
export function settingsOf(
  spec: Spec,
  { equation, key }: Pick<Entry, "equation" | "key">,
): Map<string, string> {
  const caption = spec.section(CELLS).find((entry) => entry.equation === equation && entry.key === "point");
  const [component, ...own] = key.split(",");
  const pairs = [...(caption?.formula.split(",") ?? []), ...own, `component = ${component}`].map((setting) =>
    setting.split("=").map((side) => side.trim()),
  );
  return new Map(pairs.map(([name, value]) => [name, value]));
}

/** The library's input for those settings. At infinite volume it has no L. */
export function pointOf(settings: ReadonlyMap<string, string>) {
  const L = settings.get("L");
  return {
    masses: settings.get("masses")?.split(/\s+/).map(Number) ?? [],
    p2: Number(settings.get("p2")),
    mu: Number(settings.get("mu")),
    L: L === "infinity" ? undefined : fm(Number(L?.replace(/\s*fm$/, ""))),
  };
}

/** The value of a cell, or undefined for a component that has no counterpart there. */
export function computeCell(spec: Spec, entry: Entry, integrals: Integrals): number | undefined {
  if (entry.formula === "dash (no counterpart)") return undefined;
  const settings = settingsOf(spec, entry);
  const component = settings.get("component") ?? "";
  const { masses, p2, ...common } = pointOf(settings);
  const options = {
    components: [component],
    part: common.L === undefined ? "infinite-volume" : (settings.get("part") as Part | undefined),
  } as const;
  try {
    const { values } =
      masses.length === 1
        ? integrals.tadpole({ ...common, mass: masses[0], power: Number(settings.get("n")) }, options)
        : integrals[masses.length === 2 ? "bubble" : "sunset"]({ ...common, masses, p2 }, options);
    return values[component];
  } catch (error) {
    throw error instanceof InputError ? new FormulaError(error.message) : error;
  }
}

/** A dash claims nothing unless it stands for zero. */
export const claimsValue = (text: string) =>
  text !== "dash (no counterpart)" && text !== "dash (same by symmetry)";

/** A difference of one unit in the last printed digit is rounding. */
export function agrees(text: string, value: number): boolean {
  if (text === "dash (zero)" || Number(text) === 0) return value === 0;
  const [isNumber, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(text) ?? [];
  if (!isNumber) throw new FormulaError('a cell is a number such as 1.23456e-7, or "dash (zero)"');
  return Math.abs(Number(text) - value) <= 1.5 * 10 ** (Number(exponent) - decimals.length);
}
