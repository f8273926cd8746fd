// Shares the work that one call may do between its pieces.
import { InputError } from "../types.js";
import { type Estimate, LITTLE_WORK } from "./estimate.js";
import type { Setting } from "./setting.js";

/** In the nanoseconds of estimate.ts. */
const WORK_LIMIT = 5e9;
/** Once the tolerance is met relative to the terms, the digits that they cancel are chased only up to this work. */
const SPARE_WORK = 1.5e9;
const COARSEST_LEVEL = 3;

export class Budget {
  private left = WORK_LIMIT;
  /** The work set aside for each piece's coarsest grid, once some piece turns out to be dear. */
  private reserved: number[] | undefined;

  constructor(
    private readonly parts: readonly Estimate[],
    private readonly settings: readonly Setting[],
  ) {}

  /** Computes a piece for the first time, on a coarser grid if need be. */
  start(k: number, level: number, stepLevel: number): void {
    if (!this.reserved) {
      const layout = this.parts[k].layOut(this.settings[k], level, stepLevel);
      if (layout.work <= LITTLE_WORK) {
        this.left -= this.parts[k].compute(this.settings[k], layout, this.allowance(k));
        return;
      }
      this.reserved = this.reserve();
    }
    this.left += this.reserved[k];
    this.attempt(k, level, stepLevel, COARSEST_LEVEL);
  }

  /** Computes a piece at the wanted step, or at the finest one down to `coarsest` that the work allows. */
  attempt(k: number, level: number, stepLevel: number, coarsest: number): boolean {
    const [part, setting, allowed] = [this.parts[k], this.settings[k], this.allowance(k)];
    for (let step = stepLevel; step >= coarsest; step = Math.floor(0.85 * step)) {
      const isReserved = step === COARSEST_LEVEL;
      const deeper = isReserved ? 0 : Math.max(0, level - stepLevel);
      const layout = part.layOut(setting, Math.min(level, step + deeper), step);
      if (layout.work > allowed && !isReserved) continue;
      this.left -= part.compute(setting, layout, allowed);
      part.final ||= step < stepLevel;
      return true;
    }
    return false;
  }

  keepOnlySpare(): void {
    this.left -= WORK_LIMIT - SPARE_WORK;
  }

  /** Makes sure that every piece can have some grid, so that a refusal comes before any long sum. */
  private reserve(): number[] {
    return this.parts.map((part, k) => {
      const { work } = part.layOut(this.settings[k], COARSEST_LEVEL, COARSEST_LEVEL);
      if ((this.left -= work) >= 0) return work;
      throw new InputError(
        "this point is beyond the work limit at any tolerance: it is too close to the threshold, or its momentum too large, for this mL",
      );
    });
  }

  /** The last piece is the dearest: sector rs, or the only one. */
  private allowance(k: number): number {
    return this.left * (k < this.parts.length - 1 ? 0.2 : 0.75);
  }
}
