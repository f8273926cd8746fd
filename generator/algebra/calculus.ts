// The one door to nerdamer, the second algebra engine. It has known faults (docs/architecture.md), so it
// sees only text from our printer, under neutral names, and every answer is confirmed exactly.
import { createRequire } from "node:module";
import type Nerdamer from "nerdamer";
import { expand } from "./expand.js";
import { Polynomial } from "./polynomial.js";
import { print } from "./print.js";

// `all` brings the Calculus add-on, without which diff silently does nothing.
const nerdamer = createRequire(import.meta.url)("nerdamer/all.js") as typeof Nerdamer;

type Rename = (value: Polynomial) => string;

function ask(inputs: Polynomial[], question: (text: Rename) => Nerdamer.Expression, expected: Polynomial) {
  const names = [...new Set(inputs.flatMap((input) => input.symbols))];
  const neutral = Object.fromEntries(names.map((name, k) => [name, Polynomial.symbol(`v${k}`)]));
  const text = question((value) => print(value.substitute(neutral)))
    .expand()
    .text("fractions");
  nerdamer.flush();
  const original = Object.fromEntries(names.map((name, k) => [`v${k}`, Polynomial.symbol(name)]));
  const answer = expand(text, { values: new Map(), free: /^v\d+$/ }).substitute(original);
  if (answer.equals(expected)) return answer;
  throw new Error(`nerdamer answered ${print(answer)} where exact algebra gives ${print(expected)}`);
}

export function differentiate(value: Polynomial, name: string): Polynomial {
  const variable = Polynomial.symbol(name);
  const question = (text: Rename) => nerdamer(`diff(${text(value)}, ${text(variable)})`);
  return ask([value, variable], question, value.derivative(name));
}

export function substitute(value: Polynomial, name: string, by: Polynomial): Polynomial {
  const variable = Polynomial.symbol(name);
  const question = (text: Rename) => nerdamer(text(value)).sub(text(variable), `(${text(by)})`);
  return ask([value, variable, by], question, value.substitute({ [name]: by }));
}
