// Whether two ways to write an entry are the same by algebra. Functions need no meaning for that:
// each call is a symbol of its own, so K(n1 - 1) equals K(-1 + n1) and nothing else.
import { expand, integer, type Scope, scopeOf } from "../algebra/expand.js";
import { parse, sides, type Syntax } from "../algebra/parse.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { INTERVAL, logarithm, recognise, SIMPLEX, vanishes } from "../algebra/variables.js";
import type { Scopes } from "../spec/scopes.js";

/** These are linear in their first argument, whose indices can be summed with others. */
const INTEGRALS = ["tadpole", "sunset", "wound"];
const BASE = scopeOf("m1sq m2sq m3sq").values;

export class Equivalence {
  private readonly values: Map<string, Polynomial>;
  private readonly scope: Scope;
  private readonly constraint: Readonly<Record<string, Polynomial>>;
  private readonly names = new Map<string, string>();
  private readonly known = new Map<string, Polynomial[] | undefined>();

  /** The abbreviations of a section may be written out. */
  constructor(section: string, scopes: Scopes) {
    const isSunset = /(^|-)r[Hs](-|$)/.test(section);
    const isBubble = section.includes("one-loop");
    const own = isSunset ? [...scopes.rH.values, ...scopes.rs.values] : isBubble ? scopes.oneLoop.values : [];
    // The gradient dl must be a vector to take an index. The factor tells it from lr.
    this.values = new Map([...BASE, ["dl", Polynomial.monomial({ lr: 1, dl: 1 })], ...own]);
    // Any other name stands for itself, except a mass, of which only even powers have a meaning.
    this.scope = { values: this.values, free: /^(?!m[123]$)/ };
    this.constraint = isSunset ? SIMPLEX : isBubble ? INTERVAL : {};
  }

  /** Two identities are the same if they have the same sides in any order, or only move terms across. */
  same(a: string, b: string): boolean {
    if (a.replace(/\s/g, "") === b.replace(/\s/g, "")) return true;
    const [left, right] = [this.sidesOf(a), this.sidesOf(b)];
    if (!left || !right || left.length !== right.length) return false;
    const equal = (x: Polynomial, y: Polynomial) => this.vanishes(x.minus(y));
    // Left minus right is 0 for every identity that holds by algebra alone, so it cannot tell those apart.
    if (left.length === 2 && !equal(left[0], left[1])) {
      const [x, y] = [left[0].minus(left[1]), right[0].minus(right[1])];
      return equal(x, y) || equal(x, y.scale(-1));
    }
    const within = (xs: Polynomial[], ys: Polynomial[]) => xs.every((x) => ys.some((y) => equal(x, y)));
    return within(left, right) && within(right, left);
  }

  vanishes(value: Polynomial): boolean {
    try {
      return vanishes(value, this.constraint);
    } catch (error) {
      if (error instanceof FormulaError) return false;
      throw error;
    }
  }

  /** Undefined for what has no value, such as a term with one index three times. */
  sidesOf(formula: string): Polynomial[] | undefined {
    if (this.known.has(formula)) return this.known.get(formula);
    let values: Polynomial[] | undefined;
    try {
      values = sides(parse(formula)).map((side) => this.valueOf(side));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
    }
    this.known.set(formula, values);
    return values;
  }

  private valueOf(node: Syntax): Polynomial {
    return expand(this.withSymbols(node), this.scope);
  }

  private symbolFor(text: string, power = 1): Polynomial {
    if (!this.names.has(text)) this.names.set(text, `_${this.names.size}`);
    return Polynomial.symbol(String(this.names.get(text)), power);
  }

  /** Puts a name in the place of each call, and of each power that is not a whole number. */
  private withSymbols(node: Syntax): Syntax {
    const named = (value: Polynomial): Syntax => {
      const name = `value${this.values.size}`;
      this.values.set(name, value);
      return { kind: "name", name };
    };
    switch (node.kind) {
      case "negate":
        return { ...node, operand: this.withSymbols(node.operand) };
      case "call":
        return named(this.call(node.name, node.args));
      case "binary": {
        const exponent = node.operator === "^" ? this.valueOf(node.right) : undefined;
        if (exponent && exponent.constant?.d !== 1n) return named(this.raise(node.left, exponent));
        const [left, right] = [this.withSymbols(node.left), this.withSymbols(node.right)];
        // A polynomial cannot be divided by a sum such as n − k, so that becomes a symbol, as σ and y + z already are.
        return node.operator === "/" && this.isForeignSum(right)
          ? { ...node, left, right: named(this.symbolFor(print(expand(right, this.scope)))) }
          : { ...node, left, right };
      }
      default:
        return node;
    }
  }

  private isForeignSum(node: Syntax): boolean {
    return recognise(expand(node, this.scope)).terms.length > 1;
  }

  private call(name: string, args: Syntax[]): Polynomial {
    const values = args.map((argument) => this.valueOf(argument));
    const [first, ...rest] = values;
    if (name === "sqrt") return this.raise(args[0], Polynomial.number(1, 2));
    if (name === "exp") return this.raise({ kind: "name", name: "e" }, first);
    if (name === "log" && first.terms.length === 1) return logarithm(first);
    if (INTEGRALS.includes(name)) return first.times(this.symbolFor(`${name}(${rest.map(print)})`));
    return this.symbolFor(`${name}(${values.map(print)})`);
  }

  /** (a b)^(n − 1) is a^n b^n/(a b), where a^n and b^n are symbols. */
  private raise(node: Syntax, exponent: Polynomial): Polynomial {
    const base = this.valueOf(node);
    const factors: [string, number][] =
      base.terms.length === 1
        ? [[base.terms[0].coefficient.toFraction(), 1], ...Object.entries(base.terms[0].powers)]
        : [[print(base), 1]];
    const powers = exponent.terms.flatMap(({ coefficient, powers }) => {
      const unit = Polynomial.monomial(powers);
      if (unit.constant && coefficient.d === 1n)
        return base.power(integer(Polynomial.number(coefficient), "a power"));
      return factors
        .filter(([factor]) => factor !== "1")
        .map(([factor, n]) => this.symbolFor(`(${factor})^(${print(unit)})`, n * coefficient.valueOf()));
    });
    return Polynomial.product(powers);
  }
}
