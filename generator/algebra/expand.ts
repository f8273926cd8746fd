// Turns a parsed formula into a polynomial.
import { Fraction } from "fraction.js";
import { parse, type Syntax } from "./parse.js";
import { factorial, FormulaError, harmonic, Polynomial, withinDoubles } from "./polynomial.js";
import { component, contract, dot, indexed, isVector } from "./tensor.js";
import { logarithm, recognise } from "./variables.js";

/** What the names in a formula mean. */
export interface Scope {
  readonly values: ReadonlyMap<string, Polynomial>;
  readonly functions?: Readonly<Record<string, (...args: Polynomial[]) => Polynomial>>;
  /** Names that stand for themselves. */
  readonly free?: RegExp;
}

const MAX_POWER = 16;

export function scopeOf(symbols: string, more: Omit<Scope, "values"> = {}): Scope {
  return { values: new Map(symbols.split(" ").map((name) => [name, Polynomial.symbol(name)])), ...more };
}

export function extend(scope: Scope, values: Readonly<Record<string, Polynomial>>): Scope {
  return { ...scope, values: new Map([...scope.values, ...Object.entries(values)]) };
}

export function integer(value: Polynomial, what: string, lowest = -MAX_POWER): number {
  const n = value.constant?.valueOf() ?? NaN;
  if (Number.isInteger(n) && n >= lowest && n <= MAX_POWER) return n;
  throw new FormulaError(`${what} must be a whole number from ${lowest} to ${MAX_POWER}`);
}

/** The exact value of a number such as 0.53e-3. */
export function numberOf(text: string): Polynomial {
  const [digits, exponent = 0] = text.split(/e/i);
  return Polynomial.number(new Fraction(digits).mul(new Fraction(10).pow(Number(exponent))));
}

const FUNCTIONS: Scope["functions"] = {
  log: logarithm,
  factorial: (n) => factorial(integer(n, "the argument of factorial", 0)),
  harmonic: (n) => harmonic(integer(n, "the argument of harmonic", 0)),
};

const hasVector = (value: Polynomial) => value.symbols.some(isVector);

export function expand(formula: string | Syntax, scope: Scope): Polynomial {
  const value = walk(typeof formula === "string" ? parse(formula) : formula, scope);
  if (value.terms.some(({ powers }) => Object.values(powers).some((n) => Math.abs(n) > MAX_POWER))) {
    throw new FormulaError(`no symbol may have a power beyond ${MAX_POWER}`);
  }
  return withinDoubles(contract(value));
}

function walk(node: Syntax, scope: Scope): Polynomial {
  switch (node.kind) {
    case "number":
      return numberOf(node.text);
    case "name":
      return lookUp(node.name, scope);
    case "negate":
      return walk(node.operand, scope).scale(-1);
    case "call": {
      const functions = new Map(Object.entries({ ...FUNCTIONS, ...scope.functions }));
      const call = functions.get(node.name);
      if (!call) throw new FormulaError(`unknown function ${node.name} (a product needs *)`);
      if (call.length > 0 && call.length !== node.args.length) {
        throw new FormulaError(`${node.name} takes ${call.length} argument(s)`);
      }
      return call(...node.args.map((argument) => walk(argument, scope)));
    }
    case "index": {
      const { base, indices } = node;
      if (indices.length === 1) return component(walk(base, scope), indices[0]);
      const isMetric = base.kind === "name" && (base.name === "delta" || base.name === "t");
      if (isMetric && indices.length === 2) return indexed(base.name, ...indices);
      if (isMetric && base.name === "t" && indices.length === 4) return indexed("t", ...indices);
      throw new FormulaError("a vector takes one index, delta takes two, and t two or four");
    }
    case "symmetrised": {
      if (node.indices.length !== 2) throw new FormulaError("{a,b} takes two indices");
      const [a, b, [mu, nu]] = [walk(node.left, scope), walk(node.right, scope), node.indices];
      return Polynomial.sum([
        component(a, mu).times(component(b, nu)),
        component(a, nu).times(component(b, mu)),
      ]);
    }
    case "binary":
      return binary(node, scope);
  }
}

function lookUp(name: string, scope: Scope): Polynomial {
  const value = scope.values.get(name) ?? (scope.free?.test(name) ? Polynomial.symbol(name) : undefined);
  if (value) return value;
  if (scope.values.has(`${name}sq`))
    throw new FormulaError(`the mass ${name} needs an even power, as in ${name}^2`);
  throw new FormulaError(`unknown symbol ${name}; known here: ${[...scope.values.keys()].join(", ")}`);
}

function binary({ operator, left, right }: Syntax & { kind: "binary" }, scope: Scope): Polynomial {
  const b = walk(right, scope);
  if (operator === "^") return raise(left, integer(b, "a power"), scope);
  const a = walk(left, scope);
  switch (operator) {
    case "+":
      return a.plus(b);
    case "-":
      return a.minus(b);
    case ".":
      return dot(a, b);
    case "*":
      if (hasVector(a) && hasVector(b)) throw new FormulaError("write a.b for the product of two vectors");
      return recognise(a).times(recognise(b));
    case "/":
      if (hasVector(b)) throw new FormulaError("cannot divide by a vector");
      return recognise(a).over(recognise(b));
    case "=":
      throw new FormulaError('syntax error: "=" does not belong in this entry');
  }
}

function raise(base: Syntax, n: number, scope: Scope): Polynomial {
  const squared = base.kind === "name" ? scope.values.get(`${base.name}sq`) : undefined;
  if (squared && n % 2 === 0) return squared.power(n / 2);
  const value = walk(base, scope);
  if (!hasVector(value)) return recognise(value).power(n);
  if (n % 2 !== 0) throw new FormulaError("a vector needs an even power");
  return dot(value, value).power(n / 2);
}
