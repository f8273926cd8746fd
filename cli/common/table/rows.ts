// Lines to rows: finds out what kind of file this is, and turns each record into a request or an error.
import { InputError } from "../../../runtime/api/types.js";
import { sourceOf } from "../describe.js";
import type { Request } from "../subject.js";
import type { Uncertain } from "../uncertainty.js";
import { DecimalMarks, isRule, splitCells } from "./cells.js";
import type { Columns } from "./columns.js";
import { checked, type Header, isNumeric, readHeader, replaces, uncommented } from "./header.js";
import { parseKeepingDigits } from "./json.js";
import { ArrayElements, libraryRow, parseObject, startsArray } from "./json-rows.js";
import { Table, type TableOptions, understood } from "./table.js";

export const MAX_LINE = 65_536;

export interface Line {
  readonly number: number;
  readonly text: string;
  readonly tooLong?: boolean;
  /** About how many bytes of the input lie before its end. */
  readonly position: number;
}

export interface Row {
  readonly line: Line;
  /** What passes through: a table's cells, or the keys of a JSON line. */
  readonly given: string[] | Record<string, unknown>;
  readonly request?: Request & Uncertain;
  readonly error?: string;
  readonly warnings?: readonly string[];
  /** How the table was read, if no earlier row has said so. */
  readonly understood?: string;
  /** The source of the published constants that it uses. */
  readonly constants?: string;
}

export interface ReadOptions extends TableOptions {
  readonly decimal?: "point" | "comma";
  readonly gradient?: boolean;
  /** Whether a first line that is no header is a bad JSON line, rather than a title. */
  readonly expectJson?: boolean;
}

const MAX_TITLE_LINES = 200;
const MAX_LINES_IN_CELL = 50;
const TOO_LONG = `the line is longer than the limit of ${MAX_LINE} characters`;
const NO_HEADER =
  "found neither JSON Lines nor a header that names the columns, such as m1, m2, m3, p2 and L, or mpi, mK, Fpi and L";

const isComment = ({ text }: Line) => /^\s*#/.test(text);
const isBlank = (line: Line) => !line.tooLong && line.text.trim() === "";

export class RowReader {
  /** Known once the first JSON line has been seen, or the header is settled. */
  kind: "jsonl" | "table" | undefined;
  header: Header | undefined;
  private marks: DecimalMarks;
  /** Lines above the header, or those of a record whose quote is still open. */
  private held: Line[] = [];
  private hasRows = false;
  /** The line of a later header that is not the first again. */
  private otherHeader: number | undefined;
  private array: ArrayElements | undefined;
  /** The table of the last flat JSON object. */
  private records: { keys: string; table: Table } | undefined;
  private readonly told = new Set<string>();

  constructor(private readonly options: ReadOptions) {
    this.marks = new DecimalMarks(",", ".");
  }

  read(line: Line): Row[] {
    // The fence round a table that was pasted from Markdown.
    if (/^```\w*$/.test(line.text)) return [];
    if (this.array) return this.array.read(line).map((element) => this.jsonRow(element));
    if (this.kind === "jsonl") return isBlank(line) || isComment(line) ? [] : [this.jsonRow(line)];
    if (this.hasRows) return this.record(line, false);
    if (isBlank(line)) return [];
    const isJson = /^\s*\{\s*("|\}|$)/.test(line.text) || startsArray(line.text);
    if (!isJson || (this.header && !this.header.fault && !isComment(this.header.line))) {
      const rows = this.aboveRows(line);
      if (rows) return rows;
    }
    this.kind = "jsonl";
    if (startsArray(line.text)) this.array = new ArrayElements(MAX_LINE);
    return [...this.held.splice(0).map((one) => this.jsonRow(one)), ...this.read(line)];
  }

  /** Takes the header as it stands, if it will do. Whoever sends it through a pipe may be waiting for ours. */
  settle(): void {
    if (!this.kind && this.header && !this.header.fault && !isComment(this.header.line)) this.kind = "table";
  }

  end(): Row[] {
    if (this.array) return this.array.close().map((element) => this.jsonRow(element));
    if (this.kind === "jsonl") return [];
    if (this.hasRows) {
      const last = this.held.pop();
      return last ? this.record(last, true) : [];
    }
    if (this.header && (this.header.inputs > 0 || !isComment(this.header.line))) this.begin(this.header);
    else if (this.held.length > 0) throw new InputError(`line ${this.held[0].number}: ${NO_HEADER}`);
    return [];
  }

  /** Undefined for a line that has to be JSON. */
  private aboveRows(line: Line): Row[] | undefined {
    const { header } = this;
    if (header && !line.tooLong) {
      const { delimiter, table } = header;
      const text = uncommented(line.text);
      if (isRule(line.text, delimiter)) return [];
      const cells = (delimiter === " " ? text.trim().split(/\s+/) : splitCells(text, delimiter)) ?? [];
      if (header.inputs > 0 && this.blaming(line, () => table.takeUnits(cells))) {
        this.header = checked(header);
        return [];
      }
    }
    const candidate = this.kind || line.tooLong ? undefined : readHeader(line, this.options);
    if (candidate && replaces(candidate, header) && (candidate.inputs > 1 || !this.options.expectJson)) {
      this.header = candidate;
      return [];
    }
    const cells = header && splitCells(line.text, header.delimiter);
    const isData =
      cells?.some(isNumeric) && cells.length === header?.table.titles.length && !/^\s*#\s/.test(line.text);
    if (header && (header.fault ? isData : isData || !isComment(line))) {
      this.begin(header);
      return this.record(line, false);
    }
    if (isComment(line)) return [];
    if (this.options.expectJson) return undefined;
    if (line.tooLong) throw new InputError(`line ${line.number}: ${TOO_LONG}`);
    if (this.held.push(line) <= MAX_TITLE_LINES) return [];
    if (header?.fault) this.begin(header);
    throw new InputError(`${NO_HEADER} in the first ${MAX_TITLE_LINES} lines`);
  }

  private begin({ line, fault, delimiter }: Header): void {
    if (fault) throw new InputError(`line ${line.number}: ${fault.message}`);
    const { decimal } = this.options;
    [this.kind, this.hasRows, this.held] = ["table", true, []];
    this.marks = new DecimalMarks(delimiter, decimal && { point: ".", comma: "," }[decimal]);
  }

  private blaming<T>({ number }: Line, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${number}: ${error.message}`) : error;
    }
  }

  private record(line: Line, isLast: boolean): Row[] {
    const { delimiter, table } = this.header as Header;
    const { length } = table.titles;
    const lines = [...this.held.splice(0), line];
    const [first] = lines;
    if (first.tooLong) return [{ line, given: [], error: TOO_LONG }];
    if (lines.length === 1 && isRule(first.text, delimiter)) return [];
    const cells = splitCells(lines.map(({ text }) => text).join("\n"), delimiter);
    // A name may start with #. But a number cannot, and a comment has a space or other cells.
    const startsWithInput = () => table.columnsFor().read.some(({ index }) => index === 0);
    if (isComment(first) && (/^\s*#\s/.test(first.text) || cells?.length !== length || startsWithInput()))
      return [];
    // Two stray quotes on different rows would otherwise swallow the rows between them.
    const swallows = lines.length > 1 && lines.every(({ text }) => text.split(delimiter).length >= length);
    if (cells && !line.tooLong && !swallows)
      return cells.every((cell) => cell.trim() === "") ? [] : [this.tableRow(first, cells)];
    if (!isLast && !line.tooLong && !swallows && lines.length < MAX_LINES_IN_CELL) {
      this.held = lines;
      return [];
    }
    const unclosed = {
      line: first,
      given: first.text.split(delimiter),
      error: "a quote is opened and not closed",
    };
    return [unclosed, ...lines.slice(1).flatMap((next) => this.record(next, isLast && next === line))];
  }

  private tableRow(line: Line, all: string[]): Row {
    const { delimiter, table } = this.header as Header;
    const { length } = table.titles;
    const given = all.slice(0, Math.max(length, all.findLastIndex((cell) => cell.trim() !== "") + 1));
    const row = attempt(line, given, () => {
      if (this.otherHeader)
        throw new InputError(
          `this row is under the other header of line ${this.otherHeader}; give each table its own file`,
        );
      const hint =
        given.length > length && delimiter === ","
          ? "; a decimal comma needs semicolons between the cells"
          : "";
      if (given.length !== length)
        throw new InputError(`the row has ${given.length} cells, but the header has ${length}${hint}`);
      const row = this.fromCells(line, given, table);
      const doubt = "this row starts with #, and is computed all the same; a comment has a space after it";
      return isComment(line) ? { ...row, warnings: [doubt, ...(row.warnings ?? [])] } : row;
    });
    // The rows under a header in another order would be read across the wrong columns.
    const header = row.error && !given.some(isNumeric) ? readHeader(line, this.options) : undefined;
    if (header && !header.fault && header.inputs > 1) {
      const titlesOf = ({ titles }: Table) => titles.map(({ title }) => title).join();
      this.otherHeader = titlesOf(header.table) === titlesOf(table) ? undefined : line.number;
    }
    return row;
  }

  private fromCells(line: Line, given: string[], table: Table): Row {
    const { request, cells, columns } = table.requestFor(given, this.marks);
    const { integral, input, options, variations, lacksSpacing, warnings } = request;
    const row = { line, given: cells, warnings, constants: sourceOf(request) };
    const { gradient } = this.options;
    return {
      ...row,
      request: { integral, input, options: { ...options, gradient }, variations, lacksSpacing },
      understood: this.news(columns, request),
    };
  }

  private news(columns: Columns, request: Parameters<typeof understood>[1]): string | undefined {
    const key = `${request.integral} ${request.isLattice}`;
    return this.told.size < this.told.add(key).size ? understood(columns, request) : undefined;
  }

  /** An object without an `input` is a row of a table, as pandas writes it and as we do. */
  private jsonRow(line: Line): Row {
    if (line.tooLong) return { line, given: {}, error: TOO_LONG };
    return attempt(line, {}, () => {
      const parsed = parseObject(line.text);
      if ("input" in parsed || "options" in parsed) return libraryRow(line, parsed, this.options);
      const given = parseKeepingDigits(line.text) as Record<string, unknown>;
      return attempt(line, given, () => {
        const keys = JSON.stringify(Object.keys(parsed));
        if (this.records?.keys !== keys)
          this.records = { keys, table: new Table(Object.keys(parsed), this.options) };
        this.records.table.check();
        const cells = Object.values(parsed).map((value) =>
          value === null ? "" : typeof value === "string" ? value : JSON.stringify(value),
        );
        return { ...this.fromCells(line, cells, this.records.table), given };
      });
    });
  }
}

function attempt(line: Line, given: Row["given"], read: () => Row): Row {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { line, given, error: error.message };
  }
}
