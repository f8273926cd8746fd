// From mathematics on the page to a formula as the spec writes it.
import { FormulaError } from "../algebra/polynomial.js";
import { type Item, type Row, texOf } from "./math.js";
import { type Holes, matchAt } from "./patterns.js";

/** The TeX `pattern` stands for `meaning`, in which the holes recur. */
export interface Rule {
  readonly pattern: Row;
  readonly meaning: string;
}

const GREEK =
  /^\\(alpha|beta|gamma|delta|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega)$/;
const LETTER = /^[A-Za-z]$/;
/** A vector, or a sum of them. Between two of those a dot is the scalar product. */
const VECTOR = /^[-+( ]*((lr|ls|ln|p|r|s)[-+() ]*)+$/;

const bracketed = (text: string) => (/^(\w+|[\d.]+)$/.test(text) ? text : `(${text})`);
const nameOf = ({ head }: Item) => (LETTER.test(head) ? head : GREEK.exec(head)?.[1]);
const isPlain = ({ args, sub, sup }: Item) => args.length === 0 && !sub && !sup;

function foreign(row: Row): never {
  throw new FormulaError(
    `${texOf(row).slice(0, 200) || "an empty formula"} has no meaning in the paper's notation`,
  );
}

export const fill = (meaning: string, holes: Holes, rules: readonly Rule[]) =>
  meaning.replace(/#\d/g, (hole) => bracketed(translate(holes[hole], rules)));

export function translate(row: Row, rules: readonly Rule[]): string {
  let text = "";
  let previous: string | undefined;
  let [operator, isBelow] = ["*", false];
  // A product that goes on in a new row repeats its sign there.
  for (let k = Number(row[0]?.head === "\\times"); k < row.length;) {
    const { head } = row[k];
    const isRuled = rules.some(({ pattern }) => pattern[0].head === head && matchAt(pattern, row, k));
    if (!isRuled && /^([-+/]|\\cdot|\\times)$/.test(head)) {
      if (!isPlain(row[k++]) || (previous === undefined && !/[-+]/.test(head))) foreign(row);
      if (!/[-+]/.test(head)) operator = head;
      else if (previous !== undefined && operator !== "*") foreign(row);
      else [text, previous] = [previous === undefined && head === "+" ? text : `${text} ${head} `, undefined];
      continue;
    }
    const [factor, end] = factorAt(row, k, rules);
    const isDot = operator === "\\cdot" && VECTOR.test(factor) && VECTOR.test(previous ?? "");
    // As physicists write it, ρ/2λ is ρ/(2λ). A bracket or a fraction after that is a factor again.
    isBelow =
      previous !== undefined &&
      (operator === "/" || (isBelow && operator === "*" && row[k].args.length === 0));
    text += (previous === undefined ? "" : isDot ? "." : isBelow ? "/" : "*") + factor;
    [previous, operator, k] = [factor, "*", end];
  }
  return previous === undefined || operator !== "*" ? foreign(row) : text.trim();
}

/** The factor that starts here, and the index after it. */
function factorAt(row: Row, start: number, rules: readonly Rule[]): [string, number] {
  const [base, end, power] = baseAt(row, start, rules);
  const raised = power ? `${base}^${bracketed(translate(power, rules))}` : base;
  return row[end]?.head === "!" && isPlain(row[end]) ? [`factorial(${raised})`, end + 1] : [raised, end];
}

function baseAt(row: Row, start: number, rules: readonly Rule[]): [string, number, Row?] {
  for (const { pattern, meaning } of rules) {
    const found = pattern[0].head === row[start].head && matchAt(pattern, row, start);
    if (found) return [bracketed(fill(meaning, found.holes, rules)), found.end, found.power];
  }
  let end = start + 1;
  if (/^\d$/.test(row[start].head)) while (isPlain(row[end - 1]) && /^[\d.]$/.test(row[end]?.head)) end++;
  const item = row[end - 1];
  const [first, second] = item.args.map((argument) => bracketed(translate(argument, rules)));
  let base = nameOf(item);
  if (/^\d$/.test(item.head))
    base = row
      .slice(start, end)
      .map(({ head }) => head)
      .join("");
  else if (item.head === "\\frac") base = `(${first}/${second})`;
  else if (item.head === "\\sqrt") base = `sqrt(${first})`;
  else if (first && ["(", "[", "\\{"].includes(item.head)) base = first;
  if (base === undefined) return foreign([item]);
  if (!item.sub) return [base, end, item.sup];

  // Digits belong to the name, as in m₁, and letters are indices.
  const digits = item.sub.map(({ head }) => head).join("");
  const indices = item.sub.map(nameOf);
  if (!item.sub.every(isPlain)) return foreign([item]);
  if (/^\d+$/.test(digits) && nameOf(item)) return [base + digits, end, item.sup];
  return indices.every(Boolean) ? [`${base}[${indices.join()}]`, end, item.sup] : foreign([item]);
}
