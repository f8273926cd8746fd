// The checks of a formula: the dimension of every output, and those that its groups `checks` and `limit of` ask for.
import { AT_INFINITY, constantsAt, type Formula, type Values, WHOLE } from "../../runtime/formulas.js";
import { createIntegrals, InputError, type Kernels, type Result } from "../../runtime/index.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
import { Expressions } from "../formula/expression.js";
import type { Offer } from "../formula/integrals.js";
import { lowerVariant, numberIn, numbersIn } from "../formula/lower.js";
import type { FormulaSpec } from "../formula/read.js";
import { at, type Entry, fail, SpecError } from "../spec/spec.js";
import { allOf, type Finding, type Outcome } from "./finding.js";

const TOLERANCE = 1e-8;
/** Every symmetry of the cube at rest is broken here. General components take longer, so they get fewer digits. */
const OTHER_BOX = { sides: [1, 1.1, 1.25], frame: [0, 1, 1], tolerance: 1e-6 };
const MU_FACTOR = 2;

type Input = Record<string, number | number[]>;
type Run = (input: Input, options: { components: string[]; part?: string; tolerance?: number }) => Result;

export class FormulaAudit {
  constructor(
    private readonly spec: FormulaSpec,
    private readonly others: readonly FormulaSpec[],
    private readonly offer: Offer,
    private readonly kernels: Kernels,
  ) {}

  findings(): Finding[] {
    const { spec, offer } = this;
    const dimensions = spec.outputs.map((output) =>
      this.finding(
        output.parts[0],
        output.name,
        `all names are known, and every term has the dimension ${output.dimension}`,
        () => {
          lowerVariant(spec, offer, "cube", [output]);
          return { holds: true, method: "exact" };
        },
      ),
    );
    // A formula that cannot be generated has no numbers to check.
    if (dimensions.some(({ status }) => status !== "confirmed")) return dimensions;
    const limits = spec.entries.filter(({ equation }) => equation.startsWith("limit of "));
    return [
      ...dimensions,
      ...spec.group("checks").flatMap((entry) => this.asked(entry)),
      ...[...new Set(limits.map(({ equation }) => equation))].flatMap((title) =>
        this.limit(limits.filter(({ equation }) => equation === title)),
      ),
    ];
  }

  private asked(entry: Entry): Finding[] {
    const { key, formula } = entry;
    const outputs = (text: string, separator: string) =>
      text.split(separator).map((word) => this.output(entry, word.trim()));
    if (/^independent of (mu|μ)$/.test(key))
      return outputs(formula, ",").map((name) =>
        this.finding(entry, name, "independent of mu", () => this.byMu(name)),
      );
    const [, equal] = /^(.*=.*) where$/.exec(key) ?? [];
    if (equal) {
      const names = outputs(equal, "=");
      return names.map((name) =>
        this.finding(entry, name, `${equal} where ${formula}`, () => this.agreement(entry, name, names)),
      );
    }
    const [, derived, source] = /^derivatives in (\w+) over sunsets in (\w+)$/.exec(key) ?? [];
    if (derived) {
      const [a, b] = [derived, source].map((name) => this.output(entry, name));
      return [
        this.finding(entry, a, `its derivatives are ${formula} times the sunsets of ${b}`, () =>
          this.ratio(entry, a, b),
        ),
      ];
    }
    return fail(
      entry,
      'the checks are "independent of mu", "A = B where" and "derivatives in A over sunsets in B"',
    );
  }

  /** μ is doubled, and the constants run with it. */
  private byMu(name: string): Outcome {
    const before = this.example();
    const running = numbersIn(this.spec.group("running"), this.spec, this.offer);
    const mu = before.mu * MU_FACTOR;
    const runs = Object.fromEntries(Object.keys(running).map((input) => [input, before[input]]));
    const after = { ...before, ...constantsAt({ source: "", mu: before.mu, values: runs, running }, mu), mu };
    const { still, moving } = this.generated(this.spec).variants;
    const sides = { L: OTHER_BOX.sides.map((side) => side * before.L) };
    const boxes: [string, Input, number][] = [["in a cube", {}, TOLERANCE]];
    if (!moving.refusals[name])
      boxes.push(["in a moving box", { ...sides, frame: OTHER_BOX.frame }, OTHER_BOX.tolerance]);
    else if (!still.refusals[name]) boxes.push(["in a box with three sides", sides, OTHER_BOX.tolerance]);
    return allOf(
      boxes.map(([where, box, tolerance]) => {
        const [a, b] = [before, after].map((input) =>
          this.run(this.spec)({ ...input, ...box }, { components: [name], tolerance }),
        );
        return compared([a, name], [b, name], `${where}, at ${MU_FACTOR} mu`);
      }),
    );
  }

  /** An output passes if each of its parts agrees with that of another, so that of three the odd one is named. */
  private agreement(entry: Entry, name: string, names: string[]): Outcome {
    const input = { ...this.example() };
    for (const condition of entry.formula.split(",")) {
      const [key, formula = ""] = condition.split("=").map((side) => side.trim());
      if (!this.spec.inputs.has(key)) throw new FormulaError("expected conditions on inputs, as in m2 = m1");
      input[key] = numberIn({ ...entry, formula }, this.spec, this.offer, input);
    }
    const parts = [
      ...this.spec.parts[WHOLE],
      ...(names.every((one) => this.states(one, AT_INFINITY)) ? [AT_INFINITY] : []),
    ];
    return allOf(
      parts.map((part) => {
        const result = this.run(this.spec)(input, { components: names, part });
        const outcomes = names
          .filter((other) => other !== name)
          .map((other) => compared([result, other], [result, name], `against ${other}, the part ${part}`));
        return outcomes.find(({ holds }) => holds) ?? outcomes[0];
      }),
    );
  }

  /** A decay constant has the derivative of the self-energy: the coefficient of each ∂X/∂p² follows from that of X. */
  private ratio(entry: Entry, derived: string, source: string): Outcome {
    const { spec, offer } = this;
    const { steps, calls, results } = lowerVariant(spec, offer, "cube");
    const writtenOut = (output: string) =>
      steps.reduceRight(
        (value, { symbol, body, apply }) =>
          apply || spec.inputs.has(symbol) || value.terms.some(({ powers }) => powers[symbol] < 0)
            ? value
            : value.substitute({ [symbol]: body }),
        Polynomial.sum(
          spec.parts[WHOLE].flatMap((part) => results[output][part] ?? []).map((symbol) =>
            Polynomial.symbol(symbol),
          ),
        ),
      );
    const [a, b] = [derived, source].map(writtenOut);
    const factor = new Expressions(spec, offer, "cube").readEntry(entry, undefined);
    const differences = calls
      .filter(({ integral }) => integral === "sunset")
      .flatMap(({ components, label }) => {
        const coefficient = (of: Polynomial, component: string) =>
          of.derivative(Object.keys(components).find((symbol) => components[symbol] === component) ?? "");
        return [...new Set(Object.values(components).map((name) => name.replace("'", "")))].map((name) => ({
          where: `${name} of ${label}`,
          difference: coefficient(a, `${name}'`).minus(coefficient(b, name).times(factor)),
        }));
      });
    if (differences.length === 0) throw new FormulaError("there is no sunset to compare");
    const wrong = differences.find(({ difference }) => !difference.isZero);
    return {
      holds: !wrong,
      method: "exact",
      detail: wrong && `for ${wrong.where}, stated − derived = ${excerpt(wrong.difference)}`,
    };
  }

  /** The entries set some inputs of the other formula from ours, and then ours from those. */
  private limit(entries: Entry[]): Finding[] {
    const { spec, offer } = this;
    const title = entries[0].equation;
    const other =
      this.others.find(({ name }) => title === `limit of ${name}`) ??
      fail(entries[0], "there is no such formula");
    const within =
      entries.find(({ key }) => key === "within") ?? fail(entries[0], 'a limit needs an entry "within"');
    const part = entries.find(({ key }) => key === "part");
    const check = (name: string): Outcome => {
      const shared = Object.entries(this.example()).filter(
        ([input]) => other.inputs.has(input) || !spec.inputs.has(input),
      );
      const theirs = { ...this.example(other), ...Object.fromEntries(shared) };
      const ours = { ...this.example() };
      for (const entry of entries.filter((one) => one !== within && one !== part)) {
        const side = spec.inputs.has(entry.key)
          ? ours
          : other.inputs.has(entry.key)
            ? theirs
            : fail(entry, "there is no such input");
        side[entry.key] = numberIn(entry, other, offer, theirs);
      }
      const [a, b] = [
        this.run(other)(theirs, { components: [name] }),
        this.run(spec)(ours, { components: [name], part: part?.formula }),
      ];
      return compared([a, name], [b, name], `against ${other.name}, it`, numberIn(within, spec, offer));
    };
    const common = spec.outputs.filter(({ name }) => other.outputs.some((output) => output.name === name));
    if (common.length === 0) fail(within, `${other.name} has none of these outputs`);
    return common.map(({ name }) =>
      this.finding(
        within,
        name,
        `${part ? `its part ${part.formula} is ` : ""}a ${title}, within ${within.formula}`,
        () => check(name),
      ),
    );
  }

  private example(spec = this.spec): Values {
    const entries = spec.group("example");
    const given = numbersIn(entries, spec, this.offer);
    if (!(given.L > 0 && given.mu > 0))
      throw new FormulaError(`the checks of ${spec.name} need a group "example", with L, mu and its inputs`);
    const { constants } = this.generated(spec);
    return { ...(constants && constantsAt(constants, given.mu)), ...given };
  }

  private generated = ({ name }: FormulaSpec) => this.kernels.formulas?.[name] as Formula<unknown>;

  private run({ name }: FormulaSpec): Run {
    const run = (createIntegrals(this.kernels) as unknown as Record<string, Run>)[name];
    return (input, options) => run(input, { tolerance: TOLERANCE, ...options });
  }

  private states = (output: string, part: string) =>
    part in this.generated(this.spec).outputs[output].written;

  private output(entry: Entry, name: string): string {
    return this.spec.outputs.some((output) => output.name === name)
      ? name
      : fail(entry, `there is no output "${name}"`);
  }

  private finding(entry: Entry, output: string, claim: string, check: () => Outcome): Finding {
    const about = {
      equation: this.spec.name,
      entry: `${output}: ${claim}`,
      section: entry.section,
      formula: "",
    };
    const source = `${entry.file}:${entry.line}`;
    try {
      const { holds, method, detail } = at(entry, check);
      return { ...about, source, status: holds ? "confirmed" : "unexplained", method, detail };
    } catch (error) {
      if (!(error instanceof SpecError || error instanceof InputError)) throw error;
      return { ...about, source, status: "unexplained", method: "exact", detail: error.message };
    }
  }
}

/** Whether two values agree within their errors, and a share `within` of the first. */
function compared(
  [a, first]: [Result, string],
  [b, second]: [Result, string],
  what: string,
  within = 0,
): Outcome {
  const [x, y] = [a.values[first], b.values[second]];
  const allowed = a.errors[first] + b.errors[second] + within * Math.abs(x);
  if (!a.converged || !b.converged)
    return { holds: false, method: "numerical", detail: `${what} did not converge` };
  if (Math.abs(x - y) <= allowed) return { holds: true, method: "numerical" };
  return {
    holds: false,
    method: "numerical",
    detail: `${what} is ${y.toExponential(5)}, which is off by ${(y - x).toExponential(1)}`,
  };
}
