// A line of a table as cells, and the decimal marks in them.
import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../../runtime/api/types.js";
import { isUnit, plainText } from "../units.js";

/** A space stands for any run of white space. */
export const DELIMITERS = [",", ";", "\t", "|", " "];

/** Undefined while a quote is still open. */
export function splitCells(text: string, delimiter: string): string[] | undefined {
  if (delimiter === " ") return splitAtSpaces(text);
  if (!text.includes('"')) return text.split(delimiter);
  try {
    return (
      parse(text, { delimiter, relax_quotes: true, ltrim: delimiter !== "\t", record_delimiter: "\0" })[0] ??
      []
    );
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

function splitAtSpaces(text: string): string[] {
  const cells: string[] = [];
  for (const [word] of text.matchAll(/"[^"]*"|[[(][^\])]*[\])]|\S+/g)) {
    if (word.startsWith("#")) break;
    // "L [fm]" and "3 fm" are one cell each.
    if (cells.length > 0 && word !== "pi" && isUnit(word.replace(/^[[(](.*)[\])]$/, "$1")))
      cells[cells.length - 1] += ` ${word}`;
    else cells.push(word.replace(/^"(.*)"$/, "$1"));
  }
  return cells;
}

const MARKED = /^[-+]?\d*([.,])\d+(?![\d.,])/;
/** With the other decimal mark, this would be a whole number with a thousands separator. */
const OPEN = /^[-+]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|[ed][-+]?\d)/i;

/** Learns a file's decimal mark from the numbers that leave no doubt. */
export class DecimalMarks {
  private seen: string | undefined;

  constructor(
    private readonly delimiter: string,
    private readonly chosen: string | undefined,
  ) {}

  learn(numbers: readonly string[]): void {
    for (const text of numbers.map(plainText))
      this.seen = (OPEN.test(text) ? undefined : MARKED.exec(text)?.[1]) ?? this.seen;
  }

  withPoint(title: string, cell: string): string {
    const text = plainText(cell);
    const mark = MARKED.exec(text)?.[1];
    const expected = this.chosen ?? this.seen ?? (this.delimiter === ";" ? "," : ".");
    if (mark && mark !== expected && (this.chosen || OPEN.test(text))) {
      const advice = this.chosen
        ? "which --decimal rules out"
        : "which could be a decimal mark or a thousands separator; if it is a decimal mark, say so with --decimal";
      throw new InputError(`${title} is "${cell}", with a "${mark}" ${advice}`);
    }
    return mark === "," ? text.replace(",", ".") : text;
  }
}
