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
  WEIGHTING,
  WEIGHTS,
} from "./layout.js";

export type Loops = ReturnType<typeof plainLoops>;

export function plainLoops(memory: { readonly heap: Float64Array }) {
  /** A node with the coefficients f and g has the weight exp(offset − a f − b g). Sets those of the row at this address. */
  function weighRow(row: number, count: number, width: number, offset: number, a: number, b: number): void {
    const { heap } = memory;
    for (let k = 0, at = row; k < count; k++, at += COEFFICIENTS + width)
      heap[WEIGHTS + k] = Math.exp(offset - a * heap[at] - b * heap[at + 1]);
  }

  /**
   * Sums an even count of nodes into the values of `Sums`, and takes their sizes. A second weighting has the weights
   * times f, and a third times g. The sums of each stand one width after those of the last.
   */
  function sumRow(
    row: number,
    count: number,
    width: number,
    weightings: number,
    offset: number,
    a: number,
    b: number,
  ): void {
    const { heap } = memory;
    const stride = COEFFICIENTS + width;
    weighRow(row, count, width, offset, a, b);
    for (let w = 1; w < weightings; w++)
      for (let k = 0; k < count; k++)
        heap[WEIGHTS + w * WEIGHTING + k] = heap[WEIGHTS + k] * heap[row + k * stride + w - 1];
    for (let w = 0, weights = WEIGHTS; w < weightings; w++, weights += WEIGHTING) {
      for (let c = 0, to = w * width; c < width; c++, to++) {
        let sum = 0;
        for (let k = 0, at = row + COEFFICIENTS + c; k < count; k++, at += stride)
          sum += heap[weights + k] * heap[at];
        heap[VALUES + to] = sum;
        heap[SIZES + to] = Math.abs(sum);
      }
    }
  }

  /** Goes over the row that was just summed again, for the rest of `Sums`. */
  function measureRow(row: number, count: number, width: number, weightings: number, damping: number): void {
    const { heap } = memory;
    const stride = COEFFICIENTS + width;
    for (let w = 0, weights = WEIGHTS; w < weightings; w++, weights += WEIGHTING) {
      for (let c = 0, to = w * width; c < width; c++, to++) {
        const first = row + COEFFICIENTS + c;
        let size = 0,
          sizeMoment = 0,
          alternating = 0,
          alternatingMoment = 0;
        for (let k = 0, sign = 1; k < count; k++, sign = -sign) {
          const term = heap[weights + k] * heap[first + k * stride];
          size += Math.abs(term);
          // For finding the centre, both nodes of a pair count at their midpoint.
          sizeMoment += (k + sign / 2) * Math.abs(term);
          alternating += sign * term;
          alternatingMoment += k * sign * term;
        }
        const slope = SLOPE_WEIGHT * (alternatingMoment - (sizeMoment / size) * alternating);
        const ripple = Math.sqrt((alternating / size) ** 2 + (slope / size) ** 2);
        heap[SIZES + to] = size;
        heap[STEP_ERRORS + to] = size > 0 ? size * stepError(ripple, damping) : 0;
        heap[ENDS + to] = 0;
      }
    }
    addEnds(row, count, width, weightings, ENDS);
  }

  /** Adds the absolute values at the first and last node of the row that was just summed to the array at `to`. */
  function addEnds(row: number, count: number, width: number, weightings: number, to: number): void {
    const { heap } = memory;
    const first = row + COEFFICIENTS,
      last = first + (count - 1) * (COEFFICIENTS + width);
    for (let w = 0, weights = WEIGHTS; w < weightings; w++, weights += WEIGHTING)
      for (let c = 0; c < width; c++)
        heap[to + w * width + c] +=
          Math.abs(heap[weights] * heap[first + c]) + Math.abs(heap[weights + count - 1] * heap[last + c]);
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
