// Finds the header among the lines at the top of a file: titles, comments, rules and units.
import { InputError } from "../../../runtime/api/types.js";
import { splitNumber } from "../units.js";
import { DELIMITERS, isRule, splitCells } from "./cells.js";
import { columnNamed } from "./columns.js";
import type { Line } from "./rows.js";
import { Table, type TableOptions } from "./table.js";
import { meaningOf } from "./titles.js";

/** A line that may be the header. */
export interface Header {
  readonly line: Line;
  readonly delimiter: string;
  readonly table: Table;
  /** How many of its titles are inputs. */
  readonly inputs: number;
  /** Why it cannot be the header. */
  readonly fault?: InputError;
}

/** numpy and gnuplot keep the header in a comment. */
export const uncommented = (text: string) => text.replace(/^\s*#+/, "").replace(/^ +/, "");

export const isNumeric = (cell: string) =>
  /\d/.test(cell) && splitNumber(cell.replace(/^'/, ""))?.[1].startsWith("/") === false;

function faultOf(work: () => void): InputError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function readHeader(line: Line, options: TableOptions): Header | undefined {
  const text = uncommented(line.text);
  if (/^\s*%/.test(text) && text.includes("&")) return undefined;
  const words = Object.values(options.fields).flatMap((flag) => flag?.split(/[,:;]/) ?? []);
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const cells = isRule(text, delimiter)
      ? []
      : (splitCells(text, delimiter) ?? []).map((title) => title.trim());
    while (cells.at(-1) === "") cells.pop();
    const table = new Table(cells, options);
    const { titles, subject } = table;
    const isNamed = (word: string) =>
      !isNumeric(word) && (faultOf(() => columnNamed(titles, word)) ?? columnNamed(titles, word) >= 0);
    const inputs =
      titles.filter((title) => meaningOf(title, subject) ?? meaningOf(title, "tadpole")).length +
      words.filter(isNamed).length;
    const isProse = delimiter === " " && /[=:]|[,.]( |$)/.test(text);
    const isData = cells.filter(isNumeric).length > Math.max(0, inputs - 2);
    return isProse || isData || (inputs === 0 && cells.length < 2)
      ? []
      : [{ line, delimiter, table, inputs }];
  });
  // Where the inputs do not decide, a delimiter that occurs does, and any other comes before a space.
  const rank = ({ inputs, table, delimiter }: Header) =>
    4 * inputs + (table.titles.length > 1 ? (delimiter === " " ? 1 : 2) : 0);
  const best = candidates.reduce<Header | undefined>((a, b) => (a && rank(a) >= rank(b) ? a : b), undefined);
  return best && checked(best);
}

export const checked = (header: Header): Header => ({
  ...header,
  fault: faultOf(() => header.table.check()),
});

/** Whether a later line takes the place of an earlier one. A title or a comment can name inputs too. */
export const replaces = (later: Header, earlier: Header | undefined) =>
  !earlier ||
  (earlier.fault && !later.fault) ||
  (later.inputs >= earlier.inputs && (!later.fault || earlier.fault !== undefined)) ||
  later.inputs > earlier.inputs ||
  (!/^\s*#/.test(later.line.text) && later.inputs > 1 && /^\s*#/.test(earlier.line.text));
