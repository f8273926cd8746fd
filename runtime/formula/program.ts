// The lines of a formula that one request needs, in the order in which they are computed.
import { refuse } from "../api/validate.js";
import { type Call, type Formula, readsOf, type Step } from "../formulas.js";
import type { FormulaRequest } from "./request.js";

/** Computes the symbol at `place` from those at `reads`. */
export interface Line {
  readonly place: number;
  readonly reads: readonly number[];
}

export interface StepLine extends Line {
  readonly step: Step;
}

/** A call with only the components that are needed. Each is a line that reads the masses, p², L and μ. */
export interface NeededCall extends Omit<Call, "components"> {
  readonly components: readonly string[];
  readonly lines: readonly Line[];
}

/** About what a line takes. */
const LINE_BYTES = 400;

export class Program {
  /** The symbol at each place. */
  readonly symbols: string[] = [];
  /** The steps that need no integral, then the integrals, then the other steps. */
  readonly early: StepLine[] = [];
  readonly calls: NeededCall[] = [];
  readonly late: StepLine[] = [];
  /** For each output, the places of the parts that it is the sum of. */
  readonly results: readonly (readonly number[])[];
  readonly bytes: number;

  constructor(formula: Formula<unknown>, { entered, variant, part, outputs }: FormulaRequest) {
    const { steps, calls, results } = formula.variants[variant];
    const sums = outputs.map((output) => formula.parts[part].flatMap((one) => results[output][one] ?? []));
    const needed = new Set(sums.flat());
    const used: { symbol: string; step: Step; reads: string[] }[] = [];
    const callOf = new Map(
      calls.flatMap((call) => Object.keys(call.components).map((symbol) => [symbol, call])),
    );
    // A set is iterated up to what was last added, so this reaches all that the outputs depend on.
    for (const symbol of needed) {
      const call = callOf.get(symbol);
      if (call) for (const argument of [...call.masses, call.p2 ?? []].flat()) needed.add(argument);
      else if (symbol in entered || symbol.startsWith("turns_")) continue;
      else if (Object.hasOwn(steps, symbol)) {
        const reads = readsOf(steps[symbol]);
        used.push({ symbol, step: steps[symbol], reads });
        for (const read of reads) needed.add(read);
      } else refuse(symbol, undefined, `given, as the part ${part} of ${formula.name} depends on it`);
    }

    const order = Object.keys(steps);
    const isLate = new Set(callOf.keys());
    for (const { symbol, step, reads } of used.sort(
      (a, b) => order.indexOf(a.symbol) - order.indexOf(b.symbol),
    )) {
      if (reads.some((read) => isLate.has(read))) isLate.add(symbol);
      (isLate.has(symbol) ? this.late : this.early).push({ ...this.lineFor(symbol, reads), step });
    }
    for (const call of calls) {
      const symbols = Object.keys(call.components).filter((symbol) => needed.has(symbol));
      if (symbols.length === 0) continue;
      const reads = [...call.masses, call.p2 ?? [], "L", "mu"].flat();
      this.calls.push({
        ...call,
        components: symbols.map((symbol) => call.components[symbol]),
        lines: symbols.map((symbol) => this.lineFor(symbol, reads)),
      });
    }
    this.results = sums.map((symbols) => symbols.map((symbol) => this.placeOf(symbol)));
    this.bytes = LINE_BYTES * this.symbols.length;
  }

  private placeOf(symbol: string): number {
    const place = this.symbols.indexOf(symbol);
    return place < 0 ? this.symbols.push(symbol) - 1 : place;
  }

  private lineFor(symbol: string, reads: readonly string[]): Line {
    return { place: this.placeOf(symbol), reads: reads.map((read) => this.placeOf(read)) };
  }
}
