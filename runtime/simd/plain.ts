// The inner loops in plain JavaScript. This file says what they do; vector.as.ts does the same, two numbers at a time.
import { SLOPE_WEIGHT, stepError } from "../quadrature/step-error.js";
import {
  COEFFICIENTS,
  ENDS,
  SIZE,
  SIZES,
  SLOTS,
  STEP_ERRORS,
  SUBGRIDS,
  TALLY,
  VALUES,
  WEIGHTS,
} from "./layout.js";

export type Loops = ReturnType<typeof plainLoops>;

export function plainLoops(memory: { readonly heap: Float64Array }) {
  /**
   * Sums an even count of nodes from the address `row` on, into the values of `Sums`, and takes their sizes.
   * A node with the coefficients f and g has the weight exp(offset − a f − b g).
   */
  function sumRow(row: number, count: number, width: number, offset: number, a: number, b: number): void {
    const { heap } = memory;
    const stride = COEFFICIENTS + width;
    for (let k = 0, at = row; k < count; k++, at += stride)
      heap[WEIGHTS + k] = Math.exp(offset - a * heap[at] - b * heap[at + 1]);
    for (let c = 0; c < width; c++) {
      let sum = 0;
      for (let k = 0, at = row + COEFFICIENTS + c; k < count; k++, at += stride)
        sum += heap[WEIGHTS + k] * heap[at];
      heap[VALUES + c] = sum;
      heap[SIZES + c] = Math.abs(sum);
    }
  }

  /** Goes over the row that was just summed again, for the rest of `Sums`. */
  function measureRow(row: number, count: number, width: number, damping: number): void {
    const { heap } = memory;
    const stride = COEFFICIENTS + width;
    for (let c = 0; c < width; c++) {
      const first = row + COEFFICIENTS + c;
      let size = 0,
        sizeMoment = 0,
        alternating = 0,
        alternatingMoment = 0;
      for (let k = 0, sign = 1; k < count; k++, sign = -sign) {
        const term = heap[WEIGHTS + k] * heap[first + k * stride];
        size += Math.abs(term);
        // For finding the centre, both nodes of a pair count at their midpoint.
        sizeMoment += (k + sign / 2) * Math.abs(term);
        alternating += sign * term;
        alternatingMoment += k * sign * term;
      }
      const slope = SLOPE_WEIGHT * (alternatingMoment - (sizeMoment / size) * alternating);
      const ripple = Math.sqrt((alternating / size) ** 2 + (slope / size) ** 2);
      heap[SIZES + c] = size;
      heap[STEP_ERRORS + c] = size > 0 ? size * stepError(ripple, damping) : 0;
      heap[ENDS + c] = 0;
    }
    addEnds(row, count, width, ENDS);
  }

  /** Adds the absolute values at the first and last node of the row that was just summed to the array at `to`. */
  function addEnds(row: number, count: number, width: number, to: number): void {
    const { heap } = memory;
    const first = row + COEFFICIENTS,
      last = first + (count - 1) * (COEFFICIENTS + width);
    for (let c = 0; c < width; c++)
      heap[to + c] +=
        Math.abs(heap[WEIGHTS] * heap[first + c]) + Math.abs(heap[WEIGHTS + count - 1] * heap[last + c]);
  }

  function addTriple(at: number, term: number, i: number, j: number): void {
    const { heap } = memory;
    heap[at] += term;
    heap[at + 2] += term * i;
    heap[at + 4] += term * j;
  }

  /** Adds the values and sizes of `Sums` to the tally, as the node (i, j) of this subgrid. */
  function addNode(width: number, subgrid: number, i: number, j: number): void {
    const { heap } = memory;
    for (let c = 0; c < width; c++) {
      addTriple(slotsOf(c) + 2 * (SUBGRIDS + 3 * subgrid), heap[VALUES + c], i, j);
      addTriple(slotsOf(c) + 2 * SIZE, heap[SIZES + c], i, j);
    }
  }

  return { sumRow, measureRow, addEnds, addNode };
}

export const slotsOf = (c: number) => TALLY + (c & ~1) * SLOTS + (c & 1);
