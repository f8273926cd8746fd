// What the back ends for C and Python share. A symbol gets a trailing _, so that none is a keyword, and the derivative
// of the output by it gets _bar.
import type { Polynomial } from "../algebra/polynomial.js";
import type { SeriesGroup, Standalone } from "../export/standalone.js";
import { slopesOf } from "../formula/slopes.js";
import type { LoweredStep } from "../formula/steps.js";
import { factor } from "../lower/factor.js";
import { infix } from "./infix.js";

const WIDTH = 110;

export const valueOf = (symbol: string) => (symbol === "pi" ? "PI" : `${symbol}_`);
export const barOf = (symbol: string) => `${symbol}_bar`;

const expression = (value: Polynomial) =>
  infix(factor(value), {
    number: (whole) => `${whole}.0`,
    power: (symbol, n) => Array<string>(n).fill(valueOf(symbol)).join(" * "),
  });

/** `library` is what stands before log, sqrt and exp. */
export const stepValue = ({ body, apply }: LoweredStep, library = "") =>
  apply ? `${library}${apply}(${expression(body)})` : expression(body);

export const groupsOf = ({ statements }: Standalone) =>
  statements.filter((statement): statement is SeriesGroup => "series" in statement);

/** How many polynomials a group needs along each axis. */
export const countsOf = ({ axes, series }: SeriesGroup) =>
  axes.map((_, axis) =>
    series
      .flatMap(({ rows }) => rows)
      .reduce(
        (most, row) =>
          Math.max(most, axis < row.degrees.length ? row.degrees[axis] + 1 : row.coefficients.length),
        1,
      ),
  );

/** Every symbol that has a value. */
export const symbolsOf = (standalone: Standalone) => [
  ...new Set([
    ...standalone.inputs.flatMap(({ name, use }) => (use === "unused" ? [] : name)),
    ...standalone.statements.flatMap((one) =>
      "body" in one ? one.symbol : "series" in one ? one.series.map(({ symbol }) => symbol) : [],
    ),
  ]),
];

/** The chain rule, from the last statement to the first. A series has left its slopes in an array. */
export function backwards({
  statements,
  inputs,
}: Standalone): { to: string; term: string; onlyIfLacking?: string }[] {
  return statements.toReversed().flatMap((statement) => {
    if ("series" in statement)
      return statement.series.flatMap(({ symbol }) =>
        statement.axes.map((axis, k) => ({
          to: barOf(axis.symbol),
          term: `${barOf(symbol)} * ${symbol}_slopes[${k}]`,
        })),
      );
    if (!("body" in statement)) return [];
    const onlyIfLacking = inputs.find(
      ({ name, use }) => name === statement.symbol && use === "optional",
    )?.name;
    return slopesOf(statement).map(([read, slope]) => ({
      to: barOf(read),
      term: `${barOf(statement.symbol)} * (${expression(slope)})`,
      onlyIfLacking,
    }));
  });
}

/** Breaks a line at spaces: any in prose, and in code those inside brackets and outside strings. */
export function wrapped(line: string, next = `${/^ */.exec(line)?.[0]}    `, isProse = false): string {
  const lines = [""];
  let [depth, quotes, mayBreak] = [0, 0, false];
  for (const [word] of line.matchAll(/ *\S+/g)) {
    const last = lines.length - 1;
    if (mayBreak && lines[last].length + word.length > WIDTH) lines.push(next + word.trimStart());
    else lines[last] += word;
    depth += (word.match(/[([{]/g)?.length ?? 0) - (word.match(/[)\]}]/g)?.length ?? 0);
    quotes += word.split('"').length - 1;
    mayBreak = isProse || (depth > 0 && quotes % 2 === 0);
  }
  return lines.join("\n");
}

/** A user's text cannot end a comment, or continue it on the next line. */
export const commented = (mark: string, text: string) =>
  wrapped(
    `${mark} ${text
      .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\\]/gu, " ")
      .replace(/\?\?/g, "? ?")
      .replace(/coding(?=[:=])/g, "$& ")}`.trimEnd(),
    `${mark}   `,
    true,
  );

export const float = (value: number) => (/[.e]/.test(String(value)) ? String(value) : `${value}.0`);
