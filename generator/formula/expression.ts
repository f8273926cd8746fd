// Turns the text of a formula into steps. Every name and every mass dimension is checked on the way.
import { type Part, PARTS } from "../../runtime/api/types.js";
import type { VariantName } from "../../runtime/formulas.js";
import { type IntegralName, LINE_COUNT } from "../../runtime/kernels.js";
import { integer, numberOf } from "../algebra/expand.js";
import { parse, type Syntax, unparse } from "../algebra/parse.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { dot, involves, isVector } from "../algebra/tensor.js";
import { at, type Entry } from "../spec/spec.js";
import { IntegralCall, momentumSq, type Offer, type Setting } from "./integrals.js";
import { FUNCTIONS } from "./names.js";
import { fixed, inverse, negated, ONE, plus, type Quantity, times, withDimension } from "./quantity.js";
import type { Abbreviation, FormulaSpec } from "./read.js";
import { Steps } from "./steps.js";

const { symbol } = Polynomial;

/** Where a name is looked up. An argument is expanded where it is used, so that `infinite(X)` acts on it too. */
interface Scope {
  readonly bound: ReadonlyMap<string, { syntax: Syntax; scope: Scope }>;
  /** The abbreviations and defaults that are being expanded. */
  readonly within: readonly string[];
}

interface Context extends Setting {
  readonly inDerivative?: boolean;
  readonly inNumerator?: boolean;
}

type Call = Syntax & { kind: "call" };

const TOP: Scope = { bound: new Map(), within: [] };
const PLAIN: Context = { part: "finite-volume" };
const INTEGRALS = Object.keys(LINE_COUNT) as IntegralName[];
const BUILT_IN = new Map([
  ["pi", 0],
  ["L", -1],
  ["mu", 1],
]);
/** These bound the time and the stack that a formula can take. su3 needs a twentieth of each. */
const [MAX_NODES, MAX_DEPTH] = [100_000, 600];
/** A product with more terms than this is not multiplied out. */
const MAX_TERMS = 400;

const hasMomentum = ({ symbols }: Polynomial) => symbols.some(involves(isVector));

export class Expressions {
  readonly steps: Steps;
  private readonly expanded = new Map<string, Quantity>();
  private readonly defaulted = new Set<string>();
  private nodes = 0;
  private depth = 0;
  private contractions = 0;

  /** `more` has the dimensions of further names. */
  constructor(
    private readonly formula: FormulaSpec,
    readonly offer: Offer,
    readonly variant: VariantName,
    private readonly more: ReadonlyMap<string, number> = new Map(),
  ) {
    this.steps = new Steps([...formula.inputs.keys(), ...more.keys()]);
  }

  /** The value of a text, which must have this dimension if one is given. */
  read(text: string, dimension: number | undefined, p2?: Polynomial): Quantity {
    const context = { ...PLAIN, p2: p2 && this.asMomentum(fixed(p2, 2)) };
    return withDimension(this.walk(parse(text), TOP, context), dimension, "this");
  }

  /** The same for an entry, which takes the blame for a fault. */
  readEntry = (entry: Entry, dimension: number | undefined, p2?: Polynomial) =>
    at(entry, () => this.read(entry.formula, dimension, p2).value);

  private walk(node: Syntax, scope: Scope, context: Context): Quantity {
    if (++this.nodes > MAX_NODES || this.depth > MAX_DEPTH)
      throw new FormulaError(
        `written out, a formula may have ${MAX_NODES} operations, nested ${MAX_DEPTH} deep`,
      );
    this.depth++;
    try {
      switch (node.kind) {
        case "number": {
          const value = numberOf(node.text);
          return fixed(value, value.isZero ? undefined : 0);
        }
        case "name":
          return this.lookUp(node.name, scope, context);
        case "negate":
          return negated(this.walk(node.operand, scope, context));
        case "binary":
          return this.binary(node, scope, context);
        case "call":
          return this.call(node, scope, context);
        default:
          throw new FormulaError(
            "a formula has no indices; write a Cartesian component, or a product such as p.r",
          );
      }
    } finally {
      this.depth--;
    }
  }

  private lookUp(name: string, scope: Scope, context: Context): Quantity {
    const { inputs, abbreviations } = this.formula;
    const bound = scope.bound.get(name);
    if (bound) return this.walk(bound.syntax, bound.scope, context);
    const abbreviation = abbreviations.get(name);
    if (abbreviation) return this.abbreviated(abbreviation, [], scope, context);
    if (/^[prs]$/.test(name)) {
      if (context.inNumerator) return fixed(symbol(name), 1);
      throw new FormulaError(`the vector ${name} belongs in a numerator, as in sunset(p.r, m1, m2, m3)`);
    }
    const dimension = inputs.get(name)?.dimension ?? BUILT_IN.get(name) ?? this.more.get(name);
    if (dimension === undefined) {
      const known = [...scope.bound.keys(), ...inputs.keys(), ...BUILT_IN.keys(), ...abbreviations.keys()];
      throw new FormulaError(`unknown symbol ${name}; known here: ${known.join(", ")}`);
    }
    const fallback = inputs.get(name)?.fallback;
    if (fallback && !this.defaulted.has(name)) this.addDefault(fallback, dimension, scope);
    return fixed(symbol(name), dimension);
  }

  private addDefault(entry: Entry, dimension: number, scope: Scope): void {
    at(entry, () => {
      // An abbreviation that led here may be used again, as long as it does not lead to this default.
      const defaults = { ...scope, within: scope.within.filter((name) => this.formula.inputs.has(name)) };
      const found = this.walk(parse(entry.formula), entered(entry.key, defaults), PLAIN);
      const body = withDimension(found, dimension, "this").value;
      if (this.steps.hasIntegral(body)) throw new FormulaError("a default cannot depend on an integral");
      this.steps.add({ symbol: entry.key, label: `the default of ${entry.key}`, body });
      this.defaulted.add(entry.key);
    });
  }

  private abbreviated(abbreviation: Abbreviation, args: Syntax[], scope: Scope, context: Context): Quantity {
    const { name, parameters, syntax, entry } = abbreviation;
    if (args.length !== parameters.length)
      throw new FormulaError(`${name} takes ${parameters.length} argument(s)`);
    const bound = new Map(parameters.map((parameter, k) => [parameter, { syntax: args[k], scope }]));
    const inner = { ...entered(name, scope), bound };
    const expand = () => {
      const before = this.contractions;
      const found = this.walk(syntax, inner, context);
      const shown = args.map((argument) => nameOf(argument, scope) ?? "x");
      const label = args.length > 0 ? `${name}(${shown.join(", ")})` : name;
      // A contraction differs between variants. In a step of its own, it leaves the other steps the same in all.
      return this.asSteps(found, [name, ...shown].join("_"), label, this.contractions > before ? 0 : 1);
    };
    if (args.length > 0) return blaming(abbreviation, expand);
    const key = `${name} ${JSON.stringify(context, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value))}`;
    if (!this.expanded.has(key)) this.expanded.set(key, at(entry, expand));
    return this.expanded.get(key) as Quantity;
  }

  /** Gives a symbol to a value, and to its derivative, if it has more than so many terms. */
  private asSteps({ value, slope, dimension }: Quantity, name: string, label: string, terms = 1): Quantity {
    const short = (body: Polynomial, as: string, meaning: string) =>
      body.terms.length <= terms || hasMomentum(body) ? body : symbol(this.steps.define(as, meaning, body));
    return {
      value: short(value, name, label),
      slope: short(slope, `d${name}`, `the derivative of ${label}`),
      dimension,
    };
  }

  private asMomentum(p2: Quantity): Quantity {
    if (this.steps.hasIntegral(p2.value)) throw new FormulaError("p^2 cannot depend on an integral");
    return this.asSteps({ ...withDimension(p2, 2, "p^2"), dimension: 2 }, "p2", "p²");
  }

  private binary(
    { operator, left, right }: Syntax & { kind: "binary" },
    scope: Scope,
    context: Context,
  ): Quantity {
    const isP = (node: Syntax) => nameOf(node, scope) === "p";
    if (operator === "." && isP(left) && isP(right)) return momentumSq(context);
    const b = this.walk(right, scope, context);
    if (operator === "^") {
      const n = integer(b.value, "a power (for a root, write sqrt)");
      if (isP(left) && n % 2 === 0) return this.power(momentumSq(context), n / 2, left);
      const base = this.walk(left, scope, context);
      if (!base.value.symbols.some(isVector)) return this.power(base, n, left);
      if (n % 2 !== 0) throw new FormulaError("a vector needs an even power");
      return this.power(dotted(base, base, context), n / 2, left);
    }
    const a = this.walk(left, scope, context);
    switch (operator) {
      case "+":
      case "-":
        withDimension(b, a.dimension, `the term ${brief(right)}`);
        return plus(a, operator === "+" ? b : negated(b));
      case ".":
        return dotted(a, b, context);
      case "*":
        if ([a, b].every(({ value }) => value.symbols.some(isVector)))
          throw new FormulaError("write a.b for the product of two vectors");
        return this.product(a, b, [left, right]);
      case "/":
        return this.product(a, this.power(b, -1, right), [left, right]);
      case "=":
        throw new FormulaError('syntax error: "=" does not belong in this entry');
    }
  }

  private product(a: Quantity, b: Quantity, written: Syntax[]): Quantity {
    const size = ({ value, slope }: Quantity) => value.terms.length + slope.terms.length;
    if (size(a) * size(b) <= MAX_TERMS) return times(a, b);
    const [x, y] = [a, b].map((factor, k) => this.asSteps(factor, "sum", brief(written[k])));
    if (size(x) * size(y) > MAX_TERMS) throw new FormulaError(`a numerator may have ${MAX_TERMS} terms`);
    return times(x, y);
  }

  private power(base: Quantity, n: number, written: Syntax): Quantity {
    if (n < 0 && hasMomentum(base.value))
      throw new FormulaError("cannot divide by a loop momentum or a vector");
    const factor = n < 0 ? inverse(this.asSteps(base, "divisor", brief(written))) : base;
    return Array<Quantity>(Math.abs(n))
      .fill(factor)
      .reduce((a, b) => this.product(a, b, [written, written]), ONE);
  }

  private call(node: Call, scope: Scope, context: Context): Quantity {
    const { name, args } = node;
    const abbreviation = this.formula.abbreviations.get(name);
    if (abbreviation) return this.abbreviated(abbreviation, args, scope, context);
    const expect = (count: number, example: string) => {
      if (args.length !== count)
        throw new FormulaError(`${name} takes ${count} argument(s), as in ${example}`);
    };
    const last = (change: Partial<Context>) =>
      this.walk(args[args.length - 1], scope, { ...context, ...change });
    switch (name) {
      case "log":
      case "sqrt":
        expect(1, `${name}(x)`);
        return this.applied(name, last({}), node);
      case "infinite":
        expect(1, "infinite(A(m))");
        return last({ part: "infinite-volume" });
      case "part": {
        expect(2, "part(rs, H(a, b, c))");
        const parts = [...new Set(Object.values(PARTS).flat())].filter((part) => !part.includes("-"));
        return last({ part: oneOf<Part>(args[0], scope, parts) });
      }
      case "poles":
        if (args.length < 2) expect(2, "poles(2, A(m))");
        return last({
          poles: args.slice(0, -1).map((n) => integer(this.walk(n, scope, PLAIN).value, "a pole", 1)),
        });
      case "at":
        expect(2, "at(-m^2, B(a, b))");
        return last({ p2: this.asMomentum(this.walk(args[0], scope, context)) });
      case "derivative": {
        expect(2, "derivative(p2, H(a, b, c))");
        if (context.inDerivative)
          throw new FormulaError("derivatives cannot be nested; raise a pole for one by a mass");
        const by = oneOf(args[0], scope, ["p2", "m1sq", "m2sq", "m3sq"]);
        const { slope, dimension } = last({
          inDerivative: true,
          ...(by === "p2"
            ? { p2: { ...momentumSq(context), slope: ONE.value } }
            : { raised: Number(by[1]) - 1 }),
        });
        if (slope.isZero)
          throw new FormulaError(
            `${brief(args[1])} does not depend on ${by}; for a slope at some p², put at(…) outside`,
          );
        return fixed(slope, dimension === undefined ? undefined : dimension - 2);
      }
      default:
        return this.integral(node, scope, context);
    }
  }

  private applied(apply: "log" | "sqrt", argument: Quantity, written: Call): Quantity {
    if (hasMomentum(argument.value))
      throw new FormulaError(`cannot take ${apply} of a loop momentum or a vector`);
    if (apply === "log") withDimension(argument, 0, `the argument of ${brief(written)}`);
    const x = symbol(this.steps.symbolOf("argument", brief(written.args[0]), argument.value));
    const value = symbol(this.steps.define(apply === "log" ? "logarithm" : "root", brief(written), x, apply));
    const slope = argument.slope.over(apply === "log" ? x : value.scale(2));
    return { value, slope, dimension: (argument.dimension ?? 0) / 2 };
  }

  /** A component with its masses, or an integral with a numerator and its masses. */
  private integral({ name, args }: Call, scope: Scope, context: Context): Quantity {
    const contracted = INTEGRALS.find((integral) => integral === name);
    const owners = INTEGRALS.filter(
      (integral) =>
        integral === name ||
        Object.values(this.offer.described[integral].components).some((all) =>
          all.some((one) => one.name === name),
        ),
    );
    if (owners.length === 0) {
      const known = [
        ...FUNCTIONS,
        ...[...this.formula.abbreviations.values()].flatMap((one) =>
          one.parameters.length > 0 ? one.name : [],
        ),
      ];
      throw new FormulaError(
        `unknown function ${name} (a product needs *); known are the components, ${known.join(", ")}`,
      );
    }
    const lines = contracted ? args.slice(1) : args;
    const integral = owners.find((owner) => LINE_COUNT[owner] === lines.length);
    if (!integral) {
      const counts = owners.map((owner) => LINE_COUNT[owner]).join(" or ");
      throw new FormulaError(`${name} takes ${contracted ? "a numerator and " : ""}${counts} mass(es)`);
    }
    const masses = lines.map((line) => {
      const { value, slope } = withDimension(
        this.walk(line, scope, { ...context, inNumerator: false }),
        1,
        `the mass ${brief(line)}`,
      );
      if (this.steps.hasIntegral(value) || !slope.isZero)
        throw new FormulaError("a mass cannot depend on an integral, nor on what is differentiated by");
      return this.steps.symbolOf("mass", brief(line), value);
    });
    const call = new IntegralCall(integral, masses, context, this);
    if (!contracted) return call.named(name);
    this.contractions++;
    const numerator = this.walk(args[0], scope, { ...context, inNumerator: true });
    if (integral !== "sunset" && numerator.value.symbols.some(involves((vector) => vector === "s")))
      throw new FormulaError("one loop has only the momentum r");
    return call.contracted(numerator);
  }
}

function dotted(a: Quantity, b: Quantity, context: Context): Quantity {
  const { value, slope, dimension } = times(a, b, dot);
  if (![value, slope].some(({ symbols }) => symbols.includes("p.p"))) return { value, slope, dimension };
  const p2 = momentumSq(context);
  const [of, by] = [value, slope.plus(value.derivative("p.p").times(p2.slope))].map((one) =>
    one.substitute({ "p.p": p2.value }),
  );
  return { value: of, slope: by, dimension };
}

function entered(name: string, { within }: Scope): Scope {
  if (within.includes(name)) throw new FormulaError(`${name} is defined through itself`);
  return { bound: TOP.bound, within: [...within, name] };
}

/** A fault in an abbreviation with arguments may lie in those, so the message has both places. */
function blaming<T>({ name, entry }: Abbreviation, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FormulaError) || error.message.startsWith("in ")) throw error;
    throw new FormulaError(`in ${name} (${entry.file}:${entry.line}): ${error.message}`);
  }
}

/** The name that an argument stands for, if it is one. */
function nameOf(node: Syntax, scope: Scope): string | undefined {
  if (node.kind !== "name") return undefined;
  const bound = scope.bound.get(node.name);
  return bound ? nameOf(bound.syntax, bound.scope) : node.name;
}

function oneOf<T extends string>(node: Syntax, scope: Scope, allowed: readonly T[]): T {
  const found = allowed.find((name) => name === nameOf(node, scope));
  if (found) return found;
  throw new FormulaError(`expected one of ${allowed.join(", ")} but found ${brief(node)}`);
}

const brief = (node: Syntax) => unparse(node).replace(/^(.{70}).{4,}$/, "$1…");
