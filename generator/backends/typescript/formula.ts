// A formula as a module: one declaration for each step, and then the variants that list them.
import { VARIANTS } from "../../../runtime/formulas.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { print } from "../../algebra/print.js";
import type { LoweredFormula } from "../../formula/lower.js";
import { divisorsOf, sizeOf, slopesOf } from "../../formula/slopes.js";
import { type LoweredStep, readsOf } from "../../formula/steps.js";
import { factor } from "../../lower/factor.js";
import { infix } from "../infix.js";
import * as templates from "./templates.js";

const RESERVED = new Set(
  (
    "Math arguments await break case catch class const continue debugger default delete do else enum eval export " +
    "extends false finally for function if implements import in instanceof interface let new null package private " +
    "protected public return static super switch this throw true try typeof undefined var void while with yield"
  ).split(" "),
);

/** No name of a spec starts with _. */
const local = (symbol: string) =>
  symbol === "pi" ? "Math.PI" : RESERVED.has(symbol) ? `_${symbol}` : symbol;

const text = (value: Polynomial) =>
  infix(factor(value), { power: (symbol, n) => (n === 1 ? local(symbol) : `${local(symbol)} ** ${n}`) });

/** An object that is a `Step`. It carries no types, so it also runs as it is. */
export function stepCode(step: LoweredStep): string {
  const { symbol, label, body, apply } = step;
  const reads = readsOf(step).map((read) => (local(read) === read ? read : `${read}: ${local(read)}`));
  const head = reads.length > 0 ? `({ ${reads.join(", ")} })` : "()";
  const value = apply ? `Math.${apply}(${text(body)})` : text(body);
  const slopes = slopesOf(step).map(([read, slope]) => {
    const own = new RegExp(`\\b${local(symbol)}\\b`);
    return `${read}: ${apply ? text(slope).replace(own, value) : text(slope)}`;
  });
  // The rounding of its argument shifts a logarithm, however small that is.
  const size = apply === "log" ? `1 + Math.abs(${value})` : apply ? value : text(sizeOf(step));
  const divisors = divisorsOf(step);
  return `{
    label: ${JSON.stringify(label)},
    algebra: ${JSON.stringify(print(body))},${apply ? ` apply: "${apply}",` : ""}
    compute: ${head} => ({ value: ${value}, slopes: { ${slopes.join(", ")} } }),
    size: ${head} => ${size},
    ${divisors.length > 0 ? `divisors: ${JSON.stringify(divisors)},` : ""}
  }`;
}

export const inputTypeOf = (name: string) => `${name[0].toUpperCase()}${name.slice(1)}Input`;

export function formulaText({ about, variants }: LoweredFormula): string {
  // A step that is the same in several variants is declared once.
  const declared = new Map<string, { id: string; code: string }>();
  const listed = VARIANTS.map((name) => {
    const { steps, ...data } = variants[name];
    const entries = steps.map((step) => {
      const code = stepCode(step);
      const key = `${step.symbol} ${code}`;
      if (!declared.has(key)) declared.set(key, { id: `${name}_${step.symbol}`, code });
      return `${step.symbol}: ${declared.get(key)?.id}`;
    });
    return { name, steps: entries.join(", "), data: JSON.stringify(data).slice(1, -1) };
  });
  return templates.formula({
    type: inputTypeOf(about.name),
    inputs: Object.entries(about.inputs).map(([name, { dimension, fallback }]) => ({
      name,
      comment: `Mass dimension ${dimension}.${fallback ? ` By default ${fallback}.` : ""}`,
    })),
    outputs: Object.keys(about.outputs),
    steps: [...declared.values()],
    about: JSON.stringify(about).slice(1, -1),
    variants: listed,
  });
}
