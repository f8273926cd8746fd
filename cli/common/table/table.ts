// A table whose titles are known: turns the cells of a row into a request, and says how.
import { InputError, type Kernels } from "../../../runtime/index.js";
import { shown } from "../../../runtime/api/validate.js";
import { DEFAULT_MU, massesIn } from "../defaults.js";
import { sourceOf } from "../describe.js";
import { componentNames, fieldsOf, flagName, type ParsedRequest, parseRequest } from "../request.js";
import { componentsOf, nameOf, type Subject, subjectNamed, subjectsOf } from "../subject.js";
import { type Uncertain, withUncertainties } from "../uncertainty.js";
import { isLatticeUnit, isUnit, LATTICE, splitNumber, unitOf } from "../units.js";
import type { DecimalMarks } from "./cells.js";
import { type Column, columnNamed, Columns, listed, type TableFlags } from "./columns.js";
import { readTitle, spelled, type Title } from "./titles.js";

export interface TableOptions extends TableFlags {
  readonly kernels: Kernels;
  readonly integral?: string;
}

/** A longer cell is no number. */
const MAX_CELL = 300;

/** In our own output, results are no inputs, and an input that gave up its title to one is still that input. */
function readTitles(texts: readonly string[]): Title[] {
  const all = new Set(texts);
  return texts.map((title) => {
    if (!all.has("converged")) return readTitle(title);
    return all.has(`${title}_error`)
      ? { title, name: "", unit: "" }
      : { ...readTitle(title.replace(/^(input_)+/, "")), title };
  });
}

export class Table {
  titles: readonly Title[];
  /** The column that names each row's integral, or −1. */
  readonly integralAt: number;
  private readonly bySubject = new Map<Subject, Columns>();

  constructor(
    texts: readonly string[],
    private readonly options: TableOptions,
  ) {
    this.titles = readTitles(texts);
    const isIgnored = options.ignore?.some((word) => spelled(word) === "integral");
    this.integralAt = isIgnored ? -1 : this.titles.findIndex(({ name }) => spelled(name) === "integral");
  }

  /** What a row computes unless it names something else. */
  get subject(): Subject {
    return subjectNamed(this.options.kernels, this.options.integral ?? "sunset");
  }

  /** A flag holds for the rows that have such an input. */
  columnsFor(subject: Subject = this.subject): Columns {
    let columns = this.bySubject.get(subject);
    if (columns) return columns;
    const { fields, kernels } = this.options;
    const own = Object.fromEntries(
      Object.entries(fields).filter(([field]) => fieldsOf(subject).includes(field)),
    );
    const offered = [...componentsOf(kernels, subject, "rest"), ...componentsOf(kernels, subject, "general")];
    const components = componentNames(fields.components ?? "").filter((name) => offered.includes(name));
    const forOne = { ...own, components: components.join() || fields.components };
    columns = new Columns(subject, this.titles, {
      ...this.options,
      fields: this.integralAt < 0 ? fields : forOne,
    });
    this.bySubject.set(subject, columns);
    return columns;
  }

  check(): void {
    const stray = this.options.ignore?.find((word) => columnNamed(this.titles, word) < 0);
    if (stray !== undefined)
      throw new InputError(`--ignore has ${shown(stray)}, but the columns are ${listed(this.titles)}`);
    this.columnsFor().check(this.integralAt < 0);
  }

  /** Takes these cells as the units of the columns, if that is what they are. Too few for all go to the inputs that can have one. */
  takeUnits(cells: readonly string[]): boolean {
    const units = cells.map((cell) =>
      cell
        .trim()
        .replace(/^[[(](.*)[\])]$/, "$1")
        .replace(/^[-–—1]$/, ""),
    );
    const isOne = (unit: string) => isUnit(unit) || (isLatticeUnit(unit) && unit !== "a");
    // A sentence that mentions a unit is no line of units.
    const others = units.filter((unit) => unit !== "" && !isOne(unit));
    if (
      !units.some(isOne) ||
      others.some(splitNumber) ||
      (others.length > 0 && units.length !== this.titles.length)
    )
      return false;
    const columns = this.columnsFor();
    const sized = [
      ...columns.read.filter(({ kind }) => kind !== "text" && kind !== "number"),
      ...columns.named,
    ];
    const places =
      units.length === this.titles.length
        ? units.map((_, k) => k)
        : [...new Set(sized.map(({ index }) => index))].sort((a, b) => a - b);
    if (places.length !== units.length)
      throw new InputError(
        `the line of units has ${units.length} entries for ${this.titles.length} columns; write - where there is none`,
      );
    this.titles = this.titles.map((title, k) => {
      const unit = units[places.indexOf(k)] ?? "";
      if (unit === "" || !(isOne(unit) || sized.some(({ index }) => index === k))) return title;
      if (title.unit !== "" && title.unit !== unit)
        throw new InputError(`the column ${listed([title])} has two units`);
      return { ...title, unit: isLatticeUnit(unit) ? LATTICE : unit };
    });
    this.bySubject.clear();
    return true;
  }

  /** Also returns the cells as they pass through, with decimal points. */
  requestFor(
    given: readonly string[],
    marks: DecimalMarks,
  ): { request: ParsedRequest & Uncertain; cells: string[]; columns: Columns } {
    const { kernels } = this.options;
    const named = given[this.integralAt]?.trim();
    const subject = named
      ? (subjectsOf(kernels).find((one) => nameOf(one) === named) ??
        subjectNamed(kernels, named.toLowerCase()))
      : this.subject;
    const columns = this.columnsFor(subject);
    if (this.integralAt >= 0) columns.check(false);
    const used = [
      ...new Map([...columns.read, ...columns.named].map((column) => [column.index, column])).values(),
    ];
    const cells = [...given];
    for (const { index, title } of used) {
      if (given[index].trim().length > MAX_CELL)
        throw new InputError(`${title} is ${shown(given[index])}, which is too long for an input`);
      // Our own output guards a leading minus from spreadsheets.
      cells[index] = given[index].trim().replace(/^'(?=[-+])/, "");
    }
    const numeric = used.filter(({ input, kind }) => kind !== "text" || input === "onshell");
    marks.learn(numeric.map(({ index }) => cells[index]));
    for (const { index, title } of numeric) cells[index] = marks.withPoint(title, cells[index]);

    const pieces = columns.flags.flatMap(([field, all]) =>
      all.flatMap((text, k) => (typeof text === "string" ? [{ key: `${field} ${k}`, text }] : [])),
    );
    const request = withUncertainties(
      [...used.map(({ index }) => cells[index]), ...pieces.map(({ text }) => text)],
      (texts) =>
        parseRequest(
          subject,
          columns.fieldsOf(
            (column) => texts[used.findIndex(({ index }) => index === column.index)],
            (field, k) => texts[used.length + pieces.findIndex(({ key }) => key === `${field} ${k}`)],
          ),
        ),
    );
    const byPion = columns.read.find(({ input, isAlias }) => input === "ml" && isAlias);
    if (byPion && Math.min(...massesIn(subject, request.input)) < Number(request.input.mpi))
      throw new InputError(
        `${listed([byPion])} is read as mL, but the pion is not the lightest here; give L instead`,
      );
    const bare = columns.read.find(
      ({ kind, unit, index }) =>
        kind === "spacing" && unit === "" && unitOf(cells[index].replace(/\(.*\)/, "")) === "",
    );
    const doubts = bare
      ? [`the column ${listed([bare])} has no unit, so it is not read as the spacing; write it as "a [fm]"`]
      : [];
    return {
      request: { ...request, warnings: [...columns.warnings, ...doubts, ...request.warnings] },
      cells,
      columns,
    };
  }
}

/** Which column is which input, what has its default, and what only passes through. */
export function understood(columns: Columns, request: ParsedRequest): string {
  const { read, named, flags, titles } = columns;
  const from = (column: Column) =>
    listed([column]) + (column.unit ? ` in ${column.unit.replace(LATTICE, "lattice units")}` : "");
  const nameFor = (input: string) =>
    input
      .replace("=", "")
      .replace(/^(m?)l(\d?)$/, "$1L$2")
      .replace("onshell", "on-shell");
  const inputs = [
    ...read.map((column) => `${nameFor(column.input)} from ${from(column)}`),
    ...flags.map(([field, pieces]) => {
      const texts = pieces.map((piece) =>
        typeof piece === "string" ? piece.replace(/^,$/, ", ") : from(piece),
      );
      return `${flagName(field)} ${pieces.every((piece) => typeof piece === "string") ? "=" : "from"} ${texts.join("")}`;
    }),
  ];
  const hasSpacing =
    columns.gives(/^a$/, "a") && !request.warnings.some((text) => text.includes("not read as the spacing"));
  const source = sourceOf(request);
  const fallbacks = Object.entries(request.formula?.inputs ?? {}).filter(
    ([name, { fallback }]) => fallback && request.input[name] === undefined,
  );
  const defaults = [
    ...(request.hasDefaultMu ? [`mu = ${DEFAULT_MU} GeV`] : []),
    ...fallbacks.map(([name, { fallback }]) => `${name} = ${fallback}`),
    ...(source ? [`${Object.keys(request.constants).join(", ")} from ${source}`] : []),
    ...(columns.gives(/^(d\d|frame|theta..|twists)$/, "frame", "twist", "twists")
      ? []
      : ["at rest and periodic"]),
  ];
  const used = new Set([...read, ...named].map(({ index }) => index));
  const passed = titles.filter((_, index) => !used.has(index));
  const units = (isLattice: boolean) => (isLattice ? "lattice units" : "powers of GeV");
  return [
    `${request.integral}: ${inputs.join("; ")}. Bare numbers are in ${units(hasSpacing || request.isLattice)}, results in ${units(request.isLattice)}.`,
    [
      defaults.length > 0 && `By default: ${defaults.join("; ")}.`,
      passed.length > 0 && `Only passed through: ${listed(passed)}.`,
    ]
      .filter(Boolean)
      .join(" "),
  ]
    .join("\n")
    .trim();
}
