// Finds the numbered equations and tables, and numbers them as LaTeX would.
import { groupBy } from "../group.js";
import type { Expanded } from "./macros.js";
import { refuse, Stream, textOf, type Token } from "./tokens.js";

export interface Display {
  /** As the spec writes it: 4.49, A.2 or Table 3. */
  readonly number: string;
  /** An equation has its own row and the unnumbered ones before it. */
  readonly rows: Token[][];
}

/** Whether each row has a number, or the whole has one. */
const NUMBERS_ROWS = new Map([
  ...["align", "flalign", "alignat", "eqnarray", "gather"].map((name) => [name, true] as const),
  ...["equation", "multline"].map((name) => [name, false] as const),
]);
const BY_SECTION = /jheppub|jcappub|JHEP/;

class Counters {
  readonly values = new Map<string, number>();
  bySection = false;
  inAppendix = false;
  /** All equations within a `subequations` environment count as one. */
  inSubequations = false;

  add(name: string, count = 1): number {
    const value = (this.values.get(name) ?? 0) + count;
    this.values.set(name, value);
    return value;
  }

  nextEquation(): string {
    const section = this.add("section", 0);
    const prefix = this.bySection ? `${this.inAppendix ? String.fromCharCode(64 + section) : section}.` : "";
    return prefix + this.add("equation", this.inSubequations ? 0 : 1);
  }
}

export function displaysOf({ tokens, numbersBySection }: Expanded): Display[] {
  const stream = new Stream(tokens);
  const counters = Object.assign(new Counters(), { bySection: numbersBySection });
  const displays: Display[] = [];
  const argument = () => textOf(stream.argument());
  for (let token; (token = stream.next());) {
    const [, name = "", star] = /^\\begin\{(\w+)(\*?)\}$/.exec(token.text) ?? [];
    if (NUMBERS_ROWS.has(name) || name === "table") {
      const body = bodyOf(stream, token);
      if (name === "alignat") body.splice(0, 3);
      if (name === "table") displays.push(...tableIn(body, counters));
      else displays.push(...equationsIn(body, Boolean(NUMBERS_ROWS.get(name)), !star, counters));
      continue;
    }
    counters.bySection ||= token.text.startsWith("\\usepackage") && BY_SECTION.test(token.text);
    switch (token.text) {
      case "\\documentclass":
        stream.optional();
        counters.bySection ||= BY_SECTION.test(argument());
        break;
      case "\\numberwithin":
      case "\\counterwithin":
        if (argument() === "equation") counters.bySection = argument() === "section";
        break;
      case "\\appendix":
        counters.inAppendix = true;
        counters.values.set("section", 0);
        break;
      case "\\section":
        if (stream.accept("*")) break;
        counters.add("section");
        if (counters.bySection) counters.values.set("equation", 0);
        break;
      case "\\setcounter":
        counters.values.set(argument(), Number(argument()) || 0);
        break;
      case "\\addtocounter":
        counters.add(argument(), Number(argument()) || 0);
        break;
      case "\\stepcounter":
      case "\\refstepcounter":
        counters.add(argument());
        break;
      case "\\begin{subequations}":
        counters.add("equation");
        counters.inSubequations = true;
        break;
      case "\\end{subequations}":
        counters.inSubequations = false;
    }
  }
  if (tokens.some(({ text }) => text === "\\begin{document}") && tokens.at(-1)?.text !== "\\end{document}")
    refuse(tokens[tokens.length - 1], "the file ends before \\end{document}; is it cut off?");
  return groupBy(displays, ({ number }) => number).map(([number, own]) => ({
    number,
    rows: own.flatMap(({ rows }) => rows),
  }));
}

function bodyOf(stream: Stream, opener: Token): Token[] {
  const close = opener.text.replace("begin", "end");
  const body: Token[] = [];
  const open: Token[] = [];
  for (let token; (token = stream.next())?.text !== close;) {
    if (!token || token.text === opener.text) refuse(opener, `this ${opener.text} has no ${close}`);
    if (token.text === "{") open.push(token);
    if (token.text === "}" && !open.pop()) refuse(token, "this } closes nothing");
    body.push(token);
  }
  return open.length > 0 ? refuse(open[0], `a { is not closed before ${close}`) : body;
}

/** Splits at each `mark` that is outside braces and inner environments. */
export function splitAt(tokens: readonly Token[], mark: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(/^(\{|\\begin\{)/.test(token.text)) - Number(/^(\}|\\end\{)/.test(token.text));
    if (depth === 0 && token.text === mark) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** The rows, without the extra space that a break may ask for, as in \\[2mm]. */
const rowsOf = (tokens: readonly Token[]) =>
  splitAt(tokens, "\\\\").map((row) => {
    const start = row.slice(0, 12);
    const hasSpace = /^\*?\[-?([\d.]+[a-z]{2}|[\d.]*\\(jot|\w*skip\w*))\]/.test(textOf(start));
    return row.slice(
      hasSpace ? start.findIndex(({ text }) => text === "]") + 1 : Number(row[0]?.text === "*"),
    );
  });

function equationsIn(
  body: Token[],
  numbersRows: boolean,
  isNumbered: boolean,
  counters: Counters,
): Display[] {
  const displays: Display[] = [];
  // These only lay rows out under one number.
  const isLayout = ({ text }: Token) => /^\\(begin|end)\{(split|aligned|gathered)\}/.test(text);
  let pending: Token[][] = [];
  for (const row of numbersRows ? rowsOf(body) : [body]) {
    pending.push(...rowsOf(row.filter((token) => !isLayout(token))));
    const tag = row.findIndex(({ text }) => text === "\\tag");
    if (tag < 0 && (!isNumbered || row.some(({ text }) => /^\\no(number|tag)$/.test(text)))) continue;
    const number = tag < 0 ? counters.nextEquation() : textOf(new Stream(row.slice(tag + 1)).argument());
    displays.push({ number, rows: pending });
    pending = [];
  }
  displays.at(-1)?.rows.push(...pending);
  return displays;
}

function tableIn(body: Token[], counters: Counters): Display[] {
  if (!body.some(({ text }) => text === "\\caption")) return [];
  const number = `Table ${counters.add("table")}`;
  const start = body.findIndex(({ text }) => text === "\\begin{tabular}");
  if (start < 0) return [];
  const stream = new Stream(body.slice(start + 1));
  stream.optional();
  stream.argument();
  return [{ number, rows: rowsOf(stream.until("\\end{tabular}", body[start])) }];
}
