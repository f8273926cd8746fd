// Evaluates a parsed formula with complex numbers.
import { Complex } from "complex.js";
import { parse, sides, type Syntax } from "../algebra/parse.js";
import { FormulaError } from "../algebra/polynomial.js";
import type { Outcome } from "./finding.js";

export type Values = Readonly<Record<string, Complex>>;
export type Functions = Readonly<Record<string, (...args: Complex[]) => Complex>>;

export const complex = (re: number, im = 0) => new Complex(re, im);

/** Far enough for every sum over all integers that the audit meets. */
const ALL_INTEGERS = 14;
const ACCURACY = 1e-7;

export function sumOver(term: (n: number) => Complex, from = -ALL_INTEGERS, to = ALL_INTEGERS): Complex {
  if (to - from > 1000) throw new FormulaError("a sum may have 1000 terms");
  let sum = Complex.ZERO;
  for (let n = from; n <= to; n++) sum = sum.add(term(n));
  return sum;
}

/** ∫ dλ from 0 to ∞, for integrands that vanish quickly at both ends. */
export const integrate = (f: (lambda: number) => Complex) =>
  sumOver((k) => f(Math.exp(k / 10)).mul(Math.exp(k / 10) / 10), -90, 90);

const ELEMENTARY: Functions = {
  exp: (z) => z.exp(),
  log: (z) => z.log(),
  sqrt: (z) => z.sqrt(),
  factorial: (n) => sumOver((k) => complex(Math.log(k)), 1, n.re).exp(),
};

function evaluate(node: Syntax, values: Values, functions: Functions): Complex {
  const value = (inner: Syntax) => evaluate(inner, values, functions);
  switch (node.kind) {
    case "number":
      return complex(Number(node.text));
    case "name":
      if (!Object.hasOwn(values, node.name)) throw new FormulaError(`unknown symbol ${node.name}`);
      return values[node.name];
    case "negate":
      return value(node.operand).neg();
    case "call": {
      const [body, variable, ...limits] = node.args;
      if (Object.hasOwn(functions, node.name) && functions[node.name].length === node.args.length) {
        return functions[node.name](...node.args.map(value));
      }
      if (variable?.kind !== "name") break;
      const at = (point: Complex) => evaluate(body, { ...values, [variable.name]: point }, functions);
      if (node.name === "sum")
        return sumOver((n) => at(complex(n)), ...limits.map((limit) => value(limit).re));
      if (node.name === "integral") return integrate((lambda) => at(complex(lambda)));
      if (node.name !== "diff") break;
      const step = 1e-3;
      const spread = (k: number) => at(value(variable).add(k * step)).sub(at(value(variable).sub(k * step)));
      return spread(1)
        .mul(8)
        .sub(spread(2))
        .div(12 * step);
    }
    case "binary": {
      const operation = (
        {
          "+": "add",
          "-": "sub",
          "*": "mul",
          "/": "div",
          "^": "pow",
          ".": undefined,
          "=": undefined,
        } as const
      )[node.operator];
      if (operation) return value(node.left)[operation](value(node.right));
    }
  }
  throw new FormulaError(
    node.kind === "call"
      ? `unknown function ${node.name} of ${node.args.length} argument(s)`
      : "a numerical identity has no vectors",
  );
}

/** Whether all sides of an equation agree at every sample. */
export function agreesAt(formula: string, samples: readonly Values[], functions: Functions): Outcome {
  const equation = sides(parse(formula));
  if (equation.length < 2) throw new FormulaError('an identity needs "="');
  for (const sample of samples) {
    const values = { i: Complex.I, pi: Complex.PI, ...sample };
    const [first, ...others] = equation.map((side) =>
      evaluate(side, values, { ...ELEMENTARY, ...functions }),
    );
    const wrong = others.find((other) => !(other.sub(first).abs() <= ACCURACY * first.abs()));
    const show = (z: Complex) =>
      Math.abs(z.im) > 1e-9 * z.abs() ? z.round(8).toString() : z.re.toPrecision(8);
    if (wrong)
      return {
        holds: false,
        method: "numerical",
        detail: `at a sample point one side is ${show(first)} and the other ${show(wrong)}`,
      };
  }
  return { holds: true, method: "numerical" };
}
