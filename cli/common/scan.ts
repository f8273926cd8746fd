// The requests of a scan: one input over a range, with all else fixed.
import { InputError } from "../../runtime/api/types.js";
import { LINE_COUNT } from "../../runtime/kernels.js";
import { withUnit } from "./format.js";
import { kindOf } from "./lattice.js";
import type { Fields, ParsedRequest } from "./request.js";
import type { Subject } from "./subject.js";
import { parseFields, type Uncertain } from "./uncertainty.js";
import { APART, items, itemsWithUnits, type Kind, quantity, unitOf, unitSize, wholeNumber } from "./units.js";

export interface Range {
  readonly vary: string;
  readonly from: string;
  readonly to: string;
  readonly points: string;
}

export interface Scan {
  /** What is varied, with its unit, and its values in that unit. */
  readonly label: string;
  readonly xs: readonly number[];
  readonly requests: readonly (ParsedRequest & Uncertain)[];
}

const MAX_POINTS = 10_000;
const BARE_UNITS = { mass: "GeV", length: "GeV⁻¹", p2: "GeV²", angle: "rad", number: "" };

export function scanOf(subject: Subject, fields: Fields, range: Range): Scan {
  const { kind, set } = variableNamed(range.vary, subject, fields);
  const [from, to] = (["from", "to"] as const).map((end) => quantity(`--${end}`, range[end], kind));
  const count = wholeNumber("--points", range.points, 2, MAX_POINTS);
  // The table and the plot keep the unit that the range was given in.
  const typed = [range.from, range.to].map((end) => (kind === "angle" ? "" : unitOf(end)));
  if (Boolean(typed[0]) !== Boolean(typed[1]) && from !== 0 && to !== 0)
    throw new InputError("only one of --from and --to has a unit; give it to both");
  const unit = typed[0] || typed[1];
  const steps = Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
  const requests = steps.map((value) =>
    parseFields(subject, { ...fields, ...set(`${value}${unit && BARE_UNITS[kind]}`) }),
  );
  const isLattice =
    (fields.a !== undefined || requests[0].isLattice) && kind !== "angle" && kind !== "number";
  return {
    label: withUnit(range.vary, unit || (isLattice ? "lattice units" : BARE_UNITS[kind])),
    xs: steps.map((value) => Number((value * (unitSize(unit, kind) ?? 1)).toPrecision(12))),
    requests,
  };
}

interface Variable {
  readonly kind: Kind;
  /** The fields that give the input this value. */
  set(value: string): Fields;
}

function variableNamed(name: string, subject: Subject, fields: Fields): Variable {
  if ((name === "mL" || name === "L") && items(fields.L ?? "").length > 1) {
    throw new InputError(`--vary ${name} varies a cube, so --L cannot have three sides`);
  }
  if (name === "mL" || name === "L")
    return {
      kind: name === "L" ? "length" : "number",
      set: (value) => ({ L: undefined, mL: undefined, [name]: value }),
    };
  if (name === "mu") return { kind: "mass", set: (mu) => ({ mu }) };
  if (typeof subject !== "string") {
    const input = Object.hasOwn(subject.inputs, name) && subject.inputs[name];
    if (input) return { kind: kindOf(input.dimension), set: (value) => ({ [name]: value }) };
    throw new InputError(
      `--vary is "${name}", but must be mL, L, mu, ${Object.keys(subject.inputs).join(", ")}`,
    );
  }
  const lines = LINE_COUNT[subject];
  const single = lines === 1;
  if (name === "p2" && !single) return { kind: "p2", set: (p2) => ({ p2, onShell: undefined }) };
  if (single && /^(mass|m1?)$/.test(name)) return { kind: "mass", set: (mass) => ({ mass }) };
  const [, what, line, direction] = /^(m(?=\d$)|theta(?=\d.))([1-3])([xyz123])?$/.exec(name) ?? [];
  if (!what || Number(line) > lines) {
    const masses = single ? "mass" : `p2, m1 to m${lines}`;
    throw new InputError(
      `--vary is "${name}", but must be mL, L, ${masses}, or a twist angle from theta1x to theta${lines}z`,
    );
  }
  const replacing = (field: string, all: string[], at: number) => (value: string) => ({
    [field]: all.map((old, k) => (k === at ? value : old)).join(APART),
  });
  if (what === "m") {
    if (fields.masses === undefined) throw new InputError(`--vary ${name} needs --masses for the others`);
    return {
      kind: "mass",
      set: replacing("masses", itemsWithUnits("masses", fields.masses), Number(line) - 1),
    };
  }
  const field = single ? "twist" : "twists";
  const angles = fields[field] === undefined ? Array<string>(3 * lines).fill("0") : items(fields[field]);
  return {
    kind: "angle",
    set: replacing(field, angles, 3 * (Number(line) - 1) + ("xyz123".indexOf(direction) % 3)),
  };
}
