// What the columns of a table mean, and the library's input from one row of cells.
import { InputError, type IntegralName } from "../../../runtime/index.js";
import { LINE_COUNT } from "../../../runtime/kernels.js";
import { shown } from "../../../runtime/api/validate.js";
import type { AnyFormula } from "../formula.js";
import { type Fields, kindOf, nameOf } from "../request.js";
import { type Kind, plainText, quantity, splitNumber, unitSize } from "../units.js";

export interface Column {
  readonly title: string;
  /** The input that it holds, such as m1 or theta2z. Other columns pass through. */
  readonly input?: string;
  readonly kind?: Kind | "text";
  readonly unit: string;
}

const KINDS: [RegExp, Kind | "text"][] = [
  [/^(m[123]|mu)$/, "mass"],
  [/^l[123]?$/, "length"],
  [/^p2$/, "p2"],
  [/^theta[123][xyz]$/, "angle"],
  [/^(ml|n[123]|d[123]|tolerance)$/, "number"],
  [/^(onshell|poles|frame|twists|integral|method|part|derivative|convention)$/, "text"],
];

const ALIASES: [RegExp, string | ((...groups: string[]) => string)][] = [
  [/^mass(?=[123]$)/, "m"],
  [/^(m|mass)$/, "m1"],
  [/^psq$/, "p2"],
  [/^power$/, "n1"],
  [/^twist$/, "twists"],
  [/^(θ|twist)(?=[1-3xyz])/, "theta"],
  [/^μ$/, "mu"],
  [/^frame(?=[1-3xyz]$)/, "d"],
  [/^([ld])([xyz])$/, (_, head, axis) => head + ("xyz".indexOf(axis) + 1)],
  [/^theta([xyz])$/, "theta1$1"],
  [/^(theta[123])([123])$/, (_, head, axis) => head + "xyz"[Number(axis) - 1]],
];

/** Marks an input as a formula's. */
const OWN = "own ";

export function readColumn(title: string, formulas: readonly AnyFormula[]): Column {
  const [, name, bracketed, trailing] =
    /^(.*?)\s*(?:[[(](.*)[\])]|(?:\s+in\s+|[/_ ])((?:[gm]ev|fm).*))?$/is.exec(plainText(title)) ?? [];
  const unit = bracketed ?? trailing ?? "";
  const [own, described] =
    formulas.flatMap(({ inputs }) => Object.entries(inputs)).find(([input]) => input === name) ?? [];
  if (described) return { title, unit, input: OWN + own, kind: kindOf(described) };
  const spelled = name.toLowerCase().replace(/[\s_^*-]/g, "");
  const input = ALIASES.reduce(
    (text, [pattern, by]) => (typeof by === "string" ? text.replace(pattern, by) : text.replace(pattern, by)),
    spelled,
  );
  const kind = KINDS.find(([pattern]) => pattern.test(input))?.[1];
  return { title, unit, ...(kind && { input, kind }) };
}

/** A header has a mass, and at least one more input. */
export function isHeader(columns: readonly Column[]): boolean {
  return (
    columns.some(({ input }) => /^(m[123]$|own )/.test(input ?? "")) &&
    columns.filter(({ input }) => input).length > 1
  );
}

export function checkHeader(
  all: readonly Column[],
  integral: IntegralName | AnyFormula | undefined,
): Column[] {
  // Beside m1, a column called M or mass is somebody's meson.
  const isBareMass = ({ input, title }: Column) =>
    input === "m1" && !/1/.test(plainText(title).replace(/[[(].*/, ""));
  const hasM1 = all.some((column) => column.input === "m1" && !isBareMass(column));
  const columns = all.map((column) =>
    hasM1 && isBareMass(column) ? { title: column.title, unit: "" } : column,
  );
  for (const { title, input, kind, unit } of columns) {
    if (/^(theta|twist|θ)[\s_]*\d?$/i.test(title) && !input)
      throw new InputError(`the column ${shown(title)} needs a line and a direction, as in theta1z`);
    if (!input) continue;
    const twin = columns.findLast((other) => other.input === input);
    if (columns.filter((other) => other.input === input).length > 1)
      throw new InputError(`the columns ${shown(title)} and ${shown(twin?.title)} hold the same input`);
    if (
      unitSize(unit, input === "onshell" ? "mass" : kind === "text" || !kind ? "number" : kind) === undefined
    ) {
      throw new InputError(
        `the column ${shown(title)} has a unit that does not fit; known are GeV, MeV, fm, their powers, rad and deg`,
      );
    }
  }
  if (typeof integral !== "string") return columns;
  const has = (pattern: string) =>
    columns.some(({ input }) => new RegExp(`^(${pattern})$`).test(input ?? ""));
  const needed = { tadpole: [], bubble: ["m2", "p2|onshell"], sunset: ["m2", "m3", "p2|onshell"] }[integral];
  const missing = ["m1", ...needed, "l|l1|ml|part"].find((pattern) => !has(pattern));
  if (missing) {
    const hint = /m[23]/.test(missing) ? "; for another integral than the sunset, give --integral" : "";
    throw new InputError(`the header has no column ${missing.split("|")[0].replace("l", "L")}${hint}`);
  }
  return columns;
}

/** `cells` holds the text of each input that is not blank, with decimal points. */
export function fieldsOf(
  columns: readonly Column[],
  cells: readonly string[],
  integral: IntegralName | AnyFormula,
): Fields {
  const given = new Map<string, string>();
  columns.forEach(({ input, kind, unit, title }, k) => {
    if (!input || cells[k] === "") return;
    const measured = input === "onshell" && !/^m\d$/i.test(cells[k]) ? "mass" : kind;
    if (measured === "text" || !measured) return void given.set(input, cells[k]);
    const own = splitNumber(cells[k])?.[1];
    const value = quantity(title, own === "" ? `${cells[k]} ${unit}` : cells[k], measured);
    if (own && unit && measured !== "angle" && unitSize(own, measured) !== unitSize(unit, measured)) {
      throw new InputError(`${title} is ${shown(cells[k])}, whose unit is not that of the header`);
    }
    given.set(input, String(value));
  });

  const lines = ["1", "2", "3"].slice(0, typeof integral === "string" ? LINE_COUNT[integral] : 0);
  const stray = [...given.keys()].find(
    (input) => /^(m|n|theta)\d/.test(input) && !lines.includes(input.replace(/\D/g, "")),
  );
  if (stray) throw new InputError(`the ${nameOf(integral)} has no ${stray}; leave that cell empty`);
  /** One list from several columns, or from the column that holds it whole. */
  function list(whole: string, names: string[], fallback?: string): string | undefined {
    if (!names.some((name) => given.has(name)) && whole !== "masses") return given.get(whole);
    if (given.has(whole)) throw new InputError(`give ${whole} or ${names.join(", ")}, not both`);
    const missing = names.find((name) => (given.get(name) ?? fallback) === undefined);
    if (missing) throw new InputError(`${missing.replace("l", "L")} is empty`);
    return names.map((name) => given.get(name) ?? fallback).join();
  }
  const masses = list(
    "masses",
    lines.map((line) => `m${line}`),
  );
  const poles = list(
    "poles",
    lines.map((line) => `n${line}`),
    "1",
  );
  const twists = list(
    "twists",
    lines.flatMap((line) => [..."xyz"].map((axis) => `theta${line}${axis}`)),
    "0",
  );
  const options = ["p2", "mu", "tolerance", "method", "part", "derivative", "convention"].filter((name) =>
    given.has(name),
  );
  return {
    ...(typeof integral !== "string"
      ? {
          ...Object.fromEntries(Object.keys(integral.inputs).map((name) => [name, given.get(OWN + name)])),
          twists,
        }
      : integral === "tadpole"
        ? { mass: masses, power: poles, twist: twists }
        : { masses, poles, twists }),
    ...Object.fromEntries(options.map((name) => [name, given.get(name)])),
    L: list("l", ["l1", "l2", "l3"]),
    mL: given.get("ml"),
    onShell: given.get("onshell"),
    frame: list("frame", ["d1", "d2", "d3"], "0"),
  };
}
