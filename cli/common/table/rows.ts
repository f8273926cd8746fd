// Lines to rows: finds out what kind of file this is, and turns each record into a request or an error.
import { InputError } from "../../../runtime/api/types.js";
import type { Kernels } from "../../../runtime/kernels.js";
import {
  formulasOf,
  nameOf,
  type ParsedRequest,
  parseRequest,
  type Request,
  subjectNamed,
  withConstants,
} from "../request.js";
import { DecimalMarks, DELIMITERS, splitCells } from "./cells.js";
import { checkHeader, type Column, fieldsOf, isHeader, readColumn } from "./columns.js";
import { parseKeepingDigits } from "./json.js";
import { type Line, MAX_LINE } from "../../batch/lines.js";

export interface Row {
  readonly line: Line;
  /** What passes through: a table's cells, or the keys of a JSON line. */
  readonly given: string[] | Record<string, unknown>;
  readonly request?: Request;
  readonly error?: string;
  readonly warnings?: readonly string[];
  /** The source of the published constants that it uses. */
  readonly constants?: string;
}

export interface ReadOptions {
  readonly components?: string;
  readonly tolerance?: string;
  readonly integral?: string;
  readonly decimal?: "point" | "comma";
  /** Whether a first line that is no header is a bad JSON line, rather than a title. */
  readonly expectJson: boolean;
}

const MAX_TITLE_LINES = 200;
const MAX_LINES_IN_CELL = 50;
const TOO_LONG = `the line is longer than the limit of ${MAX_LINE} characters`;
const NO_HEADER = "found neither JSON Lines nor a header with the columns m1, m2, m3, p2 and L";

const sourceOf = ({ formula, constants = {} }: Pick<ParsedRequest, "formula" | "constants">) =>
  Object.keys(constants).length > 0 ? formula?.constants?.source : undefined;

function jsonRow(line: Line, kernels: Kernels): Row {
  if (line.tooLong) return { line, given: {}, error: TOO_LONG };
  try {
    const given: unknown = JSON.parse(line.text);
    if (typeof given !== "object" || given === null || Array.isArray(given))
      throw new SyntaxError('expected one object with "integral" and "input"');
    // Nesting too deep to be written back is refused here.
    JSON.stringify(given);
    const { integral, input, options } = given as Request;
    const formula = formulasOf(kernels).find(({ name }) => name === integral);
    const completed =
      formula && Object(input) === input && !Array.isArray(input)
        ? withConstants(formula, input as ParsedRequest["input"])
        : undefined;
    return {
      line,
      warnings: completed?.warnings,
      constants: sourceOf({ formula, ...completed }),
      given: parseKeepingDigits(line.text) as Record<string, unknown>,
      request: { integral, input: completed?.input ?? input, options },
    };
  } catch (error) {
    return { line, given: {}, error: `not a JSON line: ${(error as Error).message}` };
  }
}

export class RowReader {
  /** Known once the first JSON line or the header has been seen. */
  kind: "jsonl" | "table" | undefined;
  columns: Column[] = [];
  private delimiter = ",";
  private marks = new DecimalMarks(",", undefined);
  /** Lines above the header, or those of a record whose quote is still open. */
  private held: Line[] = [];

  constructor(
    private readonly options: ReadOptions,
    private readonly kernels: Kernels,
  ) {}

  read(line: Line): Row[] {
    if (this.kind === "table") return this.record(line, false);
    const isBlank = !line.tooLong && /^\s*(#|$)/.test(line.text);
    if (this.kind === "jsonl") return isBlank ? [] : [jsonRow(line, this.kernels)];
    if (!/^\s*\{/.test(line.text)) {
      if (this.tryHeader(line)) return [];
      if (isBlank) return [];
      if (!this.options.expectJson) {
        if (line.tooLong) throw new InputError(`line ${line.number}: ${TOO_LONG}`);
        if (this.held.push(line) > MAX_TITLE_LINES)
          throw new InputError(`${NO_HEADER} in the first ${MAX_TITLE_LINES} lines`);
        return [];
      }
    }
    this.kind = "jsonl";
    return [...this.held.splice(0), line].map((one) => jsonRow(one, this.kernels));
  }

  end(): Row[] {
    if (!this.kind && this.held.length > 0) throw new InputError(`line ${this.held[0].number}: ${NO_HEADER}`);
    const last = this.held.pop();
    return last ? this.record(last, true) : [];
  }

  private tryHeader({ text, number }: Line): boolean {
    // numpy and gnuplot keep the header in a comment. A comment in prose is no header.
    const bare = text.replace(/^\s*#+\s*/, "");
    const candidates = DELIMITERS.map((delimiter) => {
      const titles = (splitCells(bare, delimiter) ?? []).map((title) => title.trim());
      const formulas = formulasOf(this.kernels).filter(
        ({ name }) => name === this.options.integral || titles.includes("integral"),
      );
      return { delimiter, columns: titles.map((title) => readColumn(title, formulas)) };
    });
    const count = ({ columns }: (typeof candidates)[number]) => columns.filter(({ input }) => input).length;
    const best = candidates.reduce((a, b) => (count(b) > count(a) ? b : a));
    const hasBox = best.columns.some(({ input }) => /^(l1?|ml|p2|part)$/.test(input ?? ""));
    const isProse = best.delimiter === " " && (/[=:]|[,.]( |$)/.test(bare) || (bare !== text && !hasBox));
    if (!isHeader(best.columns) || isProse) return false;
    const { integral, decimal } = this.options;
    try {
      const named = best.columns.some(({ input }) => input === "integral");
      this.columns = checkHeader(
        best.columns,
        named ? undefined : subjectNamed(this.kernels, integral ?? "sunset"),
      );
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${number}: ${error.message}`) : error;
    }
    while (this.columns.at(-1)?.title === "") this.columns.pop();
    [this.kind, this.delimiter, this.held] = ["table", best.delimiter, []];
    this.marks = new DecimalMarks(best.delimiter, decimal && { point: ".", comma: "," }[decimal]);
    return true;
  }

  private record(line: Line, isLast: boolean): Row[] {
    const lines = [...this.held.splice(0), line];
    const [first] = lines;
    if (first.tooLong) return [{ line, given: [], error: TOO_LONG }];
    const cells = splitCells(lines.map(({ text }) => text).join("\n"), this.delimiter);
    const isComment =
      /^\s*#/.test(first.text) &&
      (/^\s*#\s/.test(first.text) || this.columns[0].input || cells?.length !== this.columns.length);
    if (isComment) return [];
    // Two stray quotes on different rows would otherwise swallow the rows between them.
    const swallows =
      lines.length > 1 && lines.every(({ text }) => text.split(this.delimiter).length >= this.columns.length);
    if (cells && !line.tooLong && !swallows)
      return cells.every((cell) => cell.trim() === "") ? [] : [this.tableRow(first, cells)];
    if (!isLast && !line.tooLong && !swallows && lines.length < MAX_LINES_IN_CELL) {
      this.held = lines;
      return [];
    }
    const unclosed = {
      line: first,
      given: first.text.split(this.delimiter),
      error: "a quote is opened and not closed",
    };
    return [unclosed, ...lines.slice(1).flatMap((next) => this.record(next, isLast && next === line))];
  }

  private tableRow(line: Line, all: string[]): Row {
    const { columns, marks } = this;
    const given = all.slice(0, Math.max(columns.length, all.findLastIndex((cell) => cell.trim() !== "") + 1));
    try {
      if (given.length !== columns.length) {
        const hint =
          given.length > columns.length && this.delimiter === ","
            ? "; a decimal comma needs semicolons between the cells"
            : "";
        throw new InputError(
          `the row has ${given.length} cells, but the header has ${columns.length}${hint}`,
        );
      }
      const isNumeric = ({ input, kind }: Column) =>
        input === "onshell" || (kind !== undefined && kind !== "text");
      marks.learn(given.filter((_, k) => isNumeric(columns[k])));
      const cells = given.map((cell, k) =>
        isNumeric(columns[k])
          ? marks.withPoint(columns[k].title, cell)
          : columns[k].input
            ? cell.trim()
            : cell,
      );
      const named = cells[columns.findIndex(({ input }) => input === "integral")];
      const exact = formulasOf(this.kernels).find(({ name }) => name === named);
      const integral =
        exact ?? subjectNamed(this.kernels, named?.toLowerCase() || (this.options.integral ?? "sunset"));
      const { components, tolerance } = this.options;
      const request = parseRequest(integral, {
        components,
        tolerance,
        ...fieldsOf(columns, cells, integral),
      });
      const { input, options, warnings } = request;
      return {
        line,
        given: cells,
        request: { integral: nameOf(integral), input, options },
        warnings,
        constants: sourceOf(request),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { line, given, error: error.message };
    }
  }
}
