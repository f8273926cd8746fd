// Shares the tolerance between the pieces, and refines them until their sum meets it or the work runs out.
import type { Piece } from "../piece.js";
import type { Plan } from "../plan.js";
import type { Point } from "../point.js";
import { InputError } from "../types.js";
import { LEVEL } from "./axis.js";
import { BEYOND_DOUBLES, Estimate, UNDERFLOW } from "./estimate.js";
import { Setting } from "./setting.js";

export interface Total {
  readonly values: number[];
  readonly errors: number[];
  converged: boolean;
}

/** For one call, in the nanoseconds of estimate.ts. */
const WORK_LIMIT = 5e9;
const [LOWEST_LEVEL, HIGHEST_LEVEL, HIGHEST_STEP_LEVEL] = [4, 29, 1000];

const estimates = new WeakMap<Piece, Estimate>();

function estimateOf(piece: Piece): Estimate {
  if (!estimates.has(piece)) estimates.set(piece, new Estimate(piece));
  return estimates.get(piece) as Estimate;
}

const levelFor = (digits: number) => Math.min(HIGHEST_LEVEL, Math.max(LOWEST_LEVEL, Math.ceil(digits / LEVEL - 0.01)));

/** How many e-folds smaller than the total a piece probably is. A wrong guess costs a refinement, no more. */
function smallness({ action, gap, box, piece }: Setting, leastAction: number): number {
  if (piece.options.method === "infinite" || piece.options.shape === "tadpole") return 0;
  // A heavy line is rarely wound, but carries most of p, which some components weigh strongly.
  const excess = (box.windings === 2 ? 0.96 * action : action) - leastAction;
  return Math.max(0, excess * Math.sqrt(gap) - Math.log(box.windings === 2 ? 100 : 1000));
}

export function integrate({ pieces, count }: Plan, point: Point, tolerance: number): Total {
  const settings = pieces.map((piece) => new Setting(piece, point));
  const parts = pieces.map(estimateOf);
  let leastAction = Infinity;
  for (const { action } of settings) leastAction = Math.min(leastAction, action);
  let budget = WORK_LIMIT;

  /** Computes a piece at the wanted step, or the finest one above `coarsest` that the work allows. */
  function attempt(k: number, level: number, stepLevel: number, coarsest: number): boolean {
    const allowed = budget * (k < pieces.length - 1 ? 0.15 : 0.75);
    for (let step = stepLevel; step > coarsest; step = Math.floor(0.85 * step)) {
      const work = parts[k].compute(settings[k], Math.min(level, step), step, allowed);
      if (work === undefined) continue;
      budget -= work;
      parts[k].final ||= step < stepLevel;
      return true;
    }
    return false;
  }

  const digits = -Math.log(tolerance);
  for (let k = 0; k < pieces.length; k++) {
    const level = levelFor(digits - smallness(settings[k], leastAction) + (point.atRest || settings[k].box.windings === 2 ? 0 : 2));
    if (!attempt(k, level, level, LOWEST_LEVEL - 2)) {
      throw new InputError("this point is beyond the work limit at any tolerance: it is too close to the threshold, or its momentum too large, for this mL");
    }
  }

  for (;;) {
    const total: Total = { values: [], errors: [], converged: true };
    // For each piece: by how much its error has to shrink.
    let excess: number[] | undefined;
    for (let c = 0; c < count; c++) {
      let value = 0, size = 0, terms = 0, reducible = 0, rounding = 0;
      for (const part of parts) {
        value += part.values[c];
        size += part.sizes[c];
        terms += part.terms[c];
        reducible += part.reducible[c];
        rounding += part.rounding[c];
      }
      if (!Number.isFinite(value + reducible)) throw new InputError(BEYOND_DOUBLES);
      const noise = 2 * parts.length * UNDERFLOW;
      const aim = Math.max(tolerance * size - rounding, rounding / 4, noise);
      total.values.push(Math.abs(value) > noise ? value : 0);
      total.errors.push(reducible + rounding + (Math.abs(value) > noise ? 0 : Math.abs(value)));
      total.converged &&= reducible + rounding <= tolerance * terms + 2 * noise;
      if (reducible <= aim) continue;
      excess = parts.map((part, k) => Math.max(excess?.[k] ?? 0, (part.reducible[c] * 2) / aim, part.reducible[c] * parts.length > aim ? 1.01 : 0));
    }

    let refined = false;
    for (let k = 0; excess && k < parts.length; k++) {
      const { level, stepLevel, stepError, rimError, final } = parts[k];
      if (excess[k] <= 1 || final) continue;
      const more = Math.log(excess[k]);
      const deeper = levelFor(level * LEVEL + Math.max(LEVEL, more));
      // Where the error falls more slowly with the step than designed, go by the rate that was seen.
      const slowness = Math.max(1, (stepLevel * LEVEL) / Math.max(1, -Math.log(stepError)));
      const finer = Math.min(HIGHEST_STEP_LEVEL, stepLevel + Math.ceil(Math.min(HIGHEST_LEVEL, (more * slowness) / LEVEL)));
      const worthwhile = deeper > level || (stepError > Math.max(rimError, Math.exp(-level * LEVEL)) && finer > stepLevel);
      if (worthwhile && attempt(k, deeper, Math.max(finer, deeper), stepLevel)) refined = true;
      else parts[k].final = true;
    }
    if (!refined) return total;
  }
}
