// Mathematics as it looks on the page: symbols, brackets and fractions with their scripts, and no meaning yet.
import { Stream, textOf, type Token } from "./tokens.js";

export interface Item {
  /** A character, a command, or the opening one of a pair of brackets. */
  readonly head: string;
  /** The arguments of a command, or what the brackets hold. */
  readonly args: readonly Row[];
  sub?: Row;
  sup?: Row;
  readonly place: string;
}

export type Row = readonly Item[];

const words = (text: string) => text.split(" ").map((name) => `\\${name}`);
const each = <T>(names: string, value: T) => words(names).map((name) => [name, value] as const);

const BRACKETS = new Map(
  Object.entries({
    "(": ")",
    "[": "]",
    "\\{": "\\}",
    "\\langle": "\\rangle",
    "\\lfloor": "\\rfloor",
    "\\lceil": "\\rceil",
  }),
);
const ARGUMENTS = new Map([...each("frac", 2), ...each("hat tilde bar overline mathcal sqrt", 1)]);

/** Other ways to type the same thing. */
const SYNONYMS = new Map<string, string>([
  ...each("equiv approx simeq coloneqq", "="),
  ...each("dfrac tfrac", "\\frac"),
  ...each("widehat", "\\hat"),
  ...each("widetilde", "\\tilde"),
  ...each("cal", "\\mathcal"),
  ...each("ln", "\\log"),
  ...each("epsilon", "\\varepsilon"),
  ...each("rightarrow", "\\to"),
  ...each("lbrace", "\\{"),
  ...each("rbrace", "\\}"),
  ...each("lbrack", "["),
  ...each("rbrack", "]"),
  ["−", "-"],
]);

/** Commands that change only the looks, with the number of arguments that go with them. */
const LOOKS = new Map<string, number>([
  ...each(", ; : ! > quad qquad nonumber notag displaystyle textstyle limits nolimits relax", 0),
  ...each(
    "thinspace medspace thickspace enspace negthinspace xspace protect addlinespace allowbreak displaybreak",
    0,
  ),
  ...each("mathrm operatorname ensuremath rm boxed hline toprule midrule bottomrule", 0),
  ...each("label tag hspace vspace phantom vphantom hphantom color textcolor cline cmidrule intertext", 1),
  ...each("multicolumn", 2),
  ...["\\ ", "\\\n", "~", "$"].map((text) => [text, 0] as const),
]);
const SIZE = /^\\(left|right|middle|[bB]igg?[lrm]?)$/;
const SKIP = /^\\(hskip|kern|mkern|mskip)$/;

/** Without spaces, sizes and labels. */
export function bare(tokens: readonly Token[]): Token[] {
  const stream = new Stream(tokens);
  const kept: Token[] = [];
  for (let token; (token = stream.next());) {
    const { text } = token;
    if (SIZE.test(text)) stream.accept(".");
    else if (SKIP.test(text)) {
      while (/^[-+\d.]$/.test(stream.peek()?.text ?? "")) stream.next();
      // The unit has two letters.
      for (let k = 0; k < 2; k++) stream.next();
    } else if (/^\\(text|textrm|mbox)$/.test(text)) {
      const words = stream.argument();
      if (!/^(and|with|where|while)$/.test(textOf(words)))
        stream.putBack([{ ...token, text: "{" }, ...words, { ...token, text: "}" }]);
    } else if (LOOKS.has(text)) {
      for (let k = LOOKS.get(text) ?? 0; k > 0; k--) {
        stream.accept("*");
        if (text === "\\cmidrule" && stream.accept("(")) stream.until(")", token);
        stream.optional();
        stream.argument();
      }
    } else if (/^\\(ll|rr)bracket$/.test(text))
      kept.push(...Array<Token>(2).fill({ ...token, text: text[1] === "l" ? "[" : "]" }));
    else if (text !== ":" || stream.peek()?.text !== "=")
      kept.push({ ...token, text: SYNONYMS.get(text) ?? text });
  }
  return kept;
}

/** Takes `bare` tokens. A bracket without its partner stays an item of its own, which no formula has. */
export function readMath(tokens: readonly Token[]): Item[] {
  const stream = new Stream(tokens);
  const items: Item[] = [];
  const argument = () => readMath(oneArgument(stream));
  for (let token; (token = stream.next());) {
    const { text, place } = token;
    const last = items.at(-1);
    const script = text === "_" ? "sub" : text === "^" || text === "'" ? "sup" : undefined;
    if (script && last) {
      const row = text === "'" ? [{ head: "\\prime", args: [], place }] : argument();
      if (row.length > 0) last[script] = [...(last[script] ?? []), ...row];
    } else if (text === "{") {
      const group = readMath(stream.until("}", token));
      const isWhole = group.length === 1 && !group[0].sub && !group[0].sup;
      const hasScript = group.length > 0 && /^[_^]$/.test(stream.peek()?.text ?? "");
      const over = group.findIndex(({ head }) => head === "\\over");
      if (over >= 0)
        items.push({ head: "\\frac", args: [group.slice(0, over), group.slice(over + 1)], place });
      else if (hasScript && !isWhole) items.push({ head: "(", args: [group], place });
      else items.push(...group);
    } else if (text === "#") items.push({ head: `#${stream.next()?.text}`, args: [], place });
    else {
      const start = items.findLastIndex(({ head, args }) => args.length === 0 && BRACKETS.get(head) === text);
      if (start < 0)
        items.push({ head: text, args: Array.from({ length: ARGUMENTS.get(text) ?? 0 }, argument), place });
      else items[start] = { ...items[start], args: [items.splice(start + 1)] };
    }
  }
  return items;
}

/** `#1` and `\mathcal K` are one argument, even without braces. */
function oneArgument(stream: Stream): Token[] {
  const isPair = ["#", "\\mathcal"].includes(stream.peek()?.text ?? "");
  return [...stream.argument(), ...(isPair ? stream.argument() : [])];
}

/** As TeX again, for a message. */
export function texOf(row: Row): string {
  const tokens = row.map(({ head, args, sub, sup }) => {
    const close = args.length > 0 && BRACKETS.get(head);
    const body = close
      ? `${head} ${texOf(args[0])} ${close}`
      : head + args.map((arg) => `{${texOf(arg)}}`).join("");
    return body + (sub ? `_{${texOf(sub)}}` : "") + (sup ? `^{${texOf(sup)}}` : "");
  });
  return tokens.join(" ").replace(/(?<=\d|\d \.) (?=[\d.])/g, "");
}
