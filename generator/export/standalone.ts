// A formula that needs no runtime: straight-line algebra, in which Chebyshev series stand for the integrals.
// The back ends for C and Python print this.
import type { Values } from "../../runtime/formulas.js";
import type { LoweredStep } from "../formula/steps.js";
import { type Row, sumAt } from "./chebyshev.js";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** Its value is exp(Σ slopes × t) times a Chebyshev series in the t of each axis, which runs from −1 to 1. */
export interface Series {
  readonly symbol: string;
  readonly slopes: readonly number[];
  readonly rows: readonly Row[];
}

/** The series that stand for one integral. They share their axes, each of which is a symbol. */
export interface SeriesGroup {
  readonly label: string;
  readonly axes: readonly (Interval & { readonly symbol: string })[];
  readonly series: readonly Series[];
}

/** Fails unless the symbol lies in the interval. `name` is what the user called it. */
export interface RangeCheck extends Interval {
  readonly name: string;
  readonly checked: string;
}

export type Statement = LoweredStep | SeriesGroup | RangeCheck;

export interface StandaloneInput {
  readonly name: string;
  readonly isPositive: boolean;
  /**
   * An optional input has a step of its own name as its default. A fixed one always has that, as the series were made
   * with it, and must not be given.
   */
  readonly use: "required" | "optional" | "fixed" | "unused";
}

export interface Standalone {
  readonly name: string;
  readonly inputs: readonly StandaloneInput[];
  readonly statements: readonly Statement[];
  /** The symbol of each output. */
  readonly outputs: Readonly<Record<string, string>>;
}

/** An end of a range that was computed, as L is from mL, can miss it by this share. */
const SLACK = 1e-12;

export const withSlack = ({ low, high }: Interval): Interval => ({
  low: low - SLACK * Math.abs(low),
  high: high + SLACK * Math.abs(high),
});
export const middleOf = ({ low, high }: Interval) => (low + high) / 2;
export const halfWidthOf = ({ low, high }: Interval) => (high - low) / 2;

/** The value of every symbol that these inputs give. The others are NaN, and no range is checked. */
export function run(statements: readonly Statement[], inputs: Values): Record<string, number> {
  const values: Record<string, number> = { ...inputs, pi: Math.PI };
  for (const statement of statements) {
    if ("body" in statement) {
      const { symbol, body, apply } = statement;
      values[symbol] ??= apply ? Math[apply](body.evaluate(values)) : body.evaluate(values);
    } else if ("series" in statement) {
      const point = statement.axes.map((axis) => (values[axis.symbol] - middleOf(axis)) / halfWidthOf(axis));
      for (const { symbol, slopes, rows } of statement.series)
        values[symbol] = growthAt(slopes, point) * sumAt(rows, point);
    }
  }
  return values;
}

export const growthAt = (slopes: readonly number[], point: readonly number[]) =>
  Math.exp(slopes.reduce((sum, slope, axis) => sum + slope * point[axis], 0));
