// Brings the numbers of one request into one unit: the lattice spacing if its masses are in that, and otherwise GeV.
import { InputError } from "../../runtime/api/types.js";
import { shown } from "../../runtime/api/validate.js";
import {
  isLatticeUnit,
  type Kind,
  LATTICE,
  plainText,
  quantity,
  splitNumber,
  unitOf,
  unitSize,
} from "./units.js";

const KINDS: Partial<Record<number, Kind>> = { 1: "mass", 2: "p2", [-1]: "length" };
export const kindOf = (dimension: number): Kind => KINDS[dimension] ?? "number";

export const hasPhysicalUnit = (text: string) => unitOf(text) !== "" && !isLatticeUnit(unitOf(text));

/** In 1/GeV, from a length or from an energy. */
function readSpacing(text: string): number {
  const unit = unitOf(text);
  const kind = (["length", "mass"] as const).find((one) => unit !== "" && unitSize(unit, one) !== undefined);
  const value = kind ? quantity("a", text, kind) : NaN;
  if (value > 0) return kind === "mass" ? 1 / value : value;
  const found = text === "" ? "empty" : shown(text);
  throw new InputError(
    `a is ${found}, but must be a spacing with its unit, as in 0.06fm, or its inverse, as in 3.3GeV`,
  );
}

export class WorkingUnit {
  readonly isLattice: boolean;

  /** `all` has the text of every number with a mass dimension, and `masses` those that decide. */
  constructor(
    private readonly spacing: string | undefined,
    masses: readonly string[],
    all: readonly string[],
  ) {
    this.isLattice =
      spacing === undefined
        ? all.some((text) => isLatticeUnit(unitOf(text)))
        : !(masses.length > 0 ? masses : all).some(hasPhysicalUnit);
  }

  /** One GeV in this unit. It is unknown in lattice units without a spacing. */
  get GeV(): number | undefined {
    return !this.isLattice ? 1 : this.spacing === undefined ? undefined : readSpacing(this.spacing);
  }

  read(field: string, text: string, dimension: number): number {
    const [bare, unit = ""] = splitNumber(text) ?? [];
    if (dimension === 0) return quantity(field, text, "number");
    if (isLatticeUnit(unit) || (unit === "" && (this.isLattice || this.spacing !== undefined))) {
      const value = quantity(field, bare === undefined ? text : String(bare), kindOf(dimension));
      return this.isLattice ? value : value / readSpacing(this.spacing ?? "") ** dimension;
    }
    const value = quantity(field, text, kindOf(dimension));
    const { GeV } = this;
    if (GeV !== undefined) return value * GeV ** dimension;
    throw new InputError(
      `${field} is ${shown(text)}, but other numbers are in lattice units; give the spacing with --a`,
    );
  }
}

const FACTOR = /^(\d+)(?:\^([1-4]))?$/;

/** The spatial sides of a geometry such as 32^3x64, as a list in lattice units. Other texts have none. */
export function readGeometry(text: string): { sides: string; doubt?: string } | undefined {
  const plain = plainText(text).replace(/[ {}]/g, "");
  const factors = plain.split(/[x*·]/i).map((factor) => FACTOR.exec(factor));
  if (!/\D/.test(plain) || /10\^[124]/.test(plain) || factors.length > 4 || factors.includes(null))
    return undefined;
  const all = factors.flatMap((factor) => Array<string>(Number(factor?.[2] ?? 1)).fill(factor?.[1] ?? ""));
  const thrice = all.find((side) => all.filter((other) => other === side).length >= 3);
  if (all.length > 4 || (all.length === 2 && factors.length === 1)) return undefined;
  // Time is the direction that stands out, or else the last.
  const spatial = thrice ? [thrice] : all.slice(0, all.length === 2 ? 1 : 3);
  const isDoubtful = !thrice && spatial.some((side) => Number(side) > Number(all.at(-1)) || all.length === 3);
  return {
    sides: spatial.map((side) => `${side} ${LATTICE}`).join(),
    doubt: isDoubtful ? `in the geometry ${plain}, space is taken to be ${spatial.join(" x ")}` : undefined,
  };
}
