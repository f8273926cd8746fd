// What refine.ts asks of a way to integrate.
import type { Point } from "../api/point.js";
import type { Totals } from "../simd/tally.js";

/** How fine and how wide a grid is. Each of the three controls one term of the error. */
export interface Resolution {
  /** The steps of the outer grid and along its rows, as rungs of the ladder in axis.ts. */
  readonly outer: number;
  readonly inner: number;
  /** How many e-folds below the peak the grid ends. */
  readonly depth: number;
}

/** No grid goes deeper. Even a kernel that favours its far ends does not make up for so much. */
export const MAX_DEPTH = 100;

/** One integral on one grid, for each component. */
export interface Estimate extends Totals {
  /** The error that no grid would reduce. */
  readonly rounding: number[];
}

/** A grid that is laid out. It can be summed at any point near the one that it was laid out for. */
export interface Grid<Result = Totals> {
  /** About how many nanoseconds the sum takes with empty tables; infinite if the grid does not fit. */
  readonly work: number;
  /** About how much memory it takes. */
  readonly bytes: number;
  /** Set where a finer grid would be no use, because the Bessel sums are cut short. */
  readonly isFinal?: boolean;
  sum(point: Point): Result;
}

export interface Rule<Result extends Estimate = Estimate> {
  /** How many e-folds smaller than the total its integral probably is. */
  readonly smallness: number;
  /** The resolution that probably gives these e-folds of accuracy. */
  guess(digits: number): Resolution;
  layOut(resolution: Resolution): Grid<Result>;
}

/** A rule that can tell about how large its integral is. */
export interface RoughRule extends Rule {
  /** Its estimate on the coarsest grid, at the rounded point. */
  rough(): Estimate;
}

export const TOO_LARGE: Grid<never> = {
  work: Infinity,
  bytes: 0,
  sum() {
    throw new Error("a grid that does not fit was summed");
  },
};
