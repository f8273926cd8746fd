// Numbers and tables as text.
import { superscript } from "../../generator/text.js";

export const NOT_CONVERGED = "the tolerance was not reached; the errors say how good the values are.";

const exponentOf = (value: number) => Number(value.toExponential().split("e")[1]);

/** The value down to the leading digit of its error. */
export function significant(value: number, error: number): string {
  if (value === 0) return "0";
  const decimals = error > 0 ? exponentOf(value) - exponentOf(error) : 15;
  return decimals < 0 ? "0" : value.toExponential(Math.min(15, decimals));
}

/** The error of what `significant` shows, rounded up to two digits. */
export function shownError(value: number, error: number): string {
  const total = error + Math.abs(value - Number(significant(value, error)));
  if (total === 0) return "0";
  const nearest = total.toExponential(1);
  return Number(nearest) >= total
    ? nearest
    : (Number(nearest) + 10 ** (exponentOf(total) - 1)).toExponential(1);
}

/** Each input with its derivative. The masses become m1, m2 and m3. */
export const flatGradient = (gradient: object): [input: string, slope: number][] =>
  Object.entries(gradient as Record<string, number | number[]>).flatMap(
    ([input, slope]): [string, number][] =>
      Array.isArray(slope) ? slope.map((one, line) => [`m${line + 1}`, one]) : [[input, slope]],
  );

/** The unit of a mass dimension. */
export const gevTo = (dimension: number) =>
  dimension === 0 ? "" : `GeV${dimension === 1 ? "" : superscript(dimension)}`;

/** Keeps the first digits of a column under each other. */
export const signed = (text: string) => (text.startsWith("-") ? text : ` ${text}`);

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("   ")
        .trimEnd(),
    )
    .join("\n");
}

const IS_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;

/** A line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly (string | number | boolean)[]): string {
  const escaped = cells.map((cell) => {
    if (typeof cell !== "string") return cell;
    const text = /^(\s*[-+=@]|[\t\r])/.test(cell) && !IS_NUMBER.test(cell.trim()) ? `'${cell}` : cell;
    return /[",;\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return escaped.join(",");
}

export const withUnit = (name: string, unit: string) => (unit ? `${name} [${unit}]` : name);
