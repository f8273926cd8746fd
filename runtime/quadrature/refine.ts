// Adds up integrals, and refines their grids until the sum meets the tolerance or the work runs out.
import type { Point } from "../api/point.js";
import { InputError } from "../api/types.js";
import { sumOf } from "../numbers.js";
import { rungFor, stepAt } from "./axis.js";
import { type Estimate, type Grid, MAX_DEPTH, type Resolution, type Rule } from "./rule.js";

/** For each component. */
export interface Total {
  readonly values: number[];
  readonly errors: number[];
  /** What the tolerance is relative to. */
  readonly scales: number[];
  readonly converged: boolean;
}

/** One of the integrals, on the last grid that it was summed on. */
interface Summand {
  readonly rule: Rule;
  readonly resolution: Resolution;
  readonly estimate: Estimate;
  readonly isFinal: boolean;
}

/** Below this a sum of doubles has lost digits to underflow. */
export const UNDERFLOW = 1e-290;

/** In the nanoseconds of `Grid.work`. */
const WORK_LIMIT = 6e9;
/** Once the tolerance is met relative to the terms, the digits that they cancel are pursued only up to this work. */
const SPARE_WORK = 1.5e9;
/** A grid for fewer e-folds than this can miss a peak altogether, and its error with it. */
export const FEWEST_DIGITS = 3.5;
/**
 * The tolerance is relative to the terms. Where they cancel by more than the first factor, refining goes on as if they
 * cancelled by just that, so that the value keeps its digits; but not for a cancellation beyond the second.
 */
const CANCELLED = { mildly: 4, wholly: 1e5 };
/** A term of the error is refined if it is more than this share of what the whole error may be. */
const SHARE = 0.25;

const TERMS = ["step", "inner", "range"] as const;

export function integrate(rules: readonly Rule[], point: Point, count: number, tolerance: number): Total {
  let spent = 0;
  let limit = WORK_LIMIT;
  // A sum may use most of the work that is left only if no other is waiting. The last one is the dearest.
  const sum = (grid: Grid<Estimate>, k: number) => {
    const estimate = grid.sum(
      point,
      Math.max(grid.work, (limit - spent) * (k < rules.length - 1 ? 0.2 : 0.75)),
    );
    spent += estimate.work;
    return estimate;
  };
  let summands = firstGrids(rules, tolerance).map(({ rule, resolution, grid }, k): Summand => {
    const estimate = sum(grid, k);
    return { rule, resolution, estimate, isFinal: estimate.isFinal };
  });

  for (let good: Total | undefined; ;) {
    const { total, aims } = addUp(summands, count, tolerance);
    if (total.converged) [good, limit] = [total, Math.min(limit, SPARE_WORK)];
    const wanted = aims.length > 0 ? summands.map((summand) => finer(summand, aims)) : [];
    // Bessel sums that run short of work can spoil a total that was good enough.
    if (!wanted.some(Boolean)) return good ?? total;
    summands = summands.map((old, k) => {
      const next = wanted[k] && affordable(old, wanted[k], limit - spent);
      if (!next) return wanted[k] ? { ...old, isFinal: true } : old;
      const estimate = sum(next.grid, k);
      const isFinal =
        estimate.isFinal ||
        (old.resolution.depth > BEYOND_DOUBLES && hasStalled(old.estimate, estimate, aims));
      return { rule: old.rule, resolution: next.resolution, estimate, isFinal };
    });
  }
}

/** Lays out every first grid before any is summed, so that a refusal comes quickly. Dear ones are made coarser. */
function firstGrids(rules: readonly Rule[], tolerance: number) {
  const layOut = (rule: Rule, wanted: number) => {
    const digits = Math.max(FEWEST_DIGITS, wanted);
    const resolution = rule.guess(digits);
    return { rule, digits, resolution, grid: rule.layOut(resolution) };
  };
  const first = rules.map((rule) => layOut(rule, rule.share(-Math.log(Math.max(tolerance, Number.EPSILON)))));
  while (sumOf(first.map(({ grid }) => grid.work)) > WORK_LIMIT) {
    const dearest = first.reduce((a, b) => (b.grid.work > a.grid.work ? b : a));
    if (dearest.digits === FEWEST_DIGITS) {
      throw new InputError(
        "this point is beyond the work limit at any tolerance: it is too close to the threshold, or its momentum too large, for this mL",
      );
    }
    first[first.indexOf(dearest)] = layOut(dearest.rule, 0.7 * dearest.digits);
  }
  return first;
}

/** A component whose error is still too large, and the size above which a term of that error has to shrink. */
interface Aim {
  readonly component: number;
  readonly threshold: number;
}

function addUp(
  summands: readonly Summand[],
  count: number,
  tolerance: number,
): { total: Total; aims: Aim[] } {
  const values: number[] = [],
    errors: number[] = [],
    scales: number[] = [],
    aims: Aim[] = [];
  const noise = 2 * summands.length * UNDERFLOW;
  for (let c = 0; c < count; c++) {
    let value = 0,
      size = 0,
      terms = 0,
      rounding = 0,
      reducible = 0,
      open = 0,
      largest = 0;
    for (const { estimate, isFinal } of summands) {
      const step = estimate.step[c],
        inner = estimate.inner[c],
        range = estimate.range[c];
      value += estimate.values[c];
      size += estimate.sizes[c];
      terms += estimate.terms[c];
      rounding += estimate.rounding[c];
      reducible += step + inner + range;
      if (isFinal) continue;
      open += step + inner + range;
      largest = Math.max(largest, step, inner, range);
    }
    if (!Number.isFinite(value + reducible))
      throw new InputError("this point is beyond the limits of double precision");
    const underflows = Math.abs(value) <= noise;
    values.push(underflows ? 0 : value);
    errors.push(reducible + rounding + (underflows ? Math.abs(value) : 0));
    scales.push(Math.max(terms, rounding > 0 ? (3 * noise) / tolerance : 0));

    // It is no use to go far below the errors that refining cannot reduce.
    const fixed = rounding + (reducible - open);
    const scale = Math.min(terms, Math.max(CANCELLED.mildly * size, terms / CANCELLED.wholly));
    const aim = Math.max(tolerance * scale - fixed, SHARE * fixed, noise);
    if (open > aim) aims.push({ component: c, threshold: Math.min(SHARE * aim, largest) });
  }
  const converged = errors.every((error, c) => error <= tolerance * scales[c]);
  return { total: { values, errors, scales, converged }, aims };
}

/** The resolution at which the terms of the error would meet the aims, if that is a change. */
function finer({ resolution, estimate, isFinal }: Summand, aims: readonly Aim[]): Resolution | undefined {
  if (isFinal) return undefined;
  let { outer, inner, depth } = resolution;
  for (const { component, threshold } of aims) {
    for (const term of TERMS) {
      const error = estimate[term][component];
      if (error < threshold) continue;
      const reached = Math.max(1, Math.log(estimate.sizes[component] / error));
      const gain = Math.log((2 * error) / threshold);
      // The e-folds of accuracy grow like 1/step. That is trusted for up to half the step.
      const finerRung = (rung: number) => rungFor(stepAt(rung) * Math.max(0.5, reached / (reached + gain)));
      if (term === "step") outer = Math.max(outer, finerRung(resolution.outer));
      if (term === "inner") inner = Math.max(inner, finerRung(resolution.inner));
      // In sector r the inner error includes the ends of the rows, so it asks for depth too.
      if (term !== "step")
        depth = Math.max(depth, Math.min(MAX_DEPTH, resolution.depth + Math.ceil(gain + 1)));
    }
  }
  const isSame = outer === resolution.outer && inner === resolution.inner && depth === resolution.depth;
  return isSame ? undefined : { outer, inner, depth };
}

/** The wanted grid, or the finest between it and the present one that the work allows. */
function affordable({ rule, resolution: old }: Summand, wanted: Resolution, work: number) {
  for (let resolution = wanted; ;) {
    const grid = rule.layOut(resolution);
    if (grid.work <= work) return { resolution, grid };
    if (resolution.outer <= old.outer + 1) return undefined;
    resolution = { ...resolution, outer: resolution.outer - 1 };
  }
}

/** At this depth, what is left out lies far below the last digit. */
const BEYOND_DOUBLES = 44;
/** Errors this far below the size no longer come from a peak that is not resolved. */
const NEAR_ROUNDING = 1e-9;

/** Whether refining no longer helps, because what is left of the error is rounding within the kernels. */
function hasStalled(before: Estimate, after: Estimate, aims: readonly Aim[]): boolean {
  const errorOf = ({ step, inner, range }: Estimate, c: number) => step[c] + inner[c] + range[c];
  return aims.every(({ component: c, threshold }) => {
    const error = errorOf(after, c);
    return (
      errorOf(before, c) < threshold ||
      (error < NEAR_ROUNDING * after.terms[c] && 1.5 * error > errorOf(before, c))
    );
  });
}
