import { ABSOLUTE, heap, MAX_WIDTH, PLANE_TALLY, RIM, SLOPES, SLOTS } from "../rows/heap.js";
import { InputError } from "../types.js";

/** Makes a slope as large as the difference of subgrids: a typical step over the half-width π/2 of analyticity. */
const SLOPE_WEIGHT = 0.3;

/** The sums over a grid, for each component, that give its value and show how good that is. */
export class Tally {
  /**
   * By slot, then by component. First the sums over the four subgrids of twice the step. SLOPES: the sums with
   * the factors (−1)^(j+k) j, (−1)^j j and (−1)^k k, counted from the peak. ABSOLUTE: the sum of absolute
   * values. RIM: the same over the outermost nodes, which outweigh all that was left out. Past the heap's
   * slots come three more slopes, with the factors (−1)^(j+k) i, (−1)^j i and (−1)^k i.
   */
  readonly sums: Float64Array;
  /** The size of the terms before they cancel within a node, and of what the lattice sums left out. */
  readonly uncancelled: Float64Array;
  readonly omitted: Float64Array;
  readonly width: number;
  nodes = 0;

  constructor(readonly count: number) {
    this.width = widthFor(count);
    [this.sums, this.uncancelled, this.omitted] = [SLOTS + 3, 1, 1].map(
      (size) => new Float64Array(size * this.width),
    );
  }

  clear(): void {
    for (let at = 0; at < this.sums.length; at++) this.sums[at] = 0;
    for (let c = 0; c < this.count; c++) this.uncancelled[c] = this.omitted[c] = 0;
    this.nodes = 0;
  }

  /** Moves the heap's tally of a plane here. */
  takePlane(factor: number, fromPeak: number): void {
    const { sums, width } = this;
    const all = heap,
      plane = PLANE_TALLY,
      slopes = SLOTS * width,
      distance = factor * fromPeak;
    for (let c = 0, at = plane; distance !== 0 && c < width; c++, at++) {
      const diagonal = all[at] - all[at + 3 * width],
        across = all[at + width] - all[at + 2 * width];
      sums[slopes + c] += distance * (all[at] + all[at + 3 * width] - all[at + width] - all[at + 2 * width]);
      sums[slopes + width + c] += distance * (diagonal + across);
      sums[slopes + 2 * width + c] += distance * (diagonal - across);
    }
    for (let at = 0; at < slopes; at++) {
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
    for (let part = 0; part < parts; part++)
      variance += ((parts * sums[part * width + c] - value) / size) ** 2 / parts;
    // The subgrids can agree by an accident of phase, but then the slopes do not vanish.
    for (let k = 0; k < 6; k++) {
      // An axis's own slope counts fully; those across axes see the diagonal ridges of a threshold.
      const weight = k >= 1 && k <= 3 ? SLOPE_WEIGHT : SLOPE_WEIGHT / 2;
      variance += ((weight * sums[(k < 3 ? SLOPES + k : SLOTS + k - 3) * width + c]) / size) ** 2;
    }
    return variance;
  }
}

/** The width of a node with this many numbers. */
export function widthFor(count: number): number {
  if (count > MAX_WIDTH)
    throw new InputError(`these kernels need ${count} numbers at once, beyond the limit of ${MAX_WIDTH}`);
  return count + (count & 1);
}
