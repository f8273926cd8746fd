// Formulas in plain text for a reader of the paper: its symbols, and none of the spec's names for them.
import { parse, type Syntax, unparse } from "../algebra/parse.js";
import { FormulaError } from "../algebra/polynomial.js";
import { superscript } from "../text.js";
import { differences } from "./differences.js";

const NAMES = new Map(
  Object.entries({
    ...{
      alpha: "α",
      beta: "β",
      gamma: "γ",
      delta: "δ",
      epsilon: "ε",
      eta: "η",
      theta: "θ",
      lambda: "λ",
      mu: "μ",
    },
    ...{ nu: "ν", xi: "ξ", pi: "π", rho: "ρ", sigma: "σ", tau: "τ", Theta: "Θ", Gamma: "Γ" },
    ...{
      lambdaTilde: "λ̃",
      lambdaHat: "λ̂",
      mTildeSq: "m̃²",
      yPlusZ: "(y + z)",
      lr: "l_r",
      ls: "l_s",
      ln: "l_n",
    },
    ...{ calK: "𝒦", calKtilde: "𝒦̃", Ktilde: "K̃", Kprime: "K′", KtildePrime: "K̃′", AKtilde: "A(𝒦 → 𝒦̃)" },
    ...{ dl: "(∂/∂l_r)", infinity: "∞" },
  }),
);

const subscript = (digits: string) => [...digits].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");

function name(word: string, stem: string, digits: string): string {
  const symbol = NAMES.get(stem) ?? (/^[mn]$/.test(stem) && digits.length === 1 ? stem : undefined);
  return symbol ? symbol + subscript(digits) : word;
}

/** For a formula, a label, or a message that holds some. */
export const readable = (text: string) =>
  text
    .replace(/\s+/g, " ")
    .replace(
      /\b(m\d|mu)[sS]q\b(?:\^\(?(-?\d+)\)?)?/g,
      (_, mass: string, n = 1) => `${mass}^(${2 * Number(n)})`,
    )
    .replace(/dash\(/g, "dash (")
    .replace(/\btheta3q\b/g, "theta3")
    .replace(/\b([A-Za-z]+)(\d*)\b/g, name)
    .replace(/\^(?:(\d+)(?![.\d])|\((-?\d+)\))/g, (_, bare?: string, inner?: string) =>
      superscript(Number(bare ?? inner)),
    )
    .replace(
      /(l_[rsn])?\[([α-ω,]+)\]/g,
      (_, winding: string | undefined, list: string) => (winding ?? "_") + list.replaceAll(",", ""),
    )
    .replace(/\b(l_[rsn]|[prs])\.(?=l_|[prs]\b)/g, "$1·")
    .replace(/\bfor n(\d)(\d)\b/, "for (n₁, $1, $2)")
    .replace(/\) n(\d)(\d)\b/g, "), (n₁, $1, $2)")
    .replace(/\*(?=«?\d)/g, "·")
    .replaceAll("*", " ")
    .replace(/(?<![a-z])-/g, "−");

/** The paper's brackets for the integrals. */
function inBrackets(node: Syntax, text: string): string {
  if (node.kind !== "call") return text;
  return text
    .replace(/^sunset\((.*), («?\d»?), («?\d»?), («?\d»?)\)$/, "⟨⟨$1⟩⟩($2,$3,$4)")
    .replace(/^wound\((.*)\)$/, "⟨⟨$1⟩⟩_r")
    .replace(/^tadpole\((.*)\)$/, "⌊$1⌋")
    .replace(/^K\((?=[^,]*$)/, "calK(");
}

/** With « and » round what `other` lacks. */
export function marked(formula: string, other: string): string {
  try {
    const syntax = parse(formula);
    const parts = differences(syntax, parse(other));
    const decorate = (node: Syntax, text: string) =>
      parts.includes(node) ? `«${inBrackets(node, text)}»` : inBrackets(node, text);
    return readable(unparse(syntax, 0, decorate));
  } catch (error) {
    if (error instanceof FormulaError) return `«${readable(formula)}»`;
    throw error;
  }
}
