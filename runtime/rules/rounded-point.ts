// Points whose masses and p² round to the same values share their grids. A grid is always summed at the point itself,
// and measures its errors there, so rounding can only cost time.
import type { Point } from "../api/point.js";
import { sumOf } from "../numbers.js";

/** The grain of the logarithms of the masses, and of the momentum's measure below. */
const GRAIN = 0.25;

/** The masses and the momentum, in grains. */
export function grainsOf({ masses, p2 }: Point): number[] {
  // A timelike momentum counts by its distance from the threshold, and a spacelike one against the lightest mass.
  const momentum =
    p2 < 0 ? Math.log1p(-Math.sqrt(-p2) / sumOf(masses)) : Math.log1p(p2 / Math.min(...masses) ** 2);
  return [...masses.map(Math.log), momentum].map((value) => Math.round(value / GRAIN) + 0);
}

export function roundedPoint(point: Point, grains: readonly number[]): Point {
  const masses = point.masses.map((_, line) => Math.exp(GRAIN * grains[line]));
  const momentum = Math.expm1(GRAIN * grains[masses.length]);
  const p2 = momentum < 0 ? -((momentum * sumOf(masses)) ** 2) : momentum * Math.min(...masses) ** 2;
  // No grid depends on μ.
  return { ...point, masses, p2, mu: 1 };
}
