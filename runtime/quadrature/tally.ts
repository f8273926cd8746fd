import { heap } from "../rows/heap.js";
import { ABSOLUTE, MAX_WIDTH, PLANE_SLOPES, RIM, SLOPES, SLOTS, TALLY, UNCANCELLED } from "../rows/layout.js";
import { InputError } from "../types.js";

/** Makes a slope as large as the difference of subgrids: a typical step over the half-width π/2 of analyticity. */
const SLOPE_WEIGHT = 0.3;

/** The heap has two components side by side in each slot. */
const slotOf = (c: number, slot: number) => TALLY + (c & ~1) * SLOTS + 2 * slot + (c & 1);

/**
 * The sums over the last grid, for each component, that give its value and show how good that is.
 * The first four slots hold the sums over the subgrids of twice the step. SLOPES: the sums with the factors
 * (−1)^(j+k) j, (−1)^j j and (−1)^k k, counted from the peak. PLANE_SLOPES: those with (−1)^(j+k) i, (−1)^j i
 * and (−1)^k i. ABSOLUTE: the sum of absolute values. RIM: the same over the outermost nodes, which outweigh
 * all that was left out.
 */
export class Tally {
  /** The size of the terms before they cancel within a node, and of what the lattice sums left out. */
  readonly uncancelled: Float64Array;
  readonly omitted: Float64Array;
  nodes = 0;

  constructor(readonly count: number) {
    this.uncancelled = new Float64Array(count);
    this.omitted = new Float64Array(count);
  }

  clear(): void {
    heap.fill(0, TALLY, TALLY + widthFor(this.count) * SLOTS);
    for (let c = 0; c < this.count; c++) this.uncancelled[c] = this.omitted[c] = 0;
    this.nodes = 0;
  }

  absolute(c: number): number {
    return heap[slotOf(c, ABSOLUTE)];
  }

  rim(c: number): number {
    return heap[slotOf(c, RIM)];
  }

  /** The size of the terms before any cancel, wherever it was summed. */
  terms(c: number): number {
    return this.uncancelled[c] + heap[slotOf(c, UNCANCELLED)];
  }

  value(c: number): number {
    const at = slotOf(c, 0);
    return heap[at] + heap[at + 2] + heap[at + 4] + heap[at + 6];
  }

  /** The squared error, relative to `size`, that a grid of twice the step would have. */
  coarseErrorSq(c: number, dimensions: number, size: number): number {
    const value = this.value(c);
    const parts = Math.min(4, 1 << dimensions);
    const at = slotOf(c, 0);
    const scale = 1 / size;
    let spread = 0;
    for (let part = 0; part < parts; part++) spread += ((parts * heap[at + 2 * part] - value) * scale) ** 2;
    // The subgrids can agree by an accident of phase, but then the slopes do not vanish.
    let slopes = 0;
    for (let k = 0; k < 6; k++) {
      // An axis's own slope counts fully; those across axes see the diagonal ridges of a threshold.
      const weight = k >= 1 && k <= 3 ? SLOPE_WEIGHT : SLOPE_WEIGHT / 2;
      slopes += (weight * heap[at + 2 * (k < 3 ? SLOPES + k : PLANE_SLOPES + k - 3)] * scale) ** 2;
    }
    return spread / parts + slopes;
  }
}

/** The width of a node with this many numbers. */
export function widthFor(count: number): number {
  if (count > MAX_WIDTH)
    throw new InputError(`these kernels need ${count} numbers at once, beyond the limit of ${MAX_WIDTH}`);
  return count + (count & 1);
}
