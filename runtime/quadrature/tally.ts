import { ABSOLUTE, heap, PLANE_TALLY, RIM, SLOPES, SLOTS } from "../rows/heap.js";

/** Makes a slope as large as the difference of subgrids: a typical step over the half-width π/2 of analyticity. */
const SLOPE_WEIGHT = 0.3;

/** The sums over a grid, for each component, that give its value and show how good that is. */
export class Tally {
  /**
   * By slot, then by component. First the sums over the four subgrids of twice the step. SLOPES: for each
   * axis, the sum with the factor (−1)^index × the distance from the peak. ABSOLUTE: the sum of absolute
   * values. RIM: the same over the outermost nodes, which outweigh all that was left out.
   */
  readonly sums: Float64Array;
  /** The size of the terms before they cancel within a node, and of what the lattice sums left out. */
  readonly uncancelled: Float64Array;
  readonly omitted: Float64Array;
  readonly width: number;
  nodes = 0;

  constructor(readonly count: number) {
    this.width = count + (count & 1);
    [this.sums, this.uncancelled, this.omitted] = [SLOTS, 1, 1].map((size) => new Float64Array(size * this.width));
  }

  clear(): void {
    for (let at = 0; at < this.sums.length; at++) this.sums[at] = 0;
    for (let c = 0; c < this.count; c++) this.uncancelled[c] = this.omitted[c] = 0;
    this.nodes = 0;
  }

  /** Moves the heap's plane tally here. */
  takePlane(factor: number): void {
    const { sums } = this;
    const all = heap, plane = PLANE_TALLY;
    for (let at = 0; at < sums.length; at++) {
      sums[at] += factor * all[plane + at];
      all[plane + at] = 0;
    }
  }

  absolute(c: number): number {
    return this.sums[ABSOLUTE * this.width + c];
  }

  rim(c: number): number {
    return this.sums[RIM * this.width + c];
  }

  value(c: number): number {
    const { sums, width } = this;
    return sums[c] + sums[width + c] + sums[2 * width + c] + sums[3 * width + c];
  }

  /** The squared error, relative to `size`, that a grid of twice the step would have. */
  coarseErrorSq(c: number, dimensions: number, size: number): number {
    const { sums, width } = this;
    const value = this.value(c);
    const parts = Math.min(4, 1 << dimensions);
    let variance = 0;
    for (let part = 0; part < parts; part++) variance += ((parts * sums[part * width + c] - value) / size) ** 2 / parts;
    // The subgrids can agree by an accident of phase, but then the slopes do not vanish.
    for (let axis = 0; axis < 3; axis++) variance += ((SLOPE_WEIGHT * sums[(SLOPES + axis) * width + c]) / size) ** 2;
    return variance;
  }
}
