// The part of a formula that is exported, and the region over which it has to hold.
import { type Call, type Formula, type Values } from "../../runtime/formulas.js";
import { InputError } from "../../runtime/api/types.js";
import { Program } from "../../runtime/formula/program.js";
import { readRequest } from "../../runtime/formula/request.js";
import { Polynomial } from "../algebra/polynomial.js";
import { readPrinted } from "../algebra/print.js";
import { type LoweredStep, readsOf } from "../formula/steps.js";
import { indicesOf } from "./chebyshev.js";
import { type Interval, run } from "./standalone.js";

export interface ExportRequest {
  readonly formula: Formula<unknown>;
  readonly components?: readonly string[];
  readonly part?: string;
  readonly frame?: readonly number[];
  /** By input, or for L or mL. */
  readonly ranges: Readonly<Record<string, Interval>>;
  readonly tolerance: number;
}

const MAX_RANGES = 10;

export class Domain {
  /** The steps before the integrals, and those after. */
  readonly early: LoweredStep[];
  readonly late: LoweredStep[];
  readonly calls: Call[];
  /** For each output, the symbols that it is the sum of. */
  readonly sums: Record<string, string[]>;
  /** The mass that mL is of. */
  readonly lightest: string | undefined;
  /** The values of the early steps at each corner of the ranges. */
  readonly corners: Values[];

  constructor(readonly request: ExportRequest) {
    const { formula, components, part, frame, ranges, tolerance } = request;
    const known = [...Object.keys(formula.inputs), "L", "mL", "mu"];
    const stray = Object.keys(ranges).find((name) => !known.includes(name));
    if (stray) throw new InputError(`--range has ${stray}, but ${formula.name} has ${known.join(", ")}`);
    if (ranges.L && ranges.mL) throw new InputError("give a range for L or for mL, not both");
    if (Object.keys(ranges).length > MAX_RANGES) throw new InputError(`there may be ${MAX_RANGES} ranges`);

    const given = Object.entries(formula.inputs).filter(
      ([name, { fallback }]) => !fallback || name in ranges,
    );
    const input = { ...Object.fromEntries(given.map(([name]) => [name, 1])), L: 1, mu: 1, frame };
    const checked = readRequest(formula, input, { components, part, tolerance });
    const { symbols, early, late, calls, results } = new Program(formula, checked);
    const [first, last] = [early, late].map((lines) =>
      lines.map(({ place, step: { label, algebra, apply } }) => ({
        symbol: symbols[place],
        label,
        body: readPrinted(algebra),
        apply,
      })),
    );
    const turns = checked.frame.map((d, j) => ({
      symbol: `turns_${j + 1}`,
      label: "the frame",
      body: Polynomial.number(d),
    }));
    this.early = [...turns.filter(({ symbol }) => symbols.includes(symbol)), ...first];
    this.late = last;
    this.calls = calls.map(({ lines, components: names, ...call }) => ({
      ...call,
      components: Object.fromEntries(lines.map(({ place }, k) => [symbols[place], names[k]])),
    }));
    this.sums = Object.fromEntries(
      checked.outputs.map((name, k) => [name, results[k].map((place) => symbols[place])]),
    );

    const lacking = [...new Set(this.calls.flatMap((call) => this.inputsOf(call)))].filter(
      (name) => !(name in ranges || (name === "L" && ranges.mL)),
    );
    if (lacking.length > 0)
      throw new InputError(
        `the integrals depend on ${lacking.join(", ").replace(/\bL\b/, "L (or mL)")}; give each a range, as in --range ${lacking[0]}=LOW:HIGH`,
      );
    const ends = indicesOf(Object.keys(ranges).map(() => 2));
    this.lightest =
      ranges.mL && this.lightestAt(ends.map((shares) => run(this.early, this.rangedAt(shares))));
    this.corners = ends.map((shares) => run(this.early, this.inputsAt(shares)));
  }

  /** The inputs that these symbols are computed from. */
  sourcesOf(symbols: readonly string[]): string[] {
    const reached = new Set(symbols);
    const steps = new Map(this.early.map((step) => [step.symbol, step]));
    for (const symbol of reached)
      for (const read of steps.has(symbol) ? readsOf(steps.get(symbol) as LoweredStep) : [])
        reached.add(read);
    return [...reached].filter((symbol) => !steps.has(symbol));
  }

  /** Those of an integral. Its own μ is not among them, as that enters through a polynomial in log μ. */
  inputsOf({ masses, p2, part }: Call): string[] {
    return this.sourcesOf([...masses, ...(p2 ? [p2] : []), ...(part === "infinite-volume" ? [] : ["L"])]);
  }

  /** The point that lies these shares of the way along each range. */
  inputsAt(shares: readonly number[]): Record<string, number> {
    const { mL, ...inputs } = this.rangedAt(shares);
    return this.lightest ? { ...inputs, L: mL / run(this.early, inputs)[this.lightest] } : inputs;
  }

  private rangedAt(shares: readonly number[]): Record<string, number> {
    return Object.fromEntries(
      Object.entries(this.request.ranges).map(([name, { low, high }], k) => [
        name,
        low + shares[k] * (high - low),
      ]),
    );
  }

  /** As on the command line, mL is of the lightest mass of the whole formula. Here that must have a range. */
  private lightestAt(corners: readonly Values[]): string {
    const all = this.request.formula.variants.cube.calls.flatMap(({ masses }) => masses);
    const masses = [...new Set(all)].filter((mass) => corners.every((values) => values[mass] > 0));
    const found = masses.find((mass) =>
      corners.every((values) => masses.every((other) => values[mass] <= values[other] * (1 + 1e-9))),
    );
    if (found) return found;
    throw new InputError(
      `mL needs one mass that is the lightest over all the ranges, and of ${masses.join(", ") || "those"} none is; give a range for L`,
    );
  }
}
