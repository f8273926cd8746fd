// The strict parser of the formulas in spec/. docs/spec-format.md gives the grammar.
import { FormulaError } from "./polynomial.js";

export type Syntax =
  | { kind: "number"; text: string }
  | { kind: "name"; name: string }
  | { kind: "call"; name: string; args: Syntax[] }
  | { kind: "index"; base: Syntax; indices: string[] }
  | { kind: "symmetrised"; left: Syntax; right: Syntax; indices: string[] }
  | { kind: "negate"; operand: Syntax }
  | { kind: "binary"; operator: "=" | "+" | "-" | "*" | "/" | "^" | "."; left: Syntax; right: Syntax };

const MAX_LENGTH = 5000;
const MAX_DEPTH = 100;

/** What people paste from a typeset page. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ...{ "−": "-", "–": "-", "×": "*", "·": ".", "²": "^2", "³": "^3", π: "pi", λ: "lambda", σ: "sigma" },
  ...{ δ: "delta", ρ: "rho", τ: "tau", μ: "mu", µ: "mu", ν: "nu", α: "alpha", β: "beta" },
};

export function parse(formula: string, maxLength = MAX_LENGTH): Syntax {
  if (formula.length > maxLength) throw new FormulaError(`a formula may have ${maxLength} characters`);
  const text = formula.replace(/[^ -~]/g, (character) => SPELLINGS[character] ?? character);
  const tokens = text.match(/\d+(\.\d+)?([eE][-+]?\d\d?(?!\d))?|[A-Za-z]\w*|\S/g) ?? [];
  let position = 0;
  let depth = 0;

  function fail(expected: string): never {
    const found = position < tokens.length ? `"${tokens[position]}"` : "the end";
    const before = tokens.slice(Math.max(0, position - 8), position).join("");
    throw new FormulaError(
      `syntax error: expected ${expected} but found ${found}${before && ` after "${before}"`}`,
    );
  }
  function accept<T extends string>(...choices: T[]): T | undefined {
    const choice = choices.find((token) => token === tokens[position]);
    if (choice) position++;
    return choice;
  }
  const expect = (token: string) => accept(token) ?? fail(`"${token}"`);
  const name = () => (/^[A-Za-z]/.test(tokens[position] ?? "") ? tokens[position++] : fail("a symbol"));

  function list<T>(item: () => T, close: string): T[] {
    const items = [item()];
    while (accept(",")) items.push(item());
    expect(close);
    return items;
  }
  function chain(operand: () => Syntax, ...operators: ("=" | "+" | "-" | "*" | "/" | ".")[]): Syntax {
    let left = operand();
    for (let operator; (operator = accept(...operators));) {
      left = { kind: "binary", operator, left, right: operand() };
    }
    return left;
  }
  const sum = (): Syntax => chain(() => chain(signed, "*", "/"), "+", "-");

  function signed(): Syntax {
    if (++depth > MAX_DEPTH) throw new FormulaError(`brackets may be nested ${MAX_DEPTH} deep`);
    const result: Syntax = accept("-") ? { kind: "negate", operand: signed() } : power();
    depth--;
    return result;
  }
  function power(): Syntax {
    const left = chain(withIndices, ".");
    return accept("^") ? { kind: "binary", operator: "^", left, right: signed() } : left;
  }
  function withIndices(): Syntax {
    if (accept("{")) {
      const [left, , right] = [sum(), expect(","), sum(), expect("}"), expect("[")] as const;
      return { kind: "symmetrised", left, right, indices: list(name, "]") };
    }
    const base = atom();
    return accept("[") ? { kind: "index", base, indices: list(name, "]") } : base;
  }
  function atom(): Syntax {
    if (accept("(")) return ([sum(), expect(")")] as const)[0];
    if (/^\d/.test(tokens[position] ?? "")) return { kind: "number", text: tokens[position++] };
    const called = name();
    return accept("(")
      ? { kind: "call", name: called, args: list(sum, ")") }
      : { kind: "name", name: called };
  }

  const result = chain(sum, "=");
  return position < tokens.length ? fail("an operator (a product needs *)") : result;
}

/** The sides of `a = b = c`. */
export function sides(equation: Syntax): Syntax[] {
  const isEquation = equation.kind === "binary" && equation.operator === "=";
  return isEquation ? [...sides(equation.left), equation.right] : [equation];
}

const BINDING = { "=": 0, "+": 1, "-": 1, "*": 2, "/": 2, "^": 4, ".": 5 };

/** A formula as text again, with the brackets that it needs. `decorate` may change the text of each part. */
export function unparse(root: Syntax, least = 0, decorate = (_: Syntax, text: string) => text): string {
  const show = (node: Syntax, least = 0) => unparse(node, least, decorate);
  const bracketed = (binding: number, text: string) => (binding < least ? `(${text})` : text);
  function plain(node: Syntax): string {
    switch (node.kind) {
      case "number":
        return node.text;
      case "name":
        return node.name;
      case "call":
        return `${node.name}(${node.args.map((argument) => show(argument)).join(", ")})`;
      case "index":
        return `${show(node.base, 6)}[${node.indices.join()}]`;
      case "symmetrised":
        return `{${show(node.left)},${show(node.right)}}[${node.indices.join()}]`;
      case "negate":
        return bracketed(3, `-${show(node.operand, 3)}`);
      case "binary": {
        const { operator, left, right } = node;
        const binding = BINDING[operator];
        const sign = binding < 2 ? ` ${operator} ` : operator;
        return bracketed(
          binding,
          show(left, binding + Number(operator === "^")) + sign + show(right, binding + 1),
        );
      }
    }
  }
  return decorate(root, plain(root));
}
