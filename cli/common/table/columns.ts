// Where each input of one integral or formula comes from: a column, or a flag that may name columns.
import { InputError } from "../../../runtime/api/types.js";
import { shown } from "../../../runtime/api/validate.js";
import { LINE_COUNT } from "../../../runtime/kernels.js";
import { readGeometry } from "../lattice.js";
import { type Fields, flagName } from "../request.js";
import { nameOf, type Subject } from "../subject.js";
import { APART, isLatticeUnit, LATTICE, plainText, splitNumber, unitOf, unitSize } from "../units.js";
import { type Meaning, meaningOf, soundsLikeLattice, spelled, type Title } from "./titles.js";

/** A column that is read. */
export interface Column extends Title, Meaning {
  readonly index: number;
}

export interface TableFlags {
  /** The flags of a single point. */
  readonly fields: Fields;
  readonly ignore?: readonly string[];
}

/** The columns whose place a flag takes. Any other takes that of its namesake, except that a row keeps its own tolerance. */
const REPLACED: Partial<Record<string, RegExp>> = {
  ...{ mass: /^m\d$/, masses: /^m\d$/, power: /^(n\d|poles)$/, poles: /^(n\d|poles)$/ },
  ...{ p2: /^(p2|onshell)$/, onShell: /^(p2|onshell)$/, L: /^(l\d?|ml)$/, mL: /^(l\d?|ml)$/ },
  ...{ frame: /^(d\d|frame)$/, twist: /^(theta|twists)/, twists: /^(theta|twists)/ },
};
const WORDS = ["method", "part", "derivative", "convention", "components"];
/** Titles that may be meant as a frame. */
const MOMENTUM = /^([pnk][xyz]|[pd]|mom(entum)?|d2|dsq|nsq)$/;
const MAX_LISTED = 30;

export const listed = (titles: readonly Title[]) =>
  titles
    .slice(0, MAX_LISTED)
    .map(({ title }) => shown(plainText(title)))
    .join(", ") + (titles.length > MAX_LISTED ? ", …" : "");

/** The column that a flag's word names: by its whole title, or without its unit, or in another spelling. */
export function columnNamed(titles: readonly Title[], word: string): number {
  const tests = [
    ({ title }: Title) => plainText(title) === plainText(word),
    ({ name }: Title) => name === word,
    ({ name }: Title) => spelled(name) === spelled(plainText(word)),
  ];
  for (const test of word === "" ? [] : tests) {
    const found = titles.filter(test);
    if (found.length > 1) throw new InputError(`${shown(word)} could be any of the columns ${listed(found)}`);
    if (found.length === 1) return titles.indexOf(found[0]);
  }
  return -1;
}

export class Columns {
  readonly read: Column[];
  /** Each flag as pieces of text, and the columns between them. */
  readonly flags: [field: string, pieces: (string | Column)[]][];
  readonly warnings: string[] = [];
  /** Those that are neither read nor ignored. */
  private readonly unused: Title[];

  constructor(
    readonly subject: Subject,
    readonly titles: readonly Title[],
    { fields, ignore = [] }: TableFlags,
  ) {
    this.flags = Object.entries(fields).flatMap(([field, text]) =>
      text === undefined ? [] : [[field, this.piecesOf(field, text)]],
    );
    const named = new Set([
      ...this.named.map(({ index }) => index),
      ...ignore.map((word) => columnNamed(titles, word)),
    ]);
    const found = titles.flatMap((title, index) => {
      const meaning = named.has(index) ? undefined : meaningOf(title, subject);
      return meaning
        ? [{ ...title, ...meaning, index, unit: title.unit || (meaning.isLattice ? LATTICE : "") }]
        : [];
    });
    const free = found.filter((column) => {
      const flag = this.flags.find(
        ([field]) =>
          REPLACED[field]?.test(column.input) ||
          (field !== "tolerance" && field === column.input.replace("=", "")),
      );
      if (flag && !column.isAlias)
        this.warnings.push(`--${flagName(flag[0])} takes the place of the column ${listed([column])}`);
      return !flag;
    });
    this.read = withoutRivals(free);
    const used = new Set([...named, ...this.read.map(({ index }) => index)]);
    const unused = (this.unused = titles.filter((_, index) => !used.has(index)));
    const momenta = unused.filter(({ name }) => MOMENTUM.test(spelled(name)));
    if (momenta.length > 0 && subject !== "tadpole" && !this.gives(/^(d\d|frame)$/, "frame"))
      this.warnings.push(
        `${listed(momenta)} is not read as a momentum. If it is one, name three columns with --frame`,
      );
  }

  /** The columns that flags name. */
  get named(): Column[] {
    return this.flags.flatMap(([, pieces]) => pieces.filter((piece) => typeof piece !== "string"));
  }

  gives(inputs: RegExp, ...fields: string[]): boolean {
    return (
      this.read.some(({ input }) => inputs.test(input)) ||
      this.flags.some(([field]) => fields.includes(field))
    );
  }

  /** Refuses a header that leaves a doubt. If `isComplete`, also one that lacks an input. */
  check(isComplete: boolean): void {
    const angle = this.unused.find(({ name }) => /^(theta|twist)\d?$/.test(spelled(name)));
    if (angle)
      throw new InputError(
        `the column ${listed([angle])} needs a line and a direction, as in theta1z; or place it with --twists, or pass it through with --ignore`,
      );
    for (const column of this.read) {
      const { input, kind, unit } = column;
      const twins = this.read.filter((other) => other.input === input);
      if (twins.length > 1)
        throw new InputError(
          `the columns ${listed(twins)} hold the same input; name one with --${this.flagFor(input)}, or the others with --ignore`,
        );
      const kinds =
        input === "onshell"
          ? (["mass"] as const)
          : kind === "spacing"
            ? (["length", "mass"] as const)
            : [kind === "text" ? "number" : kind];
      if (!isLatticeUnit(unit) && kinds.every((one) => unitSize(unit, one) === undefined))
        throw new InputError(
          `the column ${listed([column])} has a unit that does not fit; known are GeV, MeV, fm, their powers, rad and deg`,
        );
    }
    const missing = isComplete ? this.missing() : [];
    if (missing.length === 0) return;
    const flags = [...new Set(missing.map((input) => `--${this.flagFor(input)}`))].join(", ");
    const other = this.subject === "sunset" ? ". For another integral or a formula, give --integral" : "";
    throw new InputError(
      `the header has no column ${missing.map((input) => input.replace(/^l$/, "L").replace("=", "")).join(", ")}, which ${nameOf(this.subject)} needs. ` +
        `Its columns are ${listed(this.titles)}. Name the right ones, or give values, with ${flags}${other}`,
    );
  }

  private missing(): string[] {
    const { subject } = this;
    const needed: [string, RegExp, ...string[]][] =
      typeof subject === "string"
        ? ["m1", "m2", "m3"]
            .slice(0, LINE_COUNT[subject])
            .map((input) => [input, new RegExp(`^${input}$`), "mass", "masses"])
        : Object.entries(subject.inputs)
            .filter(
              ([name, { isPositive, fallback }]) =>
                isPositive && !fallback && subject.constants?.values[name] === undefined,
            )
            .map(([name]) => [`=${name}`, new RegExp(`^=${name}$`), name]);
    if (subject === "bubble" || subject === "sunset") needed.push(["p2", /^(p2|onshell)$/, "p2", "onShell"]);
    const hasBox =
      typeof subject === "string" ||
      subject.variants.cube.calls.some(({ part }) => part !== "infinite-volume");
    if (hasBox) needed.push(["l", /^(l1?|ml|part)$/, "L", "mL", "part"]);
    // Which of a formula's inputs are needed depends on the part and the components.
    const isPartial = typeof subject !== "string" && this.gives(/^part$/, "part", "components");
    const lacking = needed.filter(([, inputs, ...fields]) => !this.gives(inputs, ...fields));
    return isPartial && lacking.length < needed.length - 1 ? [] : lacking.map(([input]) => input);
  }

  private flagFor(input: string): string {
    if (/^m\d$/.test(input)) return this.subject === "tadpole" ? "mass" : "masses";
    return { l: "L", ml: "mL", p2: "p2 or --on-shell", onshell: "on-shell" }[input] ?? input.replace("=", "");
  }

  private piecesOf(field: string, text: string): (string | Column)[] {
    if (WORDS.includes(field)) return [text];
    const whole = columnNamed(this.titles, text.trim()) >= 0;
    return (whole ? [text] : text.split(/([,:;])/)).map((piece) => {
      const word = piece.trim();
      const isValue =
        !whole &&
        (/^([,:;]|[-+]?[\d.]*\*?(pi|π)(\/.*)?)$/i.test(word) ||
          splitNumber(word.replace(/^[[(]/, "")) !== undefined);
      // On shell, m1 is the first line, whatever column that comes from.
      if (isValue || (field === "onShell" && /^m[123]$/i.test(word))) return piece;
      const index = columnNamed(this.titles, word);
      if (index < 0)
        throw new InputError(
          `--${flagName(field)} has ${shown(word)}, which is neither a number nor one of the columns ${listed(this.titles)}`,
        );
      const title = this.titles[index];
      const isSized = !/^(a|mL|frame|twists?|poles|power|tolerance)$/.test(field);
      const unit = title.unit || (isSized && soundsLikeLattice(title) ? LATTICE : "");
      return {
        ...title,
        unit,
        index,
        input: field,
        kind: /^(frame|twists?|poles)$/.test(field) && whole ? "text" : "number",
      };
    });
  }

  /** `textOf` gives a cell with decimal points, and `flagOf` a piece of a flag. */
  fieldsOf(textOf: (column: Column) => string, flagOf: (field: string, piece: number) => string): Fields {
    const given = new Map<string, string>();
    for (const column of this.read) {
      const cell = textOf(column);
      // A spacing counts if it has a unit. One that is left empty is refused where it is needed.
      if (column.kind === "spacing" ? column.unit !== "" || unitOf(cell) !== "" : cell !== "")
        given.set(column.input, withUnit(column, cell));
    }
    const fromFlags = this.flags.map(([field, pieces]) => {
      const texts = pieces.map((piece, k) =>
        typeof piece === "string" ? flagOf(field, k) : withUnit(piece, textOf(piece)),
      );
      const empty = pieces.find((piece, k) => typeof piece !== "string" && texts[k] === "");
      if (empty && typeof empty !== "string") throw new InputError(`${empty.title} is empty`);
      const hasColumn = pieces.some((piece) => typeof piece !== "string");
      return [field, texts.map((text) => (hasColumn && text === "," ? APART : text)).join("")] as const;
    });
    const fields = this.fromColumns(given);
    return {
      ...fields,
      ...Object.fromEntries(fromFlags),
      ...(fields.tolerance && { tolerance: fields.tolerance }),
    };
  }

  private fromColumns(given: ReadonlyMap<string, string>): Fields {
    const { subject } = this;
    const lines = ["1", "2", "3"].slice(0, typeof subject === "string" ? LINE_COUNT[subject] : 3);
    const stray = [...given.keys()].find(
      (input) => /^(m|n|theta)\d/.test(input) && !lines.includes(input.replace(/\D/g, "")),
    );
    if (stray) throw new InputError(`the ${nameOf(subject)} has no ${stray}; leave that cell empty`);
    /** One list from several columns, or from the column that holds it whole. */
    function list(whole: string, names: string[], fallback?: string): string | undefined {
      if (!names.some((name) => given.has(name))) return given.get(whole);
      if (given.has(whole)) throw new InputError(`give ${whole} or ${names.join(", ")}, not both`);
      const missing = names.find((name) => (given.get(name) ?? fallback) === undefined);
      if (missing) throw new InputError(`${missing.replace("l", "L")} is empty`);
      return names.map((name) => given.get(name) ?? fallback).join(APART);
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
    const same = [...given].filter(([input]) =>
      /^(=.*|a|p2|mu|tolerance|method|part|derivative|convention)$/.test(input),
    );
    const L = list("l", ["l1", "l2", "l3"]);
    return {
      ...(subject === "tadpole" ? { mass: masses, power: poles, twist: twists } : { masses, poles, twists }),
      onShell: given.get("onshell"),
      ...Object.fromEntries(same.map(([input, text]) => [input.replace("=", ""), text])),
      L,
      // Tables give mL rounded, for the reader.
      mL: L === undefined ? given.get("ml") : undefined,
      frame: list("frame", ["d1", "d2", "d3"], "0"),
    };
  }
}

/** Drops the columns that others make needless. */
function withoutRivals(columns: Column[]): Column[] {
  const hasSide = (all: Column[]) => all.some(({ input }) => /^l\d?$/.test(input));
  // Beside a side, ml is a light quark's mass, and mpi L only informs the reader.
  const kept = columns.filter(
    ({ input, name }) => !(input === "ml" && /[lp]/.test(name) && hasSide(columns)),
  );
  const groupOf = ({ input }: Column) => (/^(l\d?|ml)$/.test(input) ? "box" : input);
  const named = new Set(kept.filter(({ isAlias }) => !isAlias).map(groupOf));
  return kept.filter((column) => !column.isAlias || !named.has(groupOf(column)));
}

/** A cell with the unit of its header. */
function withUnit({ title, unit, kind, input }: Column, cell: string): string {
  const own = splitNumber(cell)?.[1];
  if (unit === "" || own === undefined || (/^l$/i.test(input) && readGeometry(cell))) return cell;
  if (own === "") return `${cell} ${unit}`;
  const isSame = (["mass", "length", "p2"] as const).every(
    (one) => unitSize(own, one) === unitSize(unit, one),
  );
  if (isSame || kind === "angle" || unit === LATTICE) return cell;
  throw new InputError(`${title} is ${shown(cell)}, whose unit is not that of the header`);
}
