// A formula's algebra at one point: the value of every symbol, and the chain rule between them.
import { InputError } from "../api/types.js";
import type { Values } from "../formulas.js";
import type { Line, Program, StepLine } from "./program.js";

/** What a step loses to rounding, relative to the size of its terms. */
const ROUNDING = 16 * Number.EPSILON;
/** Errors are propagated linearly, which holds only for a divisor that is this many times its error. */
const LEAST_DIVISOR = 10;

export class Sheet {
  readonly values: Record<string, number>;
  /** By place: the slopes of a line, in the order of what it reads, and the error that it adds by itself. */
  readonly slopes: (readonly number[] | undefined)[] = [];
  readonly errors: Float64Array;

  /** Computes the steps that need no integral. */
  constructor(
    readonly program: Program,
    inputs: Values,
  ) {
    this.values = Object.assign(Object.create(null) as Record<string, number>, inputs);
    this.errors = new Float64Array(program.symbols.length);
    this.run(program.early);
  }

  at(place: number): number {
    return this.values[this.program.symbols[place]];
  }

  setIntegral({ place }: Line, value: number, error = 0, slopes?: readonly number[]): void {
    this.values[this.program.symbols[place]] = value;
    this.errors[place] = error;
    this.slopes[place] = slopes;
  }

  /** Computes the other steps, once the integrals are set. */
  complete(): void {
    this.run(this.program.late);
  }

  /** For each output, its derivative by the symbol at each place. */
  weights(): Float64Array[] {
    const { symbols, results, calls, late } = this.program;
    return results.map((places) => {
      const weights = new Float64Array(symbols.length);
      for (const place of places) weights[place]++;
      this.passBack(late, weights);
      for (const { lines } of calls) this.passBack(lines, weights);
      this.passBack(this.program.early, weights);
      return weights;
    });
  }

  /** The chain rule, from the last of these lines to the first. For errors, no slope may cancel another. */
  passBack(lines: readonly Line[], weights: Float64Array, areErrors = false): void {
    for (let k = lines.length - 1; k >= 0; k--) {
      const { place, reads } = lines[k];
      const weight = weights[place],
        slopes = this.slopes[place];
      if (weight === 0 || !slopes) continue;
      for (let r = 0; r < reads.length; r++)
        weights[reads[r]] += weight * (areErrors ? Math.abs(slopes[r]) : slopes[r]);
    }
  }

  /** Sets the errors that the steps have from rounding. */
  round(): void {
    const { early, late, symbols } = this.program;
    const sizes = Object.create(null) as Record<string, number>;
    for (const symbol of symbols) sizes[symbol] = Math.abs(this.values[symbol]);
    for (const { place, step } of [...early, ...late]) this.errors[place] = ROUNDING * step.size(sizes);
  }

  /** Refuses the first of these steps that has no value, or that divides by what cannot be told from 0. */
  check(lines: readonly StepLine[]): void {
    const { symbols } = this.program;
    const errors = this.errors.slice();
    for (const { place, reads, step } of lines) {
      const zero = step.divisors?.find(
        (symbol) => Math.abs(this.values[symbol]) <= LEAST_DIVISOR * errors[symbols.indexOf(symbol)],
      );
      if (zero !== undefined)
        throw new InputError(
          `${step.label} is singular here, as ${this.labelOf(zero)} cannot be told from 0`,
        );
      if (!Number.isFinite(this.at(place))) {
        const values = reads
          .slice(0, 3)
          .map((read) => `${this.labelOf(symbols[read])} is ${this.at(read).toPrecision(3)}`);
        throw new InputError(`${step.label} has no real value here, where ${values.join(", ")}`);
      }
      reads.forEach((read, r) => (errors[place] += Math.abs(this.slopes[place]?.[r] ?? 0) * errors[read]));
    }
  }

  /** The size of the terms that rounding is relative to, from that rounding. */
  static sizeFrom(rounding: number): number {
    return rounding / ROUNDING;
  }

  /** A symbol in the words of the spec. */
  private labelOf(symbol: string): string {
    const { symbols, early, late, calls } = this.program;
    const isIt = ({ place }: Line) => symbols[place] === symbol;
    const call = calls.find(({ lines }) => lines.some(isIt));
    if (call) return `${call.components[call.lines.findIndex(isIt)]} of ${call.label}`;
    return [...early, ...late].find(isIt)?.step.label ?? symbol;
  }

  private run(lines: readonly StepLine[]): void {
    for (const { place, step } of lines) {
      const { value, slopes } = step.compute(this.values);
      this.values[this.program.symbols[place]] = value;
      this.slopes[place] = Object.values(slopes);
    }
  }
}
