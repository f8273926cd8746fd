// A line of a table as cells, and the decimal marks in them.
import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../../runtime/api/types.js";
import { isUnit, plainText } from "../units.js";
import { fromLatex } from "./latex.js";

/** A space stands for any run of white space. | also serves Markdown, and & is LaTeX. */
export const DELIMITERS = [",", ";", "\t", "|", "&", " "];

/** Undefined while a quote is still open. */
export function splitCells(text: string, delimiter: string): string[] | undefined {
  if (delimiter === " ") return splitAtSpaces(text);
  if (delimiter === "&")
    return text
      .replace(/(?<!\\)%.*/, "")
      .split(/(?<!\\)&/)
      .map(fromLatex);
  if (delimiter === "|" && /^\s*\|/.test(text)) return splitMarkdown(text);
  if (!text.includes('"')) return text.split(delimiter);
  try {
    // Spaces after a closing quote would keep it from closing.
    const tight = text.replace(/"( +)(.?)/g, (all, _, next: string) =>
      next === delimiter || next === "" ? `"${next}` : all,
    );
    return (
      parse(tight, { delimiter, relax_quotes: true, ltrim: delimiter !== "\t", record_delimiter: "\0" })[0] ??
      []
    );
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

const splitMarkdown = (text: string) =>
  text
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim().replace(/^(\*\*|`)(.*)\1$/, "$2"))
    .map((cell) => (cell.includes("$") ? fromLatex(cell) : cell.replace(/\\([|_*])/g, "$1")));

function splitAtSpaces(text: string): string[] {
  const cells: string[] = [];
  let continues = false;
  for (const [word] of text.matchAll(/"[^"]*"|[[(][^\])]{0,100}[\])]|\S+/g)) {
    if (word.startsWith("#")) break;
    // "L [fm]", "3 fm" and "0.236 ± 0.003" are one cell each.
    const isSuffix =
      /^(±|\+\/?-|\([\d.]+\)$)/.test(word) ||
      (word !== "pi" && isUnit(word.replace(/^[[(](.*)[\])]$/, "$1")));
    if (cells.length > 0 && (continues || isSuffix)) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word.replace(/^"(.*)"$/, "$1"));
    continues = /(±|\+\/?-)$/.test(word);
  }
  return cells;
}

/** A line that only draws: dashes under a header, or LaTeX that is no row. */
export const isRule = (text: string, delimiter: string) =>
  (/^[-=+|:\s]*$/.test(text) && /--|==|:-|-:|\|\s?-\s?\|/.test(text)) ||
  (delimiter === "&" && (splitCells(text, "&") ?? []).length === 1 && /^\s*[\\%}]/.test(text));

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
    // An uncertainty has the same mark, even where the value has none.
    return (mark === "," ? text.replace(",", ".") : text).replace(
      /((?<=\d ?)\(\d+|(?:±|\+\/?-) ?\d+),(?=\d)/g,
      "$1.",
    );
  }
}
