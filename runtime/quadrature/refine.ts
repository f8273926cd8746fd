// Adds up integrals, and refines their grids until the sum meets the tolerance or the work runs out.
import type { Point } from "../api/point.js";
import { InputError } from "../api/types.js";
import { sumOf, UNDERFLOW } from "../numbers.js";
import { rungFor, stepAt } from "./axis.js";
import { type Estimate, type Grid, MAX_DEPTH, type Resolution, type Rule } from "./rule.js";

/** For each component. */
export interface Total {
  readonly values: number[];
  readonly errors: number[];
  /** What the tolerance is relative to. */
  readonly scales: number[];
}

/** One of the integrals, on the last grid that it was summed on. It is final once refining it is no use. */
interface Summand<Result extends Estimate = Estimate> {
  readonly rule: Rule<Result>;
  readonly resolution: Resolution;
  readonly estimate: Result;
  readonly isFinal?: boolean;
}

/** A component whose error is still too large, and the size from which on a term of that error has to shrink. */
interface Aim {
  readonly component: number;
  readonly threshold: number;
}

/** In the nanoseconds of `Grid.work`. Work is counted and never timed, so that no result depends on a machine's speed. */
const WORK_LIMIT = 5e9;
/** Once the tolerance is met relative to the terms, the digits that they cancel are pursued only up to this work. */
const SPARE_WORK = 1e9;
/** A grid for fewer e-folds than this can miss a peak altogether, and its error with it. */
const FEWEST_DIGITS = 3.5;
/** A first grid that is too dear is laid out again for this share of its e-folds. */
const COARSER = 0.7;
/**
 * The tolerance is relative to the terms. Where they cancel by more than the first factor, refining goes on as if they
 * cancelled by just that, so that the value keeps its digits; but not for a cancellation beyond the second.
 */
const CANCELLED = { mildly: 4, wholly: 1e5 };
/** A term of the error is refined if it is more than this share of what the whole error may be. */
const SHARE = 0.25;
/** An error falls like exp(PREFACTOR − constant/step). This only chooses the next grid. */
const PREFACTOR = 5;
/** At this depth all that is left out lies far below the last digit. An error that no longer falls is then rounding. */
const BEYOND_DOUBLES = 44;

export const hasConverged = ({ errors, scales }: Omit<Total, "values">, tolerance: number) =>
  errors.every((error, c) => error <= tolerance * scales[c]);

export const integrate = (rules: readonly Rule[], point: Point, count: number, tolerance: number): Total =>
  refine(rules, point, count, tolerance).total;

/** The sum of these estimates, with no more refining. */
export const totalOf = (estimates: readonly Estimate[], count: number, tolerance: number): Total =>
  addUp(
    estimates.map((estimate) => ({ estimate })),
    count,
    tolerance,
  ).total;

/** Also returns each rule's last estimate. The sum may take the work of so many `calls`. */
export function refine<Result extends Estimate>(
  rules: readonly Rule<Result>[],
  point: Point,
  count: number,
  tolerance: number,
  calls = 1,
) {
  const first = firstGrids(rules, tolerance, calls * WORK_LIMIT);
  let spent = sumOf(first.map(({ grid }) => grid.work));
  let summands = first.map(({ rule, resolution, grid }): Summand<Result> => ({
    rule,
    resolution,
    estimate: grid.sum(point),
    isFinal: grid.isFinal,
  }));
  for (;;) {
    const { total, aims } = addUp(summands, count, tolerance);
    if (aims.length === 0) return { total, estimates: summands.map(({ estimate }) => estimate) };
    const limit = hasConverged(total, tolerance) ? SPARE_WORK : calls * WORK_LIMIT;
    summands = summands.map((old) => {
      const wanted = finer(old, aims);
      if (!wanted) return old;
      const next = affordable(old, wanted, limit - spent);
      if (!next) return { ...old, isFinal: true };
      spent += next.grid.work;
      const estimate = next.grid.sum(point);
      const gain = Math.max(
        ...aims.map(
          ({ component }) => reducible(old.estimate, component) / reducible(estimate, component) || 0,
        ),
      );
      const isFinal = next.grid.isFinal || (old.resolution.depth > BEYOND_DOUBLES && gain < 2);
      // Bessel sums that are cut short can come out worse on a finer grid.
      return isFinal && gain < 1
        ? { ...old, isFinal }
        : { rule: old.rule, resolution: next.resolution, estimate, isFinal };
    });
  }
}

const reducible = ({ step, inner, range }: Estimate, c: number) => step[c] + inner[c] + range[c];

/** Lays out every first grid before any is summed, so that a refusal comes quickly. Dear ones are made coarser. */
function firstGrids<Result extends Estimate>(
  rules: readonly Rule<Result>[],
  tolerance: number,
  limit: number,
) {
  const layOut = (rule: Rule<Result>, wanted: number) => {
    const digits = Math.max(FEWEST_DIGITS, wanted);
    const resolution = rule.guess(digits);
    return { rule, digits, resolution, grid: rule.layOut(resolution) };
  };
  const digits = -Math.log(Math.max(tolerance, Number.EPSILON));
  const first = rules.map((rule) => layOut(rule, digits - rule.smallness));
  while (sumOf(first.map(({ grid }) => grid.work)) > limit) {
    const fixed = first.filter(({ digits }) => digits === FEWEST_DIGITS);
    if (sumOf(fixed.map(({ grid }) => grid.work)) > limit) {
      throw new InputError(
        "this point is beyond the work limit at any tolerance: it is too close to the threshold, or its momentum too large, for this mL",
      );
    }
    const dearest = first
      .filter((one) => !fixed.includes(one))
      .reduce((a, b) => (b.grid.work > a.grid.work ? b : a));
    first[first.indexOf(dearest)] = layOut(dearest.rule, COARSER * dearest.digits);
  }
  return first;
}

function addUp(summands: readonly Pick<Summand, "estimate" | "isFinal">[], count: number, tolerance: number) {
  const total: Total = { values: [], errors: [], scales: [] };
  const aims: Aim[] = [];
  // Values this small may be all error, and are returned as 0.
  const noise = 2 * summands.length * UNDERFLOW;
  for (let c = 0; c < count; c++) {
    // The error is split into what refining can still reduce, and what it cannot.
    const sum = { value: 0, size: 0, terms: 0, open: 0, fixed: 0 };
    let largest = 0;
    for (const { estimate, isFinal } of summands) {
      sum.value += estimate.values[c];
      sum.size += estimate.sizes[c];
      sum.terms += estimate.terms[c];
      sum.fixed += estimate.rounding[c] + (isFinal ? reducible(estimate, c) : 0);
      if (isFinal) continue;
      sum.open += reducible(estimate, c);
      largest = Math.max(largest, estimate.step[c], estimate.inner[c], estimate.range[c]);
    }
    const { value, size, terms, open, fixed } = sum;
    if (!Number.isFinite(value + open + fixed))
      throw new InputError("this point is beyond the limits of double precision");
    const underflows = Math.abs(value) <= noise;
    total.values.push(underflows ? 0 : value);
    total.errors.push(open + fixed + (underflows ? Math.abs(value) : 0));
    // A value that underflows has converged: no double is closer.
    total.scales.push(Math.max(terms, fixed > 0 ? (3 * noise) / tolerance : 0));

    const scale = Math.min(terms, Math.max(CANCELLED.mildly * size, terms / CANCELLED.wholly));
    // It is no use to go far below the errors that refining cannot reduce.
    const aim = Math.max(tolerance * scale - fixed, SHARE * fixed);
    if (open > aim) aims.push({ component: c, threshold: Math.min(SHARE * aim, largest) });
  }
  return { total, aims };
}

/** The resolution at which the terms of the error would meet the aims, unless they do already. */
function finer({ resolution, estimate, isFinal }: Summand, aims: readonly Aim[]): Resolution | undefined {
  const wanted = { ...resolution };
  let isNeeded = false;
  for (const { component, threshold } of isFinal ? [] : aims) {
    for (const term of ["step", "inner", "range"] as const) {
      const error = estimate[term][component];
      if (error < threshold) continue;
      isNeeded = true;
      const reached = PREFACTOR + Math.max(0, Math.log(estimate.sizes[component] / error));
      const lacking = Math.log((2 * error) / threshold);
      // The e-folds of accuracy grow like 1/step. That is trusted for up to half the step.
      const finerRung = (rung: number) =>
        rungFor(stepAt(rung) * Math.max(0.5, reached / (reached + lacking)));
      if (term === "step") wanted.outer = Math.max(wanted.outer, finerRung(resolution.outer));
      if (term === "inner") wanted.inner = Math.max(wanted.inner, finerRung(resolution.inner));
      // In sector r the inner error includes the ends of the rows and the integrals over ξ, so it asks for depth too.
      if (term !== "step") wanted.depth = Math.max(wanted.depth, resolution.depth + Math.ceil(lacking + 1));
    }
  }
  return isNeeded ? { ...wanted, depth: Math.min(MAX_DEPTH, wanted.depth) } : undefined;
}

/** The wanted grid, or the finest between it and the present one that the work allows. */
function affordable<Result extends Estimate>(
  old: Summand<Result>,
  resolution: Resolution,
  work: number,
): { resolution: Resolution; grid: Grid<Result> } | undefined {
  const grid = old.rule.layOut(resolution);
  if (grid.work <= work) return { resolution, grid };
  if (resolution.outer <= old.resolution.outer + 1) return undefined;
  return affordable(old, { ...resolution, outer: resolution.outer - 1 }, work);
}
