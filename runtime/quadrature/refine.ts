// Shares the tolerance between the pieces, and refines them until their sum meets it or the work runs out.
import type { Piece } from "../piece.js";
import type { Plan } from "../plan.js";
import type { Point } from "../point.js";
import { InputError } from "../types.js";
import { LEVEL } from "./axis.js";
import { Budget } from "./budget.js";
import { BEYOND_DOUBLES, Estimate, UNDERFLOW } from "./estimate.js";
import { stripOf } from "./ridges.js";
import { Setting } from "./setting.js";

export interface Total {
  readonly values: number[];
  readonly errors: number[];
  converged: boolean;
}

const LOWEST_LEVEL = 4,
  HIGHEST_LEVEL = 29,
  HIGHEST_STEP_LEVEL = 1000;

const levelFor = (digits: number) =>
  Math.min(HIGHEST_LEVEL, Math.max(LOWEST_LEVEL, Math.ceil(digits / LEVEL - 0.01)));

/** How many e-folds smaller than the total a piece probably is. A wrong guess costs a refinement, no more. */
function smallness({ action, gap, box, piece }: Setting, leastAction: number): number {
  if (piece.options.method === "infinite" || piece.options.shape === "tadpole") return 0;
  // A heavy line is rarely wound, but carries most of p, which some components weigh strongly.
  const excess = ((box.windings === 2 ? 0.96 * action : action) - leastAction) * Math.sqrt(gap);
  return Math.max(0, box.windings === 2 ? Math.max(0.6 * excess - 0.5, excess - 4.6) : excess - 8);
}

/** Where ridges are narrower than this, the radial grid takes less work than the product of three axes. */
const RADIAL_BELOW = 1.2;

function settingFor(piece: Piece, point: Point): Setting {
  const setting = new Setting(piece, point);
  const { radial } = piece.options;
  return radial && stripOf(setting) < RADIAL_BELOW ? new Setting(radial, point) : setting;
}

/** Phases can cancel most of the peak, and then the radial grid needs more depth but no finer step. */
const deepensAlone = ({ piece }: Setting) => piece.options.method === "radial";

/** Integrates one plan at any point, and keeps its buffers and tables from call to call. */
export class Integrator {
  private readonly estimates = new Map<Piece, Estimate>();
  // Of the current call.
  private parts: Estimate[] = [];
  private settings: Setting[] = [];

  constructor(readonly plan: Plan) {
    for (const piece of plan.pieces.flatMap((piece) => [piece, piece.options.radial]))
      if (piece) this.estimates.set(piece, new Estimate(piece));
  }

  integrate(point: Point, tolerance: number): Total {
    const settings = (this.settings = this.plan.pieces.map((piece) => settingFor(piece, point)));
    this.parts = settings.map(({ piece }) => this.estimates.get(piece) as Estimate);
    let leastAction = Infinity;
    for (const { action } of settings) leastAction = Math.min(leastAction, action);
    const budget = new Budget(this.parts, settings);
    for (let k = 0; k < settings.length; k++) {
      const forPhases = point.atRest || settings[k].box.windings === 2 ? 0 : 1;
      const level = levelFor(forPhases - Math.log(tolerance) - smallness(settings[k], leastAction));
      budget.start(k, deepensAlone(settings[k]) ? Math.min(HIGHEST_LEVEL, level + 7) : level, level);
    }
    for (let met: Total | undefined; ;) {
      const excess: number[] = [];
      const total = this.addUp(tolerance, excess);
      // Bessel sums that run short of work can spoil a result that was good enough.
      if (excess.length === 0) return total.converged ? total : (met ?? total);
      if (total.converged && !met) budget.keepOnlySpare();
      if (total.converged) met = total;
      excess.forEach((factor, k) => this.refine(k, factor, budget));
    }
  }

  /** For each component that misses its aim, notes in `excess` by how much its worst piece has to improve. */
  private addUp(tolerance: number, excess: number[]): Total {
    const { parts } = this;
    const total: Total = { values: [], errors: [], converged: true };
    const noise = 2 * parts.length * UNDERFLOW;
    for (let c = 0; c < this.plan.count; c++) {
      let value = 0,
        size = 0,
        terms = 0,
        reducible = 0,
        rounding = 0,
        worst = -1,
        largest = 0;
      for (let k = 0; k < parts.length; k++) {
        const part = parts[k];
        value += part.values[c];
        size += part.sizes[c];
        terms += part.terms[c];
        reducible += part.reducible[c];
        rounding += part.rounding[c];
        if (part.final || part.reducible[c] <= largest) continue;
        largest = part.reducible[c];
        worst = k;
      }
      if (!Number.isFinite(value + reducible)) throw new InputError(BEYOND_DOUBLES);
      const underflows = Math.abs(value) <= noise;
      total.values.push(underflows ? 0 : value);
      total.errors.push(reducible + rounding + (underflows ? Math.abs(value) : 0));
      total.converged &&= reducible + rounding <= tolerance * terms + 2 * noise;
      const aim = Math.max(tolerance * size - rounding, rounding / 4, noise);
      if (reducible <= aim || 2 * parts.length * largest <= reducible) continue;
      const share = Math.max(aim - (reducible - largest), aim / 3);
      excess[worst] = Math.max(excess[worst] ?? 0, (2 * largest) / share);
    }
    return total;
  }

  private refine(k: number, excess: number, budget: Budget): void {
    const { level, stepLevel, stepError, rimError } = this.parts[k];
    const more = Math.max(1e-3, Math.log(excess));
    const alone = deepensAlone(this.settings[k]);
    const depthError = Math.max(rimError, Math.exp(-level * LEVEL));
    // On the radial grid, an error that is far below the other one is left as it is.
    const gainFor = (own: number, other: number) =>
      alone ? Math.max(0, more - Math.max(0, Math.log(other / own) - 1)) : more;
    const deeper = levelFor(level * LEVEL + Math.max(LEVEL, gainFor(depthError, stepError)));
    // Where the error falls more slowly with the step than designed, go by the rate that was seen.
    const slowness = Math.max(1, (stepLevel * LEVEL) / Math.max(1, -Math.log(stepError)));
    const finer = Math.min(
      HIGHEST_STEP_LEVEL,
      stepLevel + Math.ceil(Math.min(HIGHEST_LEVEL, (gainFor(stepError, depthError) * slowness) / LEVEL)),
    );
    const worthwhile = deeper > level || (stepError > depthError && finer > stepLevel);
    const step = alone ? finer : Math.max(finer, deeper);
    if (!worthwhile || !budget.attempt(k, deeper, step, Math.min(step, stepLevel + 1)))
      this.parts[k].final = true;
  }
}
